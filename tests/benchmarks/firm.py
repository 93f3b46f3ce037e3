"""Generated manufacturers: the plan's cost and time against a plain MRP, and hedged against drp in
simulation.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from scm.study.analysis.statistics import estimate
from tests.benchmarks.measuring import print_table
from tests.firms import mrp
from tests.firms.audit import LINES, audit
from tests.firms.generator import certain, firm
from tests.support import query, simulate, write_tables

DAYS, COUNTED = 112, 84


def planned(tables, effort="normal"):
    """The whole command in a process of its own: its lines, its view's breaches, CPU seconds and peak MB."""
    with tempfile.TemporaryDirectory() as folder:
        source = write_tables(Path(folder, "input"), tables)
        command = [
            sys.executable,
            "-m",
            "scm",
            "plan",
            source,
            "--out",
            folder,
            "--horizon",
            str(DAYS),
            "--effort",
            effort,
            "--quiet",
        ]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, used = os.wait4(process.pid, 0)
        assert status == 0
        database = Path(folder, "scm.duckdb")
        [(breaches,)] = query(database, "SELECT count(*) FROM plan_broken_rules")
        return query(database, LINES), breaches, used.ru_utime + used.ru_stime, used.ru_maxrss / 1000


def by_mrp(tables):
    started = time.process_time()
    return mrp.plan(tables, DAYS), time.process_time() - started


def cost(options):
    rows = []
    for products in options.products or (25, 120, 200):
        ratios, broken = [], 0
        for seed in range(options.first_seed, options.first_seed + 5):
            tables = certain(firm(seed, products))
            lines, breaches, *_ = planned(tables, options.effort)
            (found, ours), (_, theirs) = (audit(tables, x, DAYS, COUNTED) for x in (lines, by_mrp(tables)[0]))
            ratios.append(sum(ours.values()) / sum(theirs.values()))
            broken += breaches + found.total()
        rows.append(
            (products, ", ".join(f"{ratio:.3f}" for ratio in ratios), f"{np.mean(ratios):.3f}", broken)
        )
    print_table(("Products", "Cost over the MRP's, by seed", "Mean", "Broken rules"), rows)


def size(options):
    rows = []
    for products in options.products or (200, 2000, 20000):
        tables = firm(options.first_seed, products)
        yardstick = by_mrp(tables)[1]
        lines, breaches, seconds, memory = planned(tables, options.effort)
        figures = f"{seconds:.1f}", f"{seconds / yardstick:.1f}", f"{memory:,.0f}"
        rows.append(
            (f"{products:,}", f"{len(lines):,}", *figures, breaches + audit(tables, lines, DAYS)[0].total())
        )
    print_table(("Products", "Lines", "CPU s", "Times the MRP", "Peak MB", "Broken rules"), rows)


def simulation(options):
    rows = []
    for products in options.products or (20, 200):
        tables = firm(options.first_seed, products)
        with tempfile.TemporaryDirectory() as folder:
            flags = {"days": 180, "replications": options.replications, "workers": options.workers}
            drp, hedged = simulate(Path(folder), tables, policies=("drp", "hedged"), **flags).rows(
                """SELECT list(economic_contribution::DOUBLE / days ORDER BY replication), avg(fill_rate),
                    avg(seconds / days)
                FROM run_summary GROUP BY policy ORDER BY policy"""
            )
        lead = estimate(np.subtract(hedged[0], drp[0]))
        rows.append(
            (
                products,
                f"{np.mean(hedged[0]):,.0f}",
                f"{lead.mean:,.0f} ({lead.low:,.0f} to {lead.high:,.0f})",
                f"{hedged[1]:.2%}, {drp[1]:.2%}",
                f"{hedged[2]:.2f}, {drp[2]:.2f}",
                f"{hedged[2] / by_mrp(tables)[1]:.1f}",
            )
        )
    header = ("Products", "hedged earns a day", "Lead over drp", "Fill rates", "CPU s a day", "Times the MRP")
    print_table(header, rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("cost", "size", "simulation"))
    parser.add_argument("--products", type=int, nargs="+")
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--replications", type=int, default=5)
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument("--effort", default="normal")
    options = parser.parse_args()
    globals()[options.part](options)


if __name__ == "__main__":
    main()
