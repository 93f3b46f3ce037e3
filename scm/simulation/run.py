"""One run: each day the planner plans, and the first day of its plan is carried out."""

import time
from contextlib import closing
from dataclasses import replace
from functools import cached_property

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.network.arrays import total
from scm.network.whole_units import in_whole_units
from scm.planning.methods import PLANNERS
from scm.planning.open_work import OpenWork
from scm.planning.stability import PreviousPlan, standing
from scm.planning.state import Actions, Conditions, Pipeline, Plan, Planner, Policy, State, Steps
from scm.planning.state_tables import StateTables
from scm.simulation.execution import Day, RunLimits, execute
from scm.simulation.journal import Journal, Record
from scm.simulation.order_book import OrderBook
from scm.simulation.replication import Replication

# In a pipeline's `lane`: output of this run that is not yet finished.
_IN_PROCESS = -2


def days_planned(policy: Policy, day: int) -> int:
    return min(policy.horizon, policy.last_day - day + 1) if policy.last_day else policy.horizon


class Run:
    """A policy at work in a world. With `keep_plans`, each plan's whole horizon is recorded.

    In a world that goes as expected, the first plan is followed to the end.
    """

    def __init__(
        self,
        world: Replication,
        policy: Policy,
        *,
        keep_plans: bool = False,
        planner: Planner | None = None,
        previous: PreviousPlan | None = None,
    ) -> None:
        self.world = world
        self.previous = previous
        self.policy = policy
        self.network = in_whole_units(world.network, by_default=policy.releasable)
        self.planner = planner or PLANNERS[policy.method](self.network, policy)
        self.journal = Journal(self.network)
        # Each day's actions as they were carried out, in a world that goes as expected.
        self.done: list[Actions] = []
        self._keep_plans = keep_plans
        self._replan_days = len(world.days) if world.as_expected else policy.replan_days
        self._stock = world.opening
        self._backlog = world.backlog
        self._pipeline = world.pipeline()
        self._order_book = OrderBook(self.network, world.customer_orders, world.first_day)
        days_seen = np.arange(world.first_day, world.days[-1] + policy.horizon)
        self._open_work = OpenWork(self.network, world.orders, days_seen, world.started)

    def simulate(self, until: int | None = None) -> Record:
        """To the end, or for the first `until` days."""
        self.journal.add_what_is_given(self.world)
        with closing(StateTables(self.network)) as tables:
            for day in self.world.days[:until].tolist():
                into_plan = (day - self.world.first_day) % self._replan_days
                if not into_plan:
                    self._plan(tables, day)
                    planned = tables.read_plan(self._replan_days)
                self._execute(day, planned.on(into_plan), into_plan)
                self._forecast_again(day + 1)
        return self.journal.record(self.world.first_day)

    def morning(self, day: int, tables: StateTables | None = None) -> tuple[State, Conditions]:
        """All that the planner may know on a day that has not yet been carried out, as the tables give it."""
        if tables is None:
            with closing(StateTables(self.network)) as own:
                return self.morning(day, own)
        days = np.arange(day, day + days_planned(self.policy, day))
        conditions = self.world.disruptions.conditions(days, known_on=day)
        known_by = day - (not self.policy.knows_today)
        demand = self.world.expected(days, known_by)
        if self.policy.knows_today:
            demand[:, 0] = self.world.demand[:, day - self.world.first_day]
        state = State(
            day,
            on_hand=self._stock * (1 - conditions.loss[:, 0]),
            backlog=self._backlog,
            pipeline=self._pipeline,
            demand=demand * conditions.surge,
            booked=self._order_book.booked(days, known_by),
            to_start=self._open_work.to_start(days),
            standing=standing(self.network, self.policy, self.previous, days),
        )
        tables.write_state(state, conditions)
        return tables.read_state(day, len(days))

    def plan_for(self, state: State, conditions: Conditions) -> Plan:
        try:
            return self.planner.plan(state, conditions)
        except ScmError as error:
            raise ScmError(
                f"Policy {self.policy.name!r} has no usable plan on day {state.day}. {error}"
            ) from None

    @cached_property
    def _limits(self) -> RunLimits:
        return RunLimits(self.network, self.world.disruptions.conditions(self.world.days))

    def _forecast_again(self, day: int) -> None:
        """A planner sizes its buffers and lots from the forecast, so a new forecast needs a new planner."""
        if day <= self.world.days[-1] and (world := self.world.forecast_on(day)) is not self.world:
            self.world, self.network = world, replace(self.network, forecast=world.network.forecast)
            self.planner = PLANNERS[self.policy.method](self.network, self.policy)

    def _plan(self, tables: StateTables, day: int) -> None:
        state, conditions = self.morning(day, tables)
        started = time.perf_counter()
        plan = self.plan_for(state, conditions)
        seconds = time.perf_counter() - started
        self.previous = PreviousPlan(day, plan.actions.orders, actions=plan.actions)
        tables.write_plan(day, plan.actions, self._replan_days)
        self.journal.add(
            "plans",
            day=day,
            objective_value=plan.value,
            bound=plan.bound,
            avoidable_cost=plan.avoidable_cost,
            worth=plan.worth,
            status=plan.status,
            seconds=seconds,
            **(vars(plan.steps) if plan.steps else dict.fromkeys(vars(Steps()), np.nan)),
        )
        executed = min(self._replan_days, self.world.days[-1] - day + 1)
        self.journal.add_plan(day, plan.actions if self._keep_plans else plan.actions.on(slice(executed)))

    def _execute(self, day: int, planned: Actions, into_plan: int) -> None:
        network, world = self.network, self.world
        points, lanes, routes = network.points, network.lanes, network.routes
        wanted, lateness = np.flatnonzero(planned.with_starts(network).ship), np.zeros((len(lanes), 1), int)
        lateness[wanted, 0] = world.lateness(wanted, day)
        conditions = world.disruptions.conditions(np.array([day]), lateness=lateness).on(0)
        destroyed = self._stock * conditions.loss
        demand = world.demand[:, day - world.first_day] * conditions.surge
        today = Day(
            network,
            conditions,
            self._limits,
            day - world.first_day,
            on_hand=self._stock - destroyed,
            arriving=self._pipeline.due(len(points), 1)[:, 0],
            asked=demand + self._backlog + self._order_book.waiting(day),
            # An outlook of the paper's methods shows its relaxed days as they were planned.
            whole_lots=self.policy.releasable
            or not world.as_expected
            or into_plan < self.policy.integer_days,
        )
        blind = into_plan > 0 or not self.policy.knows_today
        done = execute(today, planned, serve_first=blind and not world.as_expected)

        sent, started = np.flatnonzero(done.ship), np.flatnonzero(done.make)
        self._pipeline = self._pipeline.joined(
            Pipeline(lanes.target[sent], sent, conditions.lead[sent], done.ship[sent]),
            Pipeline(
                routes.point[started],
                np.full(len(started), _IN_PROCESS),
                conditions.route_lead[started],
                done.make[started],
            ),
        )
        self._open_work.start(done.start)
        if world.as_expected:
            self.done.append(done)
        self._close_stock(day, done, destroyed)
        self._close_sales(day, done, demand)
        self.journal.add_work(day, today, done)

    def _close_sales(self, day: int, done: Actions, demand: Array) -> None:
        """Customer orders get what is served before any other demand does, and wait for the rest."""
        markets, book, orders = self.network.markets, self._order_book, self.world.customer_orders
        expedited = total(self.network.expedites.market, done.expedite, len(markets))
        line, delivered = book.deliver(day, done.sell + expedited)
        at = orders.market[line]
        self.journal.add(
            "deliveries",
            day=day,
            order_id=line + 1,
            site=markets.site[at],
            item=markets.item[at],
            quantity=delivered,
            price=orders.price[line],
        )
        unmet = demand + self._backlog - done.sell - expedited + total(at, delivered, len(markets))
        unmet[unmet < np.where(np.isin(np.arange(len(markets)), at), 2e-6, 1e-9)] = 0
        self._backlog, ordered = unmet * markets.backlogs, book.falling_due(day)
        self.journal.add(
            "sales_daily",
            day=day,
            site=markets.site,
            item=markets.item,
            demand=demand + ordered,
            ordered=ordered,
            sold=done.sell,
            expedited=expedited,
            lost=unmet - self._backlog,
            backlog=self._backlog + book.waiting(day),
            forecast=self.world.forecast[:, day - self.world.first_day],
        )

    def _close_stock(self, day: int, done: Actions, destroyed: Array) -> None:
        network, goods = self.network, self._pipeline
        points, uses = network.points, network.uses
        arrives = goods.ahead == 0
        flows = {
            name: total(place, quantity, len(points))
            for name, place, quantity in (
                ("received", goods.point, goods.quantity * (arrives & (goods.lane != _IN_PROCESS))),
                ("produced", goods.point, goods.quantity * (arrives & (goods.lane == _IN_PROCESS))),
                ("consumed", uses.point, done.make[uses.route] * uses.quantity),
                ("shipped", network.lanes.source, done.ship),
                ("expedited", network.expedites.source, done.expedite),
                ("sold", network.markets.point, done.sell),
            )
        }
        left = flows["consumed"] + flows["shipped"] + flows["expedited"] + flows["sold"] + destroyed
        stock = self._stock + flows["received"] + flows["produced"] - left
        # What rounding leaves behind, on either side of zero, is no stock.
        stock[stock < 1e-11 * (1 + left)] = 0
        self.journal.add(
            "stock_daily",
            day=day,
            site=points.site,
            item=points.item,
            opening=self._stock,
            destroyed=destroyed,
            closing=stock,
            target=done.target,
            **flows,
        )
        self._stock = stock
        self._pipeline = goods.next_morning()
