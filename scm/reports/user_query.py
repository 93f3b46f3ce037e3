"""A user's own query, and its result as text."""

import io
import json
import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import duckdb

from scm._errors import InputError
from scm.reports.spreadsheet import write_csv
from scm.reports.text_table import text_table
from scm.store.bulk import Connection, scalar

_ONLY_READ = "Give one query that only reads, such as SELECT, DESCRIBE or SHOW TABLES."
_QUERY_NODES = ("SELECT_NODE", "SET_OPERATION_NODE", "CTE_NODE", "RECURSIVE_CTE_NODE")
_READERS = re.compile(
    r"(read|parquet|duckdb)_\w+|sniff_csv|glob|range|generate_series|unnest|json_(each|tree)"
)


@dataclass(frozen=True)
class QueryResult:
    """The names of a query's columns, and its rows as tuples."""

    columns: tuple[str, ...]
    rows: list[tuple[Any, ...]]


def ask(db: Connection, query: str) -> QueryResult:
    """A read-only connection still lets SQL write other files, so only a plain query may reach any file."""
    try:
        bare = re.sub(r"(?i)^\s*explain\s+(analyze\s+)?", "", query)
        if not _is_one_query(db, bare):
            raise InputError(_ONLY_READ)
        if not _is_plain(json.loads(scalar(db, "SELECT json_serialize_sql(?)", [bare]))):
            db.execute("SET disabled_filesystems = 'LocalFileSystem'; SET lock_configuration = true")
        result = db.execute(query)
        return QueryResult(tuple(entry[0] for entry in result.description), result.fetchall())
    except duckdb.PermissionException:
        raise InputError(f"{_ONLY_READ} Only a plain SELECT, with no PIVOT, may read other files.") from None
    except (duckdb.Error, UnicodeError, OverflowError, RecursionError) as error:
        raise InputError(f"The query failed. {error}") from None


def _is_one_query(db: Connection, query: str) -> bool:
    kinds = [statement.type.name for statement in db.extract_statements(query)]
    if kinds == ["MULTI"]:
        # Anything with a PIVOT in it is of this kind. Only a query can stand in brackets.
        with suppress(duckdb.ParserException):
            return len(db.extract_statements(f"FROM ({query.rstrip().rstrip(';')}\n)")) == 1
    return kinds == ["SELECT"]


def _is_plain(tree: Any) -> bool:
    """Whether a syntax tree holds only queries, and only table functions that are known to write nothing."""
    if not isinstance(tree, dict):
        return not isinstance(tree, list) or all(map(_is_plain, tree))
    kind = str(tree.get("type"))
    if tree.get("error") or (kind.endswith("_NODE") and kind not in _QUERY_NODES):
        return False
    if kind == "TABLE_FUNCTION" and not _READERS.fullmatch(tree["function"].get("function_name", "")):
        return False
    return all(map(_is_plain, tree.values()))


def render(result: QueryResult, format: str) -> str:
    """The result as `table`, `csv` or `json`, without a final line end."""
    if format not in _RENDERERS:
        raise InputError(f"There is no format {format!r}. Choose from: {', '.join(_RENDERERS)}.")
    return _RENDERERS[format](result)


def _table(result: QueryResult) -> str:
    figures = [
        any(type(row[at]) in (int, float, Decimal) for row in result.rows)
        for at in range(len(result.columns))
    ]
    return text_table([result.columns, *result.rows], figures)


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
