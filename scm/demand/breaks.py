"""Breaks in the history: one-off spikes, as in a promotion, and lasting shifts, as with a new customer."""

from functools import reduce

import numpy as np

from scm._arrays import Array
from scm.demand.pooling import ratio

# A spike is this many deviations, and this many times, above what was usual then.
_DEVIATIONS = 5
_TIMES = 1.4
_LEAST_PERIODS = 3
# What comes more often than this is part of the demand.
_A_YEAR = 2
# A shift is believed once this many periods in a row are this many deviations outside the range of the
# periods before.
CONFIRMED = 3
_SHIFT_DEVIATIONS = 2
_BEFORE = 4


def surprises(sold: Array, exposure: Array, per_year: float) -> Array:
    """By market and period: how far it stands above the median of five, where 1 or more is a spike."""
    rate, seen = ratio(sold, exposure), exposure > 0
    if sold.shape[1] <= _LEAST_PERIODS:
        return 0 * rate
    most = np.ceil(_A_YEAR * seen.sum(axis=1) / per_year).clip(1, 1 + (sold > 0).sum(axis=1) // 10)
    ordinary = rate < _largest(rate, most)
    mean = ratio((sold * ordinary).sum(axis=1), (exposure * ordinary).sum(axis=1))[:, None]
    # Mirrored at the end, a second high period in a row makes a new level.
    padded = np.pad(np.where(seen, rate, mean), ((0, 0), (2, 2)), "reflect")
    usual = np.sort(np.lib.stride_tricks.sliding_window_view(padded, 5, axis=1), axis=2)[:, :, 2]
    # Between sales, the usual is a sale's size and not nothing.
    selling = (sold > 0) & ordinary
    size = ratio((rate * selling).sum(axis=1), selling.sum(axis=1))[:, None]
    usual = np.maximum(usual, size)
    above = ratio(rate - usual, usual) * np.sqrt(ratio(exposure, exposure.max(axis=1, keepdims=True)))
    step = ratio(np.diff(rate), usual[:, 1:]) ** 2 / 2
    counted = (seen & ordinary)[:, 1:] & (seen & ordinary)[:, :-1] & ((sold[:, 1:] + sold[:, :-1]) > 0)
    deviation = np.sqrt(ratio((step * counted).sum(axis=1), counted.sum(axis=1)))[:, None]
    # A deviation from few periods may well be too small.
    deviation *= 1 + 1 / counted.sum(axis=1, keepdims=True).clip(1)
    # The sizes of rare sales have a long tail, which is part of their demand.
    idle = 1 - ratio((sold > 0).sum(axis=1), seen.sum(axis=1))[:, None].clip(max=1)
    height: Array = above / np.maximum(_DEVIATIONS * deviation, _TIMES - 1) / (1 + 2 * idle)
    height[ordinary] = height[ordinary].clip(max=0.99)
    height[selling.sum(axis=1) < _LEAST_PERIODS] = 0
    return height


def recurring(height: Array, per_year: float) -> Array:
    """Periods that were also high a year before or after, or in many markets at once: a season, perhaps."""
    high, year = height > 0.4, round(per_year)
    again = np.zeros_like(high)
    for lag in range(year - (year > 13), year + 1 + (year > 13)):
        again[:, lag:] |= high[:, :-lag]
        again[:, :-lag] |= high[:, lag:]
    widespread = high.sum(axis=0) >= np.maximum(0.25 * (height != 0).sum(axis=0), 3)
    found: Array = again | widespread
    return found


def level_shifts(sold: Array, exposure: Array) -> Array:
    """By period and market, as its arguments are: whether that period confirms a sudden shift of level."""
    rate, shifts = ratio(sold, exposure), np.zeros(sold.shape, bool)
    if len(rate) < _BEFORE + CONFIRMED:
        return shifts
    # Out of season a rate means little.
    seen = exposure > 0.3 * exposure.mean(axis=0)
    pairs = seen[1:] & seen[:-1]
    steps = np.cumsum(np.diff(rate, axis=0) ** 2 * pairs, axis=0), np.cumsum(pairs, axis=0)
    count = len(rate) - _BEFORE - CONFIRMED + 1
    deviation = np.sqrt(ratio(*steps) / 2)[_BEFORE - 2 :][:count]
    window = [rate[at : at + count] for at in range(_BEFORE + CONFIRMED)]
    before, after = window[:_BEFORE], window[_BEFORE:]
    gap = np.maximum(
        reduce(np.minimum, after) - reduce(np.maximum, before),
        reduce(np.minimum, before) - reduce(np.maximum, after),
    )
    sudden = gap > np.maximum(_SHIFT_DEVIATIONS * deviation, 0.15 * sum(before) / _BEFORE)
    # A slow mover's lull is no shift, and nor are its first sales after one.
    sudden &= reduce(np.minimum, before) > 0
    sudden &= np.abs(sum(after) / CONFIRMED - sum(before) / _BEFORE) > 2 * _SHIFT_DEVIATIONS * deviation
    shifts[-count:] = reduce(np.logical_and, (seen[at : at + count] for at in range(len(window))), sudden)
    return shifts


def _largest(values: Array, rank: Array) -> Array:
    """Each row's value of that rank, from 1."""
    return np.take_along_axis(np.sort(values), -rank.astype(int)[:, None], axis=1)
