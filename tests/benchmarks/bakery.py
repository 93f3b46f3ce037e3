"""The methods against the hindsight bound on real bakery demand, estimated only from earlier days.

Each sample of series gets a network of its own. The paper's methods size no buffer, so every store is given
a min_stock of two days' demand, as a planner might set it.
"""

import argparse

import numpy as np

from tests.benchmarks.backtest_data import backtest_tables, net_quantities, sample
from tests.benchmarks.measuring import print_table
from tests.benchmarks.methods import POLICIES, compare, interval


def with_demand(demand, series, seed):
    tables, daily = backtest_tables("bakery", series=series, seed=seed), sample("bakery", series, seed)
    for row in tables["stock"]:
        if mean := daily.get((row["site"], row["item"])):
            row |= {"min_stock": round(2 * mean), "shortage_penalty": 0.2}
    tables["demand"] = [
        {"site": site, "item": item, "day": day, "quantity": quantity}
        for (site, item, day), quantity in demand.items()
        if (site, item) in daily
    ]
    return tables


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=6)
    parser.add_argument("--series", type=int, default=12)
    options = parser.parse_args()
    demand = net_quantities("bakery")
    results = [
        compare(with_demand(demand, options.series, seed), {}) for seed in range(1, options.samples + 1)
    ]
    bound = np.mean([result["hedged"][3] for result in results])
    loss = {
        row["policy"]: np.concatenate([result[row["policy"]][0] for result in results]) for row in POLICIES
    }
    print(f"Bound: {bound:,.0f} a day\n")
    print_table(
        ["Policy", "Loses a day", "Share of the bound", "Fill rate", "Lead of hedged"],
        [
            [
                policy,
                f"{lost.mean():,.0f}",
                f"{1 - lost.mean() / bound:.1%}",
                f"{np.mean([result[policy][2] for result in results]):.1%}",
                interval(lost - loss["hedged"]) if policy != "hedged" else "",
            ]
            for policy, lost in loss.items()
        ],
    )


if __name__ == "__main__":
    main()
