"""HiGHS through highspy. It minimises, so gains and prices change sign here."""

from typing import Any

import highspy
import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.solvers.lp import End
from scm.solvers.matrix import Vectors, by_column
from scm.solvers.program import Found, Program, Stop

_STATUS = highspy.HighsModelStatus
_ENDS = {
    _STATUS.kOptimal: End.OPTIMAL,
    _STATUS.kModelEmpty: End.OPTIMAL,
    _STATUS.kObjectiveBound: End.CUT_OFF,
    _STATUS.kInfeasible: End.INFEASIBLE,
}
_STOPS = {
    _STATUS.kOptimal: "optimal",
    _STATUS.kTimeLimit: "time_limit",
    _STATUS.kSolutionLimit: "node_limit",
    _STATUS.kInfeasible: "infeasible",
}
_DUAL, _PRIMAL = 1, 4
_DEVEX, _STEEPEST_EDGE = 1, 2


class Highs:
    def __init__(self, careful: bool) -> None:
        self._lp = _quiet(
            presolve="off",
            solver="simplex",
            simplex_dual_edge_weight_strategy=_STEEPEST_EDGE if careful else _DEVEX,
            simplex_scale_strategy=2 if careful else 0,
        )

    def add_rows(self, by_row: Vectors, lower: Array, upper: Array) -> None:
        self._lp.addRows(len(lower), lower, upper, *_vectors(by_row))

    def add_columns(self, by_column: Vectors, gain: Array, lower: Array, upper: Array) -> None:
        self._lp.addCols(len(gain), -gain, lower, upper, *_vectors(by_column))

    def set_sides(self, rows: Array, lower: Array, upper: Array) -> None:
        self._lp.changeRowsBounds(len(rows), rows, lower, upper)

    def set_bounds(self, columns: Array, lower: Array, upper: Array) -> None:
        self._lp.changeColsBounds(len(columns), columns, lower, upper)

    def set_gains(self, columns: Array, gain: Array) -> None:
        self._lp.changeColsCost(len(columns), columns, -gain)

    def basis(self) -> tuple[Array, Array]:
        basis = self._lp.getBasis()
        columns, rows = ([code.value for code in part] for part in (basis.col_status, basis.row_status))
        return np.array(columns, int), np.array(rows, int)

    def set_basis(self, columns: Array, rows: Array) -> None:
        basis = highspy.HighsBasis()
        codes = np.array([highspy.HighsBasisStatus(code) for code in range(5)], object)
        basis.col_status, basis.row_status = codes[columns].tolist(), codes[rows].tolist()
        self._lp.setBasis(basis)

    def solve(self, to_beat: float, *, primal: bool) -> End:
        lp = self._lp
        lp.setOptionValue("objective_bound", -float(to_beat))
        lp.setOptionValue("simplex_strategy", _PRIMAL if primal else _DUAL)
        lp.run()
        self._solution = lp.getSolution()
        return _ENDS.get(lp.getModelStatus(), End.FAILED)

    def steps(self) -> int:
        return int(self._lp.getInfoValue("simplex_iteration_count")[1])

    def value(self) -> float:
        return -float(self._lp.getObjectiveValue())

    def values(self) -> Array:
        return np.fromiter(self._solution.col_value, float)

    def prices(self) -> Array:
        return -np.fromiter(self._solution.row_dual, float)

    def ray(self) -> Array:
        return -np.array(self._lp.getDualRay()[2])


def solve_mip(program: Program, start: Array | None, stop: Stop) -> Found:
    """`start` is a feasible point."""
    mip = _quiet(
        mip_rel_gap=float(stop.share),
        mip_abs_gap=float(stop.amount or 1e-6),
        time_limit=float(stop.seconds),
        mip_max_nodes=stop.nodes or highspy.kHighsIInf,
        mip_allow_restart=not stop.quick,
    )
    count = len(program.gain)
    _declare(mip, program)
    mip.changeColsIntegrality(count, np.arange(count), program.whole.astype(np.uint8))
    mip.changeObjectiveOffset(-program.constant)
    if start is not None:
        mip.setSolution(count, np.arange(count), start)
    mip.run()
    status, found, info = mip.getModelStatus(), mip.getSolution(), mip.getInfo()
    if status not in _STOPS:
        raise ScmError(f"HiGHS stopped with status {mip.modelStatusToString(status)}.")
    x = np.array(found.col_value) if found.value_valid else start
    return Found(x, -info.mip_dual_bound, _STOPS[status], info.simplex_iteration_count, info.mip_node_count)


def solve_lp(program: Program) -> Found:
    """With no whole columns. Where the gain has no limit, the status is unbounded."""
    lp = _quiet()
    _declare(lp, program)
    lp.run()
    status, pivots = lp.getModelStatus(), max(lp.getInfo().simplex_iteration_count, 0)
    if status in (_STATUS.kUnbounded, _STATUS.kUnboundedOrInfeasible):
        return Found(None, np.inf, "unbounded", pivots, 0)
    if status == _STATUS.kInfeasible:
        return Found(None, -np.inf, "infeasible", pivots, 0)
    if _ENDS.get(status) is not End.OPTIMAL:
        raise ScmError(f"The solver failed on a linear program: {lp.modelStatusToString(status)}.")
    x = np.array(lp.getSolution().col_value, float)
    return Found(x, program.constant + float((program.gain * x).sum()), "optimal", pivots, 0)


def _declare(highs: Any, program: Program) -> None:
    matrix = by_column(program)
    vectors = _vectors(Vectors(matrix.indptr, matrix.indices, matrix.data))
    highs.addRows(len(program.row_lower), program.row_lower, program.row_upper, 0, [], [], [])
    highs.addCols(len(program.gain), -program.gain, program.lower, program.upper, *vectors)


def _quiet(**options: object) -> Any:
    highs = highspy.Highs()
    # HiGHS refuses another number of threads than the calling program has already given it.
    threads = highs.getThreadSchedulerNumThreads() or 1
    for name, value in {"output_flag": False, "threads": threads, **options}.items():
        highs.setOptionValue(name, value)
    return highs


def _vectors(vectors: Vectors) -> tuple[int, Array, Array, Array]:
    return len(vectors.places), vectors.starts[:-1], vectors.places, vectors.factors
