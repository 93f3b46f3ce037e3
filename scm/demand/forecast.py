"""What demand is expected, and how it is estimated from history."""

from dataclasses import dataclass

import numpy as np

from scm.store.bulk import Array, Columns

# A weekday pattern needs each weekday twice.
_PATTERN_DAYS = 14


@dataclass(frozen=True)
class History:
    """Past demand by market and day, with missing days as zero."""

    quantity: Array
    days: Array
    listed: Array

    @classmethod
    def of(cls, rows: Columns, markets: int, spans: Columns) -> "History":
        listed = np.zeros(markets, bool)
        days = np.arange(0)
        if len(rows["day"]):
            listed[spans["market"]] = True
            days = np.arange(rows["day"].min(), min(spans["last_day"].max(), 0) + 1)
        quantity = np.zeros((markets, len(days)))
        if len(days):
            quantity[rows["market"], rows["day"] - days[0]] = rows["quantity"]
        return cls(quantity, days, listed)

    def like(self, day: int) -> Array:
        """The past days that stand for `day`: those of its weekday, if there are enough."""
        if len(self.days) < _PATTERN_DAYS:
            return self.quantity
        return self.quantity[:, self.days % 7 == day % 7]

    def by_weekday(self) -> tuple[Array, Array]:
        """Mean and deviation by market and day number modulo 7."""
        if not len(self.days):
            return np.zeros((len(self.listed), 7)), np.zeros((len(self.listed), 7))
        samples = [self.like(day) for day in range(7)]
        spread = [sample.std(axis=1, ddof=min(1, sample.shape[1] - 1)) for sample in samples]
        return np.column_stack([sample.mean(axis=1) for sample in samples]), np.column_stack(spread)


@dataclass(frozen=True)
class Forecast:
    """Mean and deviation of demand: a weekly pattern, replaced on the days that the forecast table lists."""

    weekly_mean: Array
    weekly_sd: Array
    market: Array
    day: Array
    quantity: Array
    poisson: Array

    def mean(self, days: Array) -> Array:
        """By market and day, for consecutive days."""
        mean = self.weekly_mean[:, days % 7]
        listed = slice(*np.searchsorted(self.day, [days[0], days[-1] + 1]))
        mean[self.market[listed], self.day[listed] - days[0]] = self.quantity[listed]
        return mean

    def sd(self, days: Array) -> Array:
        mean = self.mean(days)
        return np.where(self.poisson[:, None], np.sqrt(mean), self.weekly_sd[:, days % 7] * (mean > 0))

    def usual(self) -> tuple[Array, Array]:
        """Each market's mean and deviation on an average day of the coming weeks."""
        days = np.arange(1, np.clip(self.day.max(initial=0), 28, 364) + 1)
        return self.mean(days).mean(axis=1), np.sqrt((self.sd(days) ** 2).mean(axis=1))
