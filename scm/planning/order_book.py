"""Customer orders come before forecast demand, by priority and then by due day.

A book holds the orders of one market and priority. Arrays are by book and day, or by market and day.
"""

from collections.abc import Iterator

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.network import Network
from scm.planning.problem import DUST, Flows, Problem, daily, least_from

# To a model, a day's lateness weighs so many times the sale. That puts an order ahead of other markets'
# forecasts, and each priority ahead of the next by as much again.
_PRECEDENCE = 10.0
# Greater weights would drown the real costs in a solver's tolerances.
_MOST_PRECEDENCE = 1000.0


def lateness_cost(network: Network) -> Array:
    """By book, for a unit and day. It steers the plan, and is not in the books."""
    books, markets = network.books, network.markets
    priorities, rank = np.unique(-books.priority, return_inverse=True)
    step = min(_PRECEDENCE, _MOST_PRECEDENCE ** (1 / max(len(priorities) - 1, 1)))
    worth = np.maximum(books.price, markets.price[books.market]) + markets.lost_sale_cost[books.market]
    # An order without a price, such as a replacement, is an order still.
    worth = np.where(worth > 0, worth, max(markets.price.max(), 1))
    return np.asarray(_PRECEDENCE * step**rank * worth)


def worth_rushing(network: Network, days: int) -> Array:
    """By expedite. Precedence is no reason to spend more on a unit than it brings."""
    books, markets, expedites = network.books, network.markets, network.expedites
    most = np.full(len(markets), np.inf)
    most[books.market] = (markets.price + markets.lost_sale_cost + markets.backorder_cost * days)[
        books.market
    ]
    np.maximum.at(most, books.market, books.price)
    return np.asarray(expedites.unit_cost <= most[expedites.market])


def divided(network: Network, booked: Array, served: Array) -> tuple[Array, Array]:
    """What each book has got by each day out of all that its market serves, and what is left for others."""
    market, delivered_by = network.books.market, np.cumsum(booked, axis=1)
    rest = served.copy()
    for books in _in_turn(market):
        offered_by = np.cumsum(rest[market[books]], axis=1)
        passed_by = _excess_by(offered_by, delivered_by[books])
        delivered_by[books], rest[market[books]] = offered_by - passed_by, daily(passed_by)
    return delivered_by, rest


def reserve_for_orders(problem: Problem, flows: Flows, served: Array) -> None:
    """Hold back from earlier and lesser demand the stock that an order will need. It alters `flows`.

        delivered_by[t] = min(due_by[t], the least, from t on, of supply_by - what comes first)

    `served` says by market whether its forecast demand is served at all.
    """
    network, limit = problem.network, problem.sales_limit
    at, market = np.unique(network.books.market, return_inverse=True)
    point, is_open = network.markets.point[at], limit[at] > 0
    rushed = total(network.expedites.market, flows.expedite, len(limit))[at]
    supply_by = flows.kept[point] + np.cumsum(flows.sell[at] + rushed, axis=1)
    left_by, due_by = least_from(supply_by), np.cumsum(problem.state.booked, axis=1)

    def waiting_for(wanted_by: Array, of: Array) -> Array:
        return np.maximum.accumulate(np.minimum(wanted_by, left_by[of]) * is_open[of], axis=1)

    taken_by = np.zeros(left_by.shape)
    for books in _in_turn(market):
        taken_by[market[books]] += waiting_for(due_by[books], market[books])
        left_by = least_from(supply_by - taken_by)
    asked_by = np.cumsum((problem.sellable - problem.booked)[at] * served[at, None], axis=1)
    taken_by += np.where(
        network.markets.backlogs[at, None],
        waiting_for(asked_by, np.arange(len(at))),
        asked_by - _excess_by(asked_by, left_by),
    )
    sell = daily(taken_by) - rushed
    # The sums do not hold where stock is lost, a site is half shut or an expedite would be stored.
    holds = ~(problem.conditions.loss[point, 1:] > 0).any(axis=1)
    holds &= (np.isinf(limit[at]) | ~is_open).all(axis=1) & (sell > -DUST).all(axis=1)
    flows.sell[at[holds]] = sell[holds].clip(0)
    flows.kept[point[holds]] = (supply_by - taken_by)[holds].clip(0)


def _in_turn(market: Array) -> Iterator[Array]:
    """Each market's first book, then each one's second, and so on."""
    turn = np.arange(len(market)) - np.searchsorted(market, market)
    return (np.flatnonzero(turn == number) for number in range(turn.max(initial=-1) + 1))


def _excess_by(offered_by: Array, room_by: Array) -> Array:
    """All that has found no room on its own day."""
    return np.maximum.accumulate((offered_by - room_by).clip(0), axis=1)
