"""Forecasts of invented histories, against the means and deviations that they were drawn from."""

import numpy as np
import pytest

from scm.demand import estimate as estimating
from scm.demand.backtest import backtest
from scm.demand.estimate import estimate
from scm.demand.history import Closures
from tests.benchmarks import forecasting
from tests.demand.histories import by_period, daily, month_starts

PAST, MONTH, YEAR = np.arange(-1091, 1), np.arange(1, 29), np.arange(1, 365)
pytestmark = pytest.mark.filterwarnings("error")


def drawn(mean, markets=1, seed=1):
    return np.random.default_rng(seed).poisson(mean, (markets, np.shape(mean)[-1]))


def wave(days):
    return 40 + 20 * np.sin(2 * np.pi * days / 365.25 + 1)


def in_weeks(values):
    return values.reshape(*values.shape[:-1], -1, 7).sum(axis=-1)


def test_noise_is_not_taken_for_a_pattern():
    found = estimate(daily(drawn(20 + 0 * PAST, 100)))
    assert found.mean(YEAR).mean(axis=1) == pytest.approx(20, rel=0.07)
    assert found.sd(MONTH).mean() == pytest.approx(20**0.5, rel=0.05)
    assert np.mean(found.model == "level") >= 0.95
    assert found.level_sd.mean() < 0.03


def test_a_trend_is_carried_on():
    found = estimate(daily(drawn(100 + 0.08 * PAST)))
    assert found.mean(YEAR)[0, [0, 90]] == pytest.approx([100, 107], rel=0.03)
    assert found.model[0] == "level, trend"


def test_weekdays_and_a_day_that_never_sells():
    week = np.array([0, 10, 20, 20, 20, 30, 60])
    assert estimate(daily(drawn(week[PAST % 7]))).mean(MONTH)[0] == pytest.approx(week[MONTH % 7], rel=0.12)


@pytest.mark.parametrize(
    "starts", [None, 7 * np.arange(157), month_starts(36)], ids=["days", "weeks", "months"]
)
def test_a_season_reaches_a_year_ahead(starts):
    sold = drawn(wave(PAST if starts is None else np.arange(1 - starts[-1], 1)))
    history = daily(sold) if starts is None else by_period(np.add.reduceat(sold, starts[:-1], axis=1), starts)
    found = estimate(history)
    by_four_weeks = found.mean(YEAR).reshape(13, 28).sum(axis=1)
    assert by_four_weeks == pytest.approx(wave(YEAR).reshape(13, 28).sum(axis=1), rel=0.12)
    assert found.seasonal[0]
    sd = found.sd(YEAR)[0]
    assert sd[wave(YEAR).argmax()] > 1.5 * sd[wave(YEAR).argmin()]


def test_a_young_item_borrows_the_season_of_the_others():
    sold = drawn(wave(PAST), 20)
    sold[0, :-90] = 0
    assert in_weeks(estimate(daily(sold)).mean(YEAR)[0]) == pytest.approx(in_weeks(wave(YEAR)), rel=0.12)


def test_a_peak_that_comes_every_year_is_kept_and_a_single_one_is_not():
    yearly = drawn(20 + 200 * ((PAST - 71) % 365 < 14))
    once = drawn(20 + 3000 * (PAST == -10))
    # The season goes by weeks, so it may place some of the peak in the week before or after.
    assert estimate(daily(yearly)).mean(YEAR)[0, 63:91].sum() == pytest.approx(28 * 20 + 14 * 200, rel=0.1)
    assert in_weeks(estimate(daily(once)).mean(YEAR)) == pytest.approx(140, rel=0.03)


def test_slow_and_lumpy_demand_keeps_its_mean_and_deviation():
    rng = np.random.default_rng(1)
    # An order every 16 days, of exponential size with mean 8, has the variance 2 x 8^2 / 16 a day.
    orders = rng.poisson(1 / 16, (300, len(PAST)))
    found = estimate(daily(rng.gamma(orders, 8)))
    assert found.mean(MONTH).mean() == pytest.approx(0.5, rel=0.07)
    assert (found.sd(MONTH) ** 2).mean() == pytest.approx(8, rel=0.15)
    assert {model.split(",")[0] for model in found.model} == {"intermittent"}


def test_a_launch_within_a_month_and_one_large_order_are_told_apart():
    launched, lumpy = [0] * 21 + [900, 3000, 3100], [0] * 23 + [48]
    mean = estimate(by_period([launched, lumpy], month_starts(24))).mean(MONTH).mean(axis=1)
    assert mean[0] == pytest.approx(100)
    assert mean[1] < 48 / 31 / 2


@pytest.mark.parametrize("after", [5, 200])
def test_a_lasting_shift_is_followed_within_a_month(after):
    found = estimate(daily(drawn(np.where(PAST > -28, after, 50))))
    assert found.mean(MONTH).mean() == pytest.approx(after, rel=0.15)


@pytest.mark.parametrize("listed", [True, False])
def test_a_shutdown_is_no_fall_in_demand(listed):
    shut = np.arange(-12, -2)
    closures = Closures(np.zeros((1, 7), bool), 0 * shut, shut, shut < 0) if listed else None
    found = estimate(daily(drawn(50 * ~np.isin(PAST, shut)), closures=closures))
    assert found.mean(MONTH).mean() == pytest.approx(50, rel=0.03)
    assert found.sd(MONTH).mean() == pytest.approx(50**0.5, rel=0.15)


def test_the_two_deviations_give_the_error_of_four_weeks_when_the_level_wanders():
    rng = np.random.default_rng(1)
    sold = rng.poisson(50 * np.exp(np.cumsum(rng.normal(0, 0.015, (300, 728 + 28)), axis=1)))
    found = estimate(daily(sold[:, :728]))
    mean, of_days = found.mean(MONTH).sum(axis=1), (found.sd(MONTH) ** 2).sum(axis=1)
    squares = (sold[:, 728:].sum(axis=1) - mean) ** 2
    assert (squares / (of_days + (found.level_sd * mean) ** 2)).mean() == pytest.approx(1, abs=0.25)
    assert (squares / of_days).mean() > 3


def test_batches_keep_each_market_its_own_forecast(monkeypatch):
    monkeypatch.setattr(estimating, "_BATCH", 2)
    levels = np.array([5, 0, 7, 1, 9, 3])
    found = estimate(daily(np.outer(levels, np.ones(60)), site=[2, 0, 1, 1, 0, 2], item=[2, 2, 0, 1, 1, 0]))
    assert found.mean(MONTH).mean(axis=1) == pytest.approx(levels)


@pytest.mark.parametrize("seed", range(15))
def test_any_history_gives_a_sane_forecast(seed):
    rng = np.random.default_rng(seed)
    markets, periods = rng.integers(1, 6), rng.choice([1, 2, 3, 5, 13, 30, 60, 110])
    starts = [np.arange(periods * rng.integers(1, 8) + 1), 7 * np.arange(periods + 1), month_starts(periods)]
    starts = starts[seed % 3]
    shape = (markets, len(starts) - 1)
    sold = rng.gamma(rng.choice([0.2, 50]), 10.0 ** rng.integers(-6, 9), shape)
    sold *= rng.random(shape) < rng.choice([0.03, 0.5, 1], (markets, 1))
    sold *= np.cumsum(rng.random(shape) < 2 / shape[1], axis=1) % 2 == rng.integers(2, size=(markets, 1))
    names = {"site": rng.integers(2, size=markets), "item": rng.integers(3, size=markets)}
    history = by_period(sold, starts, **names) if seed % 3 else daily(sold, **names)
    found = estimate(history)
    for values in (found.mean(YEAR), found.sd(YEAR), found.level_sd, backtest(history)["missed"]):
        assert np.isfinite(values).all()
        assert (values >= 0).all()
    assert (found.mean(YEAR).mean(axis=1) <= 5 * (sold / np.diff(starts)).max(axis=1)).all()


def test_hospital_is_forecast_as_well_as_by_the_published_ets():
    task = forecasting.trial("hospital")
    assert forecasting.mase(task, forecasting.ours(task)[0]) <= 0.77
