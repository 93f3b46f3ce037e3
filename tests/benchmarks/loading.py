"""Reading and checking a million demand rows, against DuckDB's own typed read_csv of the same file."""

import tempfile
import time
from pathlib import Path

import duckdb

from scm.inputs import read
from tests.benchmarks.measuring import print_table, timed
from tests.support import write_tables

SITES, ITEMS, DAYS = 10, 100, 1000
# Each form: the quantity of row i, the order of the rows, and the dialect.
FORMS = {
    "whole units, by day": ("hash(i) % 500", "i", ",", "."),
    "two decimals, shuffled": ("hash(i) % 50000 / 100", "hash(i + 1)", ",", "."),
    "every quantity different": ("hash(i) % 500000000 / 1e6", "i", ",", "."),
    "semicolons and decimal commas": ("hash(i) % 50000 / 100", "i", ";", ","),
}


def write_input(folder, quantity, order, delimiter, mark):
    sites, items = [f"W{n}" for n in range(SITES)], [f"P{n}" for n in range(ITEMS)]
    tables = {
        "settings": [{"name": "start", "value": "2026-09-01"}],
        "sites": [{"site": site, "kind": "warehouse"} for site in sites],
        "items": [{"item": item, "kind": "product"} for item in items],
        "markets": [{"site": site, "item": item, "price": 5} for site in sites for item in items],
    }
    rows = f"""
        SELECT 'W' || i % {SITES} AS site, 'P' || i // {SITES} % {ITEMS} AS item,
            DATE '2024-01-01' + (i // {SITES * ITEMS})::INTEGER AS day,
            replace(({quantity})::VARCHAR, '.', '{mark}') AS quantity
        FROM range({SITES * ITEMS * DAYS}) t(i) ORDER BY {order}"""
    duckdb.sql(rows).write_csv(str(write_tables(folder, tables) / "demand.csv"), sep=delimiter)


def with_duckdb(folder, delimiter, mark):
    db = duckdb.connect()
    db.execute(
        """CREATE TABLE demand AS FROM read_csv(?, header = true, delim = ?, decimal_separator = ?,
        columns = {site: 'VARCHAR', item: 'VARCHAR', day: 'DATE', quantity: 'DOUBLE'})""",
        [str(folder / "demand.csv"), delimiter, mark],
    )
    return db


def best_of_three(load, *arguments):
    """What was loaded, with the least processor and elapsed seconds."""
    processor, elapsed = [], []
    for _ in range(3):
        begun = time.perf_counter()
        db, seconds = timed(load, *arguments)
        processor.append(seconds)
        elapsed.append(time.perf_counter() - begun)
    loaded = db.execute("SELECT count(*), sum(quantity::DECIMAL(18, 6)) FROM demand").fetchall()
    return loaded, min(processor), min(elapsed)


def measure(name, quantity, order, delimiter, mark):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_input(folder, quantity, order, delimiter, mark)
        expected, base, base_elapsed = best_of_three(with_duckdb, folder, delimiter, mark)
        loaded, own, own_elapsed = best_of_three(lambda: read(folder).db)
    assert loaded == expected
    return name, f"{base:.2f}", f"{own:.2f}", f"{own / base:.1f}", f"{own_elapsed / base_elapsed:.1f}"


if __name__ == "__main__":
    header = ["A million rows", "read_csv, CPU s", "scm, CPU s", "Ratio of CPU", "Ratio of elapsed time"]
    print_table(header, [measure(name, *form) for name, form in FORMS.items()])
