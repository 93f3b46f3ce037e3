"""Product setups, minimum lots, order costs, minimum orders and multiples. On each integer day:

    least x used <= quantity <= most x used;  quantity = multiple x count

with `used` yes or no and `count` whole. A relaxed day needs no rows: each unit carries its share of the
fixed cost and time of a lot.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import way_targets, with_components
from scm.network.network import Network
from scm.planning.constraints.links import shared_orders
from scm.planning.constraints.plants import work
from scm.planning.constraints.resources import use_resources
from scm.planning.model import Model
from scm.planning.state import Conditions, State
from scm.solvers.program import Builder


def lots(model: Model) -> None:
    """A relaxed day spreads fixed costs over the largest useful lot, and setup hours over a whole day."""
    network, conditions, now = model.network, model.conditions, model.integer_days
    lanes, routes = network.lanes, network.routes
    ordered = np.flatnonzero((lanes.min_order > 0) | (lanes.order_cost > 0))
    setup_hours = routes.setup_hours + total(
        network.routings.route, network.routings.setup_hours, len(routes)
    )
    batched = np.flatnonzero((routes.min_lot > 0) | (routes.setup_cost > 0) | (setup_hours > 0))
    for quantity, ways in ((model.ship, lanes), (model.make, routes), (model.expedite, network.expedites)):
        multiples(model, quantity[:, :now], ways.multiple)
    if not len(ordered) + len(batched) + len(network.links):
        return
    # A bound must hold for any policy, and a policy may send more than is needed.
    sent = np.minimum(conditions.lane_limit, conditions.sending_limit(lanes.source, lanes.supply))
    made = conditions.route_limit
    if now:
        sent, made = largest_lots(network, model.state, conditions, model.target)

    if len(network.links):
        shared_orders(model, network, model.ship, sent, now)
    ship, cost = model.ship[ordered], lanes.order_cost[ordered]
    switches(model, ship[:, :now], lanes.min_order[ordered], sent[ordered, :now], cost)
    model.earn(ship[:, now:], -cost[:, None] * _per_unit(sent[ordered, now:]))

    make, cost = model.make[batched], routes.setup_cost[batched]
    set_up = switches(model, make[:, :now], routes.min_lot[batched], made[batched, :now], cost)
    model.makes(set_up, network.points.item_at[routes.point[batched], None])
    plant_at, hours = routes.plant_at[batched], routes.setup_hours[batched, None]
    work(model, plant_at, set_up, hours)
    model.earn(make[:, now:], -cost[:, None] * _per_unit(made[batched, now:]))
    relaxed = np.where(model.days < now, -1, make)
    of_a_day = _per_unit(network.most_output()[batched, None])
    work(model, plant_at, relaxed, hours * of_a_day)
    use_resources(model, batched, set_up, units=0, setups=1)
    use_resources(model, batched, relaxed, units=0, setups=of_a_day[:, 0])


def largest_lots(
    network: Network, state: State, conditions: Conditions, target: Array
) -> tuple[Array, Array]:
    """The most worth sending and making, by way and day: all that the rest of the horizon can use."""
    points, lanes, routes, markets = network.points, network.lanes, network.routes, network.markets
    by_calendar = np.minimum(conditions.lane_limit, conditions.sending_limit(lanes.source, lanes.supply))
    to_come = np.cumsum(state.demand[:, ::-1], axis=1)[:, ::-1] + state.backlog[:, None]
    to_come += total(network.books.market, state.booked.sum(axis=1), len(markets))[:, None]
    firm = total(network.ways_to_start, state.to_start.sum(axis=1), len(lanes) + len(routes))
    firm += state.standing.orders.sum(axis=1) if state.standing else 0
    own = total(markets.point, to_come, len(points)) + target.max(axis=1, keepdims=True)
    own += total(way_targets(network), firm, len(points))[:, None]
    # Lots further on can call for more than their demand does.
    filling = pick(network.links.min_value, lanes.link, 0) / np.where(
        lanes.unit_cost > 0, lanes.unit_cost, np.inf
    )
    least = np.maximum(lanes.min_order, filling)
    rounding = total(lanes.source, least + lanes.multiple, len(points))
    rounding += total(routes.point, routes.min_lot + routes.multiple, len(points))
    by_item = (
        total(points.item_at, own + rounding[:, None], len(network.items)) + network.items.system_min[:, None]
    )
    passes_on = network.passes_on()
    passes_on |= (points.site_kind == "plant") & (network.items.system_min[points.item_at] > 0)
    need = np.where(passes_on[:, None], with_components(network, by_item)[points.item_at], own)
    sent = np.maximum(need[lanes.target], least[:, None]) + lanes.multiple[:, None]
    made = np.maximum(need[routes.point], routes.min_lot[:, None]) + routes.multiple[:, None]
    return np.minimum(sent, by_calendar), np.minimum(made, conditions.route_limit)


def switches(model: Builder, quantity: Array, least: Array, most: Array, cost: Array) -> Array:
    """The `used` columns of quantities by way and day."""
    used = model.columns(quantity.shape, gain=-cost[:, None], upper=most > 0, whole=True)
    model.only_if(quantity, used)
    ceiling = model.rows(quantity.shape, upper=0)
    model.add(ceiling, quantity)
    # A closed day keeps its entry, so that the matrix keeps its shape from day to day.
    model.add(ceiling, used, -np.where(most > 0, most, 1))
    bounded = least > 0
    floor = model.rows(quantity[bounded].shape, lower=0)
    model.add(floor, quantity[bounded])
    model.add(floor, used[bounded], -least[bounded, None])
    return used


def multiples(model: Builder, quantity: Array, multiple: Array) -> None:
    quantity = quantity[multiple > 0]
    rows = model.rows(quantity.shape, lower=0, upper=0)
    model.add(rows, quantity)
    model.add(rows, model.columns(quantity.shape, whole=True), -multiple[multiple > 0, None])


def _per_unit(lot: Array) -> Array:
    share: Array = 1 / np.where(lot > 1e-9 * lot.max(axis=1, keepdims=True, initial=0), lot, np.inf)
    return share
