"""What a planner is given each morning, and what it hands back."""

from dataclasses import dataclass, fields
from typing import Protocol

import numpy as np

from scm._arrays import Array
from scm.network.arrays import Network, pick, total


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
class State:
    """The morning of `day`. `demand` is by market and day of the horizon."""

    day: int
    on_hand: Array
    backlog: Array
    pipeline: Pipeline
    demand: Array


@dataclass(frozen=True)
class Conditions:
    """Calendars and disruptions as limits, each by thing and day."""

    plant_open: Array  # share of the usual hours that is paid
    plant_up: Array  # share of those that can be worked
    route_limit: Array
    lane_limit: Array
    supply_limit: Array
    release_limit: Array  # on all that leaves a stock point's site
    lead: Array
    surge: Array  # multiplies demand
    loss: Array  # share of the opening stock that is destroyed

    @classmethod
    def by_calendar(cls, network: Network, days: Array) -> "Conditions":
        share = network.open_share(days)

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
            route_limit=same(network.most_output()),
            lane_limit=scaled(lanes.capacity, lanes.origin_at),
            supply_limit=scaled(supply.max_per_day, supply.site_at),
            release_limit=scaled(np.full(len(points), np.inf), points.site_at),
            lead=same(lanes.lead),
            surge=same(np.ones(len(network.markets))),
            loss=same(np.zeros(len(points))),
        )

    def on(self, day: int | slice) -> "Conditions":
        """The column for a day of the window, or some of its columns."""
        return Conditions(*(getattr(self, field.name)[:, day] for field in fields(self)))

    def sending_limit(self, source: Array, supply: Array) -> Array:
        """The limit at the origin of each lane or expedite."""
        limit: Array = np.minimum(
            pick(self.release_limit, source, np.inf), pick(self.supply_limit, supply, np.inf)
        )
        return limit

    def capacities(self, network: Network) -> Array:
        """By shared capacity and day: plants' hours and throughput, suppliers, and sites' release."""
        plants, usable = network.plants, self.plant_open * self.plant_up
        hours = plants.hours[:, None] * usable - plants.setup_hours[:, None] * (usable > 0)
        return np.concatenate([hours, np.minimum(usable, 1), self.supply_limit, self.release_limit])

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
    target: Array  # the buffer aimed for at each stock point

    def on(self, day: int | slice) -> "Actions":
        return Actions(*(getattr(self, field.name)[:, day] for field in fields(self)))

    @classmethod
    def none(cls, network: Network, days: int) -> "Actions":
        things = (
            network.lanes,
            network.routes,
            network.markets,
            network.expedites,
            network.plants,
            network.points,
        )
        return cls(*(np.zeros((len(rows), days)) for rows in things))


@dataclass(frozen=True)
class Plan:
    actions: Actions
    status: str
    value: float = np.nan
    bound: float = np.nan
    avoidable_cost: float = np.nan


class Planner(Protocol):
    """A method at work on one run. It may keep what helps it tomorrow."""

    def plan(self, state: State, conditions: Conditions) -> Plan: ...
