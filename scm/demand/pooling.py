"""Arithmetic that the models share: safe ratios, sums by group, and shrinking towards what others show."""

import numpy as np
from scipy.sparse import csr_array

from scm._arrays import Array


def ratio(above: Array, below: Array, otherwise: float = 0.0) -> Array:
    """above / below, where below is positive."""
    found = np.full(np.broadcast_shapes(np.shape(above), np.shape(below)), otherwise)
    np.divide(above, below, out=found, where=below > 0)
    return found


def cells(places: tuple[Array, Array], values: Array, shape: tuple[int, int]) -> Array:
    """`values` summed by row and column."""
    sums = np.bincount(places[0].astype(np.int64) * shape[1] + places[1], values, shape[0] * shape[1])
    return sums.astype(float, copy=False).reshape(shape)


def in_group(group: Array, values: Array) -> Array:
    """For each row, the sum of the rows of its group."""
    rows = len(group)
    members = csr_array((np.ones(rows), (group, np.arange(rows))))
    sums: Array = (members @ values.reshape(rows, -1))[group].reshape(values.shape)
    return sums


def shrunk(own: Array, prior: Array, noise: Array, margin: float) -> Array:
    """Each row moved towards `prior`, as far as its distance from it is noise (James and Stein).

    `noise` is each cell's variance, and infinite where nothing was seen. Only a distance of more than
    `margin` times the noise counts.
    """
    seen = np.isfinite(noise)
    noise = np.where(seen, noise, 0)
    excess = (((own - prior) ** 2 - margin * noise) * seen).sum(axis=1, keepdims=True)
    signal = ratio(excess.clip(0), seen.sum(axis=1, keepdims=True))
    moved: Array = prior + seen * ratio(signal, signal + noise) * (own - prior)
    return moved


def telling_tests(tests: Array, squares: Array, fourths: Array) -> Array:
    """Where a few large errors make up the sum of squares, the tests are worth no more than those few.

    The arguments are sums over the tests. Normal errors have a kurtosis of 3, and keep their full count.
    """
    telling: Array = np.minimum(tests, 3 * ratio(squares**2, fourths))
    return telling
