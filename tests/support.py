"""Small networks as dicts of tables, and running them as a user would."""

import csv
import os
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from uuid import uuid4

import duckdb
import pytest

import scm
from scm.tables.ddl import literal

ROOT = Path(__file__).resolve().parent.parent
PAPER = ROOT / "examples" / "paper"


def table(text):
    """Rows from CSV text. Space around cells is dropped, so that a test can line its columns up."""
    header, *lines = [[cell.strip() for cell in line.split(",")] for line in text.strip().splitlines()]
    return [dict(zip(header, line, strict=True)) for line in lines]


def write_tables(folder, tables):
    """Write {name: rows or CSV text} as a folder of CSV files. None is a blank cell."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, given in tables.items():
        rows = table(given) if isinstance(given, str) else given
        if rows:
            with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
                writer = csv.DictWriter(file, list(dict.fromkeys(column for row in rows for column in row)))
                writer.writeheader()
                writer.writerows(rows)
    return folder


def read_tables(folder):
    """A folder of clean CSV files as {name: rows}, all cells text."""
    return {
        path.stem: list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
        for path in sorted(folder.glob("*.csv"))
    }


@cache
def _client():
    return duckdb.connect(config={"threads": 1})


@contextmanager
def opened(database):
    """A plain DuckDB client that only reads. Starting a new one would take longer than most queries."""
    name = f"file_{uuid4().hex}"
    _client().execute(f"ATTACH {literal(str(database))} AS {name} (TYPE duckdb, READ_ONLY)")
    try:
        with _client().cursor() as db:
            yield db.execute(f"USE {name}")
    finally:
        _client().execute(f"DETACH {name}")


def query(database, sql, *parameters):
    """Rows from a plain DuckDB client."""
    with opened(database) as db:
        return db.execute(sql, parameters).fetchall()


class Stored:
    """A finished study, for queries."""

    def __init__(self, result):
        self.result = result

    def rows(self, sql, *parameters):
        return query(self.result.database, sql, *parameters)

    def column(self, sql, *parameters):
        return [row[0] for row in self.rows(sql, *parameters)]

    def value(self, sql, *parameters):
        [(value,)] = self.rows(sql, *parameters)
        return value


def simulate(folder, tables, **options):
    """Run the tables in this process: one replication and no report, unless told otherwise."""
    options = {"replications": 1, "workers": 1, "report": False, **options}
    return Stored(scm.run(write_tables(folder / "input", tables), out=folder / "out", **options))


def reference_data(*parts):
    """A path in the public reference data; skips the test where there is none."""
    folder = os.environ.get("SCM_REFERENCE_DATA")
    if not folder:
        pytest.skip("SCM_REFERENCE_DATA does not name a folder of reference data")
    return Path(folder).resolve().joinpath(*parts)
