"""A seeded mid-size manufacturer: a long tail of slow sellers, shared parts, long lead times, lots
everywhere.

It has about 2 items and 4.5 stock points per product.
"""

import collections
import math

import numpy as np

START = "2027-03-01"
DEPOTS = {"North": 0.5, "South": 0.3, "Export": 0.2}
PLANTS = ("Works A", "Works B")


def pack(use_per_day):
    """A pack size of a few days' use."""
    return max(n for n in (1, 5, 10, 25, 50, 100, 500, 1000) if n <= max(1, 3 * use_per_day))


def firm(seed, products=200, load=0.85):
    rng = np.random.default_rng(seed)
    tables = collections.defaultdict(list)

    def add(table, **row):
        tables[table].append({k: round(float(v), 5) if isinstance(v, float) else v for k, v in row.items()})

    def stock(site, item, on_hand, value):
        add("stock", site=site, item=item, on_hand=math.ceil(on_hand), holding_cost=value * 0.25 / 365)

    goods, subs, parts, suppliers = (
        [f"{c}{i:05d}" for i in range(n)]
        for c, n in (("FG", products), ("SA", products // 4), ("PT", products), ("V", max(3, products // 15)))
    )
    popularity = 1 / np.arange(3, len(parts) + 3)
    cost = {p: float(rng.lognormal(0.7, 1.0)) for p in parts}
    home = {item: PLANTS[rng.integers(2)] for item in subs + goods}
    recipe = {}
    for item in subs + goods:
        picks = list(rng.choice(parts, rng.integers(3, 7), replace=False, p=popularity / popularity.sum()))
        local = [s for s in subs if home[s] == home[item]]
        if item in goods and local:
            picks += list(rng.choice(local, min(len(local), rng.integers(1, 3)), replace=False))
        recipe[item] = {str(c): int(rng.choice([1, 1, 1, 2, 4])) for c in picks}
        cost[item] = 1.1 * sum(cost[c] * q for c, q in recipe[item].items())

    use = collections.defaultdict(float)
    for item in goods:
        total, price = float(rng.lognormal(0.8, 1.4)), cost[item] * rng.uniform(1.4, 2.0)
        depots = list(DEPOTS)[: 1 + (total > 1) + (total > 4)]
        for depot in depots:
            mean, days = total * DEPOTS[depot] / sum(DEPOTS[d] for d in depots), 2 + list(DEPOTS).index(depot)
            add(
                "markets",
                site=depot,
                item=item,
                price=price,
                daily_demand=mean,
                demand_sd=math.sqrt(mean),
                distribution="poisson",
                lost_sale_cost=0.1 * price,
            )
            add(
                "lanes",
                origin=home[item],
                destination=depot,
                item=item,
                lead_days=days,
                lead_days_sd=0,
                unit_cost=0.02 * cost[item],
                min_order=0,
                multiple=pack(mean / 2),
                order_cost=0,
            )
            stock(depot, item, mean * rng.uniform(6, 20) + 1, cost[item])
        use[home[item], item] = total
    for item in goods + subs:
        for component, quantity in recipe[item].items():
            use[home[item], component] += quantity * use[home[item], item]

    made = [item for item in goods + subs if use[home[item], item]]
    for plant in PLANTS:
        own = [item for item in made if home[item] == plant]
        hours = {item: cost[item] / 600 for item in own}
        need = sum(use[plant, item] * hours[item] + 0.25 / 10 for item in own) * 7 / 5
        add("sites", site=plant, kind="plant")
        add("plants", plant=plant, shifts=1, hours_per_shift=need / load)
        for weekday in ("saturday", "sunday"):
            add("calendar", site=plant, weekday=weekday, capacity_factor=0)
        for item in own:
            daily = use[plant, item]
            least = min(daily * rng.uniform(2, 8), 0.3 * need / load / hours[item])
            add(
                "production",
                plant=plant,
                product=item,
                units_per_hour=1 / hours[item],
                unit_cost=cost[item] / 11,
                setup_hours=0.25,
                setup_cost=15,
                min_lot=math.ceil(least),
                lead_days=1,
            )
            stock(plant, item, daily * rng.uniform(4, 14), cost[item])
            for component, quantity in recipe[item].items():
                add("bom", product=item, component=component, quantity=quantity)
    bought = [p for p in parts if any(use[plant, p] for plant in PLANTS)]
    for part in bought:
        supplier = suppliers[rng.integers(len(suppliers))]
        days = int(rng.integers(45, 76) if rng.random() < 0.15 else rng.integers(5, 21))
        for plant in (plant for plant in PLANTS if use[plant, part]):
            daily = use[plant, part]
            size = pack(daily)
            least = size * math.ceil(daily * rng.uniform(7, 40) / size)
            add(
                "lanes",
                origin=supplier,
                destination=plant,
                item=part,
                lead_days=days,
                lead_days_sd=days / 10,
                unit_cost=cost[part],
                min_order=least,
                multiple=size,
                order_cost=20,
            )
            stock(plant, part, daily * rng.uniform(14, 30), cost[part])
            for arrival in range(12, days + 1, 20):
                add(
                    "in_transit",
                    origin=supplier,
                    destination=plant,
                    item=part,
                    quantity=size * math.ceil(20 * daily / size),
                    arrival=arrival,
                )

    tables["sites"] += [{"site": s, "kind": "warehouse"} for s in DEPOTS] + [
        {"site": s, "kind": "supplier"} for s in suppliers
    ]
    tables["items"] = [{"item": i, "kind": "product"} for i in made] + [
        {"item": i, "kind": "material"} for i in bought
    ]
    tables["settings"] = [{"name": "start", "value": START}, {"name": "name", "value": "firm"}]
    return dict(tables)


def certain(tables):
    """The same firm with nothing random, so that a plan's worth is known from its lines."""
    markets = [row | {"demand_sd": 0, "distribution": "gamma"} for row in tables["markets"]]
    return tables | {"markets": markets, "lanes": [row | {"lead_days_sd": 0} for row in tables["lanes"]]}


def with_order_book(tables, seed, lines):
    """Customer orders that thin out over ten weeks, in step with each market's demand; numbered purchases.

    They come to about half of the forecast, or to a unit each where that is more. One in fifty is past due.
    """
    rng, markets = np.random.default_rng([seed, 13]), tables["markets"]
    daily = np.array([row["daily_demand"] for row in markets])
    share = np.sqrt(daily) / np.sqrt(daily).sum()
    orders = [
        {
            "order": f"SO{number // 3:06d}",
            "order_line": number % 3 + 1,
            "customer": f"Customer {number // 3 % 97:02d}",
            "priority": (1, 2, 2, 3, None)[number // 3 % 5],
            "site": markets[at]["site"],
            "item": markets[at]["item"],
            "due": int(rng.integers(-5, 1) if rng.random() < 0.02 else 1 + 70 * rng.beta(1, 1.6)),
            "quantity": math.ceil(min(25 / (lines * share[at]), 10) * daily[at] * rng.exponential()),
        }
        for number, at in enumerate(rng.choice(len(markets), lines, p=share))
    ]
    purchases = [
        row | {"order": f"PO{number:06d}", "movable": number % 4 == 0}
        for number, row in enumerate(tables["in_transit"])
    ]
    return tables | {"orders": orders, "in_transit": purchases}


def with_shop(tables, seed, resources=40):
    """Work centres, 65% to 90% full, of which a product passes two; losses; and terms with every supplier."""
    rng = np.random.default_rng([seed, 17])
    production = [row | {"yield_rate": rng.choice([1, 1, 0.98, 0.95])} for row in tables["production"]]
    bom = [row | {"scrap_rate": rng.choice([0, 0, 0, 0.02])} for row in tables["bom"]]
    use, recipes = collections.Counter(), collections.defaultdict(list)
    for row in tables["markets"]:
        use[row["item"]] += row["daily_demand"]
    for row in bom:
        recipes[row["product"]].append(row)
    routings, hours, bought = [], collections.Counter(), collections.Counter()
    for row in sorted(production, key=lambda row: row["product"]):
        started = use[row["product"]] / row["yield_rate"]
        for part in recipes[row["product"]]:
            use[part["component"]] += started * part["quantity"]
            bought[row["plant"], part["component"]] += started * part["quantity"]
        for number in rng.choice(resources // len(PLANTS), 2, replace=False):
            step = {"plant": row["plant"], "product": row["product"], "resource": f"Centre {number:02d}"}
            routings.append(
                step
                | {
                    "hours_per_unit": round(rng.uniform(0.5, 1.5) / row["units_per_hour"], 5),
                    "setup_hours": 0.2,
                }
            )
            hours[row["plant"], step["resource"]] += (started * routings[-1]["hours_per_unit"] + 0.02) * 7 / 5
    centres = [
        {
            "plant": plant,
            "resource": name,
            "hours_per_day": round(need / rng.uniform(0.65, 0.9), 2),
            "overtime_hours": round(need / 5, 2),
            "overtime_cost": 45,
        }
        for (plant, name), need in sorted(hours.items())
    ]
    value, units = collections.Counter(), collections.Counter()
    for row in tables["lanes"]:
        if row["origin"] not in PLANTS:
            daily = bought[row["destination"], row["item"]]
            value[row["origin"], row["destination"]] += daily * row["unit_cost"]
            units[row["origin"], row["destination"]] += daily
    links = [
        {
            "origin": origin,
            "destination": plant,
            "order_cost": 60,
            "min_value": round(value[origin, plant] * rng.choice([0, 5, 14])),
            "order_weekdays": rng.choice(["", "monday thursday", "tuesday"]),
            "truck_load": math.ceil(units[origin, plant] * rng.uniform(7, 21)),
            "truck_cost": rng.choice([0, 150]),
        }
        for origin, plant in sorted(value)
    ]
    return tables | {
        "production": production,
        "bom": bom,
        "resources": centres,
        "routings": routings,
        "links": links,
    }
