"""Every command that reads a database, on ten times the paper's study: 2,000 runs of 90 days.

Two replications are solved, and the others are copies of them made in SQL. Each command has a fresh process.
"""

import argparse
import logging
import multiprocessing
import os
import shutil
import subprocess
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import duckdb

import scm
from scm.store.database import Database
from scm.study.analysis.comparison import store_comparison
from scm.tables import RUN_RECORDS
from tests.batch import COMMAND, ENVIRONMENT
from tests.benchmarks.measuring import print_table
from tests.support import PAPER

SOLVED = 2
COMMANDS = {
    "studies": ["studies"],
    "sql": ["sql", "SELECT policy, avg(economic_contribution) FROM run_summary GROUP BY ALL"],
    "plan": ["plan", "--run", "9", "--day", "20"],
    "report": ["report", "--study", "1"],
    "parquet": ["export", "exported", "--format", "parquet", "--study", "1"],
    "csv": ["export", "exported", "--format", "csv", "--study", "1"],
    "workbook": ["export", "exported/results.xlsx", "--study", "1"],
    "delete": ["studies", "--keep-last", "1"],
}


def build(folder, replications):
    logging.disable(logging.WARNING)
    study = scm.run(PAPER, out=folder, replications=SOLVED, workers=1, report=False)
    multiply(study.database, replications // SOLVED)


def multiply(database, times):
    """Make the database's one study `times` as large, with copies of its replications."""
    with duckdb.connect(str(database), config={"threads": 1}) as db:
        [(runs, replications)] = db.execute("SELECT last_run_id, replications FROM studies").fetchall()
        copies = f"SELECT range AS copy FROM range(1, {times})"
        db.execute(
            f"""INSERT INTO runs SELECT runs.* REPLACE (run_id + copy * {runs} AS run_id,
                replication + copy * {replications} AS replication, fingerprint || copy AS fingerprint)
            FROM ({copies}), runs ORDER BY 1;
            UPDATE studies SET last_run_id = {runs * times}, replications = {replications * times}"""
        )
        for table in RUN_RECORDS:
            db.execute(f"CREATE OR REPLACE TEMP TABLE solved AS FROM {table}; BEGIN")
            for copy in range(1, times):
                db.execute(
                    f"INSERT INTO {table} SELECT * REPLACE (run_id + {copy * runs} AS run_id) FROM solved"
                )
            db.execute("COMMIT")
    with Database(database).writing() as db:
        store_comparison(db, 1)


def measure(folder, arguments):
    """Processor seconds and peak megabytes of a command, which must succeed."""
    command = [*COMMAND, *arguments, "--out", "."]
    process = subprocess.Popen(command, cwd=folder, env=ENVIRONMENT, stdout=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    assert status == 0, arguments
    shutil.rmtree(folder / "exported", ignore_errors=True)
    return f"{used.ru_utime + used.ru_stime:.0f}", f"{used.ru_maxrss / 1024:,.0f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replications", type=int, default=250)
    parser.add_argument("--command", action="append", choices=list(COMMANDS), help="only this; repeatable")
    parser.add_argument("--keep", type=Path, help="a folder in which the database is kept for another time")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        if not (database := folder / "scm.duckdb").exists():
            # Apart, since a command's peak memory counts that of the process which started it.
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                pool.submit(build, folder, options.replications).result()
        print(f"The database takes {database.stat().st_size / 1e6:,.0f} MB.\n", flush=True)
        rows = ([name, *measure(folder, COMMANDS[name])] for name in options.command or COMMANDS)
        print_table(["Command", "CPU seconds", "Peak MB"], rows)


if __name__ == "__main__":
    main()
