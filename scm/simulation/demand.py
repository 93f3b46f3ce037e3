"""The demand that a replication meets: drawn round the forecast, or replayed from the demand table."""

import numpy as np
from scipy.special import ndtr, ndtri, pdtr, pdtrik

from scm._arrays import Array
from scm.demand.forecaster import Forecaster
from scm.demand.resampling import PastDays
from scm.simulation.draws import Draws, gamma, uniform
from scm.simulation.scenario import Scenario


def actual_demand(scenario: Scenario, draws: Draws, days: Array) -> Array:
    """By market and day, from day 1, before any surge. Customer orders come on top."""
    network, share = scenario.network, _quantiles(scenario, draws, days)
    forecast, mean = network.forecast.mean(days), network.unbooked(days)
    # What is ordered no longer varies, and variance is taken to be in proportion to the mean.
    sd = network.forecast.sd(days) * np.sqrt(
        np.divide(mean, forecast, out=np.ones(mean.shape), where=forecast > 0)
    )
    kind = network.markets.distribution
    demand = gamma(mean, sd * (kind == "gamma")[:, None], share)
    normal, poisson, resampled = kind == "normal", kind == "poisson", kind == "history"
    demand[normal] = np.maximum(mean[normal] + sd[normal] * ndtri(share[normal]), 0)
    demand[poisson] = _poisson(mean[poisson], share[poisson])
    if resampled.any() and scenario.forecaster:
        demand[resampled] = _resampled(scenario.forecaster, days, mean, share)[resampled]
    _replay(scenario, draws.replication, days, demand)
    return demand


def expected_demand(scenario: Scenario, days: Array, knows_today: bool) -> Array:
    """The forecast, with the demand table's rows for day 1 as orders that are already known."""
    demand = scenario.network.unbooked(days)
    if knows_today:
        # Today is not over, so a market without a row has not sold nothing.
        _fill_in_rows(scenario, 1, days[:1], demand[:, :1])
    return demand


def _quantiles(scenario: Scenario, draws: Draws, days: Array) -> Array:
    """Correlation is put on normal scores, so that each market keeps its own distribution."""
    markets = scenario.network.markets
    share = uniform(draws.keys("demand", markets.site, markets.item)[:, None], days)
    shared, kept = scenario.demand_correlation, scenario.demand_persistence
    if not shared and not kept:
        return share
    common = ndtri(uniform(draws.keys("demand in common"), days))
    score = np.sqrt(1 - shared) * ndtri(share) + np.sqrt(shared) * common
    for day in range(1, len(days)):
        score[:, day] = kept * score[:, day - 1] + np.sqrt(1 - kept**2) * score[:, day]
    correlated: Array = np.clip(ndtr(score), 1e-15, 1 - 1e-15)
    return correlated


def _poisson(mean: Array, share: Array) -> Array:
    count = np.ceil(np.nan_to_num(pdtrik(share, mean)))
    lower = np.maximum(count - 1, 0)
    return np.where(pdtr(lower, mean) >= share, lower, count) * (mean > 0)  # type: ignore[no-any-return]


def _resampled(forecaster: Forecaster, days: Array, mean: Array, share: Array) -> Array:
    """A past day of the same weekday, scaled to the day's expected demand."""
    demand, history = mean.copy(), forecaster.history.until(0)
    for weekday in range(7):
        past = PastDays.like(weekday, history, forecaster.first.launch)
        usual, on = past.mean()[:, None], days % 7 == weekday
        picked = past.quantile(share[:, on])
        scale = mean[:, on] / np.where(usual > 0, usual, 1)
        # An unscaled day comes back exactly as it was recorded.
        scale[np.abs(scale - 1) < 1e-9] = 1
        demand[:, on] = np.where(usual > 0, picked * scale, mean[:, on])
    return demand


def _replay(scenario: Scenario, replication: int, days: Array, demand: Array) -> None:
    spans = scenario.demand_spans
    listed = np.isin(spans["replication"], (0, replication))
    if not listed.any():
        return
    inside = (days >= spans["first_day"][listed].min()) & (days <= spans["last_day"][listed].max())
    demand[np.ix_(spans["market"][listed], inside)] = 0
    _fill_in_rows(scenario, replication, days, demand)


def _fill_in_rows(scenario: Scenario, replication: int, days: Array, demand: Array) -> None:
    actual = scenario.actual_demand
    for meant_for in (0, replication):
        own = (actual["replication"] == meant_for) & (actual["day"] <= days[-1])
        demand[actual["market"][own], actual["day"][own] - 1] = actual["quantity"][own]
