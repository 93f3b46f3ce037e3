"""What reading a cell depends on, and what it gives."""

from dataclasses import dataclass, field
from datetime import date

from scm.inputs.findings import Findings, Problem
from scm.store.bulk import Array


@dataclass
class Declared:
    """The names of a table that others refer to, with the kind of each. Excel stored `numeric` as numbers."""

    kinds: dict[str, str | None]
    numeric: set[str]


@dataclass
class Context:
    findings: Findings
    start: date | None = None
    # The setting is there but cannot be read, so dates are not reported for the want of it.
    start_is_faulty: bool = False
    date_order: str | None = None
    decimal_mark: str | None = None
    encoding: str | None = None
    declared: dict[str, Declared] = field(default_factory=dict)
    # Where each currency sign was first seen.
    currencies: dict[str, str] = field(default_factory=dict)


@dataclass
class Reading:
    """The value of each different text of a column, NaN or None where it has none, and what is wrong."""

    values: Array
    problems: dict[int, Problem] = field(default_factory=dict)
