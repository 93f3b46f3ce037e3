"""Putting a study and its runs into the database. Each function is called inside one transaction."""

from datetime import UTC, datetime

import numpy as np

from scm._version import __version__
from scm.planning.chains import unit_values
from scm.store.bulk import Connection, insert, insert_row, scalar
from scm.study.design import Design
from scm.study.tasks import Outcome, Task
from scm.tables import INPUTS, RUN_RECORDS


def find_study(db: Connection, design: Design) -> int | None:
    found: int | None = scalar(db, "SELECT study_id FROM studies WHERE fingerprint = ?", [design.fingerprint])
    return found


def add_study(db: Connection, design: Design) -> int:
    """Store the study with its own copy of the inputs, which `db` must have in reach."""
    study_id: int = scalar(db, "SELECT coalesce(max(study_id), 0) + 1 FROM studies")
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
        }
        for name, columns in scenario.terms.items():
            insert(
                db,
                name,
                columns | valued if name == "stock_terms" else columns,
                study_id=study_id,
                scenario=scenario.name,
            )
    return study_id


def still_to_do(db: Connection, study_id: int, tasks: list[Task]) -> list[Task]:
    """Copy into the study what another has already solved, and return the rest."""
    solved = {
        row[0]
        for row in db.execute("SELECT fingerprint FROM runs UNION SELECT fingerprint FROM bounds").fetchall()
    }
    for task in tasks:
        if task.fingerprint in solved and not _is_stored(db, study_id, task):
            _reuse(db, study_id, task)
    return [task for task in tasks if task.fingerprint not in solved]


def add_outcome(db: Connection, study_id: int, task: Task, outcome: Outcome) -> int | None:
    """Store a run or a bound, unless a second process on the same study was quicker. Returns a new run's id."""
    if _is_stored(db, study_id, task):
        return None
    labels = {
        "study_id": study_id,
        "scenario": task.scenario.name,
        "replication": task.replication,
        "fingerprint": task.fingerprint,
    }
    if task.policy is None:
        insert_row(db, "bounds", hindsight_bound=outcome.bound, **labels)
        return None
    run_id: int = scalar(db, "SELECT coalesce(max(run_id), 0) + 1 FROM runs")
    policy = {"policy": task.policy.name, "method": task.policy.method, "horizon": task.policy.horizon}
    insert_row(
        db, "runs", run_id=run_id, status="done", days=task.days, seconds=outcome.seconds, **policy, **labels
    )
    for name, columns in outcome.record.items():
        insert(db, name, columns, run_id=run_id)
    return run_id


def _is_stored(db: Connection, study_id: int, task: Task) -> bool:
    place = [study_id, task.scenario.name, task.replication]
    where = "WHERE study_id = ? AND scenario = ? AND replication = ?"
    if task.policy is None:
        return bool(scalar(db, f"SELECT count(*) FROM bounds {where}", place))
    return bool(scalar(db, f"SELECT count(*) FROM runs {where} AND policy = ?", [*place, task.policy.name]))


def _reuse(db: Connection, study_id: int, task: Task) -> None:
    if task.policy is None:
        bound = scalar(db, "SELECT hindsight_bound FROM bounds WHERE fingerprint = ?", [task.fingerprint])
        add_outcome(db, study_id, task, Outcome({}, bound, 0))
        return
    found = db.execute("SELECT run_id, seconds FROM runs WHERE fingerprint = ? LIMIT 1", [task.fingerprint])
    [(source, seconds)] = found.fetchall()
    run_id = add_outcome(db, study_id, task, Outcome({}, None, seconds))
    for name in RUN_RECORDS:
        db.execute(
            f"INSERT INTO {name} SELECT * REPLACE (? AS run_id) FROM {name} WHERE run_id = ?",
            [run_id, source],
        )
