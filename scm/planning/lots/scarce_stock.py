"""Keeping one product's large lot or buffer from using up parts that another needs for its customers."""

from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.problem import Problem, least_from

# An overdraft below this share of all that is drawn is rounding, which dispatch absorbs.
_NOTICEABLE = 1e-6


class Claims(NamedTuple):
    """By way and day, cumulative, and each within the next."""

    customers: Array
    buffers: Array
    lots: Array


def shares_of_scarce_stock(
    problem: Problem, claims: Claims, sales: Array, target: Array, zeal: float
) -> Array:
    """The most that each way should have ordered by each day; infinite where nothing is scarce.

    A stock point serves its users' customers first, then their buffers, then keeps its own `target`, and only
    then serves the rest of their lots. All users give up the same share of the claim at which it runs out,
    `zeal` times over. A way that is held back makes its own target scarce, so levels go from the suppliers
    down.
    """
    sourcing, ways = problem.sourcing, problem.ways
    takes, sold_by = ways.takes.tocsr(), np.cumsum(sales, axis=1)
    most_by = np.full(claims.lots.shape, np.inf)
    for level in range(sourcing.level.max(initial=0), 0, -1):
        points = np.flatnonzero(sourcing.level == level)
        into = np.flatnonzero(sourcing.level[ways.target] == level)
        possible_by = problem.delivered_by(
            into, np.minimum(most_by[into], np.cumsum(problem.limit[into], axis=1))
        )
        there = total(np.searchsorted(points, ways.target[into]), possible_by, len(points))
        there += problem.stock_by[points] - sold_by[points]
        drawn = Claims(*(takes[points] @ claim for claim in claims))
        # The share of the rest of the lots that must go, and of the buffers.
        cuts = [
            _share(drawn.lots + target[points] - there, drawn.lots - drawn.buffers, drawn.lots, zeal),
            _share(drawn.buffers - there, drawn.buffers - drawn.customers, drawn.lots, zeal),
        ]
        tight = np.flatnonzero((cuts[0] + cuts[1]).any(axis=1))
        point, way = takes[points[tight]].nonzero()
        of_lots, of_buffers = (cut[tight][point] for cut in cuts)
        customers, buffers, lots = (claim[way] for claim in claims)
        most = lots - of_lots * (lots - buffers) - of_buffers * (buffers - customers)
        np.minimum.at(most_by, way, least_from(np.where(of_lots + of_buffers > 0, most, np.inf)))
    return most_by


def _share(lacking: Array, claim: Array, drawn: Array, zeal: float) -> Array:
    counts = np.minimum(lacking, claim) > _NOTICEABLE * (1 + drawn)
    return np.minimum(zeal * np.divide(lacking, claim, out=np.zeros(claim.shape), where=counts), 1)
