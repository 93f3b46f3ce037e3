"""Lists of weekdays, such as `Mon, Thu` or `mon-fri`, brought into one spelling."""

import re

import numpy as np

from scm.inputs.findings import Problem
from scm.inputs.formats.sheet import Cells, shown
from scm.inputs.layout.grid import Grid
from scm.inputs.values.records import Records, Values
from scm.tables.network import WEEKDAYS

_COLUMNS = {"links": "order_weekdays", "changes": "text_value"}
_REMEDY = "List days by name, such as monday thursday, or mon-fri."


def set_aside_weekdays(grid: Grid) -> None:
    """The column value of `changes` holds numbers, so days that stand there move to text_value."""
    if grid.table != "changes" or "value" not in grid.columns:
        return
    cells, own = grid.columns["value"], grid.columns.get("text_value", Cells.constant("", len(grid.rows)))
    if (moves := cells.where(_weekdays) & ~own.where(bool)).any():
        codes = np.where(moves, cells.codes.astype(int) + len(own.texts), own.codes)
        grid.columns["text_value"] = Cells([*own.texts, *cells.texts], codes).take(np.ones(len(moves), bool))
        codes = np.where(moves, len(cells.texts), cells.codes.astype(int))
        grid.columns["value"] = Cells([*cells.texts, ""], codes).take(np.ones(len(moves), bool))


def spell_weekdays(records: Records) -> None:
    if not (name := _COLUMNS.get(records.table)):
        return
    given = records.columns[name].by_row()
    spelt = np.array([_weekdays(text or "") for text in given], object)
    faulty = given.astype(bool) & ~spelt.astype(bool)
    records.reject(
        faulty, name, lambda row: Problem(f"{shown(given[row])} is not a list of weekdays", _REMEDY)
    )
    records.columns[name] = Values.of_rows(spelt)


def _weekdays(text: str) -> str | None:
    found: set[int] = set()
    joined = re.sub(r"\s*(-|–|\bto\b)\s*", "-", text.lower())
    for word in re.findall(r"[^\s,;/+&|.]+", re.sub(r"\band\b", " ", joined)):
        ends = [_day(end) for end in word.split("-")]
        if len(ends) > 2 or -1 in ends:
            return None
        found |= {(ends[0] + later) % 7 for later in range((ends[-1] - ends[0]) % 7 + 1)}
    return " ".join(WEEKDAYS[day] for day in sorted(found)) or None


def _day(word: str) -> int:
    fitting = (at for at, day in enumerate(WEEKDAYS) if len(word) >= 2 and f"{day}s".startswith(word))
    return next(fitting, -1)
