"""The daily deviation of history that came by week or month."""

import numpy as np
import pytest

from scm.demand.forecast import History


def deviation(daily, length):
    """Of an average day, for each row of `daily` after it was summed over periods and spread again."""
    markets, count = daily.shape
    flat = daily.reshape(markets, -1, length).mean(axis=2).repeat(length, axis=1)
    market, place = np.nonzero(flat)
    rows = {
        "market": market,
        "day": place - count + 1,
        "quantity": flat[market, place],
        "period_start": place // length * length - count + 1,
    }
    spans = {"market": np.arange(markets), "last_day": np.zeros(markets, int)}
    return np.sqrt((History.of(rows, markets, spans).by_weekday()[1] ** 2).mean(axis=1))


@pytest.mark.parametrize("length", [7, 30])
def test_the_totals_give_back_the_deviation_of_the_days(length):
    daily = np.random.default_rng(1).gamma(4, 25, (200, 24 * length))
    assert np.sqrt((deviation(daily, length) ** 2).mean()) == pytest.approx(50, rel=0.05)


def test_growth_is_not_taken_for_noise():
    daily = np.random.default_rng(2).normal(np.linspace(100, 200, 720), 30, (200, 720))
    assert deviation(daily, 30).mean() == pytest.approx(30, rel=0.2)


@pytest.mark.parametrize(("periods", "mean", "expected"), [(6, 100, 10), (1, 100, 10), (6, 0.01, 0.01)])
def test_equal_totals_leave_the_deviation_of_single_customers(periods, mean, expected):
    assert deviation(np.full((1, 30 * periods), mean), 30) == pytest.approx(expected)
