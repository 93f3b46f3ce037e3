"""The reference to the input tables, written from their declarations.

`python -m scm.reports.reference > docs/tables.md` renews the manual's page.
"""

from inspect import cleandoc

from scm.inputs.settings import MEANINGS
from scm.reports.text_table import plain_text
from scm.tables import INPUTS, REQUIRED_INPUTS
from scm.tables.base import DAY, Column, given_columns

_OPENING = """# Input tables

Each table is a file in a folder, or a sheet in a workbook. Only `sites`, `items` and `markets` are required.
A column in **bold** must be filled in; any other may be blank or left out. A *day* is a date, or a day number
where day 1 is the setting `start`. A blank maximum is no limit.
"""


def purpose(table: str) -> str:
    return cleandoc(INPUTS[table].__doc__ or "") + " Required." * (table in REQUIRED_INPUTS)


def accepted(spec: Column) -> str:
    """What a cell of the column may hold."""
    if spec.choices:
        return ", ".join(spec.choices)
    if spec.refers:
        return f"a {' or '.join(spec.kinds) or 'name'} from {spec.refers}"
    if spec.unit == DAY:
        return "a day"
    if spec.sql_type in ("VARCHAR", "BOOLEAN"):
        return "text" if spec.sql_type == "VARCHAR" else "yes or no"
    number = "a whole number" if spec.sql_type == "INTEGER" else "a number"
    if spec.above is not None:
        return f"{number} above {spec.above:g}"
    if spec.least is None:
        return number
    return f"{number} from {spec.least:g}" + ("" if spec.most is None else f" to {spec.most:g}")


def unit(spec: Column) -> str:
    return "" if spec.unit in (DAY, "number") else spec.unit


def when_blank(spec: Column) -> str:
    return ("yes" if spec.default else "no") if isinstance(spec.default, bool) else plain_text(spec.default)


def table_reference() -> str:
    """As Markdown."""
    lines = [_OPENING]
    for table, declared in INPUTS.items():
        key = f" One row for each {' + '.join(declared.key)}." if declared.key else ""
        lines += [f"## {table}", "", purpose(table) + key, ""]
        if table == "settings":
            lines += ["Its columns are **name** and **value**.", "", "| Name | Meaning |", "|---|---|"]
            lines += [f"| {name} | {meaning} |" for name, meaning in MEANINGS.items()]
        else:
            lines += ["| Column | Meaning | Unit | Holds | Blank is |", "|---|---|---|---|---|"]
            lines += map(_row, given_columns(declared))
        lines.append("")
    return "\n".join(lines)


def _row(spec: Column) -> str:
    name = f"**{spec.name}**" if spec.required else spec.name
    return f"| {name} | {spec.meaning} | {unit(spec)} | {accepted(spec)} | {when_blank(spec)} |"


if __name__ == "__main__":
    print(table_reference(), end="")
