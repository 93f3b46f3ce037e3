"""One forecast from what the input states, what history suggests, and what a scenario changes."""

from dataclasses import dataclass, replace

import numpy as np

from scm._arrays import Array, Columns
from scm.demand.errors import POWER
from scm.demand.estimate import Estimate, estimate
from scm.demand.forecast import USUAL_DAYS, Forecast
from scm.demand.history import History
from scm.demand.pooling import ratio

STATED_COLUMNS = ("daily_demand", "demand_sd")
_YOUNG_DAYS = 14


@dataclass(frozen=True)
class Forecaster:
    """`given` has the markets' daily_demand and demand_sd, NaN where blank, and their distribution.

    `changed` has the first two with their blanks filled, after the scenario's changes. `listed` holds the
    rows of the forecast table. `history` has the span of the whole demand table, but only its rows before
    day 1, and `first` is what they suggest.
    """

    given: Columns
    changed: Columns
    listed: Columns
    history: History
    first: Estimate

    @property
    def from_history(self) -> Array:
        """The markets whose mean is estimated."""
        blank: Array = np.isnan(self.given["daily_demand"])
        return blank

    @property
    def learns(self) -> bool:
        """Whether real demand from day 1 on can add to an estimate."""
        return self.history.last_day >= 1 and bool(self.from_history.any())

    @property
    def needed_later(self) -> bool:
        return self.learns or bool(self.history.resampled.any())

    def filled(self) -> Columns:
        """daily_demand and demand_sd, where a blank is that of an average day in the coming weeks."""
        return {
            name: np.where(np.isnan(self.given[name]), usual, self.given[name])
            for name, usual in zip(STATED_COLUMNS, _usual(self.first), strict=True)
        }

    def forecast(self) -> Forecast:
        return self._combined(self.first, self.from_history, 1)

    def renewed_on(self, day: int) -> int:
        """The morning on which the forecast of `day` was made. It is renewed weekly while real demand lasts.

        A short history grows fast, and so is used daily. Weeks and months are used as soon as they are over.
        """
        if not self.learns:
            return 1
        known = self.history.until(day - 1)
        if self.history.by_period and day > self.history.starts[0]:
            return max(known.last_day, 0) + 1
        last_young_day = min(known.last_day, known.first_day + _YOUNG_DAYS - 1)
        return 1 + max(last_young_day, known.last_day // 7 * 7)

    def renewed(self, sold: Array) -> Forecast:
        """On the morning after `sold`, which is by market and day from day 1."""
        day, market = sold.shape[1] + 1, self.listed["market"]
        # Where a stated forecast is all that there was, the days that it leaves out still mean no demand.
        stated = np.bincount(market[self.listed["day"] >= day], minlength=len(sold)) > 0
        estimated = self.from_history & (self.history.has_sold() | ~stated)
        return self._combined(estimate(self.history.followed_by(sold).until(day - 1)), estimated, day)

    def notices(self) -> list[str]:
        """About a history that is too old for the markets that rely on it in the coming weeks."""
        past, relying = self.history.until(0), self.from_history
        relying[self.listed["market"][self.listed["day"] >= USUAL_DAYS]] = False
        return past.notices() if (relying & past.has_sold()).any() else []

    def _combined(self, found: Estimate, estimated: Array, first_day: int) -> Forecast:
        given, changed = self.given, self.changed
        poisson, blank_sd = given["distribution"] == "poisson", np.isnan(given["demand_sd"])
        usual_mean, usual_sd = _usual(self.first)
        # A scenario may give a mean to a market without sales, which then has no pattern to scale.
        patterned = (estimated | (given["distribution"] == "history")) & (
            (usual_mean > 0) | (changed["daily_demand"] == 0) & estimated
        )
        mean = _scaled(found.weekly_mean, usual_mean, changed["daily_demand"], patterned)
        own_sd = patterned & blank_sd & ((usual_sd > 0) | (changed["demand_sd"] == 0))
        sd = _scaled(found.weekly_sd, usual_sd, changed["demand_sd"], own_sd)
        sd = np.where(poisson[:, None], np.sqrt(mean), sd * (mean > 0))
        power = np.select([poisson, blank_sd], [0.5, POWER / 2], 1.0)
        # A stated deviation is that of the coming weeks, whatever their season.
        stated_sd = patterned & ~own_sd & ~poisson
        sd[stated_sd] *= ratio(self.first.weekly_mean.mean(axis=1), usual_mean, 1.0)[stated_sd, None]
        # The error that lasts grows with the history's age, as a random walk would.
        level_sd = found.level_sd * np.sqrt(1 + (first_day - found.course.origin) / USUAL_DAYS)
        return Forecast(
            weekly_mean=mean,
            weekly_sd=sd,
            course=found.course.only(patterned) if patterned.any() and len(found.course.edges) > 1 else None,
            listed=self.listed,
            unit_sd=np.where(poisson, 1.0, ratio(changed["demand_sd"], self._reference(usual_mean) ** power)),
            power=power,
            level_sd=level_sd.clip(max=1) * (patterned & estimated & blank_sd),
            model=np.where(patterned & estimated, found.model, "stated"),
            seasonal=bool((found.seasonal & patterned).any()),
            first_day=first_day,
        )

    def _reference(self, usual: Array) -> Array:
        """The mean that demand_sd belongs to: the stated one, else history's, else the forecast table's."""
        given, market, quantity = self.given, self.listed["market"], self.listed["quantity"]
        listed = ratio(
            np.bincount(market, quantity, len(usual)), np.bincount(market, quantity > 0, len(usual))
        )
        from_history = np.isnan(given["demand_sd"]) & (usual > 0)
        return np.select([given["daily_demand"] > 0, from_history], [given["daily_demand"], usual], listed)


def _usual(found: Estimate) -> tuple[Array, Array]:
    days = np.arange(1, USUAL_DAYS + 1)
    # Closed days are left out, so that a shutdown next week does not pass for a lack of demand.
    always_open = replace(found, course=replace(found.course, site=np.full(len(found.model), -1)))
    mean, sd = always_open.mean(days).mean(axis=1), np.sqrt((always_open.sd(days) ** 2).mean(axis=1))
    return mean, sd


def _scaled(by_weekday: Array, usual: Array, wanted: Array, patterned: Array) -> Array:
    """A week whose usual day is `wanted`: the estimated one in proportion, or else a flat one."""
    return np.where(patterned[:, None], by_weekday * ratio(wanted, usual, 1.0)[:, None], wanted[:, None])
