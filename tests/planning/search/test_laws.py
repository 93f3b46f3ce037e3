"""What holds for the search on any network, whether its steps take it whole or in small parts."""

import pytest

from scm.planning.search import budget
from tests.networks import varied
from tests.plans import in_small_steps, planned
from tests.support import simulate

DAYS = 10
LINES = "SELECT * EXCLUDE (run_id) FROM plan_lines ORDER BY ALL"


def cases(quick, slow):
    """Seeds. Those that leave 2 or 3 when divided by 4 are planned in small steps."""
    marked = [pytest.param(seed, marks=pytest.mark.slow) for seed in slow]
    return pytest.mark.parametrize("seed", [*quick, *marked])


@pytest.fixture
def plan(seed, tmp_path_factory, monkeypatch):
    if seed // 2 % 2:
        in_small_steps(monkeypatch)

    def plan(tables, **options):
        options = {"policy": "hedged", "horizon": DAYS, "effort": "quick", **options}
        return planned(tmp_path_factory.mktemp("plan"), tables, **options)

    return plan


@cases([6], [8])
def test_the_plan_is_the_same_on_any_number_of_cores(seed, plan, monkeypatch):
    tables, found = varied.copies(varied.with_shop(seed), 2) | {"disruptions": []}, []
    for cores in (1, 4):
        monkeypatch.setattr(budget, "usable_cores", lambda cores=cores: cores)
        stored = plan(tables)
        found.append((stored.rows(LINES), stored.rows("SELECT objective_value, bound, steps FROM plans")))
    assert found[0] == found[1]


@cases([], [4, 6])
def test_idle_stock_points_change_no_line(seed, plan):
    tables = varied.with_shop(seed)
    idle, site = [f"{letter}{number}" for letter in "AZ" for number in range(20)], tables["stock"][0]["site"]
    more = tables | {
        "items": tables["items"] + [{"item": item, "kind": "material"} for item in idle],
        "stock": tables["stock"] + [{"site": site, "item": item, "on_hand": 3} for item in idle],
    }
    assert plan(more).rows(LINES) == plan(tables).rows(LINES)


@cases([], [2, 4])
def test_no_plan_beats_the_bound_of_another(seed, plan, monkeypatch):
    tables = varied.certain(varied.with_limits(seed), DAYS)
    if seed % 3:
        tables["items"] = varied.with_limits(seed)["items"]
    found = [plan(tables).rows("SELECT objective_value, bound FROM plans")[0]]
    monkeypatch.undo()
    found += plan(tables, effort="normal").rows("SELECT objective_value, bound FROM plans")
    best = max(value for value, _ in found)
    assert min(bound for _, bound in found if bound is not None) >= best - 1e-6 * abs(best)


@cases([], [0, 6])
def test_eight_copies_each_do_as_well_as_one(seed, plan):
    tables = varied.certain(varied.with_shop(seed), DAYS)
    earned = """SELECT sum(amount) FROM (FROM ledger UNION ALL FROM adjustments)
        GROUP BY split_part(site, '_', 2)"""
    one = plan(tables, effort="normal")
    each = plan(varied.copies(tables, 8), effort="normal").column(earned)
    assert len(each) == 8
    assert min(each) >= one.value(earned) - 0.05 * one.value("SELECT avoidable_cost FROM plans")


LIMITS = {
    "hours": ("resources", "hours_per_day"),
    "throughput": ("production", "max_per_day"),
    "room": ("limits", "maximum"),
}


@cases([], [0, 2])
@pytest.mark.parametrize("factor", [1.3, 0.7], ids=["eased", "tightened"])
def test_a_what_if_points_the_way_that_its_limit_moved(seed, plan, factor):
    tables = varied.certain(varied.with_limits(seed), DAYS)
    name, column = list(LIMITS.values())[seed % 3]
    tables["scenarios"] = [{"scenario": "moved"}]
    tables["changes"] = [{"scenario": "moved", "table_name": name, "column_name": column, "factor": factor}]
    stored = plan(tables, scenario="moved")
    gain = stored.value("SELECT change FROM plan_what_if WHERE measure = 'worth'")
    assert (gain if factor > 1 else -gain) >= -0.005 * stored.value("SELECT avoidable_cost FROM plans") - 1e-6


@cases([], [1, 6])
def test_planning_daily_ends_as_well_as_the_first_plan(seed, plan, tmp_path):
    tables = varied.certain(varied.with_shop(2 * seed), DAYS)
    earned = "SELECT economic_contribution FROM run_summary"
    first = plan(tables, start="2025-03-03")
    daily = simulate(tmp_path, tables, effort="quick")
    assert daily.value(earned) >= first.value(earned) - 0.05 * first.value("SELECT avoidable_cost FROM plans")
