"""The most that is worth ordering on a day. A setup's row needs a limit, and a tight one solves faster."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import with_components
from scm.planning.core.rulebook import Rulebook


def useful_lots(book: Rulebook, wanted: Array) -> Array:
    """By way and day: all that the rest of the horizon can use, and what is `wanted` in stock."""
    network, ways, state = book.network, book.ways, book.state
    points, lanes, markets = network.points, network.lanes, network.markets
    # Customers who wait may still be served on any later day.
    to_come = np.cumsum(state.demand[:, ::-1], axis=1)[:, ::-1]
    to_come = np.where(markets.backlogs[:, None], to_come[:, :1], to_come) + state.backlog[:, None]
    to_come += total(network.books.market, state.booked.sum(axis=1), len(markets))[:, None]
    firm = total(network.ways_to_start, state.to_start.sum(axis=1), len(ways))
    firm += state.standing.orders.sum(axis=1) if state.standing else 0
    own = (
        total(markets.point, to_come, len(points)) + (wanted + total(ways.target, firm, len(points)))[:, None]
    )
    # Lots further on can call for more than their demand does.
    filling = pick(network.links.min_value, lanes.link, 0) / np.where(
        lanes.unit_cost > 0, lanes.unit_cost, np.inf
    )
    least = np.maximum(ways.least, np.append(filling, np.zeros(len(network.routes))))
    rounding = total(ways.target, (least + ways.step) * ~ways.bought, len(points))
    by_item = total(points.item_at, own + rounding[:, None], len(network.items))
    by_item += network.items.system_min[:, None]
    passes_on = network.passes_on()
    passes_on |= (points.site_kind == "plant") & (network.items.system_min[points.item_at] > 0)
    need = np.where(passes_on[:, None], with_components(network, by_item)[points.item_at], own)
    most = np.maximum(need[ways.target], least[:, None]) + ways.step[:, None]
    return np.where(ways.in_lots[:, None], most, np.inf)
