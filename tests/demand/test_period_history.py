"""The daily deviation of history that came by week or month."""

import numpy as np
import pytest

from scm.demand.estimate import estimate
from tests.demand.histories import by_period, month_starts

WEEKS, MONTHS = 7 * np.arange(105), month_starts(24)


def deviation(days, starts):
    """Of an average day, for each row of `days` after it was summed over periods and spread again."""
    found = estimate(by_period(np.add.reduceat(days, starts[:-1], axis=1), starts))
    return np.sqrt((found.sd(np.arange(1, 29)) ** 2).mean(axis=1))


@pytest.mark.parametrize("starts", [WEEKS, MONTHS], ids=["weeks", "months"])
def test_the_totals_give_back_the_deviation_of_the_days(starts):
    days = np.random.default_rng(1).gamma(4, 25, (200, starts[-1]))
    assert np.sqrt((deviation(days, starts) ** 2).mean()) == pytest.approx(50, rel=0.05)


def test_growth_is_not_taken_for_noise():
    mean = np.linspace(100, 200, MONTHS[-1])
    days = np.random.default_rng(2).normal(mean, 30 * (mean / 200) ** 0.75, (200, len(mean)))
    assert deviation(days, MONTHS).mean() == pytest.approx(30, rel=0.15)


@pytest.mark.parametrize("markets", [1, 100])
def test_a_season_and_months_of_unequal_length_are_not_taken_for_noise(markets):
    starts = month_starts(48)
    wave = 100 + 40 * np.cos(2 * np.pi * np.arange(starts[-1]) / 365.25 + np.pi / 2)
    days = np.random.default_rng(3).normal(wave, 30, (markets, len(wave)))
    assert deviation(days, starts).mean() == pytest.approx(30, rel=0.25)


@pytest.mark.parametrize(("periods", "mean", "expected"), [(6, 100, 10), (1, 100, 10), (6, 0.01, 0.01)])
def test_equal_totals_leave_the_deviation_of_single_customers(periods, mean, expected):
    starts = month_starts(periods)
    assert deviation(np.full((1, starts[-1]), mean), starts) == pytest.approx(expected)
