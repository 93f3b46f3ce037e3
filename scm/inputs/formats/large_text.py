"""The short cut for a large, regular text file: DuckDB splits it, on every core.

DuckDB passes over blank lines and stray delimiters without a word. So its result is used only if every line
and every delimiter of the file is accounted for, and any other file is read row by row.
"""

import csv
import glob
import tempfile
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import duckdb
import numpy as np

from scm.inputs.formats.sheet import Cells, tidy_all
from scm.store.bulk import Connection, fetch, memory, scalar

_SMALLEST_BYTES = 500_000
_WIDEST = 100
_SAMPLE_ROWS = 100_000


def split_quickly(
    data: bytes, encoding: str, delimiter: str, skip: int, width: int, places: Sequence[int]
) -> dict[int, Cells] | None:
    """The columns at `places` of the rows after the first `skip`, or None if the short cut does not apply."""
    if len(data) < _SMALLEST_BYTES or not 1 < width <= _WIDEST:
        return None
    body = _body(data if encoding == "utf-8" else data.decode(encoding).encode(), delimiter, skip, width)
    if body is None:
        return None
    try:
        with tempfile.TemporaryDirectory() as folder, closing(memory()) as db:
            path = Path(folder, "body.csv")
            path.write_bytes(body)
            _load(db, path, delimiter, width)
            if _is_whole(db, body, delimiter, width):
                return {place: _column(db, f"c{place}") for place in places}
    except (OSError, duckdb.Error):
        pass
    return None


def _body(data: bytes, delimiter: str, skip: int, width: int) -> bytes | None:
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    *top, body = data.split(b"\n", skip)
    lines = (line.decode() for line in top)
    try:
        if len(list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))) != skip:
            return None
    except csv.Error:
        return None
    # The two parsers treat a space beside a quotation mark differently.
    if b"\0" in body or (b'"' in body and (b' "' in body or b'" ' in body)):
        return None
    blank = delimiter.encode() * (width - 1)
    body = body.rstrip(b"\n").replace(b"\n\n", b"\n" + blank + b"\n")
    return blank + body if body.startswith(b"\n") else body


def _load(db: Connection, path: Path, delimiter: str, width: int) -> None:
    db.execute(
        """CREATE TABLE body AS FROM read_csv($path, auto_detect = false, header = false, delim = $delimiter,
            quote = '"', escape = '"', new_line = '\\n', columns = $columns, force_not_null = $names,
            strict_mode = true, hive_partitioning = false, buffer_size = 4000000)""",
        {
            "path": glob.escape(str(path)),
            "delimiter": delimiter,
            "columns": {f"c{place}": "VARCHAR" for place in range(width)},
            "names": [f"c{place}" for place in range(width)],
        },
    )


def _is_whole(db: Connection, body: bytes, delimiter: str, width: int) -> bool:
    rows = scalar(db, "SELECT count(*) FROM body")
    expected = rows * (width - 1)
    if b'"' in body:
        line = " || ".join(f"c{place}" for place in range(width))
        quoted = (
            f"SELECT sum(strlen(line) - strlen(replace(line, ?, ''))) FROM (SELECT {line} AS line FROM body)"
        )
        expected += scalar(db, quoted, [delimiter]) or 0
    return bool(rows == body.count(b"\n") + 1 and expected == body.count(delimiter.encode()))


def _column(db: Connection, name: str) -> Cells:
    sample = f"SELECT approx_count_distinct({name}) / count(*) FROM (FROM body LIMIT {_SAMPLE_ROWS})"
    if scalar(db, sample) > 0.75:
        # Hardly any text recurs, so finding those that do would cost more than it saves.
        texts = fetch(db, f"SELECT {name} FROM body")[name].tolist()
        return Cells(tidy_all(texts), np.arange(len(texts), dtype=np.int32))
    db.execute(f"CREATE OR REPLACE TABLE texts AS SELECT {name} FROM body GROUP BY ALL ORDER BY min(rowid)")
    found = fetch(db, f"SELECT body.rowid AS place, texts.rowid AS code FROM body JOIN texts USING ({name})")
    codes = np.empty(len(found["code"]), np.int32)
    codes[found["place"]] = found["code"]
    return Cells(tidy_all(fetch(db, "FROM texts")[name].tolist()), codes)
