"""Reading columns of numbers, and holding them to their declared ranges."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from scm import _limits
from scm._arrays import Array
from scm.inputs.context import Context, Reading
from scm.inputs.findings import Problem
from scm.inputs.formats.sheet import shown
from scm.inputs.values.numbers import MARKS, Numerals, readings, significant, without_noise
from scm.tables.base import Column

_PROPORTIONS = ("share", "factor", "number", "the column's unit")
_OWN_LIMITS = {"horizon": _limits.HORIZON, "replication": _limits.REPLICATIONS}


def read_numbers(
    columns: Mapping[Column, Sequence[str]],
    factors: Mapping[str, float],
    source: str,
    delimiter: str,
    context: Context,
) -> dict[str, Reading]:
    """The columns of one file come together, because they share its way of writing numbers."""
    numerals = {spec: Numerals(texts) for spec, texts in columns.items()}
    in_file = {found.shown_mark for found in numerals.values() if found.shown_mark}
    read = {}
    for spec, found in numerals.items():
        texts, where = columns[spec], f"{source}, column {spec.name}"
        mark = context.decimal_mark or found.shown_mark
        doubts = {}
        if not mark and (code := found.doubtful()) is not None:
            mark = "," if "," in texts[code] else "."
            doubts = _doubt(code, texts[code], mark, in_file, delimiter, where, context)
        values = found.values(mark or ".")
        if spec.name in factors:
            values = significant(values * factors[spec.name])
        values = without_noise(values)
        if doubts:
            # One fault names the setting. Neither reading is held to the range.
            values = np.where(found.values(".") == found.values(","), values, np.inf)
        reading = Reading(values, unsettled=doubts)
        for code in np.flatnonzero(np.isnan(values)).tolist():
            if texts[code]:
                reading.problems[code] = _not_a_number(texts[code], spec, mark or ".", context)
        if doubts:
            values[np.isinf(values)] = np.nan
        for code in np.flatnonzero(out_of_range(values, spec)).tolist():
            times = f" x {factors[spec.name]:g}" if spec.name in factors else ""
            reading.problems[code] = range_problem(texts[code] + times, values[code], spec)
        read[spec.name] = reading
        for sign in sorted(found.currencies()):
            context.currencies.setdefault(sign, where)
        if spec.unit not in _PROPORTIONS and (percentage := found.first_percentage()):
            context.findings.note(
                where, f"{shown(percentage)} was read as hundredths; the unit here is {spec.unit}."
            )
    return read


def _doubt(
    code: int, text: str, mark: str, in_file: set[str], delimiter: str, where: str, context: Context
) -> dict[int, Problem]:
    """A lone mark before three digits is a decimal one only where the file shows it to be."""
    if mark == "." and delimiter == "," and "," not in in_file:
        return {}
    values = readings(text)
    if in_file == {mark}:
        context.findings.note(
            where,
            f"{shown(text)} was read as {values[mark]:g}, since other columns have a decimal {MARKS[mark]}. "
            "The setting `decimal_mark` overrides that.",
        )
        return {}
    low, high = sorted(values.values(), key=abs)
    return {
        code: Problem(
            f"{shown(text)} could be {low:.15g} or {high:.15g}, and nothing in the column settles it",
            "Add the setting `decimal_mark`, with the value point or comma.",
        )
    }


def _not_a_number(text: str, spec: Column, mark: str, context: Context) -> Problem:
    if any(map(math.isfinite, readings(text).values())):
        reason = "the setting `decimal_mark` says" if context.decimal_mark else "others in the column have"
        return Problem(
            f"{shown(text)} does not fit the decimal {MARKS[mark]} that {reason}",
            "Write all numbers the same way.",
        )
    remedy = "Write a number, without a unit" + ("." if spec.required else ", or leave the cell blank.")
    return Problem(f"{shown(text)} is not a number", remedy)


def bounds(spec: Column) -> tuple[float, float]:
    """The declared range, within the limits of the program."""
    limit = _limits.WHOLE_NUMBER if spec.sql_type == "INTEGER" else _limits.NUMBER
    limit = _OWN_LIMITS.get(spec.name, _limits.DAYS if spec.unit == "days" else limit)
    least = spec.least if spec.above is None else spec.above + _limits.SMALLEST_RATE
    return -limit if least is None else least, limit if spec.most is None else spec.most


def out_of_range(values: Array, spec: Column) -> Array:
    least, most = bounds(spec)
    wrong: Array = (values < least) | (values > most)
    if spec.sql_type == "INTEGER":
        wrong |= np.floor(values) < values
    return wrong


def range_problem(text: str, value: float, spec: Column) -> Problem:
    least, most = bounds(spec)
    if value > most and spec.most is None:
        blank = ", or leave the cell blank" if not spec.required and spec.default is None else ""
        return Problem(f"{shown(text)} is above the limit of {most:,.0f}", f"Give a smaller number{blank}.")
    if value > most:
        return Problem(f"{shown(text)} is above {most:g}", f"Give {least:g} to {most:g}; 20% is 0.2.")
    if value < least and spec.above is not None:
        return Problem(f"{shown(text)} is too small", f"Give a number above {spec.above:g}.")
    if value < least:
        return Problem(f"{shown(text)} is below {least:,.0f}", f"Give {least:,.0f} or more.")
    return Problem(f"{shown(text)} is not a whole number", "Round it.")
