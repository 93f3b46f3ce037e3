"""The views of a stored database: one for each file in sql/books and sql/summaries.

A file opens with a comment that gives its grain, then lines of the form `-- column: meaning [unit]`. A column
without such a line takes the comment of the same name from a view that it reads, or else from a table.
"""

import hashlib
import re
from collections import ChainMap
from collections.abc import Mapping
from functools import cache
from graphlib import TopologicalSorter
from itertools import takewhile
from typing import TypeAlias

from scm._paths import bundled
from scm.store.bulk import Connection
from scm.tables import STORED
from scm.tables.base import columns_of
from scm.tables.ddl import literal, quoted

# By table or view, and by column.
Comments: TypeAlias = dict[str, dict[str, str]]
_COLUMN_NOTE = re.compile(r"(\w+): (.*\[.+\])")


@cache
def definitions() -> dict[str, str]:
    files = [
        path for folder in ("books", "summaries") for path in sorted(bundled("sql", folder).glob("*.sql"))
    ]
    return {path.stem: path.read_text(encoding="utf-8") for path in files}


@cache
def digest() -> str:
    return hashlib.sha256(repr(definitions()).encode()).hexdigest()[:16]


def renew(db: Connection) -> None:
    """Create every view afresh. Views that users added are left alone."""
    texts = definitions()
    comments = {
        name: {spec.name: spec.comment for spec in columns_of(table)} for name, table in STORED.items()
    }
    reads_views = {name: sorted(texts.keys() & set(_sources(text)) - {name}) for name, text in texts.items()}
    order = list(TopologicalSorter(reads_views).static_order())
    for name in order:
        db.execute(f"CREATE OR REPLACE VIEW {quoted(name)} AS\n{texts[name]}")
    columns, statements = stored_comments(db), []
    for name in order:
        grain = " ".join(line for line in _header(texts[name]) if not _COLUMN_NOTE.fullmatch(line))
        known = column_comments(texts[name], comments)
        comments[name] = {column: known.get(column, "") for column in columns[name]}
        statements.append(f"COMMENT ON VIEW {quoted(name)} IS {literal(grain)}")
        statements += [
            f"COMMENT ON COLUMN {quoted(name)}.{quoted(column)} IS {literal(comment)}"
            for column, comment in comments[name].items()
        ]
    db.execute(";".join(statements))
    db.execute("UPDATE scm_format SET views_digest = ?", [digest()])


def stored_comments(db: Connection) -> Comments:
    found = db.execute(
        "SELECT table_name, column_name, comment FROM duckdb_columns() "
        "WHERE database_name = current_database() AND schema_name = 'main' ORDER BY column_index"
    )
    comments: Comments = {}
    for table, column, comment in found.fetchall():
        comments.setdefault(table, {})[column] = comment
    return comments


def column_comments(query: str, comments: Comments) -> Mapping[str, str]:
    """From the query's own opening lines, or else from the first of its sources that has the column."""
    notes = {found[1]: found[2] for line in _header(query) if (found := _COLUMN_NOTE.fullmatch(line))}
    return ChainMap(notes, *(comments.get(source, {}) for source in _sources(query)))


def _header(query: str) -> list[str]:
    return [line[2:].strip() for line in takewhile(lambda line: line.startswith("--"), query.splitlines())]


def _sources(query: str) -> list[str]:
    return re.findall(r"(?i)\b(?:FROM|JOIN)\s+(\w+)", query)
