"""Reading columns of names, choices and yes or no."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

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
_FREE_TEXT = ("description", "value")
_CONTROL = re.compile(r"[\0-\x1f\x7f-\x9f\ufdd0\ufdd1\ufffe\uffff]")
_NUMERIC_CODE = re.compile(r"\d+(?:\.\d+)?(?:[eE]\+?\d+)?", re.A)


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
        _match_stored_numbers(reading, texts, declared, where, context)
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


def _match_stored_numbers(
    reading: Reading, texts: Sequence[str], declared: Declared, where: str, context: Context
) -> None:
    """Excel turns a typed 007 into the number 7. That still names 007, if no other name is worth 7."""
    unknown = {
        code: name
        for code, name in enumerate(reading.values)
        if name and name not in declared.kinds and _NUMERIC_CODE.fullmatch(name)
    }
    worth = defaultdict(list)
    for name in filter(_NUMERIC_CODE.fullmatch, declared.kinds if unknown else ()):
        worth[float(name)].append(name)
    matched = []
    for code, name in unknown.items():
        same = worth[float(name)]
        if len(same) == 1 and (texts[code].startswith(NUMBER) or same[0] in declared.numeric):
            reading.values[code] = same[0]
            matched.append(f"{name} to {same[0]}")
    if matched:
        context.findings.note(where, f"matched codes that were stored as numbers: {some(matched)}.")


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
