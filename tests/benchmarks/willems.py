"""Three real chains from Willems (2008), M&SOM 10(1), run for 180 days.

The data give each stage's cost, time and demand. The rest is assumed:

- A part is bought from a supplier of its own. A manufacturing stage, or any stage with several inputs, is a
  plant that needs one of each. Any other stage is a warehouse.
- A plant's time is its days in process, rounded. Any other stage's time, deviation and cost go on a lane.
  Goods pass through a site on the day that they arrive, so a chain takes the sum of its stage times.
- A plant can make twice its mean flow, and has no setups.
- The price is 1.5 times the cumulative cost, and holding costs 25% of that cost a year. Unmet demand is lost.
- min_stock at a market is 1.65 deviations of demand over its stage time and a day, at a penalty of five times
  the holding cost. Every stock point opens with its min_stock and three days' flow, and pipelines are full.
"""

import argparse
import math
import tempfile
from collections import defaultdict
from functools import cache
from pathlib import Path

import numpy as np

from tests.benchmarks.measuring import print_table
from tests.benchmarks.methods import interval
from tests.support import read_tables, reference_data, simulate

DAYS = 180
CHAINS = {"01": "chemicals", "05": "food", "09": "cereal"}


class Chain:
    def __init__(self, number):
        files = read_tables(reference_data("willems2008"))
        self.stages = {row["Stage Name"]: row for row in files[f"{number}_SD"]}
        self.arcs = [(row["sourceStage"], row["destinationStage"]) for row in files[f"{number}_LL"]]
        self.flow, self.cost = cache(self._flow), cache(self._cost)

    def figure(self, stage, column):
        return float(self.stages[stage][column] or 0)

    def inputs(self, stage):
        return [source for source, target in self.arcs if target == stage]

    def kind(self, stage):
        inputs = len(self.inputs(stage))
        if not inputs:
            return "supplier"
        return "plant" if inputs > 1 or self.stages[stage]["stageClassification"] == "Manuf" else "warehouse"

    def item(self, stage):
        return self.item(*self.inputs(stage)) if self.kind(stage) == "warehouse" else stage

    def _flow(self, stage):
        onward = sum(self.flow(target) for source, target in self.arcs if source == stage)
        return self.figure(stage, "avgDemand") + onward

    def _cost(self, stage):
        return self.figure(stage, "stageCost") + sum(map(self.cost, self.inputs(stage)))


def tables_of(chain):
    tables = defaultdict(list)
    for stage in chain.stages:
        kind = chain.kind(stage)
        tables["sites"].append({"site": stage, "kind": kind})
        if kind != "warehouse":
            tables["items"].append({"item": stage, "kind": "product" if kind == "plant" else "material"})
        if kind != "supplier":
            _add_stage(tables, chain, stage)
    for source, target in chain.arcs:
        _add_arc(tables, chain, source, target)
    return tables


def _add_stage(tables, chain, stage):
    item, flow, cost = chain.item(stage), chain.flow(stage), chain.cost(stage)
    time, deviation = chain.figure(stage, "stageTime"), chain.figure(stage, "stdDevDemand")
    _add_stock(tables, stage, item, flow, cost, 1.65 * deviation * math.sqrt(time + 1))
    if demand := chain.figure(stage, "avgDemand"):
        tables["markets"].append(
            {"site": stage, "item": item, "price": 1.5 * cost, "daily_demand": demand, "demand_sd": deviation}
        )
    if chain.kind(stage) == "plant":
        terms = {"unit_cost": chain.figure(stage, "stageCost"), "lead_days": round(time)}
        tables["production"].append({"plant": stage, "product": item, "units_per_hour": flow / 4, **terms})
        _fill_pipeline(tables, {"origin": stage, "destination": stage, "item": item}, flow, time)


def _add_arc(tables, chain, source, target):
    item, flow = chain.item(source), chain.flow(target)
    carried = [
        stage for stage, kind in ((source, "supplier"), (target, "warehouse")) if chain.kind(stage) == kind
    ]
    lead, cost = (
        sum(chain.figure(stage, column) for stage in carried) for column in ("stageTime", "stageCost")
    )
    deviation = math.hypot(*(chain.figure(stage, "stdDev stageTime") for stage in carried))
    route = {"origin": source, "destination": target, "item": item}
    tables["lanes"].append({**route, "lead_days": lead, "lead_days_sd": deviation, "unit_cost": cost})
    _fill_pipeline(tables, route, flow, lead)
    if chain.kind(target) == "plant":
        tables["bom"].append({"product": target, "component": item, "quantity": 1})
        _add_stock(tables, target, item, flow, chain.cost(source), 0)


def _add_stock(tables, site, item, flow, cost, least):
    holding = 0.25 * cost / 365
    levels = {"on_hand": least + 3 * flow, "min_stock": least}
    costs = {"holding_cost": holding, "shortage_penalty": 5 * holding}
    tables["stock"].append({"site": site, "item": item, "same_day": "true", **levels, **costs})


def _fill_pipeline(tables, route, flow, days):
    tables["in_transit"] += [{**route, "quantity": flow, "arrival": day} for day in range(1, round(days) + 1)]


def statements(folder):
    study = simulate(
        folder, tables_of(Chain("01")), days=DAYS, policies=("standard", "value_added"), horizons=(10, 50)
    )
    policies = study.column("SELECT policy FROM runs ORDER BY policy")
    for view in ("income_statement", "paper_statement"):
        lines = study.rows(
            f"""SELECT line, list(daily_amount ORDER BY policy) FROM {view} JOIN runs USING (run_id)
            GROUP BY line_order, line HAVING max(abs(amount)) > 0 ORDER BY line_order"""
        )
        print(f"\nChain 01, {view}, a day\n")
        print_table(("Line", *policies), [(line, *(f"{x:,.0f}" for x in amounts)) for line, amounts in lines])


def covering(folder, number, methods, replications):
    """A row for each method, with the lead of hedged over it."""
    study = simulate(folder, tables_of(Chain(number)), days=DAYS, policies=methods, replications=replications)
    found = study.rows(
        """SELECT policy, any_value(horizon), avg(seconds / days), avg(fill_rate),
            list(economic_contribution::DOUBLE / days ORDER BY replication)
        FROM run_summary GROUP BY policy ORDER BY policy <> 'hedged', policy"""
    )
    for method, horizon, seconds, fill_rate, earned in found:
        lead = "" if method == "hedged" else interval(np.subtract(found[0][-1], earned))
        figures = f"{seconds:.3f}", f"{fill_rate:.2%}", f"{np.mean(earned):,.0f}", lead
        yield f"{number} {CHAINS[number]}", method, horizon, *figures


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--chains", nargs="+", choices=list(CHAINS), default=list(CHAINS))
    parser.add_argument("--against", nargs="+", default=["drp", "standard"])
    parser.add_argument("--replications", type=int, default=4)
    parser.add_argument("--statements", action="store_true", help="only chain 01 under the paper's methods")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if options.statements:
            statements(Path(folder))
            return
        rows = [
            row
            for number in options.chains
            for row in covering(
                Path(folder, number), number, ["hedged", *options.against], options.replications
            )
        ]
    print_table(
        ("Chain", "Method", "Horizon", "CPU s a day", "Fill rate", "Earns a day", "Lead of hedged"), rows
    )


if __name__ == "__main__":
    main()
