"""Small networks that mix every feature at random, for the tests of invariants."""

from random import Random

from tests.networks.rows import METHODS, all_pairs, catalog, cents, numbered, route_row, setting_rows

_OPTIONAL_COLUMNS = {
    "items": {"unit_value": [0.5, 4]},
    "production": {
        "unit_cost": [0.3, 2],
        "setup_hours": [0.5, 1],
        "setup_cost": [15, 80],
        "min_lot": [4, 12],
        "lead_days": [1, 2],
    },
    "stock": {"same_day": ["true"]},
    "lanes": {"capacity": [40, 75], "min_order": [10, 25], "multiple": [5, 12], "order_cost": [8, 40]},
    "markets": {"distribution": ["normal", "poisson"], "backorder_cost": [0.2, 3]},
    "policies": {"replan_days": [1, 2, 3], "knows_today": ["false"]},
}
_SEVERITIES = {
    "stock_loss": [0.5, 1],
    "supplier_outage": [0.6, 1],
    "plant_outage": [0.5, 1],
    "warehouse_outage": [0.5, 1],
    "lane_closure": [0.5, 1],
    "lane_delay": [1, 3],
    "demand_surge": [0.3, 2],
}


def small(seed):
    """A tiny, irregular network that uses only the paper's columns and solves in milliseconds."""
    rng = Random(seed)
    suppliers, plants, warehouses, materials, products = (
        numbered(letter, rng.randint(1, most)) for letter, most in zip("SFWRP", (2, 2, 3, 2, 3), strict=True)
    )
    made = _some(rng, all_pairs(plants, products), 0.8)
    sold = _some(rng, all_pairs(warehouses, products), 0.8)
    bom = [
        {"product": product, "component": material, "quantity": rng.choice([0.5, 1, 1.25, 2])}
        for product, material in _some(rng, all_pairs(products, materials), 0.7)
    ]
    used = sorted({(f, row["component"]) for f, p in made for row in bom if row["product"] == p})
    routes = [(f, w, p) for f, p in made for w, item in sold if item == p]
    lanes = [_lane(rng, s, f, r) for s, (f, r) in _some(rng, all_pairs(suppliers, used), 0.8)]
    lanes += [_lane(rng, *route) for route in _some(rng, routes, 0.8)]
    tables = {
        **catalog(suppliers, plants, warehouses, materials, products),
        "bom": bom,
        "plants": [_plant(rng, plant) for plant in plants],
        "production": [_production(rng, *pair) for pair in made],
        "stock": [_stock(rng, *pair) for pair in _some(rng, used + made + sold, 0.9)],
        "lanes": lanes,
        "markets": [_market(rng, *pair) for pair in sold],
        "expedites": [route_row(*route, unit_cost=cents(rng, 4, 22)) for route in _some(rng, routes, 0.6)],
        "in_transit": [
            route_row(*_ends(lane), quantity=rng.randint(5, 60), arrival=rng.randint(1, 9))
            for lane in _some(rng, lanes * 2, 0.4)
        ],
        "settings": setting_rows(days=8, replications=1, seed=seed),
        "policies": [
            {"policy": method, "method": method, "horizon": rng.choice([1, 3, 5, 6, 7, 8])}
            for method in METHODS.values()
        ],
    }
    for row in tables["items"]:
        if any(product == row["item"] for _, product in made):
            row.update(system_min=rng.choice([None, None, 10, 40]), system_max=rng.choice([None, 60, 300]))
    return tables


def with_rules(seed):
    """`small`, with a random mix of the rules beyond the paper, and a scenario full of disruptions."""
    tables = small(seed)
    rng = Random(f"rules {seed}")
    for add in (_add_level, _add_hub, _add_factory_shop, _add_forecast, _add_supply_limits, _add_calendar):
        if rng.random() < 0.6:
            add(tables, rng)
    for name, columns in _OPTIONAL_COLUMNS.items():
        for column, values in columns.items():
            for row in _some(rng, tables[name], 0.4) if rng.random() < 0.6 else ():
                row[column] = rng.choice(values)
    for market in tables["markets"]:
        if "backorder_cost" in market:
            market["backlog"] = rng.choice([0, 15])
    for policy in tables["policies"]:
        policy["horizon"] = max(policy["horizon"], policy.get("replan_days", 1))
    tables["settings"] += setting_rows(start="2025-03-03")
    tables["scenarios"] = [
        {"scenario": "baseline"},
        {
            "scenario": "disrupted",
            "opening_stock": rng.choice(["given", "random"]),
            "demand_correlation": rng.choice([None, 0.5]),
            "demand_persistence": rng.choice([None, 0.6]),
        },
    ]
    tables["disruptions"] = [_disruption(rng, *pair) for pair in _some(rng, list(_SEVERITIES.items()), 0.6)]
    return tables


def with_orders(seed):
    """`with_rules`, with customer orders, open orders of every kind, working days and days of receiving."""
    tables, rng = with_rules(seed), Random(f"orders {seed}")
    tables["orders"] = [
        {
            "order": f"SO{number}",
            "site": market["site"],
            "item": market["item"],
            "due": rng.randint(-1, 14),
            "quantity": rng.choice([3, 20, 70]),
            "priority": rng.choice([None, 1, 2]),
            "price": rng.choice([None, None, 9, 30]),
        }
        for number, market in enumerate(_some(rng, tables["markets"] * 4, 0.5))
    ]
    lanes = {_ends(lane) for lane in tables["lanes"]}
    for made in _some(rng, tables["production"] * 2, 0.4):
        work = route_row(made["plant"], made["plant"], made["product"])
        tables["in_transit"].append(work | {"quantity": rng.randint(5, 60), "arrival": rng.randint(1, 9)})
    for number, order in enumerate(tables["in_transit"]):
        can_wait = order["origin"] == order["destination"] or _ends(order) in lanes
        order.update(
            order=f"OO{number}", movable=rng.random() < 0.4, started=not can_wait or rng.random() < 0.5
        )
    for row in tables.get("calendar", ()):
        row["receives"] = rng.random() < 0.5
    for market in _some(rng, tables["markets"], 0.3):
        market.update(notice_days=rng.choice([1, 4]), backorder_cost=market.get("backorder_cost") or 1)
    tables["settings"] += setting_rows(lead_time_days=rng.choice(["calendar", "working"]), message_days=1)
    return tables


def with_shop(seed):
    """`with_rules` or `with_orders`, with resources, yields, scrap and links."""
    tables, rng = (with_orders if seed % 2 else with_rules)(seed), Random(f"shop {seed}")
    tables["routings"] = [
        {
            "plant": made["plant"],
            "product": made["product"],
            "resource": name,
            "hours_per_unit": rng.choice([0.05, 0.2] + [0] * (name == "Oven")),
            "setup_hours": rng.choice([None, 0.5, 2]),
        }
        for made, name in _some(rng, all_pairs(tables["production"], ("Line", "Oven")), 0.7)
    ]
    tables["resources"] = [
        {
            "plant": plant,
            "resource": name,
            "hours_per_day": rng.choice([3, 8, 12]),
            "overtime_hours": rng.choice([None, 3]),
            "overtime_cost": rng.choice([None, 4, 60]),
        }
        for plant, name in sorted({(step["plant"], step["resource"]) for step in tables["routings"]})
    ]
    timed = {(step["plant"], step["product"]) for step in tables["routings"] if step["hours_per_unit"]}
    for made in tables["production"]:
        made["yield_rate"] = rng.choice([None, 0.9, 0.75])
        if (made["plant"], made["product"]) in timed and rng.random() < 0.4:
            made["units_per_hour"] = None
    for use in tables["bom"]:
        use["scrap_rate"] = rng.choice([None, 0.1])
    for item in tables["items"]:
        item["load"] = rng.choice([None, 0.5, 3])
    limited = {row["supplier"] for row in tables.get("supply", ())}
    tables["links"] = [
        {
            "origin": origin,
            "destination": destination,
            "order_cost": rng.choice([None, 30]),
            "min_value": None if origin in limited else rng.choice([None, 7, 40]),
            "order_weekdays": rng.choice([None, None, "Mon, Thu", "tue-fri"]),
            "truck_load": 40,
            "truck_cost": rng.choice([None, 20]),
        }
        for origin, destination in _some(rng, sorted({_ends(lane)[:2] for lane in tables["lanes"]}), 0.7)
    ]
    for lane in tables["lanes"]:
        if lane.get("capacity"):
            lane["unit_cost"] = max(lane["unit_cost"], 1.2)
    tables["disruptions"].append(_disruption(rng, "resource_outage", [0.5, 1]))
    return tables


def with_limits(seed):
    """`with_shop`, with limits on the room at some sites and on the value of all stock."""
    tables, rng = with_shop(seed), Random(f"limits {seed}")
    tables["limits"] = [
        {"name": f"Room {site}", "measure": "load", "maximum": rng.choice([60, 200, 600]), "site": site}
        for site in _some(rng, sorted({row["site"] for row in tables["stock"]}), 0.5)
    ]
    if rng.random() < 0.5:
        tables["limits"].append(
            {"name": "Cash", "measure": "stock_value", "maximum": rng.choice([500, 2000])}
        )
    return tables


def certain(tables, days):
    """The tables with nothing random, for a business that ends after `days`. `hedged` sees all of those."""
    spread = {"demand_sd": 0, "distribution": None, "notice_days": None}
    settings = [row for row in tables["settings"] if row["name"] != "days"]
    return tables | {
        "items": [row | {"unit_value": 0} for row in tables["items"]],
        "markets": [row | spread for row in tables["markets"]],
        "lanes": [row | {"lead_days_sd": 0} for row in tables["lanes"]],
        "settings": settings + setting_rows(days=days),
        "policies": [{"policy": "hedged", "method": "hedged", "horizon": days}],
        "scenarios": [],
        "disruptions": [],
    }


def copies(tables, count):
    """Unconnected copies in one input. Each name of a site, item or order ends in its copy's number."""
    names = {"site", "origin", "destination", "plant", "supplier", "item", "product", "component", "order"}

    def copy(row, number):
        return {name: f"{cell}_{number}" if name in names and cell else cell for name, cell in row.items()}

    return {
        name: rows
        if name in ("settings", "policies", "scenarios")
        else [copy(row, number) for number in range(count) for row in rows]
        for name, rows in tables.items()
    }


def _some(rng, rows, chance):
    """Each row with the given chance, and at least one if there are any."""
    return [row for row in rows if rng.random() < chance] or rows[:1]


def _ends(lane):
    return lane["origin"], lane["destination"], lane["item"]


def _plant(rng, plant):
    return {
        "plant": plant,
        "shifts": rng.choice([None, 1, 2]),
        "hours_per_shift": rng.choice([None, 6]),
        "setup_hours": rng.choice([None, 0.5, 2]),
        "setup_cost": rng.choice([None, 40, 150, 400]),
        "idle_cost": rng.choice([None, 3, 12]),
        "extra_shifts": rng.choice([None, None, 1, 2]),
        "extra_shift_cost": rng.choice([25, 120]),
    }


def _production(rng, plant, product):
    limits = {"units_per_hour": cents(rng, 2, 12), "max_per_day": rng.choice([None, 40, 90, 200])}
    return {"plant": plant, "product": product, **limits}


def _stock(rng, site, item):
    return {
        "site": site,
        "item": item,
        "on_hand": rng.choice([None, 20, 55, 140]),
        "min_stock": rng.choice([None, 10, 35]),
        "max_stock": rng.choice([None, 50, 120, 400]),
        "holding_cost": cents(rng, 0.01, 0.2),
        "shortage_penalty": rng.choice([None, 0.3, 2]),
        "overstock_penalty": rng.choice([None, 0.5, 3]),
    }


def _lane(rng, *route):
    lead = rng.choice([0, 1, 1, 2, 2, 2.5, 3, 12])
    return route_row(
        *route,
        lead_days=lead,
        lead_days_sd=lead * rng.choice([0, 0, 0.4]),
        unit_cost=cents(rng, 0.2, 2),
        transit_cost=rng.choice([None, 0.01, 0.08]),
    )


def _market(rng, site, item):
    mean = rng.choice([0, 8, 15, 20, 30, 45])
    return {
        "site": site,
        "item": item,
        "price": cents(rng, 10, 25),
        "daily_demand": mean,
        "demand_sd": mean * rng.choice([0, 0.25, 0.5]),
        "delivery_cost": rng.choice([None, 0.5, 1.5]),
        "lost_sale_cost": rng.choice([None, 2, 6]),
    }


def _add_level(tables, rng):
    """A part that is made from a material and goes into a product, at the same plant or another."""
    user, maker = rng.choice(tables["production"]), rng.choice(tables["plants"])["plant"]
    supplier, material = tables["sites"][0]["site"], tables["items"][0]["item"]
    tables["items"].append({"item": "PART", "kind": "product"})
    tables["bom"] += [
        {"product": user["product"], "component": "PART", "quantity": rng.choice([0.5, 1])},
        {"product": "PART", "component": material, "quantity": 1},
    ]
    tables["production"].append(_production(rng, maker, "PART"))
    tables["stock"].append(_stock(rng, user["plant"], "PART"))
    tables["in_transit"].append(route_row(maker, maker, "PART", quantity=20, arrival=2))
    _join(tables, rng, (supplier, maker, material), (maker, user["plant"], "PART"))


def _add_hub(tables, rng):
    """A warehouse between a plant and the markets, and a lane from one market to another."""
    maker = rng.choice(tables["production"])
    item = maker["product"]
    sites = [market["site"] for market in tables["markets"] if market["item"] == item]
    tables["sites"].append({"site": "HUB", "kind": "warehouse"})
    tables["stock"].append(_stock(rng, "HUB", item))
    _join(tables, rng, (maker["plant"], "HUB", item), *(("HUB", site, item) for site in sites))
    if sites:
        _join(tables, rng, (sites[0], sites[-1], item))
        tables["expedites"].append(route_row("HUB", sites[0], item, unit_cost=cents(rng, 3, 9)))


def _join(tables, rng, *routes):
    known = {_ends(lane) for lane in tables["lanes"]}
    tables["lanes"] += [_lane(rng, *route) for route in routes if route not in known and route[0] != route[1]]


def _add_factory_shop(tables, rng):
    maker = rng.choice(tables["production"])
    tables["markets"].append(_market(rng, maker["plant"], maker["product"]))


def _add_forecast(tables, rng):
    tables["forecast"] = [
        {"site": market["site"], "item": market["item"], "day": day, "quantity": rng.randint(0, 50)}
        for market in _some(rng, tables["markets"], 0.5)
        for day in range(rng.randint(1, 3), rng.randint(5, 16))
    ]


def _add_supply_limits(tables, rng):
    suppliers = {row["site"] for row in tables["sites"] if row["kind"] == "supplier"}
    offers = sorted({(row["origin"], row["item"]) for row in tables["lanes"] if row["origin"] in suppliers})
    tables["supply"] = [
        {"supplier": supplier, "item": item, "max_per_day": rng.choice([0, 30, 80])}
        for supplier, item in _some(rng, offers, 0.6)
    ]


def _add_calendar(tables, rng):
    when = [{"day": 2}, {"day": 6}, {"weekday": "wednesday"}, {"weekday": "saturday"}]
    tables["calendar"] = [
        {"site": site["site"], **day, "capacity_factor": rng.choice([0, 0, 0.5, 1.5])}
        for site, day in _some(rng, all_pairs(tables["sites"], when), 0.2)
    ]


def _disruption(rng, kind, severities):
    row = {
        "scenario": "disrupted",
        "kind": kind,
        "start": rng.randint(1, 5),
        "share": rng.choice([None, 0.5]),
        "severity": rng.choice(severities),
        "chance": rng.choice([None, None, 0.3]),
    }
    if kind != "stock_loss":
        row.update(days=rng.choice([None, 1, 2, 4]), notice_days=rng.choice([None, 2]))
    return row
