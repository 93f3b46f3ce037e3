"""A study of kind plan: one solve from the opening state, carried out on paper to the end of its horizon."""

import logging
import time

import numpy as np

from scm._arrays import Array
from scm.inputs import Inputs
from scm.network.arrays import Network, total
from scm.network.chains import unit_values
from scm.network.whole_units import whole_items
from scm.planning.explain.causes import Projection
from scm.planning.explain.marginal_values import MarginalValues
from scm.planning.explain.shortfalls import by_day, shortfalls
from scm.planning.methods.optimising import Optimiser
from scm.planning.state import Conditions
from scm.simulation.disruptions import Disruptions, Event
from scm.simulation.journal import Record
from scm.simulation.replication import Replication
from scm.simulation.run import Run
from scm.store.bulk import insert_row
from scm.store.database import Database
from scm.study.design import BY_SCENARIO, Design
from scm.study.storing import add_outcome, add_study, find_study
from scm.study.tasks import Outcome, Task
from scm.tables.base import given_columns
from scm.tables.experiment import Scenarios

# The scenario of a plan that names none. sql/summaries/plan_overview.sql knows it too.
AS_GIVEN = "as given"
_log = logging.getLogger("scm")


def without_scenarios(inputs: Inputs) -> str:
    """Replace the input's scenarios by one that changes nothing, and return its name."""
    for table in BY_SCENARIO:
        inputs.db.execute(f"DELETE FROM {table}")
    defaults = {spec.name: spec.default for spec in given_columns(Scenarios)}
    insert_row(inputs.db, "scenarios", **defaults | {"scenario": AS_GIVEN, "position": 1})
    return AS_GIVEN


def surprises(design: Design) -> list[str]:
    """Warnings about the disruptions that strike within the horizon, but cannot be known today."""
    return list(
        dict.fromkeys(
            f"The {event.kind} from day {event.first_day} is not announced by day 1. The plan does not "
            "prepare for it, and the projection shows it striking with no replanning. To plan for it, "
            f"give it notice_days of {event.first_day - 1} or more."
            for event in _unannounced(design.expected_world())
        )
    )


def store_plan(database: Database, design: Design) -> int:
    """Make the plan unless it is stored, and return its study's id. One transaction stores all of it."""
    if database.path.exists():
        with database.reading() as db:
            study_id = find_study(db, design)
        if study_id:
            _log.info("Study %d is the plan for these inputs.", study_id)
            return study_id
    [scenario], [policy], settings = design.scenarios, design.policies, design.settings
    _log.info("Planning %d days from %s.", settings.days, settings.start)
    started = time.thread_time()
    outcome = Outcome(_outlook(design), None, time.thread_time() - started)
    fingerprint = design.run_fingerprint(scenario, policy, design.replication)
    task = Task(scenario, policy, design.replication, settings.seed, settings.days, True, fingerprint)
    _log.info("Storing the plan.")
    with database.writing(design.inputs.db) as db:
        # Another process may have stored it meanwhile.
        study_id = find_study(db, design) or add_study(db, design)
        add_outcome(db, study_id, task, outcome)
        db.execute("UPDATE studies SET status = 'done' WHERE study_id = ?", [study_id])
    return study_id


def _unannounced(world: Replication) -> list[Event]:
    events = world.disruptions.events
    return [e for e in events if e.known_from > world.first_day and e.first_day <= world.days[-1]]


def _outlook(design: Design) -> Record:
    [policy], world = design.policies, design.expected_world()
    run = Run(world, policy, keep_plans=True)
    run.planner = design.planner() or run.planner
    state, _ = run.morning(world.first_day)
    record = run.simulate()
    _log.info("Finding what will run short, and why.")

    def daily(table: str, *columns: str) -> Array:
        summed: Array = np.sum([by_day(record, table, name, len(world.days)) for name in columns], axis=0)
        return summed

    def known_conditions(network: Network) -> Conditions:
        return Disruptions(network, world.disruptions.events).conditions(world.days, world.first_day)

    waits = ~world.network.points.same_day[:, None]
    projection = Projection(
        run.network,
        world.disruptions.conditions(world.days),
        run.latest_plan.actions,
        kept=daily("stock_daily", "closing") - daily("stock_daily", "received", "produced") * waits,
        hours_worked=daily("plant_daily", "busy_hours", "setup_hours"),
    )
    surprised_from = min((event.first_day for event in _unannounced(world)), default=len(world.days) + 1)
    record["shortfalls"] = shortfalls(
        projection, record, surprised_from, whole_items(world.network, by_default=policy.releasable)
    )
    if isinstance(run.planner, Optimiser):
        _log.info("Measuring what the limits are worth.")
        scarcity = _scarcity(
            projection, daily("sales_daily", "lost", "backlog"), daily("stock_daily", "consumed")
        )
        margins = MarginalValues(run.planner, run.network, policy, state, known_conditions)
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
