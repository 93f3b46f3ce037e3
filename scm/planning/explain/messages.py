"""When each open order is needed, and what it is worth to move it there.

An order is needed on the first day on which the stock, with the other open orders but with no new ones, would
fall below its buffer. Days count from today as 0.
"""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.network.arrays import OpenOrders, Rows, total
from scm.planning.explain.soonest import soonest_arrival
from scm.planning.lots.netting import lot_for_lot
from scm.planning.problem import Problem
from scm.planning.state import Actions, Pipeline

NEVER = 10**6
# Less than this many units is no shortage.
_SOME = 1e-6
# An order is not hurried for a buffer until this share of the buffer is gone.
_BUFFER_GONE = 0.5
# A buffer is about two deviations, so without it this share of it is expected to be short. With part of it
# gone, that falls about as the square of the part.
_SHORT_WITHOUT_BUFFER = 0.2


@dataclass(frozen=True)
class Advice(Rows):
    """By open order. One that should stay as it is has no cause."""

    ahead: Array  # the day at whose end it should arrive, or NEVER
    cause: Array
    value: Array


class Adviser:
    """`ahead` is the day on which each order arrives as things stand. Each piece of advice counts on those
    before it.
    """

    def __init__(self, problem: Problem, plan: Actions, orders: OpenOrders, ahead: Array) -> None:
        self._problem, self._orders, self._target = problem, orders, plan.target
        network, points = problem.network, problem.network.points
        self.advice = Advice(ahead.copy(), np.full(len(orders), None), np.zeros(len(orders)))
        self._waits = 1 * ~points.same_day[orders.point]
        # By stock point and day: what is kept after the departures, without new orders, and what those add.
        self._leaving_by = np.cumsum(plan.with_starts(network).departures(network), axis=1)
        due = Pipeline(orders.point, orders.lane, ahead + self._waits, orders.quantity).due(
            len(points), problem.horizon
        )
        self._free = problem.state.on_hand[:, None] + np.cumsum(due[:, :-1], axis=1) - self._leaving_by
        self._lost_by = np.zeros(self._free.shape)
        way, day = np.nonzero(plan.orders)
        new = Pipeline(problem.ways.target[way], way, problem.usable[way, day], plan.orders[way, day])
        self._new_by = np.cumsum(new.due(len(points), problem.horizon)[:, :-1], axis=1)
        # Changing an order is taken to be as much work as placing one.
        self._least_value = problem.sourcing.usual(problem.ways.fixed_cost)[orders.point]
        self._received_by = self._last_day_received()
        self._flow_after = self._daily_use_after_the_horizon()

    def count_unmet_needs(self) -> None:
        """From now on, what the plan has to leave undone or do late counts as a need too."""
        problem = self._problem
        sales = problem.at_points(problem.sellable)
        wanted_by = np.cumsum(lot_for_lot(problem, sales, 0 * sales).gross + problem.committed, axis=1)
        unmet_by = (wanted_by - self._leaving_by).clip(0)
        self._free -= unmet_by
        impatient = problem.at_points(problem.unbooked * ~problem.network.markets.backlogs[:, None])
        self._lost_by = np.minimum(unmet_by, np.cumsum(impatient, axis=1))

    def advise(self, chosen: Array, *, planned_on: bool) -> None:
        """The first orders are hurried, and the last put off. With `planned_on`, no new order stands in."""
        chosen = np.flatnonzero(chosen)
        chosen = chosen[np.lexsort((self.advice.ahead[chosen], self._orders.point[chosen]))]
        point = self._orders.point[chosen]
        turn = np.arange(len(chosen)) - np.searchsorted(point, point)
        for number in range(turn.max(initial=-1) + 1):
            self._expedite(chosen[turn == number], planned_on)
        stays = ~self.advice.cause[chosen].astype(bool) & (self.advice.ahead[chosen] < self._problem.horizon)
        for number in range(turn.max(initial=-1), -1, -1):
            self._defer(chosen[stays & (turn == number)])

    def cost_of_delay(self, due: Array) -> Array:
        """By order: the margin that waits because it does not come on the day `due`."""
        point, days = self._orders.point, self._problem.days - self._waits[:, None]
        late = (days >= due[:, None]) & (days < self.advice.ahead[:, None])
        lacking = (-(self._free + self._new_by)[point] * late).max(axis=1).clip(0, self._orders.quantity)
        return np.asarray(lacking * self._problem.sourcing.at_stake[point])

    def _expedite(self, at: Array, planned_on: bool) -> None:
        problem, point, quantity = self._problem, self._orders.point[at], self._orders.quantity[at]
        free, ahead, waits, days = self._free[point], self.advice.ahead[at], self._waits[at], problem.days
        soonest = (self._received_by[at] < 0).sum(axis=1) + waits
        # Sales that are lost before the order could be there are no reason to hurry it.
        free += (self._lost_by[point] * (days == soonest[:, None] - 1)).sum(axis=1, keepdims=True)
        helps = (days >= soonest[:, None]) & (days < (ahead + waits)[:, None])
        short, thin = (
            _first((free < floor - _SOME) & helps) for floor in (0, _BUFFER_GONE * self._target[point])
        )
        needed = np.where(ahead + waits - thin > problem.network.rules.message_days, thin, short)
        moves = needed < NEVER
        lacking = np.minimum((-free * helps).max(axis=1), quantity).clip(0)
        failing = (
            lacking
            if planned_on
            else np.minimum((-(free + self._new_by[point]) * helps).max(axis=1), lacking).clip(0)
        )
        target = self._target[point]
        gone = (
            (target - free - self._new_by[point]).clip(0, np.minimum(target, quantity[:, None])) * helps
        ).max(axis=1)
        at_risk = _SHORT_WITHOUT_BUFFER * gone**2 / target.max(axis=1).clip(_SOME)
        held_twice = ((target - free).clip(0, quantity[:, None]) * helps).sum(axis=1)
        left_over = (free + self._new_by[point] - self._target[point])[:, -1].clip(0) * (
            self._flow_after[point] == 0
        )
        value = (
            np.maximum(failing, at_risk) * problem.sourcing.at_stake[point]
            + held_twice * problem.network.points.holding_cost[point]
            + (lacking - failing > _SOME) * self._least_value[at]
            + np.minimum(lacking - failing, left_over) * problem.sourcing.landed[point]
        )
        moves &= (lacking > _SOME) | (value >= self._least_value[at])
        new = self._received_by[at, (needed - waits).clip(0, days[-1])]
        cause = np.where(failing > _SOME, "shortage", np.where(lacking > _SOME, "ordered_again", "buffer"))
        self._move(at[moves], new[moves], cause[moves], value[moves])

    def _defer(self, at: Array) -> None:
        problem, point, quantity = self._problem, self._orders.point[at], self._orders.quantity[at]
        ahead, waits, days = self.advice.ahead[at], self._waits[at], problem.days
        there = days >= (ahead + waits)[:, None]
        spare = self._free[point] - quantity[:, None] * (there | (days == days[-1])) - self._target[point]
        needed, flow = _first((spare < -_SOME) & (there | (days == days[-1]))), self._flow_after[point]
        beyond = problem.horizon + np.minimum(spare[:, -1] / flow.clip(1e-9), 366).astype(int) - waits
        new = self._received_by[at, (needed - waits).clip(0, days[-1])]
        new = np.where(needed < NEVER, new, np.where(flow > 0, beyond, NEVER))
        moves = new - ahead > problem.network.rules.message_days
        held = np.where(new < NEVER, new, problem.horizon) - ahead
        value = quantity * (
            problem.network.points.holding_cost[point] * held
            + problem.sourcing.landed[point] * (new == NEVER)
        )
        moves &= value >= self._least_value[at]
        cause = np.where(new == NEVER, "not_needed", "not_needed_yet")
        self._move(at[moves], new[moves], cause[moves], value[moves])

    def _move(self, at: Array, new: Array, cause: Array, value: Array) -> None:
        advice, days, waits = self.advice, self._problem.days, self._waits[at]
        change = 1 * (days >= (new + waits)[:, None]) - (days >= (advice.ahead[at] + waits)[:, None])
        self._free[self._orders.point[at]] += change * self._orders.quantity[at, None]
        advice.ahead[at], advice.cause[at], advice.value[at] = new, cause, value

    def _last_day_received(self) -> Array:
        """By order and day: the last day until then on which it could come in, or -1."""
        problem, orders = self._problem, self._orders
        receives = problem.network.receives(problem.state.day + problem.days)[
            problem.network.points.site_at[orders.point]
        ]
        possible = receives | (orders.origin == orders.destination)[:, None]
        soonest = soonest_arrival(problem, orders, self.advice.ahead)
        return np.maximum.accumulate(
            np.where(possible & (problem.days >= soonest[:, None]), problem.days, -1), axis=1
        )

    def _daily_use_after_the_horizon(self) -> Array:
        """By stock point, over the following year."""
        problem, network = self._problem, self._problem.network
        days, orders = problem.state.day + problem.horizon + np.arange(364), network.orders
        booked = total(orders.market, orders.quantity * (orders.due >= days[0]), len(network.markets))
        use: Array = problem.sourcing.serves @ np.maximum(
            network.forecast.mean(days).mean(axis=1), booked / len(days)
        )
        # A part that only a spare way uses is not without a future.
        spare = problem.ways.takes @ (use[problem.ways.target] * (problem.sourcing.share == 0))
        return np.where(use > 0, use, spare)


def _first(happens: Array) -> Array:
    return np.where(happens.any(axis=1), happens.argmax(axis=1), NEVER)
