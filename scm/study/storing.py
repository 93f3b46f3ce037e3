"""Putting a study and its runs into the database. Each function is called inside one transaction."""

from datetime import UTC, datetime

import numpy as np

from scm._arrays import Columns
from scm._version import __version__
from scm.network.chains import unit_values
from scm.network.network import Network
from scm.network.whole_units import whole_items
from scm.store.bulk import Connection, insert, insert_row, scalar
from scm.store.studies import next_ids
from scm.study.design import Design
from scm.study.tasks import Outcome, Task
from scm.tables import INPUTS, RUN_RECORDS

_SOLVED = """(
    SELECT study_id, scenario, policy, replication, fingerprint FROM runs
    UNION ALL SELECT study_id, scenario, NULL, replication, fingerprint FROM bounds
)"""


def find_study(db: Connection, design: Design) -> int | None:
    found: int | None = scalar(db, "SELECT study_id FROM studies WHERE fingerprint = ?", [design.fingerprint])
    return found


def add_study(db: Connection, design: Design) -> int:
    """Store the study with its own copy of the inputs, which `db` must have in reach."""
    study_id, first_run_id = next_ids(db)
    runs = len(design.scenarios) * len(design.policies) * design.settings.replications
    insert_row(
        db,
        "studies",
        study_id=study_id,
        kind=design.kind,
        created_at=datetime.now(UTC).replace(tzinfo=None, microsecond=0),
        status="running",
        version=__version__,
        solver=design.choices.solver,
        exact=design.choices.exact,
        keep_plans=design.choices.keep_plans,
        fingerprint=design.fingerprint,
        first_run_id=first_run_id,
        last_run_id=first_run_id + runs - 1,
        repeats_run_id=design.repeats[0],
        repeats_day=design.repeats[1],
        **vars(design.settings),
    )
    for name in INPUTS:
        db.execute(f"INSERT INTO {name} BY NAME SELECT ? AS study_id, * FROM memory.main.{name}", [study_id])
    messages = np.array(design.inputs.notices, object)
    insert(db, "notices", {"position": np.arange(len(messages)) + 1, "message": messages}, study_id=study_id)
    for scenario in design.scenarios:
        points = scenario.network.points
        valued = {
            "site_kind": points.site_kind,
            "item_kind": points.item_kind,
            "unit_value": unit_values(scenario.network),
            "whole_units": whole_items(scenario.network, by_default=True)[points.item_at],
            "unit_load": scenario.network.items.load[points.item_at],
        }
        for name, columns in (scenario.terms | {"limit_terms": _limit_terms(scenario.network)}).items():
            insert(
                db,
                name,
                columns | valued if name == "stock_terms" else columns,
                study_id=study_id,
                scenario=scenario.name,
            )
    for name, columns in design.forecast_tables.items():
        insert(db, name, columns, study_id=study_id)
    return study_id


def _limit_terms(network: Network) -> Columns:
    limits = network.limits
    site = np.where(limits.site_at >= 0, network.sites.site[limits.site_at], np.array(None))
    return {"name": limits.name, "measure": limits.measure, "maximum": limits.maximum, "site": site}


def is_done(db: Connection, study_id: int) -> bool:
    return bool(scalar(db, "SELECT status = 'done' FROM studies WHERE study_id = ?", [study_id]))


def not_stored(db: Connection, study_id: int, tasks: list[Task]) -> list[Task]:
    stored = set(
        db.execute(
            f"SELECT scenario, policy, replication FROM {_SOLVED} WHERE study_id = ?", [study_id]
        ).fetchall()
    )
    return [
        task
        for task in tasks
        if (task.scenario.name, task.policy and task.policy.name, task.replication) not in stored
    ]


def solved_fingerprints(db: Connection) -> set[str]:
    return {row[0] for row in db.execute(f"SELECT fingerprint FROM {_SOLVED}").fetchall()}


def add_outcome(db: Connection, study_id: int, task: Task, outcome: Outcome) -> int | None:
    """Store a run or a bound, unless another process was quicker. Returns a new run's id."""
    labels = {"study_id": study_id, "scenario": task.scenario.name, "replication": task.replication}
    if task.policy is None:
        where = "study_id = $study_id AND scenario = $scenario AND replication = $replication"
        if not scalar(db, f"SELECT count(*) FROM bounds WHERE {where}", labels):
            insert_row(db, "bounds", hindsight_bound=outcome.bound, fingerprint=task.fingerprint, **labels)
        return None
    run_id: int = scalar(db, "SELECT first_run_id FROM studies WHERE study_id = ?", [study_id]) + task.place
    if scalar(db, "SELECT count(*) FROM runs WHERE run_id = ?", [run_id]):
        return None
    insert_row(
        db,
        "runs",
        run_id=run_id,
        status="done",
        days=task.days,
        policy=task.policy.name,
        method=task.policy.method,
        horizon=task.policy.horizon,
        seconds=outcome.seconds,
        fingerprint=task.fingerprint,
        **labels,
    )
    for name, columns in outcome.record.items():
        insert(db, name, columns, run_id=run_id)
    return run_id


def reuse(db: Connection, study_id: int, task: Task) -> bool:
    """Copy into the study what is solved under the task's fingerprint. False if that has been deleted."""
    wanted = "run_id, seconds FROM runs" if task.policy else "hindsight_bound, 0 FROM bounds"
    found = db.execute(f"SELECT {wanted} WHERE fingerprint = ? LIMIT 1", [task.fingerprint]).fetchall()
    if not found:
        return False
    [(source, seconds)] = found
    if task.policy is None:
        add_outcome(db, study_id, task, Outcome({}, source, 0))
    elif run_id := add_outcome(db, study_id, task, Outcome({}, None, seconds)):
        for name in RUN_RECORDS:
            db.execute(
                f"INSERT INTO {name} SELECT * REPLACE (? AS run_id) FROM {name} WHERE run_id = ?",
                [run_id, source],
            )
    return True
