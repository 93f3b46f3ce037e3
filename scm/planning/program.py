"""A mixed-integer program to maximise, and the builder that assembles one from blocks of columns and rows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from scm.store.bulk import Array


@dataclass(frozen=True)
class Program:
    """Maximise constant + gain . x, with row_lower <= A x <= row_upper and lower <= x <= upper.

    A is given as entries (row, column, factor); entries of the same cell add up.
    """

    gain: Array
    constant: float
    lower: Array
    upper: Array
    whole: Array
    row_lower: Array
    row_upper: Array
    row: Array
    column: Array
    factor: Array


@dataclass(frozen=True)
class Solution:
    x: Array
    value: float
    bound: float
    status: str


class Builder:
    """Hands out columns and rows as arrays of indices. An index of -1 stands for none, and is skipped."""

    def __init__(self) -> None:
        self.constant = 0.0
        self._column_count = 0
        self._row_count = 0
        self._columns: list[tuple[Array, ...]] = []
        self._rows: list[tuple[Array, ...]] = []
        self._entries: list[tuple[Array, ...]] = []
        self._gains: list[tuple[Array, ...]] = []
        self._floors: list[tuple[Array, ...]] = []

    def columns(
        self,
        shape: tuple[int, ...],
        *,
        gain: ArrayLike = 0.0,
        upper: ArrayLike = np.inf,
        whole: ArrayLike = False,
    ) -> Array:
        """New columns, none of which can be negative."""
        index = _indices(self._column_count, shape)
        self._column_count += index.size
        self._columns.append(_flat(index, gain, upper, whole)[1:])
        return index

    def rows(self, shape: tuple[int, ...], *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf) -> Array:
        index = _indices(self._row_count, shape)
        self._row_count += index.size
        self._rows.append(_flat(index, lower, upper)[1:])
        return index

    def add(self, rows: Array, columns: Array, factor: ArrayLike = 1.0) -> None:
        """Put factor x column into each row."""
        self._entries.append(_flat(rows, columns, factor))

    def earn(self, columns: Array, gain: ArrayLike) -> None:
        """Add to the objective."""
        self._gains.append(_flat(columns, gain))

    def at_least(self, columns: Array, lower: ArrayLike) -> None:
        self._floors.append(_flat(columns, lower))

    def program(self) -> Program:
        gain, upper, whole = _joined(self._columns, 3)
        row_lower, row_upper = _joined(self._rows, 2)
        row, column, factor = _joined(self._entries, 3)
        earners, gains = _joined(self._gains, 2)
        floored, floors = _joined(self._floors, 2)
        lower = np.zeros(len(gain))
        lower[floored] = floors
        real = (row >= 0) & (column >= 0) & (factor != 0)
        return Program(
            gain=gain + np.bincount(earners + 1, gains, len(gain) + 1)[1:],
            constant=float(self.constant),
            lower=lower,
            upper=upper.astype(float),
            whole=whole.astype(bool),
            row_lower=row_lower.astype(float),
            row_upper=row_upper.astype(float),
            row=row[real],
            column=column[real],
            factor=factor[real].astype(float),
        )


def _indices(first: int, shape: tuple[int, ...]) -> Array:
    return np.arange(first, first + int(np.prod(shape))).reshape(shape)


def _flat(*arrays: ArrayLike) -> tuple[Array, ...]:
    return tuple(array.ravel() for array in np.broadcast_arrays(*arrays))


def _joined(blocks: list[tuple[Array, ...]], width: int) -> list[Array]:
    return [np.concatenate([np.arange(0), *(block[part] for block in blocks)]) for part in range(width)]
