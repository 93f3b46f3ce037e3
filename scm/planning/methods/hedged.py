"""Method hedged: buffers sized from risk, a model for what is contested, and the cheapest lots.

1. Netting shows what the usual sources would have to do, with buffers and without. With a blank horizon, the
   buffers include what a peak or a shutdown beyond it calls for.
2. The allocation model decides sources, shares and building ahead: for all of a small network, and for the
   contested part of a large one.
3. Lots are sized level by level, placed within the capacities, and dispatched.
4. On a small network, a search over whole lots improves on that.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.network import Network
from scm.network.sourcing import Sourcing
from scm.planning.allocation import whole_lots
from scm.planning.allocation.far_future import FarFuture
from scm.planning.allocation.guidance import guided, on_fewer_days
from scm.planning.allocation.model import Allocation
from scm.planning.allocation.scope import Scope, contested, every_point, is_small, worth_a_daily_model
from scm.planning.buffers.layers import Buffers
from scm.planning.lots.dispatch import Schedule, dispatch
from scm.planning.lots.lot_costs import EconomicLots
from scm.planning.lots.netting import LotForLot, lot_for_lot
from scm.planning.lots.preferred import changed_lines, with_near_days_kept
from scm.planning.lots.requirements import Requirements
from scm.planning.lots.schedule import feasible_plans
from scm.planning.methods.optimising import Optimiser
from scm.planning.objective import Objective
from scm.planning.problem import Flows, Problem
from scm.planning.state import Conditions, Plan, Policy, State
from scm.solvers import Solver
from scm.solvers.program import Program, Solution

# Each round sizes all lots again at new prices. On generated firms, a fourth gains about a thousandth.
# The gain lies in fitting the days of lots to each other, which random demand undoes, so that gets one round.
_ROUNDS = 3
# Two sums of the same money differ by less than this share.
_ROUNDING = 1e-9
# Changing a line of the next two weeks has to gain this share of an average line's avoidable cost.
_PRICE_OF_A_CHANGE = 0.5


class Hedged(Optimiser):
    def __init__(self, network: Network, policy: Policy) -> None:
        super().__init__(network, policy)
        self._sourcing = Sourcing(network)
        self._buffers = Buffers(self._sourcing, policy)
        self._far_future = FarFuture(self._sourcing, self._buffers, policy)
        # A solver keeps its basis from day to day, so the model with lots has one of its own.
        self._lot_solver = Solver(policy.solver, policy.gap, policy.time_limit, exact=False)
        self._is_first_plan = True

    def plan(self, state: State, conditions: Conditions) -> Plan:
        problem = Problem(self._sourcing, state, conditions)
        objective = Objective(problem, self._buffers, self._far_future.stock_ahead(problem, self._sales))
        today = objective.layers.today
        problem.limit[:, 0] = np.minimum(problem.limit[:, 0], today.most)
        sales, target = self._sales(problem), self._target(problem, objective)
        bare, buffered = lot_for_lot(problem, sales, 0 * target), lot_for_lot(problem, sales, target)
        usual = replace(
            Requirements.usual(problem, sales, target, bare, buffered),
            days_ahead=objective.layers.days_ahead,
            most_stock=np.where(objective.overstock_penalty > 0, self.network.points.max_stock, np.inf),
            served=self.network.markets.margin > 0,
        )
        small = is_small(problem) or self.policy.exact
        whole = small or worth_a_daily_model(problem)
        scope = Scope.whole(problem) if whole else contested(problem, bare, buffered, today.worth > 0)
        options, bound = self._allocated(problem, objective, scope, usual) if scope else ([usual], np.nan)

        options = [_with_whole_cycles(problem, wanted, today.least) for wanted in options]
        rule = EconomicLots(problem, objective, buffered)
        rounds = 1 if small or self._buffers.any_risk else _ROUNDS
        plans = (flows for wanted in options for flows in feasible_plans(problem, wanted, rule, rounds))
        flows, status = max(plans, key=objective.value), "feasible"
        worth = _less_changes(problem, objective, flows, bare) if state.standing else objective.value
        if changed_lines(problem, flows.orders):
            # Where capacity is tight, mending one lot moves many others for no gain.
            [kept] = feasible_plans(problem, with_near_days_kept(problem, options[0]), rule)
            flows = max(kept, flows, key=worth)
        if small and (
            found := self._searched(problem, objective, flows, objective.avoidable_cost(flows, bare))
        ):
            schedule, solution = found
            flows = max(flows, dispatch(problem, schedule), key=worth)
            bound, status = np.fmin(bound, solution.bound), solution.status

        value, avoidable = objective.value(flows), objective.avoidable_cost(flows, bare)
        proven = bound - value <= self.policy.gap * avoidable + _ROUNDING * abs(value)
        status = "optimal" if proven else status.replace("optimal", "feasible")
        return Plan(
            flows.actions(problem, objective.layers.shown), status, value, np.maximum(bound, value), avoidable
        )

    def _allocated(
        self, problem: Problem, objective: Objective, scope: Scope, usual: Requirements
    ) -> tuple[list[Requirements], float]:
        """The requirements worth trying, and a bound on any plan's value or NaN."""
        model = Allocation(problem, objective, scope, self.policy.integer_days, lots=False)
        solution = self.solve(model.program())
        wanted = guided(model, solution.x, usual)
        # A usual lot's cost is an estimate, so only a full model without lots limits what can be earned.
        full = scope.is_whole and not problem.ways.in_lots.any()
        fewer = on_fewer_days(model, solution.x, wanted)
        return [wanted, fewer] if fewer else [wanted], solution.bound if full else np.nan

    def _searched(
        self, problem: Problem, objective: Objective, start: Flows, avoidable: float
    ) -> tuple[Schedule, Solution] | None:
        """Under random demand tomorrow undoes what a search of all days gains, so that must be asked for."""
        policy, count = self.policy, whole_lots.decisions(problem)
        is_first, self._is_first_plan = self._is_first_plan, False
        affordable = is_first or count <= whole_lots.QUICK_DECISIONS * policy.replan_days
        asked = policy.time_limit is not None or (affordable and not self._buffers.any_risk)
        if policy.exact or (asked and 0 < count <= whole_lots.MOST_DECISIONS):
            search = whole_lots.LotSearch(problem, objective, start, policy, problem.horizon)
            solution = search.all_days(self._lot_solver, policy.gap * avoidable, thorough=is_first)
        elif (problem.ways.in_lots & ~(settled := objective.layers.today.settled)).any():
            search = whole_lots.LotSearch(
                problem, objective, start, policy, min(policy.integer_days, problem.horizon)
            )
            solution = replace(search.first_days(self._lot_solver, settled), bound=np.nan, status="feasible")
        else:
            return None
        if search.keeps_lines:
            solution = replace(solution, bound=np.nan)
        return search.schedule(solution.x, self.network.markets.margin > 0), solution

    def program(self, state: State, conditions: Conditions) -> Program | None:
        problem = Problem(self._sourcing, state, conditions)
        # What a limit is worth includes what it lets the plan build ahead.
        if outlook := self._far_future.outlook(problem):
            problem = outlook.problem
        if not (scope := every_point(problem)):
            return None
        # Rounded down to whole units, a limit would not show the small step by which it is eased.
        problem.limit = np.where(problem.limit > 0, problem.most, 0)
        whole_days = self.policy.integer_days * (scope.is_whole and not outlook)
        return Allocation(problem, Objective(problem, self._buffers), scope, whole_days, lots=False).program()

    def _sales(self, problem: Problem) -> Array:
        """By stock point and day: the demand that is worth replenishing for."""
        markets = self.network.markets
        waiting = markets.backorder_cost * problem.horizon
        pays = markets.margin + waiting > self._sourcing.landed[markets.point]
        return problem.at_points(np.where(pays[:, None], problem.sellable, problem.booked))

    def _target(self, problem: Problem, objective: Objective) -> Array:
        """The buffers, and at the plants at least their shares of system_min."""
        points, items = self.network.points, self.network.items
        flow = (self._sourcing.flow + 1e-9) * (points.site_kind == "plant")
        share = flow / total(points.item_at, flow, len(items))[points.item_at].clip(1e-12)
        return np.asarray(
            np.maximum(objective.layers.target, (items.system_min[points.item_at] * share)[:, None])
        )


def _with_whole_cycles(problem: Problem, wanted: Requirements, least: Array) -> Requirements:
    """A lot that is due today lasts its whole cycle, even beyond the horizon, if `max_stock` has the room."""
    way = np.flatnonzero(least)
    point, usable = problem.ways.target[way], problem.usable[way, 0]
    sold_by = np.cumsum(wanted.sales[point], axis=1)
    there = (problem.stock_by[point] - sold_by)[np.arange(len(way)), usable].clip(0)
    lot = np.minimum(least[way], wanted.most_stock[point] - there) * (sold_by[:, -1] > 0)
    supplied_by = wanted.supplied_by.copy()
    supplied_by[point] = np.maximum(supplied_by[point], lot[:, None] * (problem.days >= usable[:, None]))
    return replace(wanted, supplied_by=supplied_by)


def _less_changes(
    problem: Problem, objective: Objective, flows: Flows, bare: LotForLot
) -> Callable[[Flows], float]:
    """A plan's value, less a price for each near line that differs from the previous plan."""
    price = _PRICE_OF_A_CHANGE * objective.avoidable_cost(flows, bare) / max(int((flows.orders > 0).sum()), 1)
    return lambda plan: objective.value(plan) - price * changed_lines(problem, plan.orders)
