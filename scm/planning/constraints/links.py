"""Terms that the lanes of a link share. For each link and day:

    ship <= most x ordered, on each lane;  sum of unit_cost x ship >= min_value x ordered
    sum of load x ship <= truck_load x trucks

with `ordered` yes or no and `trucks` whole. A relaxed day pays for shares of both.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick
from scm.network.network import Network
from scm.solvers.program import Builder


def shared_orders(
    model: Builder, network: Network, ship: Array, most: Array, whole_days: int
) -> tuple[Array, Array]:
    """Returns `ordered` and `trucks`, with -1 for none. Like `ship` and `most`, they are by lane and day."""
    lanes, links = network.lanes, network.links
    days = ship.shape[1]
    whole = np.arange(days) < whole_days

    def by_lane(chosen: Array, indices: Array) -> Array:
        grid = np.full((len(links), days), -1)
        grid[chosen] = indices
        return pick(grid, lanes.link, -1)

    fixed = (links.order_cost > 0) | (links.min_value > 0)
    ordered = model.columns(
        (int(fixed.sum()), days), gain=-links.order_cost[fixed, None], upper=1, whole=whole
    )
    switch, sharing = by_lane(fixed, ordered), pick(fixed, lanes.link, False)
    limited = sharing[:, None] & np.isfinite(most)
    model.only_if(ship[limited], switch[limited])
    ceiling = model.rows(ship[limited].shape, upper=0)
    model.add(ceiling, ship[limited])
    model.add(ceiling, switch[limited], -np.where(most > 0, most, 1)[limited])
    floor = model.rows(ordered.shape, lower=0)
    model.add(floor, ordered, -links.min_value[fixed, None])
    model.add(by_lane(fixed, floor), ship, lanes.unit_cost[:, None])

    paid = links.truck_cost > 0
    trucks = model.columns((int(paid.sum()), days), gain=-links.truck_cost[paid, None], whole=whole)
    room = model.rows(trucks.shape, upper=0)
    model.add(room, trucks, -links.truck_load[paid, None])
    model.add(by_lane(paid, room), ship, lanes.load[:, None])
    return switch, by_lane(paid, trucks)
