"""Workbooks. The calamine library reads the cells, and `xlsx` adds what it hides."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from scm import _limits
from scm.inputs.findings import refusal, too_many
from scm.inputs.formats.sheet import BROKEN, NUMBER, Sheet, as_text, column_letters
from scm.inputs.formats.xlsx import Xlsx

_DAMAGE = (
    *(CalamineError, zipfile.BadZipFile, zlib.error, ParseError),
    *(LookupError, ValueError, OverflowError, EOFError, OSError, RuntimeError),
)
_SAVE_AGAIN = "Open it in a spreadsheet program and save it as .xlsx, without a password."


class Workbook:
    def __init__(self, data: bytes, source: str) -> None:
        self._source = source
        with self._plain_errors():
            self._hidden = Xlsx(_archive(data, source))
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = self._book.sheets_metadata
        self.sheet_names = [sheet.name for sheet in sheets if sheet.typ == SheetTypeEnum.WorkSheet]

    def sheet(self, name: str, source: str) -> Sheet:
        with self._plain_errors():
            # The library fills the whole rectangle, and ends the process if memory does not hold it.
            hidden, area = self._hidden.cells(name)
            if area > _limits.CELLS:
                raise too_many(source, _limits.CELLS, "cells")
            sheet = self._book.get_sheet_by_name(name)
            rows = [list(map(as_text, row)) for row in sheet.to_python(skip_empty_area=False)]
            for (row, place), text in hidden.items():
                _put(rows, row, place, text)
            for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
                _fill_merged(rows, top, left, bottom, right)
        return Sheet(source, map(_trimmed, rows), epoch=self._hidden.epoch)

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            # A panic of the library is no Exception, and its class cannot be imported.
            if isinstance(error, _DAMAGE) or type(error).__name__ == "PanicException":
                raise refusal(self._source, "is damaged, or not a workbook", _SAVE_AGAIN) from None
            raise


def _archive(data: bytes, source: str) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = archive.infolist()
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise ValueError("no spreadsheet program packs a workbook this way")
    allowed = min(_limits.UNPACKED_BYTES, max(_limits.SMALL_UNPACKED_BYTES, len(data) * _limits.UNPACK_RATIO))
    if (unpacked := sum(part.file_size for part in parts)) > allowed:
        problem = f"unpacks to {unpacked:,} bytes, above the limit of {allowed:,} for a workbook of its size"
        raise refusal(source, problem, "Save its tables as CSV files in a folder.")
    if archive.testzip():
        raise ValueError("a part is not of its stated size")
    return archive


def _put(rows: list[list[str]], row: int, place: int, text: str) -> None:
    rows += ([] for _ in range(len(rows), row + 1))
    rows[row] += [""] * (place + 1 - len(rows[row]))
    rows[row][place] = text


def _fill_merged(rows: list[list[str]], top: int, left: int, bottom: int, right: int) -> None:
    """A name holds for each of its rows. A number may be each row's or their sum, so it is not guessed at."""
    text = rows[top][left] if top < len(rows) and left < len(rows[top]) else ""
    if text.startswith(NUMBER):
        text = f"{BROKEN}{column_letters(left)}{top + 1}:{column_letters(right)}{bottom + 1}"
    for row in filter(any, rows[top : bottom + 1] if text else ()):
        for place in range(left, min(right + 1 if text.startswith(BROKEN) else left + 1, len(row))):
            row[place] = row[place] or text


def _trimmed(row: list[str]) -> list[str]:
    while row and not row[-1]:
        row.pop()
    return row
