"""The failures that a user can act on. The command line prints them without a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass


class ScmError(Exception):
    """The work could not be done; the message says why and what to do."""

    exit_status = 1


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input: where it is, what it is, and how to mend it."""

    source: str
    problem: str
    remedy: str = ""
    row: int | None = None
    column: str | None = None

    def __str__(self) -> str:
        place = [self.source]
        if self.row is not None:
            place.append(f"row {self.row}")
        if self.column is not None:
            place.append(f"column {self.column}")
        return f"{', '.join(place)}: {self.problem.rstrip('.')}. {self.remedy}".rstrip()


class InputError(ScmError):
    """Bad input or usage. `faults` lists everything that was found."""

    exit_status = 2

    def __init__(self, faults: str | Iterable[Fault]) -> None:
        self.faults: tuple[Fault, ...] = () if isinstance(faults, str) else tuple(faults)
        if isinstance(faults, str):
            super().__init__(faults)
        else:
            count = f"{len(self.faults)} fault{'s' * (len(self.faults) != 1)} in the input:"
            super().__init__("\n".join([count, *(f"  {fault}" for fault in self.faults)]))


class DatabaseInUseError(ScmError):
    """Another program holds the database."""

    exit_status = 3
