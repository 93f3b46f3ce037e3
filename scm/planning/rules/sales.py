"""Serving demand (the paper's constraint 22), with backorders, customer orders and expedites.

Customers who wait stand in a queue. Lost sales need none: all demand is charged as lost, and each unit that
is served earns the charge back. An expedite stands in for a unit of the market's own stock, so that

    sold from own stock = serve + deliver - expedite >= 0
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.core.rulebook import Rulebook


def sales(book: Rulebook) -> None:
    network, state = book.network, book.state
    markets, books, every = network.markets, network.books, np.arange(len(network.markets))
    demand = state.demand.copy()
    demand[:, 0] += state.backlog
    helped = np.isin(every, network.expedites.market)
    released = np.where(helped[:, None], np.inf, book.conditions.release_limit[markets.point])

    most = np.where(markets.backlogs[:, None], np.inf, demand)
    serve = book.activities("serve", every, markets.point, np.minimum(most, released))
    book.earn("sales", serve, markets.price)
    book.earn("lost_sales", serve, markets.lost_sale_cost)
    book.earn_anyway("lost_sales", -markets.lost_sale_cost @ demand.sum(axis=1))
    patient = markets.backlogs
    waiting = book.queue("serve", serve[patient], markets.point[patient], demand[patient])
    book.earn_on("kept", "backorders", waiting, -markets.backorder_cost[patient])

    point, most = (
        markets.point[books.market],
        np.minimum(np.cumsum(state.booked, axis=1), released[books.market]),
    )
    deliver = book.activities("deliver", np.arange(len(books)), point, most)
    book.earn("sales", deliver, _mean_prices(book))
    waiting = book.queue("deliver", deliver, point, state.booked)
    book.earn_on("kept", "backorders", waiting, -markets.backorder_cost[books.market])

    _expedites(book)
    does, market, units = own_sales(book)
    book.relate("takes", markets.point[market], does, units)
    book.earn("delivery", does, -markets.delivery_cost[market] * units)
    book.relate("use", book.limits("own_sales", helped, 0, rare=True)[market], does, -units)


def own_sales(book: Rulebook) -> tuple[Array, Array, Array]:
    """The activities that add up to what markets sell from their own stock, with their markets and signs."""
    network, does = book.network, book.does
    market = np.concatenate([np.arange(len(network.markets)), network.books.market, network.expedites.market])
    units = np.where(np.arange(len(market)) < len(market) - len(network.expedites), 1.0, -1.0)
    return np.concatenate([does["serve"], does["deliver"], does["expedite"]]), market, units


def _mean_prices(book: Rulebook) -> Array:
    """By book. It is exact where all of a book's orders are delivered, or all have one price."""
    orders, books, markets = book.network.orders, book.network.books, book.network.markets
    price = np.where(np.isnan(orders.price), markets.price[orders.market], orders.price)
    due = orders.quantity * (orders.due < book.state.day + book.horizon)
    units, value = (total(orders.book, each, len(books)) for each in (due, due * price))
    return np.asarray(np.divide(value, units, out=markets.price[books.market] * 1.0, where=units > 0))


def _expedites(book: Rulebook) -> None:
    expedites, markets = book.network.expedites, book.network.markets
    most = book.conditions.sending_limit(expedites.source, expedites.supply)
    point, every = markets.point[expedites.market], np.arange(len(expedites))
    expedite = book.activities("expedite", every, point, most, step=expedites.multiple, rare=True)
    book.earn("expediting", expedite, -expedites.unit_cost)
    book.relate("takes", expedites.source, expedite)
