"""The body of a table as columns of text. Each different text is kept once, and so is later read once."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import count, islice

import numpy as np

from scm import _limits
from scm._errors import Fault
from scm.inputs.findings import Findings, counted, some, too_many
from scm.inputs.formats.sheet import NUMBER, Cells, Sheet, tidy_all
from scm.inputs.layout.header import Header, read_header
from scm.store.bulk import Array
from scm.tables import INPUTS
from scm.tables.base import given_columns

# Small enough for a batch to stay in the processor's cache, and out of the garbage collector's way.
_BATCH_CELLS = 2_000
_TOTAL = re.compile(
    r"((.{0,200} |sub-?)?totals?|totals? .{0,200}|sum|summe|gesamt|gesamtergebnis|totaal|totale|合計|合计):?",
    re.I,
)
_LETTER = re.compile(r"[^\W\d]")
_SPLIT_NUMBER = re.compile(r"\d,\d")


@dataclass
class Grid:
    """`rows` are the numbers that the user sees. With days across, `day_row` is the row that holds them."""

    source: str
    rows: Array
    columns: dict[str, Cells]
    delimiter: str
    epoch: date
    day_row: int | None = None


def read_grid(sheet: Sheet, table: str, names: Collection[str], findings: Findings) -> Grid | None:
    """`names` are the sites and items so far, which are never taken for the label of a totals row."""
    header = read_header(sheet, table, findings)
    if header is None:
        return None
    unnamed = [place for place, heading in enumerate(header.headings) if not heading]
    # The first named column is read even if it is ignored, because it may hold the label of a totals row.
    first = next(place for place, heading in enumerate(header.headings) if heading)
    body = _read_body(
        sheet, header, sorted({first, *header.places.values(), *header.days, *unnamed}), findings
    )
    rows = np.arange(len(body[first].codes), dtype=np.int32) + header.row + 1
    if stray := [str(place + 1) for place in unnamed if any(body[place].texts)]:
        findings.note(sheet.source, f"ignored the values under no name, in column {some(stray)}.")

    columns = {name: body[place] for name, place in header.places.items()}
    keep = np.zeros(len(rows), bool)
    for cells in columns.values():
        keep |= cells.filled()
    if header.days:
        across = np.stack([body[place].codes for place in header.days], axis=1)
        quantities = Cells(body[header.days[0]].texts, across.ravel())
        filled = quantities.filled().reshape(across.shape)
        keep |= filled.any(axis=1)
    if totals := _totals(table, [body[place] for place in (first, *unnamed[:1])], columns, names, keep):
        keep[totals] = False
        findings.note(sheet.source, f"ignored the totals in row {some(str(rows[row]) for row in totals)}.")

    grid = Grid(sheet.source, rows, columns, sheet.delimiter, sheet.epoch)
    if header.days:
        cell = np.flatnonzero(filled & keep[:, None])
        if len(cell) > _limits.ROWS:
            raise too_many(sheet.source, _limits.ROWS, "rows, counting each day of each row")
        _keep(grid, cell // len(header.days))
        days = [header.headings[place] for place in header.days]
        _refuse_repeated_days(days, header.row, sheet.source, findings)
        grid.columns |= {"day": Cells(days, cell % len(days)), "quantity": quantities.take(cell)}
        grid.day_row = header.row
    elif not keep.all():
        _keep(grid, keep)
    return grid


def _keep(grid: Grid, rows: Array) -> None:
    grid.rows = grid.rows[rows]
    grid.columns = {name: cells.take(rows) for name, cells in grid.columns.items()}


def _refuse_repeated_days(days: list[str], row: int, source: str, findings: Findings) -> None:
    first: dict[str, int] = {}
    for place, day in enumerate(days):
        if first.setdefault(day, place) != place:
            findings.add(Fault(source, "there are two such columns", "Keep one.", row, day.lstrip(NUMBER)))


def _read_body(sheet: Sheet, header: Header, places: list[int], findings: Findings) -> dict[int, Cells]:
    if (
        sheet.at_once
        and not header.days
        and (body := sheet.at_once(header.row, len(header.headings), places))
    ):
        return body
    # A new text takes the next code. The days across the columns are one column to come, and share theirs.
    across: dict[str, int] = defaultdict(count().__next__)
    days = set(header.days)
    code_of = {place: across if place in days else defaultdict(count().__next__) for place in places}
    codes: dict[int, list[int]] = {place: [] for place in places}
    for batch in _batches(sheet, header, findings):
        transposed = list(zip(*batch, strict=True))
        for place in places:
            codes[place] += map(code_of[place].__getitem__, transposed[place])
    across_texts = tidy_all(list(across))
    return {
        place: Cells(
            across_texts if place in days else tidy_all(list(code_of[place])),
            np.array(codes.pop(place), np.int32),
        )
        for place in places
    }


def _batches(sheet: Sheet, header: Header, findings: Findings) -> Iterator[list[Sequence[str]]]:
    """The rows below the header, made as wide as it is."""
    width = len(header.headings)
    ragged = _Ragged(sheet, width, findings)
    done = 0
    while batch := list(islice(sheet.rows, max(16, _BATCH_CELLS // width))):
        if set(map(len, batch)) == {width}:
            ragged.any_fits = True
        else:
            batch = [ragged.evened(row, number) for number, row in enumerate(batch, header.row + done + 1)]
        done += len(batch)
        if done > _limits.ROWS:
            raise too_many(sheet.source, _limits.ROWS, "rows")
        if done * width > _limits.CELLS:
            raise too_many(sheet.source, _limits.CELLS, "cells")
        yield batch
    ragged.report()


class _Ragged:
    """Rows that are shorter or longer than the header. In a text file their cells may have slipped."""

    def __init__(self, sheet: Sheet, width: int, findings: Findings) -> None:
        self._sheet, self._width, self._findings = sheet, width, findings
        self._blanks = [""] * width
        self._short: list[int] = []
        self._long: list[int] = []
        self._maybe_split: dict[int, int] = {}
        self.any_fits = False

    def evened(self, row: Sequence[str], number: int) -> Sequence[str]:
        if not any(map(str.strip, row)):
            return self._blanks
        if len(row) <= self._width:
            self.any_fits = True
            if len(row) < self._width:
                self._short.append(number)
            return [*row, *self._blanks[len(row) :]]
        if any(map(str.strip, row[self._width :])):
            self._long.append(number)
        elif self._sheet.delimiter == ",":
            self._maybe_split[number] = len(row) if _SPLIT_NUMBER.search(",".join(row)) else 0
        return row[: self._width]

    def report(self) -> None:
        source = self._sheet.source
        if not self._sheet.delimiter:
            if self._long:
                rows = some(map(str, self._long))
                self._findings.note(source, f"ignored the values to the right of the table, in row {rows}.")
            return
        # An empty cell too many is harmless where every row has it. Elsewhere it may come from 1,234.
        usual = self._width if self.any_fits else min(filter(None, self._maybe_split.values()), default=0)
        slipped = self._long + [number for number, cells in self._maybe_split.items() if cells > usual]
        problem = f"has more cells than the {self._width} column names"
        remedy = f"Put a cell that holds {self._sheet.delimiter!r} in quotes, or drop the extra cells."
        self._findings.extend(Fault(source, problem, remedy, number) for number in sorted(slipped))
        if self._short:
            self._findings.note(
                source,
                f"{counted(len(self._short), 'row')} stopped short of the last column (row "
                f"{some(map(str, self._short))}); the missing cells were read as blank.",
            )


def _totals(
    table: str, leftmost: list[Cells], columns: dict[str, Cells], names: Collection[str], keep: Array
) -> list[int]:
    """Rows with a label such as Total that could not be rows of the table."""
    specs = [spec for spec in given_columns(INPUTS[table]) if spec.required]
    if not any(spec.refers or spec.choices for spec in specs):
        return []
    worded = [columns[spec.name] for spec in specs if spec.sql_type == "VARCHAR" and spec.name in columns]
    labelled = np.zeros(len(keep), bool)
    for cells in {id(cells): cells for cells in [*leftmost, *worded]}.values():
        if labels := [code for code, text in enumerate(cells.texts) if _is_total(text) and text not in names]:
            labelled |= np.isin(cells.codes, labels)
    last = len(keep) - 1 - int(np.argmax(keep[::-1])) if len(keep) else 0

    def is_sum(row: int) -> bool:
        others = [text for cells in worded if not _is_total(text := cells.text(row)) or text in names]
        # A sum drawn across the last row also adds up codes that look like numbers.
        summed = row == last and len(others) < len(worded) and not any(map(_LETTER.search, others))
        return summed or not all(others)

    return list(filter(is_sum, np.flatnonzero(labelled & keep).tolist()))


def _is_total(text: str) -> bool:
    return not text[-1:].isdigit() and bool(_TOTAL.fullmatch(text))
