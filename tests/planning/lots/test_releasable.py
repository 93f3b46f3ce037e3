"""Under hedged and drp every line can be carried out: the view of broken rules stays empty."""

from random import Random

import duckdb
import pytest

from tests import networks
from tests.benchmarks import willems
from tests.plans import in_small_steps, mill, planned
from tests.simulation.test_laws import add_shortcuts

BROKEN = "SELECT rule, day, site, item, planned, allowed FROM plan_broken_rules ORDER BY ALL"


def random_network(seed):
    rng = Random(f"releasable {seed}")
    tables = networks.with_rules(seed)
    if seed % 3 == 0:
        add_shortcuts(tables, rng)
    for item in tables["items"]:
        item["divisible"] = rng.choice([None, None, "yes"])
    for disruption in tables["disruptions"]:
        disruption.update(notice_days=30, chance=None)
    return tables


def assert_carried_out(plan):
    assert plan.rows(BROKEN) == []
    assert plan.rows("FROM plan_actions WHERE abs(projected_quantity - quantity) > 1e-6 OR NOT firm") == []
    assert plan.rows("FROM plans WHERE bound < objective_value") == []


@pytest.mark.parametrize(
    ("way", "seed"),
    [
        pytest.param(way, turn + seed, marks=[pytest.mark.slow] * (seed > 0 and way != "drp"))
        for turn, way in enumerate(["drp", "hedged", "hedged as if large"])
        for seed in range(4)
    ],
)
def test_no_rule_is_broken_on_a_random_network(tmp_path, monkeypatch, way, seed):
    if "large" in way:
        in_small_steps(monkeypatch)
    scenario = "disrupted" if seed % 2 else None
    assert_carried_out(
        planned(tmp_path, random_network(seed), policy=way.split()[0], horizon=16, scenario=scenario)
    )


def test_the_view_finds_each_kind_of_breach(tmp_path):
    tables = mill(
        plants="plant,shifts,extra_shifts\nMill,1,1",
        production="plant,product,units_per_hour,min_lot,setup_hours,max_per_day\nMill,Tea,2,6,1,40",
        lanes="origin,destination,item,lead_days,min_order,multiple,capacity\nFarm,Mill,Leaf,1,10,5,60\nMill,Shop,Tea,1,,,",
        supply="supplier,item,max_per_day\nFarm,Leaf,50",
        calendar="site,weekday,capacity_factor\nFarm,sunday,0",
    )
    plan = planned(tmp_path, tables, policy="drp", horizon=8)
    with duckdb.connect(str(plan.result.database)) as db:
        db.execute(
            """DELETE FROM plan_lines; INSERT INTO plan_lines VALUES
            (1, 1, 1, 'buy', 'Farm', 'Mill', 'Leaf', 5), (1, 1, 2, 'buy', 'Farm', 'Mill', 'Leaf', 12),
            (1, 1, 3, 'buy', 'Farm', 'Mill', 'Leaf', 65), (1, 1, 7, 'buy', 'Farm', 'Mill', 'Leaf', 10),
            (1, 1, 1, 'make', 'Mill', NULL, 'Tea', 4), (1, 1, 2, 'make', 'Mill', NULL, 'Tea', 18),
            (1, 1, 6, 'make', 'Mill', NULL, 'Tea', 44), (1, 1, 6, 'extra_shift', 'Mill', NULL, NULL, 2),
            (1, 1, 3, 'ship', 'Mill', 'Shop', 'Tea', 2.5)"""
        )
    # The mill has 20 leaves, and the 5 bought on day 1 can be used from day 3.
    assert plan.rows(BROKEN) == [
        ("closed", 7, "Farm", "Leaf", 10, 0),
        ("extra_shifts", 6, "Mill", None, 2, 1),
        ("lane_capacity", 3, "Farm", "Leaf", 65, 60),
        ("max_per_day", 6, "Mill", None, 1.1, 1),
        ("minimum", 1, "Farm", "Leaf", 5, 10),
        ("minimum", 1, "Mill", "Tea", 4, 6),
        ("multiple", 2, "Farm", "Leaf", 12, 5),
        ("plant_hours", 2, "Mill", None, 10, 8),
        ("stock", 2, "Mill", "Leaf", -2, 0),
        ("supplier_limit", 3, "Farm", "Leaf", 65, 50),
        ("whole_units", 3, "Mill", "Tea", 2.5, 1),
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("chain", "method"), [("01", "hedged"), ("05", "hedged"), ("09", "drp")])
def test_no_rule_is_broken_on_a_real_chain(tmp_path, chain, method):
    plan = planned(tmp_path, willems.tables_of(willems.Chain(chain)), policy=method)
    assert plan.value("SELECT count(*) FROM plan_actions") > 0
    assert_carried_out(plan)
