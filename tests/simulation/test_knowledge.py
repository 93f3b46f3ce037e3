"""No method acts on what it cannot know yet. Whole plans are compared in worlds that part on a set day."""

import pytest

from scm.tables.experiment import DISRUPTION_KINDS, METHODS
from tests import networks
from tests.support import simulate

pytestmark = pytest.mark.slow


def first_differing_day(study, policy, column):
    """The first day on which the policy's two runs, told apart by `column`, made different plans."""
    return study.value(
        f"""SELECT min(day) FROM (
            SELECT day FROM plan_lines JOIN runs USING (run_id) WHERE policy = ?
            GROUP BY day, for_day, action, site, destination, item, quantity
            HAVING count(DISTINCT {column}) = 1
        )""",
        policy,
    )


@pytest.fixture(scope="module")
def warned(tmp_path_factory):
    tables = networks.generate(1, products=2, warehouses=2)
    made = {"plant": tables["production"][0]["plant"], "resource": "Oven"}
    tables["resources"] = [made | {"hours_per_day": 16}]
    tables["routings"] = [made | {"product": tables["production"][0]["product"], "hours_per_unit": 0.1}]
    tables["scenarios"] = [{"scenario": "calm"}, {"scenario": "hit"}]
    tables["disruptions"] = [
        {
            "scenario": "hit",
            "kind": kind,
            "start": 6,
            "notice_days": 2,
            "severity": 0.5 + (kind == "lane_delay") / 2,
        }
        for kind in DISRUPTION_KINDS
    ]
    tables["policies"] = [{"policy": method, "method": method} for method in METHODS]
    return simulate(tmp_path_factory.mktemp("warned"), tables, days=6, keep_plans=True)


@pytest.mark.parametrize("method", METHODS)
def test_plans_before_the_notice_day_equal_the_undisturbed_ones(warned, method):
    assert first_differing_day(warned, method, "scenario") == 4


def test_every_policy_and_scenario_meets_the_same_demand_and_lead_times(warned):
    for table, key, drawn in (
        ("sales_daily", "site, item", "demand"),
        ("shipments", "origin, destination, item, expedited", "arrival_day"),
    ):
        assert warned.rows(
            f"SELECT max(runs), max(draws) FROM (SELECT count(*) AS runs, count(DISTINCT {drawn}) AS draws "
            f"FROM {table} WHERE day BETWEEN 1 AND 5 GROUP BY day, {key})"
        ) == [(8, 1)]


@pytest.fixture(scope="module")
def surprised(tmp_path_factory):
    tables = networks.generate(1, products=1, warehouses=1, lead_cv=0)
    market = {column: tables["markets"][0][column] for column in ("site", "item")}
    tables["demand"] = [
        {**market, "day": day, "quantity": units, "replication": replication}
        for replication, days in ((1, [20, 25, 15, 20]), (2, [20, 25, 60, 70]))
        for day, units in enumerate(days, 1)
    ]
    tables["policies"] = [
        {"policy": f"{method} {knows}", "method": method, "knows_today": knows}
        for method in METHODS
        for knows in (True, False)
    ]
    return simulate(tmp_path_factory.mktemp("surprised"), tables, days=4, replications=2, keep_plans=True)


@pytest.mark.parametrize("method", METHODS)
def test_demand_is_seen_on_its_day_at_the_earliest(surprised, method):
    assert first_differing_day(surprised, f"{method} True", "replication") == 3
    assert first_differing_day(surprised, f"{method} False", "replication") == 4
