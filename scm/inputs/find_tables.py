"""Which source holds each table: the one that `mapping` names, or else the one of the table's name."""

import re
from collections.abc import Mapping
from datetime import date
from fnmatch import fnmatchcase

from scm._errors import Fault
from scm.inputs.findings import Findings, some
from scm.inputs.layout.mapping import TableMapping
from scm.inputs.layout.synonyms import OTHER_TABLE_NAMES
from scm.inputs.sources import READABLE, Listing, Source
from scm.inputs.spelling import by_folded, folded, hint, near_miss
from scm.inputs.values import dates
from scm.tables import INPUTS, REQUIRED_INPUTS

_TABLES = by_folded(INPUTS)
_FOR_PEOPLE = "readme"
_LONG_WEEKEND = 3
_DATE_IN_NAME = re.compile(r"\d{4}-?\d\d-?\d\d|\d\d?[-.]\d\d?[-.]\d{2,4}")


def find_tables(
    listing: Listing, mappings: Mapping[str, TableMapping], findings: Findings
) -> dict[str, Source]:
    found: dict[str, Source] = {}
    rest = list(listing.sources)
    for table, mapping in mappings.items():
        if mapping.file:
            fitting = _fitting(listing, mapping, findings)
            rest = [
                source for source in rest if source not in fitting or _is_another(source, table, mappings)
            ]
            if fitting:
                found[table] = fitting[-1]
            else:
                findings.incomplete.add(table)
    by_file = {table for table, mapping in mappings.items() if mapping.file}
    found |= _by_name(rest, by_file, findings)
    for name in listing.other_files:
        _pass_over(name, found, findings)
    for table in (*REQUIRED_INPUTS, *mappings):
        if table not in found and table not in findings.incomplete:
            findings.incomplete.add(table)
            wanted = f"a file {table}.csv" if listing.kind == "file" else f"a {listing.kind} named {table}"
            remedy = f"Add {wanted}, or name its {listing.kind} in `mapping`."
            findings.add(Fault(listing.label, f"has no table `{table}`", remedy))
    return found


def _is_another(source: Source, table: str, mappings: Mapping[str, TableMapping]) -> bool:
    """A mapped table may draw on a file that is also a table in its own right."""
    own = _TABLES.get(folded(source.stem), table)
    return own != table and not (own in mappings and mappings[own].file)


def _fitting(listing: Listing, mapping: TableMapping, findings: Findings) -> list[Source]:
    """In the order of their names."""
    pattern = mapping.file.casefold()
    fitting = [
        source
        for source in sorted(listing.sources, key=lambda source: source.name.casefold())
        if any(
            name == pattern or fnmatchcase(name, pattern)
            for name in map(str.casefold, (source.name, source.stem))
        )
    ]
    if not fitting:
        names = some((source.name for source in listing.sources), 20)
        remedy = f"Check that the export ran, and the name. There are: {names}."
        findings.add(
            Fault(
                mapping.source, f"no {listing.kind} fits {mapping.file!r}", remedy, mapping.file_row, "file"
            )
        )
    elif len(fitting) > 1:
        findings.note(
            fitting[-1].label,
            f"is the last by name of the {len(fitting)} that fit {mapping.file!r}, and was read.",
        )
        if later := _dated_later(fitting):
            findings.doubt(
                fitting[-1].label,
                f"was read, but {later.name} has a later date. Name them with the year first: 20270331.",
            )
    return fitting


def note_old_extracts(found: Mapping[str, Source], start: date, findings: Findings) -> None:
    """If tonight's export did not run, the last file by name is an earlier night's."""
    for table in ("stock", "in_transit", "orders"):
        days = _dates_in(found[table].name).values() if table in found else ()
        if days and (age := (start - max(days)).days) > _LONG_WEEKEND:
            findings.note(
                found[table].label, f"is dated {age:,} days before day 1. Check that the export still runs."
            )


def _dates_in(name: str) -> dict[str, date]:
    found = _DATE_IN_NAME.search(name)
    return dates.readings(found[0]) if found else {}


def _dated_later(sources: list[Source]) -> Source | None:
    """By name, 28.02.2027 comes after 01.03.2027."""
    found = [_dates_in(source.name) for source in sources]
    orders = [order for order in dates.ORDERS if all(order in readings for readings in found)]
    latest = [max(reversed(range(len(found))), key=lambda place: found[place][order]) for order in orders]
    return sources[latest[0]] if latest and len(sources) - 1 not in latest else None


def _by_name(sources: list[Source], mapped: set[str], findings: Findings) -> dict[str, Source]:
    present = mapped | {_TABLES.get(folded(source.stem), "") for source in sources}
    found: dict[str, Source] = {}
    for source in sources:
        label, name = source.label, source.stem
        if (table := _TABLES.get(folded(name))) in mapped:
            findings.note(label, f"was ignored, because `mapping` names another file for `{table}`.")
        elif table:
            if found.setdefault(table, source) is not source:
                problem = f"is a second `{table}` table, beside {found[table].label}"
                findings.add(Fault(label, problem, "Keep one of them."))
        elif table := near_miss(name, INPUTS, present):
            remedy = f"Did you mean {table!r}? Rename it; a name unlike any table's is ignored."
            findings.add(Fault(label, f"{name!r} is not a table", remedy))
            if table not in present:
                found.setdefault(table, source)
        elif folded(name) != _FOR_PEOPLE:
            _ignore(source, present, findings)
    return found


def _ignore(source: Source, present: set[str], findings: Findings) -> None:
    """A name such as stock_20270301 or Inventory may well be a table that the input lacks."""
    bare = folded(re.sub(r"[-_ .]*\d{4}[-_ .T\d]*$|^\d{4}[-_ .\d]*|[-_ ]+\d[-_ .\d]+$", "", source.stem))
    table = _TABLES.get(bare) or OTHER_TABLE_NAMES.get(bare)
    if table in INPUTS and table not in present:
        pattern = re.sub(r"\d[-_ .T\d]{2,}\d", "*", source.name)
        findings.doubt(
            source.label,
            f"was ignored, and there is no `{table}` table. If it is that table, rename it, "
            f"or give its rows in `mapping` the file {pattern}.",
        )
    else:
        absent = [table for table in INPUTS if table not in present]
        findings.note(source.label, f"is not a table, and was ignored. {hint(source.stem, absent)}".strip())


def _pass_over(name: str, found: Mapping[str, Source], findings: Findings) -> None:
    stem = folded(name.partition(".")[0])
    if (table := _TABLES.get(stem)) and table not in found:
        findings.incomplete.add(table)
        remedy = f"Save it as one file ending in {', '.join(READABLE)}."
        findings.add(Fault(name.removesuffix("/"), "is not in a form that can be read", remedy))
    elif stem != _FOR_PEOPLE and not name.endswith("/"):
        findings.note(name, "is not a table, and was ignored.")
