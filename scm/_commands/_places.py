"""Where results go."""

import os
from pathlib import Path

from scm._errors import InputError
from scm.store.database import Database


def database_at(out: str | Path, db: str | Path | None) -> Database:
    for name, place in (("out", out), ("db", "" if db is None else db)):
        if not isinstance(place, str | os.PathLike) or "\0" in str(place):
            raise InputError(f"{name} cannot be {place!r}. Give a path.")
    return Database(Path(out) / "scm.duckdb" if db is None else Path(db))
