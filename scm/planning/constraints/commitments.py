"""What the planner is bound to: customer orders on time, open orders that have yet to start, and the
previous plan's frozen days. Each can be missed at a penalty, so that every day has a plan.
"""

import numpy as np

from scm._arrays import Array
from scm.network.chains import way_targets, way_unit_costs
from scm.network.item_sizes import comparable_penalty
from scm.planning.constraints.plants import work
from scm.planning.constraints.resources import use_resources
from scm.planning.model import Flow, Model
from scm.planning.order_book import deliveries, lateness_cost


def commitments(model: Model) -> None:
    network, state = model.network, model.state
    # A unit that is delivered on a day is not late on any from then on.
    lateness = lateness_cost(network) - network.markets.backorder_cost[network.books.market]
    if len(lateness):
        model.earn(model.deliver, lateness[:, None] * (model.horizon - model.days))
        model.constant -= lateness @ np.cumsum(state.booked, axis=1).sum(axis=1)
    if not (len(state.to_start) or state.standing):
        return
    penalty = _penalty(model, lateness.max(initial=max(network.markets.margin.max(), 1)))
    if len(state.to_start):
        _open_orders(model, penalty[network.ways_to_start, None])
    if state.standing:
        closed, stands = state.standing.closed, state.standing.orders
        orders, penalty = np.concatenate([model.ship, model.make])[closed], penalty[np.nonzero(closed)[0]]
        model.add(model.rows(orders.shape, upper=stands[closed]), orders)
        model.earn(orders, penalty)
        model.constant -= penalty @ stands[closed]


def _penalty(model: Model, at_stake: float) -> Array:
    """By way, for a unit: more than a missed order could save over the horizon."""
    network = model.network
    points, target = network.points, way_targets(network)
    kept = (points.holding_cost + points.overstock_penalty)[target]
    cost = way_unit_costs(network)
    return np.asarray(model.horizon * np.maximum(comparable_penalty(network, at_stake)[target], cost + kept))


def _open_orders(model: Model, penalty: Array) -> None:
    """They take their stock and hours as an order does, whatever the rules for lots."""
    network, conditions, wanted = model.network, model.conditions, model.state.to_start
    lanes, routes, uses, way = network.lanes, network.routes, network.uses, network.ways_to_start
    cost = way_unit_costs(network)[way]
    model.start = start = deliveries(model, wanted, -cost, penalty)
    model.arrivals.append(Flow(way_targets(network)[way, None], model.days + conditions.way_lead[way], start))

    works = (conditions.plant_open * conditions.plant_up)[routes.plant_at] > 0
    sends = np.minimum(conditions.lane_limit, conditions.sending_limit(lanes.source, lanes.supply))
    rows = model.rows(start.shape, upper=np.concatenate([sends, conditions.route_limit * works])[way])
    model.add(rows, start)
    model.add(rows, np.concatenate([model.ship, model.make])[way])

    sent, route = way < len(lanes), way[way >= len(lanes)] - len(lanes)
    model.departures.append(Flow(lanes.source[way[sent], None], model.days, start[sent]))
    used = np.flatnonzero(np.isin(uses.route, route))
    columns = start[~sent][np.searchsorted(route, uses.route[used])]
    model.departures.append(Flow(uses.point[used, None], model.days, columns, uses.quantity[used, None]))
    # Each unit carries its share of the setup of an average day's work.
    lot = wanted[~sent].sum(axis=1) / (wanted[~sent] > 0).sum(axis=1).clip(1)
    hours = 1 / routes.units_per_hour[route] + routes.setup_hours[route] / np.where(lot > 0, lot, np.inf)
    work(model, routes.plant_at[route], start[~sent], hours[:, None])
    use_resources(model, route, start[~sent], units=1, setups=1 / np.where(lot > 0, lot, np.inf))
