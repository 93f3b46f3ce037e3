"""Keeping the previous plan's lots for as long as they serve. Arrays are by way and day, or by way alone.

A line changes for a reason: customers would wait, the buffer would fall too far, it comes far too early, or
it no longer fits its limits.
"""

from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick
from scm.network.whole_units import round_up
from scm.planning.lots.lot_sizes import Needs
from scm.planning.problem import DUST, Problem, earlier

# Planners act on the next two weeks. Beyond them no buffer is given up to keep a line.
NEAR_DAYS = 15
# On the near days, this share of a buffer absorbs changes before a line does.
_ABSORBED = 1 / 3
# A lot may come so many days before it is needed, or a usual lot's days if they are more.
_DAYS_EARLY = 10


class Band(NamedTuple):
    """Between these, what has been ordered by each day is good enough."""

    least_by: Array
    most_by: Array


def preferred_lots(problem: Problem) -> Array | None:
    """Without those of the ways that share a capacity which the lots no longer fit."""
    standing = problem.state.standing
    if not standing or not standing.preferred.any():
        return None
    lots = standing.preferred
    load = problem.load(np.arange(len(lots)), lots)
    overloaded = (load > problem.most_capacity() * (1 + 1e-6) + DUST).any(axis=1)
    return np.asarray(lots * (problem.use.T @ overloaded == 0)[:, None])


def band(problem: Problem, ways: Array, ordered_by: Array, urgent_by: Array, target: Array) -> Band:
    """`target` is the buffer of each way's stock point."""
    play = _ABSORBED * problem.order_by(ways, target) * (problem.days < NEAR_DAYS)
    least_by = np.maximum(ordered_by - play, np.minimum(urgent_by, ordered_by))
    return Band(least_by, round_up(ordered_by + play, problem.ways.step[ways, None]))


def followed(preferred: Array, needs: Needs, good: Band) -> Array:
    """For ways without lots: the orders by each day. A line that would leave the band returns to the need."""
    exact_by = round_up(needs.ordered_by, needs.step[:, None])
    ordered_by = exact_by.copy()
    placed = np.zeros(len(preferred))
    for day in range(min(NEAR_DAYS, preferred.shape[1])):
        kept = placed + preferred[:, day]
        serves = (kept >= good.least_by[:, day] - DUST) & (kept <= good.most_by[:, day] + DUST)
        serves &= preferred[:, day] <= needs.limit[:, day] + DUST
        ordered_by[:, day] = placed = np.where(serves, kept, np.maximum(placed, exact_by[:, day]))
    return np.maximum.accumulate(ordered_by, axis=1)


def kept_lots(
    problem: Problem, ways: Array, preferred: Array, needs: Needs, good: Band, most_by: Array
) -> tuple[Array, Array]:
    """For ways with lots: those up to the first that fails, and the days from which lots are sized afresh."""
    days, kept_by = problem.days, np.cumsum(preferred, axis=1)
    early = np.maximum(problem.sourcing.cycle()[ways], _DAYS_EARLY).astype(int)
    soon_by = np.take_along_axis(needs.ordered_by, np.minimum(days + early[:, None], days[-1]), axis=1)
    unfit = (
        (earlier(kept_by) >= soon_by - DUST) | (preferred > needs.limit + DUST) | (kept_by > most_by + DUST)
    )
    # What is left of a lot at the horizon is no more than minimums and the band explain.
    spare = kept_by - np.maximum(good.most_by.max(axis=1), needs.ordered_by[:, -1])[:, None]
    filling = pick(problem.network.links.min_value, problem.ways.link[ways], 0) / problem.ways.unit_cost[
        ways
    ].clip(DUST)
    unfit |= spare > (np.maximum(needs.least, needs.step) + filling)[:, None] + DUST
    fails = (unfit & (preferred > 0)) | (kept_by < good.least_by - DUST)
    afresh = np.logical_or.accumulate(fails, axis=1)
    # The last lot may have ended only where the horizon did. Beyond the near days it is free to grow.
    last = np.where((preferred > 0) & ~afresh, days, -1).max(axis=1)
    afresh |= (days >= last[:, None]) & ((last >= NEAR_DAYS) & afresh[:, -1])[:, None]
    return preferred * ~afresh, afresh
