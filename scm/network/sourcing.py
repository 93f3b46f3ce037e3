"""How each stock point is usually replenished: by which ways, in what lots, and to meet whose demand.

A way is a lane or a route; arrays by way hold the lanes and then the routes.
"""

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from scm.network.arrays import Network, total
from scm.network.average_flows import average_flows
from scm.network.chains import cost_by_way, in_a_loop, landed_cost, settle, way_targets
from scm.store.bulk import Array

# No lot is sized to last longer, unless a minimum forces it.
LONGEST_CYCLE = 28


class Sourcing:
    def __init__(self, network: Network) -> None:
        self.network = network
        points, lanes, routes, uses, markets = (
            network.points,
            network.lanes,
            network.routes,
            network.uses,
            network.markets,
        )
        count = len(points)
        self.target = way_targets(network)
        self.lead = np.concatenate([lanes.lead, routes.lead])
        self.site_at = np.concatenate([lanes.origin_at, network.plants.site_at[routes.plant_at]])
        self.share = self._quotas()
        inner = np.flatnonzero(lanes.source >= 0)
        ways = np.concatenate([inner, len(lanes) + uses.route])
        sources = np.concatenate([lanes.source[inner], uses.point])
        quantity = np.concatenate([np.ones(len(inner)), uses.quantity])
        # By stock point and way: units taken for each unit that the way delivers.
        self.takes = csr_array((quantity, (sources, ways)), shape=(count, len(self.target)))
        # By stock point and stock point: units taken from the first for each unit that the second gets.
        self.feeds = csr_array(
            (quantity * self.share[ways], (sources, self.target[ways])), shape=(count, count)
        )
        self.feeds.eliminate_zeros()
        # By stock point and market: units that pass through for each unit of demand.
        step = csr_array(
            (np.ones(len(markets)), (markets.point, np.arange(len(markets)))), (count, len(markets))
        )
        self.serves = step
        while (step := self.feeds @ step).nnz:
            self.serves = self.serves + step
        self.flow: Array = self.serves @ network.forecast.usual()[0]
        self.plant_group, self.load_hours, self.free_hours = self._capacity()
        self.least = np.concatenate([np.maximum(lanes.min_order, lanes.multiple), routes.min_lot])
        multiple = np.concatenate([lanes.multiple, np.zeros(len(routes))])
        self._multiple = np.where(multiple > 0, multiple, np.nan)
        self.fixed_cost = np.concatenate([lanes.order_cost, routes.setup_cost])
        self.lot = self._lots()

    def usual(self, by_way: Array) -> Array:
        """The average over each stock point's ways, by their shares."""
        return total(self.target, self.share * by_way, len(self.network.points))

    def exposure(self, replan_days: int, knows_today: bool) -> Array:
        """Days of unknown demand that each stock point must cover before a later order can help."""
        closed = self.network.open_share(np.arange(1, 29)) == 0
        run = longest = np.zeros(len(closed))
        for today in closed.T:
            run = (run + 1) * today
            longest = np.maximum(longest, run)
        wait = np.maximum(longest[self.site_at], replan_days - 1)
        days: Array = self.usual(self.lead + wait) + ~self.network.points.same_day + (not knows_today)
        return days

    def lead_variance(self) -> Array:
        """In days squared. Late shipments on different lanes are independent."""
        lanes = self.network.lanes
        return total(lanes.target, (self.share[: len(lanes)] * lanes.lead_days_sd) ** 2, len(self.flow))

    def days_to_sale(self) -> Array:
        """The usual time from leaving each stock point until the sale."""
        wait = self.usual(self.lead) + ~self.network.points.same_day
        flow = np.where(self.flow > 0, self.flow, np.inf)
        return settle(np.zeros(len(flow)), lambda days: self.feeds @ (self.flow * (days + wait)) / flow)

    def cycle(self) -> Array:
        """Days that each way's usual lot lasts."""
        flow = self.flow[self.target]
        days: Array = self.lot / np.where(flow > 0, flow, np.inf)
        return days

    def in_lots(self, ways: Array, asked: Array, limit: Array) -> Array:
        """Round up to a multiple, or down where that would pass the limit; under the minimum is nothing."""
        step = self._multiple[ways]
        up, down = np.ceil(asked / step - 1e-9) * step, np.floor(limit / step + 1e-9) * step
        quantity = np.minimum(np.fmax(asked, up), np.fmin(limit, down))
        return np.where(quantity >= self.least[ways] - 1e-9, quantity, 0)

    def _quotas(self) -> Array:
        """Shares of an average day's flows; a stock point without any takes its cheapest way."""
        network, count = self.network, len(self.network.points)
        steady = average_flows(network)
        flow = np.concatenate([steady.ship, steady.make])
        flow[flow < 1e-7] = 0
        inflow = total(self.target, flow, count)[self.target]
        # A small charge for time breaks ties, and keeps free lanes from forming a loop.
        hurry = 1e-6 * (1 + self.lead)
        cost = cost_by_way(network, landed_cost(network, hurry), hurry)
        order = np.lexsort((cost, self.target))
        cheapest = np.zeros(len(flow))
        cheapest[order[np.unique(self.target[order], return_index=True)[1]]] = 1
        # Where no supplier stands behind a lane, only opening stock does, and such lanes may form a loop.
        fallback = (cheapest > 0) & (inflow == 0)
        looped = in_a_loop(network, fallback[: len(network.lanes)])
        lane_loops = np.isinf(cost) & np.pad(looped, (0, len(network.routes)))
        share: Array = np.where(inflow > 0, flow / np.where(inflow > 0, inflow, 1), cheapest * ~lane_loops)
        return share

    def _capacity(self) -> tuple[Array, Array, Array]:
        """Plants that make a common product pool their hours: each plant's group, and each group's hours."""
        network = self.network
        plants, routes = network.plants, network.routes
        size = len(plants) + len(network.items)
        item_at = len(plants) + network.points.item_at[routes.point]
        links = coo_array((np.ones(len(routes)), (routes.plant_at, item_at)), shape=(size, size))
        group = connected_components(links, directed=False)[1][: len(plants)]
        share = network.open_share(np.arange(1, 29))[plants.site_at]
        extra = plants.extra_shifts * plants.hours_per_shift - plants.setup_hours
        hours = plants.hours * share.mean(axis=1) + extra * (share > 0).mean(axis=1)
        made = (self.share * self.flow[self.target])[len(network.lanes) :]
        load = total(group[routes.plant_at], made / routes.units_per_hour, len(plants))
        return group, load, np.maximum(total(group, hours, len(plants)) - load, 0)

    def _lots(self) -> Array:
        """The economic order quantity, kept within minimums and capacities."""
        network = self.network
        lanes, routes = network.lanes, network.routes
        flow = self.flow[self.target]
        holding = np.maximum(network.points.holding_cost[self.target], 1e-12)
        lot = np.sqrt(2 * self.fixed_cost * flow / holding)
        # All of a group's setups must fit into its free hours.
        group = self.plant_group[routes.plant_at]
        setups = total(group, routes.setup_hours * (self.share[len(lanes) :] > 0), len(self.free_hours))
        cycle = (setups / np.maximum(self.free_hours, 1e-9))[group] * (routes.setup_hours > 0)
        lot[len(lanes) :] = np.maximum(lot[len(lanes) :], cycle * flow[len(lanes) :])
        lot = np.maximum(np.clip(lot, flow, flow * LONGEST_CYCLE), self.least)
        sized: Array = np.minimum(lot, np.concatenate([lanes.capacity, network.most_output()]))
        return sized
