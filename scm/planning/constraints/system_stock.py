"""Stock of an item across all plants (the paper's constraints 15 and 16). For each item and day:

    system_min <= closing stock at plants + expedites from plants + under - over <= system_max

The paper's left side is opening stock plus output less orders, which is this sum. The limits are soft, so
that an outage never makes a day infeasible.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import most_by
from scm.network.item_sizes import comparable_penalty
from scm.network.network import Network
from scm.planning.model import Flow, Model

# The penalty for each unit and day, as a multiple of the most that a sale can be worth.
_ABOVE_ANY_PRICE = 100


def system_stock(model: Model) -> None:
    network = model.network
    items, points = network.items, network.points
    penalty = _penalty(network)
    item_at = np.where(points.site_kind == "plant", points.item_at, -1)
    closing, known_by_point = model.closing()
    known = total(item_at, known_by_point, len(items))
    has_min, has_max = items.system_min > 0, np.isfinite(items.system_max)
    rows = model.daily_rows(
        has_min | has_max,
        lower=np.where(has_min, np.minimum(items.system_min, items.system_max), -np.inf)[:, None] - known,
        upper=items.system_max[:, None] - known,
        rare=True,
    )
    expedited = Flow(network.expedites.source[:, None], model.days, model.expedite)
    model.post(rows[np.append(item_at, -1)], [*closing, expedited])
    model.slack(rows, has_min, 1, penalty)
    model.slack(rows, has_max, -1, penalty)


def _penalty(network: Network) -> Array:
    """By item."""
    price = network.markets.price + network.markets.lost_sale_cost
    penalty = comparable_penalty(network, _ABOVE_ANY_PRICE * price.max(initial=0) or 1.0)
    return most_by(network.points.item_at, penalty, len(network.items))
