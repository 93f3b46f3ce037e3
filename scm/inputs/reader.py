"""From a folder or workbook to checked tables, finding every fault in one pass."""

from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from scm._errors import Fault, InputError
from scm.inputs.checked import Inputs, Settings
from scm.inputs.checks import check_rules
from scm.inputs.context import Context, Declared
from scm.inputs.findings import Findings
from scm.inputs.formats.sheet import NUMBER
from scm.inputs.layout.grid import Grid, read_grid
from scm.inputs.layout.header import SERIES
from scm.inputs.rows.daily_demand import daily_rows
from scm.inputs.settings import MEANINGS, Value, read_arguments, read_settings
from scm.inputs.sources import Opener, find_tables, study_name
from scm.inputs.values.records import Records, read_records
from scm.store.bulk import Columns, Connection, insert, insert_row, memory
from scm.tables import INPUTS, REQUIRED_INPUTS
from scm.tables.base import columns_of, given_columns
from scm.tables.ddl import quoted

_WHEN_ABSENT = {"policies": {"policy": "default", "method": "hedged"}, "scenarios": {"scenario": "baseline"}}
_REFERRED_TO = ("sites", "items", "scenarios")
_HOW_TO_READ = ("encoding", "decimal_mark", "date_format")


def read(
    path: Path,
    *,
    days: int | None = None,
    replications: int | None = None,
    seed: int | None = None,
    start: date | None = None,
    default_start: date | None = None,
) -> Inputs:
    """Read and check every table, or raise an InputError that lists all faults.

    The arguments beat the settings table; `default_start` holds where neither gives a start.
    """
    context = Context(Findings())
    openers = find_tables(path, context.findings)
    written = _written_settings(openers, context)
    arguments = {"days": days, "replications": replications, "seed": seed, "start": start}
    chosen: dict[str, Any] = {"name": study_name(path), "start": default_start}
    chosen |= written | read_arguments(arguments, context)
    settings = Settings(**{name: value for name, value in chosen.items() if name not in _HOW_TO_READ})
    context.start = settings.start

    db = memory()
    try:
        sources = _load_tables(db, openers, context)
        check_rules(db, sources, settings, context)
        context.findings.raise_faults()
        _finish(db, written)
    except BaseException:
        db.close()
        raise
    if len(context.currencies) > 1:
        seen = "; ".join(f"{sign} in {where}" for sign, where in context.currencies.items())
        context.findings.notices.append(
            f"Amounts carry different currency signs, and none is converted: {seen}."
        )
    return Inputs(db, settings, context.findings.notices)


def _written_settings(openers: dict[str, Opener], context: Context) -> dict[str, Value]:
    # The settings may name their own file's encoding. Latin-1 reads any bytes well enough to find it.
    trial = Context(Findings(), encoding="latin-1")
    named = read_settings(_grid(openers, "settings", trial), trial).get("encoding")
    context.encoding = str(named) if named else None
    written = read_settings(_grid(openers, "settings", context), context)
    context.start_is_faulty |= "settings" in context.findings.incomplete
    return written


def _grid(openers: dict[str, Opener], table: str, context: Context) -> Grid | None:
    """The table's cells, if it has any that can be read."""
    if table not in openers:
        return None
    findings = context.findings
    names = {name for declared in context.declared.values() for name in declared.kinds}
    try:
        sheet = openers[table](context.encoding, findings)
        grid = read_grid(sheet, table, names, findings)
    except InputError as error:
        findings.extend(error.faults)
        findings.incomplete.add(table)
        return None
    if grid and len(grid.rows):
        return grid
    if table in REQUIRED_INPUTS and table not in findings.incomplete:
        findings.incomplete.add(table)
        findings.add(Fault(sheet.source, "has no rows", f"A study needs at least one row in `{table}`."))
    elif sheet.delimiter:
        # In a workbook an empty sheet is usual. An empty file is more often an extract that failed.
        findings.note(sheet.source, "has no rows.")
    return None


def _load_tables(db: Connection, openers: dict[str, Opener], context: Context) -> dict[str, str]:
    """Fill the tables, each row with its `line` in the file. Gives the source of each that has rows."""
    db.execute("".join(map(_create_for_checking, INPUTS)))
    sources = {}
    markets: set[tuple[str, str]] = set()
    for table in INPUTS:
        grid = None if table == "settings" else _grid(openers, table, context)
        if grid is None:
            _fill_absent(db, table, context)
            continue
        sources[table] = grid.source
        records = read_records(grid, table, context)
        columns = daily_rows(records, table, markets, context) if table in SERIES else _by_row(records, table)
        if columns:
            insert(db, table, columns)
        if table == "markets":
            markets = set(filter(all, zip(columns["site"], columns["item"], strict=True)))
        elif table in _REFERRED_TO:
            _declare(table, grid, columns, context)
    return sources


def _create_for_checking(table: str) -> str:
    """Without NOT NULL, because a faulty cell is NULL while the other faults are looked for."""
    specs = [spec for spec in columns_of(INPUTS[table]) if spec.name != "study_id"]
    columns = ", ".join(f"{quoted(spec.name)} {spec.sql_type}" for spec in specs)
    return f"CREATE TABLE {quoted(table)} ({columns}, line INTEGER);"


def _by_row(records: Records, table: str) -> Columns:
    columns = {name: values.by_row() for name, values in records.columns.items()} | {"line": records.rows}
    if any(spec.name == "position" for spec in columns_of(INPUTS[table])):
        columns["position"] = np.arange(1, len(records.rows) + 1)
    return columns


def _fill_absent(db: Connection, table: str, context: Context) -> None:
    if table in _WHEN_ABSENT and table not in context.findings.incomplete:
        defaults = {spec.name: spec.default for spec in given_columns(INPUTS[table])}
        insert_row(db, table, **defaults | _WHEN_ABSENT[table], position=1)
        if table in _REFERRED_TO:
            context.declared[table] = Declared(dict.fromkeys(_WHEN_ABSENT[table].values()), set())


def _declare(table: str, grid: Grid, columns: Columns, context: Context) -> None:
    [key] = INPUTS[table].key
    if key in grid.columns:
        kinds: dict[str, str | None] = {}
        for name, kind in zip(columns[key], columns.get("kind", [None] * len(grid.rows)), strict=True):
            if name:
                kinds.setdefault(name, kind)
        numeric = {text[1:] for text in grid.columns[key].texts if text.startswith(NUMBER)}
        context.declared[table] = Declared(kinds, numeric)


def _finish(db: Connection, written: dict[str, Value]) -> None:
    """Do what the notices of sql/checks announce, and leave only the declared columns."""
    for name in MEANINGS:
        if name in written:
            insert_row(db, "settings", name=name, value=str(written[name]))
    db.execute("UPDATE in_transit SET arrival = 1 WHERE arrival < 1")
    db.execute(
        """UPDATE markets SET daily_demand = 0 WHERE daily_demand IS NULL AND (site, item) NOT IN (
            SELECT (site, item) FROM (SELECT site, item FROM demand UNION SELECT site, item FROM forecast)
        )"""
    )
    db.execute("".join(f"ALTER TABLE {quoted(table)} DROP COLUMN line;" for table in INPUTS))
