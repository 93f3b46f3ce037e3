"""What demand is expected, and how it is estimated from history."""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array, Columns

# A weekday pattern needs each weekday twice.
_PATTERN_DAYS = 14


@dataclass(frozen=True)
class History:
    """Past demand by market and day, with missing days as zero.

    Where it came by week or month, `period_starts` are the places in `days` at which each period begins.
    """

    quantity: Array
    days: Array
    listed: Array
    period_starts: Array | None = None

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
        return cls(quantity, days, listed, _period_starts(rows, days))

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
        mean = np.column_stack([sample.mean(axis=1) for sample in samples])
        if self.period_starts is not None:
            return mean, self._sd_from_periods(mean, self.period_starts)
        spread = [sample.std(axis=1, ddof=min(1, sample.shape[1] - 1)) for sample in samples]
        return mean, np.column_stack(spread)

    def _sd_from_periods(self, mean: Array, starts: Array) -> Array:
        """Spread days are flat, so a day's variance, taken as phi * mean, must come from the periods' totals.

        A period that is expected to sell E and sells T has Var(T / E) = phi / E. So two in a row give
        phi = (T2/E2 - T1/E1)^2 / (1/E1 + 1/E2), in which trend and season mostly cancel.
        """
        sold = np.add.reduceat(self.quantity, starts, axis=1)
        expected = np.add.reduceat(mean[:, self.days % 7], starts, axis=1)
        inverse = np.divide(1, expected, out=np.full_like(expected, np.nan), where=expected > 0)
        pairs = np.diff(sold * inverse) ** 2 / (inverse[:, 1:] + inverse[:, :-1])
        phi = np.nansum(pairs, axis=1) / np.maximum(np.isfinite(pairs).sum(axis=1), 1)
        # Equal totals do not show that the days were equal. Customers who come singly give phi = 1; below one
        # unit a day the floor falls with the mean, since the unit may be a tonne.
        sd: Array = np.sqrt(np.maximum(phi[:, None], np.minimum(mean, 1)) * mean)
        return sd


def _period_starts(rows: Columns, days: Array) -> Array | None:
    """A daily row is a period of its own, and so is a run of days without rows."""
    spread = ~np.isnan(rows["period_start"].astype(float))
    if not spread.any():
        return None
    own = np.where(spread, rows["period_start"], rows["day"]).astype(int)
    start = np.full(len(days), days[-1] + 1)
    np.minimum.at(start, rows["day"] - days[0], own)
    return np.flatnonzero(np.diff(start, prepend=start[0] - 1))


@dataclass(frozen=True)
class Forecast:
    """Mean and deviation of demand: a weekly pattern, replaced on the days that the forecast table lists."""

    weekly_mean: Array
    weekly_sd: Array
    market: Array
    day: Array
    quantity: Array
    poisson: Array

    @property
    def level_sd(self) -> Array:
        """By market, the deviation of the error that persists over the coming weeks, as a share of the mean.

        The error over several days has the variance sum(sd^2) + (level_sd * sum(mean))^2.
        """
        return np.zeros(len(self.poisson))

    @property
    def last_day(self) -> int:
        """The last day for which the forecast says something new; 0 for a flat or weekly one."""
        return int(self.day.max(initial=0))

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
