"""Parquet files."""

import glob
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import chain
from pathlib import Path

import duckdb

from scm import _limits
from scm.inputs.findings import refusal, too_many
from scm.inputs.formats.sheet import NUMBER, Sheet
from scm.store.bulk import memory, scalar

_NUMERIC = ("INT", "FLOAT", "DOUBLE", "DECIMAL")
# A folder called site=A would otherwise add a column, or overwrite one.
_FILE = "read_parquet($path, hive_partitioning = false)"


def parquet_sheet(path: Path, source: str) -> Sheet:
    # The names take no row of their own, so the first record is row 1.
    return Sheet(source, _rows(path, source), first_row=0)


def _rows(path: Path, source: str) -> Iterator[Sequence[str]]:
    file = {"path": glob.escape(str(path.resolve()))}
    try:
        with closing(memory()) as db:
            db.execute("SET TimeZone = 'UTC'")
            if scalar(db, "SELECT num_rows FROM parquet_file_metadata($path)", file) > _limits.ROWS:
                raise too_many(source, _limits.ROWS, "rows")
            unpacked = scalar(db, "SELECT sum(total_uncompressed_size) FROM parquet_metadata($path)", file)
            if (unpacked or 0) > _limits.UNPACKED_BYTES:
                raise too_many(source, _limits.UNPACKED_BYTES, "bytes when unpacked")
            columns = db.execute(f"DESCRIBE FROM {_FILE}", file).fetchall()
            yield [name for name, *_ in columns]
            cells = ", ".join(_as_text(place, kind) for place, (_, kind, *_) in enumerate(columns, 1))
            result = db.execute(f"SELECT {cells} FROM {_FILE}", file)
            # One long text that is stored once may stand in every row.
            characters = 0
            while batch := result.fetchmany(64):
                characters += sum(map(len, chain.from_iterable(batch)))
                if characters > _limits.UNPACKED_BYTES:
                    raise too_many(source, _limits.UNPACKED_BYTES, "bytes when unpacked")
                yield from batch
    except (duckdb.Error, UnicodeError):
        raise refusal(source, "is damaged, or not a Parquet file", "Export it again.") from None


def _as_text(place: int, kind: str) -> str:
    text = f"#{place}::VARCHAR"
    if kind != "INTERVAL" and kind.partition("(")[0].endswith((*_NUMERIC, "INTEGER")):
        text = rf"'{NUMBER}' || regexp_replace({text}, '\.0+$', '')"
    return f"coalesce({text}, '')"
