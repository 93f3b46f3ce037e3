"""Running the files in sql/reports, so that the SQL shown under a table is the SQL that filled it."""

import re
from collections.abc import Iterable
from typing import Any, TypeAlias

from scm.store.bulk import Connection, rows, sql_text
from scm.tables.ddl import literal

Value: TypeAlias = str | int | list[Any]


class Rows(list[dict[str, Any]]):
    """A query's rows, with its text and the few ways in which a template picks among them."""

    def __init__(self, found: Iterable[dict[str, Any]], sql: str) -> None:
        super().__init__(found)
        self.sql = sql

    def where(self, **wanted: object) -> "Rows":
        return Rows((row for row in self if wanted.items() <= row.items()), self.sql)

    def by(self, column: str) -> dict[Any, "Rows"]:
        """In the order of first appearance."""
        groups: dict[Any, Rows] = {}
        for row in self:
            groups.setdefault(row[column], Rows((), self.sql)).append(row)
        return groups

    def column(self, name: str) -> list[Any]:
        """Without its blanks."""
        return [row[name] for row in self if row[name] is not None]

    def total(self, name: str) -> Any:
        return sum(self.column(name))


class Queries:
    """`query("plan/today")` runs sql/reports/plan/today.sql, once however often it is asked for.

    A `$name` in the file is written out from the call's arguments or else from `defaults`, so that the text
    can be pasted into `scm sql`.
    """

    def __init__(self, db: Connection, **defaults: Value) -> None:
        self.db, self.defaults = db, defaults
        self._answers: dict[str, Rows] = {}

    def text(self, name: str, /, **values: Value) -> str:
        known = self.defaults | values
        return re.sub(
            r"\$(\w+)", lambda found: _written(known[found[1]]), sql_text(f"reports/{name}").strip()
        )

    def __call__(self, name: str, /, **values: Value) -> Rows:
        sql = self.text(name, **values)
        if sql not in self._answers:
            self._answers[sql] = Rows(rows(self.db, sql), sql)
        return self._answers[sql]


def _written(value: Value) -> str:
    if isinstance(value, list):
        return f"({', '.join(map(_written, value)) or 'NULL'})"
    return literal(value) if isinstance(value, str) else str(value)
