"""From a sheet to a table's columns of text, with a row for each row of the table."""

import re
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from scm import _limits
from scm._arrays import Array
from scm._errors import Fault
from scm.inputs.context import Context
from scm.inputs.findings import counted, some, too_many
from scm.inputs.formats.sheet import BROKEN, NUMBER, Cells, Sheet, column_letters
from scm.inputs.layout.body import Ragged, read_body
from scm.inputs.layout.clutter import find_clutter
from scm.inputs.layout.columns import match_columns
from scm.inputs.layout.groups import fill_groups, group_headings
from scm.inputs.layout.header import Header, HeaderFinder, read_header
from scm.inputs.layout.implied import implied_column
from scm.inputs.layout.totals import find_totals
from scm.inputs.layout.unknown_headings import report_header
from scm.inputs.layout.wide import VALUE_ACROSS
from scm.tables import INPUTS
from scm.tables.base import given_columns

_STATUS = re.compile(r"(?i)status|^state$")


@dataclass
class Grid:
    """`rows` are the numbers that the user sees. `ignored` has stock's other columns, and orders' status."""

    table: str
    source: str
    header: Header
    rows: Array
    columns: dict[str, Cells]
    delimiter: str
    epoch: date
    ignored: dict[str, Cells] = field(default_factory=dict)

    def keep(self, rows: Array) -> None:
        self.rows = self.rows[rows]
        self.columns = {name: cells.take(rows) for name, cells in self.columns.items()}
        self.ignored = {name: cells.take(rows) for name, cells in self.ignored.items()}

    def heading(self, column: str, row: int) -> str:
        """What to call a cell's column in a fault."""
        if self.header.across and column in (self.header.across, VALUE_ACROSS[self.table]):
            return self.columns[self.header.across].text(row).lstrip(NUMBER + BROKEN)
        return column


def read_grid(sheet: Sheet, table: str, finder: HeaderFinder, context: Context) -> Grid | None:
    header = read_header(sheet, finder, context)
    if header is None:
        return None
    match_columns(header, table, sheet.source, context)
    implied = implied_column(header, table, context)
    report_header(header, table, sheet.source, implied.name if implied else None, context)
    if not header.places and not header.across:
        return None
    grid, across = _table_rows(sheet, header, table, context)
    if filled_down := fill_groups(table, grid.columns, header.places, grid.rows):
        for name, blank in filled_down.items():
            message = f"{counted(int(blank.sum()), 'row')} without a {name} took that of the row above"
            context.findings.note(grid.source, f"{message} (row {some(map(str, grid.rows[blank]))}).")
        kept = ~group_headings(grid.columns, filled_down)
        if across:
            kept |= across.filled().any(axis=1)
            across = Cells(across.texts, across.codes[kept])
        grid.keep(kept)
    if across:
        _unpivot(grid, across, context)
    _add_values_of_mapping(grid, context)
    if implied and implied.given in grid.columns:
        grid.columns[implied.name] = implied.cells(grid.columns[implied.given], grid.source, context)
    return grid


def _table_rows(sheet: Sheet, header: Header, table: str, context: Context) -> tuple[Grid, Cells | None]:
    """Without empty rows, clutter and totals. The cells across have a code for each row and place."""
    findings, source, everywhere = context.findings, sheet.source, range(len(header.headings))
    used = {*header.places.values(), *header.across_places}
    unnamed = [place for place in everywhere if not header.headings[place] and place not in used]
    # Any column may tell one batch of stock from another.
    places = list(everywhere) if table == "stock" else sorted({*used, *unnamed})
    if table in ("in_transit", "orders") and table not in context.mappings:
        places = sorted({*places, *(at for at in everywhere if _STATUS.search(header.headings[at]))})
    ragged = Ragged(sheet, len(header.headings))
    body = read_body(sheet, header, set(places), ragged)
    rows = np.arange(len(body[0].codes), dtype=np.int32) + header.row + 1
    columns = {name: body[place] for name, place in header.places.items()}
    texts = [
        spec.name for spec in given_columns(INPUTS[table]) if spec.required and spec.sql_type == "VARCHAR"
    ]
    beside = [place for place in places if place not in header.across_places]
    clutter = find_clutter(header, body, beside, [header.places[name] for name in texts if name in columns])

    across, keep = None, np.zeros(len(rows), bool)
    if header.across:
        codes = np.stack([body[place].codes for place in header.across_places], axis=1)
        across = Cells(body[header.across_places[0]].texts, codes)
        keep |= across.filled().any(axis=1)
    for cells in columns.values():
        keep |= cells.filled()
    keep &= ~clutter.rows
    if clutter.rows.any():
        findings.note(
            source, f"ignored the rules, page heads and footers in row {some(map(str, rows[clutter.rows]))}."
        )
    if clutter.stated and clutter.stated[1] > (found := int(np.count_nonzero(~clutter.rows))):
        problem = f"says that there are {clutter.stated[1]:,} rows, but the file has {found:,}"
        findings.add(Fault(source, problem, "Export it again.", int(rows[clutter.stated[0]])))
    slipped = ragged.report(set(rows[clutter.rows].tolist()), findings, skipped=context.skips(table))
    if context.skips(table):
        keep &= ~np.isin(rows, slipped)
    names = {name for declared in context.declared.values() for name in declared.kinds}
    labelled = [body[place] for place in everywhere if place not in header.across_places]
    if (totals := find_totals(table, labelled, columns, names, keep)).any():
        keep &= ~totals
        findings.note(source, f"ignored the totals in row {some(map(str, rows[totals]))}.")
    if stray := [
        str(place + 1) for place in unnamed if (body[place].filled() & ~clutter.rows & ~totals).any()
    ]:
        findings.note(source, f"ignored the values under no name, in column {some(stray)}.")

    grid = Grid(table, source, header, rows, columns, sheet.delimiter, sheet.epoch)
    if table in ("stock", "in_transit", "orders"):
        grid.ignored = {header.headings[place]: body[place] for place in places if place not in used}
    if not keep.all():
        grid.keep(keep)
    return grid, across and Cells(across.texts, across.codes[keep])


def _unpivot(grid: Grid, across: Cells, context: Context) -> None:
    """Each filled cell becomes a row."""
    header = grid.header
    cell = np.flatnonzero(across.filled())
    if len(cell) > _limits.ROWS:
        raise too_many(grid.source, _limits.ROWS, f"rows, counting each {header.across} of each row")
    first: dict[str, int] = {}
    for place in header.across_places:
        heading = header.headings[place].lstrip(NUMBER)
        if (earlier := first.setdefault(heading, place)) != place:
            problem = f"there are two such columns, {column_letters(earlier)} and {column_letters(place)}"
            remedy = "Keep one, or give each its year." if header.across == "day" else "Keep one."
            context.findings.add(Fault(grid.source, problem, remedy, header.row, heading))
    row, column = np.divmod(cell, len(header.across_places))
    grid.keep(row)
    grid.columns[str(header.across)] = Cells([header.headings[at] for at in header.across_places], column)
    grid.columns[VALUE_ACROSS[grid.table]] = Cells(across.texts, across.codes.ravel()).take(cell)
    if header.across != "day":
        context.findings.note(
            grid.source, f"read {counted(len(first), str(header.across))} across the columns."
        )


def _add_values_of_mapping(grid: Grid, context: Context) -> None:
    mapping = context.mappings.get(grid.table)
    for name, column in mapping.columns.items() if mapping else ():
        if column.value:
            cells = grid.columns.get(name) or Cells.constant("", len(grid.rows))
            grid.columns[name] = Cells([text or column.value for text in cells.texts], cells.codes)
