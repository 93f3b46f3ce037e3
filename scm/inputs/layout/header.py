"""Finding the row of column names."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from scm import _limits
from scm.inputs.context import Context
from scm.inputs.findings import counted, refusal, too_many
from scm.inputs.formats.sheet import Sheet, tidy
from scm.inputs.layout.asides import Aside, name_part
from scm.inputs.layout.synonyms import names_of
from scm.inputs.spelling import folded
from scm.tables import INPUTS
from scm.tables.base import given_columns

_TITLE_ROWS = 100
_SAMPLE_ROWS = 50
_LETTER = re.compile(r"[^\W\d_]")


@dataclass
class Header:
    """`sample` has the first rows below it, and `places` counts columns from 0.

    In a wide table the headings at `across_places` are values of the column `across`, such as its days.
    """

    row: int
    headings: list[str]
    titles: list[list[str]]
    sample: list[list[str]]
    places: dict[str, int] = field(default_factory=dict)
    asides: dict[str, Aside] = field(default_factory=dict)
    across: str | None = None
    across_places: list[int] = field(default_factory=list)

    def below(self, place: int) -> list[str]:
        """The filled cells of the sample."""
        return [row[place] for row in self.sample if place < len(row) and row[place].strip("-=+ ")]


class HeaderFinder:
    """Tells how much a row looks like the header of a table."""

    def __init__(self, table: str, context: Context) -> None:
        names = [spec.name for spec in given_columns(INPUTS[table])]
        self._own = set(map(folded, names))
        self._column_of = {other: name for name in reversed(names) for other in names_of(table)[name]}
        if mapping := context.mappings.get(table):
            self._own = {folded(column.heading) for column in mapping.columns.values()} - {""}
            self._column_of = {}
        self._column_of |= {name: name for name in self._own if name not in self._column_of}

    def fit(self, rows: Iterable[Sequence[str]]) -> tuple[int, ...]:
        return max(map(self.score, islice(rows, _TITLE_ROWS)), default=(0,))

    def score(self, row: Sequence[str]) -> tuple[int, ...]:
        """The columns that it names count first. With none, the widest row of words is the header."""
        cells = [cell for cell in row[: _limits.COLUMNS] if cell.strip()]
        own = len(self._own & set(map(folded, cells)))
        named = {
            self._column_of.get(folded(cell)) or self._column_of.get(name_part(cell.strip()))
            for cell in cells
            if _LETTER.search(cell)
        }
        # One name that is only a synonym may well be a title, or a site called Store.
        found = len(named - {None})
        words = sum(bool(_LETTER.search(cell)) for cell in cells)
        return max(own, found if found > 1 else 0), own, len(row) * bool(words), words, bool(cells)


def read_header(sheet: Sheet, finder: HeaderFinder, context: Context) -> Header | None:
    """Take the rows up to the header from the sheet. An empty sheet has none."""
    top = list(islice(sheet.rows, _TITLE_ROWS + _SAMPLE_ROWS))
    if max(map(len, top), default=0) > _limits.COLUMNS:
        raise too_many(sheet.source, _limits.COLUMNS, "columns")
    tidied = [[tidy(cell) for cell in row] for row in top]
    if not any(map(any, tidied[:_TITLE_ROWS])):
        if not any(any(map(tidy, row)) for row in chain(top, sheet.rows)):
            return None
        raise refusal(
            sheet.source, f"has nothing in its first {_TITLE_ROWS} rows", "Move the table to the top."
        )
    at = _best(list(map(finder.score, tidied[:_TITLE_ROWS])))
    titles = list(filter(any, tidied[:at]))
    if titles:
        context.findings.note(sheet.source, f"ignored {counted(len(titles), 'row')} above the column names.")
    sheet.rows = chain(top[at + 1 :], sheet.rows)
    sample = [row for row in tidied[at + 1 : at + 1 + _SAMPLE_ROWS] if row != tidied[at]]
    return Header(sheet.first_row + at, tidied[at], titles, sample)


def _best(scores: list[tuple[int, ...]]) -> int:
    """The first among equals. The width decides only between rows that name no column."""
    ranks = [score[:2] if score[0] else score for score in scores]
    return ranks.index(max(ranks))
