"""The search for better lots on a small network: the daily model with whole lots, from a given plan.

    least x used <= order <= most x used;  order = step x count

with `used` yes or no and `count` whole. A few days' decisions are freed at a time while the others stay as
they are (fix and optimise). Work is counted in nodes and not in time, so that a result repeats.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.whole_units import round_up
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
# Up to this many, all are freed at the end, which proves a bound.
_AT_ONCE = 600
# A step below this share of the usual lot is left to rounding: as a whole column it would only slow the
# search.
_FINE_STEP = 0.05
# An order is tied to the demand of up to this many days after it arrives.
_DAYS_TIED = 8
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
            self._tie_to_demand(lumpy, used)
        coarse = policy.exact | (ways.step > _FINE_STEP * problem.sourcing.lot)
        # Rounding afterwards could take a further truck.
        coarse |= pick(network.links.truck_cost, ways.link, 0) > 0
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

    def all_days(self, solver: Solver, gap: float) -> Solution:
        """`gap` is in money. The solution has a bound only if all decisions were free at once."""

        def solve(free: Array, found: Solution | None, nodes: int | None) -> Solution:
            now = self._start if found is None else found.x[self._choices].round()
            return solver.improve(self._fixed(free, now), found, gap, nodes)

        everything, count = np.ones(self._choices.shape, bool), decisions(self._problem)
        best = solve(~everything, None, 1)
        for window in self._windows(count):
            best = solve(window, best, _NODES)
        if self._policy.exact or self._policy.time_limit is not None:
            return solve(everything, best, None)
        if count <= _AT_ONCE:
            return solve(everything, best, _NODES if count <= _IN_A_WINDOW else 1)
        return replace(best, bound=np.nan, status="feasible")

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

    def _tie_to_demand(self, lumpy: Array, used: Array) -> None:
        """Where goods are only sold, an order is sold or kept: order[t] <= demand[usable..l] x used[t] +
        kept[l].

        These are the simplest (l, S) inequalities of Barany, Van Roy and Wolsey (Management Science 30(10),
        1984).
        """
        problem, model = self._problem, self._model
        network, target = problem.network, problem.ways.target[lumpy]
        markets = network.markets
        simple = np.isin(target, markets.point[~markets.backlogs]) & ~network.passes_on()[target]
        simple &= ~np.isin(target, markets.point[network.books.market])
        simple &= ~problem.conditions.loss[target].any(axis=1)
        way, used, target = lumpy[simple], used[simple], target[simple]
        demand_by = np.pad(np.cumsum(problem.at_points(problem.demand)[target], axis=1), ((0, 0), (1, 0)))
        layer, of_way = np.nonzero(model.kept_at[:, None] == target)
        for days in range(_DAYS_TIED):
            last = problem.usable[way] + days
            tied = (last < problem.horizon) & (problem.limit[way] > 0)
            last, rows = np.minimum(last, problem.horizon - 1), np.full(tied.shape, -1)
            rows[tied] = model.rows((int(tied.sum()),), upper=0)
            until, before = (
                np.take_along_axis(demand_by, day, axis=1) for day in (last + 1, problem.usable[way])
            )
            model.add(rows, model.order[way])
            model.add(rows, used, before - until)
            model.add(rows[of_way], np.take_along_axis(model.kept[layer], last[of_way], axis=1), -1)
