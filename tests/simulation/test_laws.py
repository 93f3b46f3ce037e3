"""Every method obeys every law, on random networks with the operating rules and disruptions combined."""

from contextlib import contextmanager
from random import Random

import duckdb
import pytest

from scm.tables.experiment import METHODS
from tests import networks
from tests.simulation.laws import HELPERS, LAWS
from tests.support import simulate


def run_every_method(folder, seed, database):
    """One seed in five has only the paper's rules."""
    rng = Random(f"policies {seed}")
    tables = networks.with_rules(seed) if seed % 5 else networks.small(seed)
    tables["policies"] = [
        {
            "policy": method,
            "method": method,
            "horizon": rng.choice([None, 3, 6]),
            "replan_days": rng.choice([1, 1, 2, 3]),
            "knows_today": rng.choice(["true", "true", "false"]),
        }
        for method in METHODS
    ]
    scenario = "disrupted" if seed % 5 else "baseline"
    simulate(folder / str(seed), tables, db=database, scenarios=scenario, bound=True)


@contextmanager
def inspecting(database):
    with duckdb.connect(str(database), read_only=True, config={"threads": 1}) as db:
        db.execute(HELPERS)
        yield db


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("laws")
    for seed in range(5):
        run_every_method(folder, seed, folder / "all.duckdb")
    with inspecting(folder / "all.duckdb") as db:
        yield db


@pytest.mark.parametrize("law", LAWS)
def test_law(runs, law):
    assert runs.execute(LAWS[law]).fetchall() == []
