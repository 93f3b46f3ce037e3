"""Demand that has no price is served all the same."""

from dataclasses import replace

import numpy as np

from scm.network.chains import landed_cost
from scm.network.item_sizes import usual_sizes
from scm.network.network import Network
from scm.network.ways import Ways

# A sale is taken to be worth so many times all that it costs in lots of a week.
_MARK_UP, _DAYS = 3, 7


def with_nominal_prices(network: Network) -> Network:
    """The network with a cost for the lost sales of such markets. The books do not have it."""
    markets = network.markets
    unpriced = (markets.price == 0) & (markets.lost_sale_cost == 0) & (markets.backorder_cost == 0)
    if not unpriced.any():
        return network
    ways, links = Ways(network), network.links
    flow = usual_sizes(network)[ways.target]
    lot = np.maximum(_DAYS * flow, ways.least).clip(1)
    fixed = ways.fixed_cost + np.append(links.order_cost + links.truck_cost, 0)[ways.link]
    held = network.points.holding_cost[ways.target] * np.minimum(lot / flow.clip(1e-9), 365)
    cost = (
        np.nan_to_num(landed_cost(network, fixed / lot + held), posinf=0)[markets.point]
        + markets.delivery_cost
    )
    worth = np.where(unpriced, _MARK_UP * np.where(cost > 0, cost, 1), markets.lost_sale_cost)
    return replace(network, markets=replace(markets, lost_sale_cost=worth))
