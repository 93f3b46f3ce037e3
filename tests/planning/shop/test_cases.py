"""Resources, yields and links, as worked examples that share one plan for each way of planning.

Day 1 is Monday 1 March 2027. Goods pass straight through a stock point, and cost 0.10 a night to hold.
"""

import duckdb
import pytest

import scm
from tests.cases import Cases, lane, market, row, stock
from tests.plans import in_small_steps, mill, planned, shop
from tests.support import Stored, simulate, write_tables

cases = Cases()


def product(demand, name="Good", **cells):
    made = row("production", plant="Plant", product=name, **cells)
    return stock("Plant", name) + market(demand, "Plant", name) + made


def resource(name, hours, **cells):
    return row("resources", plant="Plant", resource=name, hours_per_day=hours, **cells)


def routing(name, hours, of="Good", **cells):
    return row("routings", plant="Plant", product=of, resource=name, hours_per_unit=hours, **cells)


def bought(demand, item="Good", holding_cost=0.1):
    return stock(item=item, holding_cost=holding_cost) + lane(item=item) + market(demand, item=item)


def link(**cells):
    return row("links", origin="Supplier", destination="Shop", **cells)


@pytest.fixture(scope="module", params=["hedged", "hedged as if large", "drp", "standard exact"])
def db(request, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        if "large" in request.param:
            in_small_steps(patch)
        tables = {**cases.tables, "policies": f"policy,method,gap\nplain,{request.param.split()[0]},0"}
        plan = planned(tmp_path_factory.mktemp("shop"), tables, horizon=5, exact="exact" in request.param)
    with duckdb.connect(str(plan.result.database), read_only=True, config={"threads": 1}) as db:
        db.execute(
            "CREATE TEMP TABLE posted AS FROM postings; CREATE TEMP TABLE short AS FROM plan_exceptions"
        )
        yield db


@pytest.fixture
def case(request, db):
    return cases.of(request.function, db, run_id=1)


def test_no_rule_is_broken(db):
    assert db.execute("FROM plan_broken_rules").fetchall() == []


@cases(
    product([0, 0, 50]), resource("Saw", 8), resource("Oven", 4), routing("Saw", 0.1), routing("Oven", 0.2)
)
def test_the_tightest_resource_sets_the_pace(case):
    assert case.made() == [10, 20, 20, 0, 0]


@cases(product([0, 40], unit_cost=1), resource("Oven", 4), routing("Oven", 0.1, setup_hours=1))
def test_a_setup_takes_a_resources_hours(case):
    assert (sum(case.made()), max(case.made())) == (40, 30)


@cases(product([30]), resource("Oven", 4), routing("Oven", 0.2))
def test_a_full_resource_is_named_as_the_cause(case):
    assert case.rows("short", "quantity, cause, cause_resource") == [(10, "resource_full", "Oven")]


@cases(product([40]), resource("Oven", 4, overtime_hours=2, overtime_cost=15), routing("Oven", 0.2))
def test_overtime_is_worked_up_to_its_limit_and_paid(case):
    assert (case.made()[0], case.money("overtime")) == (30, -30)


@cases(
    product([0, 0, 30]),
    resource("Oven", 4, overtime_hours=2),
    routing("Oven", 0.2),
    row("calendar", site="Plant", day=3, capacity_factor=0.5),
    row("calendar", site="Plant", day=2, capacity_factor=0),
)
def test_a_resource_follows_its_plants_calendar(case):
    # Half a day and its overtime make 20.
    assert case.made()[1] == 0
    assert 10 <= case.made()[2] <= 20
    assert sum(case.made()) == 30


@cases(
    product([0, 40], units_per_hour=10, yield_rate=0.8, unit_cost=1),
    stock("Plant", "Raw"),
    lane(destination="Plant", item="Raw", unit_cost=1),
    row("bom", product="Good", component="Raw", quantity=2, scrap_rate=0.1),
)
def test_yield_and_scrap_take_more_parts_hours_and_money(case):
    assert (case.made()[1], case.sent()[1], case.sales()[1]) == (50, 110, 40)
    assert case.daily("plant_daily", "busy_hours")[1] == 5
    assert (case.money("production"), case.money("material_supply")) == (-50, -110)
    assert case.rows("stock_terms JOIN runs USING (study_id)", "unit_value") == [(1,), (pytest.approx(4),)]


@cases(product([9], units_per_hour=10, yield_rate=0.9, min_lot=20))
def test_a_minimum_lot_counts_what_is_started(case):
    assert (case.made()[0], case.daily("stock_daily", "closing")[0]) == (20, 9)


@cases(bought([10]), bought([0, 0, 10], "Other"), link(order_cost=30))
def test_one_order_cost_covers_all_items(case):
    assert (case.sent(), case.money("ordering")) == ([20, 0, 0, 0, 0], -30)


@cases(bought([0, 0, 10, 0, 10]), link(order_weekdays="Mon, Thu"))
def test_orders_go_out_on_the_order_days(case):
    assert case.sent() == [10, 0, 0, 10, 0]


@cases(bought([10]), link(order_weekdays="tuesday"))
def test_a_missed_order_day_is_named_as_the_cause(case):
    assert case.rows("short", "cause") == [("no_order_day",)]


@cases(
    bought([10]),
    bought([0, 0, 0, 60], "Cheap", 0.01),
    bought([0, 0, 0, 60], "Dear", 0.5),
    link(min_value=100),
)
def test_a_minimum_is_filled_with_what_is_cheapest_to_hold(case):
    assert (case.sent(item="Cheap"), case.sent(item="Dear")) == ([40, 0, 0, 20, 0], [0, 0, 0, 60, 0])


@cases(bought([25]), link(truck_load=30, truck_cost=7))
def test_a_truck_is_paid_whole(case):
    assert case.money("trucks") == -7


@cases(bought([25, 35], holding_cost=0.5), link(truck_load=30, truck_cost=12))
def test_a_truck_is_filled_where_that_saves_one(case):
    assert (case.sent()[:2], case.money("trucks")) == ([30, 30], -24)


OVEN = {
    "resources": "plant,resource,hours_per_day\nMill,Oven,4",
    "routings": "plant,product,resource,hours_per_unit\nMill,Tea,Oven,0.5",
    "stock": "site,item,on_hand,holding_cost\nMill,Leaf,500,0",
}


def test_an_hour_of_the_bottleneck_is_worth_the_sales_that_it_adds(tmp_path):
    """The oven dries 8 of the 10 teas wanted. An hour more adds 2 at 10 on each of the 5 days in time."""
    plan = planned(tmp_path, mill(**OVEN))
    assert plan.rows("SELECT change, marginal_value FROM plan_limits WHERE resource = 'Oven'") == [
        ("One more hour a day of Oven at Mill", pytest.approx(100))
    ]


def test_a_scenario_changes_a_resource_a_link_or_an_items_load(tmp_path):
    tables = mill(
        **OVEN,
        links="origin,destination,order_weekdays,truck_load,truck_cost\nMill,Shop,monday,100,1",
        policies="policy,method\nplain,drp",
        scenarios="scenario\nbase\nlonger\nbroken\ntwice",
        disruptions="scenario,kind,resource,severity\nbroken,resource_outage,Oven,0.5",
        changes="""scenario,table_name,column_name,resource,value
            longer,resources,hours_per_day,Oven,4.5
            twice,links,order_weekdays,,monday thursday
            twice,items,load,,50""",
    )
    study = simulate(tmp_path, tables, days=5, start="2027-03-01")
    assert study.column("SELECT max(quantity) FROM production_daily GROUP BY run_id ORDER BY run_id") == [
        8,
        9,
        4,
        8,
    ]
    # Thursday's order takes the 24 teas of three days, two to a truck.
    assert study.rows("SELECT run_id, day, trucks FROM link_orders") == [(4, 4, 12)]


def test_a_stress_test_takes_out_each_resource(tmp_path):
    tables = write_tables(tmp_path / "input", mill(**OVEN, policies="policy,method\nplain,drp"))
    flags = {"days": 8, "outage_start": 1, "outage_days": 2, "replications": 1, "workers": 1, "report": False}
    ranking = Stored(scm.stress(tables, out=tmp_path, **flags))
    assert ranking.rows(
        "SELECT site, site_kind, units_short FROM stress_ranking WHERE resource = 'Oven'"
    ) == [("Mill", "resource", 16)]


def test_a_blank_horizon_holds_a_whole_order_on_a_dear_link(tmp_path):
    """The economic order is sqrt(2 x 100 x 10 / 0.1) = 141, which lasts far beyond the three-day chain."""
    tables = shop(
        links="origin,destination,order_cost\nFarm,Shop,100", policies="policy,method\nplain,hedged"
    )
    assert planned(tmp_path, tables).value(
        "SELECT quantity FROM plan_actions WHERE day = 1"
    ) == pytest.approx(141, abs=11)
