"""Customer orders, open orders and working days, as worked examples that share one plan for each method.

Day 1 is Monday 1 March 2027. What arrives at the end of a day can leave on the next.
"""

import duckdb
import pytest

from tests.cases import Cases, lane, makes, market, row, stock
from tests.plans import planned

cases = Cases()


def store(on_hand=0, site="Shop", item="Good"):
    return stock(site, item, on_hand=on_hand, holding_cost=0.01, same_day="false")


def forecast(days, site="Shop", item="Good", **cells):
    return market([days.get(day, 0) for day in range(1, max(days, default=0) + 1)], site, item, **cells)


def order(name, due, quantity, site="Shop", item="Good", **cells):
    return row("orders", order=name, site=site, item=item, due=due, quantity=quantity, **cells)


def open_order(name, arrival, quantity, origin="Supplier", destination="Shop", item="Good", **cells):
    ends = {"origin": origin, "destination": destination, "item": item}
    return row("in_transit", order=name, arrival=arrival, quantity=quantity, **ends, **cells)


def weekend(site, **cells):
    days = ("saturday", "sunday")
    return [
        x for day in days for x in row("calendar", site=site, weekday=day, **{"capacity_factor": 0, **cells})
    ]


def bought(lead_days=2):
    return store() + lane(lead_days=lead_days, unit_cost=4)


def works(castings=0, **cells):
    """A plant that makes 160 a day, each from a raw part that takes 5 days to come."""
    return [
        *store(0, "Plant"),
        *stock("Plant", "Raw", on_hand=castings, holding_cost=0.004, same_day="false"),
        *lane("Supplier", "Plant", "Raw", lead_days=5, unit_cost=3),
        *makes(units_per_hour=20, **cells),
        *row("bom", product="Good", component="Raw", quantity=1),
    ]


@pytest.fixture(scope="module", params=["hedged", "drp"])
def db(request, tmp_path_factory):
    settings = "name,value\nlead_time_days,working"
    tables = {**cases.tables, "settings": settings}
    plan = planned(tmp_path_factory.mktemp("orders"), tables, policy=request.param, horizon=28)
    with duckdb.connect(str(plan.result.database), read_only=True, config={"threads": 1}) as db:
        for view in ("plan_actions", "plan_orders", "plan_messages", "plan_pegging"):
            db.execute(f"CREATE TEMP TABLE stored_{view} AS FROM {view}")
        db.execute("CREATE TEMP TABLE posted AS FROM postings")
        yield db


@pytest.fixture
def case(request, db):
    return cases.of(request.function, db, run_id=1)


def lines(case, action):
    return dict(case.rows("stored_plan_actions", "day, quantity", f"action = '{action}'"))


def started(case):
    return dict(case.rows("plan_lines", "for_day, quantity", "action = 'start'"))


def promised(case):
    found = case.rows("stored_plan_orders", '"order", day(promised), days_late, cause')
    return {name: tuple(rest) for name, *rest in found}


def messages(case):
    return case.rows("stored_plan_messages", '"order", message, day(new_date), cause')


def test_no_rule_is_broken(db):
    assert db.execute("FROM plan_broken_rules").fetchall() == []


@cases(works(), market(0, "Plant"), order("SO1", 8, 40, "Plant"))
def test_an_order_is_planned_for_without_any_forecast(case):
    assert (lines(case, "buy"), lines(case, "make")) == ({1: 40}, {7: 40})
    assert promised(case) == {"SO1": (8, 0, None)}


@cases(works(), store(), lane("Plant", lead_days=3), market(0), order("SO1", 9, 40))
def test_an_order_inside_the_chain_is_served_late_and_says_why(case):
    # Parts come on day 6, are made up on day 7, leave on day 8, arrive on day 11 and go out on day 12.
    assert promised(case) == {"SO1": (12, 3, "component_short")}
    assert (lines(case, "buy"), lines(case, "make"), lines(case, "ship")) == ({1: 40}, {7: 40}, {8: 40})
    assert case.rows("stored_plan_pegging", "level, supply, quantity", "\"order\" = 'SO1'") == [
        (0, "ship", 40),
        (1, "make", 40),
        (2, "buy", 40),
    ]


@cases(bought(), forecast({5: 100, 9: 100}), order("SO1", 5, 165))
def test_an_order_uses_up_its_own_forecast_and_then_a_later_one(case):
    assert lines(case, "buy") == {2: 165, 6: 35}


@cases(bought(), forecast({5: 30, 8: 30, 11: 30}), order("SO1", 10, 40))
def test_an_order_uses_up_the_nearest_earlier_forecast_first(case):
    assert lines(case, "buy") == {2: 20, 7: 40, 8: 30}


@cases(bought(), forecast({5: 30, 21: 30}), order("SO1", 13, 40))
def test_an_order_leaves_a_forecast_that_is_over_a_week_away(case):
    assert lines(case, "buy") == {2: 30, 10: 40, 18: 30}


@cases(store(50), lane(lead_days=9), forecast({2: 50}), order("SO1", 10, 50))
def test_stock_is_held_back_from_the_forecast_for_an_order(case):
    assert promised(case) == {"SO1": (10, 0, None)}
    assert sum(case.sales("lost")) == 50


@cases(
    store(30),
    lane(lead_days=9),
    market(0),
    order("early", 2, 30, priority=2),
    order("first", 5, 30, priority=1),
    order("last", 1, 30),
)
def test_priority_comes_before_the_due_date(case):
    assert {name: day for name, (day, *_) in promised(case).items()} == {"first": 5, "early": 11, "last": 11}


@cases(
    stock("Plant", "Raw", on_hand=60, holding_cost=0.004, same_day="false"),
    lane("Supplier", "Plant", "Raw", lead_days=14),
    *(
        [
            *store(0, "Plant", name),
            *makes(name, units_per_hour=50),
            *row("bom", product=name, component="Raw", quantity=1),
        ]
        for name in "ABC"
    ),
    forecast({3: 30}, "Plant", "A"),
    market(0, "Plant", "B") + order("second", 5, 40, "Plant", "B", priority=2),
    market(0, "Plant", "C") + order("first", 8, 40, "Plant", "C", priority=1),
)
def test_a_scarce_part_goes_to_the_first_priority_whatever_the_product(case):
    assert promised(case) == {"first": (8, 0, None), "second": (17, 12, "component_short")}
    assert (sum(case.sales("lost")), case.sales(item="B")[4]) == (30, 20)


@cases(
    store(20),
    lane(lead_days=2),
    market(0, backorder_cost=0.5),
    order("old", -3, 20),
    order("older", -9, 10, price=16),
)
def test_an_order_that_is_past_due_waits_as_backlog_and_earns_its_own_price(case):
    assert promised(case) == {"older": (1, 10, "past_due"), "old": (4, 7, "too_late")}
    assert case.money("sales") == 20 * 10 + 10 * 16
    assert case.money("backorders") == -10 * 3 * 0.5


@cases(store(), lane(lead_days=2, unit_cost=14), market(5), order("SO1", 12, 60))
def test_an_order_is_served_even_at_a_loss(case):
    assert promised(case) == {"SO1": (12, 0, None)}


@cases(bought(), market(0), order("SO1", 60, 5))
def test_an_order_beyond_the_horizon_is_listed_without_a_promise(case):
    assert promised(case) == {"SO1": (None, None, "beyond_horizon")}


@cases(bought(), forecast({5: 50}), open_order("PO1", 6, 50, movable="yes"))
def test_a_movable_order_is_expedited_and_nothing_is_bought(case):
    assert (lines(case, "buy"), messages(case)) == ({}, [("PO1", "expedite", 4, "shortage")])
    assert case.sales()[4] == 50
    # 50 sales at a margin of 10 - 4, and two days' holding of each.
    assert case.rows("stored_plan_messages", "value") == [(pytest.approx(300, abs=1.01),)]


@cases(bought(), forecast({5: 50}), open_order("PO1", 6, 50))
def test_an_order_that_is_not_movable_gets_the_message_and_the_plan_covers_the_need(case):
    assert (lines(case, "buy"), messages(case)) == ({2: 50}, [("PO1", "expedite", 4, "ordered_again")])


@cases(
    store(0, "Plant"),
    store(0, "Plant", "Raw"),
    lane("Supplier", "Plant", "Raw", lead_days=20, unit_cost=3),
    makes(units_per_hour=20),
    row("bom", product="Good", component="Raw", quantity=2),
    market(0, "Plant"),
    order("SO1", 8, 40, "Plant"),
    open_order("PO1", 10, 80, destination="Plant", item="Raw"),
)
def test_a_late_customer_order_leads_to_the_purchase_that_holds_it_up(case):
    assert promised(case) == {"SO1": (12, 4, "component_short")}
    assert messages(case) == [("PO1", "expedite", 6, "shortage")]
    assert case.rows("stored_plan_pegging", '"order", level, quantity', "supply_order = 'PO1'") == [
        ("SO1", 1, 80)
    ]


@cases(
    bought(),
    forecast({20: 50}),
    open_order("PO1", 3, 50, movable="yes"),
    open_order("PO2", 9, 70, movable="yes"),
)
def test_an_early_order_is_deferred_and_a_needless_one_cancelled(case):
    assert messages(case) == [("PO1", "defer", 19, "not_needed_yet"), ("PO2", "cancel", None, "not_needed")]
    assert case.rows("stored_plan_messages", "value", "message = 'defer'") == [
        (pytest.approx(50 * 16 * 0.01),)
    ]
    assert case.daily("stock_daily", "received") == [0] * 18 + [50] + [0] * 9


@cases(bought(), forecast({8: 50}), open_order("PO1", 3, 50, movable="yes"))
def test_an_order_that_is_a_few_days_early_raises_no_message(case):
    assert (lines(case, "buy"), messages(case)) == ({}, [])
    assert case.daily("stock_daily", "received")[2] == 50


@cases(bought(), forecast({5: 50}), open_order("PO1", -399, 5000))
def test_an_order_that_is_long_overdue_is_listed_and_not_counted_on(case):
    assert (lines(case, "buy"), messages(case)) == ({2: 50}, [("PO1", "overdue", None, "overdue")])


@cases(
    works(50), forecast({5: 50, 15: 50}, "Plant"), open_order("WO1", 3, 50, "Plant", "Plant", started="no")
)
def test_a_work_order_that_has_not_started_still_needs_its_parts(case):
    assert (lines(case, "buy"), lines(case, "make")) == ({8: 50}, {14: 50})
    assert case.made()[2] == 50


@cases(works(400), forecast({5: 400}, "Plant"), open_order("WO1", 4, 240, "Plant", "Plant", started="no"))
def test_a_work_order_that_has_not_started_takes_its_hours_first(case):
    # It fills day 4 and half of day 3, so the other 160 are made on days 2 and 3.
    assert lines(case, "make") == {2: 80, 3: 80}
    assert sum(case.sales("lost")) == 0


@cases(works(), forecast({9: 50}, "Plant"), open_order("WO1", 3, 50, "Plant", "Plant", started="no"))
def test_a_work_order_without_parts_waits_for_them_and_says_so(case):
    assert (lines(case, "buy"), lines(case, "make")) == ({1: 50}, {})
    assert messages(case) == [("WO1", "defer", 7, "cannot_start")]


@cases(
    works(),
    forecast({4: 50}, "Plant", backorder_cost=1),
    open_order("WO1", 15, 50, "Plant", "Plant", started="no", movable="yes"),
)
def test_a_work_order_is_expedited_no_further_than_its_parts_allow(case):
    # Parts that are bought today come at the end of day 6, and are made up on day 7.
    assert started(case) == {7: 50}
    assert messages(case) == [("WO1", "expedite", 7, "shortage")]


@cases(
    works(),
    forecast({4: 50}, "Plant", backorder_cost=1),
    open_order("WO1", 7, 50, "Plant", "Plant", started="no", movable="yes"),
)
def test_a_work_order_that_cannot_come_sooner_is_not_expedited(case):
    assert (started(case), messages(case)) == ({7: 50}, [])


@cases(
    works(),
    forecast({4: 50}, "Plant", backorder_cost=1),
    open_order("WO1", 15, 50, "Plant", "Plant", started="no"),
)
def test_a_firm_work_order_is_not_asked_for_before_its_parts_can_come(case):
    assert [message[:3] for message in messages(case)] == [("WO1", "expedite", 7)]


@cases(
    works(),
    forecast({4: 50, 16: 50}, "Plant"),
    open_order("WO1", 15, 50, "Plant", "Plant", started="no", movable="yes"),
)
def test_a_work_order_is_not_expedited_for_sales_that_are_lost_by_then(case):
    assert (case.made()[14], messages(case)) == (50, [])


@cases(
    works(400),
    forecast({2: 50}, "Plant", backorder_cost=1),
    row("calendar", site="Plant", day=1, capacity_factor=0.125),
    open_order("WO1", 15, 50, "Plant", "Plant", started="no", movable="yes"),
)
def test_a_work_order_is_expedited_no_further_than_the_hours_allow(case):
    # Day 1 has one hour, which makes 20.
    assert case.made()[:2] == [20, 30]
    assert messages(case) == [("WO1", "expedite", 2, "shortage")]


@cases(
    works(),
    forecast({20: 50}, "Plant"),
    open_order("WO1", 3, 50, "Plant", "Plant", started="no", movable="yes"),
)
def test_a_movable_work_order_takes_its_parts_with_it(case):
    assert (lines(case, "buy"), lines(case, "make")) == ({13: 50}, {})
    assert messages(case) == [("WO1", "defer", 19, "not_needed_yet")]


@cases(
    store(50, "Hub"),
    lane(destination="Hub", lead_days=3),
    store(),
    lane("Hub", lead_days=1),
    forecast({5: 50, 15: 50}),
    open_order("TO1", 4, 50, "Hub", started="no"),
)
def test_a_transfer_that_has_not_started_still_needs_its_stock(case):
    assert (lines(case, "buy"), lines(case, "ship")) == ({9: 50}, {13: 50})


@cases(bought(3), weekend("Supplier"), weekend("Shop"), forecast({9: 30}))
def test_working_days_skip_the_weekend(case):
    assert lines(case, "buy") == {3: 30}


@cases(
    bought(3),
    weekend("Supplier"),
    row("calendar", site="Supplier", day=5, capacity_factor=0),
    forecast({9: 30}),
)
def test_working_days_skip_a_holiday(case):
    assert lines(case, "buy") == {2: 30}


@cases(works(30, lead_days=2), weekend("Plant"), forecast({9: 30}, "Plant"))
def test_work_in_process_skips_the_weekend(case):
    assert lines(case, "make") == {4: 30}


@cases(bought(), weekend("Shop", capacity_factor=1, receives="no"), forecast({8: 30}))
def test_goods_for_a_monday_come_on_friday_if_the_weekend_does_not_receive(case):
    assert lines(case, "buy") == {3: 30}


@cases(
    store(),
    weekend("Shop", capacity_factor=1, receives="no"),
    market(0),
    order("SO1", 7, 5),
    open_order("PO1", 6, 5),
    lane(lead_days=20),
)
def test_an_open_order_waits_for_a_day_of_receiving(case):
    assert promised(case) == {"SO1": (9, 2, "too_late")}


@cases(
    works(400),
    row("plants", plant="Plant", extra_shifts=1, extra_shift_cost=500),
    forecast({9: 400}, "Plant"),
    open_order("WO1", 8, 400, "Plant", "Plant", started="no"),
)
def test_a_long_work_order_starts_early_enough_for_regular_hours(case):
    assert (case.made()[5:8], case.money("extra_shifts"), messages(case)) == ([80, 160, 160], 0, [])


@cases(
    stock("Plant", "Raw", on_hand=400, holding_cost=0.1),
    stock("Plant", holding_cost=0, same_day="false"),
    makes(units_per_hour=100),
    row("bom", product="Good", component="Raw", quantity=1),
    market(0, "Plant"),
    order("SO1", 9, 10, "Plant"),
)
def test_nothing_is_made_merely_because_it_is_cheaper_to_hold_than_its_parts(case):
    assert sum(case.made()) == 10


@cases(
    works(),
    store(0, "Plant", "Top"),
    makes("Top"),
    row("bom", product="Top", component="Good", quantity=1),
    market(0, "Plant", "Top"),
    open_order("PO1", 2, 40, destination="Plant", item="Raw", movable="yes"),
    open_order("WO1", 4, 40, "Plant", "Plant", started="no", movable="yes"),
    open_order("WO2", 6, 40, "Plant", "Plant", "Top", started="no", movable="yes"),
)
def test_a_cancellation_goes_through_all_levels(case):
    assert messages(case) == [(name, "cancel", None, "not_needed") for name in ("PO1", "WO1", "WO2")]


@cases(
    store(30, "Hub"),
    lane(destination="Hub", lead_days=15),
    store(),
    lane("Hub", lead_days=1),
    forecast({4: 30}),
    market(0, "Hub"),
    order("SO1", 10, 30, "Hub"),
)
def test_stock_for_an_order_is_not_shipped_to_another_sites_forecast(case):
    assert promised(case) == {"SO1": (10, 0, None)}
