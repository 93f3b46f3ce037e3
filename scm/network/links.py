"""What a day's shipments come to on each link. `ship` is by lane, or by lane and day."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.network import Network

# Solvers meet a minimum, or fill a truck, to about this share.
TOLERANCE = 1e-6


def order_value(network: Network, ship: Array) -> Array:
    return total(network.lanes.link, (ship.T * network.lanes.unit_cost).T, len(network.links))


def order_load(network: Network, ship: Array) -> Array:
    return total(network.lanes.link, (ship.T * network.lanes.load).T, len(network.links))


def has_order(network: Network, ship: Array) -> Array:
    return total(network.lanes.link, ship, len(network.links)) > 0


def trucks(load: Array, truck_load: Array) -> Array:
    """Any load at all takes a truck, where there are trucks."""
    return np.asarray(
        np.maximum(np.ceil(load / truck_load - TOLERANCE), (load > 0) & np.isfinite(truck_load))
    )


def below_minimum(network: Network, ship: Array) -> Array:
    """By link, for one day."""
    too_little = order_value(network, ship) < network.links.min_value * (1 - 10 * TOLERANCE)
    return np.asarray(too_little & has_order(network, ship))


def freight(network: Network) -> Array:
    """By lane: a unit's share of a full truck."""
    links = network.links
    return np.asarray(pick(links.truck_cost / links.truck_load, network.lanes.link, 0) * network.lanes.load)
