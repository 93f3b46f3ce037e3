"""Method hedged, on a shop that buys from one supplier, where the textbook has the answer."""

from math import pi, sqrt
from statistics import NormalDist

import pytest

from tests.benchmarks import perez
from tests.plans import mill, planned
from tests.support import reference_data, simulate

DAYS = 40
SHOP = {"lead_days": 3, "unit_cost": 4, "holding_cost": 0.1, "on_hand": 500}
DEMAND = {"price": 10, "daily_demand": 100, "demand_sd": 20, "distribution": "normal"}
WAITING = {"backorder_cost": 6}
# Each case is an item of its own, so that one study serves them all.
CASES = {
    "plain": {},
    "waiting": WAITING,
    "late": WAITING | {"lead_days_sd": 0.5},
    "overtaking": WAITING | {"lead_days_sd": 1.5},
    "backlog": {"backorder_cost": 0.9},
    "certain": {"demand_sd": 0},
    "lumpy": WAITING | {"distribution": "gamma"},
    "high minimum": {"min_stock": 900, "shortage_penalty": 1000, "on_hand": 600},
    "low maximum": {"max_stock": 50, "overstock_penalty": 1000},
    "order cost": {"demand_sd": 0, "order_cost": 125},
}
COLUMNS = {
    "lanes": ("lead_days", "lead_days_sd", "unit_cost", "order_cost"),
    "stock": ("on_hand", "holding_cost", "min_stock", "max_stock", "shortage_penalty", "overstock_penalty"),
    "markets": ("price", "daily_demand", "demand_sd", "distribution", "backorder_cost"),
}


def shop(cases, **policy):
    places = {"lanes": {"origin": "S", "destination": "W"}, "stock": {"site": "W"}, "markets": {"site": "W"}}
    return {
        "sites": "site,kind\nS,supplier\nW,warehouse",
        "items": [{"item": item, "kind": "product", "divisible": "yes"} for item in cases],
        "policies": [{"policy": "p", "method": "hedged", **policy}],
    } | {
        name: [
            places[name] | {"item": item} | {column: (SHOP | DEMAND | case).get(column) for column in columns}
            for item, case in cases.items()
        ]
        for name, columns in COLUMNS.items()
    }


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("hedged"), shop(CASES, gap=0), days=DAYS)


def safety_stock(study, item):
    return study.value("SELECT safety_stock FROM stock_targets WHERE item = ?", item)


def newsvendor(shortage_cost, variance):
    return NormalDist().inv_cdf(shortage_cost / (shortage_cost + 0.1)) * sqrt(variance)


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        # An order helps from the fourth day on, and a customer's day of waiting costs 6.
        ("waiting", newsvendor(6, 4 * 20**2)),
        ("late", newsvendor(6, 4 * 20**2 + (100 * 0.5) ** 2)),
        # Of daily orders, the number under way has the variance sd / sqrt(pi), which is less than sd^2.
        ("overtaking", newsvendor(6, 4 * 20**2 + 100**2 * 1.5 / sqrt(pi))),
        ("backlog", newsvendor(0.9, 4 * 20**2)),
        ("certain", 0),
    ],
)
def test_the_buffer_is_the_newsvendors(study, item, expected):
    assert safety_stock(study, item) == pytest.approx(expected, rel=1e-3)


def test_a_lost_sale_needs_less_buffer_than_a_backlog_at_the_same_cost(study):
    """It ends the shortage. But it needs more than if only a single day were at risk."""
    assert newsvendor(6, 20**2) < safety_stock(study, "plain") < 0.95 * safety_stock(study, "waiting")


def test_skewed_demand_gets_the_gamma_quantile(study):
    from scipy.stats import gamma

    # Four days of demand with shape 25 and scale 4.
    assert safety_stock(study, "lumpy") == pytest.approx(gamma.ppf(6 / 6.1, 100, scale=4) - 400, rel=0.005)


def test_each_order_restores_the_buffer(study):
    """Stock and open orders after ordering cover four days of demand and the buffer."""
    position = study.value(
        """SELECT closing + (
            SELECT sum(quantity) FROM shipments WHERE item = 'waiting' AND day <= 20 AND arrival_day > 20
        )
        FROM stock_daily WHERE item = 'waiting' AND day = 20"""
    )
    assert position == pytest.approx(400 + newsvendor(6, 4 * 20**2), rel=1e-4)


def test_a_stated_minimum_is_held_but_turns_no_customer_away(study):
    assert study.value("SELECT sum(lost) FROM sales_daily WHERE item = 'high minimum'") == 0
    late = study.value("SELECT avg(closing) FROM stock_daily WHERE item = 'high minimum' AND day > 10")
    assert late == pytest.approx(900, abs=25)


def test_a_stated_maximum_does_not_cut_the_buffer(study):
    assert safety_stock(study, "low maximum") == pytest.approx(safety_stock(study, "plain"))
    assert study.value("SELECT sum(lost) / sum(demand) FROM sales_daily WHERE item = 'low maximum'") < 0.01


def test_lots_are_near_the_economic_order_quantity(study):
    # sqrt(2 x 125 x 100 / 0.1) = 500
    lots = study.column("SELECT quantity FROM shipments WHERE item = 'order cost'")
    assert lots == pytest.approx([500] * len(lots), abs=100.01)
    assert study.value("SELECT sum(lost) FROM sales_daily WHERE item = 'order cost'") == 0


def test_not_knowing_today_adds_a_day_of_risk(tmp_path):
    study = simulate(tmp_path, shop({"waiting": WAITING}, knows_today="no"), days=2)
    assert safety_stock(study, "waiting") == pytest.approx(newsvendor(6, 5 * 20**2), rel=1e-3)


@pytest.mark.parametrize(("knows_end", "last_order"), [("yes", 6), ("no", 10)])
def test_only_a_planner_that_knows_the_end_stops_ordering(tmp_path, knows_end, last_order):
    study = simulate(tmp_path, shop({"certain": CASES["certain"]}, knows_end=knows_end), days=10)
    assert study.value("SELECT max(day) FROM shipments") == last_order


@pytest.mark.slow
def test_the_bound_is_the_published_perfect_information_profit(tmp_path):
    paths = perez.read_paths(reference_data("perez2021", "paths.csv"), "lost")[:3]
    earned, bounds = perez.profits(tmp_path, paths, "lost")
    assert bounds == pytest.approx([float(path["oracle"]) for path in paths], abs=0.01)
    assert earned.mean() > sum(float(path["dlp_sh"]) for path in paths) / len(paths)


def test_a_plan_sells_its_last_stock_before_it_runs_short(tmp_path):
    case = {"lead_days": 12, "on_hand": 350}
    study = simulate(tmp_path, shop({"far": case}, knows_today="no"), days=1, keep_plans=True)
    planned = study.rows("SELECT for_day, quantity FROM plan_lines WHERE action = 'sell' AND for_day <= 13")
    assert sorted(planned) == [(1, 100), (2, 100), (3, 100), (4, 50)]


def test_a_minimum_upstream_is_for_closing_stock_even_before_a_closed_day(tmp_path):
    stock = (
        "site,item,on_hand,min_stock,holding_cost\nShop,Tea,30,,0.1\nMill,Leaf,40,30,0.01\nMill,Tea,10,,0.05"
    )
    calendar = "site,day,capacity_factor\nMill,9,0"
    plan = planned(
        tmp_path, mill(stock=stock, calendar=calendar, policies="policy,method,horizon\np,hedged,16")
    )
    closing = plan.column("SELECT closing FROM stock_daily WHERE item = 'Leaf' AND day BETWEEN 3 AND 12")
    assert closing == [30] * 10
