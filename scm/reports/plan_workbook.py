"""The workbook of a plan. templates/plan/workbook.txt words its summary and lists its sheets."""

from itertools import compress
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from scm.reports.context import Context
from scm.reports.queries import Queries, Value
from scm.reports.rendering import render_text
from scm.reports.spreadsheet import Workbook, workbook
from scm.store import views

# These columns are left out where they would be empty.
_IF_GIVEN = ("description", "unit", "order_line", "customer")
_LINE_CHARACTERS = 95
_LINE_POINTS = 15


class Contents:
    """What the template asks for. It is read in full first, as others may be waiting for the database."""

    def __init__(self, query: Queries) -> None:
        self._query, self._comments = query, views.stored_comments(query.db)
        self.lines: list[tuple[str, str]] = []
        self.sheets: dict[str, dict[str, Any]] = {}

    def line(self, label: str, text: str) -> None:
        """A line of the summary, unless it has no text."""
        if text:
            self.lines.append((label, text))

    def sheet(self, name: str, query: str, most: int | None = None, **values: Value) -> None:
        """A list that opens with `date` and is longer than `most` ends on a whole day."""
        sql = self._query.text(query, **values)
        result = self._query.db.execute(sql if most is None else f"{sql} LIMIT {most + 1}")
        types = {column: str(kind) for column, kind, *_ in result.description}
        rows, columns = result.fetchall(), list(types)
        if most is not None and len(rows) > most:
            left_out = rows.pop()
            if columns[0] == "date":
                rows = [row for row in rows if row[0] < left_out[0]] or rows
        kept = [column not in _IF_GIVEN or any(row[at] for row in rows) for at, column in enumerate(columns)]
        self.sheets[name] = {
            "columns": list(compress(columns, kept)),
            "rows": [tuple(compress(row, kept)) for row in rows],
            "notes": views.column_comments(sql, self._comments),
            "formats": {column: "#,##0.00" for column, kind in types.items() if kind == "DOUBLE"},
        }


def read_workbook(context: Context) -> Contents:
    contents = Contents(context["query"])
    render_text("plan/workbook.txt", context | {"add": contents})
    return contents


def write_workbook(contents: Contents, path: Path) -> None:
    with workbook(path) as book:
        _add_summary(book, contents.lines)
        for name, table in contents.sheets.items():
            sheet = book.add_table(name, **table)
            if "line_kind" in table["columns"]:
                _embolden_totals(book, sheet, table["columns"], len(table["rows"]))
        for sheet in book.book.worksheets():
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
            sheet.repeat_rows(0)


def _add_summary(book: Workbook, lines: list[tuple[str, str]]) -> None:
    sheet = book.book.add_worksheet("Summary")
    for place, (width, bold) in enumerate(((22, True), (_LINE_CHARACTERS, False))):
        style = book.book.add_format({"bold": bold, "text_wrap": True, "valign": "top"})
        sheet.set_column(place, place, width, style)
    for at, line in enumerate(lines):
        sheet.set_row(at, _LINE_POINTS * (len(line[1]) // _LINE_CHARACTERS + 1))
        book.write_row(sheet, at, line)


def _embolden_totals(book: Workbook, sheet: Any, columns: list[str], rows: int) -> None:
    criteria = f'=${ascii_uppercase[columns.index("line_kind")]}1="total"'
    rule = {"type": "formula", "criteria": criteria, "format": book.book.add_format({"bold": True})}
    sheet.conditional_format(0, 0, rows, len(columns) - 1, rule)
