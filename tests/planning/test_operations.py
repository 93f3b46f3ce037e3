"""Each operating rule in the planner, the simulator and the books, over six days that start on a Monday.

Unless a case says otherwise, a unit sells for 10, is bought for 2 and costs 0.10 a night to hold, goods pass
straight through a site, and a plant makes 10 an hour for 8 hours. Every answer is the only optimum.
"""

import pytest

from tests.cases import Cases, lane, makes, market, row, stock

given = Cases()
POLICIES = """policy, method, horizon, integer_days, replan_days, gap
    daily, standard, 6, 6, 1, 0
    once,  standard, 6, 6, 6, 0"""
PERISHABLE = {"holding_cost": 20}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    with given.run(
        tmp_path_factory.mktemp("rules"), {"policies": POLICIES}, days=6, start="2027-03-01"
    ) as db:
        yield db


@pytest.fixture(params=["daily", "once"])
def case(request, study):
    return given.of(request.function, study, policy=request.param)


@given(stock(), lane(order_cost=5), market([10] * 6))
def test_an_order_cost_is_weighed_against_holding(case):
    # One order costs 5 + 15, two cost 10 + 6, and three cost 15 + 3.
    assert case.sent() == [30, 0, 0, 30, 0, 0]
    assert (case.money("ordering"), case.money("warehouse_holding")) == (-10, -6)


@given(stock(), lane(min_order=25), market([10] * 5))
def test_a_minimum_order(case):
    assert case.sent() == [25, 0, 25, 0, 0, 0]


@given(stock(), lane(multiple=12), market([10, 10, 10, 7]))
def test_multiples_leave_a_last_unit_unsold(case):
    # A fourth pallet would cost 24, to sell one unit for 10.
    assert case.sent() == [12, 12, 12, 0, 0, 0]
    assert case.sales("lost") == [0, 0, 0, 1, 0, 0]


@given(stock(), lane(capacity=15), market([0, 0, 40]))
def test_a_lanes_capacity_makes_shipments_start_early(case):
    assert case.sent() == [10, 15, 15, 0, 0, 0]


@given(
    stock() + lane() + market([10, 10]),
    stock("Stall") + lane(destination="Stall") + market([10, 10], "Stall", price=8),
    row("supply", supplier="Supplier", item="Good", max_per_day=12),
)
def test_a_suppliers_limit_is_shared_and_the_better_price_wins(case):
    assert case.sales(site="Shop") == [10, 10, 0, 0, 0, 0]
    assert case.sales(site="Stall") == [2, 2, 0, 0, 0, 0]


@given(
    stock() + lane(capacity=30) + market([10, 10, 20, 20, 10, 10]),
    row("calendar", site="Supplier", weekday="wednesday", capacity_factor=0),
    row("calendar", site="Supplier", weekday="thursday", capacity_factor=0),
    row("calendar", site="Supplier", day="2027-03-04", capacity_factor=0.5),
)
def test_a_suppliers_calendar_scales_its_lanes_and_a_date_beats_a_weekday(case):
    assert case.sent() == [15, 30, 0, 15, 10, 10]


@given(
    stock(same_day="false") + lane(lead_days=1) + market([0, 0, 10, 10]),
    row("calendar", site="Shop", day=3, capacity_factor=0),
)
def test_a_closed_shop_receives_but_does_not_sell(case):
    assert case.daily("stock_daily", "received") == [0, 0, 10, 0, 0, 0]
    assert (case.sales(), case.sales("lost")) == ([0, 0, 0, 10, 0, 0], [0, 0, 10, 0, 0, 0])


@given(
    makes(unit_cost=1) + stock("Plant", **PERISHABLE) + market([50, 50, 50, 130], "Plant"),
    row("plants", plant="Plant", idle_cost=1),
    row("calendar", site="Plant", day=2, capacity_factor=0.5),
    row("calendar", site="Plant", day=3, capacity_factor=0),
    row("calendar", site="Plant", day=4, capacity_factor=1.5),
)
def test_a_plants_calendar_sets_the_hours_that_are_worked_and_paid(case):
    assert case.made() == [50, 40, 0, 120, 0, 0]
    assert case.daily("plant_daily", "idle_hours") == [3, 0, 0, 0, 8, 8]
    assert case.money("idle") == -19


@given(stock(), lane(lead_days=2), market([5] * 4, backorder_cost=0.5, backlog=3, lost_sale_cost=7))
def test_backorders_wait_and_are_charged_each_night(case):
    assert case.sales("backlog") == [8, 13, 0, 0, 0, 0]
    assert case.sales() == [0, 0, 18, 5, 0, 0]
    assert case.daily("service_daily", "on_time") == [0, 0, 5, 5, 0, 0]
    assert (case.money("backorders"), case.money("lost_sales")) == (-10.5, 0)


@given(stock("Hub"), lane(destination="Hub"), lane("Hub"), stock(), market([10] * 6))
def test_same_day_stock_crosses_a_hub_at_once(case):
    assert case.sales() == [10] * 6
    assert case.money("warehouse_holding") == 0


@given(
    stock("Hub", same_day="false") + lane(destination="Hub"),
    stock(same_day="false") + lane("Hub") + market([10] * 6, lost_sale_cost=1),
)
def test_otherwise_each_site_takes_a_night(case):
    assert case.sent("Hub") == [0, 10, 10, 10, 10, 0]
    assert case.sales() == [0, 0, 10, 10, 10, 10]
    assert (case.money("warehouse_holding"), case.money("lost_sales")) == (-8, -20)


@given(
    stock("Stall", on_hand=30, holding_cost=0.05) + market([5, 5], "Stall"),
    stock() + lane("Stall", lead_days=1, unit_cost=1, transit_cost=0.2) + market([0, 0, 20]),
)
def test_one_warehouse_supplies_another(case):
    assert case.sent("Stall") == [0, 20, 0, 0, 0, 0]
    assert (case.money("product_supply"), case.money("product_transit")) == (-20, -4)


@given(
    stock("Hub", on_hand=30) + stock() + lane("Hub", lead_days=2, unit_cost=1) + market([10] * 3),
    row("expedites", origin="Hub", destination="Shop", item="Good", unit_cost=6),
)
def test_expedites_serve_customers_until_a_shipment_can(case):
    assert (case.sales("expedited"), case.sales()) == ([10, 10, 0, 0, 0, 0], [0, 0, 10, 0, 0, 0])
    assert (case.money("expedited_sales"), case.money("expediting")) == (200, -120)


@given(
    makes(unit_cost=1) + stock("Plant", **PERISHABLE) + market([100, 82, 250], "Plant"),
    row("plants", plant="Plant", extra_shifts=2, extra_shift_cost=50, idle_cost=0.5),
)
def test_extra_shifts_are_whole_and_worked_when_they_pay(case):
    # A shift brings 180 on day 1, but only 18 on day 2. On day 3 two are all there are.
    assert case.daily("plant_daily", "extra_shifts") == [1, 0, 2, 0, 0, 0]
    assert case.made() == [100, 80, 240, 0, 0, 0]
    assert (case.money("extra_shifts"), case.money("idle")) == (-150, -0.5 * (6 + 3 * 8))


@given(
    makes() + stock("Plant") + market([10, 10, 10, 60], "Plant"),
    row("plants", plant="Plant", setup_cost=4, setup_hours=2),
)
def test_a_plant_starts_only_when_that_is_cheaper_than_holding(case):
    # A day makes 60 at most. Two starts cost 8 + 3, and three cost at least 12.
    assert case.made() == [30, 0, 0, 60, 0, 0]
    assert case.daily("plant_daily", "idle_hours") == [3, 8, 8, 0, 8, 8]
    assert case.money("setup") == -8


@given(
    makes(setup_hours=1, setup_cost=5) + stock("Plant", **PERISHABLE) + market([40, 65], "Plant"),
    makes("Other", setup_hours=2, setup_cost=7) + stock("Plant", "Other", **PERISHABLE),
    market([40, 40], "Plant", "Other", price=6),
)
def test_each_products_setup_takes_its_own_time_and_money(case):
    # Day 1 has an hour left for the cheaper product after both setups. Day 2 has none.
    assert (case.made(), case.made("Other")) == ([40, 65, 0, 0, 0, 0], [10, 0, 0, 0, 0, 0])
    assert case.daily("plant_daily", "setup_hours") == [3, 1, 0, 0, 0, 0]
    assert case.money("setup") == -17


@given(makes(min_lot=30, unit_cost=2), stock("Plant"), market([10] * 6, "Plant"))
def test_a_minimum_lot(case):
    assert case.made() == [30, 0, 0, 30, 0, 0]
    assert case.money("production") == -120


@given(
    makes(max_per_day=40) + stock("Plant") + market([30], "Plant"),
    makes("Other", max_per_day=20) + stock("Plant", "Other") + market([30], "Plant", "Other"),
)
def test_products_share_the_days_throughput(case):
    # 30 of 40 leaves a quarter of the day.
    assert (case.made()[0], case.made("Other")[0]) == (30, 5)


@given(
    makes(unit_cost=1) + stock("Plant", **PERISHABLE) + lane("Plant", unit_cost=1),
    makes(plant="Plant B", unit_cost=3) + stock("Plant B", **PERISHABLE) + lane("Plant B", unit_cost=0),
    stock(**PERISHABLE) + market([50, 100]),
)
def test_the_dearer_plant_makes_only_the_overflow(case):
    assert (case.made(plant="Plant")[:2], case.made(plant="Plant B")[:2]) == ([50, 80], [0, 20])
    assert case.money("production") == -190


@given(
    stock("Plant", "Raw") + lane(destination="Plant", item="Raw", lead_days=1, unit_cost=0.5),
    makes("Part", lead_days=2)
    + stock("Plant", "Part")
    + row("bom", product="Part", component="Raw", quantity=3),
    lane("Plant", "Plant B", "Part", unit_cost=0) + stock("Plant B", "Part"),
    makes(plant="Plant B", lead_days=1) + row("bom", product="Good", component="Part", quantity=2),
    stock("Plant B") + market([5] * 6, "Plant B"),
    row("in_transit", origin="Plant B", destination="Plant B", item="Good", quantity=4, arrival=2),
)
def test_a_made_component_passes_through_two_plants_in_its_days(case):
    assert case.sent() == [30, 30, 0, 0, 0, 0]
    assert (case.made("Part"), case.made()) == ([0, 10, 10, 0, 0, 0], [0, 0, 0, 5, 5, 0])
    # Before that there is only the work that was in process at the start.
    assert case.sales() == [0, 4, 0, 0, 5, 5]
    assert case.money("material_supply") == -30


@given(stock(min_stock=20, shortage_penalty=2.5), lane(capacity=15), market([10] * 6))
def test_stock_builds_up_to_its_minimum_and_the_penalty_is_a_memo(case):
    # Turning a customer away on day 1 saves the penalty on three nights and a purchase: 9.50, against 10.
    assert case.daily("stock_daily", "closing") == [5, 10, 15, 20, 20, 20]
    assert case.money("shortage_penalty") == -2.5 * (15 + 10 + 5)


def test_the_value_of_a_plan_that_is_carried_out_whole_is_what_the_books_show(study):
    [(planned, booked)] = study.execute(
        """SELECT any_value(objective_value), sum(amount)
        FROM posted JOIN runs USING (run_id) JOIN plans USING (run_id)
        WHERE policy = 'once' AND account NOT IN ('stock_change', 'transit_change')"""
    ).fetchall()
    assert planned == pytest.approx(booked, abs=0.005)
