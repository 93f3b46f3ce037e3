"""Small inputs on which a planner is tempted to do what no buyer would. The answers are worked by hand.

What is ordered on day d with a lead time of n days can be sold from day d + n + 1.
"""

import pytest

from tests.plans import in_small_steps, planned, shop

ORDERS = """SELECT for_day, site, quantity FROM plan_lines
    WHERE action IN ('buy', 'ship', 'make') ORDER BY for_day, site"""
LOST = "SELECT sum(lost) FROM sales_daily"
LANES = "origin,destination,item,lead_days,unit_cost,order_cost,min_order,multiple,capacity\n"
NEAR = "Near,Store,Oil,2,10,20,,,\n"


@pytest.fixture(params=["whole", pytest.param("in small steps", marks=pytest.mark.slow)])
def plan(request, tmp_path, monkeypatch):
    if request.param != "whole":
        in_small_steps(monkeypatch)

    def plan(tables, **options):
        return planned(tmp_path, tables, **{"policy": "hedged", "effort": "quick", **options})

    return plan


def store(**tables):
    """It sells 8 a day and has 3 days' stock. The economic lot is sqrt(2 x 20 x 8 / 0.05) = 80."""
    return {
        "sites": "site,kind\nNear,supplier\nOther,supplier\nStore,warehouse\nDepot,warehouse",
        "items": "item,kind\nOil,product\nRag,material",
        "stock": "site,item,on_hand,holding_cost\nStore,Oil,24,0.05",
        "lanes": LANES + NEAR,
        "markets": "site,item,price,daily_demand\nStore,Oil,25,8",
        **tables,
    }


def workshop(**tables):
    """A stool takes 3 legs and a day, and is made only to order."""
    return {
        "sites": "site,kind\nNear,supplier\nShed,plant",
        "items": "item,kind\nStool,product\nLeg,material",
        "bom": "product,component,quantity\nStool,Leg,3",
        "production": "plant,product,units_per_hour,lead_days\nShed,Stool,50,1",
        "markets": "site,item,price,daily_demand\nShed,Stool,60,0",
        **tables,
    }


@pytest.mark.parametrize(
    "offer",
    [
        # Ten years' use saves 0.40 a unit, and the average unit is held for 90.
        pytest.param("Other,Store,Oil,2,9.6,20,29000,,", id="a huge minimum"),
        # A year's use saves 0.10 and 0.25 of ordering, and the average unit is held for 9.
        pytest.param("Other,Store,Oil,2,9.9,20,2900,,", id="a year of stock"),
        # An order of two saves 1.20 and costs 20.
        pytest.param("Other,Store,Oil,2,9.4,20,,,2", id="a tiny capacity"),
    ],
)
def test_a_slightly_lower_price_is_passed_over(plan, offer):
    stored = plan(store(lanes=LANES + NEAR + offer), horizon=33)
    assert stored.rows(ORDERS) == [(1, "Near", 80), (11, "Near", 80), (21, "Near", 80)]


def test_a_minimum_that_pays_is_taken(plan):
    # A unit costs 9 + 20 / 160 + 0.05 x 19 / 2 = 9.60, against 10 + 20 / 80 + 0.05 x 9 / 2 = 10.475.
    stored = plan(store(lanes=LANES + NEAR + "Other,Store,Oil,2,9,20,160,,"), horizon=33)
    assert stored.rows(ORDERS) == [(1, "Other", 160), (21, "Other", 160)]


def beside_a_surplus(**tables):
    """The depot sells one a day, and so has eleven years' use."""
    return store(
        stock="site,item,on_hand,holding_cost\nStore,Oil,24,0.05\nDepot,Oil,4000,0.05",
        markets="site,item,price,daily_demand\nStore,Oil,25,8\nDepot,Oil,25,1",
        lanes=LANES + "Near,Store,Oil,2,10,,,,\nDepot,Store,Oil,1,0.5,,,,\nStore,Depot,Oil,1,0.5,,,,",
        **tables,
    )


def test_nothing_is_bought_beside_years_of_surplus(plan):
    stored = plan(beside_a_surplus())
    assert {site for _, site, _ in stored.rows(ORDERS)} == {"Depot"}
    assert stored.value(LOST) == 0


def test_a_transfer_is_worth_its_links_order_cost(plan):
    # The store needs 27 x 8 = 216. Stock costs the same in both places, so one transfer is the cheapest.
    links = "origin,destination,order_cost\nDepot,Store,35\nStore,Depot,35"
    [(_, site, quantity)] = plan(beside_a_surplus(links=links), horizon=30).rows(ORDERS)
    assert site == "Depot"
    assert quantity >= 216


def test_random_demand_brings_no_token_transfers(plan):
    # A transfer of less than a day's demand can always go with the one before.
    tables = beside_a_surplus(links="origin,destination,order_cost\nDepot,Store,35\nStore,Depot,35")
    tables["markets"] = "site,item,price,daily_demand,demand_sd\nStore,Oil,25,8,3\nDepot,Oil,25,1,1"
    lines = plan(tables, horizon=60).rows(ORDERS)
    assert {site for _, site, _ in lines} == {"Depot"}
    assert min(quantity for *_, quantity in lines) >= 8


@pytest.mark.slow
def test_the_first_order_waits_until_both_sites_run_low(plan):
    # Together they have 540 and sell 9 a day, which lasts 60 days. An order for day 61 leaves on day 40,
    # or on day 38 if a part of it is passed on. Moving a unit costs less than four days of holding it.
    tables = store(
        stock="site,item,on_hand,holding_cost\nStore,Oil,40,0.05\nDepot,Oil,500,0.05",
        markets="site,item,price,daily_demand\nStore,Oil,25,8\nDepot,Oil,25,1",
        lanes=LANES + "Near,Store,Oil,20,10,60,40,10,\nDepot,Store,Oil,1,0.1,,,,\nStore,Depot,Oil,1,0.1,,,,",
    )
    stored = plan(tables, horizon=80, effort="normal")
    assert 36 <= min(day for day, site, _ in stored.rows(ORDERS) if site == "Near") <= 40
    assert stored.value(LOST) == 0


def test_an_idle_stock_row_changes_nothing(plan):
    stock = "site,item,on_hand,holding_cost\nStore,Oil,24,0.05\nStore,Rag,7,0.3\nDepot,Rag,0,0"
    stored = plan(store(stock=stock), horizon=33)
    assert stored.rows(ORDERS) == [(1, "Near", 80), (11, "Near", 80), (21, "Near", 80)]


def test_a_min_stock_below_the_suppliers_minimum_is_ordered(plan):
    # The first multiple of 7 from 40 is 42.
    tables = store(
        stock="site,item,on_hand,min_stock,holding_cost\nStore,Oil,0,12,0.004",
        lanes=LANES + "Near,Store,Oil,2,3,,40,7,",
        markets="site,item,price,daily_demand\nStore,Oil,25,0",
    )
    assert plan(tables).rows(ORDERS) == [(1, "Near", 42)]


def test_nothing_is_made_without_demand(plan):
    # Three legs cost more to hold than their stool does, which tempts a plan to use up all 120.
    tables = workshop(
        stock="site,item,on_hand,holding_cost\nShed,Leg,120,0.02\nShed,Stool,0,0.02",
        orders="order,site,item,due,quantity\nA,Shed,Stool,9,11",
    )
    stored = plan(tables)
    assert sum(quantity for *_, quantity in stored.rows(ORDERS)) == 11
    assert stored.column("SELECT on_time FROM plan_orders") == [11]


def test_without_holding_costs_goods_are_still_bought_late(plan):
    # Stools for day 50 are started on day 48, from legs that leave on day 43.
    tables = workshop(
        lanes=LANES + "Near,Shed,Leg,4,2,,,,", orders="order,site,item,due,quantity\nA,Shed,Stool,50,30"
    )
    assert plan(tables).rows(ORDERS) == [(43, "Near", 90), (48, "Shed", 30)]


@pytest.mark.parametrize("lane", ["Near,Store,Oil,2,0,,,,", NEAR], ids=["nor costs", "but costs"])
def test_demand_is_served_without_prices(plan, lane):
    tables = store(
        stock="site,item,on_hand\nStore,Oil,24",
        lanes=LANES + lane,
        markets="site,item,price,daily_demand\nStore,Oil,0,8",
    )
    stored = plan(tables, horizon=15)
    assert stored.value("SELECT sum(sold) FROM sales_daily") == 120
    assert any("price" in warning for warning in stored.result.warnings)


@pytest.mark.parametrize(
    ("on_hand", "sd", "most"),
    [
        # Days 4 and 5 go unserved: 16 units, on each of which 25 - 10.50 or so is lost.
        (24, 0, -200),
        # The same lots can leave two days sooner.
        (80, 3, 0.01),
    ],
)
def test_a_slower_supplier_is_no_gain(plan, on_hand, sd, most):
    tables = store(
        stock=f"site,item,on_hand,holding_cost\nStore,Oil,{on_hand},0.05",
        markets=f"site,item,price,daily_demand,demand_sd\nStore,Oil,25,8,{sd}",
        scenarios="scenario\nSlow",
        changes="scenario,table_name,column_name,value\nSlow,lanes,lead_days,4",
    )
    stored = plan(tables, horizon=33, scenario="Slow")
    assert stored.value("SELECT change FROM plan_what_if WHERE measure = 'worth'") <= most


def test_a_plan_that_sells_a_surplus_sooner_still_has_avoidable_costs(tmp_path):
    tables = store(
        stock="site,item,on_hand,holding_cost\nStore,Oil,40,0.05\nDepot,Oil,500,0.05",
        markets="site,item,price,daily_demand\nStore,Oil,25,8\nDepot,Oil,25,1",
        lanes=LANES + "Near,Store,Oil,20,10,60,40,10,\nDepot,Store,Oil,1,0.1,,,,\nStore,Depot,Oil,1,0.1,,,,",
    )
    # The 540 in stock do not cover 80 days of 9, so an order of 60 is needed.
    stored = planned(tmp_path, tables, policy="hedged", horizon=80, effort="quick")
    assert stored.value("SELECT avoidable_cost FROM plans") >= 60


def test_orders_at_two_prices_are_worth_what_they_bring(tmp_path):
    def worth(name, dear, cheap):
        tables = shop(
            markets="site,item,price,daily_demand\nShop,Tea,10,0",
            orders=f"order,site,item,due,quantity,price\nA,Shop,Tea,2,1,{dear}\nB,Shop,Tea,2,20,{cheap}",
        )
        return planned(tmp_path / name, tables, policy="hedged", effort="quick").value(
            "SELECT worth FROM plans"
        )

    # The same 21 teas for the same 1 x 100 + 20 x 10 = 300.
    assert worth("two", 100, 10) == pytest.approx(worth("one", 300 / 21, 300 / 21))
