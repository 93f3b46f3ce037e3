"""Workbooks. A library reads the cells, and a file for each format adds what the library hides."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

from python_calamine import CalamineWorkbook, SheetTypeEnum

from scm import _limits
from scm._errors import InputError
from scm.inputs.findings import refusal, too_many
from scm.inputs.formats import ods, xls, xlsb, xlsx
from scm.inputs.formats.office_package import Merged, Package
from scm.inputs.formats.sheet import BROKEN, NUMBER, Sheet, as_text, column_letters

MAGIC = (b"PK", xls.MAGIC)
_SAVE_AGAIN = "Open it in a spreadsheet program and save it as .xlsx, without a password."


class Workbook:
    """The content decides the format, whatever the file's name says."""

    def __init__(self, data: bytes, source: str) -> None:
        self._source = source
        with self._plain_errors():
            self._book = xls.Xls(data) if data.startswith(xls.MAGIC) else _Zipped(data, source)
        self.sheet_names = self._book.sheet_names

    def sheet(self, name: str, source: str) -> Sheet:
        with self._plain_errors():
            rows, merged = self._book.cells(name)
            for corners in merged:
                _fill_merged(rows, *corners)
        return Sheet(source, map(_trimmed, rows), epoch=self._book.epoch)

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        """Damage raises errors of every kind in the libraries, even a panic, which is no Exception."""
        try:
            yield
        except (InputError, MemoryError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException:
            raise refusal(self._source, "is damaged, or not a workbook", _SAVE_AGAIN) from None


class _Zipped:
    """The formats that calamine reads. It fills a sheet's whole rectangle, and ends the process if memory
    does not hold it, so the area is checked first."""

    def __init__(self, data: bytes, source: str) -> None:
        self._source = source
        package = Package(data, source)
        self._format: ods.Ods | xlsb.Xlsb | xlsx.Xlsx
        if ods.MAIN in package.names:
            self._format = ods.Ods(package)
            self._check(self._format.area)
        else:
            self._format = xlsb.Xlsb(package) if xlsb.MAIN in package.names else xlsx.Xlsx(package)
        self.epoch = self._format.epoch
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = self._book.sheets_metadata
        self.sheet_names = [sheet.name for sheet in sheets if sheet.typ == SheetTypeEnum.WorkSheet]

    def cells(self, name: str) -> tuple[list[list[str]], list[Merged]]:
        hidden = self._format.hidden(name)
        self._check(hidden.area)
        values = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows = [list(map(as_text, row)) for row in values]
        for (row, place), text in hidden.cells.items():
            _put(rows, row, place, text)
        return rows, hidden.merged

    def _check(self, area: int) -> None:
        if area > _limits.CELLS:
            raise too_many(self._source, _limits.CELLS, "cells")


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
        end = right + 1 if text.startswith(BROKEN) else left + 1
        row += [""] * (end - len(row))
        for place in range(left, end):
            row[place] = row[place] or text


def _trimmed(row: list[str]) -> list[str]:
    while row and not row[-1]:
        row.pop()
    return row
