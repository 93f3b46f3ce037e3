"""How large each item's quantities and costs are, in whatever units the user counts them."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import most_by, way_targets, way_unit_costs, with_components
from scm.network.network import Network

# Demand below this share of an item's stock is too little to tell its size.
_NEXT_TO_NOTHING = 1e-9
# Costs that differ by less than this share count as equal.
_TIE = 1e-6
# A penalty on a day's use of an item is at most this many times the best market's earnings of a day.
_MOST_DAYS = 10_000


def item_sizes(network: Network, demand: Array, stock: Array) -> Array:
    """By stock point: the item's daily use, given demand by market and stock by point. 0 is unknown."""
    points, count = network.points, len(network.items)
    used = total(points.item_at[network.markets.point], demand, count)
    held = most_by(points.item_at, np.maximum(stock, points.min_stock), count)
    used, held = with_components(network, np.stack([used, np.maximum(held, network.items.system_min)], 1)).T
    return np.asarray(np.where(used > _NEXT_TO_NOTHING * held, used, held)[points.item_at])


def usual_sizes(network: Network) -> Array:
    return item_sizes(network, network.usual_demand(), network.points.on_hand)


def comparable_penalty(network: Network, penalty: float) -> Array:
    """By stock point: a penalty per unit that outweighs sales, whatever the item's unit.

    Prices per gram and per tonne do not compare. So a day's use of an item is charged no less than the best
    market earns in a day, and not so much more as to drown the real costs.
    """
    markets, size = network.markets, usual_sizes(network)
    best_day = ((markets.price + markets.lost_sale_cost) * network.usual_demand()).max(initial=0)
    worth = best_day / np.where(size > 0, size, np.inf)
    return np.where(worth > 0, np.clip(penalty, worth, _MOST_DAYS * worth), penalty)


def token_charge(network: Network) -> Array:
    """By way: a cost per unit that is too small to matter. It breaks ties, and stops goods from circling."""
    item_at, target = network.points.item_at, way_targets(network)
    cost = way_unit_costs(network)
    cost = most_by(item_at[target], cost, len(network.items))[item_at]
    size = usual_sizes(network)
    # An item that moves for free is measured against the least that another costs in a day.
    daily = (cost * size)[cost * size > 0]
    free = (daily.min() if len(daily) else 1) / np.where(size > 0, size, 1)
    return np.asarray(_TIE * np.where(cost > 0, cost, free)[target])
