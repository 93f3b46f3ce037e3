"""`scm check`."""

from collections.abc import Sequence
from contextlib import closing
from datetime import date

from scm._commands._study import as_date, checked_design, several
from scm.inputs import Input, read
from scm.study.design import Choices


def check(
    input: Input,
    *,
    days: int | None = None,
    start: date | str | None = None,
    policies: str | Sequence[str] = (),
    scenarios: str | Sequence[str] = (),
    horizons: int | Sequence[int] = (),
) -> tuple[str, ...]:
    """Raise InputError with every fault in the input, or else return the warnings about it."""
    inputs = read(input, days=days, start=as_date(start))
    with closing(inputs.db):
        checked_design("run", inputs, Choices(several(policies), several(scenarios), several(horizons)))
    return tuple(inputs.notices)
