"""A rough optimum of a relaxation, in time proportional to its size.

This is the primal-dual hybrid gradient method, with reflected Halpern steps and restarts. Its point breaks
rows by a little, so it guides the simplex method and is never a plan.
"""

import time
from typing import Any

import numpy as np
from scipy.sparse import csc_array

from scm._arrays import Array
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
        matrix = self._matrix[:, columns][rows]
        row_scale, column_scale = _scales(matrix)
        of_entry = row_scale[matrix.indices] * np.repeat(column_scale, np.diff(matrix.indptr))
        places = matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)
        forward = csc_array(((matrix.data * of_entry).astype(np.float32), *places), matrix.shape).tocsr()
        # Money is counted in units of the weight, which the steps then need not mention.
        gain = (program.gain[columns] * column_scale / weight).astype(np.float32)
        start_y = (self.prices[rows] / row_scale / weight).astype(np.float32)
        start_x, lower, upper = (
            (part[columns] / column_scale).astype(np.float32)
            for part in (self.x, program.lower, program.upper)
        )
        held = (self._matrix @ np.where(self._columns, 0, self.x))[rows]
        row_lower, row_upper = (
            ((side[rows] - held) * row_scale).astype(np.float32)
            for side in (program.row_lower, program.row_upper)
        )
        x, y, backward = start_x.copy(), start_y.copy(), (-forward.T).tocsr()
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
            for far, start in ((x, start_x), (y, start_y)):
                far -= start
                far *= 1 - 1 / step
                far += start
        self.x[columns], self.prices[rows] = next_x * column_scale, next_y * row_scale * weight
        moved_x, moved_y = _length(next_x - start_x), _length(next_y - start_y)
        if moved_x > 0 and moved_y > 0:
            self._weight = weight * (moved_y / moved_x) ** _ADAPTING


def _reflect(point: Array, through: Array) -> None:
    np.subtract(through, point, out=point)
    point += through


def _scales(matrix: Any) -> tuple[Array, Array]:
    """Factors by row and by column, under which the matrix has norm at most 1 and a step of 1 is safe."""
    size = abs(matrix)
    logs, present = size.copy(), size.sign()
    logs.data = np.log(logs.data)
    # First to entries near 1. Else the price of hours, with their tiny entries, would hardly move.
    rows = -logs.sum(axis=1) / np.maximum(present.sum(axis=1), 1)
    columns = -(logs.sum(axis=0) + rows @ present) / np.maximum(present.sum(axis=0), 1)
    rows, columns = np.exp(rows), np.exp(columns)
    by_row, by_column = rows * (size @ columns), columns * (rows @ size)
    return rows / np.sqrt(np.maximum(by_row, 1e-6)), columns / np.sqrt(np.maximum(by_column, 1e-6))


def _length(vector: Array) -> float:
    # Not a dot product, whose rounding depends on the number of threads.
    return float(np.sqrt(np.square(vector).sum(dtype=float)))


def _typical(values: Array) -> float:
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    return float(sizes.mean()) if len(sizes) else 1.0
