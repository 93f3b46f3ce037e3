"""Does a year of nightly plans slow the next one down?

One plan of a generated firm is made, and the other nights are copies of it made in SQL, each a day earlier
than the next. Then the whole command is timed in this process, so without start-up: on no database, on one
that holds one plan, and on the full one.
"""

import argparse
import logging
import shutil
import tempfile
from datetime import date, timedelta
from pathlib import Path

import scm
from scm.store.database import Database
from scm.store.studies import owners
from tests.benchmarks.measuring import print_table, timed
from tests.firms.generator import START, firm
from tests.support import write_tables

LAST_NIGHT = date.fromisoformat(START)


def copy_nights(database, nights):
    """Make the database's one plan the first of so many, the last of which is last night's."""
    for night in range(1, nights):
        with Database(database).writing() as db:
            for table, owner in owners().items():
                changed = {owner: night + 1}
                if table == "runs":
                    changed |= {"run_id": night + 1, "fingerprint": f"fingerprint || {night}"}
                if table == "studies":
                    changed |= dict.fromkeys(("first_run_id", "last_run_id"), night + 1)
                    changed |= {
                        "fingerprint": f"fingerprint || {night}",
                        "start": f"start - {nights - 1 - night}",
                    }
                replaced = ", ".join(f"{value} AS {column}" for column, value in changed.items())
                db.execute(
                    f"INSERT INTO {table} SELECT * REPLACE ({replaced}) FROM {table} WHERE {owner} = 1"
                )
    with Database(database).writing() as db:
        db.execute(f"UPDATE studies SET start = start - {nights - 1} WHERE study_id = 1")


def one_more(folder, database, horizon):
    out = folder / "timed"
    shutil.rmtree(out, ignore_errors=True)
    out.mkdir()
    if database:
        shutil.copy(database, out / "scm.duckdb")
    return timed(scm.plan, folder / "input", out=out, start=LAST_NIGHT + timedelta(1), horizon=horizon)[1]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plans", type=int, default=250)
    parser.add_argument("--products", type=int, default=200)
    parser.add_argument("--horizon", type=int, default=112)
    parser.add_argument("--repeats", type=int, default=3, help="the least of so many times counts")
    options = parser.parse_args()
    logging.disable(logging.WARNING)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        source = write_tables(folder / "input", firm(1, options.products))
        one = scm.plan(source, out=folder / "one", horizon=options.horizon).database
        full = shutil.copy(one, folder / "full.duckdb")
        copy_nights(full, options.plans)
        cases = {0: None, 1: one, options.plans: full}
        seconds = {stored: [] for stored in cases}
        for _ in range(options.repeats):
            for stored, database in cases.items():
                seconds[stored].append(one_more(folder, database, options.horizon))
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


if __name__ == "__main__":
    main()
