"""Bringing a study to its end, from nothing or from wherever it stopped."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from itertools import product
from typing import TypeAlias

from scm._errors import InputError, ScmError
from scm.planning.state import Policy
from scm.store.bulk import Connection
from scm.store.database import Database
from scm.study import storing
from scm.study.analysis.comparison import store_comparison
from scm.study.design import Design
from scm.study.tasks import Task
from scm.study.workers.sharing import Finished, check_workers, outcomes

Progress: TypeAlias = Callable[[int, int], None]
_log = logging.getLogger("scm")

# A transaction costs as much as a short run, and shuts out readers. So finished runs gather until the pause
# is this many times the last write, within limits on what a kill can undo and on what memory holds.
_PAUSE_PER_WRITE = 25
_LONGEST_PAUSE_SECONDS = 5
_MOST_HELD_BYTES = 20_000_000
_COPIES_PER_WRITE = 20


def run_study(
    database: Database, design: Design, workers: int | None, scheduler: str | None, progress: Progress | None
) -> int:
    """Returns the study's id."""
    check_workers(workers, scheduler)
    if progress is not None and not callable(progress):
        raise InputError("progress must be a function of two numbers: the finished runs and their total.")
    tasks = _tasks(design)
    with database.writing(design.inputs.db) as db:
        study_id = storing.find_study(db, design) or storing.add_study(db, design)
        if storing.is_done(db, study_id):
            _log.info("Study %d has these inputs and is already done.", study_id)
            return study_id
        missing, solved = storing.not_stored(db, study_id, tasks), storing.solved_fingerprints(db)
    left = [task for task in missing if task.fingerprint not in solved]
    _log.info("Study %d: %d to solve, %d already solved.", study_id, len(left), len(tasks) - len(left))

    writer = _RunWriter(database, design, study_id)
    left += writer.copy([task for task in missing if task.fingerprint in solved])
    with closing(outcomes(left, workers, scheduler)) as finished:
        for stored in writer.store(finished):
            if progress:
                progress(len(tasks) - len(left) + stored, len(tasks))
    with writer.writing() as db:
        # A second process on the same study may have got here first.
        if not storing.is_done(db, study_id):
            store_comparison(db, study_id, design.settings.currency)
            db.execute("UPDATE studies SET status = 'done' WHERE study_id = ?", [study_id])
    return study_id


class _RunWriter:
    """Decides when a study's runs are written."""

    def __init__(self, database: Database, design: Design, study_id: int) -> None:
        self._database = database
        self._design = design
        self._study_id = study_id
        self._held: Finished = []
        self._held_bytes = 0
        self._stored = 0
        self._due = time.monotonic()

    @contextmanager
    def writing(self, *, wait: bool = True) -> Iterator[Connection]:
        with self._database.writing(wait=wait) as db:
            if storing.find_study(db, self._design) != self._study_id:
                raise ScmError(
                    f"Study {self._study_id} was deleted, or {self._database.path} was replaced while in "
                    "use. The same command starts it afresh."
                )
            yield db

    def copy(self, tasks: list[Task]) -> list[Task]:
        """Returns those that must be solved after all."""
        missing = []
        for first in range(0, len(tasks), _COPIES_PER_WRITE):
            with self.writing() as db:
                some = tasks[first : first + _COPIES_PER_WRITE]
                missing += [task for task in some if not storing.reuse(db, self._study_id, task)]
        return missing

    def store(self, batches: Iterator[Finished]) -> Iterator[int]:
        """Yields how many are safely stored, at the start and after each write."""
        yield 0
        try:
            for batch in batches:
                self._held += batch
                self._held_bytes += sum(outcome.bytes for _, outcome in batch)
                if self._held and (time.monotonic() >= self._due or self._held_bytes > _MOST_HELD_BYTES):
                    yield self._write()
            if self._held:
                yield self._write()
        finally:
            # After a failure or Ctrl-C, save what can be saved at once. The first error is the one to report.
            if self._held:
                with suppress(ScmError):
                    self._write(wait=False)

    def _write(self, *, wait: bool = True) -> int:
        started = time.thread_time()
        with self.writing(wait=wait) as db:
            for task, outcome in self._held:
                storing.add_outcome(db, self._study_id, task, outcome)
        self._stored += len(self._held)
        self._held, self._held_bytes = [], 0
        pause = min(_PAUSE_PER_WRITE * (time.thread_time() - started), _LONGEST_PAUSE_SECONDS)
        self._due = time.monotonic() + pause
        return self._stored


def _tasks(design: Design) -> list[Task]:
    """Replication by replication, so that a study in progress can already be compared."""
    settings = design.settings
    work: list[Policy | None] = [*design.policies, None] if design.choices.bound else [*design.policies]
    worlds = product(range(1, settings.replications + 1), design.scenarios)
    return [
        Task(
            scenario,
            policy,
            replication,
            settings.seed,
            settings.days,
            design.choices.keep_plans,
            design.run_fingerprint(scenario, policy, replication),
            place=world * len(design.policies) + turn,
        )
        for world, (replication, scenario) in enumerate(worlds)
        for turn, policy in enumerate(work)
    ]
