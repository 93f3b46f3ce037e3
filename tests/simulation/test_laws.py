"""Every method obeys every law, on random networks with the operating rules and disruptions combined."""

from contextlib import contextmanager
from random import Random

import duckdb
import pytest

from scm.tables.experiment import METHODS
from tests import networks
from tests.simulation.laws import HELPERS, LAWS
from tests.support import simulate


def add_shortcuts(tables, rng):
    """Products bought ready-made or rushed from a supplier, and two sites that swap stock within hours."""
    supplier, (first, *others) = tables["sites"][0]["site"], tables["markets"]
    way = {"origin": supplier, "destination": first["site"], "item": first["item"]}
    tables["lanes"].append(way | {"lead_days": rng.choice([0, 0.4, 3]), "unit_cost": 8})
    tables["expedites"].append(way | {"unit_cost": 12})
    known = {(lane["origin"], lane["destination"], lane["item"]) for lane in tables["lanes"]}
    for other in [market for market in others if market["item"] == first["item"]][:1]:
        for origin, destination in ((first["site"], other["site"]), (other["site"], first["site"])):
            if (origin, destination, first["item"]) not in known:
                ends = {"origin": origin, "destination": destination}
                tables["lanes"].append(way | ends | {"lead_days": 0, "unit_cost": rng.choice([0, 0.5])})
    for row in tables["stock"]:
        row["same_day"] = rng.choice(["true", "true", "false"])


def run_every_method(folder, seed, database):
    """One seed in five has only the paper's rules, and two have shortcuts."""
    rng = Random(f"policies {seed}")
    tables = networks.with_rules(seed) if seed % 5 else networks.small(seed)
    if seed % 5 > 2:
        add_shortcuts(tables, rng)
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


def without_surprises(seed):
    """One plan for the whole run, with certain demand and lead times and every disruption announced.

    Limits on open orders and on system stock are left out, since their penalties are not in the books. So is
    idle time where a setup would be cheaper: the paper's model then sets up without making anything.
    """
    tables = networks.with_rules(seed)
    for name, columns in {
        "markets": ("demand_sd", "distribution"),
        "lanes": ("lead_days_sd",),
        "stock": ("max_stock",),
        "items": ("system_min", "system_max"),
    }.items():
        for row in tables[name]:
            row.update(dict.fromkeys(columns))
    for lane in tables["lanes"]:
        lane["lead_days"] = int(lane["lead_days"])
    for row in tables["plants"] + tables["production"]:
        row["setup_cost"] = max(row.get("setup_cost") or 0, 12 * (row.get("setup_hours") or 0) + 1)
    for disruption in tables["disruptions"]:
        disruption.update(start=disruption["start"] + 1, notice_days=8)
    tables["policies"] = [{"policy": "once", "method": "standard", "horizon": 6, "replan_days": 6}]
    return tables


@pytest.mark.parametrize("seed", [1, 2])
def test_the_planners_objective_is_what_the_books_show(tmp_path, seed):
    study = simulate(tmp_path, without_surprises(seed), days=6, scenarios="disrupted", exact=True)
    with inspecting(study.result.database) as db:
        # Customers come first between plans, so this holds only for a plan that turns none away for later.
        assert db.execute("FROM off_plan").fetchall() == []
        [(planned, booked)] = db.execute(
            """SELECT any_value(objective_value), sum(amount) FROM statement JOIN plans USING (run_id)
            WHERE account IN ('net_contribution', 'lost_sales', 'backorders', 'shortage_penalty')"""
        ).fetchall()
    assert planned == pytest.approx(booked, abs=0.005)
