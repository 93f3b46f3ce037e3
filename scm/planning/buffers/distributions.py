"""Demand over some days as a distribution: normal, a count, or gamma. Arrays have a row for each."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import betainc, gammaincc, gammaincinv, ndtr, ndtri, pdtr, pdtrc

from scm._arrays import Array

NORMAL, COUNT, GAMMA = range(3)
# So many sampled paths give an expected shortage to a few hundredths of a deviation.
PATHS = 128
# Each path's value is the average of so many quantiles, which keeps the mean of a rare event.
_QUANTILES_A_PATH = 8
_TINY = 1e-12


@dataclass(frozen=True)
class Demand:
    """A count is Poisson, or negative binomial where its variance is above its mean."""

    kind: Array
    mean: Array
    variance: Array

    def __getitem__(self, rows: Array) -> "Demand":
        return Demand(self.kind[rows], self.mean[rows], self.variance[rows])

    def beyond(self, level: Array) -> Array:
        """E max(demand - level, 0), for several levels in each row."""
        expected = np.empty(level.shape)
        for kind in np.unique(self.kind):
            rows = self.kind == kind
            mean = self.mean[rows, None].clip(-np.inf if kind == NORMAL else _TINY)
            variance = self.variance[rows, None].clip(_TINY)
            expected[rows] = (_normal, _count, _gamma)[kind](level[rows], mean, variance)
        return expected

    def range(self) -> tuple[Array, Array]:
        """Nearly all demand lies between these. A lumpy one's tail falls by its variance over its mean."""
        sd, bell = np.sqrt(self.variance), self.kind == NORMAL
        tail = np.where(bell, 0, 8 * self.variance / self.mean.clip(_TINY))
        return np.maximum(self.mean - 4 * sd, np.where(bell, -np.inf, 0)), self.mean + 5 * sd + tail

    def shocks(self) -> Array:
        """By row and path: equally likely values in rising order, in deviations from the mean."""
        # Shapes within a tenth of each other share their quantiles, which are slow to compute.
        shape = np.log((self.mean**2 / self.variance.clip(_TINY)).clip(1e-3, 1e3)).round(1)
        cases, case = np.unique(self.kind * 100 + shape * (self.kind != NORMAL), return_inverse=True)
        kind = np.round(cases / 100).astype(int)
        found = [
            _shocks(k, round(c - 100 * k, 1)) for k, c in zip(kind.tolist(), cases.tolist(), strict=True)
        ]
        return np.array(found).reshape(-1, PATHS)[case]


def kinds(distribution: Array) -> Array:
    """From the markets' column. Days that are drawn from history are taken to be gamma."""
    return np.select([distribution == "normal", distribution == "poisson"], [NORMAL, COUNT], GAMMA)


@cache
def shuffled(day: int) -> Array:
    """The order in which the paths take a day's shocks: a Latin hypercube, the same in every run."""
    return np.random.default_rng(day).permutation(PATHS)


def density(z: Array) -> Array:
    return np.asarray(np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi))


def _normal(level: Array, mean: Array, variance: Array) -> Array:
    z = (level - mean) / np.sqrt(variance)
    return np.asarray(np.sqrt(variance) * (density(z) - z * ndtr(-z)))


def _gamma(level: Array, mean: Array, variance: Array) -> Array:
    shape, scaled = mean**2 / variance, level.clip(0) * mean / variance
    return np.asarray(mean * gammaincc(shape + 1, scaled) - level * gammaincc(shape, scaled))


def _count(level: Array, mean: Array, variance: Array) -> Array:
    """With n the whole part of the level: mean x P(one more customer's count >= n) - level x P(count > n)."""
    whole, failure = np.floor(level), 1 - mean / variance
    reached, passed = pdtrc(whole.clip(1) - 1, mean), pdtrc(whole.clip(0), mean)
    if (rows := failure[:, 0] > 1e-6).any():
        size = mean[rows] * (1 - failure[rows]) / failure[rows]
        reached[rows] = betainc(whole[rows].clip(1), size + 1, failure[rows])
        passed[rows] = betainc(whole[rows].clip(0) + 1, size, failure[rows])
    return np.asarray(mean * np.where(whole > 0, reached, 1) - level * np.where(whole >= 0, passed, 1))


@cache
def _shocks(kind: int, log_shape: float) -> Array:
    shape, count = np.exp(log_shape), PATHS * _QUANTILES_A_PATH
    shares = (np.arange(count) + 0.5) / count
    if kind == NORMAL:
        values = ndtri(shares)
    elif kind == COUNT:
        values = np.searchsorted(pdtr(np.arange(2 * shape + 30), shape), shares) / np.sqrt(shape)
    else:
        values = gammaincinv(shape, shares) / np.sqrt(shape)
    by_path = values.reshape(PATHS, -1).mean(axis=1)
    return np.asarray(by_path - by_path.mean())
