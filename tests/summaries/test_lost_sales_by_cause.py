"""Each item loses sales for a reason of its own. All are asked for 10 a day, for six days."""

import pytest

from tests.support import simulate

ITEMS = ("held", "shut", "out", "burnt", "delayed", "rush", "bare", "drained", "squeezed", "mixed", "enough")
SITES = dict.fromkeys(ITEMS, "W") | {"shut": "Shut", "out": "Out"}
LAST_DAY = {"rush": 25, "mixed": 12}
TABLES = {
    "sites": "site, kind\n S, supplier\n Hub, warehouse\n W, warehouse\n Shut, warehouse\n Out, warehouse",
    "items": [{"item": item, "kind": "product"} for item in ITEMS],
    "markets": [
        {"site": site, "item": item, "price": 2, "daily_demand": 10, "demand_sd": 0}
        for item, site in SITES.items()
    ],
    "demand": [
        {"site": "W", "item": item, "day": day, "quantity": last if day == 6 else 10}
        for item, last in LAST_DAY.items()
        for day in range(1, 7)
    ],
    "stock": """
        site, item,     on_hand, min_stock, shortage_penalty, holding_cost
        W,    held,     100,     100,       50,               0.01
        Shut, shut,     100,     ,          ,                 0.01
        Out,  out,      100,     ,          ,                 0.01
        W,    burnt,    60,      ,          ,                 0.01
        W,    delayed,  20,      ,          ,                 0.01
        W,    rush,     60,      ,          ,                 0.01
        W,    drained,  10,      ,          ,                 0.01
        Hub,  drained,  20,      ,          ,                 0.005
        W,    squeezed, 10,      ,          ,                 0.01
        W,    mixed,    55,      ,          ,                 0.01
        W,    enough,   60,      ,          ,                 0.01""",
    "lanes": """
        origin, destination, item,     lead_days, capacity
        S,      W,           delayed,  1,
        S,      W,           bare,     2,
        Hub,    W,           drained,  0,
        S,      W,           squeezed, 0,         4""",
    "calendar": "site, day, weekday, capacity_factor\n Shut, , tuesday, 0\n Shut, , friday, 0\n Shut, 5, , 1",
    "disruptions": """
        scenario, kind,             site, item,    start, days, severity
        base,     warehouse_outage, Out,  ,        3,     2,
        base,     stock_loss,       W,    burnt,   5,     ,
        base,     lane_delay,       S,    delayed, 1,     ,     2""",
    "scenarios": "scenario\n base",
    "policies": "policy, method, horizon\n standard, standard, 6",
}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    # Day 1 is a Monday.
    return simulate(tmp_path_factory.mktemp("causes"), TABLES, days=6, start="2027-03-01")


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        # Selling would cost 50 a day in penalty.
        ("held", {"held_back": 60}),
        # Closed on the Tuesday; the Friday's own row opens it.
        ("shut", {"closed": 10}),
        ("out", {"closed": 20}),
        # The last two days' stock goes on day 5.
        ("burnt", {"destroyed": 20}),
        # Day 1's order would serve day 3, and comes in time for day 5.
        ("delayed", {"late": 20}),
        ("rush", {"demand": 15}),
        # Day 1's order serves day 4.
        ("bare", {"opening_stock": 30}),
        # The hub's 20 serve days 2 and 3.
        ("drained", {"source_empty": 30}),
        # 4 of 10 arrive for each of days 2 to 6.
        ("squeezed", {"too_little": 30}),
        # 5 are left for a demand of 12, of which 2 were not forecast.
        ("mixed", {"demand": 2, "opening_stock": 5}),
        ("enough", {}),
    ],
)
def test_cause(study, item, expected):
    query = "SELECT cause, sum(lost) FROM lost_sales_by_cause WHERE item = ? AND lost > 1e-6 GROUP BY cause"
    assert dict(study.rows(query, item)) == pytest.approx(expected)


def test_the_causes_sum_to_the_lost_sales_and_are_priced(study):
    [found] = study.rows("SELECT sum(lost), sum(lost_revenue) FROM lost_sales_by_cause")
    lost = study.value("SELECT sum(lost) FROM sales_daily")
    assert found == pytest.approx((lost, 2 * lost))
