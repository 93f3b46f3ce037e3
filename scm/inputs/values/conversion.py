"""Bringing quantities and prices to each item's own unit, or refusing the rows where that cannot be done."""

from collections.abc import Mapping, Sequence
from itertools import islice

import numpy as np

from scm import _limits
from scm._arrays import Array
from scm._errors import Fault
from scm.inputs.findings import Problem, counted, some
from scm.inputs.formats.sheet import NUMBER, Cells, shown
from scm.inputs.layout.asides import TIME_WORDS, Aside
from scm.inputs.layout.synonyms import is_quantity, is_unit_price
from scm.inputs.spelling import folded
from scm.inputs.values.numbers import currency_in, significant
from scm.inputs.values.records import Records, Values
from scm.inputs.values.units import is_pack, is_piece, ratio
from scm.tables.base import Column

# A price is for `price_unit` units, and a recipe makes `base_quantity`.
DIVISORS = ("price_unit", "base_quantity")
_DAYS_IN = dict.fromkeys(("", "tag", *TIME_WORDS["days"]), 1) | dict.fromkeys(
    ("w", "wk", "week", "weeks", "wochen"), 7
)


def convert(records: Records, specs: Sequence[Column], cell_units: Mapping[str, Cells]) -> None:
    """`cell_units` are the units that the cells of a column carry themselves."""
    _note_currencies(records)
    # A value of `mapping` is in the item's own unit, whatever the file's rows are in.
    from_file = {
        *records.grid.header.places,
        *(["quantity", "on_hand"] if records.grid.header.across else []),
    }
    for spec in (spec for spec in specs if spec.name in from_file and spec.name not in DIVISORS):
        if spec.name == "lead_days":
            _convert_lead_time(records, spec)
        if not (is_quantity(spec) or is_unit_price(spec)):
            continue
        aside = records.grid.header.asides.get(spec.name, Aside())
        divisor = "price_unit" if is_unit_price(spec) else "base_quantity"
        beside = [name for name in ("price_uom", "unit") if name == "unit" or is_unit_price(spec)]
        beside = [name for name in beside if name in records.grid.columns and records.table != "items"]
        if _has_factor(records, spec.name, [*beside, divisor]):
            continue
        own = cell_units.get(divisor if is_unit_price(spec) else spec.name)
        given = [own, Cells.constant(aside.unit, len(records.rows)) if aside.unit else None]
        given += [records.grid.columns[name] for name in beside]
        scale = _ratios(records, spec, [cells for cells in given if cells and any(cells.texts)], beside)
        if scale is not None and is_unit_price(spec):
            scale = 1 / scale
        per = records.columns[divisor].by_row() if divisor in records.columns else float(aside.per or 1)
        if scale is not None or np.any(per != 1):
            _scale(records, spec, (1 if scale is None else scale) / np.where(per > 0, per, np.nan))


def _convert_lead_time(records: Records, spec: Column) -> None:
    units = records.grid.columns.get("time_unit")
    if units is None or _has_factor(records, spec.name, ["time_unit"]):
        return
    days = np.array([_DAYS_IN.get(folded(text), np.nan) for text in units.texts])
    problems = {
        code: Problem(f"{shown(units.texts[code])} is neither days nor weeks", "Give the lead time in days.")
        for code in np.flatnonzero(np.isnan(days)).tolist()
    }
    records.reject_texts(problems, "time_unit", units.codes)
    records.columns[spec.name] = Values.of_rows(records.columns[spec.name].by_row() * days[units.codes])


def _has_factor(records: Records, name: str, qualifiers: list[str]) -> bool:
    """A factor in `mapping` stands in for the units of a file, if all its rows have the same."""
    mapping = records.context.mappings.get(records.table)
    if not mapping or name not in mapping.columns or abs(mapping.columns[name].factor or 1) == 1:
        return False
    present = [each for each in qualifiers if each in records.grid.columns]
    if any(each in mapping.columns for each in present):
        return False
    for each in present:
        cells, findings = records.grid.columns[each], records.context.findings
        texts = sorted({cells.texts[code] for code in np.unique(cells.codes[~records.unplanned])} - {""})
        if len({text.lower() for text in texts}) > 1:
            problem = f"holds {some(map(shown, texts))}, so one factor cannot serve {name}"
            remedy = f"Map this column as {each}, or export one unit."
            findings.add(Fault(records.source, problem, remedy, records.grid.header.row, each))
        elif texts:
            findings.note(
                records.source, f"the factor for {name} stands in for its {each}, {shown(texts[0])}."
            )
    return True


def _ratios(records: Records, spec: Column, given: list[Cells], beside: list[str]) -> Array | None:
    """By row, how many of the item's unit make the row's. The first `given` unit that is filled holds."""
    item = next((name for name in ("component", "item", "product") if name in records.columns), None)
    if not given or item is None:
        return None
    items = records.columns[item]
    names = Cells([name or "" for name in items.values], items.codes)
    counts = ~records.unplanned & (records.grid.columns[spec.name].filled())
    cases = Cells.joined([Cells(["", "counts"], counts.astype(np.int8)), names, *given])
    ratios, problems, converted = np.ones(len(cases.texts)), {}, set()
    known = len(records.context.units_seen)
    for code, case in enumerate(cases.texts):
        matters, name, *units = case.replace(NUMBER, "").split("\t")
        unit = next(filter(None, units), "")
        if matters and name and unit:
            found = _ratio(records, name, unit)
            if isinstance(found, Problem):
                ratios[code], problems[code] = np.nan, found
            elif found != 1:
                ratios[code] = found
                converted.add(f"{unit} to {records.context.units[name]}")
    _note_units_taken(records, known)
    in_column = bool(beside) and given[0] is records.grid.columns[beside[0]]
    column = beside[0] if in_column else spec.name
    wrong = np.isin(cases.codes, list(problems))
    records.reject(wrong & ~records.faulty, column, lambda row: problems[int(cases.codes[row])])
    if converted:
        records.context.findings.note(
            records.source, f"converted {spec.name} from {some(sorted(converted))}."
        )
    by_row: Array = ratios[cases.codes]
    return by_row if converted or problems else None


def _ratio(records: Records, item: str, unit: str) -> float | Problem:
    context = records.context
    if own := context.units.get(item):
        remedy = f"Give it in {own}. If all rows are in {unit}, give the column a factor in `mapping`."
        return ratio(unit, own) or Problem(
            f"the unit is {shown(unit)}, but {item!r} is counted in {own!r}", remedy
        )
    remedy = "Give the item its unit in `items`."
    if is_pack(unit):
        return Problem(f"the unit is {shown(unit)}, and nothing says that {item!r} is counted so", remedy)
    first, source = context.units_seen.setdefault(item, (unit, records.source))
    if ratio(unit, first) != 1:
        return Problem(f"the unit is {shown(unit)}, but {source} counts {item!r} in {first!r}", remedy)
    return 1.0


def _note_units_taken(records: Records, known: int) -> None:
    new = islice(records.context.units_seen.items(), known, None)
    if taken := [f"{item!r} in {shown(unit)}" for item, (unit, _) in new if not is_piece(unit)]:
        message = (
            f"counts {some(taken)}. `items` gives no unit, so all other amounts are taken to be in these."
        )
        records.context.findings.note(records.source, message)


def _scale(records: Records, spec: Column, scale: Array) -> None:
    values = significant(records.columns[spec.name].by_row() * scale)
    too_large = np.abs(values) > _limits.NUMBER
    problem = Problem(
        f"is above the limit of {_limits.NUMBER:,.0f} in the item's unit", "Give a smaller number."
    )
    records.reject(too_large, spec.name, lambda _: problem)
    records.columns[spec.name] = Values.of_rows(np.where(too_large, np.nan, values))
    divisor = "price_unit" if is_unit_price(spec) else "base_quantity"
    if divisor in records.columns and (rows := int(np.count_nonzero(records.columns[divisor].by_row() != 1))):
        records.context.findings.note(
            records.source, f"divided {spec.name} by {divisor} in {counted(rows, 'row')}."
        )


def _note_currencies(records: Records) -> None:
    grid = records.grid
    named = {name: [aside.currency] for name, aside in grid.header.asides.items()}
    if "currency" in grid.columns:
        named["currency"] = [currency_in(text)[0] or text for text in grid.columns["currency"].texts]
    for name, signs in named.items():
        for sign in filter(None, signs):
            records.context.currencies.setdefault(sign, f"{grid.source}, column {name}")
