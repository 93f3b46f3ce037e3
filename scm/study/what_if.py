"""A plan with a scenario keeps the figures of its base plan, which has the same input and no scenario.

The base is made in a scratch database. Stored, it would be tomorrow's previous plan, and asking what if would
have changed the nightly plan.
"""

import logging
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from scm.planning.draft import side_by_side
from scm.planning.methods.hedged import Hedged
from scm.simulation.journal import Record
from scm.store.bulk import fetch, sql_text
from scm.store.database import Database
from scm.study.design import Design
from scm.study.nightly import begin_plan, store_settled, stored_plan
from scm.study.rescheduling import Rescheduled


def store_what_if(database: Database, design: Design, make_base: Callable[[], Design]) -> int:
    if study_id := stored_plan(database, design):
        return study_id
    logging.getLogger("scm").info("The base plan comes first, with no scenario.")
    started, base = time.process_time(), make_base()
    with closing(base.inputs.db), tempfile.TemporaryDirectory() as folder:
        both = [begin_plan(database, base), begin_plan(database, design)]
        _settle_side_by_side(both)
        scratch = Database(Path(folder, "base.duckdb"))
        figures = _figures(scratch, store_settled(scratch, base, both.pop(0), started))
    return store_settled(database, design, both[0], started, beside=figures)


def _settle_side_by_side(both: list[Rescheduled]) -> None:
    drafts = [
        made.run.planner.draft(made.state, made.conditions)
        for made in both
        if isinstance(made.run.planner, Hedged)
    ]
    if drafts:
        side_by_side(*drafts)
    for at, made in enumerate(both):
        made.settle(drafts[at].plan() if drafts else made.run.plan_for(made.state, made.conditions))


def _figures(database: Database, study_id: int) -> Record:
    with database.reading() as db:
        [(run_id,)] = db.execute("SELECT run_id FROM runs WHERE study_id = ?", [study_id]).fetchall()
        return {
            name: fetch(db, sql_text(f"planning/{name}"), {"run": run_id})
            for name in ("base_measures", "base_totals")
        }
