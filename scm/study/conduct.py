"""Bringing a study to its end, from nothing or from wherever it stopped."""

import logging
from collections.abc import Callable
from contextlib import closing
from typing import TypeAlias

from scm.planning.situation import Policy
from scm.store.bulk import scalar
from scm.store.database import Database
from scm.study.comparison import store_comparison
from scm.study.design import Design
from scm.study.keeping import add_outcome, add_study, find_study, still_to_do
from scm.study.tasks import Task
from scm.study.workers import outcomes

Progress: TypeAlias = Callable[[int, int], None]
_log = logging.getLogger("scm")


def conduct(
    database: Database, design: Design, workers: int | None, scheduler: str | None, progress: Progress | None
) -> int:
    """Returns the study's id."""
    tasks = _tasks(design)
    with database.writing(design.inputs.db) as db:
        study_id = find_study(db, design) or add_study(db, design)
        if scalar(db, "SELECT status FROM studies WHERE study_id = ?", [study_id]) == "done":
            _log.info("Study %d has these inputs and is already done.", study_id)
            return study_id
        left = still_to_do(db, study_id, tasks)
    stored = len(tasks) - len(left)
    _log.info("Study %d: %d to solve, %d already solved.", study_id, len(left), stored)
    if progress:
        progress(stored, len(tasks))
    with closing(outcomes(left, workers, scheduler)) as finished:
        for done, (task, outcome) in enumerate(finished, stored + 1):
            with database.writing() as db:
                add_outcome(db, study_id, task, outcome)
            if progress:
                progress(done, len(tasks))
    with database.writing() as db:
        store_comparison(db, study_id)
        db.execute("UPDATE studies SET status = 'done' WHERE study_id = ?", [study_id])
    return study_id


def _tasks(design: Design) -> list[Task]:
    """Replication by replication, so that a study in progress can already be compared."""
    settings = design.settings
    work: list[Policy | None] = [*design.policies, None] if design.choices.bound else [*design.policies]
    return [
        Task(
            scenario,
            policy,
            replication,
            settings.seed,
            settings.days,
            design.choices.keep_plans,
            design.run_fingerprint(scenario, policy, replication),
        )
        for replication in range(1, settings.replications + 1)
        for scenario in design.scenarios
        for policy in work
    ]
