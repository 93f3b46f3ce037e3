"""Replays a plan's lines against the input tables, with no code from the product.

It covers what the generated firms have: lots, multiples, setups, plant hours, weekends, recipes and lost
sales.
"""

import collections
import datetime

import numpy as np

from tests.firms.generator import START

LINES = "select day, action, site, destination, item, quantity from plan_actions where quantity > 0"
TOLERANCE = 1e-6
# A lost sale costs this share of its price.
MARGIN = 0.4


def audit(tables, lines, days, counted=None):
    """Broken rules by kind over `days`, and costs by kind in the first `counted`."""
    counted = counted or days
    lanes = {(r["origin"], r["destination"], r["item"]): r for r in tables["lanes"]}
    routes = {(r["plant"], r["product"]): r for r in tables["production"]}
    recipe = collections.defaultdict(list)
    for r in tables["bom"]:
        recipe[r["product"]].append((r["component"], r["quantity"]))
    first = datetime.date.fromisoformat(START)
    closed = {
        (r["site"], d)
        for r in tables["calendar"]
        for d in range(1, days + 1)
        if (first + datetime.timedelta(d - 1)).strftime("%A").lower() == r["weekday"]
    }
    point = {(r["site"], r["item"]): k for k, r in enumerate(tables["stock"])}
    into, out = np.zeros((2, days + 200, len(point)))
    for r in tables.get("in_transit", []):
        into[r["arrival"], point[r["destination"], r["item"]]] += r["quantity"]

    broken, cost, hours = collections.Counter(), collections.Counter(), collections.Counter()
    for day, action, site, destination, item, q in lines:
        broken["fraction"] += abs(q - round(q)) > TOLERANCE
        broken["closed day"] += (site, day) in closed
        if action == "make":
            r = routes[site, item]
            broken["below minimum"] += q < r["min_lot"] - TOLERANCE
            hours[site, day] += r["setup_hours"] + q / r["units_per_hour"]
            cost["setups"] += r["setup_cost"] * (day <= counted)
            into[day + r["lead_days"], point[site, item]] += q
            for component, each in recipe[item]:
                out[day, point[site, component]] += each * q
        else:
            r = lanes[site, destination, item]
            broken["below minimum"] += q < r["min_order"] - TOLERANCE
            broken["not a multiple"] += abs(q / r["multiple"] - round(q / r["multiple"])) > TOLERANCE
            cost["orders"] += r["order_cost"] * (day <= counted)
            into[day + r["lead_days"], point[destination, item]] += q
            if action == "ship":
                out[day, point[site, item]] += q
    limit = {r["plant"]: r["shifts"] * r["hours_per_shift"] for r in tables["plants"]}
    broken["over capacity"] = sum(used > limit[plant] * (1 + TOLERANCE) for (plant, _), used in hours.items())

    stock, holding = (np.array([r[c] for r in tables["stock"]], float) for c in ("on_hand", "holding_cost"))
    demand, price = np.zeros((2, len(point)))
    for r in tables["markets"]:
        demand[point[r["site"], r["item"]]], price[point[r["site"], r["item"]]] = (
            r["daily_demand"],
            r["price"],
        )
    lost = 0.0
    for day in range(1, days + 1):
        cost["holding"] += float(stock @ holding) * (day <= counted)
        stock -= out[day]
        broken["stock not there"] += int((stock < -1e-4).sum())
        stock = stock.clip(0)
        sold = np.minimum(stock, demand)
        lost += float((demand - sold) @ price) * (day <= counted)
        stock += into[day] - sold
    return +broken, {**cost, "lost sales": MARGIN * lost}
