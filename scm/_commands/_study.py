"""What the commands that make a study share."""

import logging
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from scm._errors import InputError
from scm.inputs import Inputs
from scm.reports.notices import for_the_console
from scm.study.design import Choices, Design
from scm.study.input_warnings import advise
from scm.study.sizes import refuse_too_large

T = TypeVar("T", str, int)


@dataclass(frozen=True)
class Result:
    """Where a stored study is. `report` is its HTML page, if one was written."""

    study_id: int
    database: Path
    report: Path | None
    warnings: tuple[str, ...]


def checked_design(kind: str, inputs: Inputs, choices: Choices) -> Design:
    """The design, with the warnings about it added to the input's notices."""
    _refuse_wrong_types(choices)
    design = Design(kind, inputs, choices)
    refuse_too_large(design)
    inputs.notices += design.forecaster.notices() + advise(design)
    return design


def _refuse_wrong_types(choices: Choices) -> None:
    """Python's callers can give what the command line cannot. exact="no" would count as true."""
    for name, values, kind, remedy in (
        ("policies", choices.policies, str, "Give a name, or a list of names"),
        ("scenarios", choices.scenarios, str, "Give a name, or a list of names"),
        ("horizons", choices.horizons, int, "Give a whole number of days, or a list of them"),
        ("solver", [choices.solver], str, "Give a solver's name"),
        ("effort", [] if choices.effort is None else [choices.effort], str, "Give quick, normal or thorough"),
        ("exact", [choices.exact], bool, "Give True or False"),
        ("fresh", [choices.fresh], bool, "Give True or False"),
        ("bound", [choices.bound], bool, "Give True or False"),
        ("keep_plans", [choices.keep_plans], bool, "Give True or False"),
    ):
        for value in values:
            if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
                raise InputError(f"{name} cannot be {value!r}. {remedy}.")


def announce(design: Design) -> None:
    """Say what is suspect before the long work starts."""
    for notice in for_the_console(design.inputs.notices):
        logging.getLogger("scm").warning("%s", notice)


def several(given: T | Sequence[T]) -> tuple[T, ...]:
    """One value or many as a tuple, with numpy's values as Python's."""
    many: Iterable[Any] = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return tuple(value.item() if isinstance(value, np.generic) else value for value in many)


def as_date(start: date | str | None) -> date | None:
    try:
        return date.fromisoformat(start) if isinstance(start, str) else start
    except ValueError:
        raise InputError(
            f"The start {start!r} is not a date. Write it as year-month-day, such as 2027-03-01."
        ) from None
