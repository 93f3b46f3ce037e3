"""Keeping one product's large lot or buffer from using up parts that another needs for its customers."""

from itertools import pairwise

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.problem import Problem, least_from

# An overdraft below this share of all that is drawn is rounding, which dispatch absorbs.
_NOTICEABLE = 1e-6


def shares_of_scarce_stock(
    problem: Problem, claims: list[Array], sales: Array, target: Array, zeal: float
) -> Array:
    """The most that each way should have ordered by each day; infinite where nothing is scarce.

    `claims` are by way and day, cumulative, and each within the next: the customers' by their rank, then the
    buffers', and last the lots. A stock point serves them in that order, and keeps its own `target` before
    the last. All users give up the same share of the claim at which it runs out; of the last two, `zeal`
    times over. A way that is held back makes its own target scarce, so levels go from the suppliers down.
    """
    sourcing, ways = problem.sourcing, problem.ways
    takes, sold_by = ways.takes.tocsr(), np.cumsum(sales, axis=1)
    most_by = np.full(claims[-1].shape, np.inf)
    for level in range(sourcing.level.max(initial=0), 0, -1):
        points = np.flatnonzero(sourcing.level == level)
        into = np.flatnonzero(sourcing.level[ways.target] == level)
        possible_by = problem.delivered_by(
            into, np.minimum(most_by[into], np.cumsum(problem.limit[into], axis=1))
        )
        there = total(np.searchsorted(points, ways.target[into]), possible_by, len(points))
        there += problem.stock_by[points] - sold_by[points]
        drawn = [takes[points] @ claim for claim in claims]
        lacking = [more - there for more in drawn[1:]]
        lacking[-1] += target[points]
        # The share of each claim that must go. The strongest is left to dispatch.
        cuts = [
            _share(lacking[rank], more - less, drawn[-1], zeal if rank >= len(lacking) - 2 else 1)
            for rank, (less, more) in enumerate(pairwise(drawn))
        ]
        tight = np.flatnonzero(np.any(cuts, axis=(0, 2)))
        point, way = takes[points[tight]].nonzero()
        shares = [cut[tight][point] for cut in cuts]
        given_up = sum(
            share * (more[way] - less[way])
            for share, (less, more) in zip(shares, pairwise(claims), strict=True)
        )
        most = np.where(np.any(shares, axis=0), claims[-1][way] - given_up, np.inf)
        np.minimum.at(most_by, way, least_from(most))
    return most_by


def _share(lacking: Array, claim: Array, drawn: Array, zeal: float) -> Array:
    counts = np.minimum(lacking, claim) > _NOTICEABLE * (1 + drawn)
    return np.minimum(zeal * np.divide(lacking, claim, out=np.zeros(claim.shape), where=counts), 1)
