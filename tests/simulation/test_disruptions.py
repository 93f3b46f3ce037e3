"""Each kind of disruption, over eight days with a demand of 10 a day and the defaults of tests.cases."""

import pytest

from tests.cases import Cases, lane, makes, market, row, stock

given = Cases()
SHOP = stock() + market(10)


def strike(kind, site, **cells):
    return row("disruptions", scenario="hit", kind=kind, site=site, **cells)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    tables = {"policies": "policy, method, horizon, gap\ndaily, standard, 8, 0", "scenarios": "scenario\nhit"}
    with given.run(tmp_path_factory.mktemp("disruptions"), tables, days=8) as db:
        yield db


@pytest.fixture
def case(request, study):
    return given.of(request.function, study, scenario="hit")


@given(
    stock(on_hand=100), market(10), lane(unit_cost=11), strike("stock_loss", "Shop", start=3, severity=0.5)
)
def test_a_partial_stock_loss_is_written_off(case):
    assert case.daily("stock_daily", "destroyed") == [0, 0, 40, 0, 0, 0, 0, 0]
    assert case.sales() == [10, 10, 10, 10, 10, 10, 0, 0]
    assert case.money("stock_change") == -100 * 11


@given(stock(on_hand=200), market(10), lane(lead_days=2), strike("stock_loss", "Shop", start=4))
def test_a_stock_loss_without_notice_costs_a_lead_time(case):
    assert case.sent()[:4] == [0, 0, 0, 10]
    assert case.sales("lost") == [0, 0, 0, 10, 10, 0, 0, 0]


@given(
    stock(on_hand=200), market(10), lane(lead_days=2), strike("stock_loss", "Shop", start=4, notice_days=2)
)
def test_an_announced_stock_loss_is_replaced_in_time(case):
    assert case.sent()[:4] == [0, 10, 10, 10]
    assert case.sales() == [10] * 8


@given(SHOP, lane(), strike("supplier_outage", "Supplier", start=4, days=2))
def test_a_supplier_outage(case):
    assert case.sent() == case.sales() == [10, 10, 10, 0, 0, 10, 10, 10]


@given(SHOP, lane(), strike("supplier_outage", "Supplier", start=4, days=2, notice_days=1))
def test_an_announced_supplier_outage_is_bridged_with_stock(case):
    assert case.sent() == [10, 10, 30, 0, 0, 10, 10, 10]


@given(
    SHOP + lane() + row("supply", supplier="Supplier", item="Good", max_per_day=12),
    strike("supplier_outage", "Supplier", start=4, days=2, severity=0.5),
    strike("supplier_outage", "Supplier", start=5, days=2, severity=0.25),
)
def test_partial_outages_scale_a_stated_limit_and_multiply(case):
    assert case.sent() == [10, 10, 10, 6, 4.5, 9, 10, 10]


@given(SHOP, lane(), strike("supplier_outage", "Supplier", start=4, days=2, severity=0.3))
def test_a_partial_outage_of_an_unlimited_supplier_scales_its_usual_flow(case):
    assert case.sent() == [10, 10, 10, 7, 7, 10, 10, 10]


@given(
    SHOP + lane() + lane("Supplier B", lead_days=2, unit_cost=3),
    strike("supplier_outage", "Supplier", start=3, days=3),
)
def test_the_planner_learns_of_the_end_with_the_start(case):
    # Only day 5 is both within the second source's reach and inside the outage.
    assert case.sent("Supplier B") == [0, 0, 10, 0, 0, 0, 0, 0]


@given(SHOP, lane(), lane("Supplier B", unit_cost=3), strike("supplier_outage", "Supplier", start=6))
def test_blank_days_last_to_the_end(case):
    assert case.sent("Supplier B") == [0, 0, 0, 0, 0, 10, 10, 10]
    assert case.daily("(SELECT *, day: first_day FROM disruption_log)", "last_day")[5] == 8


@given(SHOP, lane(), strike("supplier_outage", "Supplier", start=-1, days=5))
def test_an_outage_may_have_begun_before_the_run(case):
    assert case.sent() == [0, 0, 0, 10, 10, 10, 10, 10]


@given(
    SHOP + lane() + stock(item="Other") + market(10, item="Other") + lane(item="Other"),
    strike("supplier_outage", "Supplier", item="Other", start=2, days=1),
)
def test_an_item_filter_spares_the_suppliers_other_items(case):
    assert (case.sent(item="Good")[1], case.sent(item="Other")[1]) == (10, 0)


@given(
    makes(unit_cost=1) + stock("Plant", on_hand=15, holding_cost=0.01) + lane("Plant") + SHOP,
    row("plants", plant="Plant", idle_cost=1, extra_shifts=1),
    strike("plant_outage", "Plant", days=3),
)
def test_a_plant_that_is_out_ships_its_stock_and_is_paid_to_stand_idle(case):
    assert case.made()[:4] == [0, 0, 0, 10]
    assert case.sent("Plant")[:4] == [10, 5, 0, 10]
    assert case.daily("plant_daily", "idle_hours")[:4] == [8, 8, 8, 7]


@given(
    makes() + stock("Plant") + market(70, "Plant") + row("plants", plant="Plant", setup_hours=1),
    strike("plant_outage", "Plant", start=2, days=2, severity=0.5),
)
def test_a_partial_plant_outage_halves_the_hours_but_not_the_setup(case):
    assert case.made()[:4] == [70, 30, 30, 70]
    assert case.daily("plant_daily", "idle_hours")[:4] == [0, 4, 4, 0]


@given(
    makes(),
    stock("Plant"),
    market(60, "Plant"),
    strike("plant_outage", "Plant", start=5, days=1, notice_days=2),
)
def test_an_announced_plant_outage_is_built_for_from_the_notice_day(case):
    assert case.made() == [60, 60, 80, 80, 0, 60, 60, 60]
    assert case.sales("lost")[4] == 20


@given(
    makes() + stock("Plant") + market(10, "Plant"),
    makes("Other") + stock("Plant", "Other") + market(10, "Plant", "Other"),
    strike("plant_outage", "Plant", item="Other", start=2, days=1),
)
def test_one_products_line_can_be_out(case):
    assert (case.made()[:3], case.made("Other")[:3]) == ([10, 10, 10], [10, 0, 10])


@given(SHOP, lane(lead_days=1), strike("warehouse_outage", "Shop", start=4, days=2))
def test_a_warehouse_that_is_out_receives_but_does_not_sell(case):
    assert case.daily("stock_daily", "received") == [0, 10, 10, 10, 0, 0, 10, 10]
    assert case.sales() == [0, 10, 10, 0, 0, 10, 10, 10]


@given(
    stock("Hub") + lane(destination="Hub") + market(30, "Hub", price=20) + lane("Hub") + SHOP,
    strike("warehouse_outage", "Hub", start=2, days=1, severity=0.2),
)
def test_a_partial_warehouse_outage_limits_all_that_leaves(case):
    # 80% of the usual 40 goes first to the better price.
    assert (case.sales(site="Hub")[:3], case.sent("Hub")[:3]) == ([30, 30, 30], [10, 2, 10])


@given(
    SHOP
    + lane()
    + stock("Hub", on_hand=100)
    + row("expedites", origin="Hub", destination="Shop", item="Good", unit_cost=7),
    strike("warehouse_outage", "Shop", start=2, days=2),
    strike("warehouse_outage", "Hub", start=3, days=1),
)
def test_expedites_reach_the_customers_of_a_warehouse_that_is_out(case):
    assert (case.sales("expedited")[:4], case.sales("lost")[:4]) == ([0, 10, 0, 0], [0, 0, 10, 0])


@given(
    SHOP
    + lane()
    + stock("Stall")
    + market(10, "Stall")
    + lane(destination="Stall")
    + lane("Stall", unit_cost=1),
    strike("lane_closure", "Supplier", destination="Shop", start=3, days=2),
)
def test_goods_go_round_a_closed_lane(case):
    assert case.sent(destination="Shop") == [10, 10, 0, 0, 10, 10, 10, 10]
    assert case.sent("Stall") == [0, 0, 10, 10, 0, 0, 0, 0]


@given(
    SHOP, lane(capacity=20), strike("lane_closure", "Supplier", start=3, days=2, severity=0.75, notice_days=1)
)
def test_an_announced_partial_closure(case):
    assert case.sent() == [10, 20, 5, 5, 10, 10, 10, 10]


@given(SHOP, lane(lead_days=1, transit_cost=0.1), strike("lane_delay", "Supplier", start=3, severity=2))
def test_a_delay_holds_up_what_is_sent_from_its_start(case):
    assert case.sales() == [0, 10, 10, 0, 0, 10, 10, 10]
    assert case.daily("shipments", "arrival_day - due_day") == [0, 0, 2, 2, 2, 2, 2, 2]
    # Mornings on the way up to day 8, for each day's shipment.
    assert case.money("product_transit") == -(1 + 1 + 3 + 3 + 3 + 2 + 1)


@given(SHOP, lane(lead_days=1), strike("lane_delay", "Supplier", start=3, severity=2, notice_days=1))
def test_an_announced_delay_is_covered_beforehand(case):
    assert case.sent()[:3] == [10, 30, 10]


@given(SHOP, lane(lead_days=1), strike("demand_surge", "Shop", start=4, days=2, severity=1.5))
def test_a_surge_surprises_only_on_its_first_day(case):
    assert case.sales("demand") == [10, 10, 10, 25, 25, 10, 10, 10]
    assert case.sales("lost") == [10, 0, 0, 15, 0, 0, 0, 0]


@given(SHOP, lane(lead_days=1), strike("demand_surge", "Shop", start=4, days=2, severity=1.5, notice_days=1))
def test_an_announced_surge_is_met(case):
    assert case.sent() == [10, 10, 25, 25, 10, 10, 10, 10]


@given(SHOP, lane(), strike("supplier_outage", "Supplier", start=3, days=1, chance=0.4))
def test_an_outage_by_chance_stops_supply_on_the_days_that_the_log_shows(case):
    struck = case.daily("(SELECT *, day: first_day FROM disruption_log)", "1")
    assert struck[:2] == [0, 0]
    assert 0 < sum(struck) < 6
    assert case.sent() == [0 if hit else 10 for hit in struck]


@given(stock(on_hand=100), market(10), strike("warehouse_outage", "Shop", start=2, days=1, severity=0.2))
def test_a_partial_outage_of_a_warehouse_that_nothing_supplies(case):
    assert case.sales()[:3] == [10, 8, 10]
