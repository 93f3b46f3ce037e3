"""Reading the days of `demand` and `forecast`, each of which may stand for a week or a month."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import numpy as np

from scm._arrays import Array
from scm.inputs.context import Context, Reading
from scm.inputs.findings import Problem
from scm.inputs.formats.sheet import shown
from scm.inputs.spelling import folded
from scm.inputs.values.day_columns import day_number, number_dates, read_days
from scm.inputs.values.period_spacing import Spacing, periods_of_days
from scm.inputs.values.period_years import assumed_years
from scm.inputs.values.periods import MONTH, USUAL_DAYS, WEEK, Label, first_day, label, next_start

_MOST = {WEEK: 53, MONTH: 12}
# In a heading, what says that its column holds weeks or months.
_HEADINGS = {WEEK: re.compile("week(?!day)|woche|^kw$|semaine"), MONTH: re.compile("month|monat|mois")}


@dataclass
class PeriodColumn:
    """`heading` is None where the texts are the headings of a wide table."""

    table: str
    texts: Sequence[str]
    heading: str | None
    source: str
    epoch: date


def read_periods(column: PeriodColumn, context: Context) -> tuple[Reading, Array]:
    """The first day that each text stands for, and the number of days."""
    return _Reader(column, context).read()


class _Reader:
    def __init__(self, column: PeriodColumn, context: Context) -> None:
        self._column, self._context, self._texts = column, context, column.texts
        self._setting = f"`{column.table}_period`"
        self._heading = folded(column.heading or "")
        headed = next((kind for kind, words in _HEADINGS.items() if words.search(self._heading)), None)
        self._stated = context.periods.get(column.table) or headed
        self._lengths = np.ones(len(self._texts), np.int64)

    def read(self) -> tuple[Reading, Array]:
        labels = {code: found for code, text in enumerate(self._texts) if (found := label(text))}
        labels = labels or self._bare_numbers()
        rest = ["" if code in labels else text for code, text in enumerate(self._texts)]
        where = f"{self._column.source}, column day"
        self._reading = read_days(rest, where, self._column.epoch, self._context)
        if labels:
            self._read_labels(labels)
        else:
            self._read_spacing()
        return self._reading, self._lengths

    def _note(self, message: str) -> None:
        self._context.findings.note(self._column.source, message)

    def _unsettled(self, code: int, problem: str, remedy: str) -> None:
        self._reading.unsettled[code] = Problem(f"{shown(self._texts[code])} {problem}", remedy)

    def _bare_numbers(self) -> dict[int, Label]:
        """1, 2, 3 are days, unless a setting or the heading says that they count weeks or months."""
        numbers = {code: day_number(text) for code, text in enumerate(self._texts) if text[-1:].isdigit()}
        bare = {code: n for code, n in numbers.items() if n and "day" not in self._texts[code].lower()}
        if not bare or len(bare) < len(numbers) or not 1 <= min(bare.values()) <= max(bare.values()) <= 53:
            return {}
        if self._stated is None and (self._column.heading is None or self._heading == "period"):
            self._note(
                f"read the numbers {min(bare.values())} to {max(bare.values())} as day numbers. "
                f"If they count weeks or months, say so in the setting {self._setting}."
            )
        distinct = sorted(set(bare.values()))
        week_apart = len(distinct) > 1 and all((b - a) % 7 == 0 for a, b in pairwise(distinct))
        if self._stated not in _MOST or (
            self._stated == WEEK and week_apart and "day" in (self._heading or "day")
        ):
            return {}
        return {code: Label(self._stated, None, number) for code, number in bare.items()}

    def _read_labels(self, labels: dict[int, Label]) -> None:
        start, first = self._context.start, min(labels)
        if self._stated == "day":
            return self._unsettled(
                first, f"is a week or a month, but {self._setting} is day", "Change the setting."
            )
        if self._counts_from_day_one(labels):
            self._note("counted its weeks from day 1. To name those of the calendar, write them as 2027-W09.")
            for code, found in labels.items():
                self._reading.values[code], self._lengths[code] = 7 * found.number - 6, 7
            return None
        if start is None:
            return number_dates({first: date.min}, self._texts, self._reading, self._context)
        self._doubt_count_from_one(labels, start)
        kind = self._kind_of_numbers(labels, start)
        starts: dict[int, date] = {}
        for each in _MOST:
            own = {code: found for code, found in labels.items() if (found.kind or kind) == each}
            if own and self._context.periods.get(self._column.table, each) != each:
                self._unsettled(
                    min(own), f"is a {each}, but {self._setting} is {self._stated}", "Change the setting."
                )
            for code, day in self._first_days(each, own, start).items():
                starts[code], self._lengths[code] = day, (next_start(each, day) - day).days
        self._extend_dates({found.kind or kind for found in labels.values()}, start)
        return number_dates(starts, self._texts, self._reading, self._context)

    def _counts_from_day_one(self, labels: dict[int, Label]) -> bool:
        """Weeks 1 to 4 of a forecast that starts in week 9 are its first four."""
        if any(found.kind != WEEK or found.year is not None for found in labels.values()):
            return False
        numbers, start = {found.number for found in labels.values()}, self._context.start
        if start is None:
            return not self._context.start_is_faulty
        from_one = numbers == set(range(1, len(numbers) + 1))
        return self._column.table == "forecast" and from_one and len(numbers) < start.isocalendar().week < 52

    def _doubt_count_from_one(self, labels: dict[int, Label], start: date) -> None:
        """M1 to M6 of a forecast made in March may begin in January or in March."""
        numbered = all(f.year is None and self._texts[code][-1].isdigit() for code, f in labels.items())
        numbers, kind = {found.number for found in labels.values()}, labels[min(labels)].kind
        current = start.isocalendar().week if kind == WEEK else start.month
        year_long = 52 if kind == WEEK else 12
        partial = numbers == set(range(1, len(numbers) + 1)) and len(numbers) < year_long
        if self._column.table == "forecast" and numbered and partial and 1 < current < year_long:
            problem = f"could be the first {kind} of the year or of the forecast"
            self._unsettled(min(labels), problem, "Give each its year, as in 2027-W09 or 2027-03.")

    def _kind_of_numbers(self, labels: dict[int, Label], start: date) -> str:
        """Whether 202707 is a week or a month."""
        unsure = {code: found for code, found in labels.items() if found.kind is None}
        if not unsure or self._stated:
            return self._stated or MONTH
        # One stray 2027-13 among months is a slip, and weeks reach 13 by way of 12 and go on.
        above = {found.number for found in unsure.values() if found.number > 12}
        if len(above) > 1 or (
            above and len(unsure) <= 13 and all(f.year == start.year for f in unsure.values())
        ):
            kind = WEEK
        else:
            kind = MONTH
            if self._meets_start(WEEK, unsure, start) and not self._meets_start(MONTH, unsure, start):
                remedy = f"Add the setting {self._setting}, with the value week or month."
                self._unsettled(min(unsure), "could be a week or a month", remedy)
        self._note(
            f"read {shown(self._texts[min(unsure)])} as a {kind}. The setting {self._setting} overrides that."
        )
        return kind

    def _meets_start(self, kind: str, labels: dict[int, Label], start: date) -> bool:
        """A forecast begins about now, and history ends about now."""
        days = [day for found in labels.values() if (day := first_day(kind, found.year or 0, found.number))]
        if not days:
            return False
        edge = min(days) if self._column.table == "forecast" else next_start(kind, max(days))
        return abs((edge - start).days) <= USUAL_DAYS[kind]

    def _first_days(self, kind: str, labels: dict[int, Label], start: date) -> dict[int, date]:
        yearless = [found.number for found in labels.values() if found.year is None]
        numbers = list(dict.fromkeys(number for number in yearless if 0 < number <= _MOST[kind]))
        years = assumed_years(kind, numbers, start, self._column.table == "demand")
        days = {}
        for code, found in labels.items():
            year = years.get(found.number, start.year) if found.year is None else found.year
            if day := first_day(kind, year, found.number):
                days[code] = day
            else:
                problem = f"{shown(self._texts[code])} is not a {kind} of the year {year}"
                self._reading.problems[code] = Problem(
                    problem, "Write a week as 2027-W09, and a month as 2027-03."
                )
        if assumed := [code for code in days if labels[code].year is None]:
            code = min(assumed, key=days.__getitem__)
            self._note(f"took {shown(self._texts[code])}, which has no year, to begin on {days[code]}.")
        short = sorted(
            (day, code) for code, day in days.items() if re.fullmatch(r"\D+\d\d", self._texts[code])
        )
        short = [(day, code) for day, code in short if kind == MONTH and labels[code].year is not None]
        gaps = [(later - earlier).days for (earlier, _), (later, _) in pairwise(short)]
        if short and (
            2 * sum(gap > 360 for gap in gaps) > len(gaps)
            or all(abs(d.year - start.year) > 20 for d, _ in short)
        ):
            problem = "could be a month or a day without its year"
            self._unsettled(short[0][1], problem, "Write the year in full, as in Mar 2027 or 27 Mar 2027.")
        return days

    def _extend_dates(self, kinds: set[str], start: date) -> None:
        """A spreadsheet turns Mar 27 into a date, and leaves Mai 27 as text. Days in a row stay days."""
        codes = np.flatnonzero(~np.isnan(self._reading.values)).tolist()
        numbers = {int(self._reading.values[code]) for code in codes}
        for code in codes:
            number = int(self._reading.values[code])
            day = date.fromordinal(start.toordinal() + number - 1)
            fitting = [
                kind for kind in sorted(kinds) if (day.day if kind == MONTH else day.isoweekday()) == 1
            ]
            if numbers & {number - 1, number + 1} and day_number(self._texts[code]) is None:
                continue
            if fitting and day_number(self._texts[code]) is None:
                self._lengths[code] = (next_start(fitting[0], day) - day).days
            else:
                problem = f"{shown(self._texts[code])} is a single day among weeks or months"
                self._reading.problems[code] = Problem(
                    problem, "Write it as the others are written, or remove it."
                )

    def _read_spacing(self) -> None:
        values = self._reading.values
        codes = np.flatnonzero(~np.isnan(values))
        if self._stated == "day" or not len(codes):
            return None
        days, place = np.unique(values[codes].astype(np.int64), return_inverse=True)
        dated = any(day_number(self._texts[code]) is None for code in codes.tolist())
        spacing = Spacing(
            self._stated, self._context.start, dated, "end" in self._heading, self._column.table
        )
        if self._stated == MONTH and self._context.start is None:
            return number_dates({int(codes[0]): date.min}, self._texts, self._reading, self._context)
        if found := periods_of_days(days, spacing):
            values[codes], self._lengths[codes] = found.first[place], found.length[place]
            if self._column.table not in self._context.periods:
                self._note(
                    f"took its days to stand for {found.what}. The setting {self._setting} overrides that."
                )
        elif len(days) > 2 and np.diff(days).min() >= 7:
            self._note(
                "has its days a week or more apart, and each was read as a single day. "
                f"If they stand for weeks or months, say so in the setting {self._setting}."
            )
        return None
