"""What to say about a header: what was taken for what, what was ignored, and what is missing."""

import re

from scm._errors import Fault
from scm.inputs.context import Context
from scm.inputs.findings import some
from scm.inputs.formats.sheet import BROKEN, NUMBER, shown
from scm.inputs.layout.asides import name_part
from scm.inputs.layout.header import Header
from scm.inputs.layout.synonyms import names_of
from scm.inputs.layout.wide import VALUE_ACROSS, holds_numbers
from scm.inputs.spelling import folded, hint, near_miss
from scm.inputs.values import numbers
from scm.tables import INPUTS
from scm.tables.base import given_columns

_STOCK_LIKE = re.compile("qty|quant|stock|hand|invent|avail|balance|units|count|bestand|menge|frei")
_LISTED = 40


def report_header(header: Header, table: str, source: str, implied: str | None, context: Context) -> None:
    """`implied` is a column that needs no heading."""
    findings, specs = context.findings, given_columns(INPUTS[table])
    mapping = context.mappings.get(table)
    unknown = [] if mapping else _unknown_places(header, table, source, context)
    given = {*header.places, implied, *(mapping.columns if mapping else ())}
    given |= {header.across, VALUE_ACROSS[table]} if header.across else set()
    missing = [spec.name for spec in specs if spec.required and spec.name not in given]
    if table == "stock" and "on_hand" not in given and not mapping:
        missing += _stock_without_on_hand(header, unknown, bool(missing), source, context)
    if missing:
        findings.incomplete.add(table)
        findings.add(_missing(header, table, source, missing, unknown, bool(mapping)))
        return
    taken = [
        f"{shown(header.headings[place])} for {name}"
        for name, place in header.places.items()
        if folded(header.headings[place]) not in (folded(name), "")
        and not (mapping and name in mapping.columns)
    ]
    if taken:
        findings.note(source, f"took {', '.join(taken)}.")
    if unknown:
        ignored = [header.headings[place] for place in unknown]
        absent = [spec.name for spec in specs if spec.name not in given]
        hints = "".join(dict.fromkeys(hint(heading, absent) for heading in ignored[:20]))
        columns = f"column{'s' * (len(ignored) > 1)} {some(map(shown, ignored), 20)}"
        findings.note(source, f"ignored the {columns}. {hints}".strip())


def _unknown_places(header: Header, table: str, source: str, context: Context) -> list[int]:
    """The headings to ignore. One that is a slip of a column's name is a fault instead."""
    names = [spec.name for spec in given_columns(INPUTS[table])]
    present = {*header.places, *((header.across, VALUE_ACROSS[table]) if header.across else ())}
    known = {other for others in names_of(table).values() for other in others}
    used, unknown = {*header.places.values(), *header.across_places}, []
    for place, heading in enumerate(header.headings):
        if place in used or not heading:
            continue
        if heading.startswith(BROKEN):
            problem = f"its name is the error or formula {shown(heading)}"
            context.findings.add(Fault(source, problem, "Type the name.", header.row, str(place + 1)))
        elif folded(heading) not in known and (name := near_miss(heading, names, present)):
            remedy = f"Did you mean {name!r}? Rename it; a name unlike any column's is ignored."
            if name_part(heading) == folded(name):
                remedy = f"Did you mean {name!r}? Rename it, or give it a row in `mapping`, with any factor."
            context.findings.add(
                Fault(source, f"{shown(heading)} is not a column", remedy, header.row, heading)
            )
            header.places.setdefault(name, place)
        else:
            unknown.append(place)
    return unknown


def _stock_without_on_hand(
    header: Header, unknown: list[int], refused: bool, source: str, context: Context
) -> list[str]:
    """on_hand may be left out, but not where it may be there under another name."""
    counted = [header.headings[place] for place in unknown if holds_numbers(header.below(place))]
    only_keys = header.places.keys() <= {"site", "item", "unit", "batch"}
    if counted and (refused or only_keys or any(_STOCK_LIKE.search(folded(heading)) for heading in counted)):
        return ["on_hand"]
    if counted:
        context.findings.doubt(
            source,
            f"has no column on_hand, so nothing is in stock, yet {shown(counted[0])} holds numbers. "
            "Rename that column, or add an empty column on_hand.",
        )
    return []


def _missing(
    header: Header, table: str, source: str, names: list[str], unknown: list[int], mapped: bool
) -> Fault:
    problem = "this required column is missing"
    if len(names) > 1:
        problem = f"the required columns {', '.join(names[:-1])} and {names[-1]} are missing"
    if mapped:
        rows = "".join(f"\n    {table},{name}," for name in names)
        return Fault(
            source, problem, f"Give `mapping` a source or a value for each of:{rows}", header.row, names[0]
        )
    if not unknown:
        return Fault(source, problem, "Add it." if len(names) == 1 else "Add them.", header.row, names[0])
    headings = [header.headings[place] for place in unknown]
    problem += f", and these names are not known: {some(map(shown, headings), _LISTED)}"
    if table in ("settings", "mapping"):
        return Fault(source, problem, "Rename the columns.", header.row, names[0])
    if not header.places and any(map(numbers.readings, headings)):
        problem += ". If that row is data, the file lacks its row of column names"
    found = {name: header.headings[place].lstrip(NUMBER) for name, place in header.places.items()}
    rows = "".join(
        f"\n    {table},{name},{_quoted(found.get(name, ''))}"
        for name in names_of(table)
        if name in (*found, *names)
    )
    remedy = "Rename the columns, or fill in the blanks of these rows of `mapping`:"
    return Fault(source, problem, f"{remedy}\n    table_name,column_name,source{rows}", header.row, names[0])


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if re.search('[",]', cell) else cell
