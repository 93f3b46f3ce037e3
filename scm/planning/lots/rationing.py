"""Sharing out a day's stock and hours among orders that ask for more than there is."""

import math
from typing import Any

import numpy as np

from scm._arrays import Array
from scm.network.whole_units import round_down, round_up
from scm.planning.core.evaluator import TOLERANCE
from scm.planning.problem import DUST, Problem

# Sums of the same numbers in another order differ by about this share.
_ROUNDING = 1e-12
# A lot that is cut still runs this many times as long as its setup, or a full plant would only set up.
_RUN_PER_SETUP = 4


class Rationing:
    """`use` and `setup` are by resource and way: what a unit takes, and what an order takes.

    Without `lots`, an order may be cut to any number of units, as one that is already out may.
    """

    def __init__(self, problem: Problem, use: Any, setup: Any, *, lots: bool = True) -> None:
        self._ways = ways = problem.ways
        self._step = ways.step if lots else problem.network.whole_unit
        self._least = ways.least if lots else self._step
        self._worth = problem.sourcing.at_stake[problem.ways.target]
        _, rate, setting_up = problem.draws
        self._shortest = _RUN_PER_SETUP * (setting_up / rate.clip(1e-12)).max(axis=1)
        setup.eliminate_zeros()
        self._use, self._setup, self._used_by = use, setup, use.T

    def allowed(self, way: Array, most: Array) -> Array:
        """The largest orders within `most`."""
        largest = round_down(most, self._step[way])
        return np.where(largest >= self._least[way] * (1 - 1e-9), largest, 0)

    def taken(self, orders: Array) -> Array:
        taken: Array = self._use @ orders + self._setup @ (orders > 0)
        return taken

    def at_least(self, way: Array, wanted: Array) -> Array:
        """The smallest orders worth running that bring what is wanted."""
        shortest = np.maximum(self._least[way], self._shortest[way])
        return np.asarray(round_up(np.maximum(wanted, shortest), self._step[way]) * (wanted > DUST))

    def room(self, way: Array, left: Array) -> Array:
        """How much each of these orders alone could grow, apart from setups."""
        use, most = self._use[:, way].tocoo(), np.full(len(way), np.inf)
        np.minimum.at(most, use.col, left[use.row].clip(0) / use.data)
        return most

    def contested(self, orders: Array, left: Array) -> Array:
        """By way: whether it draws on something that the orders together overdraw."""
        taken = self.taken(orders)
        rivals: Array = self._used_by @ (taken - left > TOLERANCE * (1 + taken)) > 0
        return rivals

    def share_out(
        self, orders: Array, left: Array, rivals: Array, tiers: tuple[Array, ...], slack: Array
    ) -> None:
        """Cut the `orders` of the `rivals` to fit. Each tier is filled for all before the next for any.

        Within a tier, ways without a setup get the same share of what they ask. The rest is given in turn:
        first to the way with the fewest days of `slack` before customers wait, and then to the one with most
        at stake.
        """
        ways, asked = self._ways, orders[rivals]
        orders[rivals] = 0
        left = left - self.taken(orders)
        least = self._least[rivals]
        scarcest = self._used_by[rivals] @ (self._use[:, rivals] @ asked > left)
        turns = np.lexsort((-self._worth[rivals] / scarcest.clip(1e-12), slack))
        given = np.zeros(len(rivals))
        for tier in tiers:
            wanted = np.minimum(self.at_least(rivals, tier), asked)
            more = (wanted - given).clip(0)
            fair = given + more * self._fair_share(rivals, more, left)
            for aim in (np.maximum(fair, least) * ~ways.has_setup[rivals], wanted):
                aim = np.minimum(aim, wanted)
                for at in turns[(aim > given)[turns]].tolist():
                    given[at] = self._grant(rivals[at], given[at], aim[at], left)
        orders[rivals] = given

    def _fair_share(self, rivals: Array, more: Array, left: Array) -> Array:
        use = self._use[:, rivals]
        asked = use @ more
        enough = np.minimum(left.clip(0) / np.where(asked > 0, asked, 1), 1)
        share: Array = np.minimum.reduceat(enough[use.indices], use.indptr[:-1])
        return share

    def _grant(self, way: int, given: float, aim: float, left: Array) -> float:
        """Raise one order towards `aim`, taking what that needs from `left`."""
        use, setup, step = self._use, self._setup, self._step[way]
        entries, first = slice(*use.indptr[way : way + 2]), slice(*setup.indptr[way : way + 2])
        rows, rates = use.indices[entries], use.data[entries]
        setting_up = setup.data[first] * (given == 0)
        left[setup.indices[first]] -= setting_up
        size = min(aim, given + (left[rows] / rates).min())
        if step:
            size = math.floor(size / step * (1 + _ROUNDING)) * step
        if size <= given or size < self._least[way] * (1 - _ROUNDING):
            left[setup.indices[first]] += setting_up
            return given
        left[rows] -= rates * (size - given)
        return size
