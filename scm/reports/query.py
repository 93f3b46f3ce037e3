"""A user's own query, and its result as text."""

import io
import json
import math
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import duckdb

from scm._errors import InputError
from scm.reports.spreadsheet import plain_text, write_csv
from scm.store.bulk import Connection


@dataclass(frozen=True)
class QueryResult:
    """The names of a query's columns, and its rows as tuples."""

    columns: tuple[str, ...]
    rows: list[tuple[Any, ...]]


def ask(db: Connection, query: str) -> QueryResult:
    try:
        # A read-only connection still lets COPY write files, and ATTACH open the database for writing.
        if not _only_reads(db, query):
            raise InputError("Give one query that only reads, such as SELECT, DESCRIBE or SHOW TABLES.")
        result = db.execute(query)
        return QueryResult(tuple(entry[0] for entry in result.description), result.fetchall())
    except (duckdb.Error, UnicodeError, OverflowError) as error:
        raise InputError(f"The query failed. {error}") from None


def _only_reads(db: Connection, query: str) -> bool:
    query = re.sub(r"(?i)^\s*explain\s+(analyze\s+)?", "", query)
    kinds = [statement.type.name for statement in db.extract_statements(query)]
    if kinds == ["MULTI"]:
        # Anything with a PIVOT in it is of this kind. Only a query can stand in brackets.
        with suppress(duckdb.ParserException):
            return len(db.extract_statements(f"FROM ({query.rstrip().rstrip(';')}\n)")) == 1
    return kinds == ["SELECT"]


def render(result: QueryResult, format: str) -> str:
    """The result as `table`, `csv` or `json`, without a final line end."""
    if format not in _RENDERERS:
        raise InputError(f"There is no format {format!r}. Choose from: {', '.join(_RENDERERS)}.")
    return _RENDERERS[format](result)


def _table(result: QueryResult) -> str:
    columns = []
    for place, name in enumerate(result.columns):
        values = [row[place] for row in result.rows]
        texts = [for_reading(value) for value in [name, *values]]
        width = max(map(_width, texts))
        numeric = any(
            isinstance(value, int | float | Decimal) and not isinstance(value, bool) for value in values
        )
        pads = [" " * (width - _width(text)) for text in texts]
        cells = [pad + text if numeric else text + pad for pad, text in zip(pads, texts, strict=True)]
        columns.append([cells[0], "-" * width, *cells[1:]])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def for_reading(value: Any) -> str:
    """Without the noise in a float's last digits, and without characters that would steer a terminal."""
    text = f"{value:.12g}" if isinstance(value, float) else plain_text(value)
    return text if text.isprintable() else repr(text)[1:-1]


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)


def _csv(result: QueryResult) -> str:
    text = io.StringIO()
    write_csv(text, result.columns, result.rows)
    return text.getvalue().removesuffix("\n")


def _json(result: QueryResult) -> str:
    # A join can give two columns one name, and an object would keep only the last.
    names: list[str] = []
    for name in result.columns:
        unique, copy = name, 0
        while unique in names:
            copy += 1
            unique = f"{name}_{copy}"
        names.append(unique)
    rows = (
        json.dumps(_for_json(dict(zip(names, row, strict=True))), ensure_ascii=False) for row in result.rows
    )
    return "[" + ",\n ".join(rows) + "]"


def _for_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _for_json(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_for_json(entry) for entry in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value if value is None or isinstance(value, int | str) else str(value)


_RENDERERS: dict[str, Callable[[QueryResult], str]] = {"table": _table, "csv": _csv, "json": _json}
