"""Method drp: the netting, lead-time offset and safety stock of an ERP system. Nothing is optimised.

From the markets upstream, each stock point nets its requirements against stock and open orders, keeps a
safety stock, orders in fixed lots, and passes its planned orders on to its sources by fixed quotas.
"""

from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from scm._arrays import Array
from scm.network.network import Network
from scm.planning.buffers.exposure import Risks
from scm.planning.buffers.market_levels import LEAST_CHANCE
from scm.planning.buffers.safety_stock import chance_of_shortage, shortage_cost
from scm.planning.lots.lot_sizes import Needs, fixed_lots
from scm.planning.lots.netting import LotForLot, lot_for_lot, within_limits
from scm.planning.lots.requirements import Requirements
from scm.planning.lots.schedule import feasible_plans
from scm.planning.problem import Problem, daily
from scm.planning.sourcing import Sourcing
from scm.planning.state import Conditions, Plan, Policy, State

# Upstream, the markets' own safety stock absorbs most shortages, so the costs justify no more than this.
_UPSTREAM_SERVICE = 0.95


class Drp:
    def __init__(self, network: Network, policy: Policy) -> None:
        self._sourcing = sourcing = Sourcing(network)
        self._risks = Risks(sourcing, policy)
        self._shortage = sourcing.passed_upstream(shortage_cost(sourcing, policy))

    def plan(self, state: State, conditions: Conditions) -> Plan:
        problem = Problem(self._sourcing, state, conditions)
        sales = problem.at_points(problem.sellable)
        bare = lot_for_lot(problem, sales, 0 * sales)
        exposure = self._risks.exposure(problem)
        level = _service_levels(self._sourcing, self._shortage, exposure.review)
        safety = ndtri(level) * np.take_along_axis(exposure.spread(), exposure.until, axis=1)
        # No safety stock is kept once the demand that passes through has ended.
        goes_on = np.cumsum((self._sourcing.serves @ problem.demand)[:, ::-1], axis=1)[:, ::-1] > 0
        target = np.maximum(safety * goes_on, problem.network.points.min_stock[:, None])
        buffered = lot_for_lot(problem, sales, target)
        wanted = Requirements.usual(problem, sales, target, bare, buffered)
        [flows] = feasible_plans(
            problem,
            replace(
                wanted, extra_shifts=_extra_shifts(problem, buffered), overtime=_overtime(problem, buffered)
            ),
            self,
        )
        return Plan(flows.actions(problem, target), "rule")

    def lots(self, ways: Array, needs: Needs, most_by: Array) -> Array:
        return fixed_lots(needs, self._sourcing.lot[ways] * self._sourcing.ways.has_setup[ways], most_by)

    def learn(self, orders: Array) -> bool:
        return False


def _service_levels(sourcing: Sourcing, shortage: Array, review: Array) -> Array:
    """By stock point and day: the market's, or else the item's, or else the newsvendor's."""
    points, markets = sourcing.network.points, sourcing.network.markets
    stated, most = (
        sourcing.network.items.service_level[points.item_at],
        np.full(len(points), _UPSTREAM_SERVICE),
    )
    stated[markets.point] = np.where(
        np.isnan(markets.service_level), stated[markets.point], markets.service_level
    )
    most[markets.point] = 1
    by_costs = np.minimum(1 - chance_of_shortage(sourcing, shortage[:, None], review), most[:, None])
    return np.where(np.isnan(stated)[:, None], by_costs, stated.clip(0.5, 1 - LEAST_CHANCE)[:, None])


def _extra_shifts(problem: Problem, flows: LotForLot) -> Array:
    """Rough-cut capacity planning: a shift is added once regular hours fall half a shift behind the work."""
    plants, limit = problem.network.plants, problem.shift_limit
    behind = np.cumsum((problem.usual_load(flows.ordered_by) - problem.capacity)[: len(plants)], axis=1)
    shifts_by = np.maximum.accumulate(np.round(behind / plants.hours_per_shift[:, None]).clip(0), axis=1)
    return daily(within_limits(shifts_by, limit)[0])


def _overtime(problem: Problem, flows: LotForLot) -> Array:
    """Likewise, for the hours by which a resource falls behind."""
    if not problem.overtime_limit.any():
        return problem.overtime_limit
    behind = np.cumsum((problem.usual_load(flows.ordered_by) - problem.capacity)[problem.resources], axis=1)
    return daily(within_limits(np.maximum.accumulate(behind.clip(0), axis=1), problem.overtime_limit)[0])
