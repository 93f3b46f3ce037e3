"""Moving whole columns between numpy and DuckDB, and reading the files in sql/."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, TypeAlias

import duckdb
import numpy as np

from scm._arrays import Array, Columns
from scm._paths import bundled
from scm.tables.ddl import quoted

Connection: TypeAlias = duckdb.DuckDBPyConnection


def memory(threads: int | None = None) -> Connection:
    """A new in-memory database that never reaches for the network."""
    config: dict[str, Any] = {"autoinstall_known_extensions": False, "temp_directory": ""}
    if threads is not None:
        config["threads"] = threads
    db = duckdb.connect(config=config)
    db.execute("SET enable_progress_bar = false")
    return db


@cache
def sql_text(name: str) -> str:
    """The text of sql/NAME.sql."""
    return bundled("sql", f"{name}.sql").read_text(encoding="utf-8")


def insert(db: Connection, table: str, columns: Mapping[str, Array], **constants: object) -> None:
    """Append rows by column name. NaN and None become NULL; `constants` fill whole columns."""
    if not len(next(iter(columns.values()))):
        return
    extra = "".join(f", ${name} AS {quoted(name)}" for name in constants)
    statement = f"INSERT INTO {quoted(table)} BY NAME SELECT *{extra} FROM scm_incoming"
    execute_on(db, statement, dict(columns), constants)


def execute_on(
    db: Connection, statement: str, scm_incoming: Columns, parameters: Mapping[str, object] | None = None
) -> None:
    """Run a statement that reads the columns as the table scm_incoming.

    DuckDB finds the argument by its name, in half the time that registering it would take.
    """
    db.execute(statement, parameters)


def insert_row(db: Connection, table: str, **values: object) -> None:
    names = ", ".join(map(quoted, values))
    db.execute(
        f"INSERT INTO {quoted(table)} ({names}) VALUES ({', '.join('?' * len(values))})", [*values.values()]
    )


def fetch(db: Connection, query: str, parameters: Sequence[object] | Mapping[str, object] = ()) -> Columns:
    """A result as plain arrays. NULL is NaN among numbers, and None otherwise."""
    columns: Columns = {}
    for name, found in db.execute(query, parameters).fetchnumpy().items():
        values: Any = found
        if np.ma.is_masked(values):
            numeric = values.dtype.kind in "fiu"
            blank = np.ma.getmaskarray(values)
            values = values.data.astype(float if numeric else object)
            values[blank] = np.nan if numeric else None
        columns[name] = np.asarray(values)
    return columns


def rows(
    db: Connection, query: str, parameters: Sequence[object] | Mapping[str, object] = ()
) -> list[dict[str, Any]]:
    """A small result as one dict per row."""
    result = db.execute(query, parameters)
    names = [entry[0] for entry in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def scalar(db: Connection, query: str, parameters: Sequence[object] | Mapping[str, object] = ()) -> Any:
    """The first value of a result, or None if it has no rows."""
    found = db.execute(query, parameters).fetchall()
    return found[0][0] if found else None
