"""The views of a stored database: one for each file in sql/books and sql/summaries.

A file opens with a comment that gives its grain, then lines of the form `-- column: meaning [unit]`. A column
without such a line takes the comment of the same name from a view that it reads, or else from a table.
"""

import hashlib
import re
from functools import cache
from graphlib import TopologicalSorter
from itertools import takewhile

from scm._paths import bundled
from scm.store.bulk import Connection
from scm.tables import STORED
from scm.tables.base import columns_of
from scm.tables.ddl import literal, quoted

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
    sources = {name: re.findall(r"(?i)\b(?:FROM|JOIN)\s+(\w+)", text) for name, text in texts.items()}
    comments = {
        name: {spec.name: spec.comment for spec in columns_of(table)} for name, table in STORED.items()
    }
    reads_views = {name: sorted(texts.keys() & set(found) - {name}) for name, found in sources.items()}
    for name in TopologicalSorter(reads_views).static_order():
        header = [
            line[2:].strip() for line in takewhile(lambda x: x.startswith("--"), texts[name].splitlines())
        ]
        notes = {found[1]: found[2] for line in header if (found := _COLUMN_NOTE.fullmatch(line))}
        grain = " ".join(line for line in header if not _COLUMN_NOTE.fullmatch(line))
        db.execute(f"CREATE OR REPLACE VIEW {quoted(name)} AS\n{texts[name]}")
        known = [notes, *(comments.get(source, {}) for source in sources[name])]
        comments[name] = {
            column: next((found[column] for found in known if column in found), "")
            for column, *_ in db.execute(f"DESCRIBE {quoted(name)}").fetchall()
        }
        statements = [f"COMMENT ON VIEW {quoted(name)} IS {literal(grain)}"]
        statements += [
            f"COMMENT ON COLUMN {quoted(name)}.{quoted(column)} IS {literal(comment)}"
            for column, comment in comments[name].items()
        ]
        db.execute(";".join(statements))
    db.execute("UPDATE scm_format SET views_digest = ?", [digest()])
