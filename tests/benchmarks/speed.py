"""Processor time per simulated day on examples/paper, beside the appendix written out row by row.

scm's time is that of a whole `scm.run`: loading, planning, simulating and storing. The row-by-row model is
only built and solved, on states from that run, with the same whole days and the same gap.
"""

import argparse
import logging
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import fmean

from tests import reference_model
from tests.benchmarks.measuring import print_table, timed
from tests.replay import state_on
from tests.support import PAPER, read_tables, simulate

YARDSTICKS = {"scip": "SCIP", "highs": "HiGHS"}


def measure(folder, tables, policy, options):
    """Seconds a day for scm and each yardstick, and the largest relative difference between optima."""
    stored, total = timed(
        simulate, folder, tables | {"policies": [policy]}, days=options.days, solver=options.solver
    )
    seconds, difference = defaultdict(list, scm=[total / options.days]), 0.0
    seconds["run"].append(stored.value("SELECT seconds / days FROM runs"))
    for sample in range(options.states):
        # The middles of equal stretches of the run.
        day = 1 + int((sample + 0.5) * options.days / options.states)
        [(run_id, value)] = stored.rows("SELECT run_id, objective_value FROM plans WHERE day = ?", day)
        problem = {"horizon": int(policy["horizon"]), "method": policy["method"], "integer_days": 1}
        state = state_on(stored, run_id, day)
        for solver in YARDSTICKS:
            found, spent = timed(reference_model.solve, tables, state, solver=solver, **problem)
            seconds[solver].append(spent)
            difference = max(difference, abs(value / found.value - 1))
    return {name: fmean(times) for name, times in seconds.items()}, difference


def line(label, seconds, difference):
    times = [f"{seconds[name]:.3f}" for name in ("scm", "run", *YARDSTICKS)]
    return [
        label,
        *times,
        *(f"{seconds[name] / seconds['scm']:.1f}" for name in YARDSTICKS),
        f"{difference:.4%}",
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=90, help="days in each policy's run")
    parser.add_argument("--states", type=int, default=4, help="days of each run that the yardsticks solve")
    parser.add_argument("--policy", action="append", help="only this policy; repeatable")
    parser.add_argument("--solver", choices=list(YARDSTICKS), default="scip", help="the solver that scm uses")
    options = parser.parse_args()
    logging.disable(logging.WARNING)  # The short horizons are short on purpose.
    tables = read_tables(PAPER)
    del tables["disruptions"]
    tables["scenarios"] = tables["scenarios"][:1]
    policies = [row for row in tables["policies"] if not options.policy or row["policy"] in options.policy]
    with tempfile.TemporaryDirectory() as scratch:
        # Imports are paid once in a study, so keep them off the first policy's bill.
        simulate(Path(scratch, "imports"), tables | {"policies": policies[:1]}, days=1, solver=options.solver)
        found = {
            row["policy"]: measure(Path(scratch, row["policy"]), tables, row, options) for row in policies
        }
    times, differences = zip(*found.values(), strict=True)
    found["Mean"] = {name: fmean(seconds[name] for seconds in times) for name in times[0]}, max(differences)
    print(f"CPU seconds a day, over {options.days} days; the yardsticks solve {options.states} of them.\n")
    print_table(
        [
            "Policy",
            "scm",
            "Of which the run itself",
            *(f"Row by row, {name}" for name in YARDSTICKS.values()),
            *(f"Times faster than {name}" for name in YARDSTICKS.values()),
            "Optima differ by at most",
        ],
        [line(label, *figures) for label, figures in found.items()],
    )


if __name__ == "__main__":
    main()
