"""Carrying out plans when demand is not what was forecast, and scenarios that change the network."""

import pytest

from tests.cases import Cases, lane, makes, market, row, stock

given = Cases()
TABLES = {
    "policies": """policy, method, horizon, replan_days, knows_today, gap
        seeing, standard, 6, 1, true,  0
        blind,  standard, 6, 1, false, 0
        rare,   standard, 6, 4, true,  0
        myopic, standard, 1, 1, true,  0""",
    "scenarios": "scenario\nbaseline\nchanged",
}


def actual(quantities, site="Shop"):
    return [
        ("demand", {"site": site, "item": "Good", "day": day, "quantity": units})
        for day, units in enumerate(quantities, 1)
    ]


def change(table_name, column_name, **cells):
    return row("changes", scenario="changed", table_name=table_name, column_name=column_name, **cells)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    with given.run(tmp_path_factory.mktemp("execution"), TABLES, days=6) as db:
        yield db


@pytest.fixture
def under(request, study):
    return lambda policy="seeing", scenario="baseline": given.of(
        request.function, study, policy=policy, scenario=scenario
    )


@given(stock(), lane(), market(10), actual([14, 6, 12, 10, 13, 10]))
def test_what_the_planner_knows_decides_what_it_orders(under):
    assert under("seeing").sent() == [14, 6, 12, 10, 13, 10]
    # Each morning it tops the stock up to the forecast.
    assert under("blind").sent() == [10, 10, 6, 10, 10, 10]
    assert under("blind").sales() == [10, 6, 10, 10, 10, 10]
    # It sees days 1 and 5. In between the forecast is ordered, and what is left over serves day 3.
    assert under("rare").sent() == [14, 10, 10, 10, 11, 10]
    assert under("rare").sales() == [14, 6, 12, 10, 13, 10]


def test_the_last_window_is_cut_short(study):
    windows = study.execute(
        """SELECT day, max(for_day) FROM plan_lines JOIN runs USING (run_id)
        WHERE policy = 'rare' GROUP BY day ORDER BY day"""
    )
    assert windows.fetchall() == [(1, 4), (5, 6)]


@given(
    stock("Hub", on_hand=40) + market([10], "Hub") + actual([22], "Hub"),
    stock() + lane("Hub") + market([20]),
    stock("Stall") + lane("Hub", "Stall") + market([10], "Stall"),
)
def test_customers_come_first_and_planned_moves_share_the_rest(under):
    case = under("blind")
    assert case.sales(site="Hub")[0] == 22
    assert (case.sales(site="Shop")[0], case.sales(site="Stall")[0]) == (12, 6)


@given(
    stock("Hub", on_hand=50) + market([10], "Hub") + actual([18], "Hub"),
    stock() + lane("Hub", multiple=5) + market([20]),
    stock("Stall") + lane("Hub", "Stall", min_order=18) + market([20], "Stall"),
)
def test_a_move_that_is_cut_back_still_keeps_to_its_lots(under):
    # Each lane's share is 16.
    case = under("blind")
    assert (case.sent("Hub", destination="Shop")[0], case.sent("Hub", destination="Stall")[0]) == (15, 0)


@given(
    stock("Plant", on_hand=30) + market([10], "Plant") + actual([20], "Plant"),
    makes("Kit") + row("bom", product="Kit", component="Good", quantity=2),
    stock("Plant", "Kit") + market([10], "Plant", "Kit"),
)
def test_production_is_cut_back_to_the_components_that_are_left(under):
    assert under("blind").made("Kit")[0] == under("blind").sales(item="Kit")[0] == 5


@given(stock(on_hand=25, same_day="false"), lane(), market(10))
def test_a_one_day_horizon_sells_what_is_there_and_sees_no_reason_to_buy(under):
    assert (under("myopic").sales(), under("myopic").sent()) == ([10, 10, 5, 0, 0, 0], [0] * 6)
    assert under().sent() == [0, 5, 10, 10, 10, 10]


@given(
    stock() + lane(lead_days=9, transit_cost=0.5) + market(10),
    row("in_transit", origin="Supplier", destination="Shop", item="Good", quantity=8, arrival=9),
)
def test_a_lead_time_beyond_the_horizon(under):
    assert under().sent() == under().sales() == [0] * 6
    assert (under().money("product_transit"), under().money("transit_change")) == (-8 * 6 * 0.5, 0)


@given(stock(on_hand=5), lane(), market(0))
def test_a_market_without_demand(under):
    assert (under().sent(), under().money("warehouse_holding")) == ([0] * 6, -5 * 6 * 0.1)


@given(
    stock() + lane() + lane("Supplier B", unit_cost=3) + market(10),
    change("lanes", "unit_cost", site="Supplier", value=2.5),
    change("lanes", "unit_cost", site="Supplier", factor=2),
    change("lanes", "unit_cost", site="Shop", factor=1.5),
)
def test_changes_apply_in_order_to_either_end_of_a_lane_and_in_their_scenario_only(under):
    assert under().money("product_supply") == -60 * 2
    assert under(scenario="changed").sent("Supplier B") == [10] * 6
    assert under(scenario="changed").money("product_supply") == -60 * 4.5


@given(
    makes() + stock("Plant", holding_cost=20) + market(100, "Plant"),
    change("plants", "extra_shifts", site="Plant", value=1),
    change("plants", "extra_shift_cost", site="Plant", value=30),
)
def test_an_extra_shift_for_a_plant_that_has_no_row(under):
    assert (under().made(), under(scenario="changed").made()) == ([80] * 6, [100] * 6)
    assert under(scenario="changed").money("extra_shifts") == -180


@given(
    stock(shortage_penalty=1) + lane() + market(10),
    change("stock", "min_stock", item="Good", value=15),
    change("markets", "daily_demand", item="Good", factor=1.2),
    change("lanes", "capacity", item="Good", factor=0.5),
)
def test_more_safety_stock_and_more_demand_while_no_limit_stays_none(under):
    assert under(scenario="changed").sent() == [27, 12, 12, 12, 12, 12]
