"""Input tables round a sample of real demand series, for backtests.

bakery: daily demand of a bakery chain, published by the developers of ddop. online_retail: daily net units
from Daqing Chen's Online Retail set. Both are under demand/ in SCM_REFERENCE_DATA. Neither gives a network,
so the prices, costs and lead times here are assumed, and everything is sized on the days before the start.
"""

import csv
import random
from collections import Counter
from datetime import date, timedelta

from tests.support import reference_data, write_tables

# The first replayed day. Each file goes on for at least 100 days more.
STARTS = {"bakery": date(2019, 1, 7), "online_retail": date(2011, 8, 29)}
HEADER = "day,site,item,quantity\n"


def source(name):
    return reference_data("demand", f"{name}.csv")


def net_quantities(name):
    """{(site, item, date): quantity}, straight from the file."""
    quantities = Counter()
    with source(name).open(newline="", encoding="utf-8") as file:
        for day, site, item, quantity in list(csv.reader(file))[1:]:
            quantities[site, item, date.fromisoformat(day)] += float(quantity)
    return quantities


def sample(name, series, seed):
    """{(site, item): mean daily demand} of some series that sold on at least 30 days before the start."""
    past = {key: quantity for key, quantity in net_quantities(name).items() if key[2] < STARTS[name]}
    span = (STARTS[name] - min(day for _, _, day in past)) // timedelta(days=1)
    sold, selling_days = Counter(), Counter()
    for (site, item, _), quantity in past.items():
        sold[site, item] += max(quantity, 0)
        selling_days[site, item] += quantity > 0
    regular = sorted(market for market, days in selling_days.items() if days >= 30)
    return {market: sold[market] / span for market in sorted(random.Random(seed).sample(regular, series))}


def backtest_tables(name, *, series=6, seed=1, days=90, load=0.7):
    """Every table but `demand`: a supplier, a plant that is busy for `load` of its hours, and the markets.

    The markets leave daily_demand and demand_sd blank, so that they are estimated from the history.
    """
    daily, rng = sample(name, series, seed), random.Random(seed)
    sites, items = (sorted(set(names)) for names in zip(*daily, strict=True))
    lead = {site: rng.randint(1, 3) for site in sites}
    total = sum(daily.values())

    def stock(site, item, units, holding_cost):
        return {"site": site, "item": item, "on_hand": round(units), "holding_cost": holding_cost}

    def lane(origin, destination, item, lead_days, unit_cost):
        route = {"origin": origin, "destination": destination, "item": item}
        return route | {"lead_days": lead_days, "unit_cost": unit_cost}

    return {
        "settings": [
            {"name": setting, "value": value}
            for setting, value in {
                "name": name,
                "start": STARTS[name],
                "days": days,
                "replications": 1,
            }.items()
        ],
        "sites": [
            {"site": "Supplier", "kind": "supplier"},
            {"site": "Plant", "kind": "plant"},
            *({"site": site, "kind": "warehouse"} for site in sites),
        ],
        "items": [
            {"item": "Material", "kind": "material"},
            *({"item": item, "kind": "product"} for item in items),
        ],
        "bom": [{"product": item, "component": "Material", "quantity": 1} for item in items],
        "production": [
            {"plant": "Plant", "product": item, "units_per_hour": round(total / load / 8, 3), "unit_cost": 1}
            for item in items
        ],
        "lanes": [
            lane("Supplier", "Plant", "Material", 3, 1.5),
            *(lane("Plant", site, item, lead[site], 0.1 * lead[site]) for site, item in daily),
        ],
        "stock": [
            stock("Plant", "Material", 5 * total, 0.005),
            *(stock(site, item, (lead[site] + 4) * mean, 0.02) for (site, item), mean in daily.items()),
        ],
        "markets": [{"site": site, "item": item, "price": 5, "lost_sale_cost": 1} for site, item in daily],
    }


def write_backtest(folder, name, tables=None):
    """Write the tables, with the whole demand file beside them. Only its header is changed."""
    write_tables(folder, tables or backtest_tables(name))
    rows = source(name).read_bytes().partition(b"\n")[2]
    (folder / "demand.csv").write_bytes(HEADER.encode() + rows)
    return folder
