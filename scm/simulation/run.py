"""One run: each day the planner plans, and the first day of its plan is carried out."""

import time
from contextlib import closing

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.network.arrays import Expedites, Lanes, total
from scm.network.whole_units import in_whole_units
from scm.planning.methods import PLANNERS
from scm.planning.state import Actions, Conditions, Pipeline, Plan, Policy, State
from scm.planning.state_tables import StateTables
from scm.simulation.execution import Day, execute, plant_hours
from scm.simulation.journal import Journal, Record
from scm.simulation.replication import Replication

# In a pipeline's `lane`: output of this run that is not yet finished.
_IN_PROCESS = -2


def days_planned(policy: Policy, day: int) -> int:
    return min(policy.horizon, policy.last_day - day + 1) if policy.last_day else policy.horizon


class Run:
    """A policy at work in a world. With `keep_plans`, each plan's whole horizon is recorded.

    In a world that goes as expected, the first plan is followed to the end.
    """

    latest_plan: Plan

    def __init__(self, world: Replication, policy: Policy, *, keep_plans: bool = False) -> None:
        self.world = world
        self.policy = policy
        self.network = in_whole_units(world.network, by_default=policy.releasable)
        self.planner = PLANNERS[policy.method](self.network, policy)
        self.journal = Journal(self.network)
        self._keep_plans = keep_plans
        self._replan_days = len(world.days) if world.as_expected else policy.replan_days
        self._stock = world.opening
        self._backlog = world.backlog
        self._pipeline = world.open_orders()

    def simulate(self, until: int | None = None) -> Record:
        """To the end, or for the first `until` days."""
        self._record_what_is_given()
        with closing(StateTables(self.network)) as tables:
            for day in self.world.days[:until].tolist():
                into_plan = (day - self.world.first_day) % self._replan_days
                if not into_plan:
                    self._plan(tables, day)
                    planned = tables.read_plan(self._replan_days)
                self._execute(day, planned.on(into_plan), into_plan)
        return self.journal.record(self.world.first_day)

    def morning(self, day: int) -> tuple[State, Conditions]:
        """All that the planner may know on a day that has not yet been carried out."""
        days = np.arange(day, day + days_planned(self.policy, day))
        conditions = self.world.disruptions.conditions(days, known_on=day)
        demand = self.network.forecast.mean(days)
        if self.policy.knows_today:
            demand[:, 0] = self.world.demand[:, day - self.world.first_day]
        on_hand = self._stock * (1 - conditions.loss[:, 0])
        return State(day, on_hand, self._backlog, self._pipeline, demand * conditions.surge), conditions

    def _plan(self, tables: StateTables, day: int) -> None:
        state, conditions = self.morning(day)
        tables.write_state(state)
        started = time.perf_counter()
        state = tables.read_state(day, state.demand.shape[1])
        try:
            plan = self.planner.plan(state, conditions)
        except ScmError as error:
            raise ScmError(f"Policy {self.policy.name!r} has no usable plan on day {day}. {error}") from None
        seconds = time.perf_counter() - started
        self.latest_plan = plan
        tables.write_plan(day, plan.actions, self._replan_days)
        self.journal.add(
            "plans",
            day=day,
            objective_value=plan.value,
            bound=plan.bound,
            avoidable_cost=plan.avoidable_cost,
            status=plan.status,
            seconds=seconds,
        )
        executed = min(self._replan_days, self.world.days[-1] - day + 1)
        self.journal.add_plan(day, plan.actions if self._keep_plans else plan.actions.on(slice(executed)))

    def _execute(self, day: int, planned: Actions, into_plan: int) -> None:
        network, world = self.network, self.world
        points, lanes, routes, markets = network.points, network.lanes, network.routes, network.markets
        conditions = world.disruptions.conditions(np.array([day])).on(0)
        wanted = np.flatnonzero(planned.ship)
        conditions.lead[wanted] += world.lateness(wanted, day)
        destroyed = self._stock * conditions.loss
        demand = world.demand[:, day - world.first_day] * conditions.surge
        today = Day(
            network,
            conditions,
            on_hand=self._stock - destroyed,
            arriving=self._pipeline.due(len(points), 1)[:, 0],
            asked=demand + self._backlog,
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
                routes.lead[started],
                done.make[started],
            ),
        )
        self._close_stock(day, done, destroyed)
        expedited = total(network.expedites.market, done.expedite, len(markets))
        unmet = today.asked - done.sell - expedited
        unmet[unmet < 1e-9] = 0
        self._backlog = unmet * markets.backlogs
        self.journal.add(
            "sales_daily",
            day=day,
            site=markets.site,
            item=markets.item,
            demand=demand,
            ordered=0.0,
            sold=done.sell,
            expedited=expedited,
            lost=unmet - self._backlog,
            backlog=self._backlog,
            forecast=world.forecast[:, day - world.first_day],
        )
        self._record_work(day, today, done)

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

    def _record_work(self, day: int, today: Day, done: Actions) -> None:
        network = self.network
        lanes, routes, expedites = network.lanes, network.routes, network.expedites
        at_once = np.zeros(len(expedites), int)
        sent: list[tuple[Lanes | Expedites, Array, Array, Array]] = [
            (lanes, done.ship, today.conditions.lead, lanes.lead),
            (expedites, done.expedite, at_once, at_once),
        ]
        for way, quantity, lead, usual in sent:
            used = np.flatnonzero(quantity)
            self.journal.add(
                "shipments",
                day=day,
                arrival_day=day + lead[used],
                origin=way.origin[used],
                destination=way.destination[used],
                item=way.item[used],
                quantity=quantity[used],
                expedited=way is expedites,
                due_day=day + usual[used],
            )
        self.journal.add(
            "production_daily",
            day=day,
            plant=routes.plant,
            product=routes.product,
            quantity=done.make,
            ready_day=day + routes.lead,
        )
        hours = plant_hours(today, done)
        self.journal.add(
            "plant_daily",
            day=day,
            plant=network.plants.plant,
            running=hours.running,
            busy_hours=hours.busy,
            idle_hours=hours.idle,
            extra_shifts=hours.extra_shifts,
            setup_hours=hours.setup,
        )

    def _record_what_is_given(self) -> None:
        orders, first, last = self.world.orders, self.world.first_day, self.world.days[-1]
        self.journal.add(
            "shipments",
            day=first - 1,
            arrival_day=orders.arrival,
            origin=orders.origin,
            destination=orders.destination,
            item=orders.item,
            quantity=orders.quantity,
            expedited=False,
            due_day=orders.arrival,
        )
        for event in self.world.disruptions.events:
            if event.first_day <= last:
                site, destination, item = np.array(event.hit, object).T
                self.journal.add(
                    "disruption_log",
                    kind=event.kind,
                    site=site,
                    destination=destination,
                    item=item,
                    first_day=max(event.first_day, first),
                    last_day=min(event.last_day, last),
                    severity=event.severity,
                )
