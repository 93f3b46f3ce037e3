"""`scm plan --run ID --day N`, and the view morning_state. What a repeat must give is what the run stored."""

import shutil
from contextlib import closing
from datetime import date

import pytest

import scm
from scm.cli import main
from scm.store.bulk import memory
from scm.store.database import Database
from scm.study.nightly import store_plan
from scm.study.replanning import Repeat
from tests.store import frozen
from tests.support import PAPER, Stored, query, simulate, write_tables

pytestmark = pytest.mark.slow
MARKETS = "site, item, price, daily_demand, demand_sd, backorder_cost, backlog"
# Day 1 is a Wednesday. On day 6 stock burns, demand surges, an outage is announced and another is not.
WORKS = {
    "settings": "name, value\n name, works\n days, 9\n start, 2027-03-03\n seed, 4",
    "sites": "site, kind\n O'Neill, supplier\n F, plant\n W, warehouse",
    "items": "item, kind\n 007, material\n P, product",
    "bom": "product, component, quantity\n P, 007, 2",
    "production": "plant, product, units_per_hour, lead_days, setup_cost\n F, P, 2, 2, 4",
    "stock": "site, item, on_hand, holding_cost\n F, 007, 90, 0.01\n F, P, 10, 0.05\n W, P, 5, 0.1",
    "lanes": """origin, destination, item, lead_days, lead_days_sd, unit_cost, transit_cost
        O'Neill, F, 007, 2, 1, 1, 0.01
        F, W, P, 2, 1, 0.5, 0.02""",
    "in_transit": "origin, destination, item, quantity, arrival\n F, F, P, 7, 2\n O'Neill, W, P, 3, 8",
    "markets": f"{MARKETS}\n W, P, 12, 10, 4, 0.3, 6",
    "forecast": "site, item, day, quantity\n W, P, 2, 4\n W, P, 8, 25",
    "calendar": "site, day, weekday, capacity_factor\n F, , sunday, 0\n F, 2, , 0.5\n F, 7, , 0",
    "policies": """policy, method, horizon, knows_today, knows_end, replan_days
        blind, value_added, 8, no, , 1
        hedged, hedged, 8, yes, , 1
        season, hedged, 8, yes, yes, 1
        drp, drp, 8, yes, , 1
        weekly, drp, 8, yes, , 7""",
    "scenarios": "scenario\n trouble",
    "changes": "scenario, table_name, column_name, factor\n trouble, markets, price, 1.5",
    "disruptions": """scenario, kind, site, start, days, severity, notice_days
        trouble, stock_loss, F, 6, , 0.5, 0
        trouble, demand_surge, W, 5, 3, 0.7, 0
        trouble, lane_delay, F, 4, 1, 2, 0
        trouble, supplier_outage, O'Neill, 8, 2, 1, 2
        trouble, plant_outage, F, 8, 1, 1, 1""",
}
LINES = """SELECT action, site, destination, item, quantity FROM plan_lines
    WHERE run_id = ? AND for_day = ? ORDER BY ALL"""
MORNING = """SELECT kind, origin, site, item, for_day - day, quantity FROM morning_state
    WHERE run_id = ? AND day = ? ORDER BY ALL"""
VALUE = "SELECT objective_value FROM plans WHERE run_id = ? AND day = ?"


@pytest.fixture(scope="module")
def works(tmp_path_factory):
    folder = tmp_path_factory.mktemp("works")
    study = simulate(folder, WORKS, replications=2)
    shutil.rmtree(folder / "input")
    return study


def run_of(study, policy):
    return study.value(
        "SELECT run_id FROM runs WHERE study_id = 1 AND replication = 2 AND policy = ?", policy
    )


def again(path, run, day):
    """The new plan's run_id. Its page and workbook would take most of the time."""
    with closing(memory()) as db:
        study_id = store_plan(Database(path), Repeat(Database(path), db, run, day))
    return query(path, "SELECT run_id FROM runs WHERE study_id = ?", study_id)[0][0]


def test_the_mornings_of_a_run_worked_by_hand(tmp_path):
    tables = {name: WORKS[name] for name in ("sites", "items", "in_transit")} | {
        "stock": "site, item, on_hand\n W, P, 8",
        "markets": f"{MARKETS}\n W, P, 12, 5, 0, 1, 2",
        "production": "plant, product, units_per_hour\n F, P, 1",
        "scenarios": "scenario\n fire",
        "disruptions": "scenario, kind, site, start, severity\n fire, stock_loss, W, 1, 0.25",
    }
    study = simulate(tmp_path, tables, days=3, policies="drp")
    # 8 less a quarter is 6, against 2 waiting and 5 a day. Nothing but the open order can reach W.
    assert study.rows(
        "SELECT day, kind, site, for_day, quantity FROM morning_state "
        "WHERE site = 'W' OR kind <> 'on_hand' ORDER BY ALL"
    ) == [
        (1, "backlog", "W", 1, 2),
        (1, "in_process", "F", 2, 7),
        (1, "in_transit", "W", 8, 3),
        (1, "on_hand", "W", 1, 6),
        (2, "backlog", "W", 2, 1),
        (2, "in_process", "F", 2, 7),
        (2, "in_transit", "W", 8, 3),
        (2, "on_hand", "W", 2, 0),
        (3, "backlog", "W", 3, 6),
        (3, "in_transit", "W", 8, 3),
        (3, "on_hand", "W", 3, 0),
    ]


@pytest.mark.parametrize("policy", ["blind", "hedged", "season", "drp"])
def test_a_troubled_morning_is_planned_as_it_was(works, policy):
    run = run_of(works, policy)
    new = again(works.result.database, run, 6)
    assert works.rows(MORNING, new, 1) == works.rows(MORNING, run, 6)
    assert {"on_hand", "in_transit", "backlog"} <= set(works.column(MORNING, run, 6))
    assert ("in_process" in works.column(MORNING, run, 6)) or policy == "season"
    assert works.value(VALUE, new, 1) == works.value(VALUE, run, 6)
    assert works.rows(LINES, new, 1) == works.rows(LINES, run, 6) != []
    assert works.value("SELECT days FROM runs WHERE run_id = ?", new) == (4 if policy == "season" else 8)
    if policy != "blind":
        assert works.rows("FROM plan_broken_rules WHERE run_id = ?", new) == []


def test_the_plan_counts_from_that_morning_and_meets_only_what_was_known(works):
    new = again(works.result.database, run_of(works, "drp"), 6)
    assert works.value("SELECT start FROM plan_overview WHERE run_id = ?", new) == date(2027, 3, 8)
    closed = "SELECT day FROM plan_calendar WHERE run_id = ? AND capacity_factor < 1 ORDER BY day"
    assert works.column(closed, new) == [2, 7]
    forecast = works.column("SELECT forecast FROM sales_daily WHERE run_id = ? ORDER BY day", new)
    assert forecast == [10, 10, 25, 10, 10, 10, 10, 10]
    assert works.rows(
        "SELECT DISTINCT kind, first_day, last_day FROM disruption_log WHERE run_id = ? ORDER BY ALL", new
    ) == [("demand_surge", 1, 2), ("stock_loss", 1, 1), ("supplier_outage", 3, 4)]


def test_three_days_of_the_papers_network_have_their_objective_values(tmp_path):
    options = {"days": 5, "replications": 1, "workers": 1, "report": False}
    study = Stored(scm.run(PAPER, out=tmp_path, policies="STDOBJ_H10", scenarios="disrupted", **options))
    for day in (1, 3, 5):
        new = again(study.result.database, 1, day)
        assert study.value(VALUE, new, 1) == pytest.approx(study.value(VALUE, 1, day), rel=1e-12)


def test_a_run_of_release_1(tmp_path):
    path = frozen.build(frozen.FOLDER / "001.sql", tmp_path / "scm.duckdb")
    [(value,)] = query(path, VALUE, 3, 2)
    assert query(path, VALUE, again(path, 3, 2), 1) == [(pytest.approx(value),)]


def test_the_command_says_what_it_repeats_and_leaves_the_nightly_plans_alone(works, tmp_path, capsys):
    path, run = shutil.copy(works.result.database, tmp_path / "scm.duckdb"), run_of(works, "weekly")
    assert main(["plan", "--run", str(run), "--day", "3", "--out", str(tmp_path)]) == 0
    said, page = capsys.readouterr(), (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert all(f"repeats day 3 of run {run}" in text for text in (said.out, page))
    assert "Friday 5 March 2027" in said.out
    assert "followed its plan of day 1" in said.err
    assert (tmp_path / "plan.xlsx").exists()

    # Beside the repeat's stock, this would be a failed export.
    empty = WORKS | {"stock": "site, item, on_hand\n F, 007, 0\n F, P, 0\n W, P, 1"}
    nightly = scm.plan(write_tables(tmp_path / "in", empty), out=tmp_path, start="2027-03-05", policy="drp")
    last = again(path, run, 4)
    assert query(
        path,
        "SELECT count(*), count(previous_study_id) FROM plan_overview WHERE study_id >= ?",
        nightly.study_id,
    ) == [(2, 0)]
    with pytest.raises(scm.InputError, match=f"itself a plan from day 4 of run {run}"):
        scm.plan(run=last, day=1, out=tmp_path)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "Give either INPUT, or both --run and --day"),
        ({"run": 1}, "both --run and --day"),
        ({"input": "network", "day": 1}, "both --run and --day"),
        ({"run": 999, "day": 1}, "There is no run 999"),
        ({"run": 10**30, "day": 1}, "There is no run"),
        ({"run": 1, "day": "2"}, "There is no day '2'"),
        ({"run": 1, "day": 0}, "no day 0. Give a day from 1 to 9"),
        ({"run": 1, "day": 10}, "no day 10. Give a day from 1 to 9"),
        ({"input": "network", "run": 1, "day": 1, "seed": 0}, "Leave out INPUT, --seed"),
    ],
)
def test_a_wrong_request_is_refused(works, tmp_path, arguments, message):
    with pytest.raises(scm.InputError, match=message):
        scm.plan(out=tmp_path, db=works.result.database, **arguments)
