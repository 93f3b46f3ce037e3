"""A plan does not depend on the units in which items and money are counted."""

from random import Random

import pytest

import scm
from scm.tables import INPUTS
from scm.tables.base import given_columns
from scm.tables.experiment import METHODS
from tests import networks
from tests.support import ROOT, read_tables, simulate, write_tables

# hedged values closing stock at its cost, so plans that make more or less of it tie.
TOTALS = """
    SELECT policy, action, item, sum(quantity) FROM plan_lines JOIN runs USING (run_id)
    WHERE action = 'sell' OR action IN ('buy', 'make') AND method <> 'hedged' GROUP BY ALL"""
VALUES = "SELECT policy, objective_value FROM plans JOIN runs USING (run_id) WHERE method <> 'drp'"


def recounted(tables, per_unit, per_money):
    """The same firm, where each item's old unit is `per_unit[item]` new ones, and likewise for money."""

    def factor(row, unit):
        if "component" in row:
            return per_unit[row["component"]] / per_unit[row["product"]]
        units = per_unit.get(row.get("item") or row.get("product"))
        if unit.startswith("money"):
            return per_money / units if "per unit" in unit else per_money
        return units if unit.startswith("units") else 1

    changed = {}
    for name, rows in tables.items():
        units = {spec.name: spec.unit for spec in given_columns(INPUTS[name]) if spec.sql_type == "DOUBLE"}
        changed[name] = [
            row
            | {
                column: float(row[column]) * factor(row, unit)
                for column, unit in units.items()
                if row.get(column) not in (None, "")
            }
            for row in rows
        ]
    return changed


def plan_in_old_units(folder, tables, per_unit, per_money):
    stored = simulate(folder, recounted(tables, per_unit, per_money), days=1, keep_plans=True, bound=True)
    totals = {(*names, item): units / per_unit[item] for *names, item, units in stored.rows(TOTALS)}
    values = {policy: value / per_money for policy, value in stored.rows(VALUES)}
    values["hindsight"] = stored.value("SELECT hindsight_bound FROM bounds") / per_money
    return {names: units for names, units in totals.items() if units > 0.05}, values


def assert_the_same_plan(folder, tables, per_unit, per_money):
    tables = tables | {"items": [item | {"divisible": "yes"} for item in tables["items"]]}
    totals, values = plan_in_old_units(folder / "old", tables, dict.fromkeys(per_unit, 1), 1)
    new_totals, new_values = plan_in_old_units(folder / "new", tables, per_unit, per_money)
    assert totals
    assert new_values == pytest.approx(values, rel=1e-4)
    assert new_totals == pytest.approx(totals, rel=1e-3, abs=0.05)


def test_the_starter_in_units_that_are_100_000_times_smaller(tmp_path):
    tables = read_tables(ROOT / "examples" / "starter")
    for name in ("scenarios", "disruptions", "changes"):
        tables.pop(name, None)
    tables["policies"] = [{"policy": "standard", "method": "standard", "gap": 1e-7}]
    assert_the_same_plan(tmp_path, tables, {item["item"]: 1e5 for item in tables["items"]}, 1)


@pytest.mark.parametrize("seed", [0, 2])
@pytest.mark.slow
def test_any_units_give_the_same_plan(tmp_path, seed):
    rng = Random(f"units {seed}")
    tables = networks.generate(seed, products=2, warehouses=2, plants=2, demand_cv=0, lead_cv=0)
    # Equal costs would make plans tie.
    for row in tables["stock"]:
        row["holding_cost"] *= rng.uniform(0.5, 2)
    tables["policies"] = [{"policy": name, "method": name, "horizon": 16, "gap": 1e-8} for name in METHODS]
    assert_the_same_plan(tmp_path, tables, *random_units(rng, [item["item"] for item in tables["items"]]))


def random_units(rng, items):
    """Up to a million times larger or smaller, while prices and recipes stay within the input's limits."""
    while True:
        money, *units = (rng.choice([-6, 6, rng.uniform(-6, 6)]) for _ in range(1 + len(items)))
        if all(abs(money - power) < 9 for power in units) and max(units) - min(units) < 8:
            return {item: 10**power for item, power in zip(items, units, strict=True)}, 10**money


def test_cheap_goods_by_the_gram_raise_no_doubt_about_capacity(tmp_path):
    tables = networks.generate(0, products=2, warehouses=2, plants=2, load=0.5)
    tables["policies"] = [{"policy": "hedged", "method": "hedged"}]
    small = recounted(tables, {item["item"]: 1e6 for item in tables["items"]}, 1e-2)
    assert not [
        warning for warning in scm.check(write_tables(tmp_path, small)) if "above capacity" in warning
    ]


@pytest.mark.parametrize("unit", [1e-6, 1, 1e5])
def test_an_open_work_order_is_started_in_any_unit(tmp_path, unit):
    """Nobody needs its 40 of paste, which cost 3 each, so only the commitment makes the plan start it."""
    tables = {
        "sites": "site,kind\nPlant,plant",
        "items": "item,kind,divisible\nGood,product,yes\nPaste,product,yes",
        "plants": "plant,shifts,hours_per_shift\nPlant,1,8",
        "production": "plant,product,units_per_hour,unit_cost\nPlant,Good,20,1\n"
        f"Plant,Paste,{20 * unit},{3 / unit}",
        "markets": "site,item,daily_demand,price\nPlant,Good,10,10",
        "in_transit": f"origin,destination,item,quantity,arrival,started\nPlant,Plant,Paste,{40 * unit},2,no",
        "policies": "policy,method,horizon\nstandard,standard,5",
    }
    stored = simulate(tmp_path, tables, days=3)
    assert stored.rows("SELECT day, quantity FROM plan_lines WHERE action = 'start'") == [
        (2, pytest.approx(40 * unit))
    ]
