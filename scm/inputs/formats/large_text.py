"""The short cut for a large, regular text file: DuckDB splits it, on every core.

DuckDB passes over blank lines and stray delimiters without a word. So its result is used only if every line
and every delimiter of the file is accounted for, and any other file is read row by row.
"""

import csv
import glob
import io
import tempfile
from collections.abc import Collection
from contextlib import closing
from pathlib import Path

import duckdb

from scm import _limits
from scm.inputs.findings import too_many
from scm.inputs.formats.columnar import body_columns, if_label
from scm.inputs.formats.sheet import Cells
from scm.store.bulk import Connection, memory

_SMALLEST_BYTES = 500_000
_WIDEST = 100


def split_quickly(
    data: bytes, source: str, encoding: str, delimiter: str, skip: int, width: int, places: Collection[int]
) -> list[Cells] | None:
    """The columns of the rows after the first `skip`, or None if the short cut does not apply."""
    if len(data) < _SMALLEST_BYTES or not 1 < width <= _WIDEST:
        return None
    body = _body(data if encoding == "utf-8" else data.decode(encoding).encode(), delimiter, skip, width)
    if body is None:
        return None
    lines = body.count(b"\n") + 1
    if lines * width > _limits.CELLS:
        raise too_many(source, _limits.CELLS, "cells")
    try:
        with tempfile.TemporaryDirectory() as folder, closing(memory()) as db:
            path = Path(folder, "body.csv")
            path.write_bytes(body)
            _load(db, path, delimiter, width, places, b'"' in body)
            if _is_whole(db, body, lines, delimiter, width):
                return body_columns(db, width, places)
    except (OSError, duckdb.Error):
        pass
    return None


def _body(data: bytes, delimiter: str, skip: int, width: int) -> bytes | None:
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    top = io.BytesIO(data)
    lines = [top.readline().decode().removesuffix("\n") for _ in range(skip)]
    end = len(data)
    while data[end - 1 : end] == b"\n":
        end -= 1
    body = data[top.tell() : end]
    try:
        if len(list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))) != skip:
            return None
    except csv.Error:
        return None
    # The two parsers treat a space beside a quotation mark differently.
    if not body or b"\0" in body or (b'"' in body and (b' "' in body or b'" ' in body)):
        return None
    blank = delimiter.encode() * (width - 1)
    body = body.replace(b"\n\n", b"\n" + blank + b"\n")
    return blank + body if body.startswith(b"\n") else body


def _load(
    db: Connection, path: Path, delimiter: str, width: int, places: Collection[int], quotes: bool
) -> None:
    """The column `quoted` counts the delimiters inside a row's cells."""
    cells = ", ".join(f"c{at}" if at in places else f"{if_label(f'c{at}')} AS c{at}" for at in range(width))
    line = " || ".join(f"file.c{place}" for place in range(width))
    quoted = f"strlen({line}) - strlen(replace({line}, $delimiter, ''))" if quotes else "0"
    db.execute(
        f"""CREATE TABLE body AS SELECT {cells}, {quoted} AS quoted
        FROM read_csv($path, auto_detect = false, header = false, delim = $delimiter,
            quote = '"', escape = '"', new_line = '\\n', columns = $columns, force_not_null = $names,
            strict_mode = true, hive_partitioning = false, buffer_size = 4000000) AS file""",
        {
            "path": glob.escape(str(path)),
            "delimiter": delimiter,
            "columns": {f"c{place}": "VARCHAR" for place in range(width)},
            "names": [f"c{place}" for place in range(width)],
        },
    )


def _is_whole(db: Connection, body: bytes, lines: int, delimiter: str, width: int) -> bool:
    [(rows, quoted)] = db.execute("SELECT count(*), coalesce(sum(quoted), 0) FROM body").fetchall()
    return bool(rows == lines and rows * (width - 1) + quoted == body.count(delimiter.encode()))
