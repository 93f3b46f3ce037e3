"""SCIP's simplex solver, SoPlex, through PySCIPOpt. It minimises, so gains and prices change sign here."""

from itertools import pairwise

import numpy as np
import pyscipopt
from pyscipopt import SCIP_LPPARAM as PARAMETER

from scm._arrays import Array
from scm.solvers.lp import End
from scm.solvers.matrix import Vectors

_DEVEX, _STEEPEST_EDGE = 6, 4


class SoPlex:
    def __init__(self, careful: bool) -> None:
        self._lp = pyscipopt.LP(sense="minimize")
        self._infinity = self._lp.infinity()
        for parameter, value in (
            (PARAMETER.PRICING, _STEEPEST_EDGE if careful else _DEVEX),
            (PARAMETER.PRESOLVING, 0),
            (PARAMETER.TIMING, 0),
            (PARAMETER.SCALING, 2 if careful else 0),
            (PARAMETER.REFACTOR, 50),
        ):
            self._lp.setIntParam(parameter, value)

    def add_rows(self, by_row: Vectors, lower: Array, upper: Array) -> None:
        self._lp.addRows(_vectors(by_row), self._finite(lower), self._finite(upper))

    def add_columns(self, by_column: Vectors, gain: Array, lower: Array, upper: Array) -> None:
        self._lp.addCols(_vectors(by_column), (-gain).tolist(), self._finite(lower), self._finite(upper))

    def set_sides(self, rows: Array, lower: Array, upper: Array) -> None:
        for change in zip(rows.tolist(), self._finite(lower), self._finite(upper), strict=True):
            self._lp.chgSide(*change)

    def set_bounds(self, columns: Array, lower: Array, upper: Array) -> None:
        for change in zip(columns.tolist(), self._finite(lower), self._finite(upper), strict=True):
            self._lp.chgBound(*change)

    def set_gains(self, columns: Array, gain: Array) -> None:
        for change in zip(columns.tolist(), (-gain).tolist(), strict=True):
            self._lp.chgObj(*change)

    def basis(self) -> tuple[Array, Array]:
        columns, rows = self._lp.getBase()
        return np.array(columns, int), np.array(rows, int)

    def set_basis(self, columns: Array, rows: Array) -> None:
        self._lp.setBase(columns.tolist(), rows.tolist())

    def solve(self, to_beat: float, *, primal: bool) -> End:
        lp = self._lp
        lp.setRealParam(PARAMETER.OBJLIM, min(-to_beat, self._infinity))
        try:
            value = -lp.solve(dual=not primal)
        except Exception:  # PySCIPOpt raises nothing narrower
            return End.FAILED
        if lp.isOptimal():
            return End.OPTIMAL
        if lp.getDualRay() is not None:
            return End.INFEASIBLE
        return End.CUT_OFF if value <= to_beat and lp.isDualFeasible() else End.FAILED

    def steps(self) -> int:
        return int(self._lp.getNIterations())

    def value(self) -> float:
        return -float(self._lp.getObjVal())

    def values(self) -> Array:
        return np.fromiter(self._lp.getPrimal(), float)

    def prices(self) -> Array:
        return -np.fromiter(self._lp.getDual(), float)

    def ray(self) -> Array:
        return -np.array(self._lp.getDualRay())

    def _finite(self, values: Array) -> list[float]:
        clipped: list[float] = np.clip(values, -self._infinity, self._infinity).tolist()
        return clipped


def _vectors(vectors: Vectors) -> list[list[tuple[int, float]]]:
    entries = list(zip(vectors.places.tolist(), vectors.factors.tolist(), strict=True))
    return [entries[start:end] for start, end in pairwise(vectors.starts.tolist())]
