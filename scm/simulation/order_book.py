"""The customer orders of a run, as they become known, fall due and are delivered."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import CustomerOrders, total
from scm.network.network import Network

# Less than this many units left of an order is a rounding error.
_DUST = 1e-6


def with_notice(network: Network, demand: Array) -> CustomerOrders:
    """The given orders, and one for each day's demand from day 1 in the markets that give notice."""
    given, notice = network.orders, network.markets.notice_days
    market, ahead = np.nonzero(demand * (notice > 0)[:, None])
    blank = np.full(len(market), None)
    noticed = CustomerOrders(
        book=np.searchsorted(network.books.market, market, side="right") - 1,
        market=market,
        due=ahead + 1,
        quantity=demand[market, ahead],
        price=np.full(len(market), np.nan),
        order=blank,
        order_line=blank,
        customer=blank,
        known_from=ahead + 1 - notice[market],
    )
    both = given.joined(noticed)
    return both.only(np.lexsort((both.due, both.book)))


class OrderBook:
    """`orders` stand in the order in which each market serves them, and their places are their ids."""

    def __init__(self, network: Network, orders: CustomerOrders, first_day: int) -> None:
        self._orders, self._open = orders, orders.quantity.astype(float)
        self._books, self._markets = len(network.books), len(network.markets)
        self._due = np.maximum(orders.due, first_day)

    def booked(self, days: Array, known_by: int) -> Array:
        """By book and day. The first day has all that is past due."""
        orders = self._orders
        cell = orders.book * len(days) + (orders.due - days[0]).clip(0)
        seen = (orders.known_from <= known_by) & (orders.due <= days[-1])
        return total(cell[seen], self._open[seen], self._books * len(days)).reshape(self._books, len(days))

    def falling_due(self, day: int) -> Array:
        """By market."""
        return total(self._orders.market, self._orders.quantity * (self._due == day), self._markets)

    def waiting(self, day: int) -> Array:
        """By market: what is due by the day, and still open."""
        return total(self._orders.market, self._open * (self._due <= day), self._markets)

    def deliver(self, day: int, served: Array) -> tuple[Array, Array]:
        """Give the waiting orders their part of what each market serves. Returns the ids and quantities."""
        line = np.flatnonzero((self._due <= day) & (self._open > 0))
        market, wanted = self._orders.market[line], self._open[line]
        before = np.cumsum(wanted, dtype=np.longdouble) - wanted
        ahead = (before - before[np.searchsorted(market, market)]).astype(float)
        given = (served[market] - ahead).clip(0, wanted)
        given = np.where(given > wanted - _DUST, wanted, given * (given > _DUST))
        self._open[line] -= given
        return line[given > 0], given[given > 0]
