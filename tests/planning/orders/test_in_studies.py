"""Customer orders, notice and frozen days in a simulation, and orders beside a forecast by week."""

import pytest

import scm
from scm.tables.experiment import METHODS
from tests import networks
from tests.plans import planned, shop
from tests.simulation.laws import LAWS
from tests.simulation.test_laws import inspecting
from tests.support import Stored, simulate

pytestmark = pytest.mark.slow
# These laws know nothing of orders that wait, of working days, or of work that is not held to lots.
OTHERWISE = (
    "demand is accounted for",
    "output takes its days",
    "lots are large enough",
    "orders keep to their lane's terms",
    "an optimised plan that knows the day is carried out",
)


def run_with_orders(folder, seed, database):
    tables = networks.with_orders(seed)
    tables["policies"] = [
        {
            "policy": method,
            "method": method,
            "frozen_days": (seed + at) % 3,
            "keeps_plan": (seed + at) % 2 == 0,
            "replan_days": 1 + ((seed + at) % 5 == 0),
            "knows_today": (seed + at) % 4 > 0,
        }
        for at, method in enumerate(METHODS)
    ]
    return simulate(folder / str(seed), tables, db=database, scenarios="disrupted", bound=True)


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    folder = tmp_path_factory.mktemp("orders")
    for seed in range(2):
        run_with_orders(folder, seed, folder / "all.duckdb")
    return folder / "all.duckdb"


def test_the_laws_of_a_run_hold_with_orders(database):
    with inspecting(database) as db:
        assert [law for law in LAWS if law not in OTHERWISE and db.execute(LAWS[law]).fetchall()] == []
        assert db.execute("SELECT count(*) > 20 FROM deliveries").fetchall() == [(True,)]


@pytest.mark.parametrize("run_id", [3, 7])
def test_planning_a_morning_again_gives_its_lines(database, tmp_path, run_id):
    again = Stored(scm.plan(db=database, out=tmp_path, run=run_id, day=7))
    lines = """SELECT action, site, destination, item, round(quantity, 4) FROM plan_lines
        JOIN runs USING (run_id) WHERE {} AND round(quantity, 4) > 0 ORDER BY ALL"""
    first = again.rows(lines.format("run_id = ? AND for_day = 7"), run_id)
    assert again.rows(lines.format("study_id = ? AND for_day = 1"), again.result.study_id) == first != []


def test_with_notice_beyond_the_lead_time_nothing_is_held_or_late(tmp_path):
    tables = shop(
        markets="site,item,price,daily_demand,distribution,backorder_cost\nShop,Tea,10,10,poisson,2",
        stock="site,item,on_hand,holding_cost\nShop,Tea,45,0.1",
        policies="policy,method\nplain,hedged",
        scenarios="scenario\nnone\nthree days",
        changes="scenario,table_name,column_name,value\nthree days,markets,notice_days,3",
    )
    study = simulate(tmp_path, tables, days=20)
    without, told = (
        study.column("SELECT demand FROM sales_daily WHERE run_id = ? ORDER BY day", run) for run in (1, 2)
    )
    assert without == told
    # Each evening's stock is just the next day's orders.
    assert (
        study.column("SELECT closing FROM stock_daily WHERE run_id = 2 AND day BETWEEN 8 AND 19 ORDER BY day")
        == told[8:]
    )
    assert study.value("SELECT sum(backlog) FROM sales_daily WHERE run_id = 2 AND day > 3") == 0


def test_an_order_uses_up_its_whole_week_of_a_forecast_by_week(tmp_path):
    """Of a week's 70, an order for 42 leaves 4 a day. One for 84 in the next week takes 14 of those."""
    tables = shop(
        markets="site,item,price,daily_demand\nShop,Tea,10,0",
        forecast="site,item,2027-W10,2027-W11\nShop,Tea,70,70",
        orders="site,item,due,quantity\nShop,Tea,2027-03-09,42\nShop,Tea,2027-03-15,84",
    )
    left = planned(tmp_path, tables, horizon=21).column(
        "SELECT demand - ordered FROM sales_daily ORDER BY day"
    )
    assert left == pytest.approx([0] * 7 + [4, 4, 4, 2, 0, 0, 0] + [0] * 7)


def test_a_blank_horizon_reaches_the_last_order_and_future_demand_gets_a_notice(tmp_path):
    tables = shop(
        policies="policy,method\nplain,drp",
        orders="site,item,due,quantity\nShop,Tea,50,5\nShop,Tea,900,5",
        demand="site,item,day,quantity\nShop,Tea,8,40",
    )
    plan = planned(tmp_path, tables)
    assert plan.rows("SELECT days_late, cause FROM plan_orders") == [(0, None), (None, "beyond_horizon")]
    for words in ("leaves 1 customer order unplanned", "40 units on days after today", "`orders`"):
        assert any(words in notice for notice in plan.result.warnings)
