"""A generated manufacturer before a peak that is beyond its plants, with and without the far future.

Demand is 80% of the usual, but 200% for six weeks from day 141. The stated horizon equals the blank one.
"""

import argparse
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from scm.inputs import read
from scm.simulation.draws import Draws
from scm.simulation.replication import Replication
from scm.simulation.run import Run
from scm.study.design import Choices, Design
from tests.benchmarks.measuring import print_table, timed
from tests.firms.generator import firm
from tests.support import write_tables

WEEKS = [0.8] * 20 + [2.0] * 6 + [0.8] * 4


def seasonal(seed, products):
    tables = firm(seed, products)
    forecast = [
        {
            "site": row["site"],
            "item": row["item"],
            "day": 7 * week + 1,
            "quantity": 7 * share * row["daily_demand"],
        }
        for row in tables["markets"]
        for week, share in enumerate(WEEKS)
    ]
    return tables | {
        "forecast": forecast,
        "settings": [*tables["settings"], {"name": "forecast_period", "value": "week"}],
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--products", type=int, nargs="+", default=[200, 2000])
    parser.add_argument(
        "--simulate", action="store_true", help="also run through the peak, with weekly plans"
    )
    options, rows = parser.parse_args(), []
    for products in options.products:
        with tempfile.TemporaryDirectory() as folder:
            design = Design(
                "run", read(write_tables(Path(folder), seasonal(1, products))), Choices(["hedged"])
            )
        world = Replication(design.scenarios[0], Draws(1, 1), 7 * len(WEEKS))
        for sees_far in (False, True):
            policy = replace(design.policies[0], sees_far=sees_far, replan_days=7 if options.simulate else 1)
            run = Run(world, policy)
            plan, seconds = timed(run.planner.plan, *run.morning(1))
            hours = (plan.actions.make.sum(axis=1) / run.network.routes.units_per_hour).sum()
            served = ""
            if options.simulate:
                sales = run.simulate()["sales_daily"]
                served = f"{1 - np.sum(sales['lost']) / np.sum(sales['demand']):.1%}"
            horizon = f"{policy.horizon}, {'blank' if sees_far else 'stated'}"
            rows.append((products, horizon, f"{seconds:.1f}", f"{hours:,.0f}", served))
    print_table(("Products", "Horizon", "CPU s for a plan", "Hours planned", "Fill rate"), rows)


if __name__ == "__main__":
    main()
