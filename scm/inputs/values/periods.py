"""Weeks and months as people write them: 2027-W09, KW 10, Mar 27, 2027-05, 06/2027, 202707."""

import re
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from scm.inputs.values.dates import month_number, plain

WEEK, MONTH = "week", "month"
USUAL_DAYS = {WEEK: 7, MONTH: 31}
_WORDS = {
    WEEK: "w|wk|week|cw|kw|woche|s|sem|semaine|semana|settimana|v|vecka|uge|uke",
    MONTH: "m|month|monat",
}
_YEAR, _GAP = r"(?:19|20)\d\d", r"[-/._,' ]*"
_NUMBERED = [
    (kind, re.compile(pattern))
    for kind, words in _WORDS.items()
    for pattern in (
        rf"(?:(?P<year>{_YEAR}|\d\d){_GAP})?(?:{words}){_GAP}(?P<number>\d\d?)",
        rf"(?:{words}){_GAP}(?P<number>\d\d?)[-/._,' ]+(?P<year>{_YEAR}|\d\d)",
        rf"(?:{words}){_GAP}(?P<year>{_YEAR}){_GAP}(?P<number>\d\d?)",
    )
] + [
    (None, re.compile(rf"(?P<year>{_YEAR})(?:[-/_ ]|\.?(?=\d\d))(?P<number>\d\d?)")),
    (None, re.compile(rf"(?P<number>\d\d?)[-/._ ](?P<year>{_YEAR})")),
]
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_NAMED = [
    re.compile(rf"(?P<name>[a-z]+){_GAP}(?P<year>{_YEAR}|\d\d)?"),
    re.compile(rf"(?P<year>{_YEAR}){_GAP}(?P<name>[a-z]+)\.?"),
]


class Label(NamedTuple):
    """`kind` is None where it could be a week or a month, as in 202707. A `year` may have two digits."""

    kind: str | None
    year: int | None
    number: int


def label(text: str) -> Label | None:
    if _ISO_DATE.match(text):
        return None
    text = plain(text)
    for kind, pattern in _NUMBERED:
        if found := pattern.fullmatch(text):
            return Label(kind, int(found["year"]) if found["year"] else None, int(found["number"]))
    for pattern in _NAMED:
        if (found := pattern.fullmatch(text)) and (number := month_number(found["name"])):
            return Label(MONTH, int(found["year"]) if found["year"] else None, number)
    return None


def first_day(kind: str, year: int, number: int) -> date | None:
    """Weeks are those of ISO 8601, which begin on Monday."""
    year += 2000 * (year < 100)
    with suppress(ValueError):
        return date.fromisocalendar(year, number, 1) if kind == WEEK else date(year, number, 1)
    return None


def next_start(kind: str, first: date) -> date:
    if kind == WEEK:
        return first + timedelta(days=7)
    following = (first.replace(day=1) + timedelta(days=31)).replace(day=1)
    return following + timedelta(days=first.day - 1)
