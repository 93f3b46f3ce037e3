"""A stored plan, and how its dates and long lists are shown."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from scm.reports.page.formatting import BLANK
from scm.reports.page.source import Source
from scm.store.bulk import Connection

MOST_ROWS = 25
ACTIONS = {
    "buy": "Buy",
    "make": "Make",
    "extra_shift": "Extra shifts",
    "ship": "Ship",
    "expedite": "Expedite",
}


class StoredPlan(Source):
    def __init__(self, db: Connection, study_id: int) -> None:
        super().__init__(db, study_id)
        [self.overview] = self.ask("SELECT * FROM plan_overview WHERE study_id = $study").rows
        self.run_id: int = self.overview["run_id"]
        self.start: date = self.overview["start"]
        self.days: int = self.overview["days"]

    def date_of(self, day: float) -> date:
        return self.start + timedelta(int(day) - 1)

    def indicative(self) -> str:
        """How far the quantities can be taken at their word."""
        firm = self.overview["firm_days"]
        if firm >= self.days:
            return ""
        after = "today" if firm == 1 else weekday(self.date_of(firm))
        return (
            f"Quantities after {after} are indicative: they may break minimum lots, multiples and setups, "
            "and the next plan will revise them."
        )


def short_date(day: date) -> str:
    return f"{day.day}\N{NO-BREAK SPACE}{day:%b}"


def weekday(day: date | None) -> str:
    return f"{day:%a}\N{NO-BREAK SPACE}{short_date(day)}" if day else BLANK


def long_date(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B %Y}"


def between(first: date, last: date) -> str:
    return short_date(first) if first == last else f"{short_date(first)} to {short_date(last)}"


def the_rest(rows: Sequence[Any], which: str, sheet: str, view: str, shown: int = MOST_ROWS) -> str:
    """The note under a table that shows only its first rows."""
    if len(rows) <= shown:
        return ""
    where = f"on the sheet {sheet} of plan.xlsx, and in the view {view}"
    return f"The {shown} {which} of {len(rows):,}. All are {where}."
