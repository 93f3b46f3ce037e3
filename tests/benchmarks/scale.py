"""How time and memory grow with the network, the days and the replications. Each figure has a fresh process.

markets: the paper's network beside one with ten times its markets, on each solver.
plan:    one `scm plan` at a hundred times the markets.
length:  ten times the days, and ten times the replications.
"""

import argparse
import logging
import multiprocessing
import resource
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import scm
from scm.solvers import SOLVERS
from tests import networks
from tests.benchmarks.measuring import print_table, timed
from tests.support import PAPER, query, read_tables, write_tables

WORST_PLAN = """
    SELECT max((bound - objective_value) / abs(objective_value)),
        string_agg(DISTINCT status, ', ' ORDER BY status)
    FROM plans"""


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
    return measure("run", tables, **{"replications": 1, "workers": 1, "report": False, **options})


def paper():
    tables = read_tables(PAPER)
    del tables["disruptions"]
    return tables | {"scenarios": tables["scenarios"][:1]}


def markets(options):
    sizes = {
        "Paper": paper(),
        "30 products x 12 warehouses": networks.generate(1, products=30, warehouses=12),
    }
    policies = options.policy or [row["policy"] for row in paper()["policies"]]
    rows, best = [], []
    for label, tables in sizes.items():
        found = []
        for solver in options.solver or SOLVERS:
            seconds, peak, gap, _ = simulate(tables, days=options.days, policies=policies, solver=solver)
            found.append((seconds / options.days / len(policies), peak))
            rows.append([label, solver, f"{found[-1][0]:.3f}", f"{peak:.0f}", f"{gap:.3%}"])
        best.append(min(found))
    rows.append(
        ["Ratio", "the faster", *(f"{large / small:.1f}" for small, large in zip(*best, strict=True)), ""]
    )
    print_table(["Network", "Solver", "CPU seconds a day", "Peak MB", "Widest proven gap"], rows)


def plan(options):
    tables = networks.generate(1, products=120, warehouses=30)
    rows = []
    for policy in options.policy or ["hedged", "STDOBJ_H20"]:
        for solver in options.solver or SOLVERS[:1]:
            seconds, peak, gap, status = measure("plan", tables, policy=policy, solver=solver)
            rows.append([policy, solver, f"{seconds:.0f}", f"{peak:.0f}", f"{gap:.3%}", status])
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
    parts = {part.__name__: part for part in (markets, plan, length)}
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
