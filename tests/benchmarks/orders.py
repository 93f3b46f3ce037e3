"""How steady the nightly plan is, what that costs, and how long an order book takes."""

import argparse
import os
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

from scm.study.analysis.statistics import estimate
from tests.benchmarks.firm import planned
from tests.benchmarks.measuring import print_table
from tests.firms.generator import firm, with_order_book
from tests.firms.nights import nights
from tests.support import simulate

POLICIES = [
    {"policy": "Afresh", "method": "hedged", "keeps_plan": "no"},
    {"policy": "From the previous plan", "method": "hedged", "keeps_plan": "yes"},
    {"policy": "With 5 frozen days", "method": "hedged", "keeps_plan": "yes", "frozen_days": 5},
]
ACTIONS = ("buy", "make", "ship")


def steadiness(options):
    rows, tables = [], firm(options.seed, options.products or 200) | {"policies": POLICIES}
    for random, policy in [(False, POLICIES[1]), *((True, policy) for policy in POLICIES)]:
        kept, lines = Counter(), Counter()
        with tempfile.TemporaryDirectory() as folder:
            rng = np.random.default_rng(options.seed) if random else None
            for night in nights(Path(folder), tables, 20, rng, policy=policy["policy"]):
                for action, (same, count) in night.items():
                    kept[action] += same
                    lines[action] += count
        shares = [kept.total() / lines.total(), *(kept[action] / lines[action] for action in ACTIONS)]
        rows.append(("Random" if random else "As planned", policy["policy"], *(f"{x:.1%}" for x in shares)))
    print_table(("Demand", "Planning", "Lines kept", *ACTIONS), rows)


def cost(options):
    tables = firm(options.seed, options.products or 200) | {"policies": POLICIES}
    with tempfile.TemporaryDirectory() as folder:
        flags = {"days": 90, "replications": options.replications, "workers": options.workers}
        found = simulate(Path(folder), tables, **flags).rows(
            """SELECT policy, list(economic_contribution::DOUBLE / days ORDER BY replication), avg(fill_rate)
            FROM run_summary GROUP BY policy ORDER BY min(run_id)"""
        )
    rows = []
    for policy, earned, fill_rate in found:
        lost = estimate(np.subtract(found[0][1], earned))
        loss = f"{lost.mean:,.0f} ({lost.low:,.0f} to {lost.high:,.0f})"
        rows.append((policy, f"{np.mean(earned):,.0f}", loss, f"{fill_rate:.2%}"))
    print_table(("Planning", "Earns a day", "Less than afresh", "Fill rate"), rows)


def size(options):
    products = options.products or 2000
    plain = firm(options.seed, products)
    figures = [planned(tables)[1:] for tables in (plain, with_order_book(plain, options.seed, 10 * products))]
    print_table(
        ("Order lines", "CPU s", "Ratio", "Peak MB", "Broken rules"),
        [
            (f"{lines:,}", f"{seconds:.1f}", f"{seconds / figures[0][1]:.2f}", f"{memory:,.0f}", broken)
            for lines, (broken, seconds, memory) in zip((0, 10 * products), figures, strict=True)
        ],
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("steadiness", "cost", "size"))
    parser.add_argument("--products", type=int)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--replications", type=int, default=3)
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    options = parser.parse_args()
    globals()[options.part](options)


if __name__ == "__main__":
    main()
