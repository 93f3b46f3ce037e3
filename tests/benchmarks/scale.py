"""How time and memory grow with the network, the days and the replications.

markets: a simulated day under each method, on the paper's network and on one with ten times its markets.
         Loading, storing and each run's first day, which starts cold, are left out.
proof:   what the larger network earns when every day takes all its rounds of proof, against the default.
plan:    one `scm plan` at a hundred times the markets.
length:  ten times the days, and ten times the replications.
"""

import argparse
import logging
import multiprocessing
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import fmean
from unittest.mock import patch

import scm
from scm.simulation.run import Run
from scm.solvers import SOLVERS
from scm.tables.experiment import METHODS
from tests import networks
from tests.benchmarks.measuring import print_table, timed
from tests.support import PAPER, query, read_tables, write_tables

ONE_RUN = {"replications": 1, "workers": 1, "report": False}
WORST_PLAN = """
    SELECT max((bound - objective_value) / abs(objective_value)),
        string_agg(DISTINCT status, ', ' ORDER BY status)
    FROM plans"""
EARNED = """
    SELECT policy, string_agg(round(economic_contribution / days)::INTEGER, ', ' ORDER BY replication),
        round(avg(seconds / days), 2)
    FROM (SELECT run_id, economic_contribution FROM run_summary) JOIN runs USING (run_id)
    GROUP BY policy ORDER BY policy"""


def work(command, tables, options):
    """Processor seconds, peak megabytes, the widest proven gap, and how the solves ended."""
    logging.getLogger("scm").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory() as scratch:
        folder = write_tables(Path(scratch, "input"), tables)
        result, seconds = timed(getattr(scm, command), folder, out=Path(scratch, "out"), **options)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
            2**20 if sys.platform == "darwin" else 2**10
        )
        return seconds, peak, *query(result.database, WORST_PLAN)[0]


def measure(command, tables, **options):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, command, tables, options).result()


def simulate(tables, **options):
    return measure("run", tables, **ONE_RUN | options)


def paper():
    tables = read_tables(PAPER)
    del tables["disruptions"]
    return tables | {"scenarios": tables["scenarios"][:1]}


def warm_days(tables, policies, options):
    """Mean processor seconds from one morning to the next, and the widest proven gap."""
    mornings, plan = {}, Run._plan

    def noting(run, *given):
        mornings.setdefault(run.policy.name, []).append(time.process_time())
        return plan(run, *given)

    choices = {"policies": policies, "solver": (options.solver or SOLVERS)[0], "days": options.days}
    with patch.object(Run, "_plan", noting):
        gap = work("run", tables, ONE_RUN | choices)[2]
    return fmean((times[-1] - times[1]) / (len(times) - 2) for times in mornings.values()), gap


def markets(options):
    large = networks.generate(1, products=30, warehouses=12)

    def row(method):
        policies = [row["policy"] for row in large["policies"] if row["method"] == method] or [method]
        (small, _), (seconds, gap) = (warm_days(tables, policies, options) for tables in (paper(), large))
        return method, f"{small:.3f}", f"{seconds:.3f}", f"{seconds / small:.1f}", f"{gap:.2%}" if gap else ""

    header = ["Method", "CPU seconds a day", "At ten times the markets", "Ratio", "Widest proven gap"]
    print_table(header, map(row, options.policy or METHODS))


def proof(options):
    tables = networks.generate(1, products=30, warehouses=12)
    usual = [
        row for row in tables["policies"] if row["policy"] in (options.policy or ["STDOBJ_H20", "VAOBJ_H20"])
    ]
    tables["policies"] = [row | {"gap": 1e-4} for row in usual] + [
        row | {"policy": f"{row['policy']} in full", "gap": 1e-6} for row in usual
    ]
    with tempfile.TemporaryDirectory() as scratch:
        folder = write_tables(Path(scratch, "input"), tables)
        study = scm.run(folder, out=scratch, days=options.days, **ONE_RUN | {"replications": 3})
        rows = query(study.database, EARNED)
    print_table(["Policy", "Earned a day, by replication", "Seconds a day"], rows)


def plan(options):
    tables = networks.generate(1, products=120, warehouses=30)
    rows = []
    for policy in options.policy or ["hedged", "STDOBJ_H20"]:
        for solver in options.solver or SOLVERS[:1]:
            seconds, peak, gap, status = measure("plan", tables, policy=policy, solver=solver)
            proven = "none" if gap is None else f"{gap:.3%}"
            rows.append([policy, solver, f"{seconds:.0f}", f"{peak:.0f}", proven, status])
    print_table(
        ["120 products x 30 warehouses", "Solver", "CPU seconds", "Peak MB", "Proven gap", "Status"], rows
    )


def length(options):
    choices = {"policies": options.policy or ["VAOBJ_H10"], "solver": (options.solver or SOLVERS)[0]}
    rows, first = [], None
    for days, replications in ((options.days, 1), (10 * options.days, 1), (options.days, 10)):
        seconds, peak, *_ = simulate(paper(), days=days, replications=replications, **choices)
        first = first or seconds
        rows.append([days, replications, f"{seconds:.1f}", f"{seconds / first:.1f}", f"{peak:.0f}"])
    print_table(["Days", "Replications", "CPU seconds", "Times the first", "Peak MB"], rows)


def main():
    parts = {part.__name__: part for part in (markets, proof, plan, length)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--part", action="append", choices=list(parts), help="only this part; repeatable")
    parser.add_argument("--days", type=int, default=30, help="days in a run")
    parser.add_argument("--policy", action="append", help="a paper policy or a method; repeatable")
    parser.add_argument("--solver", action="append", choices=SOLVERS, help="only this solver; repeatable")
    options = parser.parse_args()
    for name in options.part or parts:
        parts[name](options)
        print(flush=True)


if __name__ == "__main__":
    main()
