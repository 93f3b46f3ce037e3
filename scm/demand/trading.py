"""History by period, with the days on which each market could sell: since its launch, and while open."""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.demand.history import History
from scm.demand.pooling import cells, ratio

# A silence that chance would give less often than this has a cause: no launch yet, or a closed site.
_UNLIKELY = 0.01
# A longer silence is a lack of demand, such as a season's. So is a shorter one that has not ended.
_LONGEST_CLOSURE = 28
_LONGEST_UNFINISHED_CLOSURE = 10
# Orders that come singly leave a day empty once in 150 when five are expected.
_BUSY = 5
# So many orders give a rate to within about a quarter.
_MANY_ORDERS = 16


@dataclass(frozen=True)
class Trading:
    """`sold` is by market and period, and `open_days` by day number modulo 7, market and period.

    The rows of the history that lie in the periods have a `market`, `period`, `weekday` and `quantity`.
    `shut` is by site and weekday, and `sells_when_closed` by site.
    """

    edges: Array
    sold: Array
    open_days: Array
    launch: Array
    shut: Array
    sells_when_closed: Array
    market: Array
    period: Array
    weekday: Array
    quantity: Array

    @classmethod
    def of(cls, history: History) -> "Trading":
        edges = history.edges()
        days = np.arange(edges[0], edges[-1])
        rows = history.since(days[0])
        market, at, quantity = history.market[rows], history.day[rows] - days[0], history.quantity[rows]
        period = np.repeat(np.arange(len(edges) - 1), np.diff(edges))[at]
        sold = cells((market, period), quantity, (history.markets, len(edges) - 1))
        first = max(history.first_day - days[0], 0)
        launch = _launches(history, market, at, sold, first, len(days))
        if history.by_period:
            # A launch falls somewhere in its week or month, so that period counts only while it is alone.
            after = edges[np.searchsorted(edges - days[0], launch, "right")] - days[0]
            launch = np.where((launch > first) & (after < len(days)), after, launch)

        site = history.site[market]
        selling = np.zeros((len(history.closures.weekly), len(days)), bool)
        selling[site, at] = True
        listed = history.closures.on(days)
        shut = _shut_weekdays(history, selling, days)
        closed = (listed | shut[:, days % 7]) & ~selling
        if not history.by_period:
            _close_silent_days(closed, selling, site, at, quantity, days)
        since = np.maximum(edges - days[0], launch[:, None])
        open_days = np.empty((7, *sold.shape), np.int8)
        for weekday in range(7):
            on = np.flatnonzero(days % 7 == weekday)
            so_far = np.pad(np.cumsum(~closed[:, on], axis=1, dtype=np.int16), ((0, 0), (1, 0)))
            place = np.searchsorted(on, np.arange(len(days) + 1))[since]
            open_days[weekday] = np.diff(so_far[history.site[:, None], place])
        sells_when_closed: Array = np.asarray((listed & selling).any(axis=1))
        shut |= history.closures.weekly & ~sells_when_closed[:, None]
        weekday_of = (days % 7)[at]
        return cls(
            edges,
            sold,
            open_days,
            launch + days[0],
            shut,
            sells_when_closed,
            market,
            period,
            weekday_of,
            quantity,
        )

    def recency(self, half_life_days: float) -> Array:
        """A weight for each period."""
        weight: Array = 0.5 ** ((self.edges[-1] - self.edges[1:]) / half_life_days)
        return weight

    def exposure(self, by_weekday: Array) -> Array:
        """By market and period: the open days, each counted with its weekday's figure."""
        summed: Array = np.einsum("wmp,mw->mp", self.open_days, by_weekday)
        return summed

    def by_weekday(self, by_period: Array) -> Array:
        """By market and weekday: the open days, each counted with its period's figure."""
        summed: Array = np.einsum("wmp,mp->mw", self.open_days, by_period)
        return summed

    def rows_by_weekday(self, values: Array) -> Array:
        return cells((self.market, self.weekday), values, (len(self.sold), 7))


def _launches(history: History, market: Array, at: Array, sold: Array, first: int, days: int) -> Array:
    """A first sale is a launch if chance would hardly have left all the earlier days without one.

    The market must since have sold on most days, or on many. A slow mover's sales come in clusters, and its
    first cluster would pass for its rate.
    """
    first_sale = np.full(history.markets, days)
    np.minimum.at(first_sale, market, at)
    if history.by_period:
        # A total does not tell its orders. The larger it is, the more and the larger they are likely to be.
        orders = np.minimum(np.sqrt(sold) // 2, _MANY_ORDERS).sum(axis=1)
        selling, since = (sold > 0).sum(axis=1), sold.shape[1] - np.argmax(sold > 0, axis=1)
        steady = (2 * orders >= _MANY_ORDERS) & (selling >= np.minimum(0.75 * since, _MANY_ORDERS))
    else:
        orders = np.bincount(market, minlength=history.markets)
        steady = orders >= np.minimum((days - first_sale) / 2, _MANY_ORDERS)
    by_chance = ((days - first_sale) / (days - first)) ** orders
    return np.where((by_chance < _UNLIKELY) & steady, first_sale, first)


def _shut_weekdays(history: History, selling: Array, days: Array) -> Array:
    """Weekdays on which a site sold nothing in the last year, though it sells too often for mere chance."""
    recent = np.maximum(np.argmax(selling, axis=1), len(days) - 364)
    counted = np.arange(len(days)) >= recent[:, None]
    sold, seen = (
        np.column_stack([(each & counted)[:, days % 7 == weekday].sum(axis=1) for weekday in range(7)])
        for each in (selling, counted)
    )
    share = sold.sum(axis=1) / ((seen * (sold > 0)).sum(axis=1) + 7 * 0.5)
    shut: Array = (sold == 0) & ((1 - share[:, None]) ** seen < _UNLIKELY)
    return shut


def _close_silent_days(
    closed: Array, selling: Array, site: Array, at: Array, quantity: Array, days: Array
) -> None:
    """Mark as closed the short silences of sites that sell too much and too steadily for a day without."""
    since = np.arange(len(days)) >= np.argmax(selling, axis=1)[:, None]
    silent = ~selling & ~closed & since
    selling_days = selling.sum(axis=1)
    sites = np.flatnonzero(silent.any(axis=1) & (selling_days >= np.maximum(silent.sum(axis=1), 14)))
    if not len(sites):
        return
    place = np.full(len(closed), -1)
    place[sites] = np.arange(len(sites))
    rows = place[site] >= 0
    where, shape = (place[site[rows]], at[rows]), (len(sites), len(days))
    markets, units = cells(where, np.ones(rows.sum()), shape), cells(where, quantity[rows], shape)
    busy = np.zeros(shape, bool)
    for weekday in range(7):
        on = days % 7 == weekday
        sold, count = units[:, on], (units[:, on] > 0).sum(axis=1)
        # From one week to the next, so that a trend or a season does not pass for noise.
        pairs = (sold[:, 1:] > 0) & (sold[:, :-1] > 0)
        change = ratio(np.diff(sold), sold[:, 1:] + sold[:, :-1]) * pairs
        steady = 2 * _BUSY * (change**2).sum(axis=1) < pairs.sum(axis=1)
        usually = count >= 0.5 * (since & ~closed)[sites][:, on].sum(axis=1)
        busy[:, on] = (usually & (steady | (markets[:, on].sum(axis=1) > _BUSY * count)))[:, None]
    index = np.arange(len(days))
    before = np.maximum.accumulate(np.where(units > 0, index, -1), axis=1)
    after = np.minimum.accumulate(np.where(units > 0, index, len(days))[:, ::-1], axis=1)[:, ::-1]
    longest = np.where(after < len(days), _LONGEST_CLOSURE, _LONGEST_UNFINISHED_CLOSURE)
    found = silent[sites] & busy & (after - before - 1 <= longest)
    # Customers who often stay away for a day are not a closure.
    rare = (found & (before == index - 1)).sum(axis=1) <= np.maximum(0.05 * selling_days[sites], 1)
    closed[sites] |= found & rare[:, None]
