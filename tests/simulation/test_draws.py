"""What a replication meets: demand, lead times, opening stock and strikes, sampled without any planning.

Tolerances are about four standard errors of the sample at hand.
"""

from contextlib import closing

import numpy as np
import pytest
from scipy import stats

from scm.inputs import read
from scm.simulation.draws import Draws
from scm.simulation.replication import Replication
from scm.simulation.scenario import load_scenario
from tests.support import table, write_tables

DAYS = 10_000
LEADS = {"A": (4, 0), "B": (4, 0.3), "C": (4, 0.8), "D": (10, 4), "E": (2.25, 0)}
TABLES = {
    "sites": "site, kind\nSource, supplier\nShop, warehouse",
    "items": [{"item": item, "kind": "product"} for item in LEADS],
    "markets": table(
        """site, item, price, daily_demand, demand_sd, distribution
        Shop, A, 1, 10, 15,
        Shop, B, 1, 50, 10, normal
        Shop, C, 1,  3,   , poisson
        Shop, D, 1,  1, 10, normal
        Shop, E, 1,  7,   ,"""
    ),
    "lanes": [
        {"origin": "Source", "destination": "Shop", "item": item, "lead_days": mean, "lead_days_sd": sd}
        for item, (mean, sd) in LEADS.items()
    ],
    "stock": "site, item, on_hand, min_stock, max_stock\nShop, A, 1, 20, 60\nShop, B, 5, 20,",
    "scenarios": """scenario, opening_stock, demand_correlation, demand_persistence
        plain, , ,
        linked, random, 0.6, 0.7
        struck, , ,
        mitigated, , ,""",
    "disruptions": """scenario, kind, start, days, chance, share
        struck,    supplier_outage, 100, 5, 0.05,
        mitigated, supplier_outage, 100, 5, 0.05,
        struck,    stock_loss,        1,  , 0.2,  0.4
        mitigated, stock_loss,        1,  , 0.2,  0.4""",
    "changes": "scenario, table_name, column_name, value\nmitigated, stock, min_stock, 30",
}


def scenarios_of(folder, tables, *names):
    inputs = read(write_tables(folder, tables), days=DAYS)
    with closing(inputs.db):
        return {name: load_scenario(inputs, name) for name in names}


def world(scenario, replication=1, days=DAYS, seed=1):
    return Replication(scenario, Draws(seed, replication), days)


def lead_times(found, days):
    lanes = found.network.lanes
    return np.array([lanes.lead + found.lateness(np.arange(len(lanes)), day) for day in range(1, days + 1)]).T


@pytest.fixture(scope="module")
def scenarios(tmp_path_factory):
    return scenarios_of(tmp_path_factory.mktemp("draws"), TABLES, "plain", "linked", "struck", "mitigated")


def test_demand_follows_its_distribution(scenarios):
    skewed, normal, counted, cut_off, steady = world(scenarios["plain"]).demand
    assert stats.kstest(skewed, stats.gamma((10 / 15) ** 2, scale=15**2 / 10).cdf).pvalue > 0.001
    assert stats.kstest(normal, stats.norm(50, 10).cdf).pvalue > 0.001
    shares = [(counted == count).mean() for count in range(8)]
    assert shares == pytest.approx(stats.poisson(3).pmf(range(8)), abs=0.017)
    assert (cut_off.min(), (cut_off == 0).mean()) == pytest.approx((0, stats.norm(1, 10).cdf(0)), abs=0.02)
    assert set(steady) == {7}


@pytest.mark.parametrize(("name", "between", "over_time"), [("plain", 0, 0), ("linked", 0.6, 0.7)])
def test_correlation_and_persistence_leave_each_distribution_alone(scenarios, name, between, over_time):
    skewed, normal, *_ = world(scenarios[name]).demand
    scores = stats.norm.ppf(stats.gamma((10 / 15) ** 2, scale=15**2 / 10).cdf(skewed))
    assert np.corrcoef(scores, normal)[0, 1] == pytest.approx(between, abs=0.04)
    assert np.corrcoef(normal[1:], normal[:-1])[0, 1] == pytest.approx(over_time, abs=0.04)
    assert (normal.mean(), normal.std()) == pytest.approx((50, 10), abs=1)
    assert (scores.mean(), scores.std()) == pytest.approx((0, 1), abs=0.1)


def test_whole_lead_times_keep_their_mean_and_deviation(scenarios):
    drawn = lead_times(world(scenarios["plain"]), 4000)
    means, deviations = zip(*LEADS.values(), strict=True)
    assert drawn.mean(axis=1) == pytest.approx(means, rel=0.025)
    assert drawn.std(axis=1)[:4] == pytest.approx(deviations[:4], rel=0.1)
    assert set(drawn[4]) == {2, 3}


def test_random_opening_stock_is_uniform_between_the_limits_where_there_are_two(scenarios):
    drawn, given, *_ = np.array([world(scenarios["linked"], number, 1).opening for number in range(200)]).T
    assert stats.kstest(drawn, stats.uniform(20, 40).cdf).pvalue > 0.001
    assert set(given) == {5}


def test_strikes_come_by_daily_chance_and_hit_their_share(scenarios):
    events = world(scenarios["struck"]).disruptions.events
    starts = np.array([event.first_day for event in events if event.kind == "supplier_outage"])
    # An outage lasts 5 days, and then each day has its chance: 19 quiet days on average.
    assert (starts.min() >= 100, np.diff(starts).min()) == (True, 5)
    assert np.diff(starts).mean() == pytest.approx(24, abs=4)
    losses = [event.places for event in events if event.kind == "stock_loss"]
    assert len(losses) == pytest.approx(0.2 * DAYS, abs=160)
    assert {len(places) for places in losses} == {2}
    assert np.bincount(np.concatenate(losses)) / len(losses) == pytest.approx([0.4] * 5, abs=0.045)


def test_scenarios_and_run_lengths_share_draws_but_seeds_and_replications_do_not(scenarios):
    plain, struck, mitigated = (world(scenarios[name], days=300) for name in ("plain", "struck", "mitigated"))
    assert np.array_equal(plain.demand, mitigated.demand)
    assert np.array_equal(lead_times(plain, 50), lead_times(mitigated, 50))
    strikes = [[(event.first_day, event.hit) for event in x.disruptions.events] for x in (struck, mitigated)]
    assert strikes[0] == strikes[1] != []
    assert np.array_equal(world(scenarios["plain"], days=20).demand, plain.demand[:, :20])
    for other in (world(scenarios["plain"], 2, 300), world(scenarios["plain"], 1, 300, seed=2)):
        assert not (other.demand[0] == plain.demand[0]).any()


def test_a_new_item_changes_no_other_items_draws(scenarios, tmp_path):
    more = TABLES | {
        name: [TABLES[name][0] | {"item": "0 first"}, *TABLES[name]] for name in ("items", "markets", "lanes")
    }
    before, after = (
        world(scenarios["linked"], days=50),
        world(*scenarios_of(tmp_path, more, "linked").values(), days=50),
    )
    assert np.array_equal(after.demand[1:], before.demand)
    assert np.array_equal(lead_times(after, 50)[1:], lead_times(before, 50))
    assert np.array_equal(after.opening[1:], before.opening)


def demand_rows(item, first_day, quantities, replication=None):
    return [
        {"site": "Shop", "item": item, "day": day, "quantity": units, "replication": replication}
        for day, units in enumerate(quantities, first_day)
        if units
    ]


# Day 1 falls on the first weekday of each of these weeks. Nothing was sold on the last weekday.
WEEKS = np.array([[8, 20, 20, 20, 20, 40, 0], [10, 20, 20, 20, 20, 50, 0], [12, 20, 20, 20, 20, 60, 0]])
RECORDED = {
    **{name: TABLES[name] for name in ("sites", "items")},
    "markets": """site, item, price, daily_demand, demand_sd, distribution
        Shop, A, 1,   ,  ,
        Shop, B, 1,   ,  , history
        Shop, C, 1, 99, 0,
        Shop, D, 1,  5, 0,
        Shop, E, 1,  5, 1,""",
    "demand": [
        *(found for item in "ABC" for found in demand_rows(item, -20, WEEKS.ravel().tolist())),
        *demand_rows("A", 1, [1000, 0, 3000]),
        *demand_rows("A", 3, [7], replication=2),
    ],
    "forecast": demand_rows("D", 2, [30]) + [row | {"sd": 1} for row in demand_rows("E", 5, [400] * 2000)],
}


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    return scenarios_of(tmp_path_factory.mktemp("recorded"), RECORDED, "baseline")["baseline"]


def test_blank_demand_is_estimated_by_weekday_from_earlier_days_alone(recorded):
    forecast, week = recorded.network.forecast, np.arange(1, 8)
    assert forecast.mean(week)[0] == pytest.approx([10, 20, 20, 20, 20, 50, 0], rel=0.05)
    assert forecast.mean(week)[1] == pytest.approx([10, 20, 20, 20, 20, 50, 0])
    assert forecast.sd(week)[1] == pytest.approx([2, 0, 0, 0, 0, 10, 0])
    assert forecast.mean(week)[2].tolist() == [99] * 7


def test_history_is_resampled_from_the_same_weekday(recorded):
    weeks = world(recorded).demand[1, 7:7007].reshape(-1, 7)
    assert [set(weekday) for weekday in weeks.T] == [set(weekday) for weekday in WEEKS.T]
    assert (weeks[:, 5] == 60).mean() == pytest.approx(1 / 3, abs=0.06)


def test_listed_days_are_replayed_with_gaps_as_zero_and_later_days_are_drawn(recorded):
    first, second = (world(recorded, replication, 5).demand for replication in (1, 2))
    assert first[0, :3].tolist() == [1000, 0, 3000]
    assert second[0, :3].tolist() == [1000, 0, 7]
    assert len({0, *first[0, 3:], *second[0, 3:]}) == 5
    assert first[2].tolist() == [0, 0, 0, 99, 99]


def test_a_forecast_is_the_mean_of_the_draws_on_its_days(recorded):
    demand = world(recorded).demand
    assert demand[3, :3].tolist() == [5, 30, 5]
    assert (demand[4, 4:2004].mean(), demand[4, 4:2004].std()) == pytest.approx((400, 1), abs=0.1)
