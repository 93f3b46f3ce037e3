"""`scm forecast`, its views and its page."""

import tracemalloc
from contextlib import closing
from datetime import date, timedelta

import numpy as np
import pytest

import scm
from scm.cli import main
from scm.inputs import read
from scm.simulation.scenario import load_scenario
from tests.demand.histories import rows_of, shop
from tests.reports.browser import PHONE, chromium, opened, tables
from tests.support import Stored, write_tables

START = date(2027, 3, 1)
TAG = "<b>Nut</b>"
DAYS = np.arange(-727, 1)
WAVE = np.random.default_rng(1).poisson((50 + 30 * np.sin(DAYS * 2 * np.pi / 365)) * (1 + (DAYS % 7 == 6)))
# Bolt was launched four weeks ago. Jump sold 10 a day, and 20 in the last fortnight.
SOLD = {"Bolt": [100] * 28, "Jump": [10] * 714 + [20] * 14, "Wave": WAVE, TAG: [3] * 728}
MARKETS = {TAG: {"daily_demand": 10, "demand_sd": 4}, "Listed": {"demand_sd": 6}, "Unsold": {}}
LISTED = [
    {"site": "Shop", "item": item, "day": day, "quantity": quantity, "sd": sd}
    for item, day, quantity, sd in [
        *((TAG, 2, 30, None), (TAG, 3, 30, 3), (TAG, 3, 10, 4), (TAG, 4, 0, 1)),
        *(("Listed", 1, 10, None), ("Listed", 2, 50, None)),
    ]
]
TABLES = shop(SOLD, MARKETS, start=START) | {
    "forecast": LISTED,
    "calendar": [{"site": "Shop", "day": 40, "capacity_factor": 0}],
}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """A plan, and a forecast ten days later, by when Bolt has sold 80 a day."""
    folder = tmp_path_factory.mktemp("forecasts")
    scm.plan(write_tables(folder / "first", TABLES), out=folder, horizon=42, policy="drp")
    later = {item: [*sold, *[80 if item == "Bolt" else 3] * 10] for item, sold in SOLD.items()}
    tables = shop(later, MARKETS, start=START + timedelta(10))
    return Stored(scm.forecast(write_tables(folder / "later", tables), out=folder))


def planned(made, item, columns, days):
    return made.rows(
        f"SELECT {columns} FROM forecasts WHERE study_id = 1 AND item = ? AND day <= ? ORDER BY day",
        item,
        days,
    )


def test_a_new_item_is_expected_to_sell_as_it_has_since_its_launch(made):
    assert planned(made, "Bolt", "date, quantity, model", 2) == [
        (START, pytest.approx(100), "level, launch"),
        (START + timedelta(1), pytest.approx(100), "level, launch"),
    ]
    assert made.column("SELECT demand FROM sales_daily WHERE item = 'Bolt' AND day = 9") == [
        pytest.approx(100)
    ]


def test_what_is_stated_wins_and_a_blank_deviation_scales_with_the_quantity(made):
    assert planned(made, TAG, "quantity, sd, model", 5) == [
        (10, 4, "stated"),
        (30, pytest.approx(12), "stated forecast"),
        (40, 5, "stated forecast"),
        (0, 0, "stated forecast"),
        (10, 4, "stated"),
    ]
    # Without a daily_demand, demand_sd belongs to the mean of the rows, 30.
    assert planned(made, "Listed", "round(sd, 9)", 3) == [(2,), (10,), (0,)]


def test_the_view_unpacks_to_what_the_planner_saw(made):
    inputs, days = read(made.result.database.parent / "first"), np.arange(1, 43)
    with closing(inputs.db):
        forecast = load_scenario(inputs, "baseline").network.forecast
    stored = np.array(made.rows("SELECT quantity, sd FROM forecasts WHERE study_id = 1 ORDER BY item, day"))
    assert stored[:, 0] == pytest.approx(forecast.mean(days).ravel())
    assert stored[:, 1] == pytest.approx(forecast.sd(days).ravel())
    assert planned(made, "Bolt", "round(quantity)", 41)[-3:] == [(100,), (0,), (100,)]
    assert forecast.last_day == 364


def test_a_flat_forecast_is_stored_in_one_row_and_a_season_by_the_week(made):
    steps = dict(made.rows("SELECT item, count(*) FROM forecast_steps WHERE study_id = 2 GROUP BY item"))
    assert TAG not in steps
    assert 40 < steps["Wave"] <= 52
    assert made.column(
        "SELECT DISTINCT item FROM forecast_weekdays WHERE study_id = 1 AND item <> 'Jump'"
    ) == ["Wave"]
    assert made.value("SELECT count(*) FROM forecasts WHERE study_id = 2") == 6 * 364


def test_the_backtest_sees_only_what_came_before(made):
    # Of 13 weeks, the last two sold 140 where 70 were expected.
    totals = "tested_days, demand, forecast, missed, naive_missed"
    assert made.rows(f"SELECT {totals} FROM forecast_markets WHERE study_id = 1 AND item = 'Jump'") == [
        pytest.approx((91, 1050, 910, 140, 140))
    ]


def test_accuracy_tells_what_happened_once_that_is_known(made):
    found = made.rows(
        "SELECT item, source, tested_days, error, bias, naive_error FROM forecast_accuracy WHERE study_id = 1"
    )
    by_item = {item: tuple(rest) for item, *rest in found}
    assert len(found) == 6
    assert by_item["Bolt"] == pytest.approx(("outcome", 10, 0.25, 0.25, 0.25))
    # 10 + 30 + 40 + 0 + 6 x 10 were expected, and 30 sold.
    assert by_item[TAG] == pytest.approx(("outcome", 10, 110 / 30, 110 / 30, 0))
    assert by_item["Listed"] == (None, 0, None, None, None)
    assert made.column("SELECT source FROM forecast_accuracy WHERE study_id = 2 AND item = 'Wave'") == [
        "backtest"
    ]


@pytest.mark.slow
def test_the_page(made):
    with chromium() as browser, opened(browser, made.result.report, PHONE) as page:
        [[_, *items]], [[_, earlier]] = tables(page, "Items"), tables(page, "Earlier forecasts")
        assert len(items) == page.locator("table.items svg").count() == 6
        # 28 days with a deviation of 4 each give 21.2, and 80% lie within 1.28 of those.
        assert [TAG + " stated", "", "280 253 to 307", "–", "–", "–"] in items
        assert earlier[1:3] == ["1", "10"]


def test_the_same_input_is_stored_once_and_its_page_can_be_rebuilt(made, capsys):
    folder, before = made.result.database.parent, made.result.report.read_bytes()
    assert main(["forecast", str(folder / "later"), "--out", str(folder)]) == 0
    assert "6 markets, 3 from history" in capsys.readouterr().out
    assert made.column("SELECT kind FROM studies ORDER BY study_id") == ["plan", "forecast"]
    made.result.report.unlink()
    assert scm.report(out=folder).read_bytes() == before


@pytest.mark.parametrize(
    ("sold", "last_day", "notices"),
    [
        ([5] * 100, -1101, ["it ends 1,102 days (3.0 years)"]),
        ([5] * 100 + [0] * 89, 0, ["its last sale was 90 days"]),
        ([5] * 100, -3, []),
        (([5] + [0] * 89) * 3, 0, []),
    ],
)
def test_old_history_gets_a_notice_with_its_age(tmp_path, sold, last_day, notices):
    tables = shop({"Bolt": sold}, last_day=last_day)
    found = [notice for notice in scm.check(write_tables(tmp_path, tables)) if "is old" in notice]
    assert len(found) == len(notices)
    assert all(part in notice for part, notice in zip(notices, found, strict=True))


def test_a_weeks_deviation_is_spread_so_that_the_variances_add_up(tmp_path):
    tables = shop({}, {"Bolt": {}}, start=START)
    tables["forecast"] = "site, item, day, quantity, std dev\nShop, Bolt, 2027-W09, 700, 70"
    found = Stored(scm.forecast(write_tables(tmp_path / "input", tables), out=tmp_path, days=7))
    assert found.rows("SELECT sum(quantity), sum(sd * sd) FROM forecasts") == [pytest.approx((700, 4900))]


@pytest.mark.parametrize("distribution", ["gamma", "history"])
def test_memory_follows_the_rows_and_not_their_span(tmp_path, distribution):
    markets = {f"I{at}": {"distribution": distribution} for at in range(800)}
    tables = shop({}, markets)
    tables["demand"] = [row for item in markets for day in (-19_999, 0) for row in rows_of(item, [1], day)]
    folder = write_tables(tmp_path, tables)
    scm.check(write_tables(tmp_path / "warm-up", shop({"Bolt": [1]})))
    tracemalloc.start()
    try:
        scm.check(folder)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    # One array of markets and days would take 128 MB.
    assert peak < 30e6
