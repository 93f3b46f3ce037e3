"""Does a year of nightly plans slow the next one down?

Every plan of the year is really made, though without its page and workbook. Then the whole command is timed
in this process, so without start-up: on no database, on one that holds one plan, and on the full one.
"""

import argparse
import shutil
import tempfile
from datetime import date, timedelta
from pathlib import Path

import scm
from tests.benchmarks.measuring import print_table, timed
from tests.plans import planned
from tests.support import ROOT, read_tables

FIRST = date(2027, 3, 1)
REPEATS = 7


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plans", type=int, default=365)
    parser.add_argument("--example", default="starter")
    options = parser.parse_args()
    tables = read_tables(ROOT / "examples" / options.example)
    # Dated rows would soon lie in the past.
    for name in ("in_transit", "disruptions"):
        tables.pop(name, None)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        # The timed plan is the same in every case.
        tonight = FIRST + timedelta(options.plans)
        one = planned(folder, tables, start=tonight - timedelta(1), out=folder / "one").result.database
        for night in range(options.plans):
            full = planned(folder, tables, start=FIRST + timedelta(night)).result.database
        cases = {0: None, 1: one, options.plans: full}
        seconds = {stored: [] for stored in cases}
        for _ in range(REPEATS):
            for stored, database in cases.items():
                seconds[stored].append(one_more(folder, database, tonight))
        best = {stored: min(times) for stored, times in seconds.items()}
        print_table(
            [
                "Plans stored",
                "Database, MB",
                "CPU seconds for the next",
                "Against the first",
                "Against the second",
            ],
            [
                [
                    stored,
                    f"{database.stat().st_size / 1e6:.0f}" if database else 0,
                    *(f"{best[stored] / base:.2f}" for base in (1, best[0], best[1])),
                ]
                for stored, database in cases.items()
            ],
        )


def one_more(folder, database, start):
    out = folder / "timed"
    shutil.rmtree(out, ignore_errors=True)
    out.mkdir()
    if database:
        shutil.copy(database, out / "scm.duckdb")
    return timed(scm.plan, folder / "input", out=out, start=start)[1]


if __name__ == "__main__":
    main()
