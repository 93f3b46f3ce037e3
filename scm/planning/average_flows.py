"""An average day: the flows that meet usual demand at least cost within the capacities."""

from dataclasses import dataclass, replace

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.item_sizes import token_charge, usual_sizes
from scm.network.links import freight
from scm.network.network import Network
from scm.network.ways import Ways
from scm.planning.core.coarse import in_periods, without_lots
from scm.planning.core.model import Model
from scm.planning.rules import rulebook
from scm.planning.state import Conditions, State
from scm.solvers import solve_linear

# Four weeks hold every weekday, and the calendar's nearest closed days.
_DAYS = 28


@dataclass(frozen=True)
class AverageFlows:
    """Units a day."""

    ship: Array
    make: Array
    sell: Array
    through: Array  # all that leaves each stock point


def average_flows(network: Network) -> AverageFlows:
    ways, lanes, days = Ways(network), network.lanes, np.arange(1, _DAYS + 1)
    state = State.empty(network, np.repeat(network.usual_demand()[:, None], _DAYS, axis=1))
    book = rulebook(ways, state, Conditions.by_calendar(network, days))
    book.restrict(book.does["expedite"], upper=0)
    daily = book.rules()
    cost = _lot_costs(ways, daily.activities.upper[: len(ways)]) + token_charge(network) * (1 + ways.lead)
    cost[ways.lanes] += freight(network)
    rules = in_periods(without_lots(daily, np.zeros(len(ways)), cost), np.zeros(1, int))
    # In a steady state, as much arrives as is sent, and every day is like the first.
    gain = daily.activities.gain[:, :1] - np.pad(cost, (0, len(rules.activities) - len(ways)))[:, None]
    activities = replace(rules.activities, gain=gain, arrival=0 * rules.activities.arrival)
    model = Model(replace(rules, activities=activities), 0)
    program = model.program()
    program.upper[model.spare[: len(network.points)]] = 0
    solution = solve_linear(program)
    if not solution:
        # Nothing is then known to be short, and each stock point takes its cheapest way.
        ship, make, through = (np.zeros(len(things)) for things in (lanes, network.routes, network.points))
        return AverageFlows(ship, make, network.usual_demand(), through)
    x = solution.x.clip(0)[model.does[:, 0]] / _DAYS
    flow = x[book.does["order"]]
    through = total(ways.target, flow, len(network.points))
    return AverageFlows(flow[: len(lanes)], flow[len(lanes) :], x[book.does["serve"]], through)


def _lot_costs(ways: Ways, most: Array) -> Array:
    """By way, for a unit: the fixed cost and the holding of its best lot, if it supplied all that it can."""
    network = ways.network
    own = total(network.markets.point, network.usual_demand(), len(network.points))
    flow = np.minimum(
        np.where(network.passes_on(), usual_sizes(network), own)[ways.target], most.mean(axis=1)
    )
    holding, flow = network.points.holding_cost[ways.target], np.where(flow > 0, flow, np.inf)
    economic = np.sqrt(2 * ways.fixed_cost / holding.clip(1e-12) * flow.clip(max=1e100))
    lot = np.minimum(np.maximum(economic, ways.least), most.max(axis=1))
    lot = np.where(lot > 0, lot, 1)
    return np.asarray((ways.fixed_cost / lot + holding * (lot / flow - 1).clip(0) / 2) * ways.in_lots)
