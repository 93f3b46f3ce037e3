"""Why a plan is short: what blocks the cheapest way to bring one more unit to a place in time.

Labels travel down the chain day by day, as distances do in a search for shortest paths. Only a plan's
quantities are read, so this explains any method.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from scm._arrays import Array, Columns
from scm.network.arrays import Expedites, Lanes, pick, total
from scm.network.chains import fastest_chain, landed_cost, way_targets
from scm.network.links import has_order
from scm.network.network import Network
from scm.planning.problem import least_from
from scm.planning.state import Actions, Conditions


class Cause(IntEnum):
    """Where a recipe's components differ, the one that stands last here explains the product."""

    TRADE_OFF = 0  # nothing blocks it
    STOCK_COMMITTED = 1
    ORDER_MINIMUM = 2
    FROZEN = 3
    LANE_LIMIT = 4
    SUPPLIER_LIMIT = 5
    PLANT_FULL = 6
    RESOURCE_FULL = 7
    DISRUPTION = 8
    CLOSED = 9
    NO_ORDER_DAY = 10
    COMPONENT_SHORT = 11
    TOO_LATE = 12
    NO_SOURCE = 13
    NOT_WORTH_SERVING = 14
    UNANNOUNCED = 15


# `site`, `destination` and `item` are places in the network's sites and items, or -1.
# For a resource that is full, `destination` is its place among the resources.
LABEL = np.dtype([("cause", "i1"), ("cost", "f8"), ("site", "i4"), ("destination", "i4"), ("item", "i4")])
# A way that is free or merely full is in time, and such ways compete on cost. The others only stand in.
_REMOTENESS = np.array([0, 2, 0, 0, 0, 0, 0, 0, 0, 3, 3, 1, 4, 5])
# Solvers meet a limit to about a millionth, and leave about as much stock behind.
_AT_LIMIT = 1 - 1e-6
_SOME = 1e-6


@dataclass(frozen=True)
class Projection:
    """How a plan runs, by thing and day. `kept` is the stock left after the day's departures."""

    network: Network
    conditions: Conditions
    actions: Actions
    kept: Array
    hours_worked: Array
    days: Array
    frozen: Array | None = None  # by way: nothing could be added on the day


class Causes:
    def __init__(self, projection: Projection) -> None:
        self._projection = projection
        self._network = network = projection.network
        points, days = network.points, projection.kept.shape[1]
        self._calendar = Conditions.by_calendar(network, projection.days)
        self._takes_orders = network.takes_orders(projection.days)
        landed = landed_cost(network)
        # By stock point and day, for a unit that could leave on the day. The last column takes the rest.
        self._labels = np.full((len(points), days + 2), np.array((Cause.TOO_LATE, 0, -1, -1, -1), LABEL))
        self._labels["cause"][np.isinf(landed)] = Cause.NO_SOURCE
        self._labels["cost"] = np.nan_to_num(landed, posinf=0)[:, None]
        # Stock is spare if the target can do without it until fresh supply could arrive.
        waiting = np.arange(days) < fastest_chain(network)[:, None]
        above = np.where(waiting, projection.kept - projection.actions.target, np.inf)
        self._spare = waiting & (least_from(above) > _SOME)
        self._least_to_come = least_from(np.where(waiting, projection.kept, np.inf))
        for day in range(days):
            self._pass_on(day)

    def of_stock(self) -> Array:
        """By stock point and day, for closing stock."""
        same_day = self._network.points.same_day[:, None]
        return np.where(same_day, self._labels[:, :-2], self._labels[:, 1:-1])

    def of_demand(self, day: int, *, ordered: bool = False) -> Array:
        """By market. What is `ordered` is served even where that does not pay."""
        markets, expedites = self._network.markets, self._network.expedites
        leaving = self._leaving(day)
        own = leaving[markets.point]
        own["cost"] += markets.delivery_cost
        rushed = self._sent(expedites, leaving, day)
        labels = _best(np.append(np.arange(len(markets)), expedites.market), np.append(own, rushed))[1]
        dear = (labels["cost"] >= markets.price + markets.lost_sale_cost) & (
            labels["cause"] != Cause.NO_SOURCE
        )
        _mark(labels, dear & (not ordered), Cause.NOT_WORTH_SERVING)
        # A market's own site may be what is shut.
        limit, usual = (
            c.release_limit[markets.point, day] for c in (self._projection.conditions, self._calendar)
        )
        site = self._network.points.site_at[markets.point]
        _mark(
            labels,
            (limit < usual) & (self._released(day)[markets.point] >= limit * _AT_LIMIT),
            Cause.DISRUPTION,
            site,
        )
        _mark(labels, usual == 0, Cause.CLOSED, site)
        return labels

    def _pass_on(self, day: int) -> None:
        network, labels = self._network, self._labels
        points, targets = network.points, way_targets(network)
        lead = self._projection.conditions.on(day).way_lead
        usable = np.minimum(day + lead + ~points.same_day[targets], labels.shape[1] - 1)
        cells, flat = targets * labels.shape[1] + usable, labels.reshape(-1)
        # Through same_day stock, one day can hold several links of a chain.
        for _ in range(len(points)):
            before, leaving = labels[:, day].copy(), self._leaving(day)
            offers = np.append(self._sent(network.lanes, leaving, day), self._made(leaving, day))
            if (frozen := self._projection.frozen) is not None:
                _mark(offers, frozen[:, day] & (offers["cause"] < Cause.FROZEN), Cause.FROZEN)
            improved, best = _best(np.tile(cells, 2), np.append(flat[cells], offers))
            flat[improved] = best
            if np.array_equal(before, labels[:, day]):
                break
        held = labels[:, day].copy()
        held["cost"] += points.holding_cost
        labels[:, day + 1] = _best(np.tile(np.arange(len(points)), 2), np.append(labels[:, day + 1], held))[1]

    def _leaving(self, day: int) -> Array:
        """Where no fresh unit is in time, the stock that is there comes into question."""
        points, labels = self._network.points, self._labels[:, day].copy()
        stocked = (labels["cause"] >= Cause.CLOSED) & (self._projection.kept[:, day] > _SOME)
        # A missing part says more than that the few finished units are spoken for.
        _mark(
            labels,
            stocked & (labels["cause"] != Cause.COMPONENT_SHORT),
            Cause.STOCK_COMMITTED,
            points.site_at,
            points.item_at,
        )
        _mark(labels, stocked & self._spare[:, day], Cause.TRADE_OFF)
        return labels

    def _released(self, day: int) -> Array:
        network = self._network
        sold = total(network.markets.point, self._projection.actions.sell[:, day], len(network.points))
        return sold + self._outflow("source", len(network.points), day)

    def _outflow(self, end: str, count: int, day: int) -> Array:
        network, actions = self._network, self._projection.actions
        places = np.append(getattr(network.lanes, end), getattr(network.expedites, end))
        return total(places, np.append(actions.ship[:, day], actions.expedite[:, day]), count)

    def _sent(self, ways: Lanes | Expedites, leaving: Array, day: int) -> Array:
        network, now, usual = self._network, self._projection.conditions.on(day), self._calendar.on(day)
        points = network.points
        labels = np.append(leaving, np.array((Cause.TRADE_OFF, 0, -1, -1, -1), LABEL))[ways.source]
        labels["cost"] += ways.unit_cost
        site = np.maximum(
            pick(points.site_at, ways.source, -1), pick(network.supply.site_at, ways.supply, -1)
        )
        target = ways.target if isinstance(ways, Lanes) else network.markets.point[ways.market]
        item = points.item_at[target]
        more = ways.multiple
        if isinstance(ways, Lanes):
            shipped = self._projection.actions.ship[:, day]
            more = np.where(shipped > 0, ways.multiple, np.maximum(ways.min_order, ways.multiple))
            full = _is_full(shipped, more, now.lane_limit)
            blocked = _block(labels, full, now.lane_limit, usual.lane_limit, Cause.LANE_LIMIT, site, item)
            _mark(labels, blocked & ~self._takes_orders[:, day], Cause.NO_ORDER_DAY, site)
            unordered = pick((network.links.min_value > 0) & ~has_order(network, shipped), ways.link, False)
            unordered &= labels["cause"] == Cause.TRADE_OFF
            _mark(labels, unordered, Cause.ORDER_MINIMUM, site)
            labels["destination"][blocked | unordered] = points.site_at[target[blocked | unordered]]
        limit, usual_limit = (c.sending_limit(ways.source, ways.supply) for c in (now, usual))
        bought = self._outflow("supply", len(network.supply), day)
        sent = pick(self._released(day), ways.source, 0) + pick(bought, ways.supply, 0)
        _block(labels, _is_full(sent, more, limit), limit, usual_limit, Cause.SUPPLIER_LIMIT, site, item)
        return labels

    def _made(self, leaving: Array, day: int) -> Array:
        network, now = self._network, self._projection.conditions.on(day)
        points, plants, routes, uses = network.points, network.plants, network.routes, network.uses
        parts = leaving[uses.point]
        missing = parts["cause"] >= Cause.COMPONENT_SHORT
        # More hours would not help with a part that runs out before more can come.
        missing |= self._least_to_come[uses.point, day] < uses.quantity * _AT_LIMIT
        _mark(parts, missing, Cause.COMPONENT_SHORT, points.site_at[uses.point], points.item_at[uses.point])
        labels = np.full(len(routes), np.array((Cause.TRADE_OFF, 0, -1, -1, -1), LABEL))
        needed = np.flatnonzero(uses.quantity > 0)
        order = needed[np.lexsort((-parts["cause"][needed], uses.route[needed]))]
        route, first = np.unique(uses.route[order], return_index=True)
        labels[route] = parts[order[first]]
        labels["cost"] = routes.unit_cost + total(uses.route, parts["cost"] * uses.quantity, len(routes))

        make, site = self._projection.actions.make[:, day], plants.site_at[routes.plant_at]
        usable = now.plant_open * now.plant_up
        at, more = (
            routes.plant_at,
            np.where(make > 0, routes.multiple, np.maximum(routes.min_lot, routes.multiple)),
        )
        hours = more / routes.units_per_hour + routes.setup_hours * (make == 0)
        full = _is_full(self._projection.hours_worked[at, day], hours, (plants.hours * usable)[at])
        full = np.where(np.isinf(routes.units_per_hour) & (hours == 0), usable[at] == 0, full)
        through = total(at, make * routes.day_share, len(plants))
        full |= _is_full(through[at], more * routes.day_share, np.minimum(usable, 1)[at])
        _block(labels, full, usable[at], now.plant_open[at], Cause.PLANT_FULL, site, -1)
        most = self._calendar.route_limit[:, day]
        cut = (now.route_limit < most) & (_is_full(make, more, now.route_limit))
        _block(labels, cut, now.route_limit, most, Cause.PLANT_FULL, site, -1)
        if len(network.routings):
            self._block_by_resources(labels, day, more)
        return labels

    def _block_by_resources(self, labels: Array, day: int, more: Array) -> None:
        """Of a route's full resources, the one with the least room for it is named."""
        network, now = self._network, self._projection.conditions.on(day)
        steps, make = network.routings, self._projection.actions.make[:, day]
        at, regular = steps.resource_at, now.resource_hours(network)[0]
        worked = np.add(*steps.work(make, len(regular)))
        needs = more[steps.route] * steps.hours_per_unit + steps.setup_hours * (make[steps.route] == 0)
        full = np.flatnonzero(
            _is_full(worked[at], needs, regular[at]) & (labels["cause"][steps.route] < Cause.DISRUPTION)
        )
        full = full[np.argsort(((worked - regular)[at] + needs)[full], kind="stable")]
        route, resource = steps.route[full], at[full]
        hit = now.resource_up[resource] < 1
        labels["cause"][route] = np.where(hit, Cause.DISRUPTION, Cause.RESOURCE_FULL)
        labels["site"][route] = network.plants.site_at[network.resources.plant_at[resource]]
        labels["destination"][route], labels["item"][route] = np.where(hit, -1, resource), -1


def cause_columns(network: Network, labels: Array) -> Columns:
    """Labels as they are stored."""

    def names(known: Array, place: Array) -> Array:
        return np.append(known.astype(object), np.array([None]))[place]

    at_resource = labels["cause"] == Cause.RESOURCE_FULL
    return {
        "cause": np.array([cause.name.lower() for cause in Cause], object)[labels["cause"]],
        "cause_site": names(network.sites.site, labels["site"]),
        "cause_destination": names(network.sites.site, np.where(at_resource, -1, labels["destination"])),
        "cause_resource": names(network.resources.resource, np.where(at_resource, labels["destination"], -1)),
        "cause_item": names(network.items.item, labels["item"]),
    }


def _is_full(used: Array, more: Array, limit: Array) -> Array:
    """A limit is reached once the smallest addition, `more`, no longer fits."""
    return np.asarray((used >= limit * _AT_LIMIT) | (used + more * _AT_LIMIT > limit))


def _block(
    labels: Array, full: Array, limit: Array, usual: Array, cause: Cause, site: Array, item: Array | int
) -> Array:
    """Put a limit on the ways that have reached it, unless there is nothing to send anyway."""
    blocked: Array = full & (labels["cause"] < Cause.CLOSED)
    _mark(labels, blocked, cause, site, item)
    _mark(labels, blocked & (limit < usual), Cause.DISRUPTION, site)
    _mark(labels, blocked & (usual == 0), Cause.CLOSED, site)
    return blocked


def _mark(labels: Array, chosen: Array, cause: Cause, site: Array | int = -1, item: Array | int = -1) -> None:
    for field, value in (("cause", int(cause)), ("site", site), ("destination", -1), ("item", item)):
        labels[field] = np.where(chosen, value, labels[field])


def _best(place: Array, labels: Array) -> tuple[Array, Array]:
    """Each place, and the nearest and then cheapest of its labels. Of equals, the first stays."""
    order = np.lexsort((labels["cost"], _REMOTENESS[labels["cause"]], place))
    places, first = np.unique(place[order], return_index=True)
    return places, labels[order[first]]
