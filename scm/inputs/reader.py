"""From an input to checked tables, finding every fault in one pass."""

from dataclasses import fields
from datetime import date
from typing import Any

from scm.inputs.checked import Inputs, OrderRules, Settings
from scm.inputs.checks import check_rules
from scm.inputs.context import SERIES, Context
from scm.inputs.find_tables import find_tables, note_old_extracts
from scm.inputs.findings import Findings
from scm.inputs.layout.mapping import read_mappings
from scm.inputs.settings import MEANINGS, Value, read_arguments, read_settings
from scm.inputs.sources import Input, Listing, Source, list_sources
from scm.inputs.table_loader import TableLoader, open_grid
from scm.inputs.values.numbers import currency_in
from scm.store.bulk import Connection, insert_row, memory, rows, sql_text
from scm.tables import INPUTS
from scm.tables.ddl import quoted

_READ_FIRST = ("settings", "mapping")


def read(
    input: Input,
    *,
    days: int | None = None,
    replications: int | None = None,
    seed: int | None = None,
    start: date | None = None,
    default_start: date | None = None,
    nightly: bool = False,
) -> Inputs:
    """Read and check every table, or raise an InputError that lists all faults.

    The arguments beat the settings table; `default_start` holds where neither gives a start. `nightly` says
    that day 1 is today, so that the demand of today and of the current week or month is not whole.
    """
    context = Context(Findings(), nightly)
    listing = list_sources(input)
    # These two say how to read the others. Any fault in finding them is reported with the others'.
    first = find_tables(listing, {}, Findings())
    written = _written_settings(first.get("settings"), context)
    arguments = {"days": days, "replications": replications, "seed": seed, "start": start}
    chosen: dict[str, Any] = {"name": listing.study_name, "start": default_start}
    chosen |= written | read_arguments(arguments, context)
    settings = Settings(**{each.name: chosen[each.name] for each in fields(Settings) if each.name in chosen})
    context.start = settings.start

    db = memory()
    try:
        sources = _load_tables(db, listing, first.get("mapping"), context)
        for name in (name for name in MEANINGS if name in written):
            insert_row(db, "settings", name=name, value=str(written[name]))
        check_rules(db, sources, settings, context)
        context.findings.raise_faults()
        _finish(db)
    except BaseException:
        db.close()
        raise
    _note_currencies(settings, context)
    findings = context.findings
    return Inputs(db, settings, findings.skipped_rows() + findings.notices, findings.doubts)


def _written_settings(source: Source | None, context: Context) -> dict[str, Value]:
    if source is None:
        return {}
    # The settings may name their own file's encoding. Latin-1 reads any bytes well enough to find it.
    trial = Context(Findings(), encoding="latin-1")
    named = read_settings(open_grid(source, "settings", trial), trial).get("encoding")
    context.encoding = str(named) if named else None
    written = read_settings(open_grid(source, "settings", context), context)
    context.start_is_faulty |= "settings" in context.findings.incomplete
    return written


def _load_tables(
    db: Connection, listing: Listing, mapping: Source | None, context: Context
) -> dict[str, str]:
    """Gives the source of each table that has rows."""
    loader = TableLoader(db, context)
    if grid := loader.load("mapping", mapping):
        # A value is read like a cell of its table, so it keeps the mark of a stored number.
        values = grid.columns.get("value")
        given = [
            row | {"value": values.text(at) if values else ""}
            for at, row in enumerate(rows(db, "FROM mapping"))
        ]
        context.mappings = read_mappings(given, grid.source, context.findings)
    found = find_tables(listing, context.mappings, context.findings)
    if context.start:
        note_old_extracts(found, context.start, context.findings)
    # Weeks and months are spread by the calendar, so the series come last.
    for table in sorted(INPUTS, key=SERIES.__contains__):
        if table not in _READ_FIRST:
            loader.load(table, None if table in context.findings.incomplete else found.get(table))
    return loader.sources


def _finish(db: Connection) -> None:
    """Leave only the declared columns."""
    db.execute(
        "UPDATE in_transit SET arrival = 1 WHERE 1 - arrival BETWEEN 1 AND ?",
        [OrderRules.of(db).overdue_days],
    )
    db.execute(sql_text("checks/announced"))
    db.execute("".join(f"ALTER TABLE {quoted(table)} DROP COLUMN line;" for table in INPUTS))


def _note_currencies(settings: Settings, context: Context) -> None:
    if own := currency_in(settings.currency)[0]:
        context.currencies.setdefault(own, "the setting `currency`")
    if len(context.currencies) > 1:
        seen = "; ".join(f"{sign} in {where}" for sign, where in context.currencies.items())
        context.findings.notices.append(
            f"Amounts carry different currency signs, and none is converted: {seen}."
        )
