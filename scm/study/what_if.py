"""A plan with a scenario keeps the figures of its base plan, which has the same input and no scenario.

A base that is not stored is made in a scratch database. Stored, it would be tomorrow's previous plan, and
asking what if would have changed the nightly plan.
"""

import logging
import tempfile
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from scm.simulation.journal import Record
from scm.store.bulk import fetch, sql_text
from scm.store.database import Database
from scm.study.design import Design
from scm.study.nightly import plan_and_store, stored_plan


def store_what_if(database: Database, design: Design, make_base: Callable[[], Design]) -> int:
    if study_id := stored_plan(database, design):
        return study_id
    logging.getLogger("scm").info("The base plan comes first, with no scenario.")
    base = make_base()
    with closing(base.inputs.db), tempfile.TemporaryDirectory() as folder:
        if base_id := stored_plan(database, base):
            figures = _figures(database, base_id)
        else:
            scratch = Database(Path(folder, "base.duckdb"))
            figures = _figures(scratch, plan_and_store(database, base, into=scratch))
    # It takes as much memory as the plan that is still to be made.
    del base
    return plan_and_store(database, design, beside=figures)


def _figures(database: Database, study_id: int) -> Record:
    with database.reading() as db:
        [(run_id,)] = db.execute("SELECT run_id FROM runs WHERE study_id = ?", [study_id]).fetchall()
        return {
            name: fetch(db, sql_text(f"planning/{name}"), {"run": run_id})
            for name in ("base_measures", "base_totals")
        }
