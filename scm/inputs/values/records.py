"""From a table's columns of text to its values, with a fault for each cell that has none."""

import re
from dataclasses import dataclass

import numpy as np

from scm._errors import Fault
from scm.inputs.context import Context, Reading
from scm.inputs.findings import Findings, Problem
from scm.inputs.formats.sheet import BROKEN, NUMBER, shown
from scm.inputs.layout.grid import Grid
from scm.inputs.layout.header import SERIES
from scm.inputs.spelling import folded
from scm.inputs.values.day_columns import read_days
from scm.inputs.values.number_columns import read_numbers
from scm.inputs.values.text_columns import YES_OR_NO, read_texts
from scm.store.bulk import Array
from scm.tables import INPUTS
from scm.tables.base import DAY, Column, given_columns

_ERROR_VALUE = re.compile(r"#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!|#{2,})|Err:\d{3}")
# Beyond this many in a column, faults are only counted.
_TRACED = 2_000


@dataclass
class Values:
    """Row i holds values[codes[i]]. NaN and None stand for NULL, and for a faulty cell."""

    values: Array
    codes: Array

    def by_row(self) -> Array:
        found: Array = self.values[self.codes]
        return found


@dataclass
class Records:
    source: str
    rows: Array
    columns: dict[str, Values]


def read_records(grid: Grid, table: str, context: Context) -> Records:
    specs, key = given_columns(INPUTS[table]), INPUTS[table].key
    given = {spec: grid.columns[spec.name].texts for spec in specs if spec.name in grid.columns}
    numeric = {
        spec: _switches_as_numbers(texts) if (table, spec.name) == ("changes", "value") else texts
        for spec, texts in given.items()
        if spec.sql_type in ("DOUBLE", "INTEGER") and spec.unit != DAY
    }
    readings = read_numbers(numeric, grid.source, grid.delimiter, context)
    records = Records(grid.source, grid.rows, {})
    for spec in specs:
        where = f"{grid.source}, column {spec.name}"
        if spec not in given:
            blank = np.array([spec.default], object if spec.sql_type in ("VARCHAR", "BOOLEAN") else float)
            records.columns[spec.name] = Values(blank, np.zeros(len(grid.rows), np.int8))
            continue
        if spec in numeric:
            reading = readings[spec.name]
        elif spec.unit == DAY:
            reading = read_days(given[spec], where, grid.epoch, context)
        else:
            reading = read_texts(given[spec], spec, where, table in SERIES, context)
        _settle(reading, given[spec], spec)
        _report(reading.problems, grid, spec.name, context.findings)
        records.columns[spec.name] = Values(reading.values, grid.columns[spec.name].codes)
    if all(spec in given for spec in specs if spec.required and spec.name in key):
        _check_key(records, key, context.findings)
    return records


def _switches_as_numbers(texts: list[str]) -> list[str]:
    """A change may set a yes/no column."""
    return [str(int(YES_OR_NO[folded(text)])) if folded(text) in YES_OR_NO else text for text in texts]


def _settle(reading: Reading, texts: list[str], spec: Column) -> None:
    """Give blanks their default, name the cells that a spreadsheet broke, and empty all that are faulty."""
    is_text = reading.values.dtype == object
    for code in range(len(texts)) if is_text else np.flatnonzero(np.isnan(reading.values)).tolist():
        if problem := broken_cell(texts[code]):
            reading.problems[code] = problem
        elif not texts[code] and spec.required:
            reading.problems[code] = Problem("is blank", "Fill it in, or remove the row.")
        elif not texts[code]:
            reading.values[code] = spec.default
    reading.values[list(reading.problems)] = None


def broken_cell(text: str) -> Problem | None:
    if text.startswith(BROKEN + "="):
        return Problem(
            f"the formula {shown(text)} has not been calculated",
            "Open the workbook in a spreadsheet program, recalculate and save it.",
        )
    if re.fullmatch(BROKEN + r"[A-Z]+\d+:[A-Z]+\d+", text):
        return Problem(f"is part of the merged cells {text[1:]}", "Unmerge them, and give each its number.")
    if text.startswith(BROKEN) or _ERROR_VALUE.fullmatch(text):
        return Problem(f"holds the spreadsheet error {shown(text)}", "Mend the formula, or type the value.")
    return None


def _report(problems: dict[int, Problem], grid: Grid, column: str, findings: Findings) -> None:
    if not problems:
        return
    cells = grid.columns[column]
    if grid.day_row is not None and column == "day":
        findings.extend(
            Fault(grid.source, *problem, grid.day_row, cells.texts[code].lstrip(NUMBER + BROKEN))
            for code, problem in sorted(problems.items())
        )
        return
    faulty = np.flatnonzero(np.isin(cells.codes, list(problems)))
    across = grid.day_row is not None and column == "quantity"
    if not across:
        # With days across, one row of the file has become many.
        faulty = faulty[np.unique(grid.rows[faulty], return_index=True)[1]]
    for row in faulty[:_TRACED].tolist():
        heading = grid.columns["day"].text(row).lstrip(NUMBER + BROKEN) if across else column
        findings.add(Fault(grid.source, *problems[int(cells.codes[row])], int(grid.rows[row]), heading))
    if len(faulty) > _TRACED:
        findings.add_unlisted(grid.source, column, len(faulty) - _TRACED)


def _check_key(records: Records, key: tuple[str, ...], findings: Findings) -> None:
    if not key:
        return
    first: dict[tuple[str, ...], int] = {}
    columns = [map(_in_key, records.columns[name].by_row()) for name in key]
    for row, *values in zip(records.rows.tolist(), *columns, strict=True):
        earlier = first.setdefault(tuple(values), row)
        if earlier != row and not findings.is_faulty(records.source, row, key):
            problem = f"{', '.join(filter(None, values))} is a duplicate of row {earlier}"
            findings.add(Fault(records.source, problem, "Keep one of the rows.", row, " + ".join(key)))


def _in_key(value: str | float | None) -> str:
    if isinstance(value, str):
        return repr(value)
    return "" if value is None or np.isnan(value) else f"day {value:g}"
