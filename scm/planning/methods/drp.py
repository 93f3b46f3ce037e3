"""Method drp: the netting, lead-time offset and safety stock of an ERP system. Nothing is optimised.

From the markets upstream, each stock point nets its requirements against stock and open orders, keeps a
safety stock, orders in fixed lots, and passes its planned orders on to its sources by fixed quotas.
"""

from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from scm._arrays import Array
from scm.network.arrays import Network
from scm.network.sourcing import Sourcing
from scm.planning.lots.lot_sizes import Needs, fixed_lots
from scm.planning.lots.netting import LotForLot, lot_for_lot, within_limits
from scm.planning.lots.schedule import Requirements, feasible_plans
from scm.planning.problem import Problem, daily
from scm.planning.state import Conditions, Plan, Policy, State

# The chance of not running out that safety stock is set for: at a market, and further upstream.
_SERVICE = 0.99
_UPSTREAM_SERVICE = 0.95


class Drp:
    def __init__(self, network: Network, policy: Policy) -> None:
        self._sourcing = sourcing = Sourcing(network)
        variance = sourcing.serves.power(2) @ network.forecast.usual()[1] ** 2
        exposure = sourcing.exposure(policy.replan_days, policy.knows_today)
        spread = np.sqrt(exposure * variance + sourcing.lead_variance() * sourcing.flow**2)
        sells = np.isin(np.arange(len(spread)), network.markets.point)
        self._safety = ndtri(np.where(sells, _SERVICE, _UPSTREAM_SERVICE)) * spread

    def plan(self, state: State, conditions: Conditions) -> Plan:
        problem = Problem(self._sourcing, state, conditions)
        sales = problem.at_points(problem.sellable)
        bare = lot_for_lot(problem, sales, 0 * sales)
        # No safety stock is kept once the demand that passes through has ended.
        goes_on = np.cumsum((self._sourcing.serves @ problem.demand)[:, ::-1], axis=1)[:, ::-1] > 0
        target = np.maximum(self._safety[:, None] * goes_on, problem.network.points.min_stock[:, None])
        buffered = lot_for_lot(problem, sales, target)
        wanted = Requirements.usual(problem, sales, target, bare, buffered)
        [flows] = feasible_plans(
            problem, replace(wanted, extra_shifts=_extra_shifts(problem, buffered)), self
        )
        return Plan(flows.actions(problem, target), "rule")

    def lots(self, ways: Array, needs: Needs, most_by: Array) -> Array:
        return fixed_lots(needs, self._sourcing.lot[ways] * self._sourcing.ways.has_setup[ways], most_by)

    def learn(self, orders: Array) -> bool:
        return False


def _extra_shifts(problem: Problem, flows: LotForLot) -> Array:
    """Rough-cut capacity planning: a shift is added once regular hours fall half a shift behind the work."""
    plants, limit = problem.network.plants, problem.shift_limit
    behind = np.cumsum((problem.usual_load(flows.ordered_by) - problem.capacity)[: len(plants)], axis=1)
    shifts_by = np.maximum.accumulate(np.round(behind / plants.hours_per_shift[:, None]).clip(0), axis=1)
    return daily(within_limits(shifts_by, limit)[0])
