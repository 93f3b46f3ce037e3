"""The model of markets with enough sales: level x trend x yearly season x weekday, and its errors."""

from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm.demand import errors
from scm.demand.breaks import recurring, surprises
from scm.demand.history import YEAR, History
from scm.demand.levels import Levels, levels
from scm.demand.pooling import ratio
from scm.demand.season import Season, yearly_season
from scm.demand.trading import Trading
from scm.demand.weekdays import weekday_pattern

# The weeks, or else the months, whose total one test of the backtest forecasts.
_TESTED = {False: 4, True: 2}
# A pattern that moves demand by less than this is used, but not named.
_NOTABLE = 0.05


class Fitted(NamedTuple):
    """By market, and by day number modulo 7 or by coming period. `closes`: closed days stop its demand."""

    weekly_mean: Array
    weekly_sd: Array
    trend: Array
    season: Array
    level_sd: Array
    seasonal: Array
    closes: Array
    launch: Array
    model: Array


def fit(history: History) -> Fitted:
    trading, per_year = Trading.of(history), history.per_year()

    # Spikes are looked for twice, since a peak is one-off only if the season does not explain it.
    height = surprises(trading.sold, trading.exposure(1.0 * ~trading.shut[history.site]), per_year)
    pattern = weekday_pattern(trading, history.site, height < 1)
    exposure = trading.exposure(pattern)
    usable = (height < 1) | recurring(height, per_year)
    season = yearly_season(trading.sold * usable, exposure * usable, history.item, per_year)
    exposure *= season.past
    usable = (exposure > 0) & ((height < 0.5) | (surprises(trading.sold, exposure, per_year) < 1))
    sold, exposure = trading.sold * usable, exposure * usable

    recency = trading.recency(YEAR * (3 if history.monthly else 1))
    found = levels(sold, exposure, recency, _TESTED[history.monthly], round(per_year))
    level = found.coming[:, :1]
    variance, level_sd = _errors(history, trading, pattern, season, found, exposure)
    trend = ratio(found.coming, level, 1.0)
    parts = {
        "trend": np.abs(trend[:, trend.shape[1] // 2] - 1) > _NOTABLE,
        "weekday": pattern.std(axis=1) > _NOTABLE,
        "season": (season.coming.std(axis=1) > _NOTABLE) & (level[:, 0] > 0),
        "launch": trading.launch > max(history.first_day, history.last_day - YEAR),
    }
    return Fitted(
        weekly_mean=level * pattern,
        weekly_sd=np.sqrt(variance),
        trend=trend,
        season=season.coming,
        level_sd=level_sd,
        seasonal=parts["season"],
        closes=~trading.sells_when_closed[history.site],
        launch=np.where(trading.launch > trading.edges[0], trading.launch, history.first_day),
        model=_names(trading, parts),
    )


def _errors(
    history: History, trading: Trading, pattern: Array, season: Season, found: Levels, exposure: Array
) -> tuple[Array, Array]:
    """The variance by market and weekday at today's level, and the error that lasts by market."""
    tested, level, sold = _TESTED[history.monthly], found.coming[:, :1], trading.sold * (exposure > 0)
    power = errors.power(trading)
    weight = trading.recency(errors.HALF_LIFE_DAYS * (4 if history.monthly else 1)) * (exposure > 0)
    # A market's first period had no forecast, and is measured from its own mean.
    first = np.cumsum(exposure, axis=1) <= exposure
    fitted = np.where(first, ratio(sold, exposure), found.fitted)
    # A period helped to shape its own season, and so looks better foretold than the next will be.
    flattered = ((1 + season.own_share) / (1 - season.own_share.clip(max=0.5)))[:, None]
    if history.by_period:
        groups = (np.zeros_like(history.site), history.item, history.site)
        unit = errors.variance_from_periods(trading, pattern, fitted, season.past, weight, groups)
        unit /= (1 - season.own_share.clip(max=0.5))[:, None]
    else:
        unit = flattered * errors.daily_variance(trading, pattern, fitted * season.past, weight)
    variance, mean = unit * level**power, level * pattern
    # Equal totals do not show that the days were equal.
    variance = np.maximum(variance, history.by_period * errors.least_variance(mean))
    # Whole units at less than one a day can be no steadier than one or none.
    whole = (np.abs(trading.sold - trading.sold.round()) < 1e-6).all(axis=1, keepdims=True)
    variance = np.maximum(variance, whole * mean * (1 - mean)) * (mean > 0)

    def over_a_test(values: Array) -> Array:
        padded = np.pad(values, ((0, 0), (0, tested - 1)))
        return sum((padded[:, at : at + values.shape[1]] for at in range(tested)), 0 * values)

    unit = ratio(variance, level**power)
    daily = over_a_test(trading.exposure(unit) * (fitted * season.past) ** power * (exposure > 0))
    missed = (over_a_test(sold) - found.ahead) * np.sqrt(flattered)
    # Like the variance, the error follows the level only as far as the market sells regularly.
    follows = power / errors.POWER
    size = found.ahead**follows * (level * over_a_test(exposure)) ** (1 - follows)
    lasting = errors.lasting_error(missed, size, daily, weight * ~first, tested)
    # A level is no surer than the mean of the days that it rests on.
    days = trading.by_weekday(weight).sum(axis=1).clip(1)
    unsure = np.sqrt(ratio(variance.mean(axis=1), days * level[:, 0] ** 2))
    return variance, np.maximum(lasting, unsure).clip(max=1) * (level[:, 0] > 0)


def _names(trading: Trading, parts: dict[str, Array]) -> Array:
    """Each market's model, in words."""
    selling = np.bincount(trading.market) / trading.open_days.sum(axis=(0, 2)).clip(1)
    # Syntetos, Boylan and Croston draw the line at a sale in every 1.32 periods.
    names = np.where(selling < 1 / 1.32, "intermittent", "level").astype(object)
    for name, has in parts.items():
        names[has] += f", {name}"
    return names
