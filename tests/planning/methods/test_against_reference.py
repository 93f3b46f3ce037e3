"""The planner's optima against the row-by-row model of the appendix, from the same states."""

import pytest

from tests import reference_model
from tests.networks import generate, small
from tests.replay import state_on
from tests.support import PAPER, read_tables, simulate

GAP = 1e-4
STOCK_LOSS = {
    "scenarios": "scenario, opening_stock \n shaken, random",
    "disruptions": "scenario, kind, start, share \n shaken, stock_loss, 4, 0.5",
}


def assert_agreement(folder, tables, days, *, exact=False):
    """Each plan made on `days` is within the gap of the true optimum, and its bound is true."""
    stored = simulate(folder, tables, days=max(days), exact=exact)
    policies = {row["policy"]: row for row in tables["policies"]}
    plans = stored.rows(
        "SELECT run_id, policy, day, objective_value, bound FROM plans JOIN runs USING (run_id) "
        "WHERE list_contains(?, day) ORDER BY ALL",
        days,
    )
    assert len(plans) == len(policies) * len(days)
    for run_id, name, day, value, bound in plans:
        policy = policies[name]
        best = reference_model.solve(
            tables,
            state_on(stored, run_id, day),
            horizon=policy["horizon"],
            method=policy["method"],
            integer_days=policy["horizon"] if exact else policy.get("replan_days", 1),
            gap=1e-7,
        ).value
        dust = 0.01 + 1e-6 * abs(best)
        assert best - GAP * abs(best) - dust <= value <= best + dust, (name, day)
        assert bound >= best - dust, (name, day)


@pytest.mark.parametrize(("seed", "exact"), [(0, False), (1, False), (3, False), (6, True), (7, True)])
def test_irregular_networks(tmp_path, seed, exact):
    tables = small(seed) | (STOCK_LOSS if seed % 2 else {})
    assert_agreement(tmp_path, tables, [1, 4, 7], exact=exact)


def test_every_executed_day_is_whole_when_plans_are_kept_for_three_days(tmp_path):
    tables = small(8)
    for policy in tables["policies"]:
        policy.update(horizon=6, replan_days=3)
    assert_agreement(tmp_path, tables, [1, 4, 7])


@pytest.mark.parametrize(("load", "exact"), [(1.0, False), (0.7, True)])
@pytest.mark.slow
def test_networks_of_the_papers_kind(tmp_path, load, exact):
    tables = generate(round(100 * load), products=2, warehouses=2, plants=2, load=load)
    # Proving a long full MIP can take minutes.
    tables["policies"] = [policy | {"horizon": 8 if exact else 14} for policy in tables["policies"][:2]]
    assert_agreement(tmp_path, tables, [1, 3] if exact else [1, 12], exact=exact)


def test_day_one_of_the_paper_network(tmp_path):
    tables = read_tables(PAPER)
    del tables["scenarios"], tables["disruptions"]
    for market in tables["markets"]:
        market["demand_sd"] = 0
    for policy in tables["policies"]:
        policy["gap"] = 1e-8
    found = simulate(tmp_path, tables, days=1).rows(
        "SELECT method, horizon, objective_value FROM plans JOIN runs USING (run_id)"
    )
    values = {(method, horizon): value for method, horizon, value in found}
    assert values == pytest.approx(reference_model.PAPER_OPTIMA, abs=0.02)
