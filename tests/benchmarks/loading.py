"""Reading and checking demand rows, against DuckDB's own typed read_csv of the same file.

With --against FOLDER, also against the scm of another checkout, such as an earlier release.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from scm.store.bulk import memory
from tests.benchmarks.measuring import print_table, timed
from tests.support import ROOT, write_tables

SITES, ITEMS = 10, 100
# Each form: the quantity of row i, the order of the rows, and the dialect.
FORMS = {
    "whole units, by day": ("hash(i) % 500", "i", ",", "."),
    "two decimals, shuffled": ("hash(i) % 50000 / 100", "hash(i + 1)", ",", "."),
    "every quantity different": ("hash(i) % 500000000 / 1e6", "i", ",", "."),
    "semicolons and decimal commas": ("hash(i) % 50000 / 100", "i", ";", ","),
    "four more columns": ("hash(i) % 500", "i", ",", ".", True),
}
UNREAD = ", 4900000000 + i AS doc, 'Buyer ' || hash(i) % 3000 AS buyer, 'Retail' AS channel, i % 97 AS net"
TOTALS = "SELECT count(*), sum(quantity::DECIMAL(18, 6) * (hash(site, item) % 7)::INTEGER) FROM demand"
LOAD = """
import pathlib, sys, time
from scm.inputs import read
begun = time.process_time()
db = read(pathlib.Path(sys.argv[1])).db
print(time.process_time() - begun)
print(db.execute(sys.argv[2]).fetchall())
"""


def write_input(folder, rows, quantity, order, delimiter, mark, wide=False):
    sites, items = [f"W{n}" for n in range(SITES)], [f"P{n}" for n in range(ITEMS)]
    tables = {
        "settings": [{"name": "start", "value": "2026-09-01"}],
        "sites": [{"site": site, "kind": "warehouse"} for site in sites],
        "items": [{"item": item, "kind": "product"} for item in items],
        "markets": [{"site": site, "item": item, "price": 5} for site in sites for item in items],
    }
    query = f"""
        SELECT 'W' || i % {SITES} AS site, 'P' || i // {SITES} % {ITEMS} AS item,
            DATE '2024-01-01' + (i // {SITES * ITEMS})::INTEGER AS day,
            replace(({quantity})::VARCHAR, '.', '{mark}') AS quantity {UNREAD * wide}
        FROM range({rows}) t(i) ORDER BY {order}"""
    memory().sql(query).write_csv(str(write_tables(folder, tables) / "demand.csv"), sep=delimiter)


def with_duckdb(folder, delimiter, mark, *_):
    db = memory()
    db.execute(
        """CREATE TABLE demand AS FROM read_csv(?, header = true, delim = ?, decimal_separator = ?,
        types = {site: 'VARCHAR', item: 'VARCHAR', day: 'DATE', quantity: 'DOUBLE'})""",
        [str(folder / "demand.csv"), delimiter, mark],
    )
    return db


def with_scm(checkout, folder):
    """The processor seconds and the totals, from a process of its own."""
    command = [sys.executable, "-c", LOAD, str(folder), TOTALS]
    environment = os.environ | {"PYTHONPATH": str(checkout)}
    printed = subprocess.run(
        command, cwd=checkout, env=environment, check=True, capture_output=True, text=True
    )
    seconds, totals = printed.stdout.splitlines()
    return float(seconds), totals


def measure(name, rows, checkouts, repeats):
    """The least of each, taken in turn so that all meet the same load."""
    with tempfile.TemporaryDirectory() as scratch:
        folder, times = Path(scratch), []
        write_input(folder, rows, *FORMS[name])
        for _ in range(repeats):
            db, base = timed(with_duckdb, folder, *FORMS[name][2:])
            loads = [with_scm(checkout, folder) for checkout in checkouts]
            assert {totals for _, totals in loads} == {str(db.execute(TOTALS).fetchall())}
            times.append([base, *(seconds for seconds, _ in loads)])
    base, own, *others = map(min, zip(*times, strict=True))
    return name, f"{own:.2f}", *(f"{own / other:.2f}" for other in (base, *others))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--against", type=Path, action="append", default=[], metavar="FOLDER")
    options = parser.parse_args()
    header = [
        f"{options.rows:,} rows",
        "scm, CPU s",
        "Against read_csv",
        *(f"Against {path.name}" for path in options.against),
    ]
    checkouts = [ROOT, *(path.resolve() for path in options.against)]
    print_table(header, [measure(name, options.rows, checkouts, options.repeats) for name in FORMS])
