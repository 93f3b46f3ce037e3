"""A mixed-integer program to maximise, and the builder that assembles one from blocks of columns and rows."""

from dataclasses import dataclass
from math import prod
from typing import NamedTuple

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
    - A column's `size` is the order of its values, or 0 where that follows from other columns.
    - The lengths of the blocks let tomorrow's program be matched with today's.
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
    size: Array
    column_blocks: list[int]
    row_blocks: list[int]

    def has_matrix_of(self, other: "Program") -> bool:
        """Whether the two differ only in gains, bounds and sides, as most days' programs do."""
        parts = ("column_blocks", "row_blocks", "factor", "row", "column", "whole", "rare_column", "rare_row")
        pairs = ((getattr(self, part), getattr(other, part)) for part in parts)
        return all(ours is theirs or np.array_equal(ours, theirs) for ours, theirs in pairs)


@dataclass(frozen=True)
class Solution:
    x: Array
    value: float
    bound: float
    status: str


class Found(NamedTuple):
    """How a solver ended: optimal, node_limit, time_limit, or infeasible. Without a point, `x` is None."""

    x: Array | None
    bound: float
    status: str
    pivots: int
    nodes: int


class Stop(NamedTuple):
    """When a mixed-integer solver is to end. `quick` asks for the settings of a short search."""

    share: float = 0.0  # the gap, as a share of the value
    amount: float = 0.0  # or as an amount
    seconds: float = np.inf
    nodes: int | None = None
    quick: bool = False


class _Blocks:
    """Equally long lists of values, given a block at a time as arrays that broadcast together.

    A model gives a hundred blocks a day, and writing each straight into its place is the quickest way.
    """

    def __init__(self, *kinds: type) -> None:
        self._kinds = kinds
        self._blocks: list[tuple[tuple[int, ...], list[Array]]] = []
        self.lengths: list[int] = []

    def add(self, *values: ArrayLike, shape: tuple[int, ...] | None = None) -> None:
        shape = np.broadcast(*values).shape if shape is None else shape
        self.lengths.append(prod(shape))
        if self.lengths[-1]:
            self._blocks.append((shape, [np.array(value) for value in values]))

    def joined(self) -> list[Array]:
        lists: list[Array] = [np.empty(sum(self.lengths), kind) for kind in self._kinds]
        start = 0
        for shape, values in self._blocks:
            end = start + prod(shape)
            for joined, value in zip(lists, values, strict=True):
                joined[start:end].reshape(shape)[...] = value
            start = end
        return lists


class Builder:
    """Hands out columns and rows as arrays of indices. An index of -1 stands for none, and is skipped."""

    def __init__(self) -> None:
        self.constant = 0.0
        self._columns = _Blocks(float, float, bool, bool)
        self._rows = _Blocks(float, float, bool)
        self._entries = _Blocks(np.int32, np.int32, float)
        self._gains = _Blocks(int, float)
        self._gates = _Blocks(int, int)
        self._products = _Blocks(int, int)
        self._floors = _Blocks(int, float)
        self._sizes = _Blocks(int, float)

    @property
    def width(self) -> int:
        return sum(self._columns.lengths)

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
        return _extended(self._columns, shape, gain, upper, whole, rare)

    def rows(
        self,
        shape: tuple[int, ...],
        *,
        lower: ArrayLike = -np.inf,
        upper: ArrayLike = np.inf,
        rare: ArrayLike = False,
    ) -> Array:
        return _extended(self._rows, shape, lower, upper, rare)

    def add(self, rows: Array, columns: Array, factor: ArrayLike = 1.0) -> None:
        """Put factor x column into each row."""
        self._entries.add(rows, columns, factor)

    def earn(self, columns: Array, gain: ArrayLike) -> None:
        """Add to the objective."""
        self._gains.add(columns, gain)

    def only_if(self, columns: Array, switches: Array) -> None:
        """Note that the rows allow the columns only where their switches are on."""
        self._gates.add(columns, switches)

    def makes(self, columns: Array, product: Array) -> None:
        self._products.add(columns, product)

    def at_least(self, columns: Array, lower: ArrayLike) -> None:
        self._floors.add(columns, lower)

    def sized(self, columns: Array, size: ArrayLike) -> None:
        """Note how large the columns' values are, to within a factor of a hundred."""
        self._sizes.add(columns, size)

    def program(self) -> Program:
        gain, upper, whole, rare_column = self._columns.joined()
        row_lower, row_upper, rare_row = self._rows.joined()
        row, column, factor = self._entries.joined()
        earners, gains = self._gains.joined()
        gated, gate = self._gates.joined()

        def by_column(blocks: _Blocks, otherwise: float) -> Array:
            values, (columns, given) = np.full(len(gain) + 1, otherwise), blocks.joined()
            values[columns] = given
            return values[:-1]

        lower = by_column(self._floors, 0.0)
        real = (row >= 0) & (column >= 0) & (factor != 0)
        return Program(
            gain=gain + np.bincount(earners + 1, gains, len(gain) + 1)[1:],
            constant=float(self.constant),
            lower=lower,
            upper=upper,
            whole=whole,
            row_lower=row_lower,
            row_upper=row_upper,
            row=row[real],
            column=column[real],
            factor=factor[real],
            gated=gated[whole[gate]],
            gate=gate[whole[gate]],
            rare_column=rare_column & (lower == 0),
            rare_row=rare_row,
            product=by_column(self._products, -1),
            size=by_column(self._sizes, 0.0),
            column_blocks=list(self._columns.lengths),
            row_blocks=list(self._rows.lengths),
        )


def _extended(blocks: _Blocks, shape: tuple[int, ...], *values: ArrayLike) -> Array:
    first = sum(blocks.lengths)
    blocks.add(*values, shape=shape)
    return np.arange(first, first + blocks.lengths[-1]).reshape(shape)
