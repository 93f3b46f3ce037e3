"""From a table's columns of text to its values, with a fault for each cell that has none."""

from dataclasses import replace

import numpy as np

from scm.inputs.context import EXTRACTS, SERIES, Context, Reading
from scm.inputs.formats.sheet import Cells
from scm.inputs.layout.asides import TIME_WORDS
from scm.inputs.layout.grid import Grid
from scm.inputs.layout.synonyms import is_quantity
from scm.inputs.spelling import folded
from scm.inputs.values import dates
from scm.inputs.values.cells import settle
from scm.inputs.values.conversion import DIVISORS, convert
from scm.inputs.values.day_columns import read_days
from scm.inputs.values.number_columns import read_numbers
from scm.inputs.values.numbers import are_bare
from scm.inputs.values.period_columns import PeriodColumn, read_periods
from scm.inputs.values.period_years import with_years
from scm.inputs.values.records import Records, Values
from scm.inputs.values.text_columns import YES_OR_NO, read_texts
from scm.inputs.values.units import split_unit
from scm.inputs.values.unplanned import unplanned_codes
from scm.tables import INPUTS
from scm.tables.base import DAY, Column, given_columns

# What is known of the qualifiers that hold numbers.
_QUALIFIER = Column("", "number", False, 1.0, None, 0, None, (), None, (), True, sql_type="DOUBLE")
_QUALIFIERS = (
    *(replace(_QUALIFIER, name=name) for name in DIVISORS),
    replace(_QUALIFIER, name="received", unit="units", default=0.0, above=None),
)


def read_values(grid: Grid, context: Context) -> Records:
    records = Records(grid, context)
    # Stock may be negative in a row, as long as the item's rows are not in all.
    declared = [
        replace(s, least=None) if s.name == "on_hand" else s for s in given_columns(INPUTS[grid.table])
    ]
    specs = [spec for spec in (*declared, *_QUALIFIERS) if spec.name in grid.columns]
    numeric = [spec for spec in specs if spec.sql_type in ("DOUBLE", "INTEGER") and spec.unit != DAY]
    readings, cell_units = _read_numeric(records, numeric)
    # The item comes first, because the other cells of an item that is not planned do not matter.
    for spec in sorted(specs, key=lambda spec: spec.name != "item"):
        reading = readings.get(spec.name) or _read_other(records, spec)
        cells = grid.columns[spec.name]
        settle(reading, cells.texts, spec)
        if (grid.table, spec.name) == ("in_transit", "arrival"):
            _set_aside_undated(records, reading)
        records.stop(reading.unsettled, spec.name, cells.codes)
        records.reject_texts(reading.problems, spec.name, cells.codes)
        records.columns[spec.name] = Values(reading.values, cells.codes)
    for spec in declared:
        if spec.name not in grid.columns:
            blank = np.array([spec.default], object if spec.sql_type in ("VARCHAR", "BOOLEAN") else float)
            records.columns[spec.name] = Values(blank, np.zeros(len(grid.rows), np.int8))
    convert(records, numeric, cell_units)
    return records


def _read_numeric(records: Records, specs: list[Column]) -> tuple[dict[str, Reading], dict[str, Cells]]:
    """The readings, and the units that the cells carry, as in 500 pcs."""
    grid, context = records.grid, records.context
    texts, units = {}, {}
    own_units = set(map(folded, set(context.units.values())))
    for spec in specs:
        cells = grid.columns[spec.name]
        texts[spec] = cells.texts
        if (grid.table, spec.name) == ("changes", "value"):
            texts[spec] = [
                str(int(YES_OR_NO[folded(t)])) if folded(t) in YES_OR_NO else t for t in cells.texts
            ]
        elif are_bare(cells.texts):
            continue
        elif spec.unit in TIME_WORDS:
            parts = [split_unit(text, TIME_WORDS[spec.unit]) for text in cells.texts]
            texts[spec] = [
                n if folded(u) in TIME_WORDS[spec.unit] else t
                for t, (n, u) in zip(cells.texts, parts, strict=True)
            ]
        elif (is_quantity(spec) and grid.table != "items") or spec.name in DIVISORS:
            parts = [
                split_unit(text.lower().removeprefix("per ") if spec.name in DIVISORS else text, own_units)
                for text in cells.texts
            ]
            texts[spec] = [number for number, _ in parts]
            units[spec.name] = Cells([unit for _, unit in parts], cells.codes)
    mapping = context.mappings.get(grid.table)
    factors = {name: each.factor for name, each in mapping.columns.items() if each.factor} if mapping else {}
    return read_numbers(texts, factors, grid.source, grid.delimiter, context), units


def _read_other(records: Records, spec: Column) -> Reading:
    grid, context = records.grid, records.context
    where, cells = f"{grid.source}, column {spec.name}", grid.columns[spec.name]
    if grid.table in SERIES and spec.name == "day":
        return _read_series_days(records)
    if spec.unit == DAY:
        undated = spec.name == "arrival"
        texts = ["" if undated and dates.is_placeholder(text) else text for text in cells.texts]
        return read_days(texts, where, grid.epoch, context)
    reading = read_texts(cells.texts, spec, where, grid.table in SERIES, context)
    if grid.table in EXTRACTS and spec.name == "item" and "items" in context.declared:
        codes = unplanned_codes(reading, cells.texts, grid.table, context)
        records.unplanned = np.isin(cells.codes, codes) if codes else records.unplanned
    return reading


def _read_series_days(records: Records) -> Reading:
    grid = records.grid
    place = grid.header.places.get("day")
    heading = None if place is None else grid.header.headings[place]
    if heading is not None and "year" in grid.columns:
        blank = Cells.constant("", len(grid.rows))
        joined = Cells.joined([grid.columns.get(name, blank) for name in ("year", "month", "day")])
        grid.columns["day"] = Cells(with_years(joined.texts, heading), joined.codes)
    cells = grid.columns["day"]
    column = PeriodColumn(grid.table, cells.texts, heading, grid.source, grid.epoch)
    reading, lengths = read_periods(column, records.context)
    records.columns["length"] = Values(lengths, cells.codes)
    return reading


def _set_aside_undated(records: Records, reading: Reading) -> None:
    """An open order without a date is not faulty. It gets one from its lane."""
    cells = records.grid.columns["arrival"]
    undated = np.array([dates.is_placeholder(text) for text in cells.texts])
    reading.problems = {code: problem for code, problem in reading.problems.items() if not undated[code]}
    records.columns["undated"] = Values(undated, cells.codes)
