"""The tables and views of a SQLite file."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from scm.inputs.findings import refusal
from scm.inputs.formats.sheet import Sheet, as_text
from scm.tables.ddl import quoted

_LISTED = (
    "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite%' ORDER BY 1"
)


def sqlite_tables(path: Path, source: str) -> list[str]:
    return [name for (name,) in _rows(path, _LISTED, source)][1:]


def sqlite_sheet(path: Path, table: str, source: str) -> Sheet:
    # The names take no row of their own, so the first record is row 1.
    return Sheet(source, _rows(path, f"SELECT * FROM {quoted(table)}", source), first_row=0)


def _rows(path: Path, query: str, source: str) -> Iterator[Sequence[str]]:
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as db:
            result = db.execute(query)
            yield [name for name, *_ in result.description]
            for row in result:
                yield list(map(as_text, row))
    except (sqlite3.Error, UnicodeError) as error:
        remedy = "Close it in other programs, or export it again."
        raise refusal(source, f"cannot be read: {error}", remedy) from None
