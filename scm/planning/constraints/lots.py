"""Product setups, minimum lots, order costs, minimum orders and multiples. On each integer day:

    least x used <= quantity <= most x used;  quantity = multiple x count

with `used` yes or no and `count` whole. A relaxed day needs no rows: each unit carries its share of the
fixed cost and time of a lot.
"""

from dataclasses import dataclass

import numpy as np

from scm.network.arrays import total
from scm.network.chains import with_components
from scm.planning.constraints.plants import work
from scm.planning.model import Model
from scm.store.bulk import Array


@dataclass(frozen=True)
class LotSizes:
    """Units over which a relaxed day spreads a fixed cost or time, by lane or route and day."""

    ordered: Array
    made: Array
    timed: Array


def lots(model: Model, spread: LotSizes | None = None) -> None:
    """Without `spread`, fixed costs are spread over the largest useful lot: the plain relaxation."""
    lanes, routes = model.network.lanes, model.network.routes
    ordered = np.flatnonzero((lanes.min_order > 0) | (lanes.order_cost > 0))
    batched = np.flatnonzero((routes.min_lot > 0) | (routes.setup_cost > 0) | (routes.setup_hours > 0))
    now = model.integer_days
    _multiples(model)
    if not len(ordered) + len(batched):
        return
    most = largest_lots(model)
    spread = spread or most

    _switches(
        model, model.ship[ordered], lanes.min_order[ordered], most.ordered[ordered], lanes.order_cost[ordered]
    )
    model.earn(
        model.ship[ordered, now:], -lanes.order_cost[ordered, None] * _per_unit(spread.ordered[ordered, now:])
    )

    set_up = _switches(
        model, model.make[batched], routes.min_lot[batched], most.made[batched], routes.setup_cost[batched]
    )
    model.makes(set_up, model.network.points.item_at[routes.point[batched], None])
    plant_at, hours = routes.plant_at[batched], routes.setup_hours[batched, None]
    work(model, plant_at, set_up, hours)
    model.earn(
        model.make[batched, now:], -routes.setup_cost[batched, None] * _per_unit(spread.made[batched, now:])
    )
    relaxed = np.where(model.days < now, -1, model.make[batched])
    work(model, plant_at, relaxed, hours * _per_unit(spread.timed[batched]))


def largest_lots(model: Model) -> LotSizes:
    """The most worth sending or making on a day: all that the rest of the horizon can use."""
    network, conditions = model.network, model.conditions
    points, lanes, routes, markets = network.points, network.lanes, network.routes, network.markets
    by_calendar = np.minimum(conditions.lane_limit, conditions.sending_limit(lanes.source, lanes.supply))
    whole_day = network.most_output()[:, None]
    if not model.integer_days:
        # A bound must hold for any policy, and a policy may send more than is needed.
        return LotSizes(by_calendar, conditions.route_limit, whole_day)
    to_come = np.cumsum(model.state.demand[:, ::-1], axis=1)[:, ::-1] + model.state.backlog[:, None]
    own = total(markets.point, to_come, len(points)) + model.target.max(axis=1, keepdims=True)
    # Lots further on can call for more than their demand does.
    rounding = total(lanes.source, lanes.min_order + lanes.multiple, len(points))
    rounding += total(routes.point, routes.min_lot, len(points))
    by_item = (
        total(points.item_at, own + rounding[:, None], len(network.items)) + network.items.system_min[:, None]
    )
    passes_on = network.passes_on()
    passes_on |= (points.site_kind == "plant") & (network.items.system_min[points.item_at] > 0)
    need = np.where(passes_on[:, None], with_components(network, by_item)[points.item_at], own)
    return LotSizes(
        np.minimum(
            np.maximum(need[lanes.target], lanes.min_order[:, None]) + lanes.multiple[:, None], by_calendar
        ),
        np.minimum(np.maximum(need[routes.point], routes.min_lot[:, None]), conditions.route_limit),
        whole_day,
    )


def _switches(model: Model, quantity: Array, least: Array, most: Array, cost: Array) -> Array:
    quantity, most = quantity[:, : model.integer_days], most[:, : model.integer_days]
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


def _multiples(model: Model) -> None:
    multiple = model.network.lanes.multiple
    quantity = model.ship[multiple > 0, : model.integer_days]
    rows = model.rows(quantity.shape, lower=0, upper=0)
    model.add(rows, quantity)
    model.add(rows, model.columns(quantity.shape, whole=True), -multiple[multiple > 0, None])


def _per_unit(lot: Array) -> Array:
    share: Array = 1 / np.where(lot > 1e-6, lot, np.inf)
    return share
