"""The page of a plan. templates/plan/page.html lists its sections."""

from pathlib import Path

from scm.reports.context import plan_context, share_statement
from scm.reports.rendering import write_page
from scm.store.database import Database


def write_plan_page(database: Database, study_id: int, path: Path) -> Path:
    with database.reading() as db:
        share_statement(db, study_id)
        return write_page("plan/page.html", plan_context(db, study_id), path)
