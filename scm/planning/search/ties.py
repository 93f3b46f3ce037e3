"""How the rules tie stock points to each other: by goods, and by the limits and setups that they share."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array, hstack
from scipy.sparse.csgraph import connected_components

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.core.evaluator import Course
from scm.planning.core.shapes import Rules
from scm.planning.sourcing import Sourcing

# Each layer of a buffer costs a solver this share of a stock point's time.
_OF_A_LAYER = 0.2


class Ties:
    """Each matrix has a row for each stock point."""

    def __init__(self, rules: Rules, sourcing: Sourcing) -> None:
        self.item_at, self.level, self.to_sale = (
            sourcing.network.points.item_at,
            sourcing.level,
            sourcing.days_to_sale(),
        )
        activities, matrices, count = rules.activities, rules.matrices, len(self.level)
        self.value = sourcing.nominal_value
        own = np.flatnonzero(~activities.eases)
        does = csr_array((np.ones(len(own)), (activities.point[own], own)), (count, len(activities)))
        stocks = len(rules.stocks)
        holds = csr_array((np.ones(stocks), (rules.stocks.point, np.arange(stocks))), (count, stocks))
        self.setups = _flags(does @ matrices.members.T)
        self.limits = _flags(
            does @ abs(matrices.use.T)
            + self.setups @ abs(matrices.setup_use.T)
            + holds @ abs(matrices.stock_use.T)
        )
        # By stock point and stock point: the first takes from the second, or brings to it besides.
        self.sources = _flags(
            does @ (abs(matrices.takes) + rules.brings.matrix(stocks, len(activities))).T @ holds.T
        )
        self.users = self.sources.T.tocsr()
        # Limits, and then setups; and the same by limit or setup.
        self.shares = hstack([self.limits, self.setups], "csr")
        self.shared_by = self.shares.T.tocsr()
        # Each one's share of an activity's or a setup's cost.
        eased = self.limits @ abs(matrices.use.multiply(activities.eases))
        self.of_activities, self.of_setups = _shares(does + _flags(eased)), _shares(self.setups)

        row, hub = self.shares.nonzero()
        first = self.shared_by.indices[self.shared_by.indptr[hub]]
        joined = self.sources + csr_array((np.ones(len(row)), (row, first)), (count, count))
        # A part of the network shares nothing with the others.
        self.parts, self.part = connected_components(joined, directed=False)
        self.part_of_activity, self.part_of_setup = (
            np.rint((self.part + 1) @ shares).astype(int) - 1
            for shares in (self.of_activities, self.of_setups)
        )
        self.part_of_stock = self.part[rules.stocks.point]
        self.size: Array = 1 + _OF_A_LAYER * np.bincount(rules.layers.stock, minlength=count)
        # By part: its stock points times days, leaving out those at which nothing can be done.
        active = does @ (activities.upper > 0).any(axis=1) > 0
        active |= self.users @ active > 0
        self.cells: Array = np.bincount(self.part, active * self.size) * rules.horizon

    def marks(self, rules: Rules) -> Array:
        """By stock point: a number that changes with any of its terms, or those of what it shares."""
        weights = np.sqrt(np.arange(rules.horizon) + 2)

        def of(*arrays: Array) -> Array:
            finite = (np.nan_to_num(array, posinf=-1) for array in arrays)
            return np.asarray(
                sum(each @ weights[: each.shape[1]] if each.ndim == 2 else each for each in finite)
            )

        activities, stocks, matrices, count = rules.activities, rules.stocks, rules.matrices, len(self.part)
        does = of(activities.upper, activities.gain, activities.arrival, activities.least, activities.step)
        does += matrices.takes.sum(axis=0) + matrices.use.sum(axis=0)
        marks = self.of_activities @ does + self.limits @ of(rules.limits.capacity)
        marks += self.setups @ (rules.setups.gain + matrices.setup_use.sum(axis=0))
        marks += total(stocks.point, of(stocks.given, stocks.due, stocks.survives, stocks.gain), count)
        return np.asarray(marks + total(rules.layers.stock, of(rules.layers.width, rules.layers.gain), count))

    def by_part(self, course: Course) -> Array:
        """A plan's value, without the rules' constant."""
        parts = self.part_of_activity, self.part_of_stock, self.part_of_setup
        return np.asarray(sum(total(*each, self.parts) for each in zip(parts, course.gains, strict=True)))


def _flags(matrix: Any) -> Any:
    flags = csr_array(matrix != 0, dtype=float)
    flags.sort_indices()
    return flags


def _shares(flags: Any) -> Any:
    return csr_array(flags.multiply(1 / flags.sum(axis=0).clip(1)))
