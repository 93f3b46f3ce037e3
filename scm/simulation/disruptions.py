"""Which disruptions strike in a replication, and the limits that they put on each day."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.lead_times import with_wait
from scm.network.network import Network
from scm.planning.average_flows import AverageFlows, average_flows
from scm.planning.state import Conditions
from scm.simulation.draws import Draws, uniform

_FOREVER = 10**9
_FILTERS = ("site_kind", "site", "item", "destination", "resource")


@dataclass(frozen=True)
class Event:
    """One strike. `places` are rows of the condition `limit`; `hit` has site, destination, item, resource."""

    kind: str
    limit: str
    places: Array
    hit: list[tuple[str, str | None, str | None, str | None]]
    first_day: int
    last_day: int
    known_from: int
    severity: float


class Disruptions:
    def __init__(self, network: Network, events: list[Event]) -> None:
        self._network = network
        self.events = events

    def conditions(self, days: Array, known_on: int = _FOREVER, lateness: Array | int = 0) -> Conditions:
        """The limits on these days, from the calendar and from the events known on a given morning.

        `lateness` is by lane and day: the days that a shipment takes beyond its lead time.
        """
        conditions = Conditions.by_calendar(self._network, days)
        for event in self.events:
            during = (days >= event.first_day) & (days <= event.last_day)
            if event.known_from <= known_on and during.any():
                grid = getattr(conditions, event.limit)
                cells = np.ix_(event.places, during)
                grid[cells] = self._after(event, grid[cells])
        lead = with_wait(self._network, days, np.maximum(conditions.lead + lateness, 0))
        return replace(conditions, lead=lead)

    def _after(self, event: Event, before: Array) -> Array:
        left = max(1 - event.severity, 0)
        match event.limit:
            case "lead":
                return before + int(event.severity + 0.5)
            case "surge":
                return before * (1 + event.severity)
            case "loss":
                return np.asarray(1 - (1 - before) * left)
        if left in (0, 1):
            return before if left else np.zeros_like(before)
        if np.isinf(before).any():
            before = np.where(np.isinf(before), self._usual(event.limit)[event.places, None], before)
        return before * left

    def _usual(self, limit: str) -> Array:
        """What stands for the capacity where none is stated."""
        lanes, count = self._network.lanes, len(self._network.supply)
        if limit == "supply_limit":
            by_lanes = total(lanes.supply, lanes.capacity, count)
            return np.where(np.isfinite(by_lanes), by_lanes, total(lanes.supply, self._steady.ship, count))
        if limit == "lane_limit":
            return np.asarray(self._steady.ship / self._network.takes_orders(np.arange(7)).mean(axis=1))
        # A site that lives on its opening stock has no steady flow, and still serves its customers.
        network = self._network
        asked = total(network.markets.point, network.forecast.usual()[0], len(network.points))
        return np.asarray(np.maximum(self._steady.through, asked))

    @cached_property
    def _steady(self) -> AverageFlows:
        return average_flows(self._network)


def draw_events(network: Network, rows: list[dict[str, Any]], draws: Draws, days: int) -> list[Event]:
    return [event for row in rows for event in _strikes(network, row, draws, days)]


def _strikes(network: Network, row: dict[str, Any], draws: Draws, days: int) -> Iterator[Event]:
    limit, names = _targets(network, row)
    fitting = sorted({name for name in names if name is not None})
    if not fitting or not row["share"]:
        return
    # The scenario is no part of the purpose, so a mitigation meets the very same strikes.
    named = len(_FILTERS) - (row["kind"] != "resource_outage")
    purpose = ascii([row[column] for column in ("kind", *_FILTERS[:named], "start")])
    length = 1 if row["kind"] == "stock_loss" else row["days"] or _FOREVER
    starts = np.array([row["start"]])
    if row["chance"] is not None:
        starts = np.arange(max(row["start"], 1), days + row["notice_days"] + 1)
        starts = starts[uniform(draws.keys(f"{purpose} strikes"), starts) < row["chance"]]
    keys = draws.keys(f"{purpose} hits", [name[: named - 1] for name in fitting])
    free_from = -_FOREVER
    for first in starts.tolist():
        if first < free_from or first + length <= 1:
            continue
        free_from = first + length
        order = np.argsort(uniform(keys, max(first, 0)))
        hit = {fitting[at] for at in order[: max(int(row["share"] * len(fitting) + 0.5), 1)]}
        places = np.flatnonzero([name in hit for name in names])
        known_from = first - row["notice_days"]
        yield Event(
            row["kind"], limit, places, sorted(hit), first, free_from - 1, known_from, row["severity"]
        )


def _targets(network: Network, row: dict[str, Any]) -> tuple[str, list[Any]]:
    """The condition that a disruption alters, and for each of its rows the thing hit, if it fits."""
    points, lanes, markets, routes = network.points, network.lanes, network.markets, network.routes
    by_item = row["item"] is not None
    destination: Array | None = None
    resource: Array | None = None
    item: Array | None
    match row["kind"]:
        case "stock_loss":
            limit, site, item, by_item = "loss", points.site, points.item, True
        case "demand_surge":
            limit, site, item, by_item = "surge", markets.site, markets.item, True
        case "supplier_outage":
            limit, site, item = "supply_limit", network.supply.supplier, network.supply.item
        case "warehouse_outage":
            limit, site, item = "release_limit", points.site, points.item
        case "plant_outage" if by_item:
            limit, site, item = "route_limit", routes.plant, routes.product
        case "plant_outage":
            limit, site, item = "plant_up", network.plants.plant, None
        case "resource_outage":
            limit, site, item = "resource_up", network.resources.plant, None
            resource = network.resources.resource
        case kind:
            limit = "lead" if kind == "lane_delay" else "lane_limit"
            site, destination, item, by_item = lanes.origin, lanes.destination, lanes.item, True
    kind_of = dict(zip(network.sites.site, network.sites.kind, strict=True))
    wanted = {**row, "site_kind": "warehouse"} if row["kind"] == "warehouse_outage" else row
    names: list[Any] = []
    for at, name in enumerate(site):
        to, what, on = (None if column is None else column[at] for column in (destination, item, resource))
        found = zip(_FILTERS, (kind_of[name], name, what, to, on), strict=True)
        fits = all(wanted[column] in (None, value) for column, value in found)
        names.append((name, to, what if by_item else None, on) if fits else None)
    return limit, names
