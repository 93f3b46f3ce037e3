"""What reading a cell depends on, and what it gives."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from scm._arrays import Array
from scm.inputs.findings import Findings, Problem
from scm.inputs.layout.mapping import TableMapping
from scm.inputs.spelling import loosely

SERIES = ("demand", "forecast")
# The tables that a system exports anew each night, with rows for items that are not planned.
EXTRACTS = ("stock", "in_transit", "orders", *SERIES)


@dataclass
class Declared:
    """The names of a table that others refer to, with the kind of each. Excel stored `numeric` as numbers."""

    kinds: dict[str, str | None]
    numeric: set[str]

    @cached_property
    def by_loose_name(self) -> dict[str, str]:
        return {loosely(name): name for name in self.kinds}


@dataclass
class Context:
    findings: Findings
    # A plan is made on the morning of day 1, so its extracts cannot cover that day.
    nightly: bool = False
    start: date | None = None
    # The setting is there but cannot be read, so dates are not reported for the want of it.
    start_is_faulty: bool = False
    date_order: str | None = None
    decimal_mark: str | None = None
    encoding: str | None = None
    skip_faulty_rows: bool = False
    # What a row of `demand` or `forecast` stands for, where a setting says.
    periods: dict[str, str] = field(default_factory=dict)
    mappings: dict[str, TableMapping] = field(default_factory=dict)
    declared: dict[str, Declared] = field(default_factory=dict)
    markets: set[tuple[str, str]] = field(default_factory=set)
    # Each item's unit as `items` states it, and for the other items the first that a row gave, and where.
    units: dict[str, str] = field(default_factory=dict)
    units_seen: dict[str, tuple[str, str]] = field(default_factory=dict)
    # Where each currency sign was first seen.
    currencies: dict[str, str] = field(default_factory=dict)

    def skips(self, table: str) -> bool:
        return self.skip_faulty_rows and table in EXTRACTS


@dataclass
class Reading:
    """The value of each different text of a column, NaN or None where it has none, and what is wrong.

    An `unsettled` problem is the whole column's, so leaving out its row does not mend it.
    """

    values: Array
    problems: dict[int, Problem] = field(default_factory=dict)
    unsettled: dict[int, Problem] = field(default_factory=dict)
