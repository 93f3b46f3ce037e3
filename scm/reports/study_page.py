"""The study report."""

from pathlib import Path

from scm.store.database import Database


def write_study_page(database: Database, study_id: int, path: Path) -> Path:
    raise NotImplementedError
