"""Netting: customer orders use up the forecast, so that no unit is planned for twice."""

import numpy as np

from scm._arrays import Array, Columns


def left_by_orders(forecast: Array, ordered: Array, periods: Columns, consume_days: int) -> Array:
    """The forecast that remains. Both arrays are by market and day, from day 1.

    All orders first take from their own day, or evenly from their week or month. Then, in the order of their
    days, they take from the `consume_days` before, nearest first, and then from as many after.
    """
    days = forecast.shape[1]
    period = np.arange(forecast.size).reshape(forecast.shape)
    for market, first, last in zip(periods["market"], periods["first_day"], periods["last_day"], strict=True):
        period[market, first - 1 : last] = market * days + first - 1
    expected, booked = (np.bincount(period.ravel(), part.ravel())[period] for part in (forecast, ordered))
    left = forecast * (1 - booked / np.where(expected > 0, expected, 1)).clip(0)
    # Where a period's orders exceed its forecast, the last ones are those that find none.
    ordered_by = np.cumsum(ordered, axis=1)
    before_period = (ordered_by - ordered).ravel()[period]
    beyond = (ordered_by - before_period - expected).clip(0, ordered)

    for day in np.flatnonzero(beyond.any(axis=0)):
        near = day + np.append(-np.arange(1, consume_days + 1), np.arange(1, consume_days + 1))
        cells = np.ix_(np.flatnonzero(beyond[:, day]), near[(near >= 0) & (near < days)])
        there = left[cells]
        left[cells] = (np.cumsum(there, axis=1) - beyond[cells[0], day]).clip(0, there)
    return np.asarray(left)
