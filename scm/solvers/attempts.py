"""A bounded try at a small program. Whatever the solver does, the answer is a status and never an error."""

from dataclasses import dataclass, replace

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.solvers import highs, scip
from scm.solvers.branching import Losses, Search
from scm.solvers.program import Found, Program, Stop
from scm.solvers.relaxation import Relaxation
from scm.solvers.rounding import Grid, rounded
from scm.solvers.units import Units

# The work that a failure counts as, and how many times SCIP's time HiGHS takes on a step.
_FAILURE, _HIGHS_TAKES = 0.05, 3
# With so many rows for each whole column, plain branching is several times faster than a full solver.
_ROWS_PER_CHOICE = 150


@dataclass(frozen=True)
class Attempt:
    x: Array | None
    bound: float
    status: str  # optimal, infeasible, node_limit, time_limit or failed
    work: float


def attempt(given: Program, start: Array | None, solver: str, stop: Stop) -> Attempt:
    """A program with no whole columns goes to HiGHS, which solves those faster from cold."""
    program, free = _without_fixed(given)
    x, work = given.lower.copy(), 0.008 + 1e-6 * len(given.gain)
    if not free.any():
        return Attempt(x, program.constant, "optimal", work)
    units = Units(program)
    scaled, whole = replace(units.program(program), constant=0.0), int(program.whole.sum())
    is_nearly_linear = stop.quick and 0 < whole * _ROWS_PER_CHOICE < len(program.row_lower)
    try:
        if is_nearly_linear:
            found = _by_branching(scaled, stop.amount / units.money, stop.nodes or 0)
        elif whole:
            point = None if start is None else units.point(start[free])
            solve = highs.solve_mip if solver == "highs" else scip.solve_mip
            found = solve(scaled, point, stop._replace(amount=stop.amount / units.money))
        else:
            found = highs.solve_lp(scaled)
    except ScmError:
        return Attempt(None, np.inf, "failed", work + _FAILURE)
    cuts = whole > 0 and not is_nearly_linear
    work += _work(program, found, cuts=cuts) * (_HIGHS_TAKES if cuts and solver == "highs" else 1)
    if found.x is None or found.status == "infeasible":
        # A program with a feasible point to start from is neither infeasible nor, here, unbounded.
        failed = found.status == "unbounded" or start is not None
        return Attempt(None, np.inf, "failed" if failed else found.status, work)
    x[free] = units.columns(found.x)
    return Attempt(x, found.bound * units.money + program.constant, found.status, work)


def _by_branching(program: Program, amount: float, nodes: int) -> Found:
    relaxation = Relaxation(highs.Highs)
    relaxation.load(program)
    found = Search(relaxation, program, Losses(), 0, amount).run(nodes, np.inf)
    return Found(found.x, found.bound, found.status, relaxation.steps, relaxation.solves)


def in_whole_steps(given: Program, grid: Grid, start: Array, enough: float) -> Attempt:
    """A solution on the grid, for a program with no whole column left free."""
    program, free = _without_fixed(given)
    x, units = given.lower.copy(), Units(program)
    columns, unit = (
        np.where(free, np.cumsum(free) - 1, -1)[grid.columns],
        units.point(np.ones(len(program.gain))),
    )
    unit = np.append(unit, 1)[columns]
    own = Grid(columns, grid.step * unit, grid.reward / unit / units.money, grid.rank)
    found = rounded(units.program(program), own, units.point(start[free]), enough / units.money)
    work = 0.005 + 1e-6 * len(given.gain) + _work(program, found, cuts=False)
    if found.x is None:
        return Attempt(None, np.inf, found.status, work)
    x[free] = units.columns(found.x)
    return Attempt(x, np.inf, found.status, work)


def _work(program: Program, found: Found, *, cuts: bool) -> float:
    """Fitted to the seconds of some hundred steps on one core, so that a unit is about one of those."""
    rows, columns, whole = len(program.row_lower), len(program.gain), int(program.whole.sum())
    if not cuts:
        return found.pivots * (1.1e-5 + 3e-9 * rows) + found.nodes * 5e-7 * columns
    by_nodes = found.nodes * (3e-5 + 8e-7 * rows + 3e-7 * columns)
    return 6e-5 * whole + found.pivots * (3.7e-5 + 1.4e-8 * rows) + by_nodes


def _without_fixed(program: Program) -> tuple[Program, Array]:
    """Without the columns that have one value, and the rows that cannot bind. Most of a scope is such."""
    free, rows = program.upper > program.lower, len(program.row_lower)
    row, column, factor = program.row, program.column, program.factor
    fixed = np.where(free, 0, program.lower)
    taken = np.bincount(row, factor * fixed[column], rows)
    row_lower, row_upper = program.row_lower - taken, program.row_upper - taken
    row, column, factor = (part[free[program.column]] for part in (row, column, factor))
    ends = factor * program.lower[column], factor * program.upper[column]
    least, most = np.bincount(row, np.minimum(*ends), rows), np.bincount(row, np.maximum(*ends), rows)
    binds = ((least < row_lower) | (most > row_upper)) & (np.bincount(row, minlength=rows) > 0)
    row, column, factor = (part[binds[row]] for part in (row, column, factor))
    by_column = {name: getattr(program, name)[free] for name in ("gain", "lower", "upper", "whole", "size")}
    place, gates = np.cumsum(free) - 1, free[program.gated] & free[program.gate] & program.whole[program.gate]
    smaller = replace(
        program,
        constant=program.constant + float(program.gain @ fixed),
        row_lower=row_lower[binds],
        row_upper=row_upper[binds],
        row=(np.cumsum(binds) - 1)[row],
        column=place[column],
        gated=place[program.gated[gates]],
        gate=place[program.gate[gates]],
        rare_column=(program.rare_column & (program.lower == 0))[free],
        rare_row=program.rare_row[binds],
        factor=factor,
        **by_column,
    )
    return smaller, free
