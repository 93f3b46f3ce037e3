"""A study's forecast as rows of the tables that keep it."""

import numpy as np

from scm._arrays import Array, Columns
from scm.demand.backtest import backtest
from scm.demand.forecast import Forecast
from scm.demand.history import History
from scm.network.network import Network


def forecast_tables(network: Network, days: Array, history: History, tested: Array) -> dict[str, Columns]:
    """`days` are stored as from day 1. The backtest counts for the markets of the mask `tested`."""
    forecast, markets = network.forecast, network.markets
    week = (days[0] + np.arange(7)) % 7
    mean, sd = forecast.weekly_mean[:, week], forecast.weekly_sd[:, week]
    patterned = np.flatnonzero((np.ptp(mean, axis=1) > 0) | (np.ptp(sd, axis=1) > 0))
    totals, sold = backtest(history if tested.any() else history.without_rows()), history.has_sold()
    tables = {
        "forecast_markets": {
            "market": np.arange(len(markets)),
            "model": forecast.model.astype(object),
            "quantity": _plain(mean),
            "sd": _plain(sd),
            "power": forecast.power,
            "unit_sd": forecast.unit_sd,
            "level_sd": forecast.level_sd,
            "history_from": np.where(sold, history.first_day, np.nan),
            "history_to": np.where(sold, history.last_day, np.nan),
            "latest": history.latest_rate(),
            **{name: total * tested for name, total in totals.items()},
        },
        "forecast_weekdays": {
            "market": patterned.repeat(7),
            "day": np.tile(np.arange(1, 8), len(patterned)),
            "quantity": mean[patterned].ravel(),
            "sd": sd[patterned].ravel(),
        },
        "forecast_steps": _steps(forecast, days),
    }
    for columns in tables.values():
        market = columns.pop("market")
        columns |= {"site": markets.site[market], "item": markets.item[market]}
    return tables


def _plain(by_weekday: Array) -> Array:
    """The mean, but to the last digit where all weekdays are alike."""
    return np.where(np.ptp(by_weekday, axis=1) > 0, by_weekday.mean(axis=1), by_weekday[:, 0])


def _steps(forecast: Forecast, days: Array) -> Columns:
    factor = forecast.course.on(days) if forecast.course else np.ones((0, len(days)))
    market, first = np.nonzero(np.diff(factor, prepend=np.nan))
    last = np.nonzero(np.diff(factor, append=np.nan))[1]
    steps = {"market": market, "first_day": first + 1, "last_day": last + 1, "factor": factor[market, first]}
    return {name: values[steps["factor"] != 1] for name, values in steps.items()}
