"""What the planner expects of demand."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from scm._arrays import Array, Columns
from scm.demand.course import Course

USUAL_DAYS = 28
YEAR_AHEAD = 364


@dataclass(frozen=True)
class Forecast:
    """A usual week times its course, replaced on the days that the forecast table lists.

    `weekly_mean` and `weekly_sd` are by market and day number modulo 7. A deviation follows its mean to the
    market's `power`. `listed` has market, day, quantity and sd, in the order of the days; a blank sd is
    `unit_sd` * quantity ^ power. sql/summaries/forecasts.sql unpacks a stored forecast in the same way.

    `level_sd` is, by market, the deviation of the error that persists over the coming weeks, as a share of
    the mean. The error over several days has the variance sum(sd^2) + (level_sd * sum(mean))^2.
    """

    weekly_mean: Array
    weekly_sd: Array
    course: Course | None
    listed: Columns
    unit_sd: Array
    power: Array
    level_sd: Array
    model: Array
    seasonal: bool = False
    first_day: int = 1

    @property
    def last_day(self) -> int:
        """The last day for which the forecast says something new; 0 for a flat or weekly one."""
        return int(self.listed["day"].max(initial=self.seasonal * (self.first_day - 1 + YEAR_AHEAD)))

    def mean(self, days: Array) -> Array:
        """By market and day, for consecutive days."""
        mean: Array = self.weekly_mean[:, days % 7]
        if self.course:
            mean *= self.course.on(days)
        market, at, quantity, _ = self._listed_on(days)
        mean[market, at] = quantity
        return mean

    def sd(self, days: Array) -> Array:
        sd: Array = self.weekly_sd[:, days % 7]
        if self.course:
            sd *= self.course.on(days) ** self.power[:, None]
        market, at, quantity, given = self._listed_on(days)
        scaled = self.unit_sd[market] * quantity ** self.power[market]
        sd[market, at] = np.where(np.isnan(given), scaled, given) * (quantity > 0)
        return sd

    def usual(self) -> tuple[Array, Array]:
        """Each market's mean and deviation on an average day, as far ahead as the forecast goes."""
        return self._usual

    @cached_property
    def _usual(self) -> tuple[Array, Array]:
        days = self.first_day + np.arange(np.clip(self.last_day - self.first_day + 1, USUAL_DAYS, YEAR_AHEAD))
        return self.mean(days).mean(axis=1), np.sqrt((self.sd(days) ** 2).mean(axis=1))

    def _listed_on(self, days: Array) -> tuple[Array, Array, Array, Array]:
        rows = slice(*np.searchsorted(self.listed["day"], [days[0], days[-1] + 1]))
        market, day, quantity, sd = (self.listed[name][rows] for name in ("market", "day", "quantity", "sd"))
        return market, day - days[0], quantity, sd
