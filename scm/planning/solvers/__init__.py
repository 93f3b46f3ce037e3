"""The narrow interface to the solvers: a Program goes in, and a Solution comes out."""

import time

import numpy as np

from scm._errors import ScmError
from scm.planning.program import Program, Solution
from scm.planning.solvers.branching import Search
from scm.planning.solvers.matrix import by_column
from scm.planning.solvers.scip import WarmLP, solve_mip

SOLVERS = ("scip",)
# With more whole columns than this, SCIP's cuts and presolving beat plain branching.
_FEW_INTEGERS = 80
_NODES = 400


class Solver:
    """Solves one run's programs, each from the basis of the one before."""

    def __init__(self, name: str, gap: float, time_limit: float | None, exact: bool) -> None:
        self._lp = WarmLP()
        self._gap = gap
        self._time_limit = np.inf if time_limit is None else time_limit
        self._exact = exact

    def solve(self, program: Program) -> Solution:
        deadline = time.monotonic() + self._time_limit
        self._lp.load(program)
        search = Search(self._lp, program, self._gap, deadline)
        by_branching = not self._exact and program.whole.sum() <= _FEW_INTEGERS
        found = search.run(_NODES if by_branching else 0)
        if found.status != "node_limit":
            return found
        return solve_mip(program, found, self._gap, max(deadline - time.monotonic(), 0))


def solve_linear(program: Program) -> Solution | None:
    """Solve once, from cold, with no whole columns. None means that there is no finite optimum."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    result = milp(
        -program.gain,
        bounds=Bounds(program.lower, program.upper),
        constraints=LinearConstraint(by_column(program), program.row_lower, program.row_upper),
    )
    if result.status == 3 or "unbounded" in result.message.lower():
        return None
    if not result.success:
        raise ScmError(f"The solver failed on a linear program: {result.message}")
    value = program.constant - result.fun
    return Solution(result.x, value, value, "optimal")
