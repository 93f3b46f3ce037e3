"""scm stress, on a network whose answers are worked out here, and on the example that has a weak point."""

import duckdb
import numpy as np
import pytest
from scipy import stats

import scm
from tests.support import ROOT, Stored, read_tables, write_tables

# North sells 10 a day, each ordered from its one source four days before. South sells 4 a day, made by a
# plant on the day, and can also buy them ready-made for 0.50 more.
SHOPS = {
    "sites": """site, kind
        Sole, supplier
        Mine, supplier
        Spare, supplier
        Works, plant
        North, warehouse
        South, warehouse""",
    "items": "item, kind\nTea, product\nJam, product\nFruit, material",
    "bom": "product, component, quantity\nJam, Fruit, 1",
    "production": "plant, product, units_per_hour\nWorks, Jam, 100",
    "stock": """site, item, on_hand, holding_cost, same_day
        North, Tea,   10, 0.01,
        Works, Fruit,   , 0.01, true
        Works, Jam,     , 0.01, true
        South, Jam,     , 0.01, true""",
    "lanes": """origin, destination, item, lead_days, unit_cost
        Sole,  North, Tea,   3, 2
        Mine,  Works, Fruit, 0, 2
        Works, South, Jam,   0, 0
        Spare, South, Jam,   0, 2.5""",
    "in_transit": """origin, destination, item, quantity, arrival
        Sole, North, Tea, 10, 1
        Sole, North, Tea, 10, 2
        Sole, North, Tea, 10, 3""",
    "markets": "site, item, price, daily_demand\nNorth, Tea, 5, 10\nSouth, Jam, 5, 4",
    "policies": "policy, method, horizon\nfirst, standard, 12\nsecond, drp,",
    "settings": "name, value\ndays, 5\nreplications, 1",
    "scenarios": "scenario\ndear\nother",
    "changes": "scenario, table_name, column_name, site, value\ndear, lanes, unit_cost, Spare, 4",
    "disruptions": "scenario, kind, site, start, days\ndear, demand_surge, South, 9, 1",
}
ONE_SHOP = {
    "sites": "site, kind\nShop, warehouse",
    "items": "item, kind\nTea, product",
    "stock": "site, item, on_hand\nShop, Tea, 2000",
    "markets": "site, item, price, daily_demand, demand_sd\nShop, Tea, 5, 10, 4",
    "policies": "policy, method, horizon\nonly, standard, 1",
}


def stress(folder, tables=SHOPS, **options):
    options = {"workers": 1, "report": False, "outage_days": 5, **options}
    return Stored(scm.stress(write_tables(folder / "input", tables), out=folder / "out", **options))


def test_each_site_is_ranked_by_what_its_outage_costs(tmp_path):
    study = stress(tmp_path)
    found = study.rows(
        "SELECT site, round(profit_lost, 4), round(units_short, 4), days_until_service_falls, "
        "days_until_recovery, low FROM stress_ranking ORDER BY rank"
    )
    assert found == [
        # Out on days 8 to 12: 50 sales at a margin of 3, less a night's holding. The 40 units that
        # were already ordered wait 5 nights more.
        ("North", 150 - 0.5 + 2, 50, 0, 5, None),
        # The orders of days 8 to 12 are missed on days 12 to 16.
        ("Sole", 150 - 0.5, 50, 4, 9, None),
        ("South", 20 * 3, 20, 0, 5, None),
        ("Mine", 20 * 0.5, 0, None, None, None),
        ("Works", 20 * 0.5, 0, None, None, None),
        ("Spare", 0, 0, None, None, None),
    ]
    # A week to settle, the outage, the 5-day chain and another week, although the input asks for 5 days.
    assert study.rows("SELECT kind, days FROM studies") == [("stress", 7 + 5 + 5 + 7)]
    assert study.rows("SELECT policy, count(*) FROM runs GROUP BY ALL") == [("first", 7)]


def test_a_named_scenario_underlies_every_run_and_a_short_run_shows_no_recovery(tmp_path):
    study = stress(tmp_path, scenarios="dear", days=12, outage_start=8)
    # The spare source now costs 2 more, and South's demand doubles on day 9.
    assert study.value("SELECT profit_lost FROM stress_ranking WHERE site = 'Works'") == pytest.approx(24 * 2)
    assert study.rows(
        "SELECT days_until_service_falls, days_until_recovery FROM stress_ranking WHERE site = 'North'"
    ) == [(0, None)]
    assert any("24 days would leave time" in warning for warning in study.result.warnings)


def test_the_spell_of_poor_service_is_told_from_noise(tmp_path):
    tables = ONE_SHOP | {"markets": "site, item, price, daily_demand\nShop, Tea, 5, 100"}
    study = stress(tmp_path, tables, days=12, outage_start=1, replications=1)
    for shortfalls, expected in (
        # A good day does not end the spell, and small stray days do not lengthen it.
        ([0, 7, 0, 60, 0, 60, 60, 0, 0, 9, 0, 0], (3, 7)),
        # Beyond the 1 that a day is forgiven these come to 9, under a tenth of a day's demand.
        ([0, 0, 4, 4, 4, 0, 0, 0, 0, 0, 0, 0], (None, None)),
        ([0, 0, 5, 5, 5, 0, 0, 0, 0, 0, 0, 0], (2, 5)),
        # The same, where chance alone gave the other run a day nearly as bad.
        ([0, 0, 5, 5, 5, 0, 0, -9, 0, 0, 0, 0], (None, None)),
        ([0, 0, 0, 0, 0, 0, 0, 0, 50, 50, 0, 0], (8, None)),
    ):
        with duckdb.connect(str(study.result.database)) as db:
            db.execute(
                """UPDATE sales_daily SET lost = greatest(?[day] * if(scenario = 'undisturbed', -1, 1), 0)
                FROM runs WHERE runs.run_id = sales_daily.run_id""",
                [shortfalls],
            )
            found = db.execute("SELECT days_until_service_falls, days_until_recovery FROM stress_ranking")
            assert found.fetchall() == [expected], shortfalls


@pytest.mark.parametrize(("asked", "made"), [(None, 3), (11, 11)])
def test_the_interval_is_students_on_paired_runs(tmp_path, asked, made):
    study = stress(tmp_path, ONE_SHOP, days=3, outage_start=2, outage_days=1, replications=asked)
    missed = 5 * np.array(
        study.column("SELECT demand FROM sales_daily JOIN runs USING (run_id) WHERE day = 2 AND lost = 0")
    )
    assert len(missed) == made
    interval = stats.t.interval(0.95, made - 1, missed.mean(), stats.sem(missed))
    assert study.rows("SELECT low, high FROM stress_ranking") == [pytest.approx(interval, rel=1e-5)]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"scenarios": ["dear", "other"]}, "one scenario"),
        ({"scenarios": "deer"}, "Did you mean 'dear'"),
        ({"days": 5, "outage_start": 6}, "after the last day"),
        ({"outage_days": 0}, "outage_days is 0"),
    ],
)
def test_a_test_that_cannot_be_made_is_refused(tmp_path, options, words):
    with pytest.raises(scm.InputError, match=words):
        stress(tmp_path, **options)
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_the_bicycle_makers_weak_point_is_its_smallest_supplier(tmp_path):
    tables = read_tables(ROOT / "examples" / "bicycles")
    # Planning twice a week gives the same answer in a quarter of the time.
    tables["policies"] = [{"policy": "rules", "method": "drp", "replan_days": 4}]
    options = {"days": 16, "outage_start": 1, "replications": 1, "workers": 1, "report": False}
    study = Stored(scm.stress(write_tables(tmp_path / "input", tables), out=tmp_path, **options))
    [(site, falls)] = study.rows("SELECT site, days_until_service_falls FROM stress_ranking WHERE rank = 1")
    assert site == "Bearing works"
    assert 0 < falls < 14
