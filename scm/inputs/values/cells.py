"""What holds for the cells of any column: blanks, and what a spreadsheet broke."""

import re
from collections.abc import Sequence

import numpy as np

from scm.inputs.context import Reading
from scm.inputs.findings import Problem
from scm.inputs.formats.sheet import BROKEN, shown
from scm.tables.base import Column

_ERROR_VALUE = re.compile(r"#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!|#{2,})|Err:\d{3}")
# How SQL clients print a blank. In a column of names it may be a name.
_NULL = ("NULL", "null", "(null)", "\\N")


def settle(reading: Reading, texts: Sequence[str], spec: Column) -> None:
    """Give blanks their default, name the cells that a spreadsheet broke, and empty all that are faulty."""
    is_name = spec.sql_type == "VARCHAR" and (spec.required or spec.refers)
    is_text = reading.values.dtype == object
    for code in range(len(texts)) if is_text else np.flatnonzero(np.isnan(reading.values)).tolist():
        blank = not texts[code] or (texts[code] in _NULL and not is_name)
        if problem := broken_cell(texts[code]):
            reading.problems[code] = problem
        elif blank and spec.required:
            reading.problems[code] = Problem("is blank", "Fill it in, or remove the row.")
        elif blank:
            reading.problems.pop(code, None)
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
