"""One replication of a scenario: everything that happens whatever the planner does."""

from copy import copy
from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.network.arrays import OpenOrders
from scm.planning.hindsight import hindsight_bound
from scm.planning.state import Pipeline, State
from scm.simulation.demand import actual_demand, expected_demand
from scm.simulation.disruptions import Disruptions, draw_events
from scm.simulation.draws import Draws, uniform, whole_days
from scm.simulation.scenario import Scenario


@dataclass(frozen=True)
class Morning:
    """What a run had on `day`: its stock before any loss, and the demand after any surge."""

    day: int
    opening: Array
    backlog: Array
    demand: Array
    orders: OpenOrders


class Replication:
    """With `as_expected`, every shipment takes its planned time and demand equals the forecast.

    `knows_today` then lets day 1 have the orders that the demand table lists.
    """

    def __init__(
        self,
        scenario: Scenario,
        draws: Draws,
        days: int,
        *,
        as_expected: bool = False,
        knows_today: bool = False,
    ) -> None:
        self.network = network = scenario.network
        self.first_day = 1
        self.days = np.arange(1, days + 1)
        self.as_expected = as_expected
        self.disruptions = Disruptions(network, draw_events(network, scenario.disruptions, draws, days))
        self.forecast = network.forecast.mean(self.days)
        self.demand = (
            expected_demand(scenario, self.days, knows_today)
            if as_expected
            else actual_demand(scenario, draws, self.days)
        )

        points, lanes = network.points, network.lanes
        self.opening, self.backlog, self.orders = points.on_hand, network.markets.backlog, network.open_orders
        if scenario.random_opening:
            # Without a maximum there is no range to draw from, and the given stock stands.
            drawn = np.isfinite(points.max_stock)
            span = np.where(drawn, points.max_stock - points.min_stock, 0)
            share = uniform(draws.keys("opening stock", points.site, points.item), 0)
            self.opening = np.where(drawn, points.min_stock + share * span, points.on_hand)
        names = (lanes.origin, lanes.destination, lanes.item)
        self._lead_keys = [draws.keys(purpose, *names) for purpose in ("lead time", "lead time rounding")]

    def as_seen_on(self, morning: Morning, days: int, knows_today: bool) -> "Replication":
        """The next `days` as they were expected on a morning, with only the disruptions known by then."""
        seen = copy(self)
        seen.as_expected, seen.first_day, seen.days = True, morning.day, morning.day + np.arange(days)
        seen.opening, seen.backlog, seen.orders = morning.opening, morning.backlog, morning.orders
        known = [e for e in self.disruptions.events if e.known_from <= morning.day <= e.last_day]
        seen.disruptions = Disruptions(self.network, known)
        seen.forecast = self.network.forecast.mean(seen.days)
        seen.demand = seen.forecast.copy()
        if knows_today:
            seen.demand[:, 0] = morning.demand / seen.disruptions.conditions(seen.days[:1]).surge[:, 0]
        return seen

    def open_orders(self) -> Pipeline:
        orders = self.orders
        return Pipeline(orders.point, orders.lane, orders.arrival - self.first_day, orders.quantity)

    def lateness(self, lanes_at: Array, day: int) -> Array:
        """Days more than planned that a shipment takes on these lanes; negative if it is early."""
        lanes = self.network.lanes
        if self.as_expected:
            return np.zeros(len(lanes_at), int)
        shares = (uniform(keys[lanes_at], day) for keys in self._lead_keys)
        late: Array = (
            whole_days(lanes.lead_days[lanes_at], lanes.lead_days_sd[lanes_at], *shares)
            - lanes.lead[lanes_at]
        )
        return late

    def hindsight_bound(self) -> float | None:
        conditions = self.disruptions.conditions(self.days)
        every_lane = np.arange(len(self.network.lanes))
        for at, day in enumerate(self.days.tolist()):
            conditions.lead[:, at] += self.lateness(every_lane, day)
        destroyed = self.opening * conditions.loss[:, 0]
        demand = self.demand * conditions.surge
        state = State(1, self.opening - destroyed, self.backlog, self.open_orders(), demand)
        return hindsight_bound(self.network, state, conditions, destroyed)
