"""A mixed-integer program to maximise, and the builder that assembles one from blocks of columns and rows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from scm._arrays import Array


@dataclass(frozen=True)
class Program:
    """Maximise constant + gain . x, with row_lower <= A x <= row_upper and lower <= x <= upper.

    A is given as entries (row, column, factor); entries of the same cell add up. The rest is advice:

    - A `gated` column is zero where its whole column in `gate` is. The rows say so too, but only within the
      solver's tolerance, which a large factor can stretch to a real quantity.
    - A rare column is seldom used and a rare row seldom binds, so they may be left out until they matter.
    - A column with a `product` makes it, and by its positive entries draws on what others need too.
    - The sizes of the blocks let tomorrow's program be matched with today's.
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
    gated: Array
    gate: Array
    rare_column: Array
    rare_row: Array
    product: Array
    column_blocks: list[int]
    row_blocks: list[int]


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
        self._gates: list[tuple[Array, ...]] = []
        self._products: list[tuple[Array, ...]] = []
        self._floors: list[tuple[Array, ...]] = []

    def columns(
        self,
        shape: tuple[int, ...],
        *,
        gain: ArrayLike = 0.0,
        upper: ArrayLike = np.inf,
        whole: ArrayLike = False,
        rare: ArrayLike = False,
    ) -> Array:
        """New columns, none of which can be negative."""
        index = _indices(self._column_count, shape)
        self._column_count += index.size
        self._columns.append(_flat(index, gain, upper, whole, rare)[1:])
        return index

    def rows(
        self,
        shape: tuple[int, ...],
        *,
        lower: ArrayLike = -np.inf,
        upper: ArrayLike = np.inf,
        rare: ArrayLike = False,
    ) -> Array:
        index = _indices(self._row_count, shape)
        self._row_count += index.size
        self._rows.append(_flat(index, lower, upper, rare)[1:])
        return index

    def add(self, rows: Array, columns: Array, factor: ArrayLike = 1.0) -> None:
        """Put factor x column into each row."""
        self._entries.append(_flat(rows, columns, factor))

    def earn(self, columns: Array, gain: ArrayLike) -> None:
        """Add to the objective."""
        self._gains.append(_flat(columns, gain))

    def only_if(self, columns: Array, switches: Array) -> None:
        """Note that the rows allow the columns only where their switches are on."""
        self._gates.append(_flat(columns, switches))

    def makes(self, columns: Array, product: Array) -> None:
        self._products.append(_flat(columns, product))

    def at_least(self, columns: Array, lower: ArrayLike) -> None:
        self._floors.append(_flat(columns, lower))

    def program(self) -> Program:
        gain, upper, whole, rare_column = _joined(self._columns, 4)
        row_lower, row_upper, rare_row = _joined(self._rows, 3)
        row, column, factor = _joined(self._entries, 3)
        earners, gains = _joined(self._gains, 2)
        floored, floors = _joined(self._floors, 2)
        lower = np.zeros(len(gain))
        lower[floored] = floors
        gated, gate = _joined(self._gates, 2)
        makers, made = _joined(self._products, 2)
        product = np.full(len(gain), -1)
        product[makers] = made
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
            gated=gated[whole[gate] > 0],
            gate=gate[whole[gate] > 0],
            rare_column=(rare_column > 0) & (lower == 0),
            rare_row=rare_row.astype(bool),
            product=product,
            column_blocks=[len(block[0]) for block in self._columns],
            row_blocks=[len(block[0]) for block in self._rows],
        )


def _indices(first: int, shape: tuple[int, ...]) -> Array:
    return np.arange(first, first + int(np.prod(shape))).reshape(shape)


def _flat(*arrays: ArrayLike) -> tuple[Array, ...]:
    # A model makes a hundred such calls a day, and this is much quicker than np.broadcast_arrays.
    shape = np.broadcast(*arrays).shape
    return tuple(np.full(shape, array).ravel() for array in arrays)


def _joined(blocks: list[tuple[Array, ...]], width: int) -> list[Array]:
    return [np.concatenate([np.arange(0), *(block[part] for block in blocks)]) for part in range(width)]
