"""A rough optimum of a relaxation, in time proportional to its size.

This is the primal-dual hybrid gradient method, with reflected Halpern steps and restarts. Its point breaks
rows by a little, so it guides the simplex method and is never a plan.
"""

import time
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from scm._arrays import Array
from scm.solvers.matrix import picked
from scm.solvers.program import Program

# Steps between restarts: enough for their average to settle.
_STEPS = 200
# A column rests at its bound while its reduced gain is this many times its latest swings, which fade by so
# much at each restart. With 3 and 0.5, columns rested too soon and prices ran away.
_SETTLED, _FADING = 10, 0.8
# How far each restart moves the weight towards what its own steps suggest.
_ADAPTING = 0.25


class Estimate:
    def __init__(self, program: Program, matrix: Any, earlier: "Estimate | None") -> None:
        self._program = program
        self._matrix = matrix
        self.x, self.prices = program.lower.copy(), np.zeros(len(program.row_lower))
        self._columns, self._rows = ~program.rare_column, ~program.rare_row
        # The size of prices beside that of quantities. Starting high brings the rows near feasibility first.
        self._weight = 3 * _typical(program.gain[self._columns]) / _typical(program.row_upper[self._rows])
        if earlier and earlier._matrix.shape == matrix.shape:
            # One day's prices are much like the next's.
            self.x = np.clip(earlier.x, program.lower, program.upper)
            self.prices = earlier.prices.copy()
            self._columns, self._rows = self._columns | (self.x > 0), self._rows | (self.prices != 0)

    def improve(self, restarts: int, deadline: float) -> None:
        """Rare columns and rows take part once they have paid or been broken, and settled columns rest."""
        program, matrix = self._program, self._matrix
        reduced = program.gain - matrix.T @ self.prices
        swing = np.zeros(len(reduced))
        for restart in range(restarts):
            self._run(np.flatnonzero(self._columns), np.flatnonzero(self._rows))
            if time.monotonic() > deadline:
                return
            activity = matrix @ self.x
            self._rows |= (activity < program.row_lower) | (activity > program.row_upper)
            before, reduced = reduced, program.gain - matrix.T @ self.prices
            swing = np.maximum(_FADING * swing, np.abs(reduced - before))
            low = (self.x <= program.lower * (1 + 1e-6)) & (reduced < -_SETTLED * swing)
            high = (self.x >= program.upper * (1 - 1e-6)) & (reduced > _SETTLED * swing)
            self._columns = ~program.rare_column | (self.x > 0) | (reduced > 0)
            if restart:
                self._columns &= ~(low | high)

    def _run(self, columns: Array, rows: Array) -> None:
        """Steps on a scaled copy in single precision, since memory traffic is what they cost."""
        program, weight = self._program, self._weight
        transposed, columns, rows = _excerpt(self._matrix, columns, rows)
        row_scale, column_scale = _scale(transposed)
        forward, backward = transposed.T.tocsr(), -transposed
        # Money is counted in units of the weight, which the steps then need not mention.
        gain = (program.gain[columns] * column_scale / weight).astype(np.float32)
        lower, upper = (
            (bound[columns] / column_scale).astype(np.float32) for bound in (program.lower, program.upper)
        )
        held = (self._matrix @ np.where(self._columns, 0, self.x))[rows]
        row_lower, row_upper = (
            ((side[rows] - held) * row_scale).astype(np.float32)
            for side in (program.row_lower, program.row_upper)
        )
        start = np.append(self.x[columns] / column_scale, self.prices[rows] / row_scale / weight)
        start = start.astype(np.float32)
        point = start.copy()
        x, y = np.split(point, [len(columns)])
        for step in range(2, _STEPS + 2):
            next_x = backward @ y
            next_x += gain
            next_x += x
            np.minimum(np.maximum(next_x, lower, out=next_x), upper, out=next_x)
            _reflect(x, next_x)
            next_y = forward @ x
            next_y += y
            next_y -= np.minimum(np.maximum(next_y, row_lower), row_upper)
            _reflect(y, next_y)
            point -= start
            point *= 1 - 1 / step
            point += start
        self.x[columns], self.prices[rows] = next_x * column_scale, next_y * row_scale * weight
        moved_x, moved_y = map(_length, np.split(np.append(next_x, next_y) - start, [len(columns)]))
        if moved_x > 0 and moved_y > 0:
            self._weight = weight * (moved_y / moved_x) ** _ADAPTING


def _reflect(point: Array, through: Array) -> None:
    np.subtract(through, point, out=point)
    point += through


def _excerpt(matrix: Any, columns: Array, rows: Array) -> tuple[Any, Array, Array]:
    """Some columns and rows, transposed and sorted by their number of entries, and their new order.

    Multiplying is twice as fast in that order, since the processor foresees where each line ends.
    """
    matrix = matrix[:, columns][rows]
    by_column, by_row = (
        np.argsort(entries, kind="stable")
        for entries in (np.diff(matrix.indptr), np.bincount(matrix.indices, minlength=len(rows)))
    )
    starts, places, factors = picked(matrix, by_column)
    parts = factors.astype(np.float32), np.argsort(by_row).astype(np.int32)[places], starts.astype(np.int32)
    return csr_array(parts, (len(columns), len(rows))), columns[by_column], rows[by_row]


def _scale(transposed: Any) -> tuple[Array, Array]:
    """Give the matrix a norm of at most 1, under which a step of 1 is safe. Returns the rows' and the
    columns' factors.
    """
    width, height = transposed.shape
    lengths, row = np.diff(transposed.indptr), transposed.indices.astype(int)
    column, size = np.repeat(np.arange(width), lengths), np.abs(transposed.data).astype(float)
    # First to entries near 1. Else the price of hours, with their tiny entries, would hardly move.
    logs = np.log(size)
    rows = -np.bincount(row, logs, height) / np.maximum(np.bincount(row, minlength=height), 1)
    columns = -np.bincount(column, logs + rows[row], width) / np.maximum(lengths, 1)
    rows, columns = np.exp(rows), np.exp(columns)
    size *= rows[row] * columns[column]
    rows /= np.sqrt(np.maximum(np.bincount(row, size, height), 1e-6))
    columns /= np.sqrt(np.maximum(np.bincount(column, size, width), 1e-6))
    transposed.data *= rows[row] * columns[column]
    return rows, columns


def _length(vector: Array) -> float:
    # Not a dot product, whose rounding depends on the number of threads.
    return float(np.sqrt(np.square(vector).sum(dtype=float)))


def _typical(values: Array) -> float:
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    return float(sizes.mean()) if len(sizes) else 1.0
