"""The narrow interface to the solvers: a Program goes in, and a Solution comes out."""

import time
from collections.abc import Callable
from importlib.util import find_spec

import numpy as np

from scm._errors import InputError, ScmError
from scm.solvers import scip
from scm.solvers.branching import Losses, Search
from scm.solvers.estimate import Estimate
from scm.solvers.lp import LP
from scm.solvers.matrix import by_column
from scm.solvers.parts import Parts
from scm.solvers.program import Program, Solution
from scm.solvers.relaxation import Relaxation
from scm.solvers.soplex import SoPlex

SOLVERS = ("scip", "highs")
# A node's time grows with the columns, so a larger model gets fewer nodes, between these two counts.
_NODES = (50, 300)
_NODES_TIMES_COLUMNS = 1_000_000
# Beyond this many rows, rare ones aside, the simplex method may need minutes for a whole program.
MANY_ROWS = 4000
# Up to this many columns, a full mixed-integer solver is quick enough to finish what the search leaves open.
_SMALL = 1500
# That ends a hard case within seconds.
_FINISHING_NODES = 5000


def require(name: str) -> None:
    """Refuse a solver that is unknown or not installed."""
    if name not in SOLVERS:
        raise InputError(f"There is no solver {name!r}. Use {' or '.join(SOLVERS)}.")
    if name == "highs" and not find_spec("highspy"):
        raise InputError("The solver highs needs highspy. Run `pip install highspy`, or leave out --solver.")


class Solver:
    """Solves one run's programs, each from the basis of the one before."""

    def __init__(self, name: str, gap: float, time_limit: float | None, exact: bool) -> None:
        require(name)
        if name == "highs":
            from scm.solvers import highs

            self._new_lp: Callable[[bool], LP] = highs.Highs
            self._solve_mip = highs.solve_mip
        else:
            self._new_lp, self._solve_mip = SoPlex, scip.solve_mip
        self._relaxation = Relaxation(self._new_lp)
        self._losses = Losses()
        self._gap = gap
        self._time_limit = time_limit
        self._exact = exact
        self._estimate: Estimate | None = None
        self.in_parts = False

    def solve(self, program: Program) -> Solution:
        deadline = time.monotonic() + (np.inf if self._time_limit is None else self._time_limit)
        if not self._exact and (~program.rare_row).sum() > MANY_ROWS:
            parts = Parts(program, self._new_lp)
            self.in_parts = parts.worth_solving()
            if self.in_parts:
                found = parts.solve(self._gap, deadline, self._estimate)
                self._estimate = parts.estimate
                return found
        self._relaxation.load(program)
        search = Search(self._relaxation, program, self._losses, self._gap)
        allowed = int(np.clip(_NODES_TIMES_COLUMNS / len(program.gain), *_NODES))
        found = search.run(0 if self._exact else allowed, deadline)
        to_the_end = self._exact or self._time_limit is not None
        if found.status != "node_limit" or not (to_the_end or len(program.gain) <= _SMALL):
            return found
        seconds = max(deadline - time.monotonic(), 0)
        nodes = None if to_the_end else _FINISHING_NODES
        x, bound, status = self._solve_mip(program, found.x, self._gap, seconds, nodes)
        return search.adopt(x, min(bound, found.bound), status)

    def improve(self, program: Program, start: Solution | None, gap: float, nodes: int | None) -> Solution:
        """The full mixed-integer solver alone. Here `gap` is an amount, and not a share."""
        share = gap / max(abs(start.value), gap, 1e-9) if start else self._gap
        seconds = np.inf if nodes or self._time_limit is None else self._time_limit
        x, bound, status = self._solve_mip(
            program, start.x if start else None, share, seconds, nodes, quick=bool(nodes)
        )
        return Solution(x, program.constant + float(program.gain @ x), bound, status)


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
