"""The laws of a plan and of a run, on random networks that mix resources, yields and links with all else."""

import pytest

from scm.tables.experiment import METHODS
from tests import networks
from tests.benchmarks.shop import earned
from tests.firms import small_shop
from tests.planning.orders import test_properties as of_plans
from tests.planning.orders.test_in_studies import OTHERWISE
from tests.plans import in_small_steps, planned
from tests.simulation.laws import LAWS
from tests.simulation.test_laws import inspecting
from tests.support import simulate


def plan_shop(folder, seed, method, database):
    tables = networks.with_shop(seed)
    for disruption in tables["disruptions"]:
        disruption.update(notice_days=30, chance=None)
    options = {"policy": method.split()[0], "scenario": "disrupted" if seed % 3 == 2 else None}
    with pytest.MonkeyPatch.context() as patch:
        if "large" in method:
            in_small_steps(patch)
        planned(
            folder / f"{seed} {method}",
            tables,
            db=database,
            horizon=14,
            fresh=True,
            effort="quick",
            trust_input=True,
            **options,
        )


def run_shop(folder, seed, database):
    tables = networks.with_shop(seed)
    tables["policies"] = [
        {"policy": method, "method": method, "horizon": 7, "knows_today": (seed + at) % 3 > 0}
        for at, method in enumerate(METHODS)
    ]
    simulate(folder / str(seed), tables, db=database, scenarios="disrupted", bound=True, days=6)


def broken(db, laws):
    return {law: rows[:3] for law, query in laws.items() if (rows := db.execute(query).fetchall())}


def test_the_laws_of_a_plan(tmp_path):
    for seed, method in enumerate(("hedged", "drp", "hedged as if large", "hedged as if large")):
        plan_shop(tmp_path, seed, method, tmp_path / "all.duckdb")
    with of_plans.inspecting(tmp_path / "all.duckdb") as db:
        assert broken(db, of_plans.LAWS) == {}
        assert db.execute("SELECT count(*) > 5 FROM link_orders").fetchall() == [(True,)]


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.slow
def test_the_laws_of_a_run(tmp_path, seed):
    run_shop(tmp_path, seed, tmp_path / "all.duckdb")
    laws = {law: query for law, query in LAWS.items() if seed % 2 == 0 or law not in OTHERWISE}
    with inspecting(tmp_path / "all.duckdb") as db:
        assert broken(db, laws) == {}


@pytest.mark.slow
@pytest.mark.parametrize(("policy", "exact", "allowed"), [("hedged", False, 0.05), ("standard", True, 0.002)])
def test_a_small_shop_is_planned_near_its_optimum(tmp_path, policy, exact, allowed):
    tables = small_shop.small_shop(2)
    ceiling, (best, bound) = small_shop.margin_of_all_demand(tables), small_shop.optimum(tables)
    profit, breaches = earned(tmp_path, tables, policy, exact=exact)
    assert best - allowed * (ceiling - best) <= profit <= bound + 0.01
    assert breaches == 0
