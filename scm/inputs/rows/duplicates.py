"""Rows that share a key."""

import numpy as np

from scm._arrays import Array
from scm.inputs.findings import Problem, counted
from scm.inputs.values.records import Records
from scm.tables import INPUTS
from scm.tables.base import given_columns


def first_of_key(records: Records, names: tuple[str, ...]) -> Array:
    """For each row, the place of the first that is the same in these columns. A faulty key is no match."""
    first: dict[tuple[str, ...], int] = {}
    findings, source = records.context.findings, records.source
    keys = zip(
        records.rows.tolist(), *(map(_in_key, records.columns[name].by_row()) for name in names), strict=True
    )
    places = [
        place if findings.is_faulty(source, row, names) else first.setdefault(tuple(values), place)
        for place, (row, *values) in enumerate(keys)
    ]
    return np.array(places, np.int64)


def reject_duplicates(records: Records) -> None:
    table = INPUTS[records.table]
    specs = given_columns(table)
    if not table.key or any(
        s.required and s.name in table.key and s.name not in records.grid.columns for s in specs
    ):
        return
    if records.table in records.context.mappings and records.table not in ("stock", "bom", "orders"):
        # A few columns of a longer list repeat, as a material does for each of its plants.
        once = first_of_key(records, tuple(spec.name for spec in specs)) == np.arange(len(records.rows))
        if repeats := int(np.count_nonzero(~once)):
            message = (
                f"ignored {counted(repeats, 'row')} that gave `{records.table}` the same as an earlier one."
            )
            records.context.findings.note(records.source, message)
            records.keep(once)
    first = first_of_key(records, table.key)
    repeated, remedy = first != np.arange(len(first)), "Keep one of the rows."
    if records.table == "orders":
        # Without a number, two rows alike are two customers' orders.
        repeated &= records.columns["order"].by_row().astype(bool)
        remedy = "Keep one of the rows, or tell them apart in a column order_line."
    if records.table == "routings":
        remedy = "For two operations on one resource, add up their hours in one row."
    reject_repeats(records, first, repeated, remedy)


def reject_repeats(records: Records, first: Array, rows: Array, remedy: str) -> None:
    key = INPUTS[records.table].key

    def problem(row: int) -> Problem:
        values = [_in_key(records.columns[name].values[records.columns[name].codes[row]]) for name in key]
        return Problem(
            f"{', '.join(filter(None, values))} is a duplicate of row {records.rows[first[row]]}", remedy
        )

    records.reject(rows, " + ".join(key), problem)


def _in_key(value: str | float | None) -> str:
    if isinstance(value, str):
        return repr(value)
    return "" if value is None or np.isnan(value) else f"day {value:.15g}"
