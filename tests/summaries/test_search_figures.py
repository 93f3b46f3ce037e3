"""What the views say of the search, given the figures in `plans`."""

import shutil

import duckdb
import pytest

from tests.plans import planned, shop


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    return planned(tmp_path_factory.mktemp("plan"), shop()).result.database


def test_solver_health_sums_the_steps_of_a_policys_plans(database_copy):
    counts = "SELECT policy, steps, failed_steps, limited_steps FROM solver_health ORDER BY policy"
    with duckdb.connect(database_copy) as db:
        db.execute(
            """UPDATE plans SET steps = 10 * day, failed_steps = (day = 2)::INTEGER, limited_steps = 2
            WHERE run_id IN (SELECT run_id FROM runs WHERE policy = 'far')"""
        )
        # Three replications of four days. The paper's methods make no search of their own.
        assert db.execute(counts).fetchall() == [("far", 300, 3, 24), ("near", None, None, None)]


@pytest.mark.parametrize(
    ("bound", "avoidable", "gap"),
    [
        (1010, 200, 0.05),
        (1000, 200, 0),
        (1000 - 1e-7, 200, 0),
        (1000 - 1e-7, 0, 0),
        (999.98, 200, -0.0001),
        (990, 200, -0.05),
        (None, 200, None),
    ],
)
def test_only_a_beaten_bound_gives_a_gap_below_zero(plan, tmp_path, bound, avoidable, gap):
    with duckdb.connect(shutil.copy(plan, tmp_path)) as db:
        db.execute(
            "UPDATE plans SET objective_value = 1000, bound = ?, avoidable_cost = ?, search_gain = 35",
            [bound, avoidable],
        )
        shown = db.execute("SELECT gap, search_gain FROM plan_overview").fetchall()
    assert shown == [(pytest.approx(gap) if gap else gap, 35)]
