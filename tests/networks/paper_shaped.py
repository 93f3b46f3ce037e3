"""Networks of the paper's shape, in any size."""

from random import Random

from tests.networks.rows import METHODS, all_pairs, catalog, cents, numbered, route_row, setting_rows

HOURS, SETUP_HOURS = 16, 1


def generate(
    seed,
    *,
    products=6,
    warehouses=6,
    plants=None,
    materials=None,
    suppliers=None,
    load=0.9,
    demand_cv=0.25,
    lead_cv=0.15,
    days=90,
    replications=25,
):
    """A network of the paper's kind, with its four policies. Every plant makes and ships everything.

    `load` is mean demand as a share of what the plants can make. By default there are 3 plants at
    6 products x 6 warehouses, 5 at 30 x 12 and 8 at 120 x 30.
    """
    rng = Random(seed)
    plants = numbered("F", plants or max(1, round(3 * (products * warehouses / 36) ** 0.213)))
    materials = numbered("R", materials or max(1, round(3 * (products / 6) ** 0.7)))
    suppliers = numbered("S", suppliers or 2 * len(materials))
    products, warehouses = numbered("P", products), numbered("W", warehouses)

    markets = _markets(rng, warehouses, products, demand_cv)
    volume = dict.fromkeys(products, 0)
    for market in markets:
        volume[market["item"]] += market["daily_demand"]
    bom = _recipes(rng, products, materials)
    usage = {
        material: sum(row["quantity"] * volume[row["product"]] for row in bom if row["component"] == material)
        for material in materials
    }
    tables = {
        **catalog(suppliers, plants, warehouses, materials, products),
        "bom": bom,
        "markets": markets,
        **_factories(rng, plants, volume, load),
        **{name: [] for name in ("stock", "lanes", "expedites", "in_transit")},
        "settings": setting_rows(days=days, replications=replications, seed=seed),
        "policies": [
            {"policy": f"{label}_H{horizon}", "method": method, "horizon": horizon}
            for horizon in (10, 20)
            for label, method in METHODS.items()
        ],
    }
    holding = rng.uniform(0.006, 0.02)
    for row in tables["items"]:
        if units := volume.get(row["item"]):
            row.update(system_min=round(units / 4), system_max=8 * units)
            tables["stock"] += [
                _cover(plant, row["item"], units / len(plants), (1.5, 1, 5), (holding, 0.2, 0.5))
                for plant in plants
            ]
    _add_procurement(tables, rng, suppliers, plants, usage, holding, lead_cv)
    _add_distribution(tables, rng, plants, warehouses, 1.25 * holding, lead_cv)
    return tables


def _markets(rng, warehouses, products, demand_cv):
    level, goodwill = rng.uniform(14, 26), rng.uniform(0.15, 0.35)
    list_price = {product: level * rng.uniform(0.8, 1.2) for product in products}
    rows = []
    for site, item in all_pairs(warehouses, products):
        mean, price = rng.randint(15, 45), list_price[item] * rng.uniform(0.96, 1.04)
        rows.append(
            {
                "site": site,
                "item": item,
                "price": round(price, 2),
                "daily_demand": mean,
                "demand_sd": round(demand_cv * mean, 2),
                "delivery_cost": 0.5,
                "lost_sale_cost": round(goodwill * price, 2),
            }
        )
    return rows


def _recipes(rng, products, materials):
    """Up to two materials a product. The first goes round in turn, so that each finds a use."""
    return [
        {"product": product, "component": material, "quantity": cents(rng, 0.4, 1.1)}
        for number, product in enumerate(products)
        for material in sorted({materials[number % len(materials)], rng.choice(materials)})
    ]


def _factories(rng, plants, volume, load):
    """Rates are scaled so that an even split of demand keeps each plant busy for `load` of its hours."""
    size = sum(volume.values()) / len(plants)
    costs = {"setup_cost": round(size * rng.uniform(0.3, 0.5)), "idle_cost": round(size / 37, 2)}
    production = []
    for plant in plants:
        speed = {product: rng.uniform(0.88, 1.12) for product in volume}
        hours = sum(units / len(plants) / speed[product] for product, units in volume.items())
        for product in volume:
            rate = round(speed[product] * hours / (load * (HOURS - SETUP_HOURS)), 2)
            production.append(
                {"plant": plant, "product": product, "units_per_hour": rate, "max_per_day": HOURS * rate}
            )
    shifts = {"shifts": 2, "hours_per_shift": HOURS / 2, "setup_hours": SETUP_HOURS}
    return {"plants": [{"plant": plant, **shifts, **costs} for plant in plants], "production": production}


def _cover(site, item, daily, days, costs):
    """A stock row whose opening, least and most stock last for the given `days`."""
    quantities = zip(("on_hand", "min_stock", "max_stock"), days, strict=True)
    prices = zip(("holding_cost", "shortage_penalty", "overstock_penalty"), costs, strict=True)
    return {
        "site": site,
        "item": item,
        **{column: round(cover * daily) for column, cover in quantities},
        **{column: round(cost, 4) for column, cost in prices},
    }


def _add_lane(tables, route, lead, lead_cv, unit_cost, transit_cost, flow):
    """A lane that has been carrying `flow` units a day."""
    terms = {"lead_days": lead, "lead_days_sd": round(lead_cv * lead, 2), "transit_cost": transit_cost}
    tables["lanes"].append(route_row(*route, unit_cost=round(unit_cost, 2), **terms))
    if units := round(flow):
        tables["in_transit"] += [route_row(*route, quantity=units, arrival=day) for day in range(1, lead + 1)]


def _add_procurement(tables, rng, suppliers, plants, usage, holding, lead_cv):
    """Each material has a near, dear source and a far, cheap one."""
    for number, (material, units) in enumerate(usage.items()):
        sources = dict.fromkeys(suppliers[(2 * number + far) % len(suppliers)] for far in (0, 1))
        cost, lead, daily = rng.uniform(0.2, 0.6), rng.randint(3, 5), units / len(plants)
        for plant in plants if units else ():
            tables["stock"].append(_cover(plant, material, daily, (4, 2, 14), (holding, 0.02, 0.2)))
            for far, supplier in enumerate(sources):
                days = lead + 2 * far + rng.randint(0, 1)
                price = cost * (1 - 0.22 * far) * rng.uniform(0.96, 1.04)
                _add_lane(tables, (supplier, plant, material), days, lead_cv, price, 0.003, daily * (1 - far))


def _add_distribution(tables, rng, plants, warehouses, holding, lead_cv):
    """Freight and expediting grow with distance. The opening pipeline comes from the nearest plant."""
    nearest, freight, rush = rng.randint(2, 4), rng.uniform(0.1, 0.2), rng.uniform(0.3, 0.5)
    lead = {(f, w): nearest + rng.randint(1, 4) for f, w in all_pairs(plants, warehouses)}
    home = {warehouse: plants[number % len(plants)] for number, warehouse in enumerate(warehouses)}
    lead.update({(plant, warehouse): nearest + rng.randint(0, 1) for warehouse, plant in home.items()})
    mean_price = sum(market["price"] for market in tables["markets"]) / len(tables["markets"])
    for market in tables["markets"]:
        site, item, daily = market["site"], market["item"], market["daily_demand"]
        tables["stock"].append(_cover(site, item, daily, (3, 2, 12), (holding, 0.3, 1)))
        for plant in plants:
            route, days = (plant, site, item), lead[plant, site]
            cost = 0.65 + freight * days + rng.uniform(-0.05, 0.05)
            _add_lane(tables, route, days, lead_cv, cost, 0.006, daily * (plant == home[site]))
            tables["expedites"].append(
                route_row(*route, unit_cost=round(mean_price * (rush + 0.06 * days), 2))
            )
