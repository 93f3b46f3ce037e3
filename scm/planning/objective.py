"""What `hedged` maximises. The model takes its gains from here, and finished plans are valued by the same
ones.

    value = sales - lost sales - backorders - late orders - units ordered - orders and setups - idle time
            - extra shifts - holding - the expected cost of thin buffers + the worth of what is left

This steers the plan. The books are in SQL.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import cost_by_way
from scm.network.links import shared_cost
from scm.planning.buffers.layers import Buffers
from scm.planning.lots.netting import LotForLot
from scm.planning.order_book import delivery_gain, divided, lateness_cost
from scm.planning.problem import Flows, Problem


class Objective:
    """Each gain is for one unit, by thing and, where it varies, by day."""

    def __init__(self, problem: Problem, buffers: Buffers, ahead: Array | None = None) -> None:
        self._problem = problem
        network, ways, days = problem.network, problem.ways, problem.days
        points, plants, markets, expedites = (
            network.points,
            network.plants,
            network.markets,
            network.expedites,
        )
        self.layers = layers = buffers.layers(problem, ahead)
        self.overstock_penalty, self.system_penalty = buffers.overstock_penalty, buffers.system_penalty
        self.closing_penalty = buffers.closing_penalty
        last = problem.horizon - 1

        # Holding is charged on opening stock, so the last day's closing stock is free.
        self.holding = points.holding_cost[:, None] * (days < last)
        self.layer_gain = layers.reward - self.holding[layers.point]
        self.layer_gain[:, -1] += layers.end_value
        self.spare_gain = -self.holding - buffers.overstock_penalty[:, None]
        self.spare_gain[:, -1] += layers.spare_value

        # Every paid hour is charged as idle, and an hour of work earns that back.
        idle = pick(plants.idle_cost, ways.plant_at, 0.0)
        waits = ~points.same_day[ways.target, None] & (problem.arrival < last)
        self._transit_cost = np.append(network.lanes.transit_cost, np.zeros(len(network.routes)))
        self._carrying = self._transit_cost[:, None] * (np.minimum(problem.arrival, last) - days)
        self._carrying += points.holding_cost[ways.target, None] * waits
        self.order_gain = (idle * ways.hours - ways.unit_cost)[:, None] - self._carrying
        self.fixed_cost = (ways.fixed_cost - idle * ways.setup_hours).clip(0)
        self.start_cost = (plants.setup_cost - plants.idle_cost * plants.setup_hours).clip(0)
        self.shift_cost = plants.extra_shift_cost + plants.idle_cost * plants.hours_per_shift
        # Likewise all demand is charged as lost, and a unit that is served earns that back.
        self.serve_gain = markets.margin
        self.expedite_gain = markets.delivery_cost[expedites.market] - expedites.unit_cost

        self.delivery_gain, self.lateness_cost = delivery_gain(network), lateness_cost(network)

        goods, firm = problem.state.pipeline, problem.firm
        self.constant = -float(
            markets.lost_sale_cost @ problem.unbooked.sum(axis=1)
            - (self.order_gain[firm.way] * firm.orders).sum()
            + self.fixed_cost[firm.way] @ (firm.orders > 0).sum(axis=1)
            + (plants.idle_cost * plants.hours) @ problem.conditions.plant_open.sum(axis=1)
            + points.holding_cost @ problem.state.on_hand
            + (self.holding * problem.under_way)[~points.same_day].sum()
            + goods.quantity
            * np.minimum(goods.ahead + 1, last + 1)
            @ pick(network.lanes.transit_cost, goods.lane, 0.0)
            # Counting from full layers leaves the value a profit, less the expected cost of shortages.
            + (layers.width * layers.reward)[:, :-1].sum()
        )

    def value(self, flows: Flows) -> float:
        filled = self._filled(flows)
        spare = flows.kept - total(self.layers.point, filled, len(flows.kept))
        served = flows.served(self._problem)
        delivered_by, _ = divided(self._problem, served)
        late = np.cumsum(self._problem.state.booked, axis=1) - delivered_by
        return float(
            self.constant
            + self.serve_gain @ served.sum(axis=1)
            + self.delivery_gain @ delivered_by[:, -1]
            - self.lateness_cost @ late.sum(axis=1)
            + self.expedite_gain @ flows.expedite.sum(axis=1)
            + (self.order_gain * flows.orders).sum()
            + (self.layer_gain * filled).sum()
            + (self.spare_gain * spare).sum()
            - self._charges(flows)
        )

    def avoidable_cost(self, flows: Flows, bare: LotForLot) -> float:
        """The costs that a plan can change: all but cheapest supply and the holding of stock that is already
        there, which `bare` runs down as fast as customers allow.
        """
        problem, landed = self._problem, self._problem.sourcing.landed
        network, target = problem.network, problem.ways.target
        markets, expedites = network.markets, network.expedites
        already_there = (problem.stock_by - np.cumsum(bare.gross, axis=1)).clip(0)
        unmet = problem.demand.sum(axis=1) - flows.served(problem).sum(axis=1)
        too_late = bare.overdue[markets.point] * ~markets.backlogs
        rushed_from = pick(landed, expedites.source, 0.0) - landed[markets.point[expedites.market]]
        return float(
            max((self.holding * (flows.kept - already_there)).sum(), 0)
            + (self._carrying * flows.orders).sum()
            + (cost_by_way(network, landed) - landed[target]).clip(0) @ flows.orders.sum(axis=1)
            + (rushed_from - self.expedite_gain).clip(0) @ flows.expedite.sum(axis=1)
            + (markets.margin - landed[markets.point]).clip(0) @ (unmet - too_late).clip(0)
            + ((self.layers.width - self._filled(flows)) * self.layers.reward).sum()
            + self._charges(flows)
        )

    def _filled(self, flows: Flows) -> Array:
        return np.asarray((flows.kept[self.layers.point] - self.layers.bottom).clip(0, self.layers.width))

    def _charges(self, flows: Flows) -> float:
        """Orders, trucks, setups, plant starts, extra hours, backorders, and closing stock out of bounds."""
        problem, network, ways = self._problem, self._problem.network, self._problem.ways
        waiting = np.cumsum(problem.unbooked - divided(problem, flows.served(problem))[1], axis=1)
        hours = np.add(*network.routings.work(flows.orders[ways.routes], len(network.resources)))
        overtime = (hours - problem.capacity[problem.resources].clip(0)).clip(0)
        running = total(ways.plant_at, flows.orders, len(network.plants)) > 0
        return float(
            self.fixed_cost @ (flows.orders > 0).sum(axis=1)
            + shared_cost(network, flows.orders[ways.lanes])
            + network.resources.overtime_cost @ overtime.sum(axis=1)
            + self.start_cost @ running.sum(axis=1)
            + self.shift_cost @ flows.extra_shifts.sum(axis=1)
            + network.markets.backorder_cost @ waiting.sum(axis=1)
            + self.system_penalty @ self._outside_system_limits(flows).sum(axis=1)
            + self._under_minimums(flows)
        )

    def _closing(self, flows: Flows) -> Array:
        problem = self._problem
        arrivals = problem.due + problem.arrivals(np.arange(len(problem.ways)), flows.orders)
        return np.asarray(flows.kept + arrivals * ~problem.network.points.same_day[:, None])

    def _under_minimums(self, flows: Flows) -> float:
        if not self.closing_penalty.any():
            return 0.0
        under = (self._problem.network.points.min_stock[:, None] - self._closing(flows)).clip(0)
        return float(self.closing_penalty @ under.sum(axis=1))

    def _outside_system_limits(self, flows: Flows) -> Array:
        """By item and day, for closing stock and expedites at all plants."""
        network = self._problem.network
        items, points = network.items, network.points
        if not (items.system_min > 0).any() and np.isinf(items.system_max).all():
            return np.zeros((len(items), 1))
        closing = self._closing(flows) + total(network.expedites.source, flows.expedite, len(points))
        held = total(np.where(points.site_kind == "plant", points.item_at, -1), closing, len(items))
        least, most = np.minimum(items.system_min, items.system_max)[:, None], items.system_max[:, None]
        return np.asarray(np.maximum(least - held, held - most).clip(0))
