"""Dates as people and their programs write them."""

import re
from contextlib import suppress
from datetime import date

from scm.inputs.formats.sheet import NUMBER

ORDERS = ("dmy", "mdy", "ymd")
_MONTHS = (
    "january february march april may june july august september october november december".split()  # noqa: SIM905
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_TIME = re.compile(r"(?:t|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|[+-]\d\d(?::?\d\d)?)?$")
_NUMERIC = re.compile(r"(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?", re.A)
_YEAR_FIRST = re.compile(r"(\d{4})(?:(\d\d)(\d\d)|年(\d\d?)月(\d\d?)日)", re.A)
_WORDED = re.compile(r"(\d{1,4}|[a-z]+)[-/., ]*(\d\d?(?!\d)|[a-z]+)[-/., ]*(\d{1,4})", re.A)
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b(?: of\b)?")
_LONGEST = 60


def readings(text: str) -> dict[str, date]:
    """The date under each order of day, month and year that fits the text. A time of day is dropped."""
    text = text.removeprefix(NUMBER).lower() if len(text) <= _LONGEST else ""
    text = _ORDINAL.sub("", _TIME.sub("", _WEEKDAY.sub("", text)))
    if found := _NUMERIC.fullmatch(text):
        first, separator, second, third = found.groups()
        if len(first) == 4:
            return _in_any_order(first, second, third)
        options = {"dmy": _date(third, second, first), "mdy": _date(third, first, second)}
        if len(third) == 2 and separator == "-":
            options["ymd"] = _date(first, second, third)
        return {order: day for order, day in options.items() if day}
    if found := _YEAR_FIRST.fullmatch(text):
        return _in_any_order(*filter(None, found.groups()))
    if found := _WORDED.fullmatch(text):
        first, second, third = found.groups()
        if first.isalpha() and second.isdigit():
            return _in_any_order(third, _month(first), second)
        if first.isdigit() and second.isalpha():
            year, day = (first, third) if len(first) == 4 else (third, first)
            return _in_any_order(year, _month(second), day)
    return {}


def is_dotted(text: str) -> bool:
    """Whether it is written like 03.04.2027, which by custom has the day first."""
    return bool(re.match(r"\d\d?\. ?\d\d?\.", text))


def order_of(pattern: str) -> str | None:
    """The order meant by `dmy`, `MM/DD/YYYY`, `%d.%m.%Y`, `day first` and the like."""
    words = re.sub(r"[^a-z]", "", pattern.lower())
    by_first = {"dayfirst": "dmy", "monthfirst": "mdy", "yearfirst": "ymd"}
    order = by_first.get(words) or re.sub(r"(.)\1+", r"\1", words)
    return order if order in ORDERS else None


def _month(word: str) -> str:
    return next((str(n) for n, name in enumerate(_MONTHS, 1) if len(word) > 2 and name.startswith(word)), "0")


def _in_any_order(year: str, month: str, day: str) -> dict[str, date]:
    found = _date(year, month, day)
    return dict.fromkeys(ORDERS, found) if found else {}


def _date(year: str, month: str, day: str) -> date | None:
    with suppress(ValueError):
        if len(year) == 4:
            return date(int(year), int(month), int(day))
        if len(year) == 2:
            return date(int(year) + (2000 if int(year) < 69 else 1900), int(month), int(day))
    return None
