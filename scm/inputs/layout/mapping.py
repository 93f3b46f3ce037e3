"""The table `mapping`: where the columns of another table come from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from scm._errors import Fault
from scm.inputs.findings import Findings
from scm.inputs.layout.synonyms import names_of
from scm.inputs.spelling import by_folded, folded, hint
from scm.tables import INPUTS
from scm.tables.base import DAY, given_columns

_TABLES = by_folded(table for table in INPUTS if table not in ("settings", "mapping"))


@dataclass(frozen=True)
class ColumnMapping:
    """With a `heading`, `value` stands for the blank cells. Without one it fills the column."""

    heading: str
    value: str
    factor: float | None
    row: int


@dataclass
class TableMapping:
    source: str
    columns: dict[str, ColumnMapping] = field(default_factory=dict)
    file: str = ""
    file_row: int | None = None


def read_mappings(
    rows: Iterable[Mapping[str, Any]], source: str, findings: Findings
) -> dict[str, TableMapping]:
    """A table with a faulty row is marked incomplete."""
    mappings: dict[str, TableMapping] = {}
    for row in rows:
        if table := _TABLES.get(folded(row["table_name"] or "")):
            mapping = mappings.setdefault(table, TableMapping(source))
            if wrong := _add(mapping, table, row):
                findings.incomplete.add(table)
                findings.add(Fault(source, *wrong[1:], row["line"], wrong[0]))
        elif typed := row["table_name"]:
            remedy = f"{hint(typed, _TABLES.values())}Choose from: {', '.join(_TABLES.values())}."
            problem = f"{typed!r} is not a table that can be mapped"
            findings.add(Fault(source, problem, remedy, row["line"], "table_name"))
    return mappings


def _add(mapping: TableMapping, table: str, row: Mapping[str, Any]) -> tuple[str, str, str] | None:
    """Gives the column to blame, the problem and the remedy, if the row cannot be added."""
    if file := row["file"]:
        if mapping.file not in ("", file):
            return "file", f"{file!r} is not the file of row {mapping.file_row}", "Give a table one file."
        mapping.file, mapping.file_row = file, mapping.file_row or row["line"]
    if not (typed := row["column_name"]):
        return None
    name = by_folded(names_of(table)).get(folded(typed))
    if name is None:
        remedy = f"{hint(typed, names_of(table))}Choose from: {', '.join(names_of(table))}."
        return "column_name", f"{typed!r} is not a column of `{table}`", remedy
    if name in mapping.columns:
        return (
            "column_name",
            f"{name!r} is a duplicate of row {mapping.columns[name].row}",
            "Keep one of the rows.",
        )
    numeric = [
        s.name for s in given_columns(INPUTS[table]) if s.sql_type in ("DOUBLE", "INTEGER") and s.unit != DAY
    ]
    if row["factor"] is not None and name not in numeric:
        return "factor", f"{name} is not an amount, and has no multiples", "Leave the factor blank."
    if row["factor"] == 0:
        return "factor", "a factor of 0 would wipe out the column", "Give another factor, or the value 0."
    heading = row["source"] or ("" if row["value"] else name)
    mapping.columns[name] = ColumnMapping(heading, row["value"], row["factor"], row["line"])
    return None
