"""A program's linear relaxation, solved on a working set of its columns and rows and kept from day to day.

A rare row joins the set when it is broken, and a rare column when the row prices say that it pays. A solve
ends only when neither is left, so its optimum is that of the whole relaxation.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.solvers.highs import Highs
from scm.solvers.lp import AT_LOWER, BASIC, LP, End
from scm.solvers.matrix import by_column, picked, renumbered
from scm.solvers.program import Program

TOLERANCE = 1e-6
# Every so many programs, what has stood idle since the last time leaves the set.
_CLEAR_OUT = 15
# Beyond this many rows, rare ones aside, the simplex method may need minutes for a whole program.
_MANY_ROWS = 4000
# SoPlex is quicker on a warm program that takes fewer pivots than this, and HiGHS on any other.
_MANY_STEPS = 600
_NONE = np.arange(0)


def is_large(program: Program) -> bool:
    return bool((~program.rare_row).sum() > _MANY_ROWS)


class Point(NamedTuple):
    value: float
    x: Array
    prices: Array
    reduced_gain: Array


class Relaxation:
    _program: Program
    _lp: LP

    def __init__(self, new_lp: Callable[[bool], LP]) -> None:
        """It starts on `new_lp`, and moves to HiGHS for good once a program is large or hard."""
        self.new_lp = new_lp
        # The pivots that the present program has taken, and the solves of all programs.
        self.steps = self.solves = 0
        self._loads = 0

    def load(self, program: Program) -> None:
        """Take the next program, keeping as much of the working set and the basis as still fits."""
        old = self._program if self._loads else None
        if is_large(program) or (self._loads > 1 and self.steps > _MANY_STEPS):
            self.new_lp = Highs
        self._program = program
        self._loads += 1
        self.steps = 0
        same = old and program.has_matrix_of(old)
        if not same:
            self._by_column = by_column(program)
            self._by_row = self._by_column.tocsr()
            self._transposed = self._by_column.T
            self._is_slack = np.diff(self._by_column.indptr) == 1
        if not old:
            self._lower, self._upper = program.lower, program.upper
            self._column_used, self._row_used = ~program.rare_column, ~program.rare_row
            self._build(self._column_used, self._row_used)
        elif (
            same
            and self._loads % _CLEAR_OUT
            and self._built_by is self.new_lp
            and np.array_equal(_void(old), _void(program))
        ):
            self._update(old)
        else:
            self._rebuild(old)

    def expect(self, columns: Array, rows: Array) -> None:
        """Take these into the set now, which saves the rounds of finding them."""
        rows = rows & (self._row_place < 0) & ~_void(self._program)
        self._add(np.flatnonzero(columns & (self._column_place < 0)), np.flatnonzero(rows))

    def restrict(self, lower: Array, upper: Array) -> None:
        """Give the columns other bounds."""
        changed = np.flatnonzero(((self._lower != lower) | (self._upper != upper))[self._columns])
        self._lp.set_bounds(changed, lower[self._columns[changed]], upper[self._columns[changed]])
        self._lower, self._upper = lower, upper

    def solve(self, to_beat: float = -np.inf) -> Point | None:
        """The optimum, or None if no feasible point is worth more than `to_beat`."""
        program, primal = self._program, False
        while True:
            end = self._solve_set(to_beat - program.constant, primal)
            x = np.zeros(len(program.gain))
            if better := end is End.OPTIMAL and (value := self._lp.value() + program.constant) > to_beat:
                x[self._columns] = self._lp.values()
                # Rows go first: prices mean little while some are missing.
                if len(broken := self._broken(x)):
                    self._add(_NONE, broken)
                    primal = False
                    continue
            prices = np.zeros(len(program.row_lower))
            if end is End.INFEASIBLE:
                ray = self._lp.ray()
                prices[self._rows] = ray / np.abs(ray).max()
                reduced = -(self._transposed @ prices) / np.sqrt(TOLERANCE)
            else:
                prices[self._rows] = self._lp.prices()
                reduced = program.gain - self._transposed @ prices
            if not len(paying := self._paying(reduced)):
                if not better:
                    return None
                self._column_used |= x > 0
                self._row_used |= prices != 0
                return Point(value, x, prices, reduced)
            self._add(paying, _NONE)
            primal = end is End.OPTIMAL

    def _solve_set(self, to_beat: float, primal: bool) -> End:
        end = self._lp.solve(to_beat, primal=primal)
        self.steps, self.solves = self.steps + self._lp.steps(), self.solves + 1
        if end is End.FAILED:
            self._build(self._column_place >= 0, np.ones(len(self._row_place), bool), careful=True)
            end = self._lp.solve(-np.inf, primal=False)
        if end is End.FAILED:
            raise ScmError(
                "The solver failed twice on a linear program. Look for numbers of very different size in "
                "the input, or try another --solver."
            )
        return end

    def _paying(self, reduced: Array) -> Array:
        paying = np.flatnonzero(reduced > TOLERANCE)
        paying = paying[(self._column_place[paying] < 0) & (self._upper[paying] > 0)]
        # Early prices are rough, and most of what they favour is never used.
        best = np.argsort(-reduced[paying], kind="stable")[: max(len(self._rows) // 4, 100)]
        return np.sort(paying[best])

    def _broken(self, x: Array) -> Array:
        activity = self._by_row @ x
        excess = np.maximum(self._program.row_lower - activity, activity - self._program.row_upper)
        excess[self._rows] = 0
        return np.flatnonzero(excess > TOLERANCE / 10)

    def _build(self, columns: Array, rows: Array, careful: bool = False) -> None:
        self._lp, self._built_by = self.new_lp(careful), self.new_lp
        self._columns = self._rows = _NONE
        self._column_place, self._row_place = np.full(len(columns), -1), np.full(len(rows), -1)
        self._add(np.flatnonzero(columns), np.flatnonzero(rows & ~_void(self._program)))

    def _add(self, columns: Array, rows: Array) -> None:
        """A row brings along the columns that only it has, without which it might be impossible to meet."""
        program = self._program
        if len(rows):
            entries = picked(self._by_row, rows)
            sides = program.row_lower[rows], program.row_upper[rows]
            self._lp.add_rows(renumbered(entries, self._column_place), *sides)
            self._row_place[rows] = len(self._rows) + np.arange(len(rows))
            self._rows = np.concatenate([self._rows, rows])
            slacks = entries.places[self._is_slack[entries.places]]
            columns = np.union1d(columns, slacks[self._column_place[slacks] < 0])
        if len(columns):
            entries = renumbered(picked(self._by_column, columns), self._row_place)
            self._lp.add_columns(entries, program.gain[columns], self._lower[columns], self._upper[columns])
            self._column_place[columns] = len(self._columns) + np.arange(len(columns))
            self._columns = np.concatenate([self._columns, columns])

    def _update(self, old: Program) -> None:
        new, columns, rows = self._program, self._columns, self._rows
        changed = np.flatnonzero(((old.row_lower != new.row_lower) | (old.row_upper != new.row_upper))[rows])
        self._lp.set_sides(changed, new.row_lower[rows[changed]], new.row_upper[rows[changed]])
        changed = np.flatnonzero((old.gain != new.gain)[columns])
        self._lp.set_gains(changed, new.gain[columns[changed]])
        self.restrict(new.lower, new.upper)

    def _rebuild(self, old: Program) -> None:
        new = self._program
        columns, rows = np.full(len(old.gain), AT_LOWER), np.full(len(old.row_lower), BASIC)
        columns[self._columns], rows[self._rows] = self._lp.basis()
        # The place -1, of what is new today, lands on the appended entry.
        column_was = _places(old.column_blocks, new.column_blocks)
        row_was = _places(old.row_blocks, new.row_blocks)
        columns, rows = np.append(columns, AT_LOWER)[column_was], np.append(rows, BASIC)[row_was]
        self._column_used = np.append(self._column_used, False)[column_was] | ~new.rare_column
        self._row_used = np.append(self._row_used, False)[row_was] | ~new.rare_row
        self._lower, self._upper = new.lower, new.upper
        self._build(self._column_used | (columns != AT_LOWER), self._row_used | (rows != BASIC))
        columns, rows = columns[self._columns], rows[self._rows]
        if (columns == BASIC).sum() == (rows != BASIC).sum():
            self._lp.set_basis(columns, rows)
        if not self._loads % _CLEAR_OUT:
            self._column_used, self._row_used = ~new.rare_column, ~new.rare_row


def _void(program: Program) -> Array:
    """Rows with no side today. They stay out: once one has been binding, SoPlex goes on holding it tight."""
    void: Array = np.isinf(program.row_lower) & np.isinf(program.row_upper)
    return void


def _places(old_blocks: list[int], new_blocks: list[int]) -> Array:
    """Where each new column or row stood in the old program; -1 in a block that has changed its size."""
    places = np.full(sum(new_blocks), -1)
    before = after = 0
    for old, new in zip(old_blocks, new_blocks, strict=False):
        if old == new:
            places[after : after + new] = np.arange(before, before + old)
        before, after = before + old, after + new
    return places
