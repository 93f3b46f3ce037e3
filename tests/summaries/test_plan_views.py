"""The views behind a plan's page, on worked cases."""

from datetime import date

from pytest import approx

from scm.cli import main
from scm.reports.console import summary
from scm.store.database import Database
from tests.firms.generator import firm, with_order_book, with_shop
from tests.plans import MONDAY, mill, planned, shop
from tests.support import query, write_tables


def test_the_grid_balances_and_the_months_sum_to_the_statement(tmp_path):
    plan = planned(tmp_path, with_shop(with_order_book(firm(3, 8), 3, 40), 3, 4), policy="drp", horizon=40)
    unbalanced = """
        SELECT max(abs(
            opening + open_orders + planned_orders - dependent - grid.destroyed - grid.closing
            - (forecast + orders + waiting - backlog - lost - grid.expedited)
        ))
        FROM (
            SELECT *, lag(backlog, 1, 0) OVER (PARTITION BY site, item ORDER BY day) AS waiting FROM plan_grid
        ) AS grid
        JOIN stock_daily USING (site, item, day)
    """
    assert plan.value(unbalanced) < 1e-6
    assert plan.value("SELECT min(least(forecast, planned_orders)) FROM plan_grid") > -1e-6
    assert plan.column(
        "SELECT sum(amount) FROM plan_monthly_statement GROUP BY line_order ORDER BY line_order"
    ) == approx(plan.column("SELECT amount FROM income_statement ORDER BY line_order"))
    assert plan.column(
        "SELECT days FROM plan_monthly_statement WHERE account = 'revenue' ORDER BY month"
    ) == [31, 9]
    assert plan.value("SELECT sum(planned_value) FROM plan_purchases") == approx(
        -plan.value("SELECT amount FROM income_statement WHERE account = 'material_supply'")
    )
    first, *_, last = plan.column("SELECT sum(value) FROM plan_stock_value GROUP BY date ORDER BY date")
    assert last - first == approx(
        plan.value("SELECT amount FROM income_statement WHERE account = 'stock_change'")
    )


def test_excess_is_what_the_horizon_does_not_use_and_obsolete_is_what_nothing_does(tmp_path):
    tables = shop(
        items="item,kind,unit_value\nTea,product,2\nMug,product,3",
        stock="site,item,on_hand\nShop,Tea,100\nShop,Mug,7",
        in_transit="origin,destination,item,quantity,arrival\nFarm,Shop,Tea,5,20",
    )
    assert planned(tmp_path, tables).rows("SELECT kind, item, excess, value FROM plan_excess ORDER BY 1") == [
        ("excess", "Tea", 100 + 5 - 80, 50),
        ("obsolete", "Mug", 7, 21),
    ]


def test_decisions_rank_a_full_plant_its_shortage_and_its_extra_shifts_by_money(tmp_path):
    # Two shifts make 8 teas a day. 30 + 6 x 8 can be sold of the 80 that are asked for.
    tables = mill(
        plants="plant,hours_per_shift,extra_shifts,extra_shift_cost\nMill,2,1,1",
        stock="site,item,on_hand\nShop,Tea,30\nMill,Leaf,99\nMill,Tea,0",
        policies="policy,method,horizon,gap,integer_days\nplain,standard,9,0,9",
    )
    plan = planned(tmp_path, tables)
    lost = 90 - 30 - 6 * 8
    found = plan.rows("SELECT kind, what, value FROM plan_decisions")
    assert sum(value for kind, _, value in found if kind == "shortage") == approx(10 * lost)
    assert [what for kind, what, _ in found if kind == "overload"] == [
        "Mill is full",
        "Mill needs extra hours",
    ]
    assert found[-1][2] == 6 and found == sorted(found, key=lambda row: -row[2])
    assert plan.rows("SELECT regular_hours, extra_hours, load FROM plan_load WHERE day = 1") == [
        (2, 2, approx(2))
    ]


def test_a_resource_has_its_own_load_and_its_overtime_is_a_decision(tmp_path):
    # The kiln dries 8 teas in its regular day. The shop needs 10 a day from day 4, and stock is dear to hold.
    tables = mill(
        production="plant,product\nMill,Tea",
        resources="plant,resource,hours_per_day,overtime_hours,overtime_cost\nMill,Kiln,8,4,0.5",
        routings="plant,product,resource,hours_per_unit\nMill,Tea,Kiln,1",
    )
    plan = planned(tmp_path, tables)
    assert plan.rows("SELECT resource, regular_hours, extra_hours, load FROM plan_load WHERE day = 1") == [
        ("Kiln", 8, approx(2), approx(1.25))
    ]
    assert plan.rows("SELECT what, why, value FROM plan_decisions") == [
        ("Kiln at Mill needs extra hours", "The plan counts on 10.0 hours over 5 days", approx(5))
    ]


def test_a_morning_is_set_beside_what_the_last_night_planned_for_it(tmp_path):
    planned(tmp_path, shop(markets="site,item,price,daily_demand\nShop,Tea,10,1"))
    # Monday's second plan stands: 10 are bought on each day, and 10 are left on Wednesday morning.
    planned(tmp_path, shop())
    wednesday = shop(
        stock="site,item,on_hand,holding_cost\nShop,Tea,0,0.1",
        in_transit="origin,destination,item,quantity,arrival\nFarm,Shop,Tea,10,2027-03-03",
        demand="site,item,day,quantity\nShop,Tea,2027-03-01,12\nShop,Tea,2027-03-02,18",
    )
    plan = planned(tmp_path, wednesday, start="2027-03-03", trust_input=True)
    assert plan.rows("SELECT * EXCLUDE (study_id, site, item) FROM plan_against_actual") == [
        approx((3, 2, 10, 0, -20, 20, 10, -20, 20, 30))
    ]
    assert plan.rows(
        "SELECT date, stock_value, expected_stock_value, in_stock, expected_in_stock "
        "FROM plan_trend WHERE run_id > 1 ORDER BY 1"
    ) == [
        (date(2027, 3, 1), 60, None, 1, None),
        (date(2027, 3, 3), 0, approx(20), 0, 1),
    ]


def test_quantities_in_different_units_are_not_added_up(tmp_path):
    tables = shop(
        items="item,kind,unit\nTea,product,kg\nMug,product,each",
        stock="site,item,on_hand,holding_cost\nShop,Tea,20,0.1\nShop,Mug,0,0.1",
        lanes="origin,destination,item,lead_days,unit_cost\nFarm,Shop,Tea,2,2\nFarm,Shop,Mug,2,5",
        markets="site,item,price,daily_demand\nShop,Tea,10,10\nShop,Mug,100,1",
    )
    plan = planned(tmp_path, tables)
    with Database(plan.result.database).reading() as db:
        text = summary(db, 1)
    # A day of tea and three days of mugs, out of eight days of each.
    assert "sales of 400.00 are lost" in text and "Buy: 2 lines, worth 25.00" in text
    assert plan.value("SELECT fill_rate FROM plan_summary") == approx(1 - 400 / 1600)


def test_a_what_if_stands_beside_its_base_and_leaves_the_nightly_plan_alone(tmp_path, capsys):
    tables = shop(
        scenarios="scenario\nslow\nslower",
        changes="scenario,table_name,column_name,value\nslow,lanes,lead_days,3\nslower,lanes,lead_days,4",
    )
    command = [
        "plan",
        str(write_tables(tmp_path / "input", tables)),
        "--out",
        str(tmp_path),
        "--start",
        MONDAY,
    ]
    assert main([*command, "--scenario", "slow"]) == 0
    # Day 4 is lost: 10 teas with a margin of 8, less a night of holding them.
    assert (
        "earns 79.00 less than the base plan, and meets 87.5% of demand on time against 100.0%"
        in capsys.readouterr().out
    )
    assert "Beside the base plan" in (tmp_path / "plan.html").read_text("utf-8")
    assert [path.parent.name for path in tmp_path.rglob("purchase_orders.csv")] == ["what_if"]
    database = tmp_path / "scm.duckdb"
    assert query(database, "SELECT scenario FROM plan_overview") == [("slow",)]
    assert query(
        database, "SELECT action, base_quantity, quantity, value_change FROM plan_what_if_lines ORDER BY 1"
    ) == [
        ("buy", approx(50), approx(40), approx(-20)),
        ("short", 0, approx(10), approx(100)),
    ]
    # A base that is stored serves as it is.
    planned(tmp_path, tables, out=tmp_path)
    planned(tmp_path, tables, out=tmp_path, scenario="slower")
    assert query(
        database, "SELECT base, what_if FROM plan_what_if WHERE measure = 'revenue' ORDER BY run_id"
    ) == [
        approx((800, 700)),
        approx((800, 600)),
    ]
