"""Reading columns of names, choices and yes or no."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np

from scm import _limits
from scm.inputs.context import Context, Declared, Reading
from scm.inputs.findings import LISTED_PER_COLUMN, Problem, some
from scm.inputs.formats.sheet import NUMBER, shown
from scm.inputs.spelling import by_folded, folded, hint
from scm.tables.base import Column
from scm.tables.network import WEEKDAYS

_YES = ("yes", "y", "true", "t", "on", "x", "ja", "j", "wahr", "oui", "vrai", "si", "sí", "verdadero")
_NO = ("no", "n", "false", "f", "off", "nein", "falsch", "non", "faux", "falso")
YES_OR_NO = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)
_ONE_OR_ZERO = re.compile(r"([01])(?:[.,]0+)?")
# The kinds of site and item as systems call them. The short ones are SAP's material types.
_OTHER_WORDS = {
    "supplier": ("vendor", "lieferant"),
    "plant": ("factory", "werk"),
    "warehouse": ("dc", "distributioncenter", "distributioncentre", "depot", "store", "lager"),
    "material": ("roh", "verp", "hibe", "raw", "rawmaterial", "component", "packaging"),
    "product": (
        "fert",
        "halb",
        "hawa",
        "finished",
        "finishedgood",
        "finishedgoods",
        "finishedproduct",
        "semifinished",
    ),
}
_FREE_TEXT = ("description", "value", "source")
_CONTROL = re.compile(r"[\0-\x1f\x7f-\x9f\ufdd0\ufdd1\ufffe\uffff]")
_NUMERIC_CODE = re.compile(r"\d+(?:\.\d+)?(?:[eE]\+?\d{1,3})?", re.A)


def read_texts(texts: Sequence[str], spec: Column, where: str, lenient: bool, context: Context) -> Reading:
    """A `lenient` column may name sites and items that are not declared."""
    read: Callable[[str, Column], object] = _name
    if spec.sql_type == "BOOLEAN":
        read = _yes_or_no
    elif spec.choices:
        read = _choice
    reading = Reading(np.full(len(texts), None))
    for code, text in enumerate(texts):
        value = read(text.removeprefix(NUMBER), spec) if text else None
        if isinstance(value, Problem):
            reading.problems[code] = value
        else:
            reading.values[code] = value
    if spec.refers in context.declared:
        declared = context.declared[spec.refers]
        _match_codes(reading, texts, declared, where, context)
        if not lenient:
            _check_references(reading, spec, declared)
    return reading


def _yes_or_no(text: str, spec: Column) -> bool | Problem:
    if digit := _ONE_OR_ZERO.fullmatch(text):
        return digit[1] == "1"
    return YES_OR_NO.get(folded(text), Problem(f"{shown(text)} is neither yes nor no", "Write yes or no."))


def _choice(text: str, spec: Column) -> str | Problem:
    typed = folded(text)
    if found := by_folded(spec.choices).get(typed):
        return found
    if found := next((kind for kind in spec.choices if typed in _OTHER_WORDS.get(kind, ())), None):
        return found
    if spec.choices == WEEKDAYS and len(typed) > 1:
        for weekday in WEEKDAYS:
            if weekday.startswith(typed):
                return weekday
    remedy = f"{hint(text, spec.choices)}Choose from: {', '.join(spec.choices)}."
    return Problem(f"{shown(text)} is not a known {spec.name}", remedy)


def _name(text: str, spec: Column) -> str | Problem:
    if spec.name in _FREE_TEXT:
        return _CONTROL.sub(" ", text)
    if _CONTROL.search(text):
        return Problem(f"{shown(text)} holds a line break or a control character", "Take it out.")
    if len(text) > _limits.NAME_CHARACTERS:
        problem = f"{shown(text)} is longer than the limit of {_limits.NAME_CHARACTERS} characters"
        return Problem(problem, "Shorten it.")
    return text


def bracketed_code(name: str) -> str:
    """Odoo writes a product as [B-10] Bolt."""
    found = re.match(r"\[([^]]+)\] ", name)
    return found[1] if found else name


def _match_codes(
    reading: Reading, texts: Sequence[str], declared: Declared, where: str, context: Context
) -> None:
    """Excel turns 007 into 7, and SAP 7 into 000007. That names the only code of the same worth."""
    unknown = {code: name for code, name in enumerate(reading.values) if name and name not in declared.kinds}
    worth = defaultdict(list)
    for name in filter(_NUMERIC_CODE.fullmatch, declared.kinds if unknown else ()):
        worth[Decimal(name)].append(name)
    matched = []
    for code, name in unknown.items():
        same = [bracketed_code(name)] if bracketed_code(name) in declared.kinds else []
        if _NUMERIC_CODE.fullmatch(name):
            stored = texts[code].startswith(NUMBER)
            # As text, 1.10 and 1.1 are different codes.
            same = worth[Decimal(name)]
            if len(same) == 1 and not (stored or same[0] in declared.numeric or _is_padded(name, same[0])):
                continue
        if len(same) == 1:
            reading.values[code] = same[0]
            matched.append(f"{name} to {same[0]}")
    if matched:
        how = "stored as numbers" if declared.numeric or NUMBER in "".join(texts) else "written another way"
        context.findings.note(where, f"matched codes that were {how}: {some(matched, 3)}.")


def _is_padded(name: str, other: str) -> bool:
    return name.removesuffix(".0").lstrip("0") == other.lstrip("0")


def _check_references(reading: Reading, spec: Column, declared: Declared) -> None:
    for code, name in enumerate(reading.values):
        if name and name not in declared.kinds:
            guess = hint(name, declared.kinds) if len(reading.problems) < LISTED_PER_COLUMN else ""
            remedy = f"{guess}Correct the name, or add it to `{spec.refers}`."
            reading.problems[code] = Problem(f"{shown(name)} is not in `{spec.refers}`", remedy)
        elif name and spec.kinds and declared.kinds[name] not in (*spec.kinds, None):
            reading.problems[code] = Problem(
                f"{shown(name)} is a {declared.kinds[name]}, not a {' or '.join(spec.kinds)}",
                "Name another site, or change its kind in `sites`.",
            )
