"""The table `limits`: its checks, its arrays, and the audit of a plan against it."""

from contextlib import closing

import pytest

import scm
from scm.inputs import read
from scm.simulation.scenario import load_scenario
from tests.inputs.files import fault, folder
from tests.plans import planned
from tests.support import write_tables

LIMIT = "name,measure,maximum,site"
CHANGE = "scenario,table_name,column_name,resource,factor"
# Nothing can be bought or moved. The shop's tea closes at 40, 30, 20 and 10, and the rest stands still.
STORES = {
    "sites": "site,kind\nDepot,warehouse\nShop,warehouse",
    "items": "item,kind,load,unit_value\nTea,product,0.5,2\nUrn,product,,30",
    "stock": "site,item,on_hand,holding_cost\nShop,Tea,50,0.1\nShop,Urn,3,0.1\nDepot,Tea,100,0.1",
    "markets": "site,item,price,daily_demand\nShop,Tea,10,10",
    "policies": "policy,method,horizon\nplain,drp,4",
    "limits": f"{LIMIT}\nShelves,load,13,Shop\nCash,stock_value,360,\nYard,load,50,Depot",
}
BROKEN = "SELECT rule, resource, day, site, item, planned, allowed FROM plan_broken_rules ORDER BY ALL"


def test_the_network_has_the_limits_and_the_loads(tmp_path):
    inputs = read(write_tables(tmp_path, STORES))
    with closing(inputs.db):
        network = load_scenario(inputs, "baseline").network
    assert list(zip(*vars(network.limits).values(), strict=True)) == [
        ("Cash", "stock_value", 360, -1),
        ("Shelves", "load", 13, 1),
        ("Yard", "load", 50, 0),
    ]
    assert network.items.load.tolist() == [0.5, 1]


def test_the_audit_names_each_day_above_a_maximum(tmp_path):
    plan = planned(tmp_path, STORES)
    # The shelves hold 23, 18, 13 and 8. All stock is worth 370, 350, 330 and 310. The yard is just full.
    assert plan.rows(BROKEN) == [
        ("limit", "Cash", 1, None, None, 370, 360),
        ("limit", "Shelves", 1, "Shop", None, 23, 13),
        ("limit", "Shelves", 2, "Shop", None, 18, 13),
    ]
    assert plan.rows("SELECT name, site FROM limits WHERE maximum = 360") == [("Cash", None)]
    [warning] = [notice for notice in plan.result.warnings if "limit" in notice]
    assert "already above the limit Cash, Shelves, first with 390 against 360" in warning


def test_a_scenario_changes_one_maximum_and_the_loads(tmp_path):
    changes = f"{CHANGE}\nbig,limits,maximum,Shelves,3\nbig,items,load,,2\nbig,limits,maximum,Yard,2"
    plan = planned(tmp_path, STORES | {"scenarios": "scenario\nbig", "changes": changes}, scenario="big")
    assert plan.rows(BROKEN) == [
        ("limit", "Cash", 1, None, None, 370, 360),
        ("limit", "Shelves", 1, "Shop", None, 46, 39),
    ]


def test_a_limit_towards_which_nothing_counts(tmp_path):
    tables = STORES | {"sites": STORES["sites"] + "\nShed,warehouse", "limits": f"{LIMIT}\nLoft,load,5,Shed"}
    assert any("towards the limit Loft," in notice for notice in scm.check(write_tables(tmp_path, tables)))


@pytest.mark.parametrize(
    ("rows", "place", "words"),
    [
        ("Room,purchases,5,W", "row 2, column measure", "load, stock_value"),
        ("Room,load,-5,W", "row 2, column maximum", "Give 0 or more"),
        ("Room,load,,W", "row 2, column maximum", "is blank"),
        (",load,5,W", "row 2, column name", "is blank"),
        ("Room,load,5,X", "row 2, column site", "not in `sites`"),
        ("Room,load,5,S", "row 2, column site", "is a supplier, not a plant or warehouse"),
        ("Room,load,5,W\nRoom,load,6,F", "row 3, column name", "duplicate of row 2"),
    ],
)
def test_a_faulty_limit(tmp_path, rows, place, words):
    message = fault(folder(tmp_path, limits=f"{LIMIT}\n{rows}\n"))
    assert message.startswith(f"limits.csv, {place}: ")
    assert words in message


def test_a_change_must_fit_a_limit(tmp_path):
    changes = f"{CHANGE}\nbaseline,limits,maximum,Roof,2\n"
    message = fault(folder(tmp_path, limits=f"{LIMIT}\nRoom,load,5,W\n", changes=changes))
    assert "column resource: this change fits no row of `limits` (Roof)" in message
