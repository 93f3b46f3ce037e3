"""Rows that add up other rows."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import takewhile

import numpy as np

from scm._arrays import Array
from scm.inputs.context import SERIES
from scm.inputs.formats.sheet import Cells, may_label_total
from scm.inputs.values.numbers import Numerals
from scm.tables import INPUTS
from scm.tables.base import DAY, given_columns

_WORD = (
    r"(?:grand |sub-? ?|overall )?(?:totals?|result)|total g[eé]n[eé]ral|sum|(?:zwischen|gesamt)?summe|gesamt"
    r"|(?:gesamt)?ergebnis|totaal|totale|合計|合计"
)
_PLAIN = re.compile(rf"[* ]*(?:{_WORD})[*: ]*|\*+", re.I)
_OF_SOMETHING = re.compile(r"(?:(.{0,200}) totals?|(?:sub)?totals? (?:for )?(.{0,200}\D)):?", re.I)
_LETTER = re.compile(r"[^\W\d]")
_NO_LABEL, _MAY_BE_LABEL, _LABEL = range(3)


def find_totals(
    table: str, body: Sequence[Cells], columns: Mapping[str, Cells], names: Collection[str], keep: Array
) -> Array:
    """Among the rows to `keep`. `names` are the sites and items, which are never taken for a label."""
    totals = np.zeros(len(keep), bool)
    required = [spec for spec in given_columns(INPUTS[table]) if spec.required]
    keys = {
        spec: columns[spec.name] for spec in required if spec.sql_type == "VARCHAR" and spec.name in columns
    }
    if not body or not keep.any() or not any(spec.refers or spec.choices for spec in required):
        return totals
    labels = {id(cells): _labels(cells, names) for cells in body}
    strongest = np.maximum.reduce(list(labels.values()))
    # With its names across the columns, a table may have no others.
    blank = [~cells.filled() for cells in keys.values()] or [totals.copy()]
    if not strongest.any() and not blank[-1].any():
        return totals
    days = [columns[spec.name] for spec in required if spec.unit == DAY and spec.name in columns]
    any_blank = np.logical_or.reduce(blank + [~cells.filled() for cells in days if table in SERIES])
    totals |= (strongest == _LABEL) & any_blank
    # Toothpaste Total may be a description, so it counts only in a row that lacks its item.
    totals |= (strongest == _MAY_BE_LABEL) & blank[-1]
    for spec, cells in keys.items():
        totals |= (labels[id(cells)] > _NO_LABEL) & np.logical_or.reduce(blank)
        totals |= (labels[id(cells)] == _LABEL) & bool(spec.refers)
    for cells in days:
        totals |= labels[id(cells)] > _NO_LABEL
    last = int(np.flatnonzero(keep)[-1])
    others = [cells.text(last) for cells in keys.values() if not labels[id(cells)][last]]
    # A sum drawn across the last row also adds up codes that look like numbers.
    totals[last] |= len(others) < len(keys) and not any(map(_LETTER.search, others))

    amounts = columns.get("on_hand") or columns.get("quantity")
    if amounts is not None and table != "bom":
        parts = [cells for name, cells in columns.items() if name in ("day", "batch", "arrival", "due")]
        unlabelled = blank[-1] & ~np.logical_or.reduce([cells.filled() for cells in parts], initial=False)
        suspects = keep & ~totals & ((strongest == _LABEL) | unlabelled)
        if suspects.any():
            _add_sums(totals, suspects, unlabelled, amounts, [*keys.values(), *days], keep)
    totals &= keep
    return totals


def _labels(cells: Cells, names: Collection[str]) -> Array:
    if not may_label_total("".join(cells.texts)):
        return np.zeros(len(cells.codes), np.int8)
    by_row: Array = np.array([_strength(text, names) for text in cells.texts], np.int8)[cells.codes]
    return by_row


def _strength(text: str, names: Collection[str]) -> int:
    if text in names:
        return _NO_LABEL
    if _PLAIN.fullmatch(text):
        return _LABEL
    if found := _OF_SOMETHING.fullmatch(text):
        return _LABEL if (found[1] or found[2] or "").rstrip(":") in names else _MAY_BE_LABEL
    return _NO_LABEL


def _add_sums(
    totals: Array, suspects: Array, unlabelled: Array, amounts: Cells, keys: list[Cells], keep: Array
) -> None:
    """A row that could be data, or lacks only a label, is a total if it adds up the rows beside it."""
    numerals = Numerals(amounts.texts)
    values = numerals.values(numerals.shown_mark or ".")[amounts.codes]
    data = keep & ~totals & ~suspects
    above = np.cumsum(np.nan_to_num(values) * data)
    # Where a sum may begin: at the top, or after an earlier total.
    begun = {0.0, *above[totals].round(6).tolist()}
    for row in np.flatnonzero(suspects).tolist():
        if unlabelled[row]:
            totals[row] = round(above[row] - values[row], 6) in begun and data[:row].any()
        else:
            runs = (_run(row, step, data, keys) for step in (-1, 1))
            totals[row] = any(run and np.isclose(values[run].sum(), values[row]) for run in runs)
        if totals[row]:
            begun.add(round(above[row], 6))


def _run(row: int, step: int, data: Array, keys: list[Cells]) -> list[int]:
    """The rows of data with the same keys that lie next to the row, above it or below."""
    others = range(row + step, len(data) if step > 0 else -1, step)
    return list(
        takewhile(lambda at: data[at] and all(key.text(at) in (key.text(row), "") for key in keys), others)
    )
