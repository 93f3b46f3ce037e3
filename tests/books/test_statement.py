"""Three days of a small firm that posts to every account, worked out line by line.

The best plan is plain from the tables:

day 1  The shop sells its 15 chairs; the plant's 3 are expedited and 2 sales are lost. Day 4 needs 85 chairs
       more than are on the way, so the plant makes them with an extra shift. Day 6's 40 chairs need 50 more
       wood, which comes in twenties: 60. The shop sells 5 of its 6 lamps and orders the 9 that it will lack.
day 2  The 85 chairs leave. The shop sells 30 chairs and its last lamp. The wood arrives.
day 3  A tenth of the 90 wood is lost, and 40 chairs are made. The shop sells 25, and the 85 arrive.
"""

import pytest

from scm.tables.experiment import METHODS
from tests.support import simulate

FIRM = {
    "sites": "site, kind\nDealer, supplier\nPlant, plant\nShop, warehouse",
    "items": "item, kind\nWood, material\nChair, product\nLamp, product",
    "bom": "product, component, quantity\nChair, Wood, 2",
    "plants": """plant, setup_hours, setup_cost, idle_cost, extra_shifts, extra_shift_cost
        Plant, 0.5, 25, 2, 1, 30""",
    "production": """plant, product, units_per_hour, unit_cost, setup_hours, setup_cost
        Plant, Chair, 10, 1.25, 0.5, 10""",
    "stock": """site, item, on_hand, holding_cost, min_stock, shortage_penalty, max_stock, overstock_penalty
        Plant, Wood,  200, 0.02,  ,     ,   ,
        Plant, Chair,   3, 0.10, 5, 0.01,   ,
        Shop,  Chair,  15, 0.20,  ,     , 50, 0.002
        Shop,  Lamp,    6, 0.07,  ,     ,   ,""",
    "lanes": """origin, destination, item, lead_days, unit_cost, transit_cost, multiple, order_cost
        Dealer, Plant, Wood,  1, 1.5, 0.01, 20, 7
        Plant,  Shop,  Chair, 1, 0.8, 0.05,   ,
        Dealer, Shop,  Lamp,  3, 4,   0.03,   ,""",
    "in_transit": """origin, destination, item, quantity, arrival
        Plant, Shop, Chair, 30, 1
        Plant, Shop, Chair, 40, 2""",
    "markets": """site, item, price, daily_demand, delivery_cost, lost_sale_cost, backorder_cost
        Shop, Chair, 20, 0, 1,   3,
        Shop, Lamp,   9, 0, 0.5,  , 0.4""",
    "forecast": [
        {"site": "Shop", "item": item, "day": day, "quantity": units}
        for item, days in (("Chair", [20, 30, 25, 100, 0, 40]), ("Lamp", [5, 5, 5]))
        for day, units in enumerate(days, 1)
    ],
    "expedites": "origin, destination, item, unit_cost\nPlant, Shop, Chair, 12",
    "policies": "policy, method, horizon, integer_days, gap\nplain, standard, 6, 6, 0",
    "scenarios": "scenario\nrot",
    "disruptions": "scenario, kind, item, start, severity\nrot, stock_loss, Wood, 3, 0.1",
}

REVENUE = {"sales": (15 + 30 + 25) * 20 + 6 * 9, "expedited_sales": 3 * 20}
COSTS = {
    "delivery": 70 * 1 + 6 * 0.5,
    "expediting": 3 * 12,
    "material_supply": 60 * 1.5,
    "product_supply": 85 * 0.8 + 9 * 4,
    "ordering": 7,
    "production": (85 + 40) * 1.25,
    "setup": 2 * (25 + 10),
    "idle": ((16 - 1 - 8.5) + 8 + (8 - 1 - 4)) * 2,
    "extra_shifts": 30,
    "material_holding": (200 + 30 + 90) * 0.02,
    "plant_holding": (3 + 85 + 0) * 0.10,
    "warehouse_holding": (15 + 30 + 40) * 0.20 + (6 + 1 + 0) * 0.07,
    "material_transit": 60 * 0.01,
    "product_transit": (30 + 2 * 40 + 85) * 0.05 + 2 * 9 * 0.03,
}
NET = 1514 - 644.83
# A chair costs 2 x 1.50 + 1.25 at the plant, and 0.80 more at the shop.
STOCK_CHANGE = (1 - 200) * 1.5 + (40 - 3) * 4.25 + (100 - 15) * 5.05 + (0 - 6) * 4
TRANSIT_CHANGE = (0 - 70) * 5.05 + 9 * 4
ACCRUAL = NET + STOCK_CHANGE + TRANSIT_CHANGE
ECONOMIC = ACCRUAL - 2 * 3 - (4 + 9) * 0.4


@pytest.fixture(scope="module")
def firm(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("firm"), FIRM, days=3)


def assert_lines(found, expected):
    assert [line for line, *_ in found] == list(expected)
    assert {line: total for line, total, _ in found} == pytest.approx(expected, abs=0.001)
    assert {line: 3 * daily for line, _, daily in found} == pytest.approx(expected, abs=0.001)


def test_the_income_statement(firm):
    assert_lines(
        firm.rows("SELECT account, amount, daily_amount FROM income_statement ORDER BY line_order"),
        {
            **REVENUE,
            "revenue": 1514,
            **{account: -cost for account, cost in COSTS.items()},
            "costs": -644.83,
            "net_contribution": NET,
            "stock_change": STOCK_CHANGE,
            "transit_change": TRANSIT_CHANGE,
            "accrual_contribution": ACCRUAL,
            "lost_sales": -2 * 3,
            "backorders": -(4 + 9) * 0.4,
            "economic_contribution": ECONOMIC,
            "shortage_penalty": -5 * 0.01,
            "overstock_penalty": -(100 - 50) * 0.002,
        },
    )


def test_the_papers_layout_and_its_bridge(firm):
    assert_lines(
        firm.rows("SELECT line, amount, daily_amount FROM paper_statement ORDER BY line_order"),
        {
            "Gross profit contribution": 1454 - 73,
            "Product sold at warehouses": 1454 - 73,
            "Plant expenses": 221.09,
            "Finished product inventory costs": 8.80,
            "Finished product in transit costs": 10.29,
            "Raw material inventory costs": 6.40,
            "Raw material in transit costs": 0.60,
            "Raw material shipping costs": 90,
            "Idle costs": 35,
            "Setup costs": 70,
            "Net profit contribution": 1381 - 221.09,
            "Expedited sales, less expediting": 60 - 36,
            "Supply to warehouses": -104,
            "Warehouse holding": -17.49,
            "Production, orders and extra shifts": -(156.25 + 7 + 30),
            "Net contribution": NET,
        },
    )


def test_the_run_summary(firm):
    [summary] = firm.rows(
        "SELECT warehouse_sales, net_contribution, accrual_contribution, economic_contribution, fill_rate "
        "FROM run_summary"
    )
    assert summary == pytest.approx((1381, NET, ACCRUAL, ECONOMIC, (73 + 6) / (75 + 15)))


def test_each_posting_of_a_day_has_its_site_and_item(firm):
    postings = firm.rows("SELECT account, site, item, round(amount, 4) FROM ledger WHERE day = 2")
    assert set(postings) == {
        ("sales", "Shop", "Chair", 600),
        ("sales", "Shop", "Lamp", 9),
        ("delivery", "Shop", "Chair", -30),
        ("delivery", "Shop", "Lamp", -0.5),
        ("product_supply", "Shop", "Chair", -68),
        ("idle", "Plant", None, -16),
        ("material_holding", "Plant", "Wood", -0.6),
        ("plant_holding", "Plant", "Chair", -8.5),
        ("warehouse_holding", "Shop", "Chair", -6),
        ("warehouse_holding", "Shop", "Lamp", -0.07),
        ("material_transit", "Plant", "Wood", -0.6),
        ("product_transit", "Shop", "Chair", -2),
        ("product_transit", "Shop", "Lamp", -0.27),
    }


def test_work_in_process_is_valued_at_a_stated_unit_value(tmp_path):
    tables = {
        "sites": "site, kind\nPlant, plant",
        "items": "item, kind, unit_value\nCheese, product, 3",
        "production": "plant, product, units_per_hour, unit_cost, lead_days\nPlant, Cheese, 10, 2, 2",
        "stock": "site, item, holding_cost\nPlant, Cheese, 0.1",
        "markets": "site, item, price, daily_demand\nPlant, Cheese, 9, 5",
    }
    amounts = dict(
        simulate(tmp_path, tables, days=3, policies="standard").rows(
            "SELECT account, amount FROM income_statement"
        )
    )
    # Of three days' output, the first is finished and two are still ripening.
    assert [amounts[line] for line in ("net_contribution", "stock_change", "transit_change")] == [-30, 15, 30]


@pytest.mark.parametrize(("demand", "earned", "fill_rate"), [(0, 0, None), (4, -2 * 4 * 1.5, 0)])
def test_a_bare_market_with_no_stock_and_no_way_to_get_any(tmp_path, demand, earned, fill_rate):
    tables = {
        "sites": "site, kind\nShop, warehouse",
        "items": "item, kind\nTea, product",
        "markets": f"site, item, price, daily_demand, lost_sale_cost\nShop, Tea, 5, {demand}, 1.5",
    }
    study = simulate(tmp_path, tables, days=2, policies=METHODS, bound=True)
    found = study.rows(
        "SELECT net_contribution, economic_contribution, hindsight_bound, fill_rate FROM run_summary"
    )
    assert found == [(0, earned, earned, fill_rate)] * len(METHODS)
