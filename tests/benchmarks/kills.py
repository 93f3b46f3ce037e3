"""kill -9 at random moments of a study, a plan, an upgrade and a deletion.

No run that was reported as finished is lost, and none is stored in part. The other three leave the database
as it was before them or as it is after them, and the same command then finishes the work.

python -m tests.benchmarks.kills [KILLS]
"""

import multiprocessing
import shutil
import sys
import tempfile
import time
import zipfile
from collections import Counter
from pathlib import Path
from random import Random

import scm
from scm.study import run_study
from tests.batch import TINY, contents, everything, fork, run
from tests.benchmarks.measuring import print_table
from tests.store import frozen
from tests.support import write_tables


def victim(folder, out, replications, workers, reported):
    # Writing after every run makes a kill as likely as it can be to land in a transaction.
    run_study._LONGEST_PAUSE_SECONDS = 0

    def progress(done, _):
        reported.value = done

    run(folder, out, replications=replications, workers=workers, progress=progress)


def kill_at_random(folder, scratch, kills, replications, pool_share=0.0):
    """Kill and resume until enough kills have landed, checking after each. Counts what they hit."""
    rng, hits = Random(1), Counter()
    reported = multiprocessing.get_context("forkserver").RawValue("i")
    fork(int).join()
    started = time.monotonic()
    fork(victim, folder, scratch / "whole", replications, 1, reported).join()
    lifetime = time.monotonic() - started
    whole = contents(scratch / "whole" / "scm.duckdb")

    out, stored = scratch / "killed", 0
    database = out / "scm.duckdb"
    while True:
        reported.value, workers = 0, 1 + (rng.random() < pool_share)
        process = fork(victim, folder, out, replications, workers, reported)
        enough = hits["kills"] >= kills
        process.join(None if enough else rng.uniform(0, 0.6 * lifetime * workers**2))
        process.kill()
        process.join()
        assert process.exitcode in (0, -9)
        if process.exitcode:
            hits["kills"] += 1
            hits["with a pool of workers"] += workers > 1
            hits["before the database existed"] += not database.exists()
            hits["that left a write-ahead log"] += Path(f"{database}.wal").exists()
        runs = contents(database)[0] if database.exists() else {}
        assert len(runs) >= max(stored, reported.value), "a finished run was lost"
        assert all(rows == whole[0][run_id] for run_id, rows in runs.items()), "a run is not whole"
        stored = len(runs)
        if not process.exitcode:
            assert contents(database) == whole
            assert [file.name for file in out.iterdir()] == ["scm.duckdb"]
            hits["studies finished, each equal to the undisturbed one"] += 1
            if enough:
                return hits
            shutil.rmtree(out)
            stored = 0


def planning(folder, out, start="2027-03-02"):
    scm.plan(folder, out=out, start=start)


def upgrading(_, out):
    scm.sql("SELECT 1", out=out)


def deleting(_, out):
    scm.studies(out=out, delete=[1, 2])


def database_for(command, folder, out):
    out.mkdir(parents=True)
    if command is upgrading:
        return frozen.build(frozen.FOLDER / "001.sql", out / "scm.duckdb")
    run(folder, out)
    for start in ("2027-02-28", "2027-03-01"):
        planning(folder, out, start)
    return out / "scm.duckdb"


def kill_in_one_step(command, folder, scratch, kills):
    """For a command that changes the database in one step. Counts what the kills hit."""
    rng, hits = Random(1), Counter()
    first, out = database_for(command, folder, scratch / "before"), scratch / "killed"
    database = out / "scm.duckdb"

    def attempt(seconds=None):
        process = fork(command, folder, out)
        process.join(seconds)
        process.kill()
        process.join()
        assert process.exitcode in (0, -9)
        return process.exitcode

    def afresh():
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir()
        shutil.copy(first, database)

    def finished():
        assert everything(database) == after and not list(out.glob(".scm.duckdb.*"))
        afresh()

    afresh()
    fork(int).join()
    started = time.monotonic()
    attempt()
    lifetime, before, after = time.monotonic() - started, everything(first), everything(database)
    assert before != after
    afresh()
    while hits["kills"] < kills:
        if not attempt(rng.uniform(0.2, 1) * lifetime):
            lifetime *= 0.9
            finished()
            continue
        found = everything(database)
        assert found in (before, after), "the database is neither as before nor as after"
        hits["kills"] += 1
        hits["after the change was stored"] += found == after
        hits["that left a write-ahead log"] += Path(f"{database}.wal").exists()
        hits["that left a draft"] += any(out.glob(".*draft*"))
        if (page := out / "plan.html").exists():
            assert page.read_text(encoding="utf-8").rstrip().endswith("</html>"), "the page is cut short"
        if (workbook := out / "plan.xlsx").exists():
            assert zipfile.is_zipfile(workbook), "the workbook is cut short"
        # Otherwise the next kill hits the attempt that takes up the work.
        if found == after or hits["kills"] == kills:
            assert attempt() == 0
            finished()
    return hits


def rows(scratch, each):
    folder = write_tables(scratch / "tiny", TINY)
    for command in (deleting, upgrading, planning, None):
        name = command.__name__ if command else "running"
        if command:
            hits = kill_in_one_step(command, folder, scratch / name, each)
        else:
            hits = kill_at_random(folder, scratch, each, 5, pool_share=0.1)
        yield from ((name, what, count) for what, count in hits.items() if count)


def main(kills="100"):
    with tempfile.TemporaryDirectory() as scratch:
        print_table(("While", "Every check held over", "Count"), rows(Path(scratch), int(kills) // 4))


if __name__ == "__main__":
    # The victims must be able to import their function by name.
    from tests.benchmarks import kills

    kills.main(*sys.argv[1:])
