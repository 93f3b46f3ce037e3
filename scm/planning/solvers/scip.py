"""SCIP through PySCIPOpt: its LP solver kept warm from day to day, and its full MIP solver."""

from itertools import pairwise
from typing import Any

import numpy as np
import pyscipopt

from scm._errors import ScmError
from scm.planning.program import Program, Solution
from scm.planning.solvers.matrix import by_column
from scm.store.bulk import Array


class WarmLP:
    """A program's relaxation. Loading the next one changes only what differs."""

    def __init__(self) -> None:
        self._lp: Any = None
        self._loaded: Program | None = None

    def load(self, program: Program) -> None:
        old = self._loaded
        same_shape = old and (len(old.gain), len(old.row_lower)) == (
            len(program.gain),
            len(program.row_lower),
        )
        if (
            old
            and same_shape
            and np.array_equal(old.row, program.row)
            and np.array_equal(old.column, program.column)
        ):
            self._update(old, program)
        else:
            basis = self._lp.getBase() if same_shape else None
            self._build(program)
            if basis:
                self._lp.setBase(*basis)
        self._loaded = program

    def bound(self, column: int, lower: float, upper: float) -> None:
        self._lp.chgBound(column, lower, min(upper, self._lp.infinity()))

    def solve(self) -> float:
        """The optimum without the constant, or minus infinity if there is no feasible point."""
        try:
            value = self._lp.solve()
        except Exception as error:
            raise ScmError(f"The LP solver failed: {error}") from None
        return -float(value) if self._lp.isOptimal() else -np.inf

    def values(self) -> Array:
        return np.array(self._lp.getPrimal())

    def _finite(self, values: Array) -> list[float]:
        clipped: list[float] = np.clip(values, -self._lp.infinity(), self._lp.infinity()).tolist()
        return clipped

    def _build(self, program: Program) -> None:
        self._lp = lp = pyscipopt.LP(sense="minimize")
        lp.addRows(
            [[] for _ in program.row_lower], self._finite(program.row_lower), self._finite(program.row_upper)
        )
        matrix = by_column(program)
        entries = list(zip(matrix.indices.tolist(), matrix.data.tolist(), strict=True))
        lp.addCols(
            [entries[start:end] for start, end in pairwise(matrix.indptr.tolist())],
            (-program.gain).tolist(),
            program.lower.tolist(),
            self._finite(program.upper),
        )

    def _update(self, old: Program, new: Program) -> None:
        lp = self._lp
        for change, before, after in (
            (lp.chgSide, (old.row_lower, old.row_upper), (new.row_lower, new.row_upper)),
            (lp.chgBound, (old.lower, old.upper), (new.lower, new.upper)),
        ):
            changed = np.flatnonzero((before[0] != after[0]) | (before[1] != after[1]))
            for arguments in zip(
                changed.tolist(), *(self._finite(side[changed]) for side in after), strict=True
            ):
                change(*arguments)
        for column in np.flatnonzero(old.gain != new.gain).tolist():
            lp.chgObj(column, -new.gain[column])
        changed = np.flatnonzero(old.factor != new.factor)
        if len(changed):
            matrix = by_column(new)
            for row, column in zip(new.row[changed].tolist(), new.column[changed].tolist(), strict=True):
                lp.chgCoef(row, column, matrix[row, column])


def solve_mip(program: Program, start: Solution, gap: float, seconds: float) -> Solution:
    """Hand the whole program to SCIP, with a feasible plan to beat."""
    model = pyscipopt.Model()
    try:
        model.hideOutput()
        model.setParams({"limits/gap": gap, "limits/time": min(seconds, 1e9), "misc/catchctrlc": False})
        columns = _declare(model, program)
        first = model.createSol()
        for column, value in zip(columns, start.x.tolist(), strict=True):
            model.setSolVal(first, column, value)
        model.addSol(first)
        model.optimize()
        status = {"optimal": "optimal", "gaplimit": "optimal", "timelimit": "time_limit"}.get(
            model.getStatus()
        )
        if status is None:
            raise ScmError(f"SCIP stopped with status {model.getStatus()}.")
        bound = min(model.getDualbound(), start.bound)
        if not model.getNSols() or model.getObjVal() <= start.value:
            return Solution(start.x, start.value, max(bound, start.value), status)
        best = model.getBestSol()
        value = model.getObjVal()
        return Solution(np.array([best[column] for column in columns]), value, max(bound, value), status)
    finally:
        model.free()


def _declare(model: Any, program: Program) -> list[Any]:
    columns = [
        model.addVar(vtype="I" if whole else "C", lb=lower, ub=None if upper == np.inf else upper, obj=gain)
        for whole, lower, upper, gain in zip(
            program.whole.tolist(),
            program.lower.tolist(),
            program.upper.tolist(),
            program.gain.tolist(),
            strict=True,
        )
    ]
    model.setMaximize()
    model.addObjoffset(program.constant)
    matrix = by_column(program).tocsr()
    terms = [pyscipopt.scip.Term(column) for column in columns]
    entries = list(zip([terms[column] for column in matrix.indices], matrix.data.tolist(), strict=True))
    for (start, end), lower, upper in zip(
        pairwise(matrix.indptr), program.row_lower, program.row_upper, strict=True
    ):
        if start < end and (np.isfinite(lower) or np.isfinite(upper)):
            sides = (side if np.isfinite(side) else None for side in (lower, upper))
            model.addCons(pyscipopt.ExprCons(pyscipopt.Expr(dict(entries[start:end])), *sides))
    return columns
