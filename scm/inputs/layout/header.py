"""Finding the row of column names, and which column is which."""

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, field
from itertools import chain, islice

from scm import _limits
from scm._errors import Fault
from scm.inputs.findings import Findings, counted, refusal, some, too_many
from scm.inputs.formats.sheet import BROKEN, NUMBER, Sheet, shown, tidy
from scm.inputs.spelling import by_folded, folded, hint, near_miss
from scm.tables import INPUTS
from scm.tables.base import given_columns

SERIES = ("demand", "forecast")
_TITLE_ROWS = 100


@dataclass
class Header:
    """`places` counts columns from 0. `days` are the places whose heading is a day."""

    row: int
    headings: list[str]
    places: dict[str, int] = field(default_factory=dict)
    days: list[int] = field(default_factory=list)


def read_header(sheet: Sheet, table: str, findings: Findings) -> Header | None:
    """Take the rows up to the header from the sheet. An empty sheet has none."""
    known = by_folded(spec.name for spec in given_columns(INPUTS[table]))
    top = list(islice(sheet.rows, _TITLE_ROWS))
    if max(map(len, top), default=0) > _limits.COLUMNS:
        raise too_many(sheet.source, _limits.COLUMNS, "columns")
    fit, _, at = best_fit(top, known.keys())
    if not fit:
        first = next((row for row in chain(top, sheet.rows) if any(map(tidy, row))), None)
        if first is None:
            return None
        raise refusal(
            sheet.source,
            f"has no row of column names; it begins with {some(map(shown, filter(None, first)))}",
            f"Head the columns with names from: {', '.join(known.values())}.",
        )
    if titles := sum(any(map(tidy, row)) for row in top[:at]):
        findings.note(sheet.source, f"ignored {counted(titles, 'row')} above the column names.")
    sheet.rows = chain(top[at + 1 :], sheet.rows)
    header = Header(sheet.first_row + at, [tidy(cell) for cell in top[at]])
    _match_columns(header, known, table, sheet.source, findings)
    return header


def best_fit(rows: Iterable[Sequence[str]], names: Set[str]) -> tuple[int, int, int]:
    """Of the top row with the most of the folded `names`: how many it has, its width and its place."""
    best = (0, 0, 0)
    for place, row in enumerate(islice(rows, _TITLE_ROWS)):
        found = len(names & set(map(folded, row[: _limits.COLUMNS])))
        if found > best[0]:
            best = (found, len(row), place)
    return best


def _match_columns(
    header: Header, known: dict[str, str], table: str, source: str, findings: Findings
) -> None:
    present = {known.get(folded(heading), "") for heading in header.headings}
    days_across = table in SERIES and not present & {"day", "quantity"}
    ignored = []
    for place, heading in enumerate(header.headings):
        if name := known.get(folded(heading)):
            if header.places.setdefault(name, place) != place:
                findings.add(Fault(source, "there are two such columns", "Keep one.", header.row, name))
        elif days_across and _may_be_day(heading):
            header.days.append(place)
        elif heading.startswith(BROKEN):
            problem = f"its name is the error or formula {shown(heading)}"
            findings.add(Fault(source, problem, "Type the name.", header.row, str(place + 1)))
        elif name := near_miss(heading, known.values(), present):
            remedy = f"Did you mean {name!r}? Rename it; a name unlike any column's is ignored."
            findings.add(Fault(source, f"{shown(heading)} is not a column", remedy, header.row, heading))
            if name not in present:
                header.places.setdefault(name, place)
        elif heading:
            ignored.append(heading)
    given = {*header.places, *(("day", "quantity") if header.days else ())}
    absent = [spec for spec in given_columns(INPUTS[table]) if spec.name not in given]
    for spec in absent:
        if spec.required:
            findings.incomplete.add(table)
            remedy = f"Add it, or rename one of {some(map(shown, ignored))}." if ignored else "Add it."
            findings.add(Fault(source, "this required column is missing", remedy, header.row, spec.name))
    if ignored:
        findings.note(source, _ignoring(ignored, [spec.name for spec in absent]))


def _may_be_day(heading: str) -> bool:
    """Generous, so that a day that is badly written becomes a fault instead of an ignored column."""
    first = heading.lstrip(NUMBER + "-")[:1]
    digits = sum(map(str.isdigit, heading))
    labelled = folded(heading).startswith(("total", "sum"))
    return first.isdigit() or first == BROKEN or (digits > 1 and not labelled)


def _ignoring(headings: Sequence[str], absent: Sequence[str]) -> str:
    hints = "".join(dict.fromkeys(hint(heading, absent) for heading in headings[:20]))
    columns = f"column{'s' * (len(headings) > 1)} {some(map(shown, headings), 20)}"
    return f"ignored the {columns}. {hints}".strip()
