"""The time to rebuild a stored study's page, and the page's size."""

import argparse
import tempfile
import time

import scm
from tests.benchmarks.measuring import print_table, timed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database")
    parser.add_argument("study", nargs="?", type=int, help="default: the latest")
    given = parser.parse_args()
    study = given.study or "(SELECT max(study_id) FROM studies)"
    [size] = scm.sql(f"SELECT count(*), sum(days) FROM runs WHERE study_id = {study}", db=given.database).rows
    with tempfile.TemporaryDirectory() as out:
        start = time.perf_counter()
        page, processor = timed(scm.report, db=given.database, out=out, study=given.study)
        measured = [
            f"{time.perf_counter() - start:.1f}",
            f"{processor:.1f}",
            f"{page.stat().st_size / 1e6:.2f}",
        ]
    print_table(["Runs", "Simulated days", "Seconds", "CPU seconds", "MB"], [[*size, *measured]])


if __name__ == "__main__":
    main()
