"""The rows below the header as columns of text. Each different text is kept, and so later read, once."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import count, islice

import numpy as np

from scm import _limits
from scm._errors import Fault
from scm.inputs.findings import Findings, counted, some, too_many
from scm.inputs.formats.sheet import Cells, Sheet, may_label_total, tidy_all
from scm.inputs.layout.header import Header

# Small enough for a batch to stay in the processor's cache, and out of the garbage collector's way.
_BATCH_CELLS = 2_000
_SPLIT_NUMBER = re.compile(r"\d,\d")


class Ragged:
    """Rows that are shorter or longer than the header. In a text file their cells may have slipped."""

    def __init__(self, sheet: Sheet, width: int) -> None:
        self._sheet, self._width = sheet, width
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

    def report(self, clutter: Collection[int], findings: Findings, *, skipped: bool) -> list[int]:
        """Gives the rows whose cells have slipped. Those in `clutter` are no part of the table."""
        source = self._sheet.source
        short, long = (
            [number for number in rows if number not in clutter] for rows in (self._short, self._long)
        )
        if not self._sheet.delimiter:
            if long:
                findings.note(
                    source, f"ignored the values to the right of the table, in row {some(map(str, long))}."
                )
            return []
        # An empty cell too many is harmless where every row has it. Elsewhere it may come from 1,234.
        usual = self._width if self.any_fits else min(filter(None, self._maybe_split.values()), default=0)
        split = [
            number for number, cells in self._maybe_split.items() if cells > usual and number not in clutter
        ]
        slipped = sorted(long + split)
        problem = f"has more cells than the {self._width} column names"
        remedy = f"Put a cell that holds {self._sheet.delimiter!r} in quotes, or drop the extra cells."
        findings.extend((Fault(source, problem, remedy, number) for number in slipped), skipped=skipped)
        if short:
            findings.note(
                source,
                f"{counted(len(short), 'row')} stopped short of the last column (row "
                f"{some(map(str, short))}); the missing cells were read as blank.",
            )
        return slipped


def read_body(sheet: Sheet, header: Header, places: Collection[int], ragged: Ragged) -> list[Cells]:
    """The columns at `places` are whole. The others are blank, except where they may label a total."""
    width = len(header.headings)
    if sheet.at_once and not header.across and (body := sheet.at_once(header.row, width, places)):
        return body
    # A footer stands in the first column. It makes a short row, so the quick way never meets one.
    places = {0, *places}
    # A new text takes the next code. The columns across are one column to come, and share theirs.
    shared: dict[str, int] = defaultdict(count().__next__)
    across = set(header.across_places)
    code_of = [shared if place in across else defaultdict(count().__next__) for place in range(width)]
    codes: list[list[int]] = [[] for _ in range(width)]
    for batch in _batches(sheet, width, header.row + 1, ragged):
        for place, texts in enumerate(zip(*batch, strict=True)):
            if place in places:
                codes[place] += map(code_of[place].__getitem__, texts)
            elif may_label_total("".join(texts)):
                codes[place] += (code_of[place][text if may_label_total(text) else ""] for text in texts)
            else:
                codes[place] += [code_of[place][""]] * len(texts)
    shared_texts = tidy_all(list(shared))
    return [
        Cells(
            shared_texts if place in across else tidy_all(list(code_of[place])),
            np.array(codes[place], np.int32),
        )
        for place in range(width)
    ]


def _batches(sheet: Sheet, width: int, first_row: int, ragged: Ragged) -> Iterator[list[Sequence[str]]]:
    """The rows below the header, made as wide as it is."""
    done = 0
    while batch := list(islice(sheet.rows, max(16, _BATCH_CELLS // width))):
        if set(map(len, batch)) == {width}:
            ragged.any_fits = True
        else:
            batch = [ragged.evened(row, number) for number, row in enumerate(batch, first_row + done)]
        done += len(batch)
        if done > _limits.ROWS:
            raise too_many(sheet.source, _limits.ROWS, "rows")
        if done * width > _limits.CELLS:
            raise too_many(sheet.source, _limits.CELLS, "cells")
        yield batch
