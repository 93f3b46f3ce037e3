"""SCIP's full mixed-integer solver, through PySCIPOpt."""

from itertools import pairwise
from typing import Any

import numpy as np
import pyscipopt

from scm._arrays import Array
from scm._errors import ScmError
from scm.solvers.matrix import by_column
from scm.solvers.program import Found, Program, Stop

_STOPS = {
    "optimal": "optimal",
    "gaplimit": "optimal",
    "infeasible": "infeasible",
    "timelimit": "time_limit",
    "totalnodelimit": "node_limit",
}
# For a short search: restarts, late rounds of cuts, strong branching and most heuristics
# would take most of its time.
_QUICK = {
    "presolving/maxrestarts": 0,
    "separating/maxroundsroot": 5,
    "separating/maxrounds": 0,
    "branching/pscost/priority": 100_000,
    "misc/usesymmetry": 0,
    "conflict/enable": False,
    "lp/pricing": "d",
    "lp/presolving": False,
    "heuristics/simplerounding/freq": 1,
    "heuristics/guideddiving/freq": 0,
    "heuristics/guideddiving/freqofs": 0,
}


def solve_mip(program: Program, start: Array | None, stop: Stop) -> Found:
    """`start` is a feasible point."""
    model = pyscipopt.Model()
    try:
        model.hideOutput()
        model.setParams(
            {
                "limits/gap": stop.share,
                "limits/absgap": stop.amount,
                "limits/time": min(stop.seconds, 1e9),
                "limits/totalnodes": stop.nodes or -1,
                "misc/catchctrlc": False,
            }
        )
        if stop.quick:
            model.setPresolve(pyscipopt.SCIP_PARAMSETTING.FAST)
            model.setHeuristics(pyscipopt.SCIP_PARAMSETTING.OFF)
            model.setParams(_QUICK)
        columns = _declare(model, program)
        if start is not None:
            first = model.createSol()
            for column, value in zip(columns, start.tolist(), strict=True):
                model.setSolVal(first, column, value)
            model.addSol(first)
        try:
            # Other threads must go on meanwhile: a Dask worker that falls silent is taken for dead.
            model.optimizeNogil()
        except Exception as error:  # PySCIPOpt raises nothing narrower
            raise ScmError(f"SCIP failed: {error}") from None
        if model.getStatus() not in _STOPS:
            raise ScmError(f"SCIP stopped with status {model.getStatus()}.")
        best = model.getBestSol() if model.getNSols() else None
        x = start if best is None else np.array([best[column] for column in columns])
        status = _STOPS[model.getStatus()]
        return Found(x, model.getDualbound(), status, model.getNLPIterations(), model.getNTotalNodes())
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
