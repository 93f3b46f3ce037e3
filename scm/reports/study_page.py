"""The page of a study or a stress test. templates/study/page.html lists its sections."""

from pathlib import Path

from scm.reports.context import study_context
from scm.reports.rendering import write_page
from scm.store.database import Database


def write_study_page(database: Database, study_id: int, path: Path) -> Path:
    with database.reading() as db:
        return write_page("study/page.html", study_context(db, study_id), path)
