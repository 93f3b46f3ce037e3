"""From history to what each market may expect."""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.demand import errors
from scm.demand.course import Course
from scm.demand.history import History
from scm.demand.model import Fitted, fit
from scm.demand.pooling import ratio
from scm.demand.resampling import PastDays

# Fewer days with a sale show no pattern.
_LEAST_SALES = 3
# Markets are modelled in batches, which bounds the memory and still leaves plenty to pool.
_BATCH = 2_500


@dataclass(frozen=True)
class Estimate:
    """`weekly_mean` and `weekly_sd`, by market and day number modulo 7, follow the course."""

    weekly_mean: Array
    weekly_sd: Array
    course: Course
    level_sd: Array
    seasonal: Array
    launch: Array
    model: Array

    def mean(self, days: Array) -> Array:
        mean: Array = self.weekly_mean[:, days % 7] * self.course.on(days)
        return mean

    def sd(self, days: Array) -> Array:
        sd: Array = self.weekly_sd[:, days % 7] * self.course.on(days) ** (errors.POWER / 2)
        return sd


def estimate(history: History) -> Estimate:
    first = max(history.edges()[0], history.first_day) if len(history.day) else history.last_day
    sales = np.bincount(history.market[history.since(first)], minlength=history.markets)
    modelled = np.flatnonzero(sales >= _LEAST_SALES)
    edges = history.coming_edges() if len(modelled) else np.zeros(1)
    found = _plain_means(history, first, len(edges))
    # An item's markets stay together, as they share a season.
    modelled = modelled[np.argsort(history.item[modelled], kind="stable")]
    for batch in np.array_split(modelled, -(-len(modelled) // _BATCH)) if len(modelled) else ():
        for whole, part in zip(found, fit(history.of_markets(batch)), strict=True):
            whole[batch] = part
    if history.resampled.any():
        _as_resampled(history, found)
    site = np.where(found.closes, history.site, -1)
    return Estimate(
        weekly_mean=found.weekly_mean,
        weekly_sd=found.weekly_sd,
        course=Course(history.last_day + 1, edges, found.trend, found.season, site, history.closures),
        level_sd=found.level_sd,
        seasonal=found.seasonal,
        launch=found.launch,
        model=found.model,
    )


def _plain_means(history: History, first: int, steps: int) -> Fitted:
    rows, markets, days = history.since(first), history.markets, history.last_day + 1 - first
    sold, squares = (np.bincount(history.market[rows], history.quantity[rows] ** n, markets) for n in (1, 2))
    mean = sold / days
    variance = np.maximum((squares - days * mean**2) / max(days - 1, 1), errors.least_variance(mean))
    return Fitted(
        weekly_mean=np.repeat(mean[:, None], 7, axis=1),
        weekly_sd=np.repeat(np.sqrt(variance)[:, None], 7, axis=1),
        trend=np.ones((markets, steps)),
        season=np.ones((markets, steps)),
        level_sd=ratio(np.sqrt(variance / days), mean),
        seasonal=np.zeros(markets, bool),
        closes=np.zeros(markets, bool),
        launch=np.full(markets, history.first_day),
        model=np.where(sold > 0, "mean", "no sales").astype(object),
    )


def _as_resampled(history: History, found: Fitted) -> None:
    own = history.resampled
    for weekday in range(7):
        past = PastDays.like(weekday, history, found.launch)
        found.weekly_mean[own, weekday], found.weekly_sd[own, weekday] = past.mean()[own], past.sd()[own]
    found.trend[own] = found.season[own] = 1
    found.level_sd[own] = found.seasonal[own] = found.closes[own] = 0
    found.model[own] = "resampled"
