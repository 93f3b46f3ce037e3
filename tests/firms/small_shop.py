"""Small random shops, and their optimum by a row-by-row model that shares nothing with the planner.

A shop has three levels of recipes, three resources, yields, and two suppliers with shared orders. It opens
empty, and its demand is certain and ends with the horizon. Its items are divisible, or no optimum could be
proven in minutes.
"""

from collections import defaultdict
from datetime import date, timedelta
from random import Random

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import dok_array

DAYS, FIRST_SALE, MONDAY = 12, 8, date(2027, 3, 1)
LEVELS = (("P1", "P2"), ("A1", "A2"), ("B1",))
PARTS = ("R1", "R2", "R3", "R4")
RESOURCES = ("Saw", "Oven", "Bench")


def small_shop(seed):
    rng, tables = Random(f"shop {seed}"), defaultdict(list)
    made = [item for level in LEVELS for item in level]
    recipe = {item: {rng.choice(PARTS): rng.choice([1, 2])} for item in made}
    recipe["B1"] |= {part: 1 for part in PARTS if not any(part in uses for uses in recipe.values())}
    for product, assembly in zip(*LEVELS[:2], strict=True):
        recipe[product][assembly] = recipe[assembly]["B1"] = 1
    cost = {part: round(rng.uniform(1, 5), 2) for part in PARTS}
    for item in reversed(made):
        cost[item] = 1 + sum(cost[part] * units for part, units in recipe[item].items())
    use = defaultdict(float)
    for item in LEVELS[0]:
        demand = {day: rng.choice([0, 10, 20, 30, 45]) for day in range(FIRST_SALE, DAYS + 1)}
        tables["forecast"] += [
            {"site": "Plant", "item": item, "day": d, "quantity": q} for d, q in demand.items()
        ]
        tables["markets"].append(
            {"site": "Plant", "item": item, "price": round(4 * cost[item]), "daily_demand": 0}
        )
        use[item] = sum(demand.values()) / len(demand)
    for item in made:
        for part, units in recipe[item].items():
            use[part] += units * use[item]
            tables["bom"].append(
                {
                    "product": item,
                    "component": part,
                    "quantity": units,
                    "scrap_rate": rng.choice([0, 0, 0.05]),
                }
            )
        terms = {
            "unit_cost": 1,
            "setup_cost": rng.choice([0, 15, 40]),
            "yield_rate": rng.choice([1, 1, 0.9, 0.8]),
        }
        tables["production"].append({"plant": "Plant", "product": item, **terms})
        for resource in rng.sample(RESOURCES, rng.choice([1, 2])):
            hours = {"hours_per_unit": rng.choice([0.05, 0.1, 0.15]), "setup_hours": rng.choice([0, 0.5, 1])}
            tables["routings"].append({"plant": "Plant", "product": item, "resource": resource, **hours})
    for resource in RESOURCES:
        steps = [row for row in tables["routings"] if row["resource"] == resource]
        need = sum(use[row["product"]] * row["hours_per_unit"] + row["setup_hours"] for row in steps)
        overtime = {"overtime_hours": rng.choice([0, 2, 4]), "overtime_cost": rng.choice([5, 20])}
        hours = round(need * rng.uniform(1.1, 1.8) + 1, 1)
        tables["resources"].append(
            {"plant": "Plant", "resource": resource, "hours_per_day": hours, **overtime}
        )
    for supplier, parts in (("V1", PARTS[:2]), ("V2", PARTS[2:])):
        ends = {"origin": supplier, "destination": "Plant"}
        for part in parts:
            terms = {
                "lead_days": rng.choice([0, 1]),
                "unit_cost": cost[part],
                "order_cost": rng.choice([0, 0, 5]),
            }
            tables["lanes"].append({**ends, "item": part, **terms})
        truck = rng.choice([0, 25, 60])
        tables["links"].append(
            {
                **ends,
                "order_cost": rng.choice([0, 20, 60]),
                "min_value": round(rng.choice([0, 1.5, 3]) * sum(use[part] * cost[part] for part in parts)),
                "order_weekdays": rng.choice([None, None, "monday thursday", "monday wednesday friday"]),
                "truck_load": max(round(rng.uniform(1, 3) * sum(use[part] for part in parts)), 1)
                if truck
                else None,
                "truck_cost": truck,
            }
        )
    for item, value in cost.items():
        kind = "material" if item in PARTS else "product"
        tables["items"].append({"item": item, "kind": kind, "divisible": True})
        tables["stock"].append(
            {"site": "Plant", "item": item, "holding_cost": round(value * rng.uniform(0.01, 0.03), 3)}
        )
    tables["sites"] = [
        {"site": site, "kind": "plant" if site == "Plant" else "supplier"} for site in ("Plant", "V1", "V2")
    ]
    return dict(tables)


def margin_of_all_demand(tables):
    """The profit if only materials and making cost anything. What a plan earns less is its avoidable cost."""
    cost = {row["item"]: row["unit_cost"] for row in tables["lanes"]}
    for row in reversed(tables["production"]):
        uses = [use for use in tables["bom"] if use["product"] == row["product"]]
        parts = sum(cost[use["component"]] * use["quantity"] * (1 + use["scrap_rate"]) for use in uses)
        cost[row["product"]] = (parts + row["unit_cost"]) / row["yield_rate"]
    price = {row["item"]: row["price"] for row in tables["markets"]}
    return sum(row["quantity"] * (price[row["item"]] - cost[row["item"]]) for row in tables["forecast"])


class _Rows:
    def __init__(self):
        self.columns, self.rows = [], []

    def column(self, gain=0, most=np.inf, whole=False):
        self.columns.append((gain, most, whole))
        return len(self.columns) - 1

    def row(self, terms, least=-np.inf, most=np.inf):
        self.rows.append((terms, least, most))

    def maximise(self, seconds, gap):
        gain, most, whole = map(np.array, zip(*self.columns, strict=True))
        matrix = dok_array((len(self.rows), len(gain)))
        for at, (terms, _, _) in enumerate(self.rows):
            for column, factor in terms:
                matrix[at, column] += factor
        rows = LinearConstraint(matrix.tocsr(), *zip(*(row[1:] for row in self.rows), strict=True))
        options = {"time_limit": seconds, "mip_rel_gap": gap}
        found = milp(-gain, integrality=whole, bounds=Bounds(0, most), constraints=rows, options=options)
        return -found.fun, -found.mip_dual_bound


def optimum(tables, seconds=120, gap=1e-4):
    """The best profit found, and the proven limit on it."""
    model, days = _Rows(), range(1, DAYS + 1)
    comes, goes, hours, order, lots = (defaultdict(list) for _ in range(5))
    # No item is worth having more of than all demand takes of it, with room for losses and minimums.
    need = defaultdict(float)
    for row in tables["forecast"]:
        need[row["item"]] += row["quantity"]
        goes[row["item"], row["day"]].append(
            (
                model.column(
                    next(m["price"] for m in tables["markets"] if m["item"] == row["item"]), row["quantity"]
                ),
                1,
            )
        )

    def lot(unit_cost, fixed_cost, most):
        size, used = model.column(-unit_cost, most), model.column(-fixed_cost, 1, True)
        model.row([(size, 1), (used, -most)], most=0)
        return size, used

    for row in tables["production"]:
        item, most = row["product"], np.ceil(need[row["product"]] / row["yield_rate"]) + 1
        uses = {
            u["component"]: u["quantity"] * (1 + u["scrap_rate"])
            for u in tables["bom"]
            if u["product"] == item
        }
        for part, units in uses.items():
            need[part] += most * units
        for day in days:
            size, used = lot(row["unit_cost"], row["setup_cost"], most)
            comes[item, day].append((size, row["yield_rate"]))
            lots[item].append((day + 1, size, row["yield_rate"], used))
            for part, units in uses.items():
                goes[part, day].append((size, units))
            for step in (step for step in tables["routings"] if step["product"] == item):
                hours[step["resource"], day] += [(size, step["hours_per_unit"]), (used, step["setup_hours"])]
    for row in tables["resources"]:
        for day in days:
            overtime = model.column(-row["overtime_cost"], row["overtime_hours"])
            model.row([*hours[row["resource"], day], (overtime, -1)], most=row["hours_per_day"])
    for link in tables["links"]:
        for day in days:
            if (
                link["order_weekdays"]
                and f"{MONDAY + timedelta(day - 1):%A}".lower() not in link["order_weekdays"]
            ):
                continue
            placed = model.column(-link["order_cost"], 1, True)
            for row in (row for row in tables["lanes"] if row["origin"] == link["origin"]):
                most = np.ceil(max(need[row["item"]], link["min_value"] / row["unit_cost"]))
                size, used = lot(row["unit_cost"], row["order_cost"], most)
                model.row([(used, 1), (placed, -1)], most=0)
                comes[row["item"], day + row["lead_days"]].append((size, 1))
                lots[row["item"]].append((day + row["lead_days"] + 1, size, 1, used))
                order[link["origin"], day].append((size, row["unit_cost"]))
            model.row([*order[link["origin"], day], (placed, -link["min_value"])], least=0)
            if link["truck_load"]:
                trucks = model.column(-link["truck_cost"], whole=True)
                model.row(
                    [*((size, 1) for size, _ in order[link["origin"], day]), (trucks, -link["truck_load"])],
                    most=0,
                )
                model.row([(placed, 1), (trucks, -1)], most=0)
    stock = {}
    for row in tables["stock"]:
        opening = []
        for day in days:
            leaving = [(column, -units) for column, units in goes[row["item"], day]]
            closing = model.column(-row["holding_cost"] * (day < DAYS))
            model.row(opening + leaving, least=0)
            model.row([*opening, *leaving, *comes[row["item"], day], (closing, -1)], 0, 0)
            opening, stock[row["item"], day] = [(closing, 1)], opening + leaving
    _tie_lots_to_demand(model, tables, lots, stock)
    return model.maximise(seconds, gap)


def _tie_lots_to_demand(model, tables, lots, kept):
    """Only to shorten the proof: by each day, a lot has gone towards sales or is kept in some form."""
    good = {row["product"]: row["yield_rate"] for row in tables["production"]}
    demand = {(row["item"], row["day"]): row["quantity"] for row in tables["forecast"]}

    def forms(item, units=1, days=0):
        """Each item that it can become, with its units in that and the days that it takes."""
        yield item, units, days
        for use in (use for use in tables["bom"] if use["component"] == item):
            more = use["quantity"] * (1 + use["scrap_rate"]) / good[use["product"]]
            yield from forms(use["product"], units * more, days + 1)

    for item, own in lots.items():
        for usable, size, rate, used in own:
            for last in range(usable, DAYS + 1):
                terms, sold = [(size, rate)], 0
                for form, units, days in forms(item):
                    sold += units * sum(demand.get((form, day + days), 0) for day in range(usable, last + 1))
                    terms += [(column, -units * x) for column, x in kept.get((form, last + days), ())]
                model.row([*terms, (used, -sold)], most=0)
