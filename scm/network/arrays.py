"""A scenario's network as arrays, one class for each query in sql/planning.

A field that names another thing (point, source, target, market, supply, lane, route, `..._at`) holds its
place in that thing's arrays, or -1 for none. A missing limit is infinity.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from scm._arrays import Array

# A unit that takes no time of a capacity on which it has a setup still has to show as using it.
LEAST_HOURS = 1e-9


@dataclass(frozen=True)
class Rows:
    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def only(self, chosen: Array) -> Self:
        return type(self)(**{name: column[chosen] for name, column in vars(self).items()})

    def joined(self, more: Self) -> Self:
        return type(self)(
            **{name: np.append(column, vars(more)[name]) for name, column in vars(self).items()}
        )


@dataclass(frozen=True)
class Sites(Rows):
    site: Array
    kind: Array


@dataclass(frozen=True)
class Items(Rows):
    item: Array
    system_min: Array
    system_max: Array
    unit_value: Array
    divisible: Array  # 1, 0, or NaN where the input leaves it blank
    measured: Array
    fractional: Array
    service_level: Array  # NaN where it is blank
    load: Array  # what a unit takes of a truck, and of a limit on load


@dataclass(frozen=True)
class Points(Rows):
    """Stock points: an item at a site."""

    site: Array
    item: Array
    site_kind: Array
    item_kind: Array
    site_at: Array
    item_at: Array
    on_hand: Array
    min_stock: Array
    max_stock: Array
    holding_cost: Array
    shortage_penalty: Array
    overstock_penalty: Array
    same_day: Array


@dataclass(frozen=True)
class Lanes(Rows):
    origin: Array
    destination: Array
    item: Array
    origin_at: Array
    source: Array
    supply: Array
    target: Array
    lead_days: Array
    lead: Array  # in whole days, which may be working days
    lead_days_sd: Array
    unit_cost: Array
    transit_cost: Array
    capacity: Array
    min_order: Array
    multiple: Array
    order_cost: Array
    link: Array
    load: Array  # what a unit takes of a truck


@dataclass(frozen=True)
class Markets(Rows):
    site: Array
    item: Array
    point: Array
    price: Array
    daily_demand: Array
    demand_sd: Array
    delivery_cost: Array
    distribution: Array
    backlog: Array
    notice_days: Array
    service_level: Array  # NaN where it is blank
    backlogs: Array
    backorder_cost: Array
    lost_sale_cost: Array

    @property
    def margin(self) -> Array:
        """What serving a unit from stock gains over not serving it."""
        gain: Array = self.price - self.delivery_cost + self.lost_sale_cost
        return gain


@dataclass(frozen=True)
class Plants(Rows):
    plant: Array
    site_at: Array
    hours: Array
    hours_per_shift: Array
    setup_hours: Array
    setup_cost: Array
    idle_cost: Array
    extra_shifts: Array
    extra_shift_cost: Array


@dataclass(frozen=True)
class Routes(Rows):
    """Ways to make: a product at a plant. All its quantities, here and in plans, are of good units."""

    plant: Array
    product: Array
    plant_at: Array
    point: Array
    units_per_hour: Array
    max_per_day: Array
    unit_cost: Array
    setup_hours: Array
    setup_cost: Array
    min_lot: Array
    lead: Array
    multiple: Array  # what one started unit yields, for an item that is made in whole units; else 0
    yield_rate: Array

    def output(self, hours: Array) -> Array:
        """What the plant's `hours` make after the setup. They are by route, or by route and day."""
        left, rate = hours.T - self.setup_hours, self.units_per_hour
        by_rate = left.clip(0) * np.where(np.isinf(rate), 0, rate)
        return np.where(np.isinf(rate) & (left >= 0), np.inf, by_rate).T

    @property
    def day_share(self) -> Array:
        """The share of the plant's daily throughput that one unit takes."""
        share: Array = 1 / np.where(self.max_per_day > 0, self.max_per_day, np.inf)
        return share


@dataclass(frozen=True)
class Uses(Rows):
    """What a route consumes for each unit."""

    route: Array
    point: Array
    quantity: Array


@dataclass(frozen=True)
class Resources(Rows):
    plant: Array
    resource: Array
    plant_at: Array
    hours: Array
    overtime_hours: Array
    overtime_cost: Array


@dataclass(frozen=True)
class Routings(Rows):
    route: Array
    resource_at: Array
    hours_per_unit: Array
    setup_hours: Array

    def work(self, make: Array, resources: int) -> tuple[Array, Array]:
        """By resource, and by day if `make` is: the hours of making, and those of setting up."""
        made = make[self.route].T
        busy, setup = made * self.hours_per_unit, (made > 0) * self.setup_hours
        return total(self.resource_at, busy.T, resources), total(self.resource_at, setup.T, resources)

    def output(self, hours: Array, routes: int) -> Array:
        """By route: what it could make with all the `hours` of its resources, which may be by day."""
        left = hours[self.resource_at].T - self.setup_hours
        most = np.full((routes, *hours.shape[1:]), np.inf)
        np.minimum.at(most, self.route, (left.clip(0) / self.hours_per_unit.clip(LEAST_HOURS)).T)
        return most


@dataclass(frozen=True)
class Links(Rows):
    origin: Array
    destination: Array
    order_cost: Array
    min_value: Array
    truck_load: Array
    truck_cost: Array
    weekdays: Array  # a bit for each day that takes orders, from Monday as the lowest

    @property
    def binds_orders(self) -> Array:
        """Whether it matters what else is ordered on the day."""
        return np.asarray((self.order_cost > 0) | (self.min_value > 0) | (self.truck_cost > 0))


@dataclass(frozen=True)
class Limits(Rows):
    """Each caps a sum over stock points on every day: closing stock times its load, or its unit value."""

    name: Array
    measure: Array  # load or stock_value
    maximum: Array
    site_at: Array  # -1 for all sites together


@dataclass(frozen=True)
class Expedites(Rows):
    origin: Array
    destination: Array
    item: Array
    market: Array
    source: Array
    supply: Array
    unit_cost: Array
    multiple: Array  # 1 for an item that is sent in whole units, else 0


@dataclass(frozen=True)
class Supply(Rows):
    supplier: Array
    item: Array
    site_at: Array
    max_per_day: Array


@dataclass(frozen=True)
class OpenOrders(Rows):
    origin: Array
    destination: Array
    item: Array
    point: Array
    lane: Array
    quantity: Array
    arrival: Array
    order: Array
    movable: Array
    yield_rate: Array  # `quantity` is this share of what the order states
    to_start: Array  # the way of an order that has yet to take its stock and hours


@dataclass(frozen=True)
class Books(Rows):
    """The customer orders of one market and priority. They are sorted by market, and then by priority."""

    market: Array
    priority: Array
    price: Array  # the highest of its orders


@dataclass(frozen=True)
class CustomerOrders(Rows):
    book: Array
    market: Array
    due: Array
    quantity: Array
    price: Array  # NaN for the market's
    order: Array
    order_line: Array
    customer: Array
    known_from: Array


@dataclass(frozen=True)
class Calendar(Rows):
    site_at: Array
    day: Array
    weekday: Array
    capacity_factor: Array
    receives: Array


def total(place: Array, values: Array, count: int) -> Array:
    """Sum `values` (a row per entry) by place, leaving out entries whose place is -1."""
    if values.ndim == 1:
        return np.bincount(place + 1, values, count + 1)[1:].astype(float, copy=False)
    days = values.shape[1]
    cells = (place[:, None] + 1) * days + np.arange(days)
    sums = np.bincount(cells.ravel(), values.ravel(), (count + 1) * days).astype(float, copy=False)
    return sums.reshape(count + 1, days)[1:]


def pick(values: Array, place: Array, otherwise: float) -> Array:
    """values[place], with `otherwise` where the place is -1."""
    padded: Array = np.concatenate([values, np.full((1, *values.shape[1:]), otherwise, values.dtype)])[place]
    return padded
