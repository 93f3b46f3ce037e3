"""With a blank horizon, hedged builds ahead of peaks and shutdowns that lie beyond it."""

import pytest

from tests.cases import Cases, lane, makes, market, row, stock
from tests.networks import with_rules
from tests.plans import planned
from tests.support import table

DAYS = 56
cases = Cases()
# The plant makes 80 a day, and the peak asks for 10 x 60 more. The 30 days before it can make 40 more each.
PEAK = [40] * 40 + [140] * 10 + [40] * 6


def works(demand=PEAK, holding_cost=0.1, **plant):
    rows = makes() + market(demand, "Plant") + stock("Plant", holding_cost=holding_cost)
    return rows + row("plants", plant="Plant", **{"shifts": 1, **plant})


def closed(site, days):
    return [entry for day in days for entry in row("calendar", site=site, day=day, capacity_factor=0)]


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    policies = "policy,method,horizon,replan_days\nblank,hedged,,4\nstated,hedged,12,7"
    with cases.run(tmp_path_factory.mktemp("far"), {"policies": policies}, days=DAYS) as connection:
        yield connection


@pytest.fixture
def case(request, db):
    return cases.of(request.function, db, policy="blank")


@cases(works())
def test_a_peak_is_built_for_as_late_as_can_be(case):
    # 600 more take the 15 days from day 26.
    assert sum(case.sales("lost")) == 0
    assert case.made()[:23] == [40] * 23
    assert case.made()[27:50] == [80] * 23


@cases(works())
def test_a_stated_horizon_is_all_that_is_seen(request, db):
    stated = cases.of(request.function, db, policy="stated")
    assert stated.made()[:28] == [40] * 28
    assert sum(stated.sales("lost")) > 0


@cases(works(holding_cost=0.95))
def test_nothing_is_built_whose_holding_would_cost_more_than_its_margin(case):
    # Holding for more than 10 days costs over 10. Six days before the peak can cover its first four.
    assert case.made()[:32] == [40] * 32
    assert sum(case.sales("lost")) == pytest.approx(360, abs=60)


@cases(works(extra_shifts=1, extra_shift_cost=4))
def test_a_cheap_extra_shift_is_worked_in_the_peak_instead(case):
    assert sum(case.sales("lost")) == 0
    assert case.made()[:37] == [40] * 37


@cases(
    makes() + row("plants", plant="Plant") + stock("Plant") + closed("Plant", range(41, 51)),
    lane("Plant", unit_cost=0) + stock(holding_cost=0.11) + market(60),
)
def test_a_plant_builds_ahead_of_its_shutdown(case):
    # 600 take 30 days at 20 more a day.
    assert sum(case.sales("lost")) <= 20
    assert case.made()[:8] == [60] * 8


@cases(lane(lead_days=2), market(10), stock(on_hand=20), closed("Supplier", range(33, 51)))
def test_the_last_order_before_a_suppliers_shutdown_covers_all_of_it(case):
    assert case.sent() == [10] * 31 + [190] + [0] * 18 + [10] * 6


def seasonal_peak(products=1):
    """The plant makes 160 a day, and days 61 to 80 sell 400. Even from today it falls 80 short."""
    names = [f"Pump {number}" for number in range(products)]
    demand = [80] * 59 + [400] * 20 + [80] * 20
    return {
        "sites": "site,kind\nFoundry,supplier\nWorks,plant",
        "items": [*table("item,kind\nCasting,material"), *({"item": x, "kind": "product"} for x in names)],
        "bom": [{"product": name, "component": "Casting", "quantity": 1} for name in names],
        "lanes": "origin,destination,item,lead_days,unit_cost\nFoundry,Works,Casting,5,30",
        "production": [{"plant": "Works", "product": x, "units_per_hour": 20 * products} for x in names],
        "stock": [
            {"site": "Works", "item": "Casting", "on_hand": 20000 * products, "holding_cost": 0.02},
            *({"site": "Works", "item": name, "holding_cost": 0.05} for name in names),
        ],
        "markets": [
            {"site": "Works", "item": x, "price": 100, "daily_demand": 0, "demand_sd": 0} for x in names
        ],
        "forecast": [
            {"site": "Works", "item": name, "day": day, "quantity": quantity}
            for name in names
            for day, quantity in enumerate(demand, 2)
        ],
    }


def test_the_build_up_for_a_seasonal_peak_starts_today(tmp_path):
    plan = planned(tmp_path, seasonal_peak())
    assert plan.value("SELECT horizon FROM runs") < 20
    assert plan.column("SELECT quantity FROM production_daily WHERE day <= 10") == [160] * 10
    # An hour more on each of 79 days would save 20 sales a day, each worth 100 less its holding. The
    # castings cost nothing, since 7,280 of them will never be needed.
    worth = plan.value("SELECT marginal_value FROM marginal_values WHERE kind = 'plant_hours'")
    assert 0.95 * 79 * 20 * 100 < worth < 79 * 20 * 100


def test_a_network_too_large_for_the_model_builds_its_busiest_products(tmp_path, monkeypatch):
    monkeypatch.setattr("scm.planning.far_future.MODEL_ROWS", 50)
    monkeypatch.setattr("scm.planning.far_future._MOST_ROWS", 50)
    plan = planned(tmp_path, seasonal_peak(products=6))
    made = plan.column("SELECT quantity FROM production_daily WHERE day = 1")
    assert sum(made) == pytest.approx(6 * 160, abs=6)
    assert min(made) == 80


def irregular(seed):
    """A network with a random mix of rules, a peak from day 41, and a site that then shuts for ten days."""
    tables = with_rules(seed)
    markets, sites = tables["markets"], tables["sites"]
    peak = [
        {"site": x["site"], "item": x["item"], "day": day, "quantity": 6 * x["daily_demand"]}
        for x in markets
        for day in range(41, 56)
    ]
    shut = [
        {"site": sites[seed % len(sites)]["site"], "day": day, "capacity_factor": 0} for day in range(30, 40)
    ]
    calendar = [*tables.get("calendar", []), *shut]
    return tables | {"forecast": peak, "calendar": calendar, "policies": "policy,method\np,hedged"}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_a_plan_that_builds_ahead_keeps_every_rule(tmp_path, seed):
    assert planned(tmp_path, irregular(seed)).rows("FROM plan_broken_rules") == []
