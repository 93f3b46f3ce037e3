"""One morning's planning problem for `hedged` and `drp`: what each way can do on each day, from today as 0.

Quantities named `..._by` are cumulative: all that has happened by the end of each day.
"""

from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.core.capacities import Capacities
from scm.planning.rules import rulebook
from scm.planning.sourcing import Sourcing
from scm.planning.state import Actions, Conditions, Pipeline, Standing, State

# Less than this many units is a rounding error.
DUST = 1e-7


class Draws(NamedTuple):
    """By way, a few entries each: the shared capacity (-1 for none), what a unit takes, and what an order
    takes.
    """

    row: Array
    rate: Array
    setup: Array


class Firm(NamedTuple):
    """Orders that are not the planner's to size: open ones that have yet to start, and then standing lines.

    Each array has a row for each such way. Planning takes them as done, and dispatch sees if they can be.
    """

    way: Array
    is_open: Array
    orders: Array
    limit: Array


class Problem:
    def __init__(self, sourcing: Sourcing, state: State, conditions: Conditions) -> None:
        self.sourcing = sourcing
        self.ways = ways = sourcing.ways
        self.network = network = sourcing.network
        self.state = state
        self.conditions = conditions
        points, plants, markets = network.points, network.plants, network.markets
        self.horizon = horizon = state.demand.shape[1]
        self.days = np.arange(horizon)

        # By market and day.
        self.unbooked = state.demand.copy()
        self.unbooked[:, 0] += state.backlog
        self.booked = total(network.books.market, state.booked, len(markets))
        self.demand = self.unbooked + self.booked
        self.sales_limit = conditions.release_limit[markets.point]
        # Customers who do not wait are lost to a closed site.
        self.sellable = self.booked + np.where(
            markets.backlogs[:, None], self.unbooked, np.minimum(self.unbooked, self.sales_limit)
        )

        # By shared capacity and day. The first rows are the plants' and then the resources' regular hours.
        self.book = rulebook(ways, state, conditions)
        self.shared = shared = Capacities(self.book)
        self.resources = slice(len(plants), len(plants) + len(network.resources))
        self.capacity = self.full_capacity = shared.regular
        self.use, self.setup, self.fixed_cost = shared.use, shared.setup, shared.setup_cost
        self.sales_use, self.expedite_use = shared.sales_use, shared.expedite_use
        self.overtime_limit, self.draws = shared.most_overtime, _draws(self.use, self.setup)
        self.shift_limit = conditions.extra_shift_limit(plants.extra_shifts)

        # By way and day of ordering: when the goods arrive, when they can leave again, and the largest order.
        self.arrival = self.days + conditions.way_lead
        self.usable = np.minimum(self.arrival + ~points.same_day[ways.target, None], horizon)
        soonest = least_from(self.usable)
        # An order that a later one would overtake is not worth placing.
        self._in_time = (self.usable == soonest) & (self.usable < horizon)
        self.most_alone = self._most()
        self._needed_until = np.append(soonest[:, 1:], np.full((len(ways), 1), horizon), axis=1) - 1
        cell = np.arange(len(ways))[:, None] * (horizon + 1) + soonest
        arrived = np.bincount(cell.ravel(), minlength=len(ways) * (horizon + 1)).reshape(-1, horizon + 1)
        self._orders_usable = np.cumsum(arrived[:, :-1], axis=1)

        # By stock point and day: what is under way, and with it what firm orders will bring.
        self.under_way = state.pipeline.due(len(points), horizon)[:, :-1]
        self._take_firm_orders()

    def with_standing(self, standing: Standing) -> "Problem":
        problem = copy(self)
        problem.state, problem.capacity = replace(self.state, standing=standing), self.full_capacity
        problem._take_firm_orders()
        return problem

    def _take_firm_orders(self) -> None:
        ways, state, points = self.ways, self.state, self.network.points
        self.largest = ways.allowed(self._left_by_firm_orders())
        self.limit = np.where(self._in_time, self.largest, 0)
        self.due = self.under_way + self.arrivals(self.firm.way, self.firm.orders)
        self.committed: Array = ways.takes[:, self.firm.way] @ self.firm.orders
        # The same on the day that it can first leave, less what firm orders take; and so all free stock.
        self.usable_due = np.where(points.same_day[:, None], self.due, earlier(self.due))
        self.stock_by = state.on_hand[:, None] + np.cumsum(self.usable_due - self.committed, axis=1)

    @cached_property
    def uncertain(self) -> Array:
        """By market and day: the share of the forecast that is not yet known as orders."""
        if not len(self.network.books):
            return np.ones(self.demand.shape)
        expected = self.network.forecast.mean(self.state.day + self.days) * self.conditions.surge
        share = np.divide(self.state.demand, expected, out=np.ones(expected.shape), where=expected > 0)
        return np.asarray(share.clip(0, 1))

    @cached_property
    def setups_per_unit(self) -> Array:
        """By way. A lot is the usual one, or as large as one day's demand where that is more."""
        sourcing = self.sourcing
        lump = np.minimum(
            (sourcing.serves @ self.demand).max(axis=1)[self.ways.target], self.largest.max(axis=1)
        )
        return np.asarray(np.minimum(sourcing.per_lot, 1 / lump.clip(DUST)))

    def arrivals(self, ways: Array, orders: Array) -> Array:
        """By stock point and day: what these ways' orders bring within the horizon."""
        way, day = np.nonzero(orders)
        goods = Pipeline(self.ways.target[ways[way]], way, self.arrival[ways[way], day], orders[way, day])
        return goods.due(len(self.network.points), self.horizon)[:, :-1]

    def delivered_by(self, ways: Array, ordered_by: Array) -> Array:
        """From orders by their own day to the same orders by the day on which they are usable."""
        padded = np.append(np.zeros((len(ways), 1)), ordered_by, axis=1)
        return np.take_along_axis(padded, self._orders_usable[ways], axis=1)

    def order_by(self, ways: Array, needed_by: Array) -> Array:
        """The reverse: what must have been ordered by each day, to have `needed_by` usable in time."""
        return np.take_along_axis(needed_by, self._needed_until[ways], axis=1)

    def at_points(self, by_market: Array) -> Array:
        return total(self.network.markets.point, by_market, len(self.network.points))

    def load(self, ways: Array, orders: Array) -> Array:
        """What these ways' orders take of each shared capacity."""
        row, rate, setup = (part[ways] for part in self.draws)
        way, draw = np.nonzero(row >= 0)
        taken = orders[way] * rate[way, draw, None] + setup[way, draw, None] * (orders[way] > 0)
        return total(row[way, draw], taken, len(self.capacity))

    def usual_load(self, ordered_by: Array) -> Array:
        """Likewise for flows that are not yet in lots: each unit takes its share of a usual lot's setup."""
        orders = daily(ordered_by)
        taken: Array = self.use @ orders + self.setup @ (orders * self.setups_per_unit[:, None])
        return taken

    def capacity_with(self, extra_shifts: Array, overtime: Array | float, *, full: bool = False) -> Array:
        """What firm orders leave, or the `full` capacity."""
        capacity = (self.full_capacity if full else self.capacity).copy()
        capacity[: len(extra_shifts)] += extra_shifts * self.network.plants.hours_per_shift[:, None]
        capacity[self.resources] += overtime
        return np.asarray(np.maximum(capacity, 0))

    def most_capacity(self) -> Array:
        return self.capacity_with(self.shift_limit, self.overtime_limit)

    def _left_by_firm_orders(self) -> Array:
        """Set aside the firm orders' capacity, and give the most that each way can order besides."""
        state, most = self.state, self.most_alone.copy()
        way, orders = self.network.ways_to_start, state.to_start
        if state.standing:
            stands = np.flatnonzero(state.standing.orders.any(axis=1))
            way, orders = np.append(way, stands), np.concatenate([orders, state.standing.orders[stands]])
        self.firm = Firm(way, np.arange(len(way)) < len(state.to_start), orders, most[way])
        if len(way):
            self.capacity = self.capacity - self.load(way, orders)
            np.subtract.at(most, way, orders)
            most = np.minimum(most, self._most()).clip(0)
        return np.where(state.standing.closed, 0, most) if state.standing else most

    def _most(self) -> Array:
        """By way and day: what it could order with all of each capacity that it draws on."""
        most, capacity = self.shared.most_order.copy(), self.most_capacity()
        for row, rate, setup in zip(*(part.T for part in self.draws), strict=True):
            way = np.flatnonzero(row >= 0)
            most[way] = np.minimum(
                most[way], (capacity[row[way]] - setup[way, None]).clip(0) / rate[way, None]
            )
        return most


@dataclass(frozen=True)
class Flows:
    """A plan by thing and day, with the stock that it leaves."""

    orders: Array
    sell: Array  # from the market's own stock
    expedite: Array
    extra_shifts: Array
    kept: Array  # at each stock point, after the day's departures
    firm: Array  # what is done of the firm orders, which `orders` leaves out

    def served(self, problem: Problem) -> Array:
        return np.asarray(self.sell + total(problem.network.expedites.market, self.expedite, len(self.sell)))

    def actions(self, problem: Problem, target: Array) -> Actions:
        ways, (way, is_open, *_) = problem.ways, problem.firm
        orders = self.orders.copy()
        orders[way[~is_open]] += self.firm[~is_open]
        ship, make, start = orders[ways.lanes], orders[ways.routes], self.firm[is_open]
        return Actions(ship, make, self.sell, self.expedite, self.extra_shifts, start, target)


def _draws(use: Any, setup: Any) -> Draws:
    """The same as the two sparse matrices, in a form that is much quicker to take a few ways from."""
    count = np.diff(use.indptr)
    way = np.repeat(np.arange(len(count)), count)
    shape, cell = (len(count), count.max(initial=1)), (way, np.arange(len(way)) - use.indptr[way])
    draws = Draws(np.full(shape, -1), np.zeros(shape), np.zeros(shape))
    draws.row[cell], draws.rate[cell] = use.indices, use.data
    if len(way):
        draws.setup[cell] = setup[use.indices, way]
    return draws


def earlier(by_day: Array) -> Array:
    """Each day gets the value of the day before, and the first gets 0."""
    shifted = np.zeros_like(by_day)
    shifted[:, 1:] = by_day[:, :-1]
    return shifted


def daily(cumulative: Array) -> Array:
    steps: Array = cumulative - earlier(cumulative)
    steps[steps < DUST] = 0
    return steps


def least_from(by_day: Array) -> Array:
    """The least value on each day or any later one."""
    return np.minimum.accumulate(by_day[:, ::-1], axis=1)[:, ::-1]
