"""Stock: from a row for each batch or bin to a row for each site and item."""

import re

import numpy as np

from scm._arrays import Array
from scm.inputs.findings import Problem, counted, some
from scm.inputs.formats.sheet import same_rows, shown
from scm.inputs.rows.duplicates import first_of_key, reject_repeats
from scm.inputs.spelling import folded
from scm.inputs.values.records import Records, Values
from scm.tables import INPUTS
from scm.tables.base import given_columns

_KEY = ("site", "item")
_COUNT_ONLY = {*_KEY, "on_hand", "batch", "unit"}
_STATUS = re.compile("status|stocktype|stockcategory|bestandsart")
_UNUSABLE = re.compile(
    "block|quarantine|quality|inspection|(on)?hold$|damaged|expired|rejected|scrap|gesperrt|restricted"
)
# The headings of the day on which stock was counted, as against that of a batch's receipt or expiry.
_COUNTED_ON = re.compile(
    "(snapshot|stock|inventory|report|key|asof|asat)?(date|day|datum)?|stichtag|week|month|period"
)


def sum_batches(records: Records) -> None:
    grid, findings = records.grid, records.context.findings
    if not set(_KEY) <= grid.columns.keys():
        return
    if (
        "on_hand" in grid.columns
        and not any(grid.columns["on_hand"].texts)
        and grid.columns.keys() <= _COUNT_ONLY
    ):
        findings.doubt(records.source, "has no quantity in any row, so nothing is in stock.")
    _zero_unusable(records)
    first = first_of_key(records, _KEY)
    later = first != np.arange(len(first))
    if later.any():
        _reject_what_is_no_batch(records, first, later)
        _merge_other_columns(records, first)
        later &= ~records.faulty
        counts = ~(records.faulty & records.context.skips("stock"))
        sums = np.bincount(first, np.where(counts, records.columns["on_hand"].by_row(), 0), len(first))
        # The order of the rows must not show in the last digit.
        summed = np.isin(np.arange(len(first)), first[later])
        records.columns["on_hand"] = Values.of_rows(
            np.where(summed, sums.round(9), records.columns["on_hand"].by_row())
        )
        if later.any():
            findings.note(
                records.source,
                f"added {counted(int(later.sum()), 'row')} to others of the same site and item.",
            )
        records.keep(~later)
    on_hand = records.columns["on_hand"].by_row()
    if (negative := (on_hand < 0) & ~records.faulty).any():
        findings.note(
            f"{records.source}, row {some(map(str, records.rows[negative]))}",
            f"stock is negative, by {-on_hand[negative].sum():,.10g} units in all, and was taken as 0.",
        )
        records.columns["on_hand"] = Values.of_rows(np.maximum(on_hand, 0))


def _zero_unusable(records: Records) -> None:
    for heading, cells in records.grid.ignored.items():
        if (
            _STATUS.search(folded(heading))
            and (held := cells.where(lambda text: _UNUSABLE.match(folded(text)))).any()
        ):
            on_hand = records.columns["on_hand"].by_row()
            records.columns["on_hand"] = Values.of_rows(np.where(held, 0, on_hand))
            records.context.findings.note(
                f"{records.source}, row {some(map(str, records.rows[held]))}",
                f"left out {np.nansum(on_hand[held]):,.10g} units whose {heading} is "
                f"{some(map(shown, cells.take(held).texts))}.",
            )


def _reject_what_is_no_batch(records: Records, first: Array, later: Array) -> None:
    """Adding up a row that was exported twice, or the counts of several days, would invent stock."""
    grid = records.grid
    originals, place = same_rows([*grid.columns.values(), *grid.ignored.values()])
    original = originals[place]
    remedy = (
        "Keep one of the rows. If they are different batches or bins, add a column that tells them apart."
    )
    reject_repeats(records, original, later & (original != np.arange(len(first))), remedy)
    for heading, cells in grid.ignored.items():
        if heading and _COUNTED_ON.fullmatch(folded(heading)) and "batch" not in grid.columns:
            differs = np.flatnonzero(cells.codes != cells.codes[first])
            if len(differs):
                row = int(differs[0])
                problem = (
                    f"{shown(cells.text(row))} differs from row {grid.rows[first[row]]} of the same site and "
                    "item, so the rows may be counts of different days"
                )
                remedy = "Export one day's stock. If the rows are batches, add a column batch."
                records.stop({row: Problem(problem, remedy)}, heading, np.arange(len(first)))


def _merge_other_columns(records: Records, first: Array) -> None:
    """A minimum or a cost is the stock point's, whichever of its rows gives it."""
    for spec in given_columns(INPUTS["stock"]):
        if spec.name in (*_KEY, "on_hand") or spec.name not in records.grid.columns:
            continue
        values = records.columns[spec.name].by_row()
        given = records.grid.columns[spec.name].filled() & ~records.faulty
        # The word NULL fills a cell, and is still a blank.
        given &= ~np.isnan(values.astype(float))
        giver = np.full(len(first), len(first))
        np.minimum.at(giver, first[given], np.flatnonzero(given))
        giver = np.where(giver[first] < len(first), giver[first], first)

        def problem(row: int, giver: Array = giver, name: str = spec.name) -> Problem:
            text = shown(records.grid.columns[name].text(row))
            return Problem(
                f"{text} differs from row {records.rows[giver[row]]}, a duplicate of its site and item",
                "Give one value for each site and item, or leave it blank in the other rows.",
            )

        records.reject(given & (values != values[giver]), spec.name, problem)
        records.columns[spec.name] = Values.of_rows(values[giver])
