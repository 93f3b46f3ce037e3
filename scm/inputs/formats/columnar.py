"""Columns of text from the DuckDB table `body`, whose columns are c0, c1 and so on."""

import re
from collections.abc import Collection

import numpy as np

from scm.inputs.formats.sheet import TOTAL_HINTS, Cells, tidy_all
from scm.store.bulk import Connection, fetch, scalar

_SAMPLE_ROWS = 100_000


def body_columns(db: Connection, width: int, places: Collection[int]) -> list[Cells]:
    """Those at `places` are whole. The others are blank, except where they may label a total."""
    return [(_whole if place in places else _labels)(db, f"c{place}") for place in range(width)]


def if_label(name: str) -> str:
    """SQL for the column's cell if it may label a total, and otherwise a blank."""
    return f"if(regexp_matches({name}, '{'|'.join(map(re.escape, TOTAL_HINTS))}', 'i'), {name}, '')"


def _whole(db: Connection, name: str) -> Cells:
    sample = f"SELECT approx_count_distinct({name}) / count(*) FROM (FROM body LIMIT {_SAMPLE_ROWS})"
    if scalar(db, sample) > 0.75:
        # Hardly any text recurs, so finding those that do would cost more than it saves.
        texts = fetch(db, f"SELECT {name} FROM body")[name].tolist()
        return Cells(tidy_all(texts), np.arange(len(texts), dtype=np.int32))
    db.execute(f"CREATE TYPE {name} AS ENUM (SELECT {name} FROM body GROUP BY ALL ORDER BY min(rowid))")
    codes = fetch(db, f"SELECT enum_code({name}::{name}) AS code FROM body")["code"]
    return Cells(tidy_all(scalar(db, f"SELECT enum_range(NULL::{name})")), codes.astype(np.int32))


def _labels(db: Connection, name: str) -> Cells:
    labelled = f"FROM body WHERE {name} <> '' AND {if_label(name)} <> ''"
    found = fetch(db, f"SELECT {name} AS text, list(rowid) AS places {labelled} GROUP BY ALL")
    codes = np.zeros(scalar(db, "SELECT count(*) FROM body"), np.int32)
    for code, places in enumerate(found["places"], 1):
        codes[places] = code
    return Cells(["", *tidy_all(found["text"].tolist())], codes)
