"""SQL that creates the declared tables."""

from collections.abc import Iterable
from inspect import cleandoc

from scm.tables.base import Column, Table, columns_of, name_of


def quoted(name: str) -> str:
    """An SQL identifier."""
    return '"' + name.replace('"', '""') + '"'


def literal(text: str) -> str:
    """An SQL string, for the few statements that take no parameters."""
    return "'" + text.replace("'", "''") + "'"


def create_table(name: str, columns: Iterable[Column]) -> str:
    lines = [
        f"    {quoted(spec.name)} {spec.sql_type}{' NOT NULL' * (spec.required or spec.default is not None)}"
        for spec in columns
    ]
    return f"CREATE TABLE {quoted(name)} (\n" + ",\n".join(lines) + "\n);"


def schema_sql(tables: Iterable[type[Table]]) -> str:
    """The tables with their comments."""
    statements = []
    for table in tables:
        name = quoted(name_of(table))
        statements.append(create_table(name_of(table), columns_of(table)))
        statements.append(f"COMMENT ON TABLE {name} IS {literal(cleandoc(table.__doc__ or ''))};")
        statements += [
            f"COMMENT ON COLUMN {name}.{quoted(spec.name)} IS {literal(spec.comment)};"
            for spec in columns_of(table)
        ]
        statements.append("")
    return "\n".join(statements)
