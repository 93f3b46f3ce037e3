"""The past days of markets whose distribution is `history`. Their forecast is the mean of what is drawn."""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.demand.history import History
from scm.demand.pooling import ratio

# A weekday pattern needs each weekday twice.
_PATTERN_DAYS = 14


@dataclass(frozen=True)
class PastDays:
    """`days` counts each market's days. Those that sold are rows, in the order of market and quantity."""

    days: Array
    market: Array
    quantity: Array

    @classmethod
    def like(cls, day: int, history: History, launch: Array) -> "PastDays":
        """The days since launch that stand for `day`: those of its weekday, if there are enough."""
        span = history.last_day + 1 - launch
        weekly = span >= _PATTERN_DAYS
        days = np.where(weekly, (history.last_day - day) // 7 - (launch - 1 - day) // 7, span)
        market = history.market
        rows = history.resampled[market] & (~weekly[market] | (history.day % 7 == day % 7))
        rows &= history.day >= launch[market]
        order = np.lexsort([history.quantity[rows], market[rows]])
        return cls(days, market[rows][order], history.quantity[rows][order])

    def mean(self) -> Array:
        return ratio(self._by_market(self.quantity), self.days)

    def sd(self) -> Array:
        mean = self.mean()
        squares = self._by_market((self.quantity - mean[self.market]) ** 2) + self._empty() * mean**2
        sd: Array = np.sqrt(ratio(squares, self.days - 1))
        return sd

    def quantile(self, share: Array) -> Array:
        """`share` is by market and draw."""
        rank = (share * self.days[:, None]).astype(int) - self._empty()[:, None]
        first = np.searchsorted(self.market, np.arange(len(self.days)))[:, None]
        sold = (rank >= 0) & (self.days > 0)[:, None]
        picked: Array = np.append(self.quantity, 0)[np.where(sold, first + rank, -1)]
        return picked

    def _empty(self) -> Array:
        empty: Array = self.days - np.bincount(self.market, minlength=len(self.days))
        return empty

    def _by_market(self, values: Array) -> Array:
        return np.bincount(self.market, values, len(self.days))
