"""What DuckDB reads with its types: Parquet files, the tables of a DuckDB file, and data frames."""

import glob
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import duckdb

from scm import _limits
from scm.inputs.findings import refusal, too_many
from scm.inputs.formats.columnar import body_columns
from scm.inputs.formats.sheet import NUMBER, Cells, Sheet, as_text
from scm.store.bulk import Connection, memory, scalar
from scm.tables.ddl import literal, quoted

_NUMERIC = ("INT", "FLOAT", "DOUBLE", "DECIMAL", "INTEGER")


def parquet_sheet(path: Path, source: str) -> Sheet:
    file, db = literal(glob.escape(str(path.resolve()))), memory()
    try:
        unpacked = scalar(db, f"SELECT sum(total_uncompressed_size) FROM parquet_metadata({file})")
        if (unpacked or 0) > _limits.UNPACKED_BYTES:
            raise too_many(source, _limits.UNPACKED_BYTES, "bytes when unpacked")
        # A folder called site=A would otherwise add a column, or overwrite one.
        return _sheet(db, f"read_parquet({file}, hive_partitioning = false)", source)
    except (duckdb.Error, UnicodeError):
        raise refusal(source, "is damaged, or not a Parquet file", "Export it again.") from None


def duckdb_tables(path: Path, source: str) -> list[tuple[str, str]]:
    """The schema and name of each table and view."""
    listed = "SELECT table_schema, table_name FROM information_schema.tables WHERE table_catalog = 'source'"
    with closing(_attached(path, source)) as db:
        return sorted(db.execute(listed).fetchall())


def duckdb_sheet(path: Path, schema: str, table: str, source: str) -> Sheet:
    db = _attached(path, source)
    try:
        # A view names the tables of its own file without saying which file that is.
        db.execute("USE source")
        return _sheet(db, f"source.{quoted(schema)}.{quoted(table)}", source)
    except duckdb.Error as error:
        raise refusal(source, f"cannot be read: {_cause(error)}", "Store its rows as a table.") from None
    finally:
        db.execute("USE memory; DETACH source")


def frame_sheet(frame: Any, source: str) -> Sheet:
    """A pandas or Polars frame, an Arrow table, a dict of columns, or a list of rows as dicts."""
    if isinstance(frame, Mapping | list):
        return Sheet(source, _python_rows(frame, source), first_row=0)
    db = memory()
    try:
        if hasattr(frame, "set_axis"):
            labels, plain = _plain_pandas(frame)
            if not labels:
                return Sheet(source, iter(()))
            db.register("frame", plain)
            return _sheet(db, "frame", source, labels)
        db.register("frame", _ArrowStream(frame) if hasattr(frame, "__arrow_c_stream__") else frame)
        # A stream can be read only once.
        db.execute("CREATE TABLE copied AS FROM frame")
        return _sheet(db, "copied", source)
    except duckdb.Error as error:
        remedy = "Give a pandas or Polars data frame, or an Arrow table, with plain columns."
        problem = f"is a {type(frame).__name__} that cannot be read as a table: {_cause(error)}"
        raise refusal(source, problem, remedy) from None


def _plain_pandas(frame: Any) -> tuple[list[str], Any]:
    """The labels, which may be dates or occur twice, and a frame of columns that DuckDB can scan."""
    frame = frame.to_frame() if frame.ndim == 1 else frame
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        frame = frame.reset_index(names=[name or "" for name in frame.index.names], allow_duplicates=True)
    labels = [as_text(label) for label in frame.columns.tolist()]
    frame = frame.set_axis([f"c{place}" for place in range(len(labels))], axis=1)
    mixed = [name for name, kind in frame.dtypes.items() if str(kind).startswith(("object", "period"))]
    return labels, frame.assign(**{name: frame[name].map(as_text, na_action="ignore") for name in mixed})


def _python_rows(table: Any, source: str) -> Iterator[Sequence[str]]:
    try:
        if isinstance(table, list):
            names = dict.fromkeys(name for row in table for name in row.keys())  # noqa: SIM118
            table = {name: [row.get(name) for row in table] for name in names}
        yield list(map(as_text, table))
        columns = (column.tolist() if hasattr(column, "tolist") else column for column in table.values())
        for row in zip(*columns, strict=True):
            # NaN, which equals nothing, is Python's blank.
            yield [as_text(value) if value == value else "" for value in row]
    except (AttributeError, TypeError, ValueError):
        remedy = "Give a data frame, a dict of lists of one length, or a list of dicts."
        raise refusal(source, "cannot be read as a table", remedy) from None


class _ArrowStream:
    """Given a Polars frame itself, DuckDB would ask for pyarrow."""

    def __init__(self, frame: Any) -> None:
        self.__arrow_c_stream__ = frame.__arrow_c_stream__


def _attached(path: Path, source: str) -> Connection:
    db = memory()
    try:
        db.execute(f"ATTACH {literal(str(path.resolve()))} AS source (READ_ONLY, TYPE duckdb)")
    except duckdb.Error as error:
        remedy = "Close it in other programs, or export it again."
        raise refusal(source, f"cannot be opened: {_cause(error)}", remedy) from None
    # A view could otherwise read other files, or the network.
    db.execute("SET enable_external_access = false")
    return db


def _cause(error: duckdb.Error) -> str:
    return str(error).partition("\n")[0][:300]


def _sheet(db: Connection, relation: str, source: str, labels: Sequence[str] = ()) -> Sheet:
    """Copies the relation as text. The connection lives for as long as the sheet does."""
    db.execute("SET TimeZone = 'UTC'")
    names, kinds = zip(*(row[:2] for row in db.execute(f"DESCRIBE FROM {relation}").fetchall()), strict=True)
    rows = scalar(db, f"SELECT count(*) FROM (FROM {relation} LIMIT {_limits.ROWS + 1})")
    if rows > _limits.ROWS:
        raise too_many(source, _limits.ROWS, "rows")
    if rows * len(names) > _limits.CELLS:
        raise too_many(source, _limits.CELLS, "cells")
    cells = [_as_text(place, kind) for place, kind in enumerate(kinds, 1)]
    # One long text that is stored once may stand in every row.
    lengths = ", ".join(f"sum(strlen({cell}))" for cell in cells if NUMBER not in cell) or "max(0)"
    if rows and sum(db.execute(f"SELECT {lengths} FROM {relation}").fetchall()[0]) > _limits.UNPACKED_BYTES:
        raise too_many(source, _limits.UNPACKED_BYTES, "bytes when unpacked")
    named = ", ".join(f"{cell} AS c{place}" for place, cell in enumerate(cells))
    db.execute(f"CREATE TABLE memory.main.body AS SELECT {named} FROM {relation}")

    def at_once(skip: int, width: int, places: Collection[int]) -> list[Cells] | None:
        return body_columns(db, width, places) if rows and not skip else None

    # The names take no row of their own, so the first record is row 1.
    return Sheet(source, _rows(db.cursor(), labels or names), first_row=0, at_once=at_once)


def _rows(db: Connection, names: Sequence[str]) -> Iterator[Sequence[str]]:
    yield names
    result = db.execute("FROM memory.main.body")
    while batch := result.fetchmany(256):
        yield from batch


def _as_text(place: int, kind: str) -> str:
    text = f"#{place}::VARCHAR"
    if kind != "INTERVAL" and kind.partition("(")[0].endswith(_NUMERIC):
        text = rf"'{NUMBER}' || regexp_replace({text}, '\.0+$', '')"
    return f"coalesce({text}, '')"
