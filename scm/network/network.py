"""A scenario's whole network: its arrays, its forecast, and what they say of each day."""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array, Columns
from scm.demand.forecast import Forecast
from scm.demand.orders import left_by_orders
from scm.inputs.checked import OrderRules
from scm.network.arrays import (
    Books,
    Calendar,
    CustomerOrders,
    Expedites,
    Items,
    Lanes,
    Limits,
    Links,
    Markets,
    OpenOrders,
    Plants,
    Points,
    Resources,
    Routes,
    Routings,
    Sites,
    Supply,
    Uses,
    pick,
    total,
)


@dataclass(frozen=True)
class Network:
    """All that a planner may know in advance. Actual demand and disruptions are not part of it."""

    sites: Sites
    items: Items
    points: Points
    lanes: Lanes
    markets: Markets
    plants: Plants
    routes: Routes
    uses: Uses
    expedites: Expedites
    supply: Supply
    open_orders: OpenOrders
    calendar: Calendar
    forecast: Forecast
    first_weekday: int  # of day 1, with Monday as 0
    books: Books
    orders: CustomerOrders
    forecast_periods: Columns  # the weeks and months in which the forecast came, where there are orders
    rules: OrderRules
    resources: Resources
    routings: Routings
    links: Links
    limits: Limits

    @property
    def ways_to_start(self) -> Array:
        return np.unique(self.open_orders.to_start[self.open_orders.to_start >= 0])

    @property
    def yields(self) -> Array:
        """By way."""
        return np.append(np.ones(len(self.lanes)), self.routes.yield_rate)

    @property
    def whole_unit(self) -> Array:
        """By way: what one unit ordered brings, or 0 where fractions may be ordered."""
        return np.append(1.0 * (self.lanes.multiple >= 1), self.routes.multiple)

    def takes_orders(self, days: Array) -> Array:
        """By lane and day: whether its link allows an order."""
        weekdays = pick(self.links.weekdays, self.lanes.link, 127)
        return np.asarray((weekdays[:, None] >> (days - 1 + self.first_weekday) % 7) % 2 > 0)

    def usual_demand(self) -> Array:
        """By market, on an average day: the forecast, or the order book's rate where that is higher."""
        orders, forecast = self.orders, self.forecast.usual()[0]
        days = np.clip(orders.due.max(initial=0), 28, 364)
        booked = total(orders.market, orders.quantity * (orders.due <= days), len(self.markets))
        return np.asarray(np.maximum(forecast, booked / days))

    def unbooked(self, days: Array) -> Array:
        """By market and day: the forecast that customer orders leave. One that is past due takes none."""
        forecast, orders = self.forecast.mean(days), self.orders
        # An order reaches this far, through a month's forecast and then its own window.
        reach = 31 + self.rules.consume_days
        if not len(orders) or days[0] > orders.due.max() + reach:
            return forecast
        span = np.arange(1, days[-1] + reach + 1)
        coming = orders.only((orders.due >= 1) & (orders.due <= span[-1]))
        ordered = np.zeros((len(forecast), len(span)))
        np.add.at(ordered, (coming.market, coming.due - 1), coming.quantity)
        left = left_by_orders(
            self.forecast.mean(span), ordered, self.forecast_periods, self.rules.consume_days
        )
        return np.asarray(left[:, days - 1])

    def open_share(self, days: Array) -> Array:
        """The calendar's capacity factor, by site and day."""
        return self._by_calendar(self.calendar.capacity_factor, days)

    def receives(self, days: Array) -> Array:
        """By site and day."""
        return self._by_calendar(self.calendar.receives, days) > 0

    def _by_calendar(self, values: Array, days: Array) -> Array:
        share = np.ones((len(self.sites), len(days)))
        entries = self.calendar
        weekdays = (days - 1 + self.first_weekday) % 7
        entry, day = np.nonzero((entries.day[:, None] == days) | (entries.weekday[:, None] == weekdays))
        share[entries.site_at[entry], day] = values[entry]
        return share

    def passes_on(self) -> Array:
        """Whether each stock point supplies a lane, an expedite or a recipe."""
        sources = np.concatenate([self.lanes.source, self.expedites.source, self.uses.point])
        return np.isin(np.arange(len(self.points)), sources)

    def best_day(self) -> Array:
        """Each site's largest capacity factor on any day."""
        entries = self.calendar
        most = 1.0 * (total(entries.site_at, ~np.isnan(entries.weekday), len(self.sites)) < 7)
        np.maximum.at(most, entries.site_at, entries.capacity_factor)
        return most

    def longest_day(self) -> Array:
        """Each plant's regular hours on its longest day, or on a usual one if that is longer."""
        hours: Array = self.plants.hours * self.best_day().clip(1)[self.plants.site_at]
        return hours

    def most_output(self) -> Array:
        """What each route makes in a day given wholly to it."""
        plants, routes = self.plants, self.routes
        hours = self.longest_day() + plants.extra_shifts * plants.hours_per_shift - plants.setup_hours
        resources = self.resources
        longest = resources.hours * self.best_day().clip(1)[plants.site_at[resources.plant_at]]
        by_resources = self.routings.output(longest + resources.overtime_hours, len(routes))
        most: Array = np.minimum(
            np.minimum(routes.output(hours[routes.plant_at]), by_resources), routes.max_per_day
        )
        return most
