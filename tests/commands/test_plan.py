"""`scm plan`: what it plans from, what it stores, and how it compares with the previous plan."""

from datetime import date

import pytest
from pytest import approx

import scm
from scm.cli import main
from scm.study import nightly
from tests.plans import MONDAY, planned, shop
from tests.support import query, write_tables

OUTAGE = "scenario,kind,site,start,days,notice_days\nstrike,supplier_outage,Farm,3,2,{}"


def test_a_plan_buys_just_in_time_and_keeps_its_books(tmp_path):
    plan = planned(tmp_path, shop())
    # The 30 on hand last three days; orders on days 1 to 5 serve days 4 to 8.
    assert plan.rows("SELECT date, action, quantity, arrival_date, firm FROM plan_actions ORDER BY day") == [
        (date(2027, 3, day), "buy", approx(10), date(2027, 3, day + 2), day == 1) for day in range(1, 6)
    ]
    assert plan.column("SELECT closing FROM plan_stock ORDER BY day") == approx([20, *[10] * 6, 0])
    earned = 80 * 10 - 50 * 2 - 0.1 * (30 + 20 + 6 * 10)
    assert plan.rows("SELECT days, net_contribution FROM run_summary") == [(8, approx(earned))]
    assert plan.rows("SELECT day, objective_value FROM plans") == [(1, approx(earned))]
    assert plan.rows("SELECT kind, status, days, replications FROM studies") == [("plan", "done", 8, 1)]
    assert plan.rows("FROM plan_exceptions") == []


def test_only_the_orders_of_today_are_known(tmp_path):
    demand = "site,item,day,quantity\nShop,Tea,1,4\nShop,Tea,2,99"
    asked = "SELECT demand FROM sales_daily WHERE day <= 2 ORDER BY day"
    assert planned(tmp_path / "seeing", shop(demand=demand)).column(asked) == [4, 10]
    blind = shop(demand=demand, policies="policy,method,knows_today\nblind,standard,no")
    assert planned(tmp_path / "blind", blind).column(asked) == [10, 10]


def test_it_takes_today_the_first_policy_and_no_scenario(tmp_path):
    tables = shop(
        policies="policy,method,horizon\nshort,standard,5\nlong,standard,9",
        stock="site,item,on_hand,min_stock,max_stock\nShop,Tea,30,40,50",
        scenarios="scenario,opening_stock\ndear,random",
        changes="scenario,table_name,column_name,value\ndear,lanes,unit_cost,11",
    )
    before = date.today()
    plan = planned(tmp_path, tables, start=None)
    assert before <= plan.value("SELECT start FROM studies") <= date.today()
    assert plan.rows("SELECT policy, days, scenario FROM plan_overview") == [("short", 5, "as given")]
    assert plan.value("SELECT opening FROM stock_daily WHERE day = 1") == 30
    assert plan.value("SELECT sum(lost) FROM sales_daily") == 0

    planned(tmp_path, tables, policy="long", scenario="dear")
    opening = plan.value("SELECT opening FROM plan_stock WHERE day = 1 AND study_id = 2")
    assert 40 < opening < 50
    assert plan.value("SELECT sum(lost) FROM sales_daily") == approx(90 - opening)


def test_an_announced_outage_is_planned_for_and_another_is_not(tmp_path):
    warned = planned(
        tmp_path / "a", shop(scenarios="scenario\nstrike", disruptions=OUTAGE.format(2)), scenario="strike"
    )
    assert warned.rows("SELECT day, quantity FROM plan_actions ORDER BY day") == [(1, 10), (2, 30), (5, 10)]
    assert warned.result.warnings == ()

    struck = planned(
        tmp_path / "b", shop(scenarios="scenario\nstrike", disruptions=OUTAGE.format(1)), scenario="strike"
    )
    assert struck.column("SELECT day FROM plan_actions WHERE projected_quantity = 0 ORDER BY day") == [3, 4]
    assert struck.rows("SELECT first_day, last_day, quantity, cause FROM shortfalls") == [
        (6, 7, 20, "unannounced")
    ]
    assert "notice_days of 2 or more" in struck.result.warnings[0]


def test_later_days_of_relaxed_setups_lose_no_sales(tmp_path):
    tables = shop(
        sites="site,kind\nShop,plant",
        lanes=[],
        plants="plant,hours_per_shift\nShop,6",
        production="plant,product,units_per_hour,setup_hours\nShop,Tea,4,2\nShop,Mint,4,2",
        items="item,kind\nTea,product\nMint,product",
        stock="site,item,on_hand,holding_cost\nShop,Tea,12,0.1\nShop,Mint,12,0.1",
        markets="site,item,price,daily_demand\nShop,Tea,10,6\nShop,Mint,10,6",
    )
    # Two setups a day would leave two hours for three hours of work; one product a day fits.
    plan = planned(tmp_path, tables)
    assert plan.value("SELECT fill_rate FROM run_summary") == approx(1)
    assert plan.column("SELECT busy_hours + setup_hours + idle_hours FROM plant_daily") == approx([6] * 8)


def test_the_same_input_stores_one_plan_and_writes_the_files_again(tmp_path):
    first = planned(tmp_path, shop(), files=True)
    page = first.result.report.read_text(encoding="utf-8")
    for name in ("plan.html", "plan.xlsx"):
        (tmp_path / "out" / name).unlink()
    assert planned(tmp_path, shop(), files=True).result == first.result
    assert first.rows("SELECT count(*) FROM studies UNION ALL SELECT count(*) FROM plans") == [(1,), (1,)]
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        "plan.html",
        "plan.xlsx",
        "purchase_orders.csv",
        "scm.duckdb",
        "transfer_orders.csv",
        "work_orders.csv",
    ]
    rebuilt = scm.report(out=tmp_path / "elsewhere", db=first.result.database)
    assert rebuilt.read_text(encoding="utf-8") == page


def test_a_plan_that_is_cut_off_leaves_nothing_behind(tmp_path, monkeypatch):
    first = planned(tmp_path, shop(), files=True)
    page, store = first.result.report.read_bytes(), nightly.add_outcome

    def interrupted(*arguments):
        store(*arguments)
        raise KeyboardInterrupt

    monkeypatch.setattr(nightly, "add_outcome", interrupted)
    with pytest.raises(KeyboardInterrupt):
        planned(tmp_path, shop(), start="2027-03-02", files=True)
    assert first.column("SELECT study_id FROM studies UNION SELECT run_id FROM stock_daily") == [1]
    assert first.result.report.read_bytes() == page


def test_changes_are_aligned_by_date_with_the_previous_plan_of_the_network(tmp_path):
    planned(tmp_path, shop())
    planned(tmp_path, shop(scenarios="scenario\nwhat if"), scenario="what if")
    planned(tmp_path / "other", shop(settings="name,value\nname,Other"), out=tmp_path / "out")
    # Monday's plan expected 20 on Tuesday morning. There are 13, so 7 are lost on Wednesday; 4 too many come.
    tuesday = shop(
        stock="site,item,on_hand,holding_cost\nShop,Tea,13,0.1",
        in_transit="origin,destination,item,quantity,arrival\nFarm,Shop,Tea,14,2027-03-03",
    )
    plan = planned(tmp_path, tuesday, start="2027-03-02")
    assert plan.column("SELECT previous_study_id FROM plan_overview ORDER BY study_id") == [None, 1, None, 1]
    assert plan.rows(
        "SELECT date, previous_quantity, quantity FROM plan_changes WHERE study_id = 4 ORDER BY 1"
    ) == [
        (date(2027, 3, 2), 10, approx(6)),
        (date(2027, 3, 6), 0, approx(10)),
    ]
    assert plan.rows("SELECT opening, previous_opening FROM plan_stock WHERE study_id = 4 AND day = 1") == [
        (13, 20)
    ]
    assert plan.rows("SELECT first_date, quantity, sales_value, is_new FROM plan_exceptions") == [
        (date(2027, 3, 3), 7, 70, True)
    ]


def test_the_command_prints_the_exceptions_and_where_the_files_are(tmp_path, capsys):
    source = write_tables(tmp_path / "input", shop(stock="site,item,on_hand,holding_cost\nShop,Tea,5,0.1"))
    assert main(["plan", str(source), "--out", str(tmp_path), "--start", MONDAY, "--horizon", "6"]) == 0
    printed = capsys.readouterr().out
    for part in ("1 exception.", "25 units lost", "Buy: 10 in 1 line", "plan.html", "plan.xlsx"):
        assert part in printed
    assert query(tmp_path / "scm.duckdb", "SELECT days FROM runs") == [(6,)]


@pytest.mark.parametrize("name", ["policy", "scenario", "horizon"])
def test_two_of_a_choice_are_refused(tmp_path, capsys, name):
    with pytest.raises(SystemExit) as stop:
        main(["plan", str(tmp_path), f"--{name}", "5", f"--{name}", "6"])
    assert stop.value.code == 2
    assert f"a plan takes one --{name}" in capsys.readouterr().err
    with pytest.raises(scm.InputError, match=f"takes one {name}"):
        scm.plan(tmp_path, **{name: ["a", "b"]})


def test_an_input_named_like_the_workbook_is_not_replaced(tmp_path):
    source = tmp_path / "plan.xlsx"
    scm.init(source)
    before = source.read_bytes()
    with pytest.raises(scm.InputError, match="its own input"):
        scm.plan(source, out=tmp_path)
    assert source.read_bytes() == before
