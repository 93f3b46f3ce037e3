"""Making tonight's plan together with its advice on the open orders.

The planner may count on a movable order from today, so it buys nothing that such an order can bring. The
order then gets the day on which that plan needs it. A movable order that has yet to start takes stock and
hours, so it is moved beforehand, by the needs of a trial plan for each level of the recipes.
"""

import time
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from scm._arrays import Array, Columns
from scm.network.arrays import OpenOrders, total
from scm.network.chains import most_by
from scm.network.lead_times import day_received
from scm.planning.explain.messages import NEVER, Advice, Adviser
from scm.planning.explain.pegging import work_on_open_orders
from scm.planning.problem import Problem
from scm.planning.sourcing import Sourcing
from scm.planning.state import Conditions, Plan, State, started
from scm.simulation.run import Run


@dataclass(frozen=True)
class _Attempt:
    state: State
    conditions: Conditions
    plan: Plan


class Rescheduled:
    """`run` has not begun. Without `moving`, as when a simulated morning is repeated, no order is movable."""

    def __init__(self, run: Run, *, moving: bool) -> None:
        self.run, self._today = run, run.world.first_day
        self._given = given = run.world.orders
        self._advice = Advice(given.arrival - self._today, np.full(len(given), None), np.zeros(len(given)))
        self._began = time.perf_counter()
        # The advice takes no account of stock that is destroyed.
        loses = np.asarray(run.world.disruptions.conditions(run.world.days).loss[:, 1:].any(axis=1))
        self._movable = given.movable & moving & ~loses[given.point]
        self._under_way = given.to_start < 0
        self._move_unstarted()
        ahead = np.where(self._movable & self._under_way, self._soonest(), self._advice.ahead)
        self.state, self.conditions = self._morning(ahead, run)

    def settle(self, plan: Plan) -> None:
        """Take the plan that was made from `state` and `conditions`, and date the open orders by it."""
        self.plan, self.seconds, given = plan, time.perf_counter() - self._began, self._given
        last = _Attempt(self.state, self.conditions, plan)
        self.orders = self._dated(self._advise_on_the_rest(last)) if len(given) else given

    def _move_unstarted(self) -> None:
        chosen = self._movable & ~self._under_way
        if not chosen.any():
            return
        run, level = self.run, self._sourcing.level[self._given.point]
        trial = Run(run.world, replace(run.policy, effort="none"), previous=run.previous)
        for number in np.unique(level[chosen]):
            morning = self._morning(self._advice.ahead, trial)
            adviser = self._adviser(_Attempt(*morning, trial.plan_for(*morning)), self._advice.ahead)
            adviser.count_unmet_needs()
            adviser.advise(now := chosen & (level == number), planned_on=True)
            self._take(adviser, now)

    def _soonest(self) -> Array:
        """By order: the days until it could come in, if it is under way."""
        given, today = self._given, np.full(len(self._given), self._today)
        received = day_received(self.run.network, given.point, today)
        return np.where(given.origin == given.destination, 0, received - today)

    def _advise_on_the_rest(self, last: _Attempt) -> Array:
        """Returns the day on which the plan counts on each order."""
        movable, under_way, counted = self._movable, self._under_way, self._advice.ahead.copy()
        finished = self._finished(last)
        adviser = self._adviser(last, finished)
        adviser.advise(movable & under_way, planned_on=True)
        adviser.count_unmet_needs()
        at_stake = adviser.cost_of_delay(counted)
        adviser.advise(~movable, planned_on=False)
        self._take(adviser, under_way | ~movable)
        counted = np.where(movable & under_way, self._advice.ahead, counted)
        self._note_late_work(finished, counted, at_stake)
        return counted

    def messages(self) -> Columns:
        """Rows of messages."""
        said = self._advice.cause.astype(bool)
        orders, advice = self._given.only(said), self._advice.only(said)
        day, late = orders.arrival - self._today + 1, advice.cause == "cannot_start"
        message = np.where(
            advice.cause == "not_needed",
            "cancel",
            np.where((advice.ahead + 1 < day) & ~late, "expedite", "defer"),
        )
        return {
            "order": orders.order,
            "message": message.astype(object),
            "cause": advice.cause,
            "origin": orders.origin,
            "site": orders.destination,
            "item": orders.item,
            "quantity": started(orders.quantity, orders.yield_rate),
            "day": day,
            "new_day": np.where(advice.ahead < NEVER, advice.ahead + 1, np.nan),
            "value": advice.value.round(6),
            "movable": self._movable[said] | late,
        }

    @cached_property
    def _sourcing(self) -> Sourcing:
        return Sourcing(self.run.network)

    def _dated(self, ahead: Array) -> OpenOrders:
        return replace(self._given, arrival=self._today + ahead).only(ahead < NEVER)

    def _morning(self, ahead: Array, run: Run) -> tuple[State, Conditions]:
        world = run.world.with_orders(self._dated(ahead))
        return Run(world, run.policy, planner=run.planner, previous=run.previous).morning(self._today)

    def _adviser(self, attempt: _Attempt, ahead: Array) -> Adviser:
        problem = Problem(self._sourcing, replace(attempt.state, standing=None), attempt.conditions)
        return Adviser(problem, attempt.plan.actions, self._given, ahead)

    def _take(self, adviser: Adviser, chosen: Array) -> None:
        chosen = chosen & adviser.advice.cause.astype(bool)
        for name, column in vars(self._advice).items():
            column[chosen] = getattr(adviser.advice, name)[chosen]

    def _finished(self, attempt: _Attempt) -> Array:
        """The day on which each order arrives, with those that have yet to start as the plan works them."""
        ahead, given = self._advice.ahead, self._given
        orders = replace(given, arrival=ahead, quantity=given.quantity * (ahead < NEVER))
        at, day, quantity = work_on_open_orders(
            self.run.network, orders, attempt.plan.actions.start, self.run.world.started
        )
        last = most_by(at, day + attempt.conditions.way_lead[given.to_start[at], day], len(given)).astype(int)
        whole = total(at, quantity, len(given)) >= given.quantity * (1 - 1e-6)
        # An order that is due after the horizon has had no reason to start.
        unfinished = np.where(ahead < attempt.state.demand.shape[1], NEVER, ahead)
        # On a later morning of a simulation, earlier days have done part of the work.
        as_dated = self._under_way | (self._today > 1)
        return np.where(as_dated, ahead, np.where(whole, last, unfinished))

    def _note_late_work(self, finished: Array, counted: Array, at_stake: Array) -> None:
        """Whatever else holds for it, an order that cannot be finished on its day needs another."""
        advice, late = self._advice, ~self._under_way & (finished > counted)
        # An expedite goes only as far as the parts and hours allow, which may be nowhere.
        due = self._given.arrival - self._today
        advice.ahead[late & (finished <= due)] = finished[late & (finished <= due)]
        advice.cause[late & (finished == due)] = None
        late &= (finished > due) & (advice.cause != "not_needed")
        late &= (advice.cause != "not_needed_yet") | (advice.ahead < finished)
        advice.ahead[late], advice.cause[late], advice.value[late] = (
            finished[late],
            "cannot_start",
            at_stake[late],
        )
