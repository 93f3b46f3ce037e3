"""The rules that span cells, rows or tables.

sql/checks/TABLE/ holds a query for each rule about that table. It returns the `line` of each faulty row,
the `columns` to blame (the first is named), the `problem` and the `remedy`. A NULL remedy makes it a notice.
Faulty cells are NULL by now, and a row is passed over if one of its `columns` has been reported.
"""

import re
from collections.abc import Mapping
from functools import cache

import numpy as np

from scm import _limits
from scm._errors import Fault
from scm._paths import bundled
from scm.inputs.checked import OrderRules, Settings
from scm.inputs.context import Context
from scm.inputs.findings import Problem, some
from scm.inputs.spelling import by_folded, folded, hint
from scm.inputs.values.number_columns import out_of_range, range_problem
from scm.store.bulk import Connection, rows, sql_text
from scm.tables import INPUTS
from scm.tables.base import Column, given_columns
from scm.tables.experiment import CHANGEABLE, RESOURCE_COLUMNS

_AIMED = {"disruptions", "changes"}


def check_rules(db: Connection, sources: Mapping[str, str], settings: Settings, context: Context) -> None:
    """`sources` names the file or sheet of each table that has rows."""
    findings = context.findings
    lacking = set(findings.incomplete)
    if _AIMED & sources.keys():
        db.execute(f"CREATE TEMP TABLE targets AS {sql_text('checks/targets')}")
        if lacking & _reads("checks/targets"):
            lacking.add("targets")
    if "changes" in sources:
        _check_changes(db, sources["changes"], context)
    known = {
        "days": settings.days,
        "nightly": context.nightly,
        "overdue_days": OrderRules.of(db).overdue_days,
        "most_days": _limits.DAYS,
        "has_start": bool(settings.start) or context.start_is_faulty,
    }
    for table, source in sources.items():
        for rule in _rules(table):
            if (lacking - {table}) & _reads(rule):
                continue
            parameters = {name: value for name, value in known.items() if f"${name}" in sql_text(rule)}
            noticed = []
            for line, columns, problem, remedy in sorted(db.execute(sql_text(rule), parameters).fetchall()):
                if remedy is None:
                    noticed.append((line, problem))
                elif not findings.is_faulty(source, line, columns):
                    findings.add(
                        Fault(source, problem, remedy, line, columns[0]), skipped=context.skips(table)
                    )
                    if context.skips(table):
                        db.execute(f"DELETE FROM {table} WHERE line = ?", [line])
            if noticed:
                findings.note(f"{source}, row {some(str(line) for line, _ in noticed)}", f"{noticed[0][1]}.")
    db.execute("DROP TABLE IF EXISTS targets")


@cache
def _rules(table: str) -> list[str]:
    return [f"checks/{table}/{path.stem}" for path in sorted(bundled("sql", "checks", table).glob("*.sql"))]


@cache
def _reads(rule: str) -> set[str]:
    return set(re.findall(r"\b(?:FROM|JOIN) (\w+)", sql_text(rule)))


def _check_changes(db: Connection, source: str, context: Context) -> None:
    """The rules that need the declaration of the column that is changed."""
    for change in rows(db, "FROM changes WHERE table_name IS NOT NULL AND column_name IS NOT NULL"):
        table, typed, line = change["table_name"], change["column_name"], change["line"]
        specs = {
            spec.name: spec
            for spec in given_columns(INPUTS[table])
            if spec.sql_type != "VARCHAR" or spec.name == "order_weekdays"
        }
        problems = {
            name: Problem(f"{change[name]!r} cannot filter `{table}`, which has no {name}", "Leave it blank.")
            for name, matched in zip(
                ("site", "item", "resource"),
                (*CHANGEABLE[table], RESOURCE_COLUMNS.get(table)),
                strict=True,
            )
            if change[name] and not matched
        }
        if name := by_folded(specs).get(folded(typed)):
            problems |= _misfit(specs[name], change["value"], change["factor"], change["text_value"])
            if name != typed:
                db.execute("UPDATE changes SET column_name = ? WHERE line = ?", [name, line])
        else:
            problems["column_name"] = Problem(
                f"{typed!r} is not a number or a yes/no column of `{table}`",
                f"{hint(typed, specs)}Choose from: {', '.join(specs)}.",
            )
        context.findings.extend(Fault(source, *problem, line, name) for name, problem in problems.items())


def _misfit(spec: Column, value: float | None, factor: float | None, days: str | None) -> dict[str, Problem]:
    if spec.sql_type == "VARCHAR":
        if value is not None or factor is not None:
            return {"value": Problem(f"{spec.name} is no number", "Give days, such as monday thursday.")}
    elif days:
        return {"value": Problem(f"{days!r} are days, and {spec.name} is a number", "Give a number.")}
    elif spec.sql_type == "BOOLEAN":
        if factor is not None:
            return {"factor": Problem(f"{spec.name} is yes or no, and has no multiples", "Give a value.")}
        if value not in (None, 0, 1):
            return {"value": Problem(f"'{value:g}' is neither yes nor no", "Write yes or no.")}
    elif value is not None and out_of_range(np.array([value]), spec)[0]:
        problem = range_problem(f"{value:.15g}", value, spec)
        return {"value": Problem(f"for {spec.name}, {problem.text}", problem.remedy)}
    elif factor == 0 and spec.above is not None:
        return {"factor": Problem(f"{spec.name} cannot become 0", "Give a factor above 0.")}
    return {}
