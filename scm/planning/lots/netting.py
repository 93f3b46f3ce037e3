"""Material requirements planning: gross requirements, less stock and open orders, offset by lead times."""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import least_by
from scm.planning.problem import DUST, Problem, daily


@dataclass(frozen=True)
class LotForLot:
    """Just what is needed, just in time, from the usual sources; shared capacities and lots are ignored."""

    ordered_by: Array  # by way and day
    gross: Array  # by stock point and day
    overdue: Array  # by stock point: what would have had to be ordered before today


def lot_for_lot(problem: Problem, sales: Array, target: Array) -> LotForLot:
    """`sales` and `target` are by stock point and day."""
    sourcing, ways = problem.sourcing, problem.ways
    gross, ordered_by = sales.copy(), np.zeros(problem.limit.shape)
    overdue = np.zeros(len(gross))
    for level in range(sourcing.level.max(initial=0) + 1):
        usual = np.flatnonzero((sourcing.level[ways.target] == level) & (sourcing.share > 0))
        points = np.flatnonzero(sourcing.level == level)
        needed_by, lost = net_requirements(problem, points, usual, gross, sales, target[points])
        shares = needed_by[np.searchsorted(points, ways.target[usual])] * sourcing.share[usual, None]
        ordered_by[usual], late = offset(problem, usual, shares, problem.limit[usual])
        overdue[points] += lost + needed_by[:, -1] * ~np.isin(points, ways.target[usual])
        overdue += total(ways.target[usual], late, len(gross))
        gross += ways.takes[:, usual] @ daily(ordered_by[usual])
    return LotForLot(ordered_by, gross, overdue)


def net_requirements(
    problem: Problem, points: Array, ways: Array, gross: Array, sales: Array, target: Array
) -> tuple[Array, Array]:
    """What new orders must have made usable by each day, and the shortage that they come too late for.

        needed_by[t] = the most, up to t, of gross_by + target - stock_by - lost

    `ways` are those that will bring it. `target` and both results are by the stock points in `points`.
    """
    network = problem.network
    first = np.where(problem.limit[ways] > 0, problem.usable[ways], problem.horizon).min(axis=1)
    too_soon = problem.days < least_by(problem.ways.target[ways], first, len(gross))[points, None]
    short = np.cumsum(gross[points], axis=1) - problem.stock_by[points]
    loses = np.isin(points, network.markets.point[~network.markets.backlogs])
    # Customer orders wait, so a shortage falls on the forecast first.
    unbooked = (
        sales[points] - problem.at_points(problem.booked)[points] if len(network.books) else sales[points]
    )
    lost = (np.minimum(short, np.cumsum(unbooked, axis=1)) * too_soon).max(axis=1).clip(0) * loses
    # A buffer that cannot be filled in time is not made up later, but a requirement is.
    wanted = short - lost[:, None] + target * ~too_soon
    needed_by = np.maximum.accumulate(wanted.clip(0) * ~too_soon, axis=1)
    # Nor is a shortage that an open order ends before a new one could.
    at_first = np.where(
        too_soon[:, -1], wanted[:, -1].clip(0), np.where(too_soon, np.inf, needed_by).min(axis=1)
    )
    early = np.maximum.accumulate(wanted.clip(0), axis=1) * too_soon
    needed_by = np.where(too_soon, np.minimum(early, at_first[:, None]), needed_by)
    return needed_by, lost + (early.max(axis=1) - at_first).clip(0)


def offset(problem: Problem, ways: Array, needed_by: Array, limit: Array) -> tuple[Array, Array]:
    """What each way must have ordered by each day, and by how much it is already behind."""
    ordered_by = problem.order_by(ways, needed_by)
    too_soon = problem.days < problem.usable[ways, :1]
    behind = (needed_by * too_soon).max(axis=1)
    ordered_by, unmet = within_limits(ordered_by, limit)
    return ordered_by, np.maximum(behind, unmet)


def within_limits(ordered_by: Array, limit: Array) -> tuple[Array, Array]:
    """What a day cannot order goes earlier, or else as soon as possible; also the most that is then late."""
    # No day can need more than the whole, and a finite limit keeps the running sums exact enough.
    room_by = np.cumsum(np.minimum(limit, ordered_by[:, -1:]), axis=1)
    ahead = np.maximum.accumulate((ordered_by - room_by)[:, ::-1], axis=1)[:, ::-1]
    late = (ordered_by - room_by).max(axis=1).clip(0)
    pulled = np.where(ahead > ordered_by - room_by, room_by + ahead, ordered_by)
    return np.maximum.accumulate(np.minimum(pulled, room_by), axis=1), late * (late > DUST)
