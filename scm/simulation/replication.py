"""One replication of a scenario: everything that happens whatever the planner does."""

from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from scm._arrays import Array
from scm.network.arrays import OpenOrders, total
from scm.network.lead_times import day_received
from scm.planning.hindsight import hindsight_bound
from scm.planning.state import Pipeline, State
from scm.simulation.demand import actual_demand, expected_demand
from scm.simulation.disruptions import Disruptions, draw_events
from scm.simulation.draws import Draws, uniform, whole_days
from scm.simulation.order_book import OrderBook, with_notice
from scm.simulation.scenario import Scenario


@dataclass(frozen=True)
class Morning:
    """What a run had on `day`: its stock before any loss, and the demand after any surge."""

    day: int
    opening: Array
    backlog: Array
    demand: Array  # without the customer orders
    orders: OpenOrders  # those under way
    delivered: Array  # by customer order, before the day
    started: Array  # by the network's ways_to_start, before the day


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
        self._forecaster = scenario.forecaster
        self.customer_orders = network.orders
        # The last day whose demand is known as orders, by market; None while more comes in each day.
        self._booked_until: Array | None = np.zeros(len(network.markets), int) if as_expected else None
        if as_expected:
            self.demand = expected_demand(scenario, self.days, knows_today)
        else:
            self.demand = self._drawn(scenario, draws)

        points, lanes, orders = network.points, network.lanes, network.open_orders
        received = day_received(network, orders.point, orders.arrival)
        self.orders = replace(
            orders, arrival=np.where(orders.origin == orders.destination, orders.arrival, received)
        )
        self.opening, self.backlog = points.on_hand, network.markets.backlog
        self.started: Array = np.zeros(len(network.ways_to_start))
        if scenario.random_opening:
            # Without a maximum there is no range to draw from, and the given stock stands.
            drawn = np.isfinite(points.max_stock)
            span = np.where(drawn, points.max_stock - points.min_stock, 0)
            share = uniform(draws.keys("opening stock", points.site, points.item), 0)
            self.opening = np.where(drawn, points.min_stock + share * span, points.on_hand)
        names = (lanes.origin, lanes.destination, lanes.item)
        self._lead_keys = [draws.keys(purpose, *names) for purpose in ("lead time", "lead time rounding")]

    def _drawn(self, scenario: Scenario, draws: Draws) -> Array:
        """The demand that comes without notice. The rest joins the customer orders."""
        notice = self.network.markets.notice_days
        days = np.arange(1, len(self.days) + notice.max() + 1)
        demand = self._asked = actual_demand(scenario, draws, days)
        if notice.any():
            self.customer_orders = with_notice(self.network, demand * self.disruptions.conditions(days).surge)
        return np.asarray(demand[:, : len(self.days)] * (notice == 0)[:, None])

    def forecast_on(self, day: int) -> "Replication":
        """The same world, with the forecast that a backtest has on that morning."""
        forecaster = None if self.as_expected else self._forecaster
        if not forecaster or (made := forecaster.renewed_on(day)) == self.network.forecast.first_day:
            return self
        later = copy(self)
        later.network = replace(self.network, forecast=forecaster.renewed(self._asked[:, : made - 1]))
        later.forecast = later.network.forecast.mean(self.days)
        return later

    def expected(self, days: Array, known_by: int) -> Array:
        """By market and day: the demand to expect beyond the orders that have come in by a day."""
        notice = self.network.markets.notice_days
        until = (known_by + notice) * (notice > 0) if self._booked_until is None else self._booked_until
        return np.asarray(self.network.unbooked(days) * (days > until[:, None]))

    def as_seen_on(self, morning: Morning, days: int, knows_today: bool) -> "Replication":
        """The next `days` as they were expected on a morning, with only the disruptions known by then."""
        seen = copy(self.forecast_on(morning.day))
        orders, known_by = self.customer_orders, morning.day - (not knows_today)
        seen.as_expected, seen.first_day, seen.days = True, morning.day, morning.day + np.arange(days)
        left = (orders.quantity - morning.delivered).round(9)
        seen.customer_orders = replace(orders, quantity=left).only(
            (left > 0) & (orders.known_from <= known_by)
        )
        # A stored backlog holds the orders that were waiting too.
        waiting = total(
            orders.market, left * (orders.due < morning.day) * (morning.day > 1), len(morning.backlog)
        )
        seen.opening, seen.backlog = (
            morning.opening,
            np.where(waiting > 0, (morning.backlog - waiting).round(6).clip(0), morning.backlog),
        )
        seen.orders, seen.started = (
            morning.orders.joined(self.orders.only(self.orders.to_start >= 0)),
            morning.started,
        )
        known = [e for e in self.disruptions.events if e.known_from <= morning.day <= e.last_day]
        seen.disruptions = Disruptions(self.network, known)
        if self._booked_until is None:
            notice = self.network.markets.notice_days
            seen._booked_until = (known_by + notice) * (notice > 0)
        seen.forecast, seen.demand = seen.network.forecast.mean(seen.days), seen.expected(seen.days, known_by)
        if knows_today:
            seen.demand[:, 0] = morning.demand / seen.disruptions.conditions(seen.days[:1]).surge[:, 0]
        return seen

    def with_orders(self, orders: OpenOrders) -> "Replication":
        """The same with the open orders on other days."""
        changed = copy(self)
        changed.orders = orders
        return changed

    def under_way(self) -> OpenOrders:
        return self.orders.only(self.orders.to_start < 0)

    def pipeline(self) -> Pipeline:
        orders = self.under_way()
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
        every_lane = np.arange(len(self.network.lanes))
        lateness = np.column_stack([self.lateness(every_lane, day) for day in self.days.tolist()])
        conditions = self.disruptions.conditions(self.days, lateness=lateness)
        destroyed = self.opening * conditions.loss[:, 0]
        demand = self.demand * conditions.surge
        booked = OrderBook(self.network, self.customer_orders, 1).booked(self.days, len(self.days))
        # Work on open orders is work like any other, which the bound is free to do or not.
        no_work = np.zeros((len(self.started), len(self.days)))
        state = State(1, self.opening - destroyed, self.backlog, self.pipeline(), demand, booked, no_work)
        return hindsight_bound(self.network, state, conditions, destroyed)
