"""Published lot-sizing optima, entered through the ordinary tables: the default plan, and the paper's model
with --exact.

A period is a day, and one plan covers them all. Output can be sold on its own day (same_day), and a lost sale
costs so much that none is worth it. Wagner and Whitin's setup cost varies by period, so each period has a
plant of its own, which the calendar closes on all other days.
"""

import argparse
import tempfile
from pathlib import Path

from tests.benchmarks.measuring import print_table, timed
from tests.support import read_tables, reference_data, simulate

LOST_SALE = 1000


def lot_sizing(demand, holding, production, site="Plant"):
    """`demand` has a list of periods for each item, and `holding` a cost."""
    plants = dict.fromkeys(row["plant"] for row in production)
    sites = {site: "warehouse"} | dict.fromkeys(plants, "plant")
    return {
        "sites": [{"site": name, "kind": kind} for name, kind in sites.items()],
        "items": [{"item": item, "kind": "product"} for item in demand],
        "production": production,
        "stock": [
            {"site": name, "item": item, "holding_cost": holding[item], "same_day": "true"}
            for name in sites
            for item in demand
        ],
        "markets": [
            {"site": site, "item": item, "price": 0, "daily_demand": 0, "lost_sale_cost": LOST_SALE}
            for item in demand
        ],
        "forecast": [
            {"site": site, "item": item, "day": day, "quantity": units}
            for item, periods in demand.items()
            for day, units in enumerate(periods, 1)
        ],
    }


def snyder_shen():
    """Snyder and Shen, Fundamentals of Supply Chain Theory, example 3.9."""
    production = [{"plant": "Plant", "product": "A", "units_per_hour": 1000, "setup_cost": 500}]
    return lot_sizing({"A": [90, 120, 80, 70]}, {"A": 2}, production)


def wagner_whitin():
    periods = read_tables(reference_data("lotsizing"))["wagner_whitin_1958"]
    [holding] = {row["holding_cost"] for row in periods}
    production = [
        {
            "plant": f"F{row['period']}",
            "product": "A",
            "units_per_hour": 1000,
            "setup_cost": row["setup_cost"],
        }
        for row in periods
    ]
    plants = [row["plant"] for row in production]
    return lot_sizing({"A": [row["demand"] for row in periods]}, {"A": holding}, production, "Shop") | {
        "lanes": [{"origin": plant, "destination": "Shop", "item": "A", "lead_days": 0} for plant in plants],
        "calendar": [
            {"site": plant, "day": day, "capacity_factor": 0}
            for own, plant in enumerate(plants, 1)
            for day in range(1, len(plants) + 1)
            if day != own
        ],
    }


def trigeiro():
    """Trigeiro, Thomas and McClain (1989), instance G53."""
    lines = [line.split() for line in reference_data("lotsizing", "G53.DAT").read_text().splitlines()]
    count, periods = map(int, lines[0])
    terms = {f"P{at:02}": list(map(float, line)) for at, line in enumerate(lines[3 : 3 + count], 1)}
    demand = dict(zip(terms, zip(*lines[3 + count : 3 + count + periods], strict=True), strict=True))
    production = [
        {
            "plant": "Plant",
            "product": item,
            "units_per_hour": 1 / time,
            "setup_hours": hours,
            "setup_cost": cost,
        }
        for item, (time, _, hours, cost) in terms.items()
    ]
    tables = lot_sizing(demand, {item: row[1] for item, row in terms.items()}, production)
    return tables | {"plants": [{"plant": "Plant", "hours_per_shift": lines[2][0]}]}


def solve(folder, tables, seconds=300, exact=True):
    """The cost in the books, the proven least cost, the units lost and the solver's status."""
    days = max(row["day"] for row in tables["forecast"])
    policy = {"policy": "whole", "method": "standard", "horizon": days, "replan_days": days}
    tables = tables | {
        "policies": [policy | ({"gap": 0, "time_limit": seconds} if exact else {"method": "hedged"})]
    }
    [found] = simulate(folder, tables, days=days, exact=exact).rows(
        """SELECT -net_contribution, -bound, (SELECT round(sum(lost), 4) FROM sales_daily), status
        FROM run_summary JOIN plans USING (run_id)"""
    )
    return found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=300, help="time limit of each solve")
    seconds = parser.parse_args().seconds
    rows = []
    for name, tables, published in (
        ("Snyder and Shen 3.9", snyder_shen(), 1380),
        ("Wagner and Whitin", wagner_whitin(), 864),
        ("Trigeiro G53", trigeiro(), 74634),
    ):
        for exact in (False, True):
            with tempfile.TemporaryDirectory() as folder:
                (cost, least, lost, status), used = timed(solve, Path(folder), tables, seconds, exact)
            figures = (f"{amount:,.0f}" for amount in (published, cost, least))
            label = f"{name}, {'--exact' if exact else 'hedged'}"
            rows.append(
                (label, *figures, f"{max(1 - least / cost, 0):.2%}", f"{lost:g}", status, f"{used:.0f}")
            )
    print_table(
        ("Problem", "Published", "Cost", "Proven least", "Gap", "Units lost", "Status", "CPU s"), rows
    )


if __name__ == "__main__":
    main()
