"""Carrying out one day of a plan, cut back to the stock, hours and limits that are really there."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import least_by
from scm.network.links import below_minimum
from scm.network.network import Network
from scm.network.ways import Ways
from scm.network.whole_units import round_down
from scm.planning.core.capacities import Capacities
from scm.planning.rules import rulebook
from scm.planning.state import Actions, Conditions, State

# Solvers meet a limit only to about this share of it.
_TOLERANCE = 1e-6
# Cutting one move can starve another only through same_day stock, and such chains are short.
_ROUNDS = 30


class RunLimits:
    """What the rules allow on each day of a run, with every disruption that strikes."""

    def __init__(self, network: Network, conditions: Conditions) -> None:
        self.ways, nothing = Ways(network), np.zeros(conditions.surge.shape)
        self.shared = Capacities(rulebook(self.ways, State.empty(network, nothing), conditions))


@dataclass(frozen=True)
class Day:
    """What the morning offers. `conditions.lead` holds the lead times that shipments will really have."""

    network: Network
    conditions: Conditions
    limits: RunLimits
    at: int  # its place among the days of `limits`
    on_hand: Array
    arriving: Array
    asked: Array  # today's demand and the backlog
    whole_lots: bool = True


@dataclass(frozen=True)
class PlantHours:
    running: Array
    busy: Array
    setup: Array
    idle: Array
    extra_shifts: Array


def execute(day: Day, planned: Actions, *, serve_first: bool) -> Actions:
    """With `serve_first`, customers get all that stock allows, and planned moves share the rest.

    In the result, `ship` and `make` include the work on open orders.
    """
    network, conditions, shared, ways = day.network, day.conditions, day.limits.shared, day.limits.ways

    def on_step(quantity: Array, multiple: Array) -> Array:
        step = np.where((multiple > 0) & day.whole_lots, multiple, np.nan)
        nearest = np.round(quantity / step) * step
        return np.where(np.abs(quantity - nearest) <= 10 * _TOLERANCE * step, nearest, quantity)

    ship, make = on_step(planned.ship, network.lanes.multiple), on_step(planned.make, network.routes.multiple)
    planned = replace(planned, ship=ship, make=make).with_starts(network)
    orders = np.minimum(planned.orders, shared.most_order[:, day.at])
    doing = replace(
        planned,
        ship=orders[ways.lanes],
        make=orders[ways.routes],
        expedite=on_step(planned.expedite, network.expedites.multiple)
        * (shared.most_expedite[:, day.at] > 0),
        sell=day.asked if serve_first else np.minimum(planned.sell, day.asked),
        extra_shifts=np.minimum(
            np.ceil(planned.extra_shifts - _TOLERANCE).clip(0),
            conditions.extra_shift_limit(network.plants.extra_shifts),
        ),
    )
    for _ in range(_ROUNDS):
        before, doing = doing, _cut_back(day, doing, _usable(day, doing))
        settled = np.array_equal(before.ship, doing.ship) and np.array_equal(before.make, doing.make)
        if settled or not network.points.same_day.any():
            return doing
    # Counting on none of today's own moves is always safe.
    return _cut_back(day, doing, day.on_hand + day.arriving * network.points.same_day)


def plant_hours(day: Day, done: Actions) -> PlantHours:
    plants, routes = day.network.plants, day.network.routes
    made = done.make > 0
    running = total(routes.plant_at, made, len(plants)) > 0
    busy = total(routes.plant_at, done.make / routes.units_per_hour, len(plants))
    setup = plants.setup_hours * running + total(routes.plant_at, routes.setup_hours * made, len(plants))
    extra = done.extra_shifts * running
    paid = plants.hours * day.conditions.plant_open + extra * plants.hours_per_shift
    if not day.whole_lots:
        # A relaxed day has set aside only a share of each setup's time.
        setup = np.minimum(setup, np.maximum(paid - busy, 0))
    return PlantHours(running, busy, setup, np.maximum(paid - busy - setup, 0), extra.astype(int))


def _usable(day: Day, doing: Actions) -> Array:
    points, lanes, routes = day.network.points, day.network.lanes, day.network.routes
    today = total(lanes.target, doing.ship * (day.conditions.lead == 0), len(points))
    today += total(routes.point, doing.make * (day.conditions.route_lead == 0), len(points))
    usable: Array = day.on_hand + (day.arriving + today) * points.same_day
    return usable


def _cut_back(day: Day, doing: Actions, usable: Array) -> Actions:
    """Customers come first. All that draws on a capacity or a stock that is short gives up the same share."""
    network, shared, ways = day.network, day.limits.shared, day.limits.ways
    expedites, markets, count = network.expedites, network.markets, len(network.points)
    sell = np.minimum(doing.sell, np.minimum(usable, day.conditions.release_limit)[markets.point])
    rushed = total(expedites.market, doing.expedite, len(markets))
    orders, expedite = doing.orders, doing.expedite * _fits(day.asked - sell, rushed)[expedites.market]

    left = shared.regular[:, day.at] + shared.overtime_adds @ shared.most_overtime[:, day.at]
    left += shared.shift_adds @ doing.extra_shifts[network.plants.extra_shifts > 0] - shared.sales_use @ sell
    # A relaxed day has set aside only a share of each setup's time.
    left += -(shared.setup @ (orders > 0)) if day.whole_lots else shared.starting[:, day.at]
    fits = _fits(left, shared.use @ orders + shared.expedite_use @ expedite)
    orders, expedite = orders * _least(shared.use, fits), expedite * _least(shared.expedite_use, fits)

    taken = ways.takes @ orders + total(expedites.source, expedite, count)
    stocked = _fits(usable - total(markets.point, sell, count), taken)
    orders, expedite = orders * _least(ways.takes, stocked), expedite * pick(stocked, expedites.source, 1)
    if day.whole_lots:
        expedite = _allowed(expedite, expedites.multiple, expedites.multiple)
    ship, make = orders[ways.lanes], orders[ways.routes]
    return _in_lots(day, replace(doing, ship=ship, make=make, sell=sell, expedite=expedite))


def _least(draws: Any, share: Array) -> Array:
    """By column of a matrix by column: the least share among the rows that it draws on."""
    users = draws.shape[1]
    return np.minimum(
        least_by(np.repeat(np.arange(users), np.diff(draws.indptr)), share[draws.indices], users), 1
    )


def _in_lots(day: Day, doing: Actions) -> Actions:
    """A cut falls on new orders before open ones, and only new ones are held to the rules for lots."""
    lanes, routes, open_ways = day.network.lanes, day.network.routes, day.network.ways_to_start
    orders, step = doing.orders, np.append(lanes.multiple, routes.multiple)
    left = round_down(orders[open_ways], day.network.whole_unit[open_ways])
    start = np.where(orders[open_ways] >= doing.start * (1 - 1e-12), doing.start, left)
    orders[open_ways] = (orders[open_ways] - start).clip(0) * (orders[open_ways] - start > 1e-9)
    if day.whole_lots:
        orders = _allowed(orders, np.append(lanes.min_order, routes.min_lot), step)
    new = replace(doing, ship=orders[: len(lanes)], make=orders[len(lanes) :], start=start)
    if day.whole_lots and day.network.links.min_value.any():
        too_small = below_minimum(day.network, new.with_starts(day.network).ship)
        new = replace(new, ship=new.ship * ~pick(too_small, lanes.link, False))
    return new.with_starts(day.network)


def _fits(there: Array, wanted: Array) -> Array:
    """The share of what is wanted that is there. Rounding error is no shortage."""
    there = np.maximum(there, 0)
    share: Array = np.divide(there, wanted, out=np.ones(len(wanted)), where=wanted > there * (1 + 1e-13))
    return share


def _allowed(quantity: Array, least: Array, multiple: Array) -> Array:
    """Round down to a multiple, and drop what falls below the minimum."""
    rounded = round_down(quantity, multiple, 10 * _TOLERANCE)
    return np.where(rounded >= least * (1 - 10 * _TOLERANCE), rounded, 0)
