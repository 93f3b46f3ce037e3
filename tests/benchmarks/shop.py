"""Work centres, yields and shared orders: the plan against the optimum, and its time in a large firm."""

import argparse
import tempfile
from pathlib import Path

import numpy as np

from tests import plans
from tests.benchmarks.firm import planned
from tests.benchmarks.measuring import print_table, timed
from tests.firms import small_shop
from tests.firms.generator import firm, with_shop


def earned(folder, tables, policy="hedged", **options):
    """What the plan earns in the books, and how many rules it breaks."""
    plan = plans.planned(folder, tables, policy=policy, horizon=small_shop.DAYS, **options)
    return plan.value("SELECT net_contribution FROM run_summary"), len(plan.rows("FROM plan_broken_rules"))


def cost(options):
    rows, excess = [], []
    for seed in range(options.first_seed, options.first_seed + options.networks):
        tables = small_shop.small_shop(seed)
        ceiling, (best, bound) = (
            small_shop.margin_of_all_demand(tables),
            small_shop.optimum(tables, options.seconds),
        )
        with tempfile.TemporaryDirectory() as folder:
            (profit, broken), seconds = timed(earned, Path(folder), tables)
        excess.append((ceiling - profit) / (ceiling - bound) - 1)
        costs = (f"{ceiling - amount:,.1f}" for amount in (profit, best, bound))
        rows.append((seed, *costs, f"{excess[-1]:.2%}", broken, f"{seconds:.1f}"))
    print_table(("Seed", "Plan", "Best known", "Proven least", "Above it", "Broken rules", "CPU s"), rows)
    print(f"\nMean {np.mean(excess):.2%}, worst {max(excess):.2%}")


def size(options):
    plain = firm(options.first_seed, options.products)
    figures = [planned(tables)[1:] for tables in (plain, with_shop(plain, options.first_seed))]
    print_table(
        ("Resources and links", "CPU s", "Ratio", "Peak MB", "Broken rules"),
        [
            (label, f"{seconds:.1f}", f"{seconds / figures[0][1]:.2f}", f"{memory:,.0f}", broken)
            for label, (broken, seconds, memory) in zip(("Without", "With"), figures, strict=True)
        ],
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("cost", "size"))
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--networks", type=int, default=30)
    parser.add_argument("--products", type=int, default=2000)
    parser.add_argument("--seconds", type=float, default=120, help="time limit of each independent solve")
    options = parser.parse_args()
    globals()[options.part](options)


if __name__ == "__main__":
    main()
