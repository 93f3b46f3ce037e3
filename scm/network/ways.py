"""Lanes and routes as one list of ways to supply a stock point.

Arrays by way hold the lanes and then the routes. A quantity on a way is an order: to buy, ship or make.
"""

import numpy as np
from scipy.sparse import csr_array, hstack

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import way_targets, way_unit_costs
from scm.network.lead_times import longest_lead
from scm.network.network import Network
from scm.network.whole_units import round_down, round_up


class Ways:
    def __init__(self, network: Network) -> None:
        self.network = network
        points, lanes, routes, uses = network.points, network.lanes, network.routes, network.uses
        self.lanes = slice(len(lanes))
        self.routes = slice(len(lanes), None)
        none = np.zeros(len(lanes))

        self.target = way_targets(network)
        self.site_at = np.append(lanes.origin_at, network.plants.site_at[routes.plant_at])
        self.plant_at = np.append(np.full(len(lanes), -1), routes.plant_at)
        self.lead = longest_lead(network)
        self.unit_cost = way_unit_costs(network)
        self.fixed_cost = np.append(lanes.order_cost, routes.setup_cost)
        self.hours = np.append(none, 1 / routes.units_per_hour)
        self.setup_hours = np.append(none, routes.setup_hours)
        self.step = np.append(lanes.multiple, routes.multiple)
        self.least = np.maximum(round_up(np.append(lanes.min_order, routes.min_lot), self.step), self.step)
        routings = network.routings
        on_resources = np.append(none, total(routings.route, routings.setup_hours, len(routes)))
        self.has_setup = (self.fixed_cost > 0) | (self.setup_hours > 0) | (on_resources > 0)
        # The link with which it shares an order's cost, minimum or trucks, or -1.
        shares = pick(network.links.binds_orders, lanes.link, False)
        self.link = np.append(np.where(shares, lanes.link, -1), np.full(len(routes), -1))
        # Only these ways have a decision on which days to order.
        self.in_lots = self.has_setup | (self.least > self.step) | (self.link >= 0)

        # By stock point and way: the units taken for each unit ordered.
        recipes = csr_array((uses.quantity, (uses.point, uses.route)), (len(points), len(routes)))
        self.takes = hstack([_entries(lanes.source, 1, len(points)), recipes], "csc")
        self.takes.eliminate_zeros()
        self.bought = np.append(lanes.source < 0, np.zeros(len(routes), bool))

    def __len__(self) -> int:
        return len(self.target)

    def allowed(self, most: Array) -> Array:
        """The largest order within `most`, which is by way and day; 0 where even the least does not fit."""
        largest = round_down(most, self.step[:, None])
        return np.where(largest >= self.least[:, None] * (1 - 1e-9), largest, 0)


def _entries(row: Array, value: Array | float, rows: int) -> csr_array:
    """A matrix with one entry in each column, except where `row` is -1."""
    column = np.flatnonzero(row >= 0)
    values = np.broadcast_to(np.asarray(value, float), row.shape)[column]
    return csr_array((values, (row[column], column)), (rows, len(row)))
