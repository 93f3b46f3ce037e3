"""Workbooks of Excel 97 to 2003. xlrd reads them, because calamine would turn their errors into blanks."""

import io
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from scm.inputs.formats.office_package import Merged
from scm.inputs.formats.sheet import BROKEN, EXCEL_EPOCH, MAC_EPOCH, as_text, zero_padded

MAGIC = b"\xd0\xcf\x11\xe0"


class _Container(CompDoc):  # type: ignore[misc]
    """In a damaged file the sectors may run in a circle, which xlrd would follow until memory ran out."""

    def _get_stream(
        self, mem: bytes, base: int, following: list[int], width: int, first: int, *args: Any, **kwargs: Any
    ) -> Any:
        sector = first
        for _ in following:
            sector = following[sector] if sector >= 0 else sector
        if sector >= 0:
            raise ValueError("the sectors run in a circle")
        return super()._get_stream(mem, base, following, width, first, *args, **kwargs)


class Xls:
    def __init__(self, data: bytes) -> None:
        container = _Container(data, logfile=io.StringIO())
        data = container.get_named_stream("Workbook") or container.get_named_stream("Book")
        self._book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
        self.sheet_names: list[str] = self._book.sheet_names()
        self.epoch = MAC_EPOCH if self._book.datemode else EXCEL_EPOCH

    def cells(self, name: str) -> tuple[list[list[str]], list[Merged]]:
        sheet = self._book.sheet_by_name(name)
        merged = [(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells]
        return [list(map(self._text, row)) for row in sheet.get_rows()], merged

    def _text(self, cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return BROKEN + str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            try:
                moment = xlrd.xldate_as_datetime(cell.value, self._book.datemode)
            except OverflowError:
                return f"{BROKEN}#NUM!"
            return as_text(moment.time() if 0 <= cell.value < 1 else moment)
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            code = self._book.format_map[self._book.xf_list[cell.xf_index].format_key].format_str or ""
            return zero_padded(cell.value, 0 if code.strip("0") else len(code))
        return as_text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)
