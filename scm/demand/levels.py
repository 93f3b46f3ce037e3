"""Level and trend: averages and straight lines with memories of several lengths, combined by their backtest.

A level is units sold over days on offer, both fading with age. So it needs no starting value, skips what was
closed or not yet launched, and serves intermittent demand as it does the rest.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from scm._arrays import Array
from scm.demand.breaks import CONFIRMED, level_shifts
from scm.demand.pooling import ratio, telling_tests

# The share of its memory that each average renews in a period.
_GAINS = np.array([0.9, 0.6, 0.35, 0.2, 0.1, 0.05, 0.02])
# Each model is one of those averages, with no trend (-1) or the slope of the line that has another's memory.
_MODELS = np.array(
    [*((level, -1) for level in range(7)), (1, 6), (2, 6), (3, 6), (4, 6), (6, 6), (2, 4), (4, 4)]
)
_LEVEL, _SLOPE = _MODELS.T
# A slope fades in the future at this share of the rate at which its line forgets the past.
_DAMPING = 0.7
# How many tests of its own a market needs before they count as much as those of all markets.
_POOLED_TESTS = 10
_SHARPNESS = 0.5


class Levels(NamedTuple):
    """Rates a day, by market and period. `fitted` and `ahead` were known before the period began."""

    fitted: Array
    ahead: Array  # units, over this period and those after it in one test
    coming: Array


def levels(sold: Array, exposure: Array, recency: Array, tested: int, coming: int) -> Levels:
    """Each test is of the total of `tested` periods. `coming` periods are forecast."""
    fading = np.where(_SLOPE < 0, 0, 1 - _DAMPING * _GAINS[_SLOPE])[:, None]
    reach = np.cumsum(fading ** np.arange(1, max(coming, tested) + 1), axis=1)
    # By period and market, for the loops over periods.
    sold, exposure = np.ascontiguousarray(sold.T), np.ascontiguousarray(exposure.T)
    periods, shifts = len(sold), level_shifts(sold, exposure)

    def forecasts() -> Iterator[tuple[int, Array, Array, Array]]:
        for period, (level, slope) in enumerate(_states(sold, exposure, shifts), 1):
            days = exposure[period : period + tested]
            yield (
                period,
                level,
                slope,
                (level * days.sum(axis=0) + slope * (reach[:, : len(days)] @ days)).clip(0),
            )

    loss, (tests, fourths) = np.zeros((len(_MODELS), sold.shape[1])), np.zeros((2, sold.shape[1]))
    started = np.cumsum(sold, axis=0) > 0
    for period, _, _, expected in forecasts():
        if period < periods:
            window = slice(period, period + tested)
            weight = recency[period] * (started[period - 1] & (exposure[period] > 0))
            squares = (expected - sold[window].sum(axis=0)) ** 2
            loss += weight * squares
            fourths += weight * squares.mean(axis=0) ** 2
            tests += weight
    weights = _weights(loss, telling_tests(tests, loss.mean(axis=0), fourths) / tested)

    fitted, ahead = np.zeros(sold.shape), np.zeros(sold.shape)
    for period, level, slope, expected in forecasts():
        if period < periods:
            fitted[period] = (weights * (level + slope * reach[:, :1])).sum(axis=0).clip(0)
            ahead[period] = (weights * expected).sum(axis=0)
    now = (weights * level).sum(axis=0)[:, None]
    # A slope is carried on for no longer than the history that shows it.
    steps = np.minimum(np.arange(coming), (exposure > 0).sum(axis=0)[:, None])
    path = now + np.take_along_axis((weights * slope).T @ reach[:, :coming], steps, axis=1)
    # No straight line is trusted to more than treble the level, or to take it below a third.
    return Levels(fitted.T, ahead.T, path.clip(now / 3, 3 * now))


def _states(sold: Array, exposure: Array, shifts: Array) -> Iterator[tuple[Array, Array]]:
    """Each model's level and slope after each period, by model and market."""
    # Time passes with exposure, so that nothing is forgotten during a closure or out of season.
    steps = ratio(exposure, ratio(exposure.sum(axis=0), (exposure > 0).sum(axis=0)))
    # A line through mostly empty periods shows only when the last order came.
    regular = ratio((sold > 0).sum(axis=0), (exposure > 0).sum(axis=0)) >= 0.5
    decay, lines = np.log1p(-_GAINS)[:, None], np.unique(_SLOPE[_SLOPE >= 0])
    line_of = np.where(_SLOPE < 0, len(lines), np.searchsorted(lines, _SLOPE))
    # Weighted means of the rate and of its age, and for the lines their sums of squares and products.
    days, mean, age = np.zeros((3, len(_GAINS), sold.shape[1]))
    of_ages, of_both, of_rates, of_days = np.zeros((4, len(lines), sold.shape[1]))
    slopes = np.zeros((len(lines) + 1, sold.shape[1]))
    for period, (rate, offered, step) in enumerate(zip(ratio(sold, exposure), exposure, steps, strict=True)):
        if (shifted := shifts[period]).any():
            # All that came before the shift is forgotten.
            since = slice(period + 1 - CONFIRMED, period)
            days[:, shifted] = exposure[since, shifted].sum(axis=0)
            mean[:, shifted] = sold[since, shifted].sum(axis=0) / days[0, shifted]
            for forgotten in (age, of_ages, of_both, of_rates):
                forgotten[:, shifted] = 0
            of_days[:, shifted] = days[0, shifted] ** 2
        kept = np.exp(decay * step)
        days = days * kept + offered
        gain = offered / (days + 1e-300)
        age += step
        error, old = rate - mean, age[lines]
        kept, new, weight = kept[lines], error[lines], offered * (1 - gain[lines])
        of_ages = of_ages * kept + weight * old**2
        of_both = of_both * kept + weight * old * new
        of_rates = of_rates * kept + weight * new**2
        of_days = of_days * kept**2 + offered**2
        mean += gain * error
        age *= 1 - gain
        # A slope counts by t^2 / (t^2 + 1), where t is its size in standard errors.
        slope = of_both / (of_ages + 1e-300)
        signal = slope * of_both * (days[lines] ** 2 / (of_days + 1e-300) - 3).clip(0)
        slopes[:-1] = regular * slope * signal / (signal + (of_rates - slope * of_both).clip(0) + 1e-300)
        by_model = slopes[line_of]
        yield (mean[_LEVEL] + by_model * age[_LEVEL]).clip(0), by_model


def _weights(loss: Array, tests: Array) -> Array:
    """By model and market. A market with few tests goes by how the models did in all markets."""
    worse = np.log(ratio(loss, loss.mean(axis=0), 1.0) + 1e-6)
    worse -= worse.min(axis=0)
    counted = tests.clip(max=_POOLED_TESTS) * (loss.mean(axis=0) > 0)
    pooled = worse.clip(max=1) @ counted / (counted.sum() + 2 * _POOLED_TESTS)
    weights: Array = softmax(-_SHARPNESS * (tests * worse + _POOLED_TESTS * pooled[:, None]), axis=0)
    return weights
