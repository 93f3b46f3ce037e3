"""Collecting faults and notices, so that one pass reports them all."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from scm._errors import Fault, InputError

# A column that is wrong throughout would otherwise bury every other fault.
LISTED_PER_COLUMN = 50
# Opens the notice of each row that the setting `faulty_rows` left out. The reports look for it.
SKIPPED = "Skipped"


class Problem(NamedTuple):
    """What is wrong with a value, wherever it stands."""

    text: str
    remedy: str


class _Listed:
    """The first faults of each column, and a count of them all."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.counts: Counter[tuple[str, str | None]] = Counter()

    def add(self, fault: Fault) -> None:
        self.counts[fault.source, fault.column] += 1
        if self.counts[fault.source, fault.column] <= LISTED_PER_COLUMN:
            self.faults.append(fault)

    def in_order(self) -> list[Fault]:
        listed = Counter((fault.source, fault.column) for fault in self.faults)
        rest = [
            Fault(
                source, f"{counted(more, 'more fault')} not listed", "Mend those above first.", None, column
            )
            for (source, column), count in self.counts.items()
            if (more := count - listed[source, column])
        ]
        sources = {source: place for place, source in enumerate(dict.fromkeys(s for s, _ in self.counts))}
        faults = sorted(self.faults, key=lambda fault: fault.row or 0) + rest
        return sorted(faults, key=lambda fault: sources[fault.source])


class Findings:
    def __init__(self) -> None:
        self.notices: list[str] = []
        # The notices that suggest a failed export. They stop a plan, but not a study.
        self.doubts: list[str] = []
        # Tables that could not be read whole. Nothing is concluded from what they seem to lack.
        self.incomplete: set[str] = set()
        # What each source calls a column, where that is not the column's name.
        self.headings: dict[tuple[str, str | None], str] = {}
        self._stopping, self._skipped = _Listed(), _Listed()
        self._faulty: set[tuple[str, int | None, str | None]] = set()

    def add(self, fault: Fault, *, skipped: bool = False) -> None:
        """A `skipped` fault stops nothing, because its row is left out."""
        if fault.row and fault.column and (fault.source, fault.row, None) in self._faulty:
            return  # The row's cells have slipped, so what is wrong with them says nothing new.
        self._faulty.add((fault.source, fault.row, fault.column))
        (self._skipped if skipped else self._stopping).add(fault)

    def extend(self, faults: Iterable[Fault], *, skipped: bool = False) -> None:
        for fault in faults:
            self.add(fault, skipped=skipped)

    def add_unlisted(self, source: str, column: str | None, count: int, *, skipped: bool) -> None:
        (self._skipped if skipped else self._stopping).counts[source, column] += count

    def is_faulty(self, source: str, row: int, columns: Iterable[str]) -> bool:
        """Whether one of these cells has been reported, so that what follows from it need not be."""
        return any((source, row, column) in self._faulty for column in columns)

    def note(self, source: str, message: str) -> None:
        self.notices.append(f"{source}: {message}")

    def doubt(self, source: str, message: str) -> None:
        self.note(source, message)
        self.doubts.append(self.notices[-1])

    def skipped_rows(self) -> list[str]:
        return [f"{SKIPPED} {self._as_headed(fault)}" for fault in self._skipped.in_order()]

    def raise_faults(self) -> None:
        if self._stopping.faults:
            raise InputError(map(self._as_headed, self._stopping.in_order()))

    def _as_headed(self, fault: Fault) -> Fault:
        heading = self.headings.get((fault.source, fault.column))
        # The header of a typed table is no row.
        return replace(
            fault, row=fault.row or None, column=f"{heading} ({fault.column})" if heading else fault.column
        )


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
