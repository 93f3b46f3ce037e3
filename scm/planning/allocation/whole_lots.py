"""The search for better lots on a small network: the daily model with whole lots, from a given plan.

    least x used <= order <= most x used;  order = step x count

with `used` yes or no and `count` whole. A few days' decisions are freed at a time while the others stay as
they are (fix and optimise). Work is counted in nodes and not in time, so that a result repeats.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.network.arrays import pick, total
from scm.network.whole_units import round_up
from scm.planning.allocation.echelon import tie_to_demand
from scm.planning.allocation.model import Allocation
from scm.planning.allocation.scope import Scope
from scm.planning.constraints.links import shared_orders
from scm.planning.constraints.lots import largest_lots, multiples, switches
from scm.planning.lots.dispatch import Schedule
from scm.planning.lots.preferred import unchanged
from scm.planning.objective import Objective
from scm.planning.problem import DUST, Flows, Problem, daily
from scm.planning.state import Policy
from scm.solvers import Solver
from scm.solvers.program import Program, Solution

# Beyond this many yes/no decisions the search would take minutes.
MOST_DECISIONS = 1000
# A search of so many takes a tenth of a second, which a simulation can afford for each day that it covers.
QUICK_DECISIONS = 60
# With so many free, SCIP's first nodes take a fraction of a second.
_IN_A_WINDOW = 120
_NODES = 50
# A run's first plan may take a few seconds. A larger model gets far fewer nodes, since each is slower and
# gains less.
_THOROUGH_NODES = 2500
# Up to this many, all are freed at the end, which proves a bound.
_AT_ONCE = 600
# A step below this share of the usual lot is left to rounding: as a whole column it would only slow the
# search.
_FINE_STEP = 0.05
# Changing a kept line has to gain this share of the goods' cost, beyond their holding and fixed costs.
_CHANGE_SHARE = 0.25


def decisions(problem: Problem) -> int:
    plants = problem.network.plants
    by_plants = ((plants.setup_cost > 0).sum() + (plants.extra_shifts > 0).sum()) * problem.horizon
    return int((problem.limit[problem.ways.in_lots] > 0).sum() + by_plants)


class LotSearch:
    def __init__(
        self, problem: Problem, objective: Objective, start: Flows, policy: Policy, whole_days: int
    ) -> None:
        self._problem, self._policy, self._whole_days = problem, policy, whole_days
        ways, network = problem.ways, problem.network
        self._model = model = Allocation(problem, objective, Scope.whole(problem), whole_days, lots=True)
        most = np.concatenate(
            largest_lots(network, problem.state, problem.conditions, objective.layers.target)
        )
        most = np.minimum(np.maximum(most, start.orders), problem.limit)
        lumpy = np.flatnonzero(ways.in_lots)
        used = switches(
            model, model.order[lumpy], ways.least[lumpy], most[lumpy], objective.fixed_cost[lumpy]
        )
        setup = problem.setup[:, lumpy].tocoo()
        model.add(model.capacity_rows[setup.row], used[setup.col], setup.data[:, None])
        self._share_orders(lumpy, used, most)
        self.keeps_lines = self._charge_changes(start)
        if whole_days == problem.horizon:
            tie_to_demand(model, lumpy, used)
        coarse = policy.exact | (ways.step > _FINE_STEP * problem.sourcing.lot)
        # Rounding afterwards could take a further truck.
        coarse |= (pick(network.links.truck_cost, ways.link, 0) > 0) & (whole_days < problem.horizon)
        self._fine_steps = ways.step * ~coarse
        multiples(model, model.order[:, :whole_days], ways.step * coarse)
        multiples(model, model.expedite, network.expedites.multiple * policy.exact)
        self._program, self._first_orders = model.program(), start.orders[:, 0]

        shifts, costly = network.plants.extra_shifts > 0, objective.start_cost > 0
        running = total(ways.plant_at, start.orders, len(network.plants)) > 0
        # By decision and day: its column, and how the plan to start with decides it.
        self._choices = np.concatenate([used, model.running[costly], model.extra_shifts[shifts]])
        self._start = np.concatenate([start.orders[lumpy] > 0, running[costly], start.extra_shifts[shifts]])
        self._owner = np.concatenate(
            [
                np.where(ways.link >= 0, ways.link, network.points.item_at[ways.target])[lumpy],
                np.full(costly.sum() + shifts.sum(), -1),
            ]
        )

    def _share_orders(self, lumpy: Array, used: Array, most: Array) -> None:
        """A lane that is used needs its link's order and a truck. Saying so makes the search far shorter."""
        problem, model, lanes = self._problem, self._model, self._problem.ways.lanes
        at = np.flatnonzero(problem.ways.link[lumpy] >= 0)
        if not len(at):
            return
        ordered, trucks = shared_orders(
            model, problem.network, model.order[lanes], most[lanes], self._whole_days
        )
        trucks[problem.network.lanes.load == 0] = -1
        for needed in (ordered[lumpy[at]], trucks[lumpy[at]]):
            rows = model.rows(needed[needed >= 0].shape, upper=0)
            model.add(rows, used[at][needed >= 0])
            model.add(rows, needed[needed >= 0], -1)

    def _charge_changes(self, start: Flows) -> bool:
        """Lines that are kept from the previous plan change only for a large gain. Says if any are."""
        problem, model = self._problem, self._model
        way, day = np.nonzero(unchanged(problem, start.orders))
        target = problem.ways.target[way]
        per_unit = (
            _CHANGE_SHARE * problem.sourcing.landed[target]
            + problem.horizon * problem.network.points.holding_cost[target]
        )
        per_unit += (problem.ways.fixed_cost * problem.sourcing.per_lot)[way]
        rows = model.rows(way.shape, lower=start.orders[way, day], upper=start.orders[way, day])
        model.add(rows, model.order[way, day])
        model.add(rows, model.columns((2, len(way)), gain=-per_unit), [[1], [-1]])
        return bool(len(way))

    def first_days(self, solver: Solver, settled: Array) -> Solution:
        """Free the whole days alone. Later lots keep their days, and may change their sizes.

        The `settled` ways keep their days too, and at least the order that they have today.
        """
        free = np.broadcast_to(self._problem.days < self._whole_days, self._choices.shape).copy()
        in_lots = self._problem.ways.in_lots
        free[np.flatnonzero(settled[in_lots])] = False
        program, kept = self._fixed(free, self._start), settled & in_lots
        program.lower[self._model.order[kept, 0]] = self._first_orders[kept]
        return solver.solve(program)

    def _fixed(self, free: Array, chosen: Array) -> Program:
        lower, upper = self._program.lower.copy(), self._program.upper.copy()
        lower[self._choices[~free]] = upper[self._choices[~free]] = chosen[~free]
        return replace(self._program, lower=lower, upper=upper)

    def all_days(self, solver: Solver, gap: float, *, thorough: bool) -> Solution:
        """`gap` is in money. The solution has a bound only if all decisions were free at once."""

        def solve(free: Array, found: Solution | None, nodes: int | None) -> Solution:
            now = self._start if found is None else found.x[self._choices].round()
            return solver.improve(self._fixed(free, now), found, gap, nodes)

        everything, count = np.ones(self._choices.shape, bool), decisions(self._problem)
        best = solve(~everything, None, 1)
        for window in self._windows(count):
            best = solve(window, best, _NODES)
        if self._policy.exact or self._policy.time_limit is not None:
            best = solve(everything, best, None)
        elif count <= _AT_ONCE:
            nodes = _THOROUGH_NODES if thorough else _NODES
            best = solve(everything, best, max(int(nodes * min(_IN_A_WINDOW / max(count, 1), 1) ** 4), 1))
        else:
            best = replace(best, bound=np.nan, status="feasible")
        return self._in_whole_steps(solver, best, gap)

    def _in_whole_steps(self, solver: Solver, found: Solution, gap: float) -> Solution:
        """The same decisions with the fine steps whole too. Rounding could overfill a truck or a day."""
        step, order = self._fine_steps, self._model.order
        counts = found.x[order[step > 0]] / step[step > 0, None]
        if np.allclose(counts, counts.round(), rtol=0, atol=1e-6):
            return found
        multiples(self._model, order, step)
        self._program = self._model.program()
        try:
            whole = solver.improve(
                self._fixed(np.zeros(self._choices.shape, bool), found.x[self._choices].round()),
                None,
                gap,
                _NODES,
            )
        except ScmError:
            return found
        return replace(found, x=whole.x)

    def schedule(self, x: Array, served: Array) -> Schedule:
        """The solution's lots, with fine steps rounded."""
        problem, model, x = self._problem, self._model, np.append(x, 0)
        orders = np.where(x[model.order] > 10 * DUST, x[model.order], 0)
        ordered_by = round_up(np.cumsum(orders, axis=1), problem.ways.step[:, None])
        shifts = x[model.extra_shifts].round()
        limit = np.where(orders > 0, problem.limit, 0)
        return Schedule(
            daily(ordered_by),
            ordered_by,
            0 * ordered_by,
            limit,
            shifts,
            x[model.expedite],
            served,
            problem.overtime_limit,
        )

    def _windows(self, count: int) -> Iterator[Array]:
        """Runs of days for all items, overlapping by half; then all days for a few items at a time."""
        if count <= _IN_A_WINDOW:
            return
        days, shape = self._problem.days, self._choices.shape
        width = max(len(days) * _IN_A_WINDOW // count, 2)
        for first in range(0, len(days) - width // 2, width // 2):
            yield np.broadcast_to((days >= first) & (days < first + width), shape)
        groups = -(-count // _IN_A_WINDOW)
        for group in range(groups):
            yield np.broadcast_to(((self._owner % groups == group) | (self._owner < 0))[:, None], shape)
