"""Method drp, against netting done by hand."""

from statistics import NormalDist

import pytest

from tests.support import simulate

TABLES = {
    "sites": "site,kind\nS,supplier\nF,plant\nHub,warehouse\nA,warehouse\nB,warehouse",
    "items": [
        {"item": "part", "kind": "material"},
        *({"item": item, "kind": "product"} for item in ("netted", "boxed", "scarce", "made", "costed")),
        {"item": "risky", "kind": "product", "service_level": "99%"},
    ],
    "bom": "product,component,quantity\nmade,part,2",
    "production": "plant,product,units_per_hour\nF,made,100",
    "lanes": """
        origin, destination, item,   lead_days, multiple
        S,      A,           netted, 2,
        S,      A,           boxed,  2,         25
        Hub,    A,           scarce, 1,
        Hub,    B,           scarce, 1,
        S,      A,           risky,  3,
        S,      B,           risky,  3,
        S,      A,           costed, 3,
        S,      F,           part,   1,""",
    "stock": """
        site, item,   on_hand, min_stock, holding_cost
        A,    netted, 55,      20,
        A,    boxed,  30,      ,
        Hub,  scarce, 20,      ,
        A,    scarce, 20,      ,
        B,    scarce, 60,      ,
        F,    made,   40,      ,
        A,    costed, 0,       ,          0.2""",
    "in_transit": "origin,destination,item,quantity,arrival\nS,A,netted,10,1",
    "markets": """
        site, item,   price, daily_demand, demand_sd, service_level
        A,    netted, 5,     10,           0,
        A,    boxed,  5,     10,           0,
        A,    scarce, 5,     10,           0,
        B,    scarce, 5,     30,           0,
        A,    risky,  5,     10,           3,
        B,    risky,  5,     10,           3,         0.9
        A,    costed, 5,     10,           3,
        F,    made,   5,     10,           0,""",
    "policies": "policy,method\np,drp",
}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("drp"), TABLES, days=6)


def orders(study, item):
    return study.rows(
        "SELECT day, round(quantity, 6) FROM shipments WHERE item = ? AND day > 0 ORDER BY day", item
    )


def test_requirements_are_netted_and_offset_by_the_lead_time(study):
    # 55 + 10 less 10 a day is 15 after day 5, which is 5 under the minimum. That order must leave on day 2.
    assert orders(study, "netted") == [(2, 5), (3, 10), (4, 10), (5, 10), (6, 10)]


def test_orders_are_rounded_up_to_the_multiple(study):
    # 30 lasts to day 3; each box of 25 is first needed on days 4, 6 and 9.
    assert orders(study, "boxed") == [(1, 25), (3, 25), (6, 25)]


def test_a_shortage_is_shared_in_proportion(study):
    # A asks for 10 and B for 30, and the hub has 20.
    assert study.rows("SELECT destination, quantity FROM shipments WHERE item = 'scarce' ORDER BY 1") == [
        ("A", 5),
        ("B", 15),
    ]


@pytest.mark.parametrize(
    ("site", "item", "level"), [("A", "risky", 0.99), ("B", "risky", 0.9), ("A", "costed", 5 / 5.2)]
)
def test_the_service_level_is_the_markets_or_the_items_or_the_newsvendors(study, site, item, level):
    found = study.value("SELECT safety_stock FROM stock_targets WHERE site = ? AND item = ?", site, item)
    assert found == pytest.approx(NormalDist().inv_cdf(level) * 3 * 4**0.5)


def test_recipes_are_exploded(study):
    # Day 5's sales are made on day 4, from parts that leave the supplier on day 2.
    assert study.column("SELECT quantity FROM production_daily ORDER BY day") == [0, 0, 0, 10, 10, 10]
    assert orders(study, "part") == [(day, 20) for day in range(2, 7)]
