"""What a heading adds to a column's name: Price (EUR), Qty in kg, Cost per 100."""

import re
from dataclasses import dataclass

from scm.inputs.layout.synonyms import is_quantity, is_unit_price
from scm.inputs.spelling import folded
from scm.inputs.values.numbers import currency_in
from scm.inputs.values.units import is_unit
from scm.tables.base import DAY, Column

_BRACKETED = re.compile(r"(.+?)\s*[(\[（](.*)[)\]）]", re.S)
_TRAILING = re.compile(r"(.+?)[ _]+((?:in[ _]|per[ _])?[^ _]+)", re.S | re.I)
_PER = re.compile(r"(?:/|per\b|pro\b|je\b) ?(\d*) ?(.*)", re.I)
TIME_WORDS = {
    "days": ("days", "day", "d", "calendardays", "tage", "jours"),
    "hours": ("hours", "hrs", "h", "std"),
}


@dataclass(frozen=True)
class Aside:
    """A quantity is in `unit`. A price is for `per` of `unit`."""

    currency: str = ""
    unit: str = ""
    per: str = ""


def name_part(heading: str) -> str:
    """Folded, less what may be an aside."""
    found = _BRACKETED.fullmatch(heading[:200]) or _TRAILING.fullmatch(heading[:200])
    return folded(found[1] if found else heading)


def read_aside(heading: str, spec: Column | None) -> Aside | None:
    """None unless the heading has an aside that is understood, since any other may change the meaning."""
    bracketed = _BRACKETED.fullmatch(heading[:200])
    if spec is None or spec.sql_type in ("VARCHAR", "BOOLEAN") or spec.unit == DAY:
        return Aside() if bracketed else None
    if not (found := bracketed or _TRAILING.fullmatch(heading[:200])):
        return None
    text = re.sub(r"(?i)^in ", "", found[2].replace("_", " ").strip())
    if folded(text) in (folded(spec.unit), *TIME_WORDS.get(spec.unit, ())):
        return Aside()
    if is_quantity(spec):
        return Aside(unit=text) if is_unit(text) else None
    if not spec.unit.startswith("money"):
        return None
    currency, rest = currency_in(text)
    if not rest:
        return Aside(currency)
    per = _PER.fullmatch(rest)
    if not per or not is_unit_price(spec) or (per[2] and not is_unit(per[2])):
        return None
    return Aside(currency, "" if folded(per[2]) in ("unit", "units") else per[2], per[1])
