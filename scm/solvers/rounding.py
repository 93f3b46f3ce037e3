"""Bringing a linear program's solution into whole steps, with a few solves that follow the flow of goods.

A general solver seldom manages this, since rounding one order only moves the fraction to the next. Here the
orders nearest to the customers go first. Their running sums are rounded up, and the program is solved again
with a reward for reaching them, so that what supplies them follows. What cannot be reached is rounded down. A
further pass then makes up for that wherever there is room.
"""

from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm.solvers.highs import Highs
from scm.solvers.lp import End
from scm.solvers.matrix import Vectors, by_column
from scm.solvers.program import Found, Program

_WHOLE = 1e-6
_PASSES, _MOST_SOLVES = 5, 150


class Grid(NamedTuple):
    """By series and day, or by series. A series is one lane's or route's orders."""

    columns: Array  # -1 for none
    step: Array
    reward: Array  # for a unit: more than it costs to order it in vain
    rank: Array  # the lowest is rounded first


def rounded(program: Program, grid: Grid, x: Array, enough: float) -> Found:
    """From a point `x`. A further pass must promise more than `enough`. `nodes` counts the solves."""
    return _Rounding(program, grid, enough).run(x)


class _Rounding:
    def __init__(self, program: Program, grid: Grid, enough: float) -> None:
        self._enough = enough
        self._program, self._grid, self._pivots, self._solves = program, grid, 0, 0
        self._lp, none, matrix = Highs(careful=False), np.zeros(0, int), by_column(program)
        empty = Vectors(np.zeros(len(program.row_lower) + 1, int), none, 0.0 * none)
        self._lp.add_rows(empty, program.row_lower, program.row_upper)
        self._lp.add_columns(
            Vectors(matrix.indptr, matrix.indices, matrix.data), program.gain, program.lower, program.upper
        )

    def run(self, x: Array) -> Found:
        program, best, value = self._program, None, -np.inf
        cells, lower = self._grid.columns[self._grid.columns >= 0], program.lower
        for turn in range(_PASSES):
            if turn:
                self._lp.set_gains(cells, program.gain[cells])
                self._lp.set_bounds(cells, lower[cells], program.upper[cells])
                if (more := self._solve()) is None or (program.gain * more).sum() - value <= self._enough:
                    break
                x = more
            if (whole := self._pass(x, lower)) is None or (program.gain * whole).sum() <= value:
                break
            best, lower, value = whole, whole, float((program.gain * whole).sum())
        return Found(best, np.inf, "infeasible" if best is None else "optimal", self._pivots, self._solves)

    def _pass(self, x: Array | None, lower: Array) -> Array | None:
        program, (columns, step, reward, rank), done = self._program, self._grid, -np.inf
        while x is not None and self._solves < _MOST_SOLVES:
            counts = np.append(x, 0)[columns] / step
            if not (split := np.abs(counts - counts.round()) > _WHOLE).any() and self._solves:
                return x
            if (chosen := split & (rank <= done)[:, None]).any():
                counts = np.floor(counts)
            else:
                done = rank[split.any(axis=1)].min(initial=rank.max(initial=0))
                chosen = (rank <= done)[:, None] & (columns >= 0)
                by = np.ceil(np.cumsum(counts * split, axis=1) - 10 * _WHOLE)
                counts = np.where(split, np.diff(by, prepend=0), counts.round())
                self._lp.set_gains(columns[chosen], program.gain[columns[chosen]] + reward[chosen])
            cells = columns[chosen]
            self._lp.set_bounds(
                cells, lower[cells], (counts * step)[chosen].clip(lower[cells], program.upper[cells])
            )
            x = self._solve()
        return None

    def _solve(self) -> Array | None:
        end = self._lp.solve(-np.inf, primal=False)
        self._pivots, self._solves = self._pivots + max(self._lp.steps(), 0), self._solves + 1
        return self._lp.values() if end is End.OPTIMAL else None
