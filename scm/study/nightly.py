"""A study of kind plan: one solve from the opening state, carried out on paper to the end of its horizon."""

import logging
import time

from scm.inputs import Inputs
from scm.simulation.journal import Record
from scm.store.bulk import insert_row
from scm.store.database import Database
from scm.study.design import BY_SCENARIO, Design
from scm.study.outlook import outlook, unannounced
from scm.study.rescheduling import Rescheduled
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
            for event in unannounced(design.expected_world())
        )
    )


def store_plan(database: Database, design: Design) -> int:
    """Make the plan unless it is stored, and return its study's id."""
    if study_id := stored_plan(database, design):
        return study_id
    started, made = time.process_time(), begin_plan(database, design)
    made.settle(made.run.plan_for(made.state, made.conditions))
    return store_settled(database, design, made, started)


def begin_plan(database: Database, design: Design) -> Rescheduled:
    """The morning to plan, which follows the plans in `database`."""
    _log.info("Planning %d days from %s.", design.settings.days, design.settings.start)
    return Rescheduled(design.planning_run(database), moving=design.moves_orders)


def stored_plan(database: Database, design: Design) -> int | None:
    if not database.path.exists():
        return None
    with database.reading() as db:
        study_id = find_study(db, design)
    if study_id:
        _log.info("Study %d is the plan for these inputs.", study_id)
    return study_id


def store_settled(
    database: Database, design: Design, made: Rescheduled, started: float, beside: Record | None = None
) -> int:
    """One transaction stores all of the plan, and any tables `beside` it. `started` is in process time."""
    [scenario], [policy], settings = design.scenarios, design.policies, design.settings
    outcome = Outcome(outlook(made) | (beside or {}), None, time.process_time() - started)
    fingerprint = design.run_fingerprint(scenario, policy, design.replication)
    task = Task(scenario, policy, design.replication, settings.seed, settings.days, True, fingerprint)
    _log.info("Storing the plan.")
    # The forecast's backtest takes its time, which is better spent before the database is locked.
    _ = design.forecast_tables
    with database.writing(design.inputs.db) as db:
        # Another process may have stored it meanwhile.
        study_id = find_study(db, design) or add_study(db, design)
        add_outcome(db, study_id, task, outcome)
        db.execute("UPDATE studies SET status = 'done' WHERE study_id = ?", [study_id])
    return study_id
