"""A limit on what a warehouse holds, and an average day's capacity. The answers are worked by hand."""

import pytest

from scm.planning import sourcing
from tests.plans import in_small_steps, planned, shop

BOUGHT = "SELECT for_day, quantity FROM plan_lines WHERE action = 'buy' ORDER BY for_day"


@pytest.fixture(params=["hedged", pytest.param("hedged in small steps", marks=pytest.mark.slow), "standard"])
def plan(request, tmp_path, monkeypatch):
    policy, *small = request.param.split()
    if small:
        in_small_steps(monkeypatch)

    def plan(tables, days):
        policies = f"policy,method,horizon,integer_days,gap,knows_end\nonly,{policy},{days},{days},0,true"
        tables |= {"policies": policies, "settings": f"name,value\ndays,{days}"}
        return planned(tmp_path, tables, effort="quick")

    return plan


def small_shop(limit, on_hand=30):
    """A tea takes half a unit of room and is booked at 2. With room, one order would last all the days."""
    return shop(
        items="item,kind,load,unit_value\nTea,product,0.5,2",
        stock=f"site,item,on_hand,holding_cost\nShop,Tea,{on_hand},0.01",
        lanes="origin,destination,item,lead_days,unit_cost,order_cost\nFarm,Shop,Tea,2,2,30",
        limits=f"name,measure,maximum,site\nRoom,{limit}",
    )


@pytest.mark.parametrize("limit", ["load,20,Shop", "stock_value,80,"])
def test_lots_shrink_to_the_room(plan, limit):
    # There is room for 40, and days 4 to 15 need 120.
    stored = plan(small_shop(limit), 15)
    assert stored.rows(BOUGHT) == [(1, pytest.approx(40)), (5, pytest.approx(40)), (9, pytest.approx(40))]
    assert stored.rows("FROM plan_broken_rules") == []


@pytest.mark.slow
def test_too_much_opening_stock_is_sold_off_first(plan):
    # It closes with 60 and 50, which no plan can help, and lasts 7 days.
    stored = plan(small_shop("load,20,Shop", on_hand=70), 15)
    assert stored.rows(BOUGHT) == [(5, pytest.approx(40)), (9, pytest.approx(40))]
    assert stored.rows("SELECT day, planned FROM plan_broken_rules ORDER BY day") == [(1, 30), (2, 25)]


def test_scarce_room_goes_to_what_earns_most_in_it(plan):
    # All that sells on a day was there the night before. Tea earns 8 for a unit of room and rice 12 for
    # three, so the 22 units hold all 10 teas and 4 of rice, on each of days 2 to 8.
    tables = shop(
        items="item,kind,load\nTea,product,1\nRice,product,3",
        stock="site,item,on_hand,holding_cost\nShop,Tea,0,0.01\nShop,Rice,0,0.01",
        lanes="origin,destination,item,lead_days,unit_cost\nFarm,Shop,Tea,0,2\nFarm,Shop,Rice,0,2",
        markets="site,item,price,daily_demand\nShop,Tea,10,10\nShop,Rice,14,10",
        limits="name,measure,maximum,site\nRoom,load,22,Shop",
    )
    sold = plan(tables, 8).rows("SELECT item, sum(sold) FROM sales_daily GROUP BY item")
    assert dict(sold) == pytest.approx({"Tea": 70, "Rice": 28})


def test_a_supplier_that_closes_at_weekends_has_five_sevenths_of_its_capacity(tmp_path, monkeypatch):
    found, average_flows = [], sourcing.average_flows

    def noted(network):
        flows = average_flows(network)
        found.append(dict(zip(network.lanes.unit_cost.tolist(), flows.ship.tolist(), strict=True)))
        return flows

    monkeypatch.setattr(sourcing, "average_flows", noted)
    tables = shop(
        sites="site,kind\nFarm,supplier\nTrader,supplier\nShop,warehouse",
        lanes="origin,destination,item,lead_days,unit_cost\nFarm,Shop,Tea,2,2\nTrader,Shop,Tea,2,5",
        supply="supplier,item,max_per_day\nFarm,Tea,8.4",
        calendar="site,weekday,capacity_factor\nFarm,saturday,0\nFarm,sunday,0",
    )
    planned(tmp_path, tables, policy="drp")
    assert found[0] == pytest.approx({2: 6, 5: 4})
