"""How wrong the forecast has been: from day to day, and in a way that lasts for weeks."""

import numpy as np

from scm._arrays import Array
from scm.demand.pooling import in_group, ratio, telling_tests
from scm.demand.trading import Trading

# Variance grows with about this power of the mean (Taylor's law): 1 for single customers, 2 for shared moods.
POWER = 1.5
HALF_LIFE_DAYS = 180
# How many of a weekday's own errors count as much as those of the whole week.
_POOLED_DAYS = 8
_POOLED_TESTS = 4


def least_variance(mean: Array) -> Array:
    """That of customers who come singly. Below one unit a day it falls faster, as a unit may be a tonne."""
    variance: Array = np.minimum(mean, 1) * mean
    return variance


def power(trading: Trading) -> Array:
    """By market, as a column. A slow mover's level is mostly noise, which its variance does not follow."""
    selling = ratio((trading.sold > 0).sum(axis=1), trading.open_days.any(axis=0).sum(axis=1)).clip(max=1)
    by_market: Array = POWER * selling[:, None]
    return by_market


def daily_variance(trading: Trading, pattern: Array, expected: Array, weight: Array) -> Array:
    """By market and weekday, at a rate of 1, from each day's distance to the forecast for its week."""
    market, period, sold = trading.market, trading.period, trading.quantity
    fitted = expected[market, period] * pattern[market, trading.weekday]
    of_forecasts = pattern**2 * trading.by_weekday(weight * expected**2)
    squares = trading.rows_by_weekday(weight[market, period] * sold * (sold - 2 * fitted)) + of_forecasts
    # What rounding leaves of that difference is no error.
    squares[squares < 1e-9 * of_forecasts] = 0
    size = trading.by_weekday(weight * _scale(trading, pattern, expected, weight) ** power(trading))
    usual = ratio(squares.sum(axis=1), (size * pattern).sum(axis=1))[:, None] * pattern
    days = trading.by_weekday(weight)
    variance: Array = (days * ratio(squares, size) + _POOLED_DAYS * usual) / (days + _POOLED_DAYS)
    return variance


def variance_from_periods(
    trading: Trading, pattern: Array, level: Array, season: Array, weight: Array, groups: tuple[Array, ...]
) -> Array:
    """The same where the days were spread from weeks or months, so that only the totals tell.

    Independent days make a total stand out from its two neighbours, and in no other market. What it shares
    with those neighbours, or with the other markets of a group, is left to `lasting_error`.
    """
    exposure = trading.exposure(pattern) * (weight > 0)
    rate, inverse = ratio(trading.sold, exposure * season), ratio(season ** (POWER - 2), exposure)
    before, at, after = slice(-2), slice(1, -1), slice(2, None)
    seen = (exposure[:, before] > 0) & (exposure[:, at] > 0) & (exposure[:, after] > 0)
    scale = _scale(trading, pattern, level[:, at], weight)
    apart = ratio(rate[:, at] - (rate[:, before] + rate[:, after]) / 2, scale) * seen
    for group in groups:
        apart = _less_shared(apart, seen, group)
    spread = scale ** power(trading) * (inverse[:, at] + (inverse[:, before] + inverse[:, after]) / 4)
    counted = weight[:, at] * seen
    variance = ratio((counted * (apart * scale) ** 2).sum(axis=1), (counted * spread).sum(axis=1))
    return variance[:, None] * pattern


def lasting_error(errors: Array, expected: Array, daily: Array, weight: Array, tested: int) -> Array:
    """By market: the share of the forecast by which tests erred, beyond the variance of their days.

    The arrays are by market and test. Tests overlap, so that `tested` of them count as one.
    """
    squares, of_days, size = ((weight * each).sum(axis=1) for each in (errors**2, daily, expected**2))
    own, noise = ratio(squares - of_days, size), ratio(of_days, size)
    tests = (
        telling_tests((weight * (expected > 0)).sum(axis=1), squares, (weight * errors**4).sum(axis=1))
        / tested
    )
    # A slow mover's own tests are nearly all noise, so it goes by the others'.
    typical = _weighted_median(own, tests / (noise + 0.01) ** 2) if tests.any() else 0.0
    usual = np.minimum(max(typical, 0.0), 4 * ratio(squares, size, np.inf))
    worth = tests * ratio(np.maximum(own, usual), np.maximum(own, usual) + noise)
    return np.sqrt(((worth * own + _POOLED_TESTS * usual) / (worth + _POOLED_TESTS)).clip(0, 1))  # type: ignore[no-any-return]


def _weighted_median(values: Array, weights: Array) -> float:
    return float(np.quantile(values, 0.5, weights=weights, method="inverted_cdf"))


def _less_shared(values: Array, seen: Array, group: Array) -> Array:
    """What is left of each row after the part that the others of its group show too."""
    trust = seen / (ratio((values**2).sum(axis=1), seen.sum(axis=1))[:, None] + 1e-4)
    others = ratio(in_group(group, trust * values) - trust * values, in_group(group, trust) - trust - 1e-9)
    loading = ratio((trust * values * others).sum(), (trust * others**2).sum()).clip(0, 1)
    return values - loading * others * seen  # type: ignore[no-any-return]


def _scale(trading: Trading, pattern: Array, expected: Array, weight: Array) -> Array:
    """What was expected, but not so little that one sale after a lull looks like a boundless error."""
    mean = ratio((weight * trading.sold).sum(axis=1), (weight * trading.exposure(pattern)).sum(axis=1))
    return np.maximum(expected, 0.5 * mean[:, None])
