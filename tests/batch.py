"""A tiny study, and ways to run it in other processes and to compare what they store."""

import multiprocessing
import os
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

import scm
from scm.tables import COMPARISONS, RUN_RECORDS
from scm.tables.ddl import quoted
from tests.support import ROOT, opened

# Two policies, with random demand and lead times, and a setup to decide.
TINY = {
    "sites": "site, kind\n S, supplier\n F, plant\n W, warehouse",
    "items": "item, kind\n R, material\n P, product",
    "bom": "product, component, quantity\n P, R, 2",
    "plants": "plant, setup_cost\n F, 15",
    "production": "plant, product, units_per_hour\n F, P, 5",
    "stock": "site, item, on_hand, holding_cost\n F, R, 40, 0.01\n F, P, 10, 0.05\n W, P, 25, 0.1",
    "lanes": "origin, destination, item, lead_days, lead_days_sd\n S, F, R, 1, 0\n F, W, P, 1, 0.5",
    "markets": "site, item, price, daily_demand, demand_sd\n W, P, 12, 10, 4",
    "policies": "policy, method, horizon\n far, standard, 8\n near, value_added, 6",
    "settings": "name, value\n days, 4\n replications, 3",
}
COMMAND = [sys.executable, "-m", "scm"]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT)}
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signals and limits")


def run(folder, out, **options):
    return scm.run(folder, out=out, **{"workers": 1, "report": False, **options})


def contents(database, study=1):
    """({run_id: all of the run's rows}, the study's other results), without timings or the order of rows."""
    with opened(database) as db:

        def rows(table, column, value):
            timings = " EXCLUDE (seconds)" * (table in ("runs", "plans"))
            return db.execute(
                f"SELECT *{timings} FROM {table} WHERE {column} = {value} ORDER BY ALL"
            ).fetchall()

        runs = {}
        for table in ("runs", *RUN_RECORDS):
            # Rows that belong to no run at all must show too.
            for row in rows(
                table, f"run_id NOT IN (SELECT run_id FROM runs WHERE study_id <> {study})", True
            ):
                runs.setdefault(row[0], {}).setdefault(table, []).append(row)
        return runs, {table: rows(table, "study_id", study) for table in ("bounds", *COMPARISONS)}


def everything(database):
    """{study_id: {table: rows}} of all that the file holds, less timings. None has the rows of no study."""
    held = {}
    with opened(database) as db:
        study_of = dict(db.execute("SELECT run_id, study_id FROM runs").fetchall())
        tables = db.execute(
            "SELECT table_name, list(column_name ORDER BY column_index) FROM duckdb_columns() "
            "SEMI JOIN duckdb_tables() USING (table_oid) "
            "WHERE schema_name = 'main' AND column_name NOT IN ('seconds', 'created_at') GROUP BY ALL"
        ).fetchall()
        for table, columns in tables:
            if columns[0] in ("study_id", "run_id"):
                found = db.execute(
                    f"SELECT {', '.join(map(quoted, columns))} FROM {quoted(table)} ORDER BY ALL"
                )
                for row in found.fetchall():
                    study = row[0] if columns[0] == "study_id" else study_of.get(row[0])
                    held.setdefault(study, {}).setdefault(table, []).append(row)
    return held


def fork(function, *arguments):
    """Start a process that has scm already imported, which saves two seconds each time."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(
        ["scm._commands.run", "scm._commands.plan", "scm.cli.dispatch", "scipy.stats", "tests.batch"]
    )
    process = context.Process(target=function, args=arguments, daemon=True)
    process.start()
    return process


@contextmanager
def started(command, **options):
    """A process that is gone when the block ends."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    options = {"env": ENVIRONMENT, "text": True, **pipes, **options}
    with subprocess.Popen(list(map(str, command)), **options) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def holding(database, read_only):
    """Another program with the database open. It lets go when its standard input is closed."""
    script = f"import duckdb, sys; db = duckdb.connect(sys.argv[1], {read_only}); print(flush=True); input()"
    with started([sys.executable, "-c", script, database]) as holder:
        assert holder.stdout.readline() == "\n", holder.stderr.read()
        yield holder


def until(condition):
    """Wait for something that must happen. The limit only keeps a failure from hanging the tests."""
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return found


def is_gone(process):
    """For a psutil.Process. An orphan may stay a zombie in a container."""
    import psutil

    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
