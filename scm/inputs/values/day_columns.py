"""Reading columns of days: dates and day numbers become day numbers."""

import re
from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np

from scm import _limits
from scm.inputs.context import Context, Reading
from scm.inputs.findings import Problem
from scm.inputs.formats.sheet import NUMBER, shown
from scm.inputs.values import dates

_WHOLE = re.compile(rf"{NUMBER}?(?:[Dd]ay ?)?([-+]?\d{{1,7}})(?:[.,]0{{1,2}})?", re.A)
_SERIAL = re.compile(rf"{NUMBER}?(\d{{5}})(?:[.,]\d+)?", re.A)
_SPELT = {"dmy": "day/month/year", "mdy": "month/day/year", "ymd": "year-month-day"}


def read_days(texts: Sequence[str], where: str, epoch: date, context: Context) -> Reading:
    reading = Reading(np.full(len(texts), np.nan))
    dated = {}
    for code, text in enumerate(texts):
        if (number := day_number(text)) is not None:
            reading.values[code] = number
        elif text:
            dated[code] = text
    found, reading.problems, reading.unsettled = read_dates(dated, where, epoch, context)
    number_dates(found, texts, reading, context)
    return reading


def day_number(text: str) -> int | None:
    whole = _WHOLE.fullmatch(text.replace("−", "-"))
    return int(whole[1]) if whole and abs(int(whole[1])) <= _limits.DAY_NUMBER else None


def number_dates(found: dict[int, date], texts: Sequence[str], reading: Reading, context: Context) -> None:
    """Put the dates into the reading as day numbers."""
    for code, day in found.items():
        if context.start is None:
            if not context.start_is_faulty:
                reading.unsettled[code] = Problem(
                    f"{shown(texts[code])} is a date, but the study has no start",
                    "Add the setting `start`, the date of day 1, or give --start.",
                )
            break
        if abs(number := (day - context.start).days + 1) > _limits.DAY_NUMBER:
            reading.problems[code] = Problem(
                f"{shown(texts[code])} is more than {_limits.DAY_NUMBER:,} days from the start",
                "Check the year.",
            )
        else:
            reading.values[code] = number


def read_dates(
    texts: dict[int, str], where: str, epoch: date, context: Context
) -> tuple[dict[int, date], dict[int, Problem], dict[int, Problem]]:
    """A column's dates in the one order that fits it, what is wrong, and what leaves the order open."""
    options = {code: dates.readings(text) for code, text in texts.items()}
    _add_serials(options, texts, where, epoch, context)
    fits = {order: sum(order in found for found in options.values()) for order in dates.ORDERS}
    orders = (
        [context.date_order] if context.date_order else [o for o in fits if fits[o] == max(fits.values())]
    )
    problems, unsettled = {}, {}
    doubtful = [code for code, found in options.items() if len({found[o] for o in orders if o in found}) > 1]
    if doubtful and "dmy" in orders and all(dates.is_dotted(texts[code]) for code in doubtful):
        context.findings.note(
            where,
            f"{shown(texts[doubtful[0]])} was read as {options[doubtful[0]]['dmy']}, with the day first. "
            "The setting `date_format` overrides that.",
        )
    elif doubtful:
        could_be = " or ".join(sorted({str(day) for day in options[doubtful[0]].values()}))
        unsettled[doubtful[0]] = Problem(
            f"{shown(texts[doubtful[0]])} could be {could_be}, and nothing in the column settles it",
            "Add the setting `date_format`, with the value dmy, mdy or ymd.",
        )
    order = orders[0]
    _note_swaps(options, where, context)
    for code, found in options.items():
        if not found:
            remedy = f"Write a date such as 2027-03-31, or a whole day number up to {_limits.DAY_NUMBER:,}."
            problems[code] = Problem(f"{shown(texts[code])} is not a day", remedy)
        elif order not in found:
            reason = "the setting `date_format` says" if context.date_order else "others in the column have"
            problems[code] = Problem(
                f"{shown(texts[code])} does not fit the order {_SPELT[order]} that {reason}",
                "Write all dates the same way, best as 2027-03-31.",
            )
    read = {code: found[order] for code, found in options.items() if order in found and not unsettled}
    return read, problems, unsettled


def _note_swaps(options: dict[int, dict[str, date]], where: str, context: Context) -> None:
    """A spreadsheet that expects the other order turns 03/04 into a wrong date, and leaves 13/04 as text."""
    whole = [found["dmy"] for found in options.values() if len(found) == len(dates.ORDERS)]
    left_as_text = [found for found in options.values() if len(found) < len(dates.ORDERS)]
    if (
        whole
        and left_as_text
        and all(len(found) == 1 for found in left_as_text)
        and max(day.day for day in whole) <= 12
    ):
        context.findings.note(
            where,
            f"holds dates in two spellings. A spreadsheet may have swapped day and month in {whole[0]}.",
        )


def _add_serials(
    options: dict[int, dict[str, date]], texts: dict[int, str], where: str, epoch: date, context: Context
) -> None:
    """A spreadsheet's date that lost its format is a count of days, too large for a day number."""
    serials = {
        code: epoch + timedelta(days=int(found[1]))
        for code, text in texts.items()
        if (found := _SERIAL.fullmatch(text)) and int(found[1]) > _limits.DAY_NUMBER
    }
    options |= {code: dict.fromkeys(dates.ORDERS, day) for code, day in serials.items()}
    if serials:
        code = min(serials)
        context.findings.note(
            where, f"{shown(texts[code])} was read as a spreadsheet's date, {serials[code]}."
        )
