"""A run on real demand forecasts again as its days pass, from the past alone."""

from contextlib import closing

import numpy as np
import pytest

import scm
from scm.inputs import read
from scm.simulation.draws import Draws
from scm.simulation.replication import Replication
from scm.simulation.scenario import load_scenario
from tests.demand.histories import shop
from tests.support import Stored, simulate, write_tables

PAST, DAYS, PARTING = 56, 23, 8
STEADY = np.random.default_rng(1).poisson(20, PAST + DAYS)
METHODS = ("hedged", "drp", "standard")


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    """In replication 2, demand trebles from day 8."""
    tables = shop({"Bolt": STEADY}, last_day=DAYS)
    later = [row for row in tables["demand"] if row["day"] >= PARTING]
    tables["demand"] += [row | {"quantity": 3 * row["quantity"], "replication": 2} for row in later]
    tables["policies"] = [{"policy": name, "method": name, "knows_today": "no"} for name in METHODS]
    return simulate(tmp_path_factory.mktemp("backtest"), tables, days=DAYS, replications=2, keep_plans=True)


@pytest.mark.parametrize("method", METHODS)
def test_changing_the_future_changes_no_earlier_decision(study, method):
    differing = """SELECT min(day) FROM (
        SELECT day FROM plan_lines JOIN runs USING (run_id) WHERE policy = ?
        GROUP BY day, for_day, action, site, destination, item, quantity HAVING count(*) = 1
    )"""
    assert study.value(differing, method) == PARTING + 1


def test_the_forecast_follows_the_demand_week_by_week(study):
    query = """SELECT list(forecast ORDER BY day) FROM sales_daily JOIN runs USING (run_id)
        WHERE policy = 'drp' GROUP BY replication ORDER BY replication"""
    steady, trebled = np.array(study.column(query))
    assert steady == pytest.approx(20, rel=0.15)
    assert trebled[:14].tolist() == steady[:14].tolist()
    assert trebled[21:] == pytest.approx(60, rel=0.3)


def test_a_morning_is_planned_again_with_the_forecast_that_it_had(study):
    run = study.value("SELECT run_id FROM runs WHERE policy = 'hedged' AND replication = 2 AND study_id = 1")
    again = Stored(scm.plan(run=run, day=22, out=study.result.database.parent))
    values = "SELECT objective_value FROM plans JOIN runs USING (run_id) WHERE "
    assert again.value(values + "study_id = 2") == pytest.approx(
        study.value(values + "run_id = ? AND day = 22", run)
    )
    assert again.value("SELECT quantity FROM forecasts WHERE study_id = 2 AND day = 1") == pytest.approx(
        study.value("SELECT forecast FROM sales_daily WHERE run_id = ? AND day = 22", run)
    )


def forecasts(folder, tables, *days):
    """For each of these days, on its own morning."""
    inputs = read(write_tables(folder, tables), days=70)
    with closing(inputs.db):
        world = Replication(load_scenario(inputs, "baseline"), Draws(1, 1), 70)
    return [world.forecast_on(day).forecast[0, day - 1] for day in days]


def test_a_months_total_is_not_known_until_the_month_is_over(tmp_path):
    tables = shop({"Bolt": []}, start="2027-03-15")
    months = {"2027-01": 310, "2027-02": 280, "2027-03": 3100, "2027-04": 3000}
    tables["demand"] = [{"site": "Shop", "item": "Bolt", "day": m, "quantity": q} for m, q in months.items()]
    first, end_of_march, april = forecasts(tmp_path, tables, 1, 17, 18)
    assert [first, end_of_march] == pytest.approx([10, 10])
    assert april > 30


def test_without_any_history_the_first_days_teach_it(tmp_path):
    assert forecasts(tmp_path, shop({"Bolt": [9] * 30}, last_day=30), 1, 2, 70) == pytest.approx([0, 9, 9])


def test_a_stated_mean_is_never_renewed_and_a_scenarios_factor_stays(tmp_path):
    sold = {"Bolt": [9] * 60}
    assert forecasts(tmp_path / "a", shop(sold, {"Bolt": {"daily_demand": 5}}, 30), 1, 29) == [5, 5]
    changes = "scenario, table_name, column_name, factor\nbaseline, markets, daily_demand, 2"
    doubled = shop(sold, last_day=30) | {"changes": changes}
    assert forecasts(tmp_path / "b", doubled, 1, 29) == pytest.approx([18, 18])
