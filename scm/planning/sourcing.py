"""How each stock point is usually replenished: by which ways, in what lots, and to meet whose demand."""

from functools import cached_property

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import cost_by_way, in_a_loop, landed_cost, most_by, settle
from scm.network.item_sizes import token_charge
from scm.network.links import freight, order_load, order_value
from scm.network.network import Network
from scm.network.ways import Ways
from scm.planning.average_flows import average_flows

# A usual lot lasts no longer, unless a minimum forces it: four weeks, beyond which forecasts are seldom
# trusted.
LONGEST_CYCLE = 28
# An order on a link may last a third of a year, if its trucks or its fixed cost call for that.
_LONGEST_LINK_CYCLE = 120


class Sourcing:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.ways = ways = Ways(network)
        markets, count = network.markets, len(network.points)
        self.landed = np.nan_to_num(landed_cost(network), posinf=0)
        # By way: its part of its target's supply.
        self.share = self._quotas()
        # By stock point and stock point: units taken from the first for each unit that the second gets.
        self.feeds = csr_array(
            ways.takes @ csr_array((self.share, (np.arange(len(ways)), ways.target)), (len(ways), count))
        )
        self.feeds.eliminate_zeros()
        # By stock point and market: units that pass through for each unit of demand.
        step = csr_array(
            (np.ones(len(markets)), (markets.point, np.arange(len(markets)))), (count, len(markets))
        )
        self.serves = step
        while (step := self.feeds @ step).nnz:
            self.serves = self.serves + step
        self.flow: Array = self.serves @ network.usual_demand()
        self.plant_group, self.load_hours, self.free_hours = self._capacity()
        self.lot = self._lots()
        self.per_lot = 1 / np.where(self.lot > 0, self.lot, np.inf)
        self.at_stake = self.passed_upstream((markets.margin - self.landed[markets.point]).clip(0))
        self.level, self.downstream = self._levels()

    @cached_property
    def nominal_value(self) -> Array:
        """By stock point: its landed cost, or where goods are free, something to break ties with."""
        points, markets = self.network.points, self.network.markets
        known = np.append(self.landed, markets.price / 2)
        of_item = most_by(
            np.append(points.item_at, points.item_at[markets.point]), known, len(self.network.items)
        )
        return np.where(self.landed > 0, self.landed, np.where(of_item > 0, of_item, 1)[points.item_at])

    def usual(self, by_way: Array) -> Array:
        """The average over each stock point's ways, by their shares."""
        return total(self.ways.target, (self.share * by_way.T).T, len(self.network.points))

    def passed_upstream(self, by_market: Array) -> Array:
        """By stock point, for a unit. A missing part stops its whole product, so it risks all of that."""
        markets = self.network.markets
        at_stake = (self.serves > 0) @ (self.network.usual_demand() * by_market)
        per_unit: Array = at_stake / np.where(self.flow > 0, self.flow, np.inf)
        per_unit[markets.point] = by_market
        return per_unit

    def days_to_sale(self) -> Array:
        """The usual time from leaving each stock point until the sale."""
        wait = self.usual(self.ways.lead) + ~self.network.points.same_day
        flow = np.where(self.flow > 0, self.flow, np.inf)
        return settle(np.zeros(len(flow)), lambda days: self.feeds @ (self.flow * (days + wait)) / flow)

    def cycle(self) -> Array:
        """Days that each way's usual lot lasts."""
        flow = self.flow[self.ways.target]
        days: Array = self.lot / np.where(flow > 0, flow, np.inf)
        return days

    def _quotas(self) -> Array:
        """Shares of an average day's flows; a stock point without any takes its cheapest way."""
        network, target, count = self.network, self.ways.target, len(self.network.points)
        flow = np.zeros(len(target))
        if np.bincount(target).max(initial=0) > 1:
            average = average_flows(network)
            flow = np.concatenate([average.ship, average.make])
        inflow = total(target, flow, count)[target]
        # A small charge for time breaks ties, and keeps free lanes from forming a loop.
        hurry = token_charge(network) * (1 + self.ways.lead)
        cost = cost_by_way(network, landed_cost(network, hurry), hurry)
        order = np.lexsort((cost, target))
        cheapest = np.zeros(len(flow))
        cheapest[order[np.unique(target[order], return_index=True)[1]]] = 1
        # Where no supplier stands behind a lane, only opening stock does, and such lanes may form a loop.
        fallback = (cheapest > 0) & (inflow == 0)
        looped = in_a_loop(network, fallback[self.ways.lanes])
        lane_loops = np.isinf(cost) & np.pad(looped, (0, len(network.routes)))
        share: Array = np.where(inflow > 0, flow / np.where(inflow > 0, inflow, 1), cheapest * ~lane_loops)
        return share

    def _levels(self) -> tuple[Array, Array]:
        """The low-level code: 0 for a stock point that feeds none, and else above all that it feeds.

        Also whether each way leads downstream in that order. Only a spare lane in a loop does not.
        """
        ways, count = self.ways, len(self.flow)
        point, way = ways.takes.nonzero()
        links = csr_array((np.ones(len(way)), (point, ways.target[way])), (count, count))
        loop = connected_components(links, connection="strong")[1]
        counted = (self.share[way] > 0) | (loop[point] != loop[ways.target[way]])
        source, fed = point[counted], ways.target[way[counted]]
        level = settle(np.zeros(count), lambda level: most_by(source, level[fed] + 1, count)).astype(int)
        return level, total(way, level[point] <= level[ways.target[way]], len(ways)) == 0

    def _capacity(self) -> tuple[Array, Array, Array]:
        """Plants that make a common product pool their hours: each plant's group, and each group's hours."""
        network, ways = self.network, self.ways
        plants, routes = network.plants, network.routes
        size = len(plants) + len(network.items)
        item_at = len(plants) + network.points.item_at[routes.point]
        links = coo_array((np.ones(len(routes)), (routes.plant_at, item_at)), shape=(size, size))
        group = connected_components(links, directed=False)[1][: len(plants)]
        share = network.open_share(np.arange(1, 29))[plants.site_at]
        extra = plants.extra_shifts * plants.hours_per_shift - plants.setup_hours
        hours = plants.hours * share.mean(axis=1) + extra * (share > 0).mean(axis=1)
        work = (self.share * self.flow[ways.target] * ways.hours)[ways.routes]
        load = total(group[routes.plant_at], work, len(plants))
        return group, load, np.maximum(total(group, hours, len(plants)) - load, 0)

    def _lots(self) -> Array:
        """The economic quantity sqrt(2 x fixed cost x flow / holding), within minimums and capacities."""
        network, ways = self.network, self.ways
        routes, flow = network.routes, self.flow[ways.target]
        holding = np.maximum(network.points.holding_cost[ways.target], 1e-12)
        lot = np.sqrt(2 * ways.fixed_cost * flow / holding)
        # All of a group's setups must fit into its free hours.
        group = self.plant_group[routes.plant_at]
        setups = total(group, routes.setup_hours * (self.share[ways.routes] > 0), len(self.free_hours))
        cycle = (setups / np.maximum(self.free_hours, 1e-9))[group] * (routes.setup_hours > 0)
        lot[ways.routes] = np.maximum(lot[ways.routes], cycle * flow[ways.routes])
        lot[ways.routes] = np.maximum(lot[ways.routes], self._resource_cycle() * flow[ways.routes])
        lot = np.maximum(np.clip(lot, flow, flow * LONGEST_CYCLE), ways.least)
        lot = np.maximum(lot, pick(self._link_cycle, ways.link, 0) * flow)
        sized: Array = np.minimum(lot, np.concatenate([network.lanes.capacity, network.most_output()]))
        return sized

    def resource_hours(self) -> tuple[Array, Array]:
        """By resource, on an average day: the hours of making, and those left free, with overtime."""
        network, ways = self.network, self.ways
        resources = network.resources
        share = network.open_share(np.arange(1, 29))[network.plants.site_at[resources.plant_at]]
        hours = resources.hours * share.mean(axis=1) + resources.overtime_hours * (share > 0).mean(axis=1)
        load = network.routings.work((self.share * self.flow[ways.target])[ways.routes], len(resources))[0]
        return load, np.maximum(hours - load, 0)

    def _resource_cycle(self) -> Array:
        """By route: the days between its lots at which all setups fit each of its resources."""
        routings, free = self.network.routings, self.resource_hours()[1]
        setups = routings.work(self.share[self.ways.routes], len(free))[1]
        cycle = (setups / free.clip(1e-9))[routings.resource_at] * (routings.setup_hours > 0)
        return most_by(routings.route, cycle, len(self.network.routes))

    @cached_property
    def _link_cycle(self) -> Array:
        """By link: the usual days between orders. A truck is no reason to wait once it is full."""
        network, ways = self.network, self.ways
        links, flow = network.links, (self.share * self.flow[ways.target])[ways.lanes]
        holding = total(
            network.lanes.link, flow * network.points.holding_cost[network.lanes.target], len(links)
        )
        for_orders, with_truck = (
            np.sqrt(2 * cost / holding.clip(1e-12))
            for cost in (links.order_cost, links.order_cost + links.truck_cost)
        )
        until_full = links.truck_load / order_load(network, flow).clip(1e-12)
        economic = np.minimum(np.clip(until_full, for_orders, with_truck), _LONGEST_LINK_CYCLE)
        return np.asarray(np.clip(links.min_value / order_value(network, flow).clip(1e-12), economic, 366))

    def days_for_links(self) -> int:
        """The horizon that holds a whole usual order on every link. A shorter one makes orders too small."""
        ways, linked = self.ways, (self.ways.link >= 0) & (self.share * self.flow[self.ways.target] > 0)
        if not linked.any():
            return 0
        cycle = pick(self._link_cycle, ways.link, 0).clip(max=_LONGEST_LINK_CYCLE)
        return int((ways.lead + self.days_to_sale()[ways.target] + cycle)[linked].max()) + 2

    def link_cost(self) -> Array:
        """By way: a unit's usual share of its link's order cost and trucks."""
        ways, links = self.ways, self.network.links
        flow, cycle = (self.share * self.flow[ways.target])[ways.lanes], self._link_cycle.clip(1)
        # What full trucks do not explain falls on the lanes by what a longer cycle would cost them.
        empty = (1 - order_load(self.network, flow) * cycle / links.truck_load).clip(0)
        daily = (links.order_cost + links.truck_cost * empty) / cycle
        link, weight = (
            self.network.lanes.link,
            self.network.points.holding_cost[ways.target[ways.lanes]] + 1e-12,
        )
        carried = total(link, weight * flow, len(links))
        cost = pick(daily / np.where(carried > 0, carried, np.inf), link, 0) * weight + freight(self.network)
        return np.pad(cost, (0, len(self.network.routes)))
