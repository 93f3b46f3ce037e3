"""The views behind the report, on a steady network of four days whose figures are worked out here.

W sells 10 of A a day from a stock of 100, and 30 more arrive on day 3. F buys 10 of R a day, which is all
that its lane carries, makes 10 of B from them, and sells those against a demand of 12.
"""

import pytest

from tests.support import simulate

TABLES = {
    "sites": "site, kind\n S, supplier\n F, plant\n W, warehouse",
    "items": "item, kind, unit_value\n R, material, 0.5\n A, product, 2\n B, product, 1.5",
    "bom": "product, component, quantity\n B, R, 1",
    "plants": "plant, setup_hours, setup_cost\n F, 1, 3",
    "production": "plant, product, units_per_hour, unit_cost\n F, B, 5, 1",
    "stock": "site, item, on_hand, holding_cost\n W, A, 100, 0.1\n F, B, 10, 0.02\n F, R, 10, 0.01",
    "lanes": "origin, destination, item, lead_days, unit_cost, capacity\n S, F, R, 0, 0.5, 10",
    "in_transit": "origin, destination, item, quantity, arrival\n S, W, A, 30, 3",
    "markets": """
        site, item, price, daily_demand, demand_sd, lost_sale_cost
        W,    A,    5,     10,           0,         0
        F,    B,    4,     12,           0,         1""",
    "policies": "policy, method, horizon\n steady, standard, 3",
}
# F's day: 40 of sales, less 5 for R, 10 to make, 3 to set up and 0.3 to hold; and 2 of goodwill.
PLANT_NET, GOODWILL = 21.7, 2
# W's days: 50 of sales, less holding on the opening 100, 90, 80 and 100. Stock worth 20 is used up each day.
WAREHOUSE_NET, STOCK_USED = [40, 41, 42, 40], 20


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("steady"), TABLES, days=4, replications=2, bound=True)


def same(rows, expected):
    return rows == [pytest.approx(row) for row in expected]


def test_profit_by_day(study):
    found = study.rows(
        "SELECT net_contribution, economic_contribution FROM profit_daily WHERE run_id = 2 ORDER BY day"
    )
    assert same(found, [(PLANT_NET + net, PLANT_NET + net - STOCK_USED - GOODWILL) for net in WAREHOUSE_NET])


def test_the_average_statement(study):
    lines = dict(study.rows("SELECT account, daily_amount FROM average_statement"))
    found = [
        lines[name] for name in ("revenue", "warehouse_holding", "net_contribution", "economic_contribution")
    ]
    assert found == pytest.approx([90, -9.25, 62.45, 40.45])


def test_postings_stay_at_their_place(study):
    found = study.rows("""
        SELECT site, item, revenue, costs, net_contribution, accrual_contribution, economic_contribution
        FROM contribution_by_place ORDER BY site, item NULLS LAST""")
    expected = [
        ("F", "B", 40, -10.2, 29.8, 29.8, 27.8),
        ("F", "R", 0, -5.1, -5.1, -5.1, -5.1),
        ("F", None, 0, -3, -3, -3, -3),
        ("W", "A", 50, -9.25, 40.75, 20.75, 20.75),
    ]
    assert same(found, expected)


def test_stock_by_echelon(study):
    # W closes at 90, 80, 100 and 90. The 30 are on the way at the close of days 1 and 2.
    found = study.rows("SELECT echelon, units, book_value FROM stock_by_echelon ORDER BY echelon")
    assert same(
        found, [("materials", 10, 5), ("plants", 10, 15), ("transit", 15, 30), ("warehouses", 90, 180)]
    )


def test_service_load_and_flows(study):
    fill = study.rows("SELECT item, daily_demand, daily_on_time, fill_rate FROM fill_rates ORDER BY item")
    assert same(fill, [("A", 10, 10, 1), ("B", 12, 10, 10 / 12)])
    load = study.rows("SELECT busy_hours, setup_hours, idle_hours, extra_shifts, load FROM plant_load")
    assert same(load, [(2, 1, 5, 0, 3 / 8)])
    flows = study.rows("SELECT origin, destination, item, daily_quantity FROM average_flows")
    assert same(flows, [("S", "F", "R", 10)])


def test_the_policy_and_its_solves(study):
    bound = study.value("SELECT avg(hindsight_bound) / 4 FROM bounds")
    found = study.rows(
        "SELECT replications, daily_contribution, fill_rate, daily_bound, share_of_bound FROM policy_summary"
    )
    assert same(found, [(2, 40.45, 20 / 22, bound, 40.45 / bound)])
    assert study.rows("SELECT plans, stopped, worst_gap <= 1e-4 FROM solver_health") == [(8, 0, True)]
