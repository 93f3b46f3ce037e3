"""The parts that a program falls into once the products no longer draw on plant hours and components."""

from typing import Any

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.csgraph import connected_components

from scm._arrays import Array
from scm.solvers.matrix import by_column
from scm.solvers.program import Program

# With fewer products than this, a warm simplex method is quicker.
_MANY_PRODUCTS = 16
# Parts are joined up to this size, below which setting up a program costs more than solving it.
_BATCH_ROWS = 500
# Parts that draw nothing are easy for the simplex method, until at this many rows they cost it much memory.
_EASY_ROWS = 50_000


class Split:
    """A matrix's parts: the `turns` in which they are planned, and the `levels` in which they are priced."""

    def __init__(self, program: Program) -> None:
        self.matrix = by_column(program)
        entries = self.matrix.tocoo()
        row, column = entries.coords
        own = (program.product[column] < 0) | (entries.data < 0)
        count, row_part, column_part = _components(program, row[own], column[own])
        across = row_part[row] != column_part[column]
        inner, self.drawn = (
            csc_array((entries.data[chosen], (row[chosen], column[chosen])), shape=entries.shape)
            for chosen in (~across, across)
        )
        links = row_part[row[across]], column_part[column[across]]
        self._draws_on = csc_array((np.ones(across.sum()), links), shape=(count, count))
        self._sizes = np.bincount(row_part, minlength=count)
        turns = [self._with_sources(batch) for batch in self._batches(self._draws_on.sum(axis=1) == 0)]
        self.worthwhile = self._is_worthwhile(program, turns)
        if not self.worthwhile:
            return
        self.makers = np.unique(column[across])
        draws = self.drawn[:, self.makers].tocsr()

        def piece(parts: Array, matrix: Any) -> Piece:
            return Piece(program, parts[column_part], parts[row_part], matrix, draws)

        self.turns = [piece(turn, self.matrix) for turn in turns]
        self.levels, left = [], np.full(count, self.drawn.nnz > 0)
        while left.any():
            ready = left & (left @ self._draws_on == 0)
            self.levels.append([piece(batch, inner) for batch in self._batches(ready)])
            left &= ~ready

    def _is_worthwhile(self, program: Program, turns: list[Array]) -> bool:
        """Not if the parts draw in a circle, or overlap much."""
        sizes, rows = [self._sizes @ turn for turn in turns], self._sizes.sum()
        if not self.drawn.nnz:
            return len(turns) > 1 and rows > _EASY_ROWS
        in_order = connected_components(self._draws_on, connection="strong")[0] == len(self._sizes)
        many = len(np.unique(program.product[program.product >= 0])) >= _MANY_PRODUCTS
        return bool(many and in_order and max(sizes) < rows / 4 and sum(sizes) < 4 * rows)

    def _batches(self, chosen: Array) -> list[Array]:
        """The chosen parts, with small ones taken together."""
        number = np.cumsum(self._sizes * chosen) // _BATCH_ROWS
        return [chosen & (number == batch) for batch in np.unique(number[chosen])]

    def _with_sources(self, parts: Array) -> Array:
        while (more := (self._draws_on @ parts > 0) & ~parts).any():
            parts = parts | more
        return parts


class Piece:
    """Some parts as a program of their own. Each row that is drawn on gets a column for what others take."""

    def __init__(self, program: Program, columns: Array, rows: Array, matrix: Any, draws: Any) -> None:
        self.columns, self.rows = np.flatnonzero(columns), np.flatnonzero(rows)
        self.draws = draws[self.rows]
        self._drawn = drawn = np.flatnonzero(np.diff(self.draws.indptr))
        entries = matrix[:, self.columns][self.rows].tocoo()
        self._row = np.concatenate([entries.coords[0], drawn])
        self._column = np.concatenate([entries.coords[1], len(self.columns) + np.arange(len(drawn))])
        self._factor = np.concatenate([entries.data, np.ones(len(drawn))])
        gated = columns[program.gated] & columns[program.gate]
        self._gated, self._gate = np.searchsorted(self.columns, [program.gated[gated], program.gate[gated]])

    def joined(self, by_column: Array, for_drawn: Any) -> Array:
        return np.concatenate([by_column[self.columns], np.full(len(self._drawn), for_drawn)])

    def program(self, whole: Program, gain: Array, fixed: Array, held: Array, price: Array) -> Program:
        """Others draw `fixed` from each of the piece's rows, and up to `held` more at `price`."""
        rows, joined = self.rows, self.joined
        return Program(
            gain=joined(gain, price[rows[self._drawn]]),
            constant=0,
            lower=joined(whole.lower, 0),
            upper=joined(whole.upper, held[self._drawn].clip(0)),
            whole=joined(whole.whole, False),
            row_lower=whole.row_lower[rows] - fixed,
            row_upper=whole.row_upper[rows] - fixed,
            row=self._row,
            column=self._column,
            factor=self._factor,
            gated=self._gated,
            gate=self._gate,
            rare_column=joined(whole.rare_column, False),
            rare_row=whole.rare_row[rows],
            product=joined(whole.product, -1),
            size=joined(whole.size, 0),
            column_blocks=[len(self.columns), len(self._drawn)],
            row_blocks=[len(rows)],
        )


def _components(program: Program, row: Array, column: Array) -> tuple[int, Array, Array]:
    """The number of parts, and the part of each row and column. Entries join them, and so does a product."""
    rows, columns = len(program.row_lower), len(program.gain)
    makers = np.flatnonzero(program.product >= 0)
    _, first, product = np.unique(program.product[makers], return_index=True, return_inverse=True)
    ends = np.concatenate([row, rows + makers[first][product]]), rows + np.concatenate([column, makers])
    graph = coo_array((np.ones(len(ends[0]), bool), ends), shape=(rows + columns, rows + columns))
    count, part = connected_components(graph, directed=False)
    return count, part[:rows], part[rows:]
