"""Throughput of two workers against one, and each process's memory, over the paper's study.

python -m tests.benchmarks.parallel [--replications N] [--days N] [--workers N ...]
"""

import argparse
import subprocess
import tempfile
import time
from collections import defaultdict
from contextlib import suppress

import psutil

from tests.batch import COMMAND, ENVIRONMENT
from tests.benchmarks.measuring import print_table
from tests.support import PAPER, query


def measure(workers, replications, days):
    """Runs, elapsed seconds, and {role: [(seconds, resident MB)]}, from the start to the written report."""
    samples = defaultdict(list)
    with tempfile.TemporaryDirectory() as out:
        flags = f"--workers {workers} --replications {replications} --days {days} --quiet".split()
        started = time.monotonic()
        parent = psutil.Popen(
            [*COMMAND, "run", PAPER, "--out", out, *flags], env=ENVIRONMENT, stdout=subprocess.DEVNULL
        )
        while parent.poll() is None:
            with suppress(psutil.NoSuchProcess):
                for process in (parent, *parent.children()):
                    role = "parent" if process is parent else "worker"
                    samples[role].append((time.monotonic() - started, process.memory_info().rss / 1e6))
            time.sleep(0.1)
        seconds = time.monotonic() - started
        assert parent.returncode == 0
        [(runs,)] = query(f"{out}/scm.duckdb", "SELECT count(*) FROM runs")
    return runs, seconds, samples


def peaks(samples, seconds):
    """The peak in each quarter of the time. The parent's last includes the statistics and the report."""
    quarters = [[size for at, size in samples if int(4 * at / seconds) == quarter] for quarter in range(4)]
    return ", ".join(f"{max(sizes):.0f}" if sizes else "-" for sizes in quarters)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replications", type=int, default=25)
    parser.add_argument("--days", type=int, default=90)
    parser.add_argument("--workers", type=int, nargs="+", default=[1, 2])
    options = parser.parse_args()
    rows, first = [], None
    for workers in options.workers:
        runs, seconds, samples = measure(workers, options.replications, options.days)
        first = first or seconds
        memory = [peaks(samples[role], seconds) for role in ("parent", "worker")]
        rows.append((workers, runs, f"{seconds:.1f}", f"{first / seconds:.2f}", *memory))
    header = "Workers", "Runs", "Seconds", "Throughput", "Parent's peak MB by quarter", "A worker's"
    print_table(header, rows)


if __name__ == "__main__":
    main()
