"""Spreading a week's or a month's quantity over the site's open days, by its weekday pattern."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from scm._arrays import Array
from scm.store.bulk import Connection
from scm.tables.network import WEEKDAYS

# A weekday pattern needs each weekday twice.
_PATTERN_DAYS = 14
_SOLD_BY_WEEKDAY = """
    WITH past AS (SELECT site, day, quantity FROM demand WHERE day < 1 AND period_start IS NULL),
    days AS (SELECT unnest(range(min(day), max(day) + 1)) AS day FROM past),
    counts AS (SELECT (day % 7 + 7) % 7 AS weekday, count(*) AS days FROM days GROUP BY ALL)
    SELECT site, weekday, sum(quantity::DECIMAL(38, 12))::DOUBLE / any_value(days)
    FROM past JOIN counts ON weekday = (day % 7 + 7) % 7
    WHERE (SELECT count(*) FROM days) >= ? AND NOT EXISTS (FROM demand WHERE period_start IS NOT NULL)
    GROUP BY ALL"""


@dataclass
class Spread:
    """For each day of each period: the period's place, the day, and its quantity."""

    period: Array
    day: Array
    quantity: Array


def day_weights(db: Connection, sites: Sequence[str], days: Array, start: date | None) -> Array:
    """By site and day. The pattern is that of the site's daily history, or else its calendar's weekdays."""
    place = {site: row for row, site in enumerate(sites)}
    calendar = [
        (place[site], *rest)
        for site, *rest in db.execute("SELECT site, day, weekday, capacity_factor FROM calendar").fetchall()
        if site in place and rest[-1] is not None
    ]
    # By day number modulo 7.
    weekly, sold = np.ones((len(sites), 7)), np.zeros((len(sites), 7))
    for row, _, weekday, factor in calendar:
        if weekday and start:
            weekly[row, (WEEKDAYS.index(weekday) - start.weekday() + 1) % 7] = min(factor, 1)
    for site, weekday, quantity in db.execute(_SOLD_BY_WEEKDAY, [_PATTERN_DAYS]).fetchall():
        if site in place:
            sold[place[site], weekday] = quantity
    sold *= weekly > 0
    busiest = sold.max(axis=1, keepdims=True)
    pattern = np.divide(sold, busiest, out=weekly.copy(), where=busiest > 0)
    weights: Array = pattern[:, days % 7]
    for row, day, _, factor in calendar:
        if day is not None and days[0] <= day <= days[-1] and (factor == 0 or weekly[row, day % 7] == 0):
            weights[row, day - days[0]] = min(factor, 1)
    return weights


def spread(site: Array, first: Array, length: Array, quantity: Array, weights: Array) -> Spread:
    """Each period has a row of `weights` and a `first` column. One without an open day is spread evenly."""
    period = np.repeat(np.arange(len(first)), length)
    day = np.arange(len(period)) + np.repeat(first - (np.cumsum(length) - length), length)
    weight = weights[site[period], day]
    total = np.bincount(period, weight)
    weight, total = np.where(total[period] > 0, weight, 1), np.where(total > 0, total, length)
    return Spread(period, day, quantity[period] * weight / total[period])
