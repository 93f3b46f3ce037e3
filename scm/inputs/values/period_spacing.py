"""Days that stand for weeks or months, as a setting says or as the gaps between them show."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

import numpy as np

from scm._arrays import Array
from scm.inputs.values.periods import MONTH, WEEK, next_start

# A month of the calendar, or four or five whole weeks.
_MONTH_GAPS = range(28, 36)
# The first or last working day of a month lies within this many days of its edge.
_NEAR_EDGE = 4


@dataclass(frozen=True)
class Spacing:
    """What is known beforehand. `dated` is false for day numbers, and `ending` true under Week ending."""

    stated: str | None
    start: date | None
    dated: bool
    ending: bool
    table: str


@dataclass(frozen=True)
class Periods:
    what: str
    first: Array
    length: Array


def periods_of_days(days: Array, known: Spacing) -> Periods | None:
    """The period of each of the sorted, different day numbers, or None if they are single days."""
    # Day numbers are typed for a study, where a delivery on every seventh day means just that.
    if not known.stated and (len(days) < 2 or not known.dated):
        return None
    gaps = np.diff(days)
    if known.stated == WEEK:
        return _weeks(days, known)
    if known.start and (months := _months(days, known.start, bool(known.stated))):
        return months
    if not known.stated and (gaps % 7 == 0).all() and gaps.min() == 7 and gaps[-2:].min() < _MONTH_GAPS.start:
        return _weeks(days, known)
    if uneven := _each_to_the_next(days, known):
        return uneven
    if not known.stated and (gaps % 7 == 0).all() and gaps.min() == 7:
        return _weeks(days, known)
    return _calendar_months(days, known.start) if known.stated and known.start else None


def _weeks(days: Array, known: Spacing) -> Periods:
    first = days - 6 * known.ending
    if (np.diff(days) % 7).any():
        first = days - (days - 1 + (known.start.weekday() if known.start else 0)) % 7
    return Periods("weeks", first, np.full(len(days), 7))


def _months(days: Array, start: date, stated: bool) -> Periods | None:
    found = _dates(days, start)
    steps = [12 * (b.year - a.year) + b.month - a.month for a, b in pairwise(found)]
    if min(steps, default=1) != 1 and not stated:
        return None
    left = [(next_start(MONTH, day.replace(day=1)) - day).days for day in found]
    near = _NEAR_EDGE if len(days) > 2 else 1
    in_month = {day.day for day in found}
    if max(left) <= near or in_month == {1} or (len(in_month) > 1 and max(in_month) <= near):
        return _calendar_months(days, start)
    if len(in_month) == 1 and found[0].day <= 28:
        return Periods("months", days, np.array([(next_start(MONTH, day) - day).days for day in found]))
    return None


def _calendar_months(days: Array, start: date) -> Periods:
    firsts = [day.replace(day=1) for day in _dates(days, start)]
    lengths = [(next_start(MONTH, day) - day).days for day in firsts]
    return Periods("months", np.array([(day - start).days + 1 for day in firsts]), np.array(lengths))


def _each_to_the_next(days: Array, known: Spacing) -> Periods | None:
    """Months of four and five weeks, or a forecast that goes from days to weeks to months."""
    gaps = np.diff(days)
    daily = int(np.argmax(gaps > 1)) if known.table == "forecast" and len(gaps) else 0
    coarse = gaps[daily:]
    monthly = np.isin(coarse, _MONTH_GAPS)
    # One gap is allowed where weeks give way to months, and it must lie there.
    weeks = int(np.argmax(coarse != 7)) if (coarse != 7).any() else len(coarse)
    joint = int(0 < weeks < len(coarse) and coarse[weeks] < _MONTH_GAPS.stop + 7)
    if len(coarse) < 3 or not monthly[weeks + joint :].all() or (joint and not monthly[weeks:].any()):
        return None
    if known.table == "demand" and weeks:
        return None
    last = int(coarse[-1])
    if known.start and monthly[-1] and (day := _dates(days[-1:], known.start)[0]).day == 1:
        last = (next_start(MONTH, day) - day).days
    return Periods("periods that each last until the next", days, np.append(gaps, last))


def _dates(days: Array, start: date) -> list[date]:
    return [start + timedelta(days=day - 1) for day in days.tolist()]
