"""Rows that tie each lot to the demand that it can serve. They rule out no plan, and shorten the search.

What is ordered has by any later day been sold, as it is or inside another item, or is still in stock at its
own stock point or one downstream:

    order[t] <= demand[first sale..l] x used[t] + echelon stock[l]

These are the simplest (l, S) inequalities of Barany, Van Roy and Wolsey (Management Science 30(10), 1984).
Each stock point is counted on the last day from which its goods can be sold by day l.
"""

import numpy as np

from scm._arrays import Array
from scm.network.chains import least_by, settle
from scm.planning.allocation.model import Allocation
from scm.planning.problem import Problem

# An order is tied to the demand of up to this many days.
_DAYS_TIED = 8


def tie_to_demand(model: Allocation, way: Array, used: Array) -> None:
    """`used` has the yes/no columns of these ways, by day."""
    problem = model.problem
    network, days, markets = problem.network, problem.days, problem.network.markets
    to_sale = _days_to_sale(problem)
    points, of_way = np.unique(problem.ways.target[way], return_inverse=True)
    inside = _contents(problem, points)
    # Stock that is destroyed or expedited leaves by other doors.
    leaks = np.isinf(to_sale) | problem.conditions.loss.any(axis=1)
    leaks[network.expedites.source[network.expedites.source >= 0]] = True
    closed = inside @ leaks == 0
    inside *= closed[:, None]
    to_sale = np.nan_to_num(to_sale, posinf=0).astype(int)
    echelon = _echelon_stock(model, inside, to_sale)

    waits = markets.backlogs | np.isin(np.arange(len(markets)), network.books.market)
    demand_by = np.pad(np.cumsum(problem.demand, axis=1), ((0, 0), (1, 0)))
    asked_by, gone_by = (inside[:, markets.point] @ by for by in (demand_by, demand_by * ~waits[:, None]))
    first = problem.usable[way] + to_sale[points[of_way], None]
    for later in range(_DAYS_TIED):
        row, day = np.nonzero((first + later <= days[-1]) & (problem.limit[way] > 0) & closed[of_way, None])
        point, last = of_way[row], first[row, day] + later
        rows = model.rows(row.shape, upper=0)
        model.add(rows, model.order[way[row], day])
        model.add(rows, used[row, day], gone_by[point, first[row, day]] - asked_by[point, last + 1])
        model.add(rows, echelon[point, last], -1)


def _days_to_sale(problem: Problem) -> Array:
    """By stock point: the fewest days from leaving it until a sale."""
    ways, count = problem.ways, len(problem.network.points)
    source, way = ways.takes.nonzero()
    taken = (problem.arrival - problem.days).min(axis=1) + ~problem.network.points.same_day[ways.target]
    sells = np.where(np.isin(np.arange(count), problem.network.markets.point), 0, np.inf)
    return settle(
        sells, lambda days: np.minimum(sells, least_by(source, (taken + days[ways.target])[way], count))
    )


def _contents(problem: Problem, points: Array) -> Array:
    """By each of `points` and by stock point: the most of the first's goods in a unit at the second."""
    ways, count = problem.ways, len(problem.network.points)
    own = 1.0 * (np.arange(count)[:, None] == points)

    def passed_on(held: Array) -> Array:
        most: Array = own.copy()
        np.maximum.at(most, ways.target, ways.takes.T @ held)
        return most

    return np.asarray(settle(own, passed_on).T)


def _echelon_stock(model: Allocation, inside: Array, to_sale: Array) -> Array:
    """Columns by each row of `inside` and day l: the stock, and the orders that are too late for day l."""
    problem, ways = model.problem, model.problem.ways
    echelon = model.columns((len(inside), problem.horizon))
    rows = model.rows(echelon.shape, lower=0, upper=0)
    model.add(rows, echelon, -1)
    counted_on = problem.days - to_sale[:, None]
    point, layer = np.nonzero(inside[:, model.kept_at])
    day = counted_on[model.kept_at[layer]]
    kept = np.where(day >= 0, np.take_along_axis(model.kept[layer], day.clip(0), axis=1), -1)
    model.add(rows[point], kept, inside[point, model.kept_at[layer], None])

    taken = ways.takes.tocoo()
    left = problem.days[:, None] <= counted_on[taken.row, None]
    too_late = problem.usable[taken.col, :, None] > counted_on[ways.target[taken.col], None]
    entry, day, last = np.nonzero(left & too_late)
    point, at = np.nonzero(inside[:, taken.row[entry]])
    share = inside[point, taken.row[entry[at]]] * taken.data[entry[at]]
    model.add(rows[point, last[at]], model.order[taken.col[entry[at]], day[at]], share)
    return echelon
