"""What the buffer covers. Customers wait here, so it is Z deviations of the demand at risk."""

from dataclasses import replace
from math import sqrt
from statistics import NormalDist

import numpy as np
import pytest

from scm.inputs import read
from scm.simulation.draws import Draws
from scm.simulation.replication import Replication
from scm.simulation.run import Run
from scm.study.design import Choices, Design
from tests.cases import Cases, lane, market, row, stock
from tests.support import write_tables

Z = NormalDist().inv_cdf(0.98)
RANDOM = {"demand_sd": 20, "distribution": "normal", "backorder_cost": 4.9}
cases = Cases()


def shop(demand=100, lead_days=4, **terms):
    return lane(lead_days=lead_days) + stock(on_hand=500) + market(demand, **RANDOM | terms)


def orders(quantity, days):
    return [
        entry for day in days for entry in row("orders", site="Shop", item="Good", due=day, quantity=quantity)
    ]


def by_day(column, values):
    rows = (
        row("forecast", site="Shop", item="Good", day=day, **column, quantity=x) for day, x in values.items()
    )
    return [entry for found in rows for entry in found]


@pytest.fixture(scope="module")
def planning(tmp_path_factory):
    """The first morning's buffers or orders of each case's shop, by day."""
    items = [item | {"divisible": "yes"} for item in cases.tables["items"]]
    tables = cases.tables | {"items": items, "settings": "name,value\nstart,2027-03-01"}
    source = write_tables(tmp_path_factory.mktemp("exposure"), tables)
    designs = {
        kind: Design(kind, read(source), Choices(["hedged", "drp"], horizons=[21]))
        for kind in ("run", "plan")
    }

    def buffers(test, method="hedged", kind="run", level_sd=0.0, order=False):
        design = designs[kind]
        [policy], [scenario] = [x for x in design.policies if x.method == method], design.scenarios
        forecast = replace(scenario.network.forecast, level_sd=scenario.network.forecast.level_sd + level_sd)
        scenario = replace(scenario, network=replace(scenario.network, forecast=forecast))
        run = Run(Replication(scenario, Draws(1, 1), 21, as_expected=kind == "plan"), policy)
        actions, network = run.planner.plan(*run.morning(1)).actions, run.network
        sites, rows = (
            (network.lanes.destination, actions.ship) if order else (network.points.site, actions.target)
        )
        return rows[list(sites).index(cases.name(test, "Shop"))]

    return buffers


@pytest.fixture
def buffers(request, planning):
    return lambda **options: planning(request.function, **options)


def near(expected):
    return pytest.approx(expected, rel=1e-3, abs=1e-6)


@cases(shop(), by_day({"sd": 60}, dict.fromkeys(range(11, 17), 300)))
def test_the_buffer_rises_and_falls_with_the_forecasts_error(buffers):
    expected = [
        Z * sqrt(4 * 20**2),
        Z * sqrt(2 * 20**2 + 2 * 60**2),
        Z * sqrt(4 * 60**2),
        Z * sqrt(4 * 20**2),
    ]
    assert buffers()[[9, 11, 15, 20]] == near(expected)


@cases(shop())
def test_an_error_that_persists_grows_with_the_days_and_not_with_their_root(buffers):
    assert buffers(level_sd=0.1)[10] == near(Z * sqrt(4 * 20**2 + (0.1 * 400) ** 2))


@cases(shop(0, demand_sd=0), orders(100, range(1, 22)))
@pytest.mark.parametrize("method", ["hedged", "drp"])
def test_orders_without_a_forecast_get_no_buffer(buffers, method):
    assert not buffers(method=method).any()


@cases(shop(), orders(75, range(1, 13)))
def test_only_the_part_of_the_forecast_that_orders_leave_is_at_risk(buffers):
    assert buffers()[[8, 20]] == near([Z * sqrt(4 * 20**2 / 4), Z * sqrt(4 * 20**2)])


@cases(shop(notice_days=3))
@pytest.mark.parametrize("method", ["hedged", "drp"])
def test_notice_shortens_the_time_at_risk_on_all_days_of_a_simulation(buffers, method):
    assert buffers(method=method)[4:] == near(np.full(17, Z * 20))


@cases(shop(notice_days=3))
def test_a_nightly_plan_has_its_real_orders_and_counts_on_no_notice(buffers):
    assert buffers(kind="plan")[10] == near(Z * sqrt(4 * 20**2))


@cases(shop(notice_days=6))
def test_notice_beyond_the_lead_time_leaves_no_risk(buffers):
    assert not buffers().any()


WEEKDAYS = ("tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


@cases(shop(), *(row("calendar", site="Supplier", weekday=day, capacity_factor=0) for day in WEEKDAYS))
def test_an_order_on_mondays_alone_is_at_risk_until_the_next_one_arrives(buffers):
    # It covers days 5 to 11, and its buffer is held for those seven days against one shortage.
    assert buffers()[10] == near(NormalDist().inv_cdf(4.9 / (4.9 + 7 * 0.1)) * sqrt(10 * 20**2))


@cases(
    lane(lead_days=4) + stock(on_hand=1010) + market(100, **RANDOM) + by_day({}, {11: 0}),
    *(row("calendar", site="Supplier", weekday=day, capacity_factor=0) for day in WEEKDAYS),
)
def test_a_last_day_without_demand_does_not_hide_the_risk_of_the_days_before(buffers):
    # Stock covers the mean demand of days 1 to 10 with 10 to spare.
    assert buffers(kind="plan", order=True)[0] == near(NormalDist().inv_cdf(4.9 / 5.6) * sqrt(9 * 20**2) - 10)
