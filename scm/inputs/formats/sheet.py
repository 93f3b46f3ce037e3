"""What every file format is turned into: rows of text."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import compress

import numpy as np

from scm._arrays import Array

# Workbooks and Parquet files know more about a cell than its text. Unicode keeps these two characters for
# a program's own use. NUMBER opens a stored number, written with a point; BROKEN opens what is wrong.
NUMBER = "\ufdd0"
BROKEN = "\ufdd1"

EXCEL_EPOCH = date(1899, 12, 30)
MAC_EPOCH = date(1904, 1, 1)
# Every label of a totals row holds one of these. Of a column that is not read, only such cells are kept.
TOTAL_HINTS = ("tot", "sum", "gesamt", "result", "ergebnis", "*", "合")
_INVISIBLE = {0xA0: " ", 0x202F: " ", 0x2009: " "} | dict.fromkeys((0x200B, 0x200E, 0x200F, 0xFEFF))
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


@dataclass
class Cells:
    """Row i holds texts[codes[i]]."""

    texts: list[str]
    codes: Array

    @classmethod
    def constant(cls, text: str, rows: int) -> "Cells":
        return cls([text], np.zeros(rows, np.int32))

    @classmethod
    def joined(cls, columns: Sequence["Cells"]) -> "Cells":
        """Each row's texts, with tabs between them."""
        first, key = same_rows(columns)
        return cls(["\t".join(cells.text(row) for cells in columns) for row in first.tolist()], key)

    def take(self, rows: Array) -> "Cells":
        codes = self.codes[rows]
        used = np.bincount(codes, minlength=len(self.texts)) > 0
        return Cells(list(compress(self.texts, used)), (np.cumsum(used, dtype=np.int32) - 1)[codes])

    def filled(self) -> Array:
        return np.ones(self.codes.shape, bool) if all(self.texts) else self.where(bool)

    def where(self, test: Callable[[str], object]) -> Array:
        """For each row, whether its text passes."""
        passes = np.fromiter(map(bool, map(test, self.texts)), bool, len(self.texts))
        by_row: Array = passes[self.codes] if passes.any() else np.zeros(self.codes.shape, bool)
        return by_row

    def text(self, row: int) -> str:
        return self.texts[int(self.codes[row])]


def same_rows(columns: Sequence[Cells]) -> tuple[Array, Array]:
    """The first row of each different combination of texts, and each row's place among those."""
    key = np.zeros(len(columns[0].codes), np.int64)
    for cells in columns:
        _, first, key = np.unique(key * len(cells.texts) + cells.codes, True, True)
    return first, key


@dataclass
class Sheet:
    """`rows` includes the empty ones, so that counting them gives the numbers that a spreadsheet shows."""

    source: str
    rows: Iterator[Sequence[str]]
    delimiter: str = ""
    first_row: int = 1
    epoch: date = EXCEL_EPOCH
    # A quicker way to the cells, given the rows to skip, the width and the columns wanted. It may decline.
    at_once: Callable[[int, int, Collection[int]], list[Cells] | None] | None = None


def tidy_all(texts: list[str]) -> list[str]:
    joined = "".join(texts)
    return list(map(str.strip if joined.isascii() and "=" not in joined else tidy, texts))


def tidy(text: str) -> str:
    """A cell without the differences that nobody can see."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = text.strip()
    # Some exports write ="007" to keep Excel from dropping the zeros.
    if text[:1] == "=" and (kept := _KEPT_AS_TEXT.fullmatch(text)):
        return kept[1].strip()
    return text


def shown(text: str) -> str:
    """A cell as a message quotes it."""
    text = text.lstrip(NUMBER + BROKEN)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def as_text(value: object) -> str:
    """The cell for a value that has a type."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # A spreadsheet shows 15 digits, so to its user =50*1.1 is 55.
        whole = isinstance(value, int) or (abs(value) < 1e16 and float(f"{value:.15g}").is_integer())
        return NUMBER + repr(round(value) if whole else float(value))
    return "" if value is None else str(value).removesuffix(" 00:00:00")


def zero_padded(value: float, digits: int) -> str:
    """The format 000 is how a spreadsheet shows the number 7 as the code 007."""
    return NUMBER + as_text(value)[1:].zfill(digits)


def column_letters(place: int) -> str:
    """Column 0 is A."""
    return (column_letters(place // 26 - 1) if place >= 26 else "") + chr(65 + place % 26)


def may_label_total(text: str) -> bool:
    return any(map(text.lower().__contains__, TOTAL_HINTS))
