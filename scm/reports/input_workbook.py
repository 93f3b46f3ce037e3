"""An example as a workbook to edit: every table and column, with notes, units and drop-down lists."""

import csv
from datetime import date
from pathlib import Path
from typing import Any

from scm.inputs.settings import MEANINGS
from scm.inputs.values.number_columns import bounds
from scm.reports.reference import accepted, purpose, unit, when_blank
from scm.reports.spreadsheet import SHEET_ROWS, Workbook, workbook
from scm.tables import INPUTS, REQUIRED_INPUTS
from scm.tables.base import DAY, Column, given_columns

_ADVICE = (
    "Overwrite the example with your own network. A sheet that you do not need may stay empty.",
    "Point at a column's name to see its meaning and unit, and what a blank stands for.",
    "`scm check` lists every fault; `scm run` simulates; `scm plan` makes one plan.",
)
_LISTED_NAMES = 5_000


def write_template(example: Path, path: Path) -> None:
    with workbook(path) as book:
        guide = [*((table, purpose(table)) for table in INPUTS), (), *((None, line) for line in _ADVICE)]
        book.add_table("Read me", ["Sheet", "What it holds"], guide).set_column(1, 1, 100)
        for table in INPUTS:
            file = example / f"{table}.csv"
            rows = (
                list(csv.DictReader(file.read_text(encoding="utf-8").splitlines())) if file.exists() else []
            )
            if table == "settings":
                _add_settings(book, {row["name"]: row["value"] for row in rows})
            else:
                _add_table(book, table, rows)


def _add_settings(book: Workbook, given: dict[str, str]) -> None:
    names = sorted(MEANINGS, key=lambda name: name not in given)
    rows = [(name, _number_or_date(given[name]) if name in given else None) for name in names]
    notes = {spec.name: spec.meaning for spec in given_columns(INPUTS["settings"])}
    sheet = book.add_table("settings", ["name", "value"], rows, notes=notes)
    sheet.set_column(1, 1, 40)
    for row, name in enumerate(names, 1):
        sheet.data_validation(row, 0, row, 1, {"validate": "any", "input_message": MEANINGS[name]})


def _add_table(book: Workbook, table: str, rows: list[dict[str, str]]) -> None:
    specs = given_columns(INPUTS[table])
    sheet = book.add_table(
        table,
        [spec.name for spec in specs],
        ([_cell(row.get(spec.name, ""), spec) for spec in specs] for row in rows),
        notes={spec.name: _note(spec) for spec in specs},
        # The text format keeps a typed 007 from turning into 7.
        formats={spec.name: "@" for spec in specs if spec.sql_type == "VARCHAR"},
    )
    if table in REQUIRED_INPUTS:
        sheet.set_tab_color("#2F6FB0")
    for place, spec in enumerate(specs):
        if rule := _validation(spec):
            message = {"error_message": f"Give {accepted(spec)}."[:255], "error_type": "warning"}
            sheet.data_validation(1, place, SHEET_ROWS - 1, place, rule | message)


def _cell(text: str, spec: Column) -> str | float | date | None:
    if not text:
        return None
    return text if spec.sql_type == "VARCHAR" else _number_or_date(text)


def _number_or_date(text: str) -> str | float | date:
    for read in (float, date.fromisoformat):
        try:
            return read(text)
        except ValueError:
            continue
    return text


def _note(spec: Column) -> str:
    lines = [f"{spec.meaning}.", f"Unit: {unit(spec)}." if unit(spec) else "", f"Holds: {accepted(spec)}."]
    if spec.required:
        lines.append("Required.")
    else:
        lines.append(f"Blank is {when_blank(spec)}." if when_blank(spec) else "May be blank.")
    return "\n".join(filter(None, lines))


def _validation(spec: Column) -> dict[str, Any]:
    if spec.choices or spec.sql_type == "BOOLEAN":
        return {"validate": "list", "source": list(spec.choices or ("yes", "no"))}
    if spec.refers:
        return {"validate": "list", "source": f"={spec.refers}!$A$2:$A${_LISTED_NAMES}"}
    if spec.sql_type == "VARCHAR" or spec.unit == DAY or (spec.least is None and spec.above is None):
        return {}
    least, most = bounds(spec)
    kind = "integer" if spec.sql_type == "INTEGER" else "decimal"
    return {"validate": kind, "criteria": "between", "minimum": least, "maximum": most}
