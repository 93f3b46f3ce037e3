"""Where results go."""

from pathlib import Path

from scm.store.database import Database


def database_at(out: str | Path, db: str | Path | None) -> Database:
    return Database(Path(out) / "scm.duckdb" if db is None else Path(db))
