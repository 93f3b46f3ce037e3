"""The narrow interface to the solvers: a Program goes in, and a Solution comes out."""

import time

import numpy as np

from scm._errors import InputError, ScmError
from scm.solvers import highs, scip
from scm.solvers.branching import Losses, Search
from scm.solvers.highs import Highs
from scm.solvers.parts import Parts
from scm.solvers.program import Program, Solution, Stop
from scm.solvers.relaxation import Relaxation, is_large
from scm.solvers.soplex import SoPlex
from scm.solvers.units import Units

SOLVERS = ("scip", "highs")
# A node's time grows with the columns, so a larger model gets fewer nodes, between these two counts.
_NODES = (50, 300)
_NODES_TIMES_COLUMNS = 1_000_000
# Up to this many columns, a full mixed-integer solver is quick enough to finish what the search leaves open.
_SMALL = 1500
# That ends a hard case within seconds.
_FINISHING_NODES = 5000


def require(name: str) -> None:
    if name not in SOLVERS:
        raise InputError(f"There is no solver {name!r}. Use {' or '.join(SOLVERS)}.")


class Solver:
    """Solves one run's programs, each from the basis of the one before."""

    def __init__(self, name: str, gap: float, time_limit: float | None, exact: bool) -> None:
        require(name)
        self._solve_mip = highs.solve_mip if name == "highs" else scip.solve_mip
        simplex = Highs if name == "highs" else SoPlex
        self._relaxation = Relaxation(simplex)
        self._losses = Losses()
        self._parts = Parts(simplex)
        self._units: Units | None = None
        self._gap = gap
        self._time_limit = time_limit
        self._exact = exact
        self.in_parts = False
        # The solves that failed where a plan was at hand all the same.
        self.failures = 0

    def solve(self, program: Program) -> Solution:
        units = self._units_for(program)
        return units.restored(self._solve(units.program(program)))

    def _units_for(self, program: Program) -> Units:
        if not (self._units and self._units.suit(program)):
            self._units = Units(program)
        return self._units

    def _solve(self, program: Program) -> Solution:
        deadline = time.monotonic() + (np.inf if self._time_limit is None else self._time_limit)
        self.in_parts = is_large(program) and not self._exact and self._parts.take(program)
        if self.in_parts:
            return self._parts.solve(self._gap, deadline)
        self._relaxation.load(program)
        search = Search(self._relaxation, program, self._losses, self._gap)
        allowed = int(np.clip(_NODES_TIMES_COLUMNS / len(program.gain), *_NODES))
        found = search.run(0 if self._exact else allowed, deadline)
        to_the_end = self._exact or self._time_limit is not None
        if found.status != "node_limit" or not (to_the_end or len(program.gain) <= _SMALL):
            return found
        seconds = max(deadline - time.monotonic(), 0)
        nodes = None if to_the_end else _FINISHING_NODES
        try:
            x, bound, status, *_ = self._solve_mip(program, found.x, Stop(self._gap, 0, seconds, nodes))
        except ScmError:
            x, status = None, "failed"
        if x is None or status == "infeasible":
            self.failures += 1
            return found
        return search.adopt(x, min(bound, found.bound), status)


def solve_linear(program: Program) -> Solution | None:
    """Solve once, from cold, with no whole columns. None means that no finite optimum was found."""
    units = Units(program)
    try:
        x, value, *_ = highs.solve_lp(units.program(program))
    except ScmError:
        return None
    return None if x is None else units.restored(Solution(x, value, value, "optimal"))
