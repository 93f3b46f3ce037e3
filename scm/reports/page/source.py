"""Querying one study for a page, so that the SQL shown under a table is the SQL that filled it."""

import re
from dataclasses import dataclass
from textwrap import dedent
from typing import Any, TypeAlias

from scm.store.bulk import Connection, rows
from scm.tables.ddl import literal

Record: TypeAlias = dict[str, Any]
Value: TypeAlias = str | int | list[str]


@dataclass(frozen=True)
class Found:
    sql: str
    rows: list[Record]


class Source:
    def __init__(self, db: Connection, study_id: int) -> None:
        self.db = db
        [self.study] = rows(db, "SELECT * FROM studies WHERE study_id = ?", [study_id])
        self.currency: str = self.study["currency"]

    def ask(self, query: str, **values: Value) -> Found:
        """`$study` and each `$name` are written out, so that the text can be pasted into `scm sql`."""
        known: dict[str, Value] = {"study": self.study["study_id"], **values}
        sql = re.sub(r"\$(\w+)", lambda found: _written(known[found[1]]), dedent(query).strip())
        return Found(sql, rows(self.db, sql))


def _written(value: Value) -> str:
    if isinstance(value, list):
        return f"({', '.join(map(literal, value)) or 'NULL'})"
    return literal(value) if isinstance(value, str) else str(value)
