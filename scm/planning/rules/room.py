"""A limit on what a site holds. For each limit and day: the sum of weight x closing stock <= maximum

Stock that is there or on its way may be too much already, so the limit can be passed at a penalty.
"""

import numpy as np

from scm.network.chains import unit_values
from scm.network.item_sizes import comparable_penalty
from scm.planning.core.rulebook import Rulebook

# A unit too many costs so many times the dearest sale on each day.
_ABOVE_ANY_PRICE = 10


def room(book: Rulebook) -> None:
    network, limits, points, markets = (
        book.network,
        book.network.limits,
        book.network.points,
        book.network.markets,
    )
    if not len(limits):
        return
    by_load = (limits.measure == "load")[:, None]
    weight = np.where(by_load, network.items.load[points.item_at], unit_values(network))
    weight *= (limits.site_at[:, None] == points.site_at) | (limits.site_at[:, None] < 0)
    limit, (at, point) = (
        book.limits("limit", np.ones(len(limits), bool), limits.maximum[:, None])[:-1],
        weight.nonzero(),
    )
    book.relate("stock_use", limit[at], point, weight[at, point])

    dearest = (markets.price + markets.lost_sale_cost + markets.backorder_cost * book.horizon).max(initial=0)
    penalty = comparable_penalty(network, _ABOVE_ANY_PRICE * dearest or 1.0) / np.where(
        weight > 0, weight, np.inf
    )
    book.earn("penalties", book.easing("over_limit", limit, rare=True), -penalty.max(axis=1))
