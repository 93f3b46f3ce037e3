"""Finding the stored plan that tonight's starts from."""

import logging
from collections import Counter
from itertools import compress

import numpy as np

from scm._arrays import Array, Columns
from scm.inputs import Settings
from scm.network.arrays import OpenOrders, pick
from scm.planning.stability import PreviousPlan
from scm.planning.state import Policy
from scm.simulation.scenario import Scenario
from scm.store.bulk import fetch, rows, sql_text
from scm.store.database import Database

# A cost that moves by less than this share is no reason to size an item's lots again.
_SAME_COST = 0.02
# For each table of terms: the column with the item, its other keys, and the money that lots depend on.
_COSTS = {
    "lane_terms": ("item", "origin destination", "unit_cost order_cost transit_cost"),
    "production_terms": ("product", "plant", "unit_cost setup_cost setup_hours"),
    "stock_terms": ("item", "site", "holding_cost"),
}


def previous_plan(
    database: Database, settings: Settings, scenario: Scenario, policy: Policy
) -> PreviousPlan | None:
    if not (policy.keeps_plan or policy.frozen_days) or not database.path.exists():
        return None
    network, today = scenario.network, {"start": settings.start}
    wanted = {"name": settings.name, "scenario": scenario.name, "method": policy.method}
    with database.reading() as db:
        found = rows(
            db, sql_text("planning/previous_plan"), today | wanted | {"frozen": policy.frozen_days > 0}
        )
        if not found:
            return None
        [plan] = found
        lines = fetch(
            db,
            sql_text("planning/previous_lines"),
            today | {"run": plan["run_id"], "study": plan["study_id"]},
        )
        terms = {
            name: fetch(
                db, f"FROM {name} WHERE study_id = ? AND scenario = ?", [plan["study_id"], plan["scenario"]]
            )
            for name in (*_COSTS, "link_terms")
        }
    logging.getLogger("scm").info("Starting from the plan of %s, study %d.", plan["start"], plan["study_id"])

    lanes, routes = network.lanes, network.routes
    ways = _keys(vars(lanes), "origin destination item") + _keys(vars(routes), "plant plant product")
    place = {way: at for at, way in enumerate(ways)}
    way = np.array([place.get(key, -1) for key in _keys(lines, "origin destination item")], int)
    lines["quantity"] = lines["quantity"] * pick(network.yields, way, 1)
    stands = (way >= 0) & ~_released(lines, network.open_orders)
    orders = np.zeros((len(ways), plan["days_left"]))
    orders[way[stands], lines["day"][stands] - 1] = lines["quantity"][stands]

    known = {
        *_keys(terms["lane_terms"], "origin destination item"),
        *_keys(terms["production_terms"], "plant plant product"),
    }
    changed = {item for name in _COSTS for item in _changed_items(name, terms[name], scenario.terms[name])}
    changed |= set(
        lanes.item[np.isin(lanes.link, _changed_links(terms["link_terms"], scenario.terms["link_terms"]))]
    )
    return PreviousPlan(
        1,
        orders,
        np.array([way in known for way in ways], bool),
        np.array([way[2] not in changed for way in ways], bool),
    )


def _released(lines: Columns, open_orders: OpenOrders) -> Array:
    """The lines that went out ahead of their day, and have come back as open orders of the same size.

    Such an order has the line's own arrival, or is one more than the previous plan can account for.
    """
    size = "origin destination item quantity"
    dated = set(_keys(vars(open_orders), f"{size} arrival"))
    exact = np.array([key in dated for key in _keys(lines, f"{size} arrival")], bool) & ~lines["was_open"]
    keys, released = _keys(lines, size), exact.copy()
    more = Counter(_keys(vars(open_orders), size))
    more.subtract(compress(keys, exact))
    for at in np.flatnonzero(~exact).tolist():
        released[at] = more[keys[at]] > lines["known_alike"][at]
        more[keys[at]] -= int(released[at])
    return np.asarray(released)


def _keys(columns: Columns, names: str) -> list[tuple[object, ...]]:
    return list(zip(*(columns[name].tolist() for name in names.split()), strict=True))


def _changed_items(table: str, before: Columns, now: Columns) -> list[object]:
    """Those with a new row, or with another cost."""
    item, others, costs = _COSTS[table]
    place = {key: at for at, key in enumerate(_keys(before, f"{item} {others}"))}
    at = np.array([place.get(key, -1) for key in _keys(now, f"{item} {others}")], int)
    same = [
        np.isclose(now[cost], np.append(before[cost], np.nan)[at], rtol=_SAME_COST, atol=0)
        for cost in costs.split()
    ]
    return list(now[item][~np.all(same, axis=0)])


def _changed_links(before: Columns, now: Columns) -> list[int]:
    """The places of those with any other term."""
    terms = "origin destination order_cost min_value order_weekdays truck_load truck_cost"
    known = set(map(str, _keys(before, terms)))
    return [at for at, link in enumerate(_keys(now, terms)) if str(link) not in known]
