"""Writing workbooks and CSV files in which users' text stays text."""

import csv
import math
import os
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from itertools import chain, count, islice, zip_longest
from pathlib import Path
from typing import Any, TextIO

from scm._errors import ScmError
from scm._paths import replacing
from scm.reports.text_table import plain_text

SHEET_ROWS = 1_048_576
_SHEET_NAME = 31
# A column fits what it holds, within these numbers of characters.
_NARROWEST, _WIDEST = 14, 90
_BATCH_ROWS = 10_000
_NUMBERS = (float, int, Decimal)
_CELL_CHARACTERS = 32_767
_DAY_ZERO = date(1899, 12, 30)
FORMULA_SIGNS = r"[=+\-@\t\r]"
PLAIN_NUMBER = r"[+-][0-9.]+"
_FORMULA = re.compile(rf"(?!{PLAIN_NUMBER}\Z){FORMULA_SIGNS}")

Row = Sequence[Any]


class Workbook:
    """A workbook being written. `book` is the xlsxwriter object, for formats and other extras."""

    def __init__(self, book: Any) -> None:
        self.book = book
        heading = {"bold": True, "bottom": 1, "bg_color": "#EEF2F6"}
        self._heading = book.add_format(heading)
        # The indent keeps it clear of the filter's button.
        self._figure_heading = book.add_format(heading | {"align": "right", "indent": 2})
        self._day = book.add_format({"num_format": "yyyy-mm-dd", "align": "left"})
        self._moment = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"})

    def add_table(
        self,
        name: str,
        columns: Sequence[str],
        rows: Iterable[Row],
        *,
        notes: Mapping[str, str] | None = None,
        formats: Mapping[str, str] | None = None,
    ) -> Any:
        """Write a sheet and return it. Rows that do not fit go on to `NAME (2)` and so on.

        `notes` are shown on the headings; `formats` are number formats. Both are by column name.
        """
        remaining = iter(rows)
        first = self._add_sheet(name[:_SHEET_NAME], columns, remaining, notes or {}, formats or {})
        for part in count(2):
            following = next(remaining, None)
            if following is None:
                break
            suffix = f" ({part})"
            title = name[: _SHEET_NAME - len(suffix)] + suffix
            self._add_sheet(title, columns, chain([following], remaining), notes or {}, formats or {})
        return first

    def _add_sheet(
        self,
        title: str,
        columns: Sequence[str],
        rows: Iterator[Row],
        notes: Mapping[str, str],
        formats: Mapping[str, str],
    ) -> Any:
        sheet = self.book.add_worksheet(title)
        sheet.freeze_panes(1, 0)
        styles = [
            self.book.add_format({"num_format": formats[name]}) if name in formats else None
            for name in columns
        ]
        widths = [max(_NARROWEST, len(column) + 4) for column in columns]
        for place, (column, style) in enumerate(zip(columns, styles, strict=True)):
            # A row takes its column's format as it goes to disk. The widths can wait until the end.
            sheet.set_column(place, place, None, style)
            sheet.write_string(0, place, column, self._figure_heading if style else self._heading)
            if notes.get(column):
                sheet.write_comment(0, place, notes[column], {"x_scale": 2.2, "y_scale": 1.5})
        last, fitting = 0, islice(rows, SHEET_ROWS - 1)
        while batch := list(islice(fitting, _BATCH_ROWS)):
            for place, values in enumerate(zip_longest(*batch)):
                widths[place] = max(widths[place], _characters(values))
            for row in batch:
                last += 1
                self.write_row(sheet, last, row)
        for place, (width, style) in enumerate(zip(widths, styles, strict=True)):
            sheet.set_column(place, place, min(width, _WIDEST), style)
        sheet.autofilter(0, 0, last, len(columns) - 1)
        return sheet

    def write_row(self, sheet: Any, at: int, row: Row) -> None:
        for place, value in enumerate(row):
            if value is not None:
                self._write(sheet, at, place, value)

    def _write(self, sheet: Any, row: int, place: int, value: Any) -> None:
        # xlsxwriter's own write() would turn "{=A1}" into a formula whatever its options say.
        if isinstance(value, str):
            text = value[:_CELL_CHARACTERS]
            if text.startswith("<r>") and text.endswith("</r>"):
                # xlsxwriter takes such a text for its own markup, unless it comes in pieces.
                sheet.write_rich_string(row, place, text[:1], text[1:2], text[2:])
            else:
                sheet.write_string(row, place, text)
        elif isinstance(value, bool):
            sheet.write_boolean(row, place, value)
        elif isinstance(value, _NUMBERS) and math.isfinite(value):
            sheet.write_number(row, place, value)
        elif isinstance(value, datetime):
            sheet.write_datetime(row, place, value, self._moment)
        elif isinstance(value, date):
            # A spreadsheet's date is a count of days, and this is quicker than write_datetime.
            sheet.write_number(row, place, (value - _DAY_ZERO).days, self._day)
        else:
            self._write(sheet, row, place, str(value))


def _characters(values: Sequence[Any]) -> int:
    """A number that does not fit is shown as ###, so it gets room for separators, cents and bold type."""
    numbers = [abs(float(value)) for value in values if isinstance(value, _NUMBERS)]
    if len(numbers) == len(values) - values.count(None):
        return len(f"{-max(numbers, default=0):,.2f}") + 2
    return max(map(len, map(str, values))) + 1


@contextmanager
def workbook(path: Path) -> Iterator[Workbook]:
    """Write a workbook that replaces `path` once it is whole. Rows go to disk as they are written."""
    import xlsxwriter

    options = {
        "strings_to_formulas": False,
        "strings_to_urls": False,
        "constant_memory": True,
        "remove_timezone": True,
    }
    try:
        with replacing(path) as draft, xlsxwriter.Workbook(str(draft), options) as book:
            yield Workbook(book)
    except (OSError, xlsxwriter.exceptions.XlsxFileError) as error:
        raise unwritable(path, error) from None


@contextmanager
def filling(folder: Path) -> Iterator[Path]:
    """Yield a draft folder. Its files reach `folder` only once all of them are written."""
    exists = folder.is_dir()
    draft = (folder if exists else folder.parent) / f".scm.{os.getpid()}.draft"
    try:
        draft.mkdir(parents=True, exist_ok=True)
        yield draft
        if exists:
            for file in list(draft.iterdir()):
                file.replace(folder / file.name)
        else:
            draft.rename(folder)
    except OSError as error:
        raise unwritable(folder, error) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def unwritable(path: Path, error: Exception) -> ScmError:
    reason = getattr(error, "strerror", None) or error
    return ScmError(f"Cannot write {path}: {reason}. Close it if it is open, or choose another place.")


def write_csv(file: TextIO, columns: Sequence[str], rows: Iterable[Row]) -> None:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    writer = csv.writer(file, lineterminator="\n")
    writer.writerows([_csv_cell(value) for value in row] for row in chain([columns], rows))


def _csv_cell(value: Any) -> Any:
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) else value
    return plain_text(value)
