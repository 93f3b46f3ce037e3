"""From the checked tables to a history and a forecaster."""

from datetime import date

import numpy as np

from scm._arrays import Array
from scm.demand.estimate import estimate
from scm.demand.forecaster import Forecaster
from scm.demand.history import Closures, History
from scm.store.bulk import Connection, fetch, sql_text
from scm.tables.network import WEEKDAYS


def load_forecaster(db: Connection, start: date | None) -> Forecaster:
    """Of the input as given. It serves every scenario, since no scenario changes the past."""
    db.execute(sql_text("demand/places"))
    given = fetch(db, sql_text("demand/markets"))
    history = _history(db, given["site"], given["item"], given["distribution"] == "history", start)
    blank = np.isnan(given["daily_demand"]) | np.isnan(given["demand_sd"]) | history.resampled
    first = estimate((history if blank.any() else history.without_rows()).until(0))
    return Forecaster(given, given, fetch(db, sql_text("demand/forecast")), history, first)


def _history(db: Connection, site: Array, item: Array, resampled: Array, start: date | None) -> History:
    sites, site_at = np.unique(site, return_inverse=True)
    rows, days = fetch(db, sql_text("demand/history")), fetch(db, sql_text("demand/days"))
    first, last = (int(days["day"][0]), int(days["day"][-1])) if len(days["day"]) else (1, 0)
    # Sorting here is quicker than in SQL, and what follows relies on the order to repeat exactly.
    order = np.argsort(rows["day"].astype(np.int64) * len(site) + rows["market"])
    return History(
        **{name: values[order] for name, values in rows.items()},
        first_day=min(first, 1),
        last_day=last,
        starts=_period_starts(days["day"], days["period_start"].astype(float)),
        site=site_at,
        item=np.unique(item, return_inverse=True)[1],
        resampled=resampled,
        closures=_closures(db, sites, start),
    )


def _period_starts(day: Array, period_start: Array) -> Array:
    spread = ~np.isnan(period_start)
    return np.unique([*period_start[spread], *day[spread][-1:] + 1]).astype(int)


def _closures(db: Connection, sites: Array, start: date | None) -> Closures:
    rows = fetch(db, sql_text("demand/closures"), {"weekdays": list(WEEKDAYS)})
    site, single = np.searchsorted(sites, rows["site"]), np.isnan(rows["weekday"].astype(float))
    weekly = np.zeros((len(sites), 7), bool)
    weekday = rows["weekday"][~single].astype(int) + 1 - (start.weekday() if start else 0)
    weekly[site[~single], weekday % 7] = rows["closed"][~single]
    return Closures(weekly, site[single], rows["day"][single].astype(int), rows["closed"][single])
