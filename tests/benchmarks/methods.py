"""hedged, drp and the paper's four policies against the hindsight bound, on the same draws.

The networks are the bundled paper example and generated ones.
"""

import argparse
import os
import tempfile
from pathlib import Path

import numpy as np

from scm.study.analysis.statistics import estimate
from tests.benchmarks.measuring import print_table
from tests.networks import generate
from tests.support import PAPER, read_tables, simulate

# Plant load, and demand deviation as a share of the mean.
SHAPES = [(0.7, 0.2), (0.7, 0.8), (0.8, 0.4), (0.9, 0.6), (1.0, 0.3), (1.0, 0.8)]
PAPERS = read_tables(PAPER)["policies"]
POLICIES = [*PAPERS, {"policy": "drp", "method": "drp"}, {"policy": "hedged", "method": "hedged"}]


def compare(tables, options):
    """By policy: each replication's daily loss against the bound, CPU seconds a day, fill rate and bound."""
    tables = tables | {"policies": POLICIES, "disruptions": [], "scenarios": tables.get("scenarios", [])[:1]}
    with tempfile.TemporaryDirectory() as folder:
        study = simulate(Path(folder), tables, bound=True, **options)
        found = study.rows(
            """SELECT policy, list((hindsight_bound - economic_contribution) / days ORDER BY replication),
                avg(seconds / days), avg(fill_rate), avg(hindsight_bound / days)
            FROM run_summary GROUP BY policy"""
        )
    return {policy: (np.array(losses), *rest) for policy, losses, *rest in found}


def interval(sample):
    found = estimate(sample)
    if found.low is None:
        return f"{found.mean:,.0f}"
    return f"{found.mean:,.0f} ({found.low:,.0f} to {found.high:,.0f})"


def summary(name, results):
    loss = {policy: found[0] for policy, found in results.items()}
    best = min((row["policy"] for row in PAPERS), key=lambda policy: loss[policy].mean())
    return [
        name,
        f"{results['hedged'][3]:,.0f}",
        f"{loss['hedged'].mean():,.0f}",
        f"{loss[best].mean():,.0f} ({best})",
        f"{loss['hedged'].mean() / loss[best].mean():.2f}",
        interval(loss[best] - loss["hedged"]),
        interval(loss["drp"] - loss["hedged"]),
        f"{results['hedged'][1] / results['VAOBJ_H20'][1]:.2f}",
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replications", type=int, default=5)
    parser.add_argument("--days", type=int, default=90)
    parser.add_argument("--first-seed", type=int, default=101)
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    options = vars(parser.parse_args())
    first = options.pop("first_seed")
    networks = {"paper": read_tables(PAPER)} | {
        f"seed {seed}, load {load}, deviation {cv}": generate(seed, load=load, demand_cv=cv)
        for seed, (load, cv) in enumerate(SHAPES, first)
    }
    header = ["Network", "Bound a day", "hedged loses", "Paper's best loses", "Ratio"]
    header += ["Lead over the paper's best", "Lead over drp", "Time against VAOBJ_H20"]
    print_table(header, [summary(name, compare(tables, options)) for name, tables in networks.items()])


if __name__ == "__main__":
    main()
