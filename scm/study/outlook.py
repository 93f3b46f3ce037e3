"""A plan carried out on paper, and all that is found out about it."""

import logging
from dataclasses import dataclass, replace

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import unit_values
from scm.network.network import Network
from scm.network.whole_units import whole_items
from scm.planning.explain.causes import Causes, Projection
from scm.planning.explain.marginal_values import MarginalValues, Optimiser
from scm.planning.explain.pegging import Movements, pegging
from scm.planning.explain.promises import promises
from scm.planning.explain.shortfalls import by_day, shortfalls
from scm.planning.state import Actions, Conditions, Plan, State
from scm.simulation.disruptions import Disruptions, Event
from scm.simulation.journal import Record
from scm.simulation.replication import Replication
from scm.simulation.run import Run
from scm.study.rescheduling import Rescheduled

_log = logging.getLogger("scm")


@dataclass(frozen=True)
class _Decided:
    """A planner whose plan is already made."""

    made: Plan

    def plan(self, state: State, conditions: Conditions) -> Plan:
        return self.made


def unannounced(world: Replication) -> list[Event]:
    events = world.disruptions.events
    return [e for e in events if e.known_from > world.first_day and e.first_day <= world.days[-1]]


def outlook(made: Rescheduled) -> Record:
    """For a plan that is settled."""
    planning = made.run
    policy, network, world = planning.policy, planning.network, planning.world.with_orders(made.orders)
    run = Run(world, policy, keep_plans=True, planner=_Decided(made.plan))
    record = run.simulate()
    record["plans"]["seconds"][:] = made.seconds
    record["messages"] = made.messages()
    _log.info("Finding what will run short, and why.")

    def daily(table: str, *columns: str) -> Array:
        summed: Array = np.sum([by_day(record, table, name, len(world.days)) for name in columns], axis=0)
        return summed

    def known_conditions(network: Network) -> Conditions:
        return Disruptions(network, world.disruptions.events).conditions(world.days, world.first_day)

    waits = ~network.points.same_day[:, None]
    projection = Projection(
        network,
        world.disruptions.conditions(world.days),
        made.plan.actions.with_starts(network),
        kept=daily("stock_daily", "closing") - daily("stock_daily", "received", "produced") * waits,
        hours_worked=daily("plant_daily", "busy_hours", "setup_hours"),
        days=world.days,
        frozen=made.state.standing.closed if made.state.standing else None,
    )
    causes, before = Causes(projection), world.first_day - 1
    surprised_from = min(
        (event.first_day - before for event in unannounced(world)), default=len(world.days) + 1
    )
    whole = whole_items(world.network, by_default=policy.releasable)
    record["shortfalls"] = shortfalls(projection, causes, record, surprised_from, whole)
    deliveries = record["deliveries"]
    record["promises"] = promises(
        network, causes, world.customer_orders, deliveries, world.days, surprised_from
    )
    moved = Movements(
        Actions.over_days(run.done).without_starts(network),
        projection.conditions,
        world.opening,
        daily("stock_daily", "destroyed"),
        replace(world.orders, arrival=world.orders.arrival - before),
        world.started,
        deliveries,
        delivered_to=world.customer_orders.market[deliveries["order_id"] - 1],
        first_weekday=(network.first_weekday + before) % 7,
    )
    record["supplies"], record["pegs"] = pegging(network, moved)
    if isinstance(planning.planner, Optimiser):
        _log.info("Measuring what the limits are worth.")
        scarcity = _scarcity(
            projection, daily("sales_daily", "lost", "backlog"), daily("stock_daily", "consumed")
        )
        margins = MarginalValues(planning.planner, network, policy, made.state, known_conditions)
        record["marginal_values"] = margins.measure(projection.actions, projection.hours_worked, scarcity)
    return record


def _scarcity(projection: Projection, unmet: Array, consumed: Array) -> Array:
    """How likely more stock at each point is to pay: the sales it fails, and its use on days it runs out."""
    network = projection.network
    markets, values = network.markets, unit_values(network)
    failed = total(markets.point, unmet.sum(axis=1) * np.abs(markets.margin), len(network.points))
    runs_out = projection.kept <= 1e-6
    expedited = total(network.expedites.market, projection.actions.expedite.sum(axis=1), len(markets))
    # Any material in use is worth a trial, but after those that run out.
    used = (consumed * np.where(runs_out, 1, 1e-3)).sum(axis=1) + total(markets.point, expedited, len(values))
    scarcity: Array = failed + used * np.maximum(values, 1e-6)
    return scarcity
