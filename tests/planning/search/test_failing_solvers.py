"""A solver that fails costs a step. The plan still keeps the rules, and the failure is counted."""

import numpy as np
import pytest

from scm._errors import ScmError
from scm.solvers import Solver, highs, scip
from scm.solvers.program import Found
from tests.plans import mill, planned
from tests.support import simulate

FAILED = "SELECT failed_steps FROM solver_health"


def raises(*_):
    raise ScmError("The solver failed.")


def ends_with(status, bound):
    return lambda *_: Found(None, bound, status, 0, 0)


FAULTS = {
    "raises": raises,
    "infeasible": ends_with("infeasible", -np.inf),
    "unbounded": ends_with("unbounded", np.inf),
}
SOME_FAULTS = ["raises", "infeasible", pytest.param("unbounded", marks=pytest.mark.slow)]


def with_lots(order_cost=15):
    """Its stock lasts three days, and its leaves can be tea in the shop by day 4. So no sale need be lost."""
    lanes = "origin,destination,item,lead_days,unit_cost,order_cost\n"
    tables = mill(lanes=lanes + f"Farm,Mill,Leaf,1,2,{order_cost}\nMill,Shop,Tea,1,0,0")
    return tables | {"policies": "policy,method,horizon\nhedged,hedged,10\nstandard,standard,10"}


def break_all(patch):
    patch.setattr(scip, "solve_mip", raises)
    patch.setattr(highs, "solve_lp", raises)
    patch.setattr(Solver, "solve", raises)


@pytest.mark.parametrize("fault", SOME_FAULTS)
@pytest.mark.parametrize(
    ("module", "name", "order_cost"), [(scip, "solve_mip", 15), (highs, "solve_lp", 0)], ids=["mip", "lp"]
)
def test_hedged_keeps_its_first_plan(tmp_path, monkeypatch, module, name, order_cost, fault):
    monkeypatch.setattr(module, name, FAULTS[fault])
    stored = planned(tmp_path, with_lots(order_cost), policy="hedged", effort="quick")
    assert stored.value(FAILED) > 0
    assert stored.value("SELECT sum(sold) FROM sales_daily") == 100
    assert stored.rows("FROM plan_broken_rules") == []
    assert stored.rows("FROM plans WHERE bound < objective_value - 1e-6") == []


@pytest.mark.parametrize("fault", ["raises", "infeasible"])
def test_standard_keeps_what_it_found_before_the_finishing_solve(tmp_path, monkeypatch, fault):
    monkeypatch.setattr(scip, "solve_mip", FAULTS[fault])
    stored = planned(tmp_path, with_lots(), policy="standard", exact=True)
    assert stored.value(FAILED) == 1
    assert stored.value("SELECT status FROM plans") != "optimal"
    assert stored.rows("FROM plan_broken_rules") == []


@pytest.mark.slow
@pytest.mark.parametrize("policy", ["hedged", "standard"])
def test_a_plan_is_published_with_no_solver_at_all(tmp_path, monkeypatch, policy):
    break_all(monkeypatch)
    stored = planned(tmp_path, with_lots(), policy=policy, effort="quick", files=True)
    assert stored.value(FAILED) > 0
    assert stored.value("SELECT sum(sold) FROM sales_daily") == 100
    assert stored.rows("FROM plan_broken_rules") == []


def test_a_study_ends_with_no_solver_at_all(tmp_path, monkeypatch):
    break_all(monkeypatch)
    stored = simulate(tmp_path, with_lots(), days=6, effort="quick", bound=True)
    assert stored.rows("SELECT status, count(*) FROM runs GROUP BY ALL") == [("done", 2)]
    assert stored.column("SELECT fill_rate FROM run_summary") == [1, 1]
    health = dict(stored.rows("SELECT policy, failed_steps FROM solver_health"))
    assert health["standard"] == 6
    assert health["hedged"] > 0


def test_one_bad_day_is_one_failed_step(tmp_path, monkeypatch):
    solve, days = Solver.solve, iter(range(1, 7))
    monkeypatch.setattr(Solver, "solve", lambda *given: raises() if next(days) == 3 else solve(*given))
    stored = simulate(tmp_path, with_lots(), days=6, policies="standard")
    assert stored.value(FAILED) == 1
    assert stored.column("SELECT day FROM plans WHERE status = 'rule'") == [3]
