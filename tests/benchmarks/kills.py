"""kill -9 at random moments: no run that was reported as finished is lost, and none is stored in part.

python -m tests.benchmarks.kills [KILLS]
"""

import multiprocessing
import shutil
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from random import Random

from scm.study import run_study
from tests.batch import TINY, contents, fork, run
from tests.benchmarks.measuring import print_table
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


def main(kills="100"):
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        hits = kill_at_random(write_tables(scratch / "tiny", TINY), scratch, int(kills), 5, pool_share=0.1)
    print_table(("Every check held over", "Count"), hits.items())


if __name__ == "__main__":
    # The victims must be able to import their function by name.
    from tests.benchmarks import kills

    kills.main(*sys.argv[1:])
