"""The settings table, and the arguments that beat it."""

import codecs
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date, datetime
from numbers import Integral

from scm import _limits
from scm._errors import Fault
from scm.inputs.context import Context
from scm.inputs.findings import Problem
from scm.inputs.formats.sheet import NUMBER, shown
from scm.inputs.layout.grid import Grid
from scm.inputs.spelling import by_folded, folded, hint
from scm.inputs.values import dates, numbers
from scm.inputs.values.cells import broken_cell
from scm.inputs.values.day_columns import read_dates

# In the order in which they are read: the first three say how to read the others.
MEANINGS = {
    "encoding": "Code page of text files that are not Unicode, such as cp1251",
    "decimal_mark": "point or comma; needed only where a column cannot settle a number such as 1,234",
    "date_format": "dmy, mdy or ymd; needed only where a column cannot settle a date such as 03/04/2027",
    "name": "Title of the study; blank is the name of the folder or workbook",
    "days": "Days to simulate; blank is 90",
    "replications": "Runs of each scenario and policy; blank is 25",
    "seed": "Seed of all random draws; blank is 1",
    "start": "Date of day 1; needed once a table holds a date or a weekday",
    "currency": "Label for money in reports, such as EUR",
    "forecast_period": "day, week or month: what a row or column of `forecast` stands for, if not evident",
    "demand_period": "day, week or month: what a row or column of `demand` stands for, if not evident",
    "faulty_rows": "skip leaves out faulty rows of stock, orders, demand and forecast; blank is stop",
    "consume_days": "Days before and after its own whose forecast an order may use up; blank is 7",
    "overdue_days": "An open order later than this is listed, and not counted on; blank is 90",
    "message_days": "An open order that is early or late by no more than this gets no message; blank is 5",
    "lead_time_days": "working lead times skip the days on which the origin is closed; blank is calendar",
    "holding_rate": "Yearly cost of holding as a share of value, such as 25%; it fills a blank holding_cost",
}
_PERIODS = ("day", "week", "month")
_CHOICES = {
    "forecast_period": _PERIODS,
    "demand_period": _PERIODS,
    "faulty_rows": ("stop", "skip"),
    "lead_time_days": ("calendar", "working"),
}
_RANGES = {"days": (1, _limits.DAYS), "replications": (1, _limits.REPLICATIONS), "seed": (0, _limits.SEED)}
_RANGES |= {"consume_days": (0, 366), "overdue_days": (0, _limits.DAY_NUMBER), "message_days": (0, 366)}
_MARKS = {".": ".", "point": ".", "dot": ".", "period": ".", ",": ",", "comma": ","}
_CODE_PAGE = re.compile(r"cp\d|iso8859|mac-|utf-(8|16|32)|shift_jis|euc|gb|big5|koi8|tis|ascii")
# Every day that a study can name must still be a date.
_YEARS = range(1900, 9000)

Value = str | int | float | date


def read_settings(grid: Grid | None, context: Context) -> dict[str, Value]:
    """The settings that are given. Those that say how to read the other tables go into `context` as well."""
    found: dict[str, Value] = {}
    if grid is None or not {"name", "value"} <= grid.columns.keys():
        return found
    rows = _rows_by_name(grid, context)
    for name in MEANINGS:
        text = grid.columns["value"].text(rows[name]) if name in rows else ""
        if not text:
            continue
        value = broken_cell(text) or _value(name, text, grid, context)
        if isinstance(value, Problem):
            context.findings.add(
                Fault(grid.source, f"{name}: {value.text}", value.remedy, int(grid.rows[rows[name]]), "value")
            )
            context.start_is_faulty |= name == "start"
            continue
        found[name] = value
        if name == "encoding":
            context.encoding = str(value)
        elif name == "decimal_mark":
            context.decimal_mark = _MARKS[str(value)]
        elif name == "date_format":
            context.date_order = str(value)
        elif name == "faulty_rows":
            context.skip_faulty_rows = value == "skip"
        elif name.endswith("_period"):
            context.periods[name.removesuffix("_period")] = str(value)
    return found


def read_arguments(arguments: Mapping[str, object], context: Context) -> dict[str, Value]:
    found: dict[str, Value] = {}
    for name, given in arguments.items():
        if given is not None:
            value = _start(given) if name == "start" else _in_range(name, given, repr(given))
            if isinstance(value, Problem):
                context.findings.add(Fault(f"--{name}", *value))
                context.start_is_faulty |= name == "start"
            else:
                found[name] = value
    return found


def _rows_by_name(grid: Grid, context: Context) -> dict[str, int]:
    known = by_folded(MEANINGS)
    rows: dict[str, int] = {}
    for place, row in enumerate(grid.rows.tolist()):
        typed = grid.columns["name"].text(place)
        name = known.get(folded(typed))
        if name is None:
            remedy = f"{hint(typed, MEANINGS)}The settings are: {', '.join(sorted(MEANINGS))}."
            context.findings.add(Fault(grid.source, f"{shown(typed)} is not a setting", remedy, row, "name"))
        elif rows.setdefault(name, place) != place:
            problem = f"{name!r} is a duplicate of row {grid.rows[rows[name]]}"
            context.findings.add(Fault(grid.source, problem, "Keep one of the rows.", row, "name"))
    return rows


def _value(name: str, text: str, grid: Grid, context: Context) -> Value | Problem:
    if name in _RANGES or name == "holding_rate":
        options = numbers.readings(text)
        values = {value for mark, value in options.items() if context.decimal_mark in (None, mark)}
        if len(values) > 1:
            return Problem(
                f"{shown(text)} could be read two ways", "Write digits only, or set `decimal_mark`."
            )
        if name == "holding_rate":
            return _share(next(iter(values), None), shown(text))
        whole = next((int(value) for value in values if value.is_integer()), None)
        return _in_range(name, whole, shown(text))
    if name == "start":
        found, problems, unsettled = read_dates({0: text}, f"{grid.source}, start", grid.epoch, context)
        problems |= unsettled
        if problems and not dates.readings(text):
            return Problem(f"{shown(text)} is not a date", "Write it like 2027-03-31.")
        return problems[0] if problems else _start(found[0])
    text = text.removeprefix(NUMBER)
    if name in _CHOICES:
        word = re.sub(r"(s|ly)$", "", folded(text).replace("daily", "day"))
        word = word.removesuffix("day") if name == "lead_time_days" else word
        remedy = f"Choose from: {', '.join(_CHOICES[name])}."
        return word if word in _CHOICES[name] else Problem(f"{shown(text)} is not a choice", remedy)
    if name == "encoding":
        return _code_page(text)
    if name == "decimal_mark":
        mark = _MARKS.get(text.lower())
        return numbers.MARKS[mark] if mark else Problem(f"{shown(text)} is no mark", "Write point or comma.")
    if name == "date_format":
        return dates.order_of(text) or Problem(f"{shown(text)} is no order", "Write dmy, mdy or ymd.")
    if len(text) > _limits.NAME_CHARACTERS or not "".join(text.split()).isprintable():
        remedy = f"Give up to {_limits.NAME_CHARACTERS} ordinary characters."
        return Problem(f"{shown(text)} is too long, or holds a control character", remedy)
    return " ".join(text.split())


def _in_range(name: str, value: object, text: str) -> int | Problem:
    least, most = _RANGES[name]
    remedy = f"Give a whole number from {least} to {most:,}."
    if isinstance(value, bool) or not isinstance(value, Integral):
        return Problem(f"{text} is not a whole number", remedy)
    if int(value) > most:
        return Problem(f"{text} is above the limit of {most:,}", remedy)
    return int(value) if int(value) >= least else Problem(f"{text} is below {least}", remedy)


def _share(value: float | None, text: str) -> float | Problem:
    if value is None or not 0 <= value <= 1:
        return Problem(f"{text} is not a share from 0 to 1", "Write a quarter as 0.25 or 25%.")
    return value


def _start(value: object) -> date | Problem:
    if not isinstance(value, date) or value.year not in _YEARS:
        problem = f"'{value}' is not a date between the years {_YEARS.start} and {_YEARS.stop}"
        return Problem(problem, "Give a date such as 2027-03-31.")
    return value.date() if isinstance(value, datetime) else value


def _code_page(text: str) -> str | Problem:
    with suppress(LookupError, ValueError):
        name = codecs.lookup(re.sub(r"(?i)^windows[- ]?", "cp", text)).name
        if _CODE_PAGE.match(name):
            # Every form of Unicode is recognised without being named.
            return "utf-8" if name.startswith("utf") else name
    return Problem(f"{shown(text)} is not a known code page", "Give one such as cp1252, cp1251 or cp932.")
