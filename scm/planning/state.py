"""What a planner is given each morning, and what it hands back."""

from dataclasses import dataclass, fields, replace
from typing import Protocol

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.lead_times import days_under_way
from scm.network.network import Network


@dataclass(frozen=True)
class Policy:
    """A way of planning, with its blanks filled in."""

    name: str
    method: str
    horizon: int
    replan_days: int
    integer_days: int
    gap: float
    time_limit: float | None
    knows_today: bool
    exact: bool
    solver: str
    last_day: int | None = None  # of the business, where the planner knows of one
    frozen_days: int = 0
    keeps_plan: bool = False
    sees_far: bool = False  # its horizon was blank, so it may look beyond it
    simulated: bool = False  # it plans on many days, and demand becomes orders `notice_days` ahead
    effort: str = "normal"

    @property
    def releasable(self) -> bool:
        """Whether every line on every day keeps every rule. The paper's methods relax their later days."""
        return self.method in ("hedged", "drp")


@dataclass(frozen=True)
class Pipeline:
    """Goods on the way or in process. `ahead` 0 arrives at the end of today; a negative `lane` is none."""

    point: Array
    lane: Array
    ahead: Array
    quantity: Array

    def due(self, points: int, days: int) -> Array:
        """Arrivals by stock point and day; the last of the `days` + 1 columns holds all later ones."""
        cell = self.point * (days + 1) + np.minimum(self.ahead, days)
        return total(cell, self.quantity, points * (days + 1)).reshape(points, days + 1)

    def joined(self, *others: "Pipeline") -> "Pipeline":
        return Pipeline(
            *(np.concatenate([getattr(x, part.name) for x in (self, *others)]) for part in fields(self))
        )

    def next_morning(self) -> "Pipeline":
        later = self.ahead > 0
        return Pipeline(self.point[later], self.lane[later], self.ahead[later] - 1, self.quantity[later])


@dataclass(frozen=True)
class Standing:
    """What is taken over from the previous plan, by way and day."""

    orders: Array  # they stand, unless they cannot be carried out
    closed: Array  # nothing is added on these days
    preferred: Array  # they are kept for as long as they meet the requirements
    previous: Array  # all its lines that can still be ordered, from which a search may start
    # What else it did, where that is known: by market, by expedite, and by the network's ways_to_start.
    sell: Array
    expedite: Array
    start: Array

    def frozen(self) -> "Standing":
        """Only what stands."""
        return replace(self, preferred=0 * self.preferred, previous=0 * self.previous)


@dataclass(frozen=True)
class State:
    """The morning of `day`. `backlog` and `demand` leave out the customer orders, which are in `booked`."""

    day: int
    on_hand: Array
    backlog: Array
    pipeline: Pipeline
    demand: Array  # by market and day of the horizon
    booked: Array  # by book and day; today's holds what is past due
    to_start: Array  # by the network's ways_to_start and day: work on open orders
    standing: Standing | None = None

    @classmethod
    def empty(cls, network: Network, demand: Array) -> "State":
        """With no stock and no orders, for what the rules say of any morning."""
        nothing, days = np.zeros(0, int), demand.shape[1]
        stock, backlog = np.zeros(len(network.points)), np.zeros(len(network.markets))
        booked, to_start = np.zeros((len(network.books), days)), np.zeros((len(network.ways_to_start), days))
        return cls(
            1, stock, backlog, Pipeline(nothing, nothing, nothing, 0.0 * nothing), demand, booked, to_start
        )


@dataclass(frozen=True)
class Conditions:
    """Calendars and disruptions as limits, each by thing and day."""

    plant_open: Array  # share of the usual hours that is paid
    plant_up: Array  # share of those that can be worked
    resource_up: Array  # and of those, the share that each resource can work
    route_limit: Array
    lane_limit: Array
    supply_limit: Array
    release_limit: Array  # on all that leaves a stock point's site
    lead: Array
    route_lead: Array
    surge: Array  # multiplies demand
    loss: Array  # share of the opening stock that is destroyed

    @classmethod
    def by_calendar(cls, network: Network, days: Array) -> "Conditions":
        """Without the wait to be received, which can be known only once all delays are in."""
        share, lead = network.open_share(days), days_under_way(network, days)

        def scaled(limit: Array, site_at: Array) -> Array:
            factor = share[site_at]
            limits: Array = np.where(factor > 0, limit[:, None], 0) * factor
            return limits

        def same(values: Array) -> Array:
            return np.repeat(values[:, None], len(days), axis=1)

        points, plants, lanes, supply = network.points, network.plants, network.lanes, network.supply
        return cls(
            plant_open=share[plants.site_at],
            plant_up=same(np.ones(len(plants))),
            resource_up=same(np.ones(len(network.resources))),
            route_limit=same(network.most_output()),
            lane_limit=np.where(network.takes_orders(days), scaled(lanes.capacity, lanes.origin_at), 0),
            supply_limit=scaled(supply.max_per_day, supply.site_at),
            release_limit=scaled(np.full(len(points), np.inf), points.site_at),
            lead=lead[: len(lanes)],
            route_lead=lead[len(lanes) :],
            surge=same(np.ones(len(network.markets))),
            loss=same(np.zeros(len(points))),
        )

    @property
    def way_lead(self) -> Array:
        return np.concatenate([self.lead, self.route_lead])

    def on(self, day: int | slice) -> "Conditions":
        """The column for a day of the window, or some of its columns."""
        return Conditions(*(getattr(self, field.name)[:, day] for field in fields(self)))

    def sending_limit(self, source: Array, supply: Array) -> Array:
        """The limit at the origin of each lane or expedite."""
        limit: Array = np.minimum(
            pick(self.release_limit, source, np.inf), pick(self.supply_limit, supply, np.inf)
        )
        return limit

    def resource_hours(self, network: Network) -> tuple[Array, Array]:
        """The regular hours, and the most overtime."""
        resources = network.resources
        is_open, up = (
            self.plant_open[resources.plant_at].T,
            (self.plant_up[resources.plant_at] * self.resource_up).T,
        )
        return (resources.hours * is_open * up).T, (resources.overtime_hours * (is_open > 0) * up).T

    def extra_shift_limit(self, extra_shifts: Array) -> Array:
        limit: Array = np.floor(extra_shifts * self.plant_up.T * (self.plant_open.T > 0) + 1e-9).T
        return limit


@dataclass(frozen=True)
class Actions:
    """Quantities by thing and day; or by thing alone, for one day."""

    ship: Array
    make: Array
    sell: Array
    expedite: Array
    extra_shifts: Array
    start: Array  # work on open orders, by the network's ways_to_start
    target: Array  # the buffer aimed for at each stock point

    @property
    def orders(self) -> Array:
        """By way."""
        return np.concatenate([self.ship, self.make])

    def with_starts(self, network: Network) -> "Actions":
        """The same with the work on open orders counted in `ship` and `make` too."""
        orders = self.orders
        orders[network.ways_to_start] += self.start
        return replace(self, ship=orders[: len(self.ship)], make=orders[len(self.ship) :])

    def without_starts(self, network: Network) -> "Actions":
        apart = replace(self, start=-self.start).with_starts(network)
        ship, make = (np.where(orders > 1e-9, orders, 0) for orders in (apart.ship, apart.make))
        return replace(self, ship=ship, make=make)

    def as_started(self, network: Network) -> "Actions":
        """In the units that users count, by thing and day: what is started, and not what comes out good."""
        make = started(self.make, network.routes.yield_rate[:, None])
        return replace(
            self, make=make, start=started(self.start, network.yields[network.ways_to_start, None])
        )

    def departures(self, network: Network) -> Array:
        """By stock point: all that is sent, used and sold."""
        uses = network.uses
        points = (network.lanes.source, uses.point, network.expedites.source, network.markets.point)
        units = (self.ship, (self.make[uses.route].T * uses.quantity).T, self.expedite, self.sell)
        return total(np.concatenate(points), np.concatenate(units), len(network.points))

    def on(self, day: int | slice) -> "Actions":
        return Actions(*(getattr(self, field.name)[:, day] for field in fields(self)))

    @classmethod
    def over_days(cls, days: list["Actions"]) -> "Actions":
        return cls(*(np.column_stack([getattr(day, field.name) for day in days]) for field in fields(cls)))

    @classmethod
    def none(cls, network: Network, days: int) -> "Actions":
        things = (
            network.lanes,
            network.routes,
            network.markets,
            network.expedites,
            network.plants,
            network.ways_to_start,
            network.points,
        )
        return cls(*(np.zeros((len(rows), days)) for rows in things))


@dataclass
class Steps:
    """What a search did."""

    steps: int = 0
    failed_steps: int = 0
    limited_steps: int = 0
    search_gain: float = 0.0


@dataclass(frozen=True)
class Plan:
    actions: Actions
    status: str
    value: float = np.nan
    bound: float = np.nan
    avoidable_cost: float = np.nan
    steps: Steps | None = None
    worth: float = np.nan


class Planner(Protocol):
    """A method at work on one run. It may keep what helps it tomorrow."""

    def plan(self, state: State, conditions: Conditions) -> Plan: ...


def started(good: Array, yield_rate: Array) -> Array:
    """Dividing must not turn 100 into 100.00000000000001."""
    units = good / yield_rate
    return np.where((yield_rate < 1) & np.isclose(units, units.round(), 1e-12, 0), units.round(), units)
