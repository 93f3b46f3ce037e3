"""What the commands that make a study share."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TypeVar

from scm._errors import InputError
from scm.inputs import Inputs
from scm.study.advice import advise, refuse_too_large
from scm.study.design import Choices, Design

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
    design = Design(kind, inputs, choices)
    refuse_too_large(design)
    inputs.notices += advise(design)
    return design


def announce(design: Design) -> None:
    """Say what is suspect before the long work starts."""
    for notice in design.inputs.notices:
        logging.getLogger("scm").warning("%s", notice)


def several(given: T | Sequence[T]) -> tuple[T, ...]:
    return (given,) if isinstance(given, str | int) else tuple(given)


def as_date(start: date | str | None) -> date | None:
    try:
        return date.fromisoformat(start) if isinstance(start, str) else start
    except ValueError:
        raise InputError(
            f"The start {start!r} is not a date. Write it as year-month-day, such as 2027-03-01."
        ) from None
