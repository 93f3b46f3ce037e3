"""What follows from the network's shape: landed costs, chain lengths and what can be reached."""

from collections.abc import Callable

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.lead_times import longest_lead
from scm.network.network import Network


def settle(start: Array, step: Callable[[Array], Array]) -> Array:
    """Repeat a step until nothing changes. No chain has more links than there are things."""
    for _ in range(len(start) + 1):
        after = step(start)
        if np.array_equal(after, start):
            break
        start = after
    return start


def least_by(place: Array, values: Array, count: int) -> Array:
    least = np.full(count + 1, np.inf)
    np.minimum.at(least, place, values)
    return least[:-1]


def most_by(place: Array, values: Array, count: int) -> Array:
    """Never below 0."""
    most = np.zeros(count + 1)
    np.maximum.at(most, place, values)
    return most[:-1]


def way_targets(network: Network) -> Array:
    """The stock point that each way supplies. The ways are the lanes, and then the routes."""
    return np.concatenate([network.lanes.target, network.routes.point])


def way_unit_costs(network: Network) -> Array:
    """Each way's own cost for a unit, without that of what it takes."""
    return np.append(network.lanes.unit_cost, network.routes.unit_cost)


def cost_by_way(network: Network, cost: Array, extra: Array | float = 0.0) -> Array:
    """The unit cost that each way delivers at, given the cost at each stock point."""
    lanes, routes, uses = network.lanes, network.routes, network.uses
    parts = total(uses.route, np.where(uses.quantity > 0, cost[uses.point], 0) * uses.quantity, len(routes))
    ways: Array = np.concatenate([pick(cost, lanes.source, 0) + lanes.unit_cost, parts + routes.unit_cost])
    return ways + extra


def landed_cost(network: Network, extra: Array | float = 0.0) -> Array:
    """The cheapest unit cost of getting an item to each stock point; infinite where nothing can."""
    targets, start = way_targets(network), np.full(len(network.points), np.inf)
    return settle(start, lambda cost: least_by(targets, cost_by_way(network, cost, extra), len(cost)))


def unit_values(network: Network) -> Array:
    """Book value at each stock point. One that nothing supplies takes the item's least cost elsewhere."""
    points = network.points
    cost = landed_cost(network)
    elsewhere = least_by(points.item_at, cost, len(network.items))[points.item_at]
    cost = np.where(np.isfinite(cost), cost, np.nan_to_num(elsewhere, posinf=0))
    stated = network.items.unit_value[points.item_at]
    return np.where(np.isnan(stated), cost, stated)


def bought_in(network: Network) -> Array:
    """Whether lanes alone lead from a supplier to each stock point."""
    lanes, count = network.lanes, len(network.points)
    return settle(
        np.zeros(count, bool), lambda fed: total(lanes.target, pick(fed, lanes.source, True), count) > 0
    )


def with_components(network: Network, by_item: Array) -> Array:
    """Add to each item's quantity what the quantities of its products consume."""
    points, uses = network.points, network.uses
    product, component = points.item_at[network.routes.point[uses.route]], points.item_at[uses.point]
    # Every plant has the same recipe, so the one with the worst yield stands for all.
    worst = np.argsort(-uses.quantity, kind="stable")
    first = worst[np.unique((product * len(network.items) + component)[worst], return_index=True)[1]]
    quantity = uses.quantity[first].reshape(-1, *[1] * (by_item.ndim - 1))
    return settle(
        by_item,
        lambda gross: by_item + total(component[first], gross[product[first]] * quantity, len(by_item)),
    )


def _days_by_way(network: Network, days: Array, lead: Array) -> Array:
    """For each lane and then each route: days from the first order until its goods can leave its target."""
    lanes, routes, uses = network.lanes, network.routes, network.uses
    ready = lead + np.append(pick(days, lanes.source, 0), most_by(uses.route, days[uses.point], len(routes)))
    usable: Array = ready + ~network.points.same_day[way_targets(network)]
    return usable


def fastest_chain(network: Network) -> Array:
    """Days from a first order until goods can leave each stock point; infinite where they never can."""
    targets, lead = way_targets(network), longest_lead(network)
    start = np.full(len(network.points), np.inf)
    return settle(start, lambda days: least_by(targets, _days_by_way(network, days, lead), len(days)))


def in_a_loop(network: Network, among: Array | bool = True) -> Array:
    """Whether each lane is part of a loop formed by the lanes `among`."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    lanes, count = network.lanes, len(network.points)
    inner = among & (lanes.source >= 0)
    graph = coo_array((np.ones(inner.sum()), (lanes.source[inner], lanes.target[inner])), (count, count))
    loop = connected_components(graph, connection="strong")[1]
    looped: Array = inner & (loop[lanes.source] == loop[lanes.target])
    return looped


def longest_chain(network: Network) -> int:
    """The horizon that just covers the slowest way from an order to a sale, going round no loop."""
    lanes, count = network.lanes, len(network.points)
    fastest, lead = fastest_chain(network), longest_lead(network)
    # Among sites that supply each other, only moves away from the suppliers count.
    onward = ~in_a_loop(network) | (fastest[lanes.source] < fastest[lanes.target])
    targets = np.concatenate([np.where(onward, lanes.target, -1), network.routes.point])
    days = settle(np.zeros(count), lambda days: most_by(targets, _days_by_way(network, days, lead), count))
    sold_from = np.concatenate([network.markets.point, network.expedites.source])
    return int(pick(days, sold_from, 0).max(initial=0)) + 1
