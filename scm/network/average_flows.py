"""An average day: the flows that meet usual demand at least cost within the capacities."""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.item_sizes import token_charge, usual_sizes
from scm.network.links import freight
from scm.network.network import Network
from scm.solvers import solve_linear
from scm.solvers.program import Builder


@dataclass(frozen=True)
class AverageFlows:
    """Units a day."""

    ship: Array
    make: Array
    sell: Array
    through: Array  # all that leaves each stock point


def average_flows(network: Network) -> AverageFlows:
    points, lanes, routes, uses = network.points, network.lanes, network.routes, network.uses
    plants, markets, supply = network.plants, network.markets, network.supply
    open_share = network.open_share(np.arange(1, 29)).mean(axis=1)
    build = Builder()
    carrying = lanes.transit_cost * lanes.lead_days + freight(network)
    carrying += token_charge(network)[: len(lanes)] * (1 + lanes.lead_days)
    most = lanes.capacity * network.takes_orders(np.arange(7)).mean(axis=1)
    ship = build.columns((len(lanes),), gain=-lanes.unit_cost - carrying, upper=most)
    make = build.columns((len(routes),), gain=-routes.unit_cost, upper=network.most_output())
    waiting = markets.backorder_cost * 28
    sell = build.columns((len(markets),), gain=markets.margin + waiting, upper=network.usual_demand())
    size = usual_sizes(network)
    for columns, point in ((ship, lanes.target), (make, routes.point), (sell, markets.point)):
        build.sized(columns, size[point])

    balance = np.append(build.rows((len(points),), lower=0, upper=0), -1)
    build.add(balance[lanes.target], ship)
    build.add(balance[lanes.source], ship, -1)
    build.add(balance[routes.point], make)
    build.add(balance[uses.point], make[uses.route], -uses.quantity)
    build.add(balance[markets.point], sell, -1)
    build.add(np.append(build.rows((len(supply),), upper=supply.max_per_day), -1)[lanes.supply], ship)
    share = open_share[plants.site_at]
    hours = np.maximum(plants.hours + plants.extra_shifts * plants.hours_per_shift - plants.setup_hours, 0)
    build.add(
        build.rows((len(plants),), upper=hours * share)[routes.plant_at], make, 1 / routes.units_per_hour
    )
    build.add(build.rows((len(plants),), upper=share)[routes.plant_at], make, routes.day_share)

    resources, routings = network.resources, network.routings
    days = share[resources.plant_at]
    limits = build.rows((len(resources),), upper=resources.hours * days)
    build.add(limits[routings.resource_at], make[routings.route], routings.hours_per_unit)
    overtime = build.columns(
        limits.shape, gain=-resources.overtime_cost, upper=resources.overtime_hours * days
    )
    build.add(limits, overtime, -1)

    solution = solve_linear(build.program())
    assert solution is not None  # demand bounds it
    x = np.maximum(solution.x, 0)
    through = total(lanes.target, x[ship], len(points)) + total(routes.point, x[make], len(points))
    return AverageFlows(x[ship], x[make], x[sell], through)
