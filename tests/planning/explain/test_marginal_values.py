"""Marginal values, against worked figures and against planning again from changed input files."""

from contextlib import closing
from copy import deepcopy
from datetime import date

import pytest
from pytest import approx

from scm import solvers
from scm.inputs import read
from scm.simulation.draws import Draws
from scm.simulation.replication import Replication
from scm.simulation.run import Run
from scm.solvers import split
from scm.study.design import Choices, Design
from tests.networks import generate
from tests.plans import MONDAY, mill, planned, shop
from tests.support import ROOT, read_tables, table, write_tables

# For each kind: the input table, its column, and the columns that hold site, destination and item.
INPUT = {
    "plant_hours": ("plants", "shifts", ("plant", None, None)),
    "max_per_day": ("production", "max_per_day", ("plant", None, "product")),
    "supply": ("supply", "max_per_day", ("supplier", None, "item")),
    "lane_capacity": ("lanes", "capacity", ("origin", "destination", "item")),
    "on_hand": ("stock", "on_hand", ("site", None, "item")),
}


def objective(folder, tables):
    """The first plan's value by the ordinary way of a run, with every yes/no decision free."""
    inputs = read(write_tables(folder, tables), start=date.fromisoformat(MONDAY))
    with closing(inputs.db):
        design = Design("plan", inputs, Choices())
    run = Run(Replication(design.scenarios[0], Draws(1, 1), 1, as_expected=True), design.policies[0])
    return run.planner.plan(*run.morning(1)).value


def raised(tables, kind, names, step):
    name, column, keys = INPUT[kind]
    tables = deepcopy(tables)
    [row] = [r for r in tables[name] if all(r[key] == x for key, x in zip(keys, names, strict=True) if key)]
    per_unit = float(row.get("hours_per_shift") or 8) if kind == "plant_hours" else 1
    row[column] = float(row[column] or 0) + step / per_unit
    return tables


def test_an_hour_is_worth_what_it_makes(tmp_path):
    plan = planned(tmp_path, mill(production="plant,product,units_per_hour\nMill,Tea,1"))
    # One more tea on each of days 1 to 5 sells at 10. It needs a leaf more, at 2, and a night at the mill and
    # at the shop. The leaves for days 1 and 2 are on hand, and no longer wait there for day 3.
    worth = 5 * (10 - 2 - 0.05 - 0.1) - 5 * 0.01 + 0.01 * (2 + 1)
    assert plan.value("SELECT marginal_value FROM plan_limits WHERE kind = 'plant_hours'") == approx(worth)


def test_a_limit_that_is_just_enough_is_worth_nothing(tmp_path):
    # One unit less would lose a sale on five days, so a dual price may be anything up to 39.5.
    plan = planned(tmp_path, shop(supply="supplier,item,max_per_day\nFarm,Tea,10"))
    assert plan.rows("SELECT kind, given, marginal_value FROM plan_limits") == [("supply", 10, 0)]


def test_a_method_without_a_model_reports_none(tmp_path):
    plan = planned(tmp_path, shop(supply="supplier,item,max_per_day\nFarm,Tea,5"), policy="drp", files=True)
    assert plan.rows("FROM plan_limits") == []
    assert "has no model" in plan.result.report.read_text(encoding="utf-8")


def test_a_model_solved_in_parts_names_its_limits_without_a_value(tmp_path, monkeypatch):
    monkeypatch.setattr(solvers, "is_large", lambda _: True)
    monkeypatch.setattr(split, "_BATCH_ROWS", 1)
    network = generate(1, products=16, warehouses=3, plants=1, materials=4, load=2)
    plan = planned(tmp_path, network, policy="STDOBJ_H10", files=True)
    assert plan.rows("SELECT site FROM plan_limits WHERE kind = 'plant_hours'") == [("F1",)]
    assert plan.value("SELECT count(marginal_value) FROM plan_limits") == 0
    assert "cannot be measured" in plan.result.report.read_text(encoding="utf-8")


def crowded_mill():
    return mill(
        items="item,kind,divisible\nLeaf,material,yes\nTea,product,yes",
        production="plant,product,units_per_hour,max_per_day\nMill,Tea,2,9",
        supply="supplier,item,max_per_day\nFarm,Leaf,8",
        lanes="origin,destination,item,lead_days,unit_cost,capacity\nFarm,Mill,Leaf,1,2,\nMill,Shop,Tea,1,0,9",
        stock="site,item,on_hand,holding_cost\nShop,Tea,25,0.1\nMill,Leaf,20,0.01\nMill,Tea,0,0.05",
    )


def bicycles():
    tables = read_tables(ROOT / "examples" / "bicycles")
    for row in tables["stock"]:
        row["on_hand"] = float(row["on_hand"] or 0) / 3
    return {
        name: rows for name, rows in tables.items() if name not in ("scenarios", "changes", "disruptions")
    }


@pytest.mark.parametrize(
    ("network", "method", "kinds"),
    [
        (crowded_mill, "standard", {"max_per_day", "supply", "lane_capacity", "on_hand"}),
        (crowded_mill, "value_added", {"max_per_day", "supply", "lane_capacity", "on_hand"}),
        (crowded_mill, "hedged", {"max_per_day", "supply", "on_hand"}),
        (bicycles, "standard", {"plant_hours", "supply", "lane_capacity", "on_hand"}),
    ],
)
@pytest.mark.slow
def test_each_value_agrees_with_planning_again(tmp_path, network, method, kinds):
    tables = network() | {"policies": table(f"policy,method,horizon,gap\nbest,{method},12,0")}
    plan = planned(tmp_path, tables)
    before = plan.value("SELECT objective_value FROM plans")
    values = plan.rows("SELECT kind, step, marginal_value, site, destination, item FROM plan_limits")
    assert {kind for kind, *_ in values} >= kinds
    if network is bicycles:
        # Each solve of this one takes a second, so the last value of each kind stands for the others.
        values = {row[0]: row for row in values}.values()
    for kind, step, value, *names in values:
        after = objective(tmp_path / "changed", raised(tables, kind, names, step))
        assert (after - before) / step == approx(value, abs=0.01), (kind, names)
