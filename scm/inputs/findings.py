"""Collecting faults and notices, so that one pass reports them all."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from scm._errors import Fault, InputError

# A column that is wrong throughout would otherwise bury every other fault.
LISTED_PER_COLUMN = 50


class Problem(NamedTuple):
    """What is wrong with a value, wherever it stands."""

    text: str
    remedy: str


class Findings:
    def __init__(self) -> None:
        self.notices: list[str] = []
        # Tables that could not be read whole. Nothing is concluded from what they seem to lack.
        self.incomplete: set[str] = set()
        self._faults: list[Fault] = []
        self._counts: Counter[tuple[str, str | None]] = Counter()
        self._faulty: set[tuple[str, int | None, str | None]] = set()

    def add(self, fault: Fault) -> None:
        if fault.row and fault.column and (fault.source, fault.row, None) in self._faulty:
            return  # The row's cells have slipped, so what is wrong with them says nothing new.
        self._faulty.add((fault.source, fault.row, fault.column))
        self._counts[fault.source, fault.column] += 1
        if self._counts[fault.source, fault.column] <= LISTED_PER_COLUMN:
            self._faults.append(fault)

    def extend(self, faults: Iterable[Fault]) -> None:
        for fault in faults:
            self.add(fault)

    def add_unlisted(self, source: str, column: str | None, count: int) -> None:
        self._counts[source, column] += count

    def is_faulty(self, source: str, row: int, columns: Iterable[str]) -> bool:
        """Whether one of these cells has been reported, so that what follows from it need not be."""
        return any((source, row, column) in self._faulty for column in columns)

    def note(self, source: str, message: str) -> None:
        self.notices.append(f"{source}: {message}")

    def raise_faults(self) -> None:
        if not self._faults:
            return
        listed = Counter((fault.source, fault.column) for fault in self._faults)
        rest = [
            Fault(
                source, f"{counted(more, 'more fault')} not listed", "Mend those above first.", None, column
            )
            for (source, column), count in self._counts.items()
            if (more := count - listed[source, column])
        ]
        sources = {source: place for place, source in enumerate(dict.fromkeys(s for s, _ in self._counts))}
        faults = sorted(self._faults, key=lambda fault: fault.row or 0) + rest
        raise InputError(sorted(faults, key=lambda fault: sources[fault.source]))


def refusal(source: str, problem: str, remedy: str, row: int | None = None) -> InputError:
    """The error for a file or sheet that cannot be read any further."""
    return InputError([Fault(source, problem, remedy, row)])


def too_many(source: str, limit: int, things: str) -> InputError:
    return refusal(
        source, f"has more than the limit of {limit:,} {things}", "Leave out what the study does not need."
    )


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def some(things: Iterable[str], most: int = 5) -> str:
    """The first few, for a message."""
    listed = list(things)
    return ", ".join(listed[:most]) + (f" and {len(listed) - most:,} more" if len(listed) > most else "")
