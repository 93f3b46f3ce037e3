"""A rough optimum of a relaxation, in time proportional to its size.

This is the primal-dual hybrid gradient method, with reflected Halpern steps and restarts. Its point breaks
rows by a little, so it guides the simplex method and is never a plan.
"""

import time
from typing import Any

import numpy as np
from scipy.sparse import diags_array

from scm.planning.program import Program
from scm.store.bulk import Array

_STEPS_BETWEEN_CHECKS = 50


class Estimate:
    """Works on a scaled copy in single precision, since memory traffic is what a step costs."""

    def __init__(self, program: Program, matrix: Any) -> None:
        # Under this scaling the matrix has norm at most 1, so a step of 1 is safe.
        size = abs(matrix)
        self._row_scale, self._column_scale = rows, columns = [
            1 / np.sqrt(np.where(sums > 0, sums, 1)) for sums in (size.sum(axis=1), size.sum(axis=0))
        ]
        scaled = (diags_array(rows) @ matrix @ diags_array(columns)).astype(np.float32)
        self._forward, self._backward = scaled.tocsr(), scaled.T.tocsr()
        self._gain, self._lower, self._upper, self._row_lower, self._row_upper = (
            part.astype(np.float32)
            for part in (
                program.gain * columns,
                program.lower / columns,
                program.upper / columns,
                program.row_lower * rows,
                program.row_upper * rows,
            )
        )
        self._x, self._y = self._lower, np.zeros_like(self._row_lower)
        # The size of prices beside that of quantities. Rare columns are left out for their huge penalties.
        self._weight = _typical(self._gain[~program.rare_column]) / _typical(
            self._row_upper[~program.rare_row]
        )
        self._steps = 0

    @property
    def x(self) -> Array:
        x: Array = self._x * self._column_scale
        return x

    @property
    def prices(self) -> Array:
        prices: Array = self._y * self._row_scale
        return prices

    def improve(self, steps: int, deadline: float) -> None:
        last = self._steps + steps
        while True:
            x, y = self._x, self._y
            self._run_from(x, y, last, deadline)
            moved_x, moved_y = _length(self._x - x), _length(self._y - y)
            if moved_x > 0 and moved_y > 0:
                self._weight = float(np.sqrt(self._weight * moved_y / moved_x))
            if self._steps >= last or time.monotonic() > deadline:
                return

    def _run_from(self, start_x: Array, start_y: Array, last: int, deadline: float) -> None:
        """Step until a restart is due: when the steps have shrunk well, stalled or gone on long."""
        x, y, weight = start_x, start_y, self._weight
        first = before = np.inf
        for step in range(1, last - self._steps + 1):
            self._steps += 1
            self._x = np.clip(x + (self._gain - self._backward @ y) / weight, self._lower, self._upper)
            far_x = 2 * self._x - x
            pushed = y / weight + self._forward @ far_x
            self._y = weight * (pushed - np.clip(pushed, self._row_lower, self._row_upper))
            if step == 1 or not step % _STEPS_BETWEEN_CHECKS:
                moved = np.hypot(weight * _length(self._x - x), _length(self._y - y))
                if step == 1:
                    first = moved
                elif moved < 0.2 * first or before < moved < 0.8 * first or step > 0.36 * self._steps:
                    return
                if step > 1 and time.monotonic() > deadline:
                    return
                before = moved
            back = 1 / (step + 1)
            x, y = far_x + back * (start_x - far_x), (1 - back) * (2 * self._y - y) + back * start_y


def _length(vector: Array) -> float:
    # Not a dot product, whose rounding depends on the number of threads.
    return float(np.sqrt(np.square(vector).sum(dtype=float)))


def _typical(values: Array) -> float:
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    return float(sizes.mean()) if len(sizes) else 1.0
