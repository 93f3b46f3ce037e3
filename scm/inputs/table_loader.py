"""The steps from one source to its table: sheet, grid, values, rows."""

import numpy as np

from scm._arrays import Columns
from scm._errors import Fault, InputError
from scm.inputs.context import EXTRACTS, SERIES, Context, Declared
from scm.inputs.findings import counted, some
from scm.inputs.formats.sheet import NUMBER, shown
from scm.inputs.layout.grid import Grid, read_grid
from scm.inputs.layout.header import HeaderFinder
from scm.inputs.rows.daily_demand import insert_daily_rows
from scm.inputs.rows.duplicates import reject_duplicates
from scm.inputs.rows.open_orders import date_undated, drop_closed, subtract_received
from scm.inputs.rows.order_weekdays import set_aside_weekdays, spell_weekdays
from scm.inputs.rows.stock import sum_batches
from scm.inputs.sources import Source, Wanted
from scm.inputs.values.read_values import read_values
from scm.inputs.values.records import Records
from scm.store.bulk import Connection, insert, insert_row
from scm.tables import INPUTS, REQUIRED_INPUTS
from scm.tables.base import columns_of, given_columns
from scm.tables.ddl import quoted

_WHEN_ABSENT = {"policies": {"policy": "default", "method": "hedged"}, "scenarios": {"scenario": "baseline"}}
_REFERRED_TO = ("sites", "items", "scenarios")
# Fewer faulty rows than this may be most of a small table, and still only slips.
_MANY_ROWS = 10


def open_grid(source: Source, table: str, context: Context) -> Grid | None:
    """The table's cells, if it has any that can be read."""
    findings, finder = context.findings, HeaderFinder(table, context)
    try:
        sheet = source.open(Wanted(table, table in context.mappings, finder.fit, context.encoding, findings))
        grid = read_grid(sheet, table, finder, context)
    except InputError as error:
        findings.extend(error.faults)
        findings.incomplete.add(table)
        return None
    if grid and len(grid.rows):
        return grid
    if table in findings.incomplete:
        return None
    if table in REQUIRED_INPUTS:
        findings.incomplete.add(table)
        findings.add(Fault(sheet.source, "has no rows", f"A study needs at least one row in `{table}`."))
    # In a workbook an empty sheet is usual. Anything else that is empty is more often an extract that failed.
    elif not source.is_sheet or table in context.mappings:
        if table == "stock":
            findings.doubt(sheet.source, "has no rows, so nothing is in stock.")
        elif sheet.delimiter or table in EXTRACTS:
            findings.note(sheet.source, "has no rows.")
    return None


class TableLoader:
    """Fills the tables, each row with its `line` in the file. `sources` labels those that have rows."""

    def __init__(self, db: Connection, context: Context) -> None:
        self._db, self._context = db, context
        self.sources: dict[str, str] = {}
        db.execute("".join(map(_create_for_checking, INPUTS)))

    def load(self, table: str, source: Source | None) -> Grid | None:
        grid = open_grid(source, table, self._context) if source else None
        if grid is None:
            self._fill_absent(table)
            return None
        self.sources[table] = grid.source
        set_aside_weekdays(grid)
        records = read_values(grid, self._context)
        if table in SERIES:
            self._load_series(records)
            return grid
        self._drop_unplanned(records)
        spell_weekdays(records)
        drop_closed(records)
        subtract_received(records)
        date_undated(records, self._db)
        self._drop_skipped(records)
        (sum_batches if table == "stock" else reject_duplicates)(records)
        self._drop_skipped(records)
        columns = {spec.name: records.columns[spec.name].by_row() for spec in given_columns(INPUTS[table])}
        if any(spec.name == "position" for spec in columns_of(INPUTS[table])):
            columns["position"] = np.arange(1, len(records.rows) + 1)
        insert(self._db, table, columns | {"line": records.rows})
        self._declare(grid, columns)
        return grid

    def _load_series(self, records: Records) -> None:
        findings = self._context.findings
        if not {"site", "item", "day", "quantity"} <= records.grid.columns.keys():
            return
        try:
            insert_daily_rows(records, self._db)
        except InputError as error:
            findings.extend(error.faults)
            findings.incomplete.add(records.table)
        self._doubt_if_mostly_faulty(records)

    def _drop_unplanned(self, records: Records) -> None:
        if not records.unplanned.any():
            return
        items, findings = records.grid.columns["item"].take(records.unplanned), self._context.findings
        examples = some(map(shown, items.texts))
        if records.unplanned.all() and records.table == "stock":
            problem = f"none of its items is in `items`: {examples}"
            remedy = "Check that this is the right file and column, or add the items."
            findings.add(Fault(records.source, problem, remedy, int(records.rows[0]), "item"))
        rows = f"{counted(len(items.codes), 'row')} for {counted(len(items.texts), 'item')}"
        findings.note(records.source, f"ignored {rows} not in `items`, and so not planned: {examples}.")
        records.keep(~records.unplanned)

    def _drop_skipped(self, records: Records) -> None:
        if self._context.skips(records.table):
            self._doubt_if_mostly_faulty(records)
            records.keep(~records.faulty)

    def _doubt_if_mostly_faulty(self, records: Records) -> None:
        if not self._context.skips(records.table) or not records.faulty.any():
            return
        faulty, planned = int(records.faulty.sum()), int(np.count_nonzero(~records.unplanned))
        none_left = faulty == planned > 0 and records.table == "stock"
        # An extract may well cover more sites than the network does.
        sites = records.columns.get("site") or records.columns["destination"]
        elsewhere = int(np.count_nonzero(records.faulty & ~sites.by_row().astype(bool)))
        if not none_left:
            faulty, planned = faulty - elsewhere, planned - elsewhere
        if none_left or faulty > max(planned / 2, _MANY_ROWS):
            self._context.findings.doubt(
                records.source, f"{faulty:,} of its {counted(planned, 'row')} were skipped."
            )

    def _fill_absent(self, table: str) -> None:
        if table in _WHEN_ABSENT and table not in self._context.findings.incomplete:
            defaults = {spec.name: spec.default for spec in given_columns(INPUTS[table])}
            insert_row(self._db, table, **defaults | _WHEN_ABSENT[table], position=1)
            if table in _REFERRED_TO:
                self._context.declared[table] = Declared(dict.fromkeys(_WHEN_ABSENT[table].values()), set())

    def _declare(self, grid: Grid, columns: Columns) -> None:
        """Tell the context what later tables refer to."""
        table, context = grid.table, self._context
        if table == "markets":
            context.markets = set(filter(all, zip(columns["site"], columns["item"], strict=True)))
        if table == "items":
            context.units = dict(filter(all, zip(columns["item"], columns["unit"], strict=True)))
        if table in _REFERRED_TO and (key := INPUTS[table].key[0]) in grid.columns:
            kinds: dict[str, str | None] = {}
            for name, kind in zip(columns[key], columns.get("kind", [None] * len(grid.rows)), strict=True):
                if name:
                    kinds.setdefault(name, kind)
            numeric = {text[1:] for text in grid.columns[key].texts if text.startswith(NUMBER)}
            context.declared[table] = Declared(kinds, numeric)


def _create_for_checking(table: str) -> str:
    """Without NOT NULL, because a faulty cell is NULL while the other faults are looked for."""
    specs = [spec for spec in columns_of(INPUTS[table]) if spec.name != "study_id"]
    columns = ", ".join(f"{quoted(spec.name)} {spec.sql_type}" for spec in specs)
    return f"CREATE TABLE {quoted(table)} ({columns}, line INTEGER);"
