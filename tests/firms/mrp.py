"""A plain finite-capacity MRP for the generated firms: the yardstick that an optimiser has to beat.

Economic lots level by level, overloads moved earlier, then a forward pass that waits for hours and parts.
"""

import collections
import math
from functools import partial

import numpy as np


def lots(need, stock, ready, size, step=1):
    """Arrivals by day that keep stock from running out; `need` and `ready` are by day."""
    orders = []
    total = np.cumsum(need) - np.cumsum(ready) + ready - stock
    day = int(np.argmax(total > 1e-9))
    while total[day] > 1e-9:
        q = step * math.ceil(max(size, total[day]) / step - 1e-9)
        orders.append((day - 1, q))
        total -= q
        day = int(np.argmax(total > 1e-9))
    return orders


def working(day):
    return (day - 1) % 7 < 5


def back(day):
    return max(1, day if working(day) else day - (day - 1) % 7 + 4)


def hours(r, q):
    return r["setup_hours"] + q / r["units_per_hour"]


def plan(tables, days):
    size = days + 1
    blank = partial(np.zeros, size)
    stock = {(r["site"], r["item"]): r for r in tables["stock"]}
    need, ready = collections.defaultdict(blank), collections.defaultdict(blank)
    for r in tables["in_transit"]:
        if r["arrival"] <= days:
            ready[r["destination"], r["item"]][r["arrival"]] += r["quantity"]
    for r in tables["markets"]:
        need[r["site"], r["item"]][1:] = r["daily_demand"]
    recipe = collections.defaultdict(list)
    for r in tables["bom"]:
        recipe[r["product"]].append((r["component"], r["quantity"]))
    limit = {r["plant"]: r["shifts"] * r["hours_per_shift"] for r in tables["plants"]}

    def eoq(fixed, p):
        return math.sqrt(2 * fixed * need[p][1:].mean() / stock[p]["holding_cost"])

    def orders(p, size, step=1):
        return lots(need[p], stock[p]["on_hand"], ready[p], size, step)

    jobs = collections.defaultdict(list)
    for r in (r for r in tables["lanes"] if r["origin"] in limit):
        for arrival, q in orders((r["destination"], r["item"]), 0, r["multiple"]):
            need[r["origin"], r["item"]][day := back(arrival - r["lead_days"])] += q
            jobs[day].append(("ship", r, q))
    for plant, most in limit.items():
        free = np.array([most * working(d) for d in range(size)])
        for level, share in (("FG", 0.8), ("SA", 1)):
            due = collections.defaultdict(list)
            for r in (
                r for r in tables["production"] if r["plant"] == plant and r["product"].startswith(level)
            ):
                p = plant, r["product"]
                lot = max(r["min_lot"], min(eoq(r["setup_cost"], p), 0.3 * most * r["units_per_hour"]))
                for arrival, q in orders(p, lot):
                    count = max(1, min(int(q // r["min_lot"]), math.ceil(hours(r, q) / (0.4 * most))))
                    due[back(arrival - r["lead_days"])] += [
                        (r, q // count + (k < q % count)) for k in range(count)
                    ]
            waiting = []
            for day in range(days, 0, -1):
                waiting, queue = [], sorted(waiting + due[day], key=lambda job: -hours(*job))
                for r, q in queue:
                    if day > 1 and hours(r, q) > free[day] - (1 - share) * most:
                        waiting.append((r, q))
                        continue
                    free[day] -= hours(r, q)
                    jobs[day].append(("make", r, q))
                    for component, each in recipe[r["product"]]:
                        need[plant, component][day] += each * q

    bought = {(r["destination"], r["item"]): r for r in tables["lanes"] if r["origin"] not in limit}
    have, coming = {p: r["on_hand"] for p, r in stock.items()}, collections.defaultdict(list)
    for r in tables["in_transit"]:
        coming[r["arrival"]].append(((r["destination"], r["item"]), r["quantity"]))
    used, lines, queue = collections.defaultdict(blank), collections.Counter(), []
    for day in range(1, size):
        queue += jobs[day]
        if working(day):
            left, queue, todo = dict(limit), [], queue
            for job in todo:
                action, r, q = job
                site = r.get("plant") or r["origin"]
                takes = (
                    [((site, r["item"]), q)]
                    if action == "ship"
                    else [((site, c), e * q) for c, e in recipe[r["product"]]]
                )
                time = hours(r, q) if action == "make" else 0
                if time > left[site] or any(
                    have[p] < n and not (p in bought and day > bought[p]["lead_days"] + 1) for p, n in takes
                ):
                    queue.append(job)
                    continue
                left[site] -= time
                for p, n in takes:
                    have[p] -= n
                    used[p][day] += n
                if action == "make":
                    coming[day + r["lead_days"]].append(((site, r["product"]), q))
                lines[day, action, site, r.get("destination"), r.get("item") or r["product"]] += q
        for p, q in coming[day]:
            have[p] += q
    for p, r in bought.items():
        need[p] = used[p]
        for arrival, q in orders(p, max(r["min_order"], eoq(r["order_cost"], p)), r["multiple"]):
            lines[arrival - r["lead_days"], "buy", r["origin"], *p] += q
    return [(*key, q) for key, q in lines.items()]
