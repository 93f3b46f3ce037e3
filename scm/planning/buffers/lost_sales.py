"""Stock where unmet demand does not wait, as a projected-inventory-level policy keeps it.

A lost sale wipes out a shortage, where a backlog would carry it into the next day. So the best buffer is
smaller than the newsvendor's, and more stock will be there when an order arrives than mean demand leaves.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri

from scm._arrays import Array
from scm.planning.buffers.distributions import PATHS, density, shuffled


class Walk(NamedTuple):
    """Stock as a Brownian motion that is reflected at zero, over one lead time and in its deviations.

    Orders replace sales, so they fall short of demand at the rate at which sales are `lost`. Each `start` has
    one such rate that the walk itself reproduces at the end of the lead time, when it has `kept` so much.
    """

    start: Array
    lost: Array
    kept: Array

    @classmethod
    def ending_at(cls, end: Array) -> "Walk":
        """`end` is where the walk would end on average if it were not reflected."""
        lost = density(end) / ndtr(end)
        reflected = ndtr(-end) - np.exp(2 * lost * (end + lost) + log_ndtr(-end - 2 * lost))
        return cls(end + lost, lost, end * ndtr(end) + density(end) + reflected / (2 * lost))


_WALKS = Walk.ending_at(np.linspace(-12, 6, 721))
# The log of the cost of a lost sale, in holding costs for a lead time, at which each walk is the cheapest.
_BEST_AT = np.log(-np.gradient(_WALKS.kept) / np.gradient(_WALKS.lost))


def safety_factor(chance: Array, periods: Array) -> Array:
    """In deviations of demand over the `periods` at risk, where the newsvendor would run short with `chance`.

    For one period that is the newsvendor's own factor. What the walk misses of it there comes from stock
    being counted only once a period, and is the same amount for any lead time.
    """

    def of_the_walk(periods: Array | float) -> Array:
        cost = np.log((1 / chance - 1) / periods)
        kept, lost = (np.interp(cost, _BEST_AT, part) for part in (_WALKS.kept, _WALKS.lost))
        return np.asarray(kept - lost / periods)

    return np.asarray(of_the_walk(periods) - (of_the_walk(1.0) + ndtri(chance)) / np.sqrt(periods))


def expected_loss(slack: Array, sd: Array, lasting: Array, shocks: Array) -> Array:
    """By row: the sales that are expected to be lost, on sampled paths of demand.

        lost = the most, over the days, of demand so far - stock and arrivals so far

    `slack` is the reverse of that difference under mean demand, and infinite on days that do not count. It,
    `sd` and `lasting` are by row and day.
    """
    same_all_days = ndtri((np.arange(PATHS) + 0.5) / PATHS)
    error, lost = np.zeros((2, len(slack), PATHS))
    for day in range(np.flatnonzero(np.isfinite(slack).any(axis=0)).max(initial=-1) + 1):
        error += sd[:, day, None] * shocks[:, shuffled(day)]
        if lasting[:, day].any():
            error += lasting[:, day, None] * same_all_days
        np.maximum(lost, error - slack[:, day, None], out=lost)
    return np.asarray(lost.mean(axis=1))
