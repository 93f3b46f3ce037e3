"""Restating a program in units that suit the solvers, whose tolerances are absolute.

Counted in grams and cents, a gain per unit can be smaller than the tolerance, and a solver then calls a poor
plan optimal. So a column that has a `size` is counted in a fixed share of it, and the others take their units
from the rows that they share. Every unit is a power of two, so restating rounds nothing.
"""

from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm.solvers.program import Program, Solution

# These constants are exponents of two. The first is a column's size in its new units.
_SIZE = 7
# A unit that would change by no more than this stays: SCIP finds better cuts on the user's own round numbers.
_KEPT_SIZE, _KEPT_MONEY, _KEPT_OTHER = 6, 6, 10
# Tomorrow's program keeps the units, and so the solver's factors, unless something moves by more than this.
_DRIFT = 4
# A gain below this share of the largest is what rounding left of a difference.
_NO_GAIN = 1e-13
# Less than this, in the new units, is the solver's rounding.
_DUST = 1e-7


class Units:
    def __init__(self, program: Program) -> None:
        self._first = program
        self._column, self._row = _units(program)
        self._factor = program.factor * self._column[program.column] / self._row[program.row]
        self.money = self._money_for(program)

    def suit(self, program: Program) -> bool:
        if not program.has_matrix_of(self._first):
            return False
        now, then = (
            np.append(program.size, self._money_for(program)),
            np.append(self._first.size, self.money),
        )
        return bool(((now <= then * 2**_DRIFT) & (then <= now * 2**_DRIFT)).all())

    def program(self, given: Program) -> Program:
        return replace(
            given,
            gain=given.gain * self._column / self.money,
            constant=given.constant / self.money,
            lower=given.lower / self._column,
            upper=given.upper / self._column,
            row_lower=given.row_lower / self._row,
            row_upper=given.row_upper / self._row,
            row=self._first.row,
            column=self._first.column,
            factor=self._factor,
        )

    def point(self, x: Array) -> Array:
        return np.asarray(x / self._column)

    def columns(self, x: Array) -> Array:
        return np.asarray(np.where(np.abs(x) > _DUST, x, 0.0) * self._column)

    def restored(self, found: Solution) -> Solution:
        return Solution(
            self.columns(found.x), found.value * self.money, found.bound * self.money, found.status
        )

    def _money_for(self, program: Program) -> float:
        """The unit that puts the middle of the range of gains at 1."""
        gains = np.abs(program.gain) * self._column
        if not (largest := gains.max(initial=0)):
            return 1.0
        smallest = gains.min(where=gains > _NO_GAIN * largest, initial=largest)
        return float(2 ** _exponent(np.log2(smallest * largest) / 2, _KEPT_MONEY))


def _units(program: Program) -> tuple[Array, Array]:
    """By column and by row. Whole columns keep their units, and so does whatever no size leads to."""
    row, column, factor = program.row, program.column, np.log2(np.abs(program.factor))
    columns, rows = np.full(len(program.gain), np.nan), np.full(len(program.row_lower), np.nan)
    sized = program.size > 0
    columns[sized] = _exponent(np.log2(program.size[sized]) - _SIZE, _KEPT_SIZE)
    # A switch says little about its row's size, since its factor is only an upper limit.
    whole = program.whole[column]
    left = ~whole
    while _fill(rows, row[left], (columns[column] + factor)[left]) and _fill(
        columns, column[left], (rows[row] - factor)[left]
    ):
        left &= np.isnan(rows)[row]
    columns[program.whole] = 0
    return 2 ** np.nan_to_num(columns), 2 ** np.nan_to_num(rows)


def _fill(exponents: Array, place: Array, suggested: Array) -> bool:
    """Give each unknown exponent the mean of what is suggested for it. Returns whether any was found."""
    use = ~np.isnan(suggested) & np.isnan(exponents)[place]
    count = np.bincount(place[use], minlength=len(exponents))
    found = count > 0
    means = np.bincount(place[use], suggested[use], len(exponents))[found] / count[found]
    exponents[found] = _exponent(means, _KEPT_OTHER)
    return bool(found.any())


def _exponent(ideal: Array, kept: int) -> Array:
    return np.where(np.abs(ideal) > kept, np.round(ideal), 0)
