"""Whole units, minimums and stated stock under hedged and drp, against cases worked by hand."""

from itertools import product
from random import Random

import numpy as np
import pytest

import scm
from scm.planning.lots.lot_sizes import Costs, Needs, cheapest_lots
from tests.firms import mrp
from tests.firms.audit import LINES, audit
from tests.firms.generator import certain, firm
from tests.plans import mill, planned, shop
from tests.support import write_tables

ORDERS = "SELECT day, action, quantity FROM plan_actions ORDER BY day, action"
LANE = "origin,destination,item,lead_days,unit_cost,min_order,multiple\nFarm,Shop,Tea,2,4,{},{}"
STOCK = "site,item,on_hand,min_stock,holding_cost\nShop,Tea,{},{},0.01"
WAITING = "site,item,price,daily_demand,backorder_cost,backlog\nShop,Tea,10,0,1,{}"


def forecast(*days):
    return [{"site": "Shop", "item": "Tea", "day": day, "quantity": units} for day, units in days]


CASES = {
    "minimum order": (
        shop(
            lanes=LANE.format(100, ""),
            stock=STOCK.format(0, 0),
            markets=WAITING.format(0),
            forecast=forecast((4, 20), (5, 20), (6, 20)),
        ),
        [(1, "buy", 100)],
    ),
    "minimum order for a backlog": (
        shop(lanes=LANE.format(100, ""), stock=STOCK.format(0, 0), markets=WAITING.format(20)),
        [(1, "buy", 100)],
    ),
    "stated minimum": (
        shop(lanes=LANE.format("", ""), stock=STOCK.format(10, 50), markets=WAITING.format(0)),
        [(1, "buy", 40)],
    ),
    # Three teas take 1.2 leaves. They are sold on day 8, shipped on day 6, made on day 5, and bought for on
    # day 3.
    "whole units": (
        mill(
            bom="product,component,quantity\nTea,Leaf,0.4",
            stock="site,item,holding_cost\nShop,Tea,0.1\nMill,Leaf,0.01\nMill,Tea,0.05",
            markets="site,item,price,daily_demand\nShop,Tea,10,0",
            forecast=forecast((8, 3)),
        ),
        [(3, "buy", 2), (5, "make", 3), (6, "ship", 3)],
    ),
    "packs of 2.5 of a whole item": (
        shop(
            items="item,kind,divisible\nTea,product,no",
            lanes=LANE.format("", 2.5),
            stock=STOCK.format(0, 0),
            markets=WAITING.format(7),
        ),
        [(1, "buy", 10)],
    ),
}


@pytest.mark.parametrize("method", ["hedged", "drp"])
@pytest.mark.parametrize(("tables", "expected"), CASES.values(), ids=CASES)
def test_a_worked_case(tmp_path, method, tables, expected):
    assert planned(tmp_path, tables, policy=method, horizon=28).rows(ORDERS) == expected


@pytest.mark.parametrize(
    ("method", "unit", "divisible", "on_hand", "bought", "noticed"),
    [
        ("hedged", "each", "", 0, 3, False),
        ("hedged", "Kg", "", 0, 2.5, True),
        ("drp", "", "", 0.25, 2.25, True),
        ("hedged", "kg", "no", 0, 3, False),
        ("standard", "each", "", 0, 2.5, False),
        ("standard", "each", "no", 0, 3, False),
    ],
)
def test_which_items_are_whole(tmp_path, method, unit, divisible, on_hand, bought, noticed):
    tables = shop(
        items=f"item,kind,unit,divisible\nTea,product,{unit},{divisible}",
        stock=STOCK.format(on_hand, 0),
        markets="site,item,price,daily_demand\nShop,Tea,10,0",
        forecast=forecast((4, 2.5)),
    )
    plan = planned(tmp_path, tables, policy=method, horizon=6)
    assert plan.rows(ORDERS) == [(1, "buy", pytest.approx(bought))]
    assert any("items.divisible" in warning for warning in plan.result.warnings) == noticed


def test_exceptions_are_whole_units_and_the_dearest_comes_first(tmp_path):
    # Nothing arrives before day 4, so each item loses three days of demand.
    markets = {"Tea": (10, 2.4), "Mint": (100, 0.6), "Sage": (1000, 0.3)}
    tables = shop(
        items=[{"item": item, "kind": "product"} for item in markets],
        stock=[],
        lanes=[{"origin": "Farm", "destination": "Shop", "item": item, "lead_days": 2} for item in markets],
        markets=[
            {"site": "Shop", "item": item, "price": x[0], "daily_demand": x[1]} for item, x in markets.items()
        ],
    )
    found = planned(tmp_path, tables, policy="hedged").rows(
        "SELECT item, quantity, value FROM plan_exceptions"
    )
    assert found == [("Mint", 2, 200), ("Tea", 7, 70)]


def test_a_plant_with_no_room_for_a_whole_unit_is_full(tmp_path):
    plan = planned(
        tmp_path, mill(production="plant,product,units_per_hour\nMill,Tea,1.1"), policy="drp", horizon=8
    )
    assert plan.rows("SELECT quantity, cause FROM plan_exceptions") == [(10, "plant_full")]


def test_the_gap_is_a_share_of_the_costs_that_a_plan_can_change(tmp_path):
    plan = planned(tmp_path, shop(), policy="hedged", horizon=8, files=True)
    # The opening stock runs down whatever is done. Each of the five deliveries waits one night, at 0.1 a
    # unit.
    assert plan.rows("SELECT status, round(avoidable_cost, 6), round(gap, 6) FROM plan_overview") == [
        ("optimal", 5, 0)
    ]
    assert "No plan can save more than" in plan.result.report.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("tables", "named"),
    [
        (
            mill(production="plant,product,units_per_hour,min_lot,setup_hours\nMill,Tea,2,15,1"),
            "made of Tea at Mill",
        ),
        (mill(production="plant,product,units_per_hour\nMill,Tea,0.1"), "made of Tea at Mill"),
        (
            shop(lanes=LANE.format(100, ""), supply="supplier,item,max_per_day\nFarm,Tea,60"),
            "sent of Tea from Farm to Shop",
        ),
    ],
)
def test_check_names_what_can_never_work(tmp_path, tables, named):
    warnings = scm.check(write_tables(tmp_path, tables), policies="hedged")
    assert sum(f"Nothing can ever be {named}" in warning for warning in warnings) == 1


def test_lot_sizes_are_the_cheapest_of_all_choices_of_days():
    rng, days = Random(1), 7
    demand = np.array([[rng.choice([0, 5, 20, 60]) for _ in range(days - 1)] + [9] for _ in range(30)], float)
    fixed, none = np.array([rng.choice([5.0, 40, 200]) for _ in demand]), np.zeros(len(demand))
    unit, endless = np.tile(np.arange(days, 0, -1.0), (len(demand), 1)), np.full(demand.shape, np.inf)
    orders = cheapest_lots(
        Needs(demand.cumsum(axis=1), endless, none, none), Costs(fixed, unit, endless, none, none)
    )

    def cost(need, setup, ordering):
        latest = np.maximum.accumulate(np.where(ordering, np.arange(days), -1))
        return np.inf if need[latest < 0].any() else setup * sum(ordering) + need @ (days - latest)

    least = [
        min(cost(*way, chosen) for chosen in product([0, 1], repeat=days))
        for way in zip(demand, fixed, strict=True)
    ]
    assert (orders.cumsum(axis=1) >= demand.cumsum(axis=1)).all()
    assert (orders * unit).sum(axis=1) + fixed * (orders > 0).sum(axis=1) == pytest.approx(least)


@pytest.mark.slow
def test_a_firms_plan_passes_an_independent_audit_and_beats_a_plain_mrp(tmp_path):
    tables = certain(firm(11, 30))
    plan = planned(tmp_path, tables, horizon=112, files=True, effort="quick")
    broken, ours = audit(tables, plan.rows(LINES), 112, 84)
    assert not broken
    assert sum(ours.values()) < sum(audit(tables, mrp.plan(tables, 112), 112, 84)[1].values())
    assert "has no bound" in plan.result.report.read_text(encoding="utf-8")


def test_a_full_plant_in_a_large_network_makes_what_earns_most(tmp_path):
    # 100 products each ask for an hour a day of a plant that has 60. Their prices rise with their numbers.
    names = [f"P{number:03}" for number in range(100)]
    tables = {
        "sites": "site,kind\nMill,plant",
        "items": [{"item": item, "kind": "product"} for item in names],
        "plants": "plant,hours_per_shift\nMill,60",
        "production": [{"plant": "Mill", "product": item, "units_per_hour": 10} for item in names],
        "stock": [{"site": "Mill", "item": item, "on_hand": 10, "holding_cost": 0.001} for item in names],
        "markets": [
            {"site": "Mill", "item": item, "price": 10 + at, "daily_demand": 10}
            for at, item in enumerate(names)
        ],
    }
    plan = planned(tmp_path, tables, horizon=60)
    assert (
        plan.column("SELECT item FROM sales_daily GROUP BY item HAVING sum(lost) < 1 ORDER BY 1")
        == names[40:]
    )
    # An hour more on each of the 59 days that can still sell makes ten of the best product that is left out.
    assert plan.value("SELECT marginal_value FROM plan_limits WHERE kind = 'plant_hours'") == pytest.approx(
        59 * 10 * 49, rel=0.01
    )
