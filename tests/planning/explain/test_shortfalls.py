"""What a plan says will run short, when and why. Each case is worked out from tests/plans.py."""

import pytest
from pytest import approx

from tests.networks import with_rules
from tests.plans import mill, planned, shop

LANE = "origin,destination,item,lead_days,unit_cost,{}\nFarm,Shop,Tea,2,2,{}"
STOCK = "site,item,on_hand,holding_cost\nShop,Tea,{},0.1"
BUFFER = "site,item,on_hand,holding_cost,min_stock,shortage_penalty\nShop,Tea,{},0.1,25,{}"
FOUND = "SELECT kind, first_day, last_day, round(quantity, 6), cause, cause_site, cause_item FROM shortfalls"
CASES = {
    "too late": (shop(stock=STOCK.format(15)), ("lost", 2, 3, 15, "too_late", None, None)),
    "lane": (shop(lanes=LANE.format("capacity", 6)), ("lost", 4, 8, 20, "lane_limit", "Farm", "Tea")),
    "supplier": (
        mill(supply="supplier,item,max_per_day\nFarm,Leaf,7"),
        ("lost", 6, 8, 9, "supplier_limit", "Farm", "Leaf"),
    ),
    "plant hours": (
        mill(production="plant,product,units_per_hour\nMill,Tea,1"),
        ("lost", 4, 8, 10, "plant_full", "Mill", None),
    ),
    "plant throughput": (
        mill(production="plant,product,units_per_hour,max_per_day\nMill,Tea,2,9"),
        ("lost", 4, 8, 5, "plant_full", "Mill", None),
    ),
    "component": (mill(stock=STOCK.format(30)), ("lost", 4, 5, 20, "component_short", "Mill", "Leaf")),
    "closed supplier": (
        shop(calendar="site,weekday,capacity_factor\nFarm,monday,0"),
        ("lost", 4, 4, 10, "closed", "Farm", None),
    ),
    "closed shop": (
        shop(calendar="site,weekday,capacity_factor\nShop,sunday,0"),
        ("lost", 7, 7, 10, "closed", "Shop", None),
    ),
    "outage": (
        shop(scenarios="scenario\nx", disruptions="scenario,kind,site,days\nx,supplier_outage,Farm,2"),
        ("lost", 4, 5, 20, "disruption", "Farm", None),
    ),
    "no source": (shop(lanes=[]), ("lost", 4, 8, 50, "no_source", None, None)),
    "price too low": (
        shop(markets="site,item,price,daily_demand\nShop,Tea,1.5,10"),
        ("lost", 4, 8, 50, "not_worth_serving", None, None),
    ),
    "minimum order": (shop(lanes=LANE.format("min_order", 500)), ("lost", 4, 4, 10, "trade_off", None, None)),
    "backlog": (
        shop(stock=STOCK.format(15), markets="site,item,price,daily_demand,backorder_cost\nShop,Tea,10,10,1"),
        ("backlog", 2, 3, 15, "too_late", None, None),
    ),
    # Closing stock is 20 and 10 until the first order arrives on day 3.
    "buffer": (shop(stock=BUFFER.format(30, 1)), ("under_target", 1, 2, 15, "too_late", None, None)),
}


@pytest.mark.parametrize(("tables", "expected"), CASES.values(), ids=CASES)
def test_the_cause_is_named(tmp_path, tables, expected):
    plan = planned(tmp_path, tables, scenario="x" if "scenarios" in tables else None)
    assert plan.rows(FOUND) == [expected]
    assert expected[5] is None or expected[5] in plan.value("SELECT reason FROM plan_exceptions")


def test_running_down_at_the_end_of_the_horizon_is_no_exception(tmp_path):
    plan = planned(tmp_path, shop(stock=BUFFER.format(50, 0.5)))
    assert plan.column("SELECT closing FROM stock_daily WHERE day >= 6 ORDER BY day") == approx([20, 10, 0])
    assert plan.rows(FOUND) == []


@pytest.mark.parametrize(("seed", "policy"), [*enumerate(["hedged", "drp", "standard", "value_added"] * 2)])
@pytest.mark.slow
def test_all_unmet_demand_has_a_reason(tmp_path, seed, policy):
    tables = with_rules(seed)
    # Shortages of whole items are rounded, and half of a stock may be destroyed.
    tables["items"] = [item | {"divisible": "yes"} for item in tables["items"]]
    plan = planned(tmp_path, tables, policy=policy, horizon=9, scenario="disrupted" if seed > 3 else None)
    assert plan.rows("FROM plan_exceptions WHERE reason IS NULL OR first_date > last_date") == []
    explained = plan.value("SELECT coalesce(sum(quantity), 0) FROM plan_exceptions WHERE kind = 'lost'")
    assert explained == approx(plan.value("SELECT sum(lost) FROM sales_daily"), abs=1e-2)
    waiting = "SELECT site, item, count(*) FROM sales_daily WHERE backlog > 1e-4 GROUP BY ALL ORDER BY ALL"
    listed = (
        "SELECT site, item, sum(days_short) FROM shortfalls WHERE kind = 'backlog' GROUP BY ALL ORDER BY ALL"
    )
    assert plan.rows(listed) == plan.rows(waiting)
