"""How a column is declared. One declaration feeds the checks, the DDL, the manual and the workbook."""

import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, ClassVar

from sqlalchemy.dialects import postgresql
from sqlalchemy.orm import declared_attr, registry
from sqlmodel import Field, SQLModel

REQUIRED: Any = object()
DAY = "day number"


@dataclass(frozen=True)
class Column:
    """All that is known about a column. `default` is what a blank cell becomes."""

    meaning: str
    unit: str
    required: bool
    default: Any
    least: float | None
    above: float | None
    most: float | None
    choices: tuple[str, ...]
    refers: str | None
    kinds: tuple[str, ...]
    given: bool
    name: str = ""
    sql_type: str = ""

    @property
    def comment(self) -> str:
        unit = self.unit or {"VARCHAR": "text", "BOOLEAN": "true or false"}.get(self.sql_type, "number")
        return f"{self.meaning} [{unit}]"


def column(
    meaning: str,
    unit: str = "",
    *,
    blank: Any = REQUIRED,
    least: float | None = None,
    above: float | None = None,
    most: float | None = None,
    choices: tuple[str, ...] = (),
    refers: str | None = None,
    kinds: tuple[str, ...] = (),
    given: bool = True,
    **field: Any,
) -> Any:
    """Declare a column.

    `refers` names the table whose key the value must be, and `kinds` the kinds of row it may name.
    `given` is false for a column that the program fills and a user's file never holds.
    """
    required = blank is REQUIRED
    default = None if required else blank
    spec = Column(meaning, unit, required, default, least, above, most, choices, refers, kinds, given)
    if not required:
        field["default"] = default
    return Field(nullable=not required and default is None, sa_column_kwargs={"info": {"scm": spec}}, **field)


def amount(meaning: str, unit: str, blank: Any = 0.0) -> Any:
    """A number that cannot be negative."""
    return column(meaning, unit, blank=blank, least=0)


class Table(SQLModel, registry=registry()):
    """A stored table. Its own registry keeps it apart from a host program's SQLModel classes."""

    # What makes a row unique. It is not a stored constraint: a key makes a DuckDB table five times larger.
    key: ClassVar[tuple[str, ...]] = ()

    @declared_attr  # type: ignore[arg-type]
    def __tablename__(cls) -> str:
        return re.sub(r"(?<!^)(?=[A-Z])", "_", cls.__name__).lower()


# SQLAlchemy insists on a primary key. The DDL leaves it out.
class StudyTable(Table):
    study_id: int = column("The study that the row belongs to", "id", given=False, primary_key=True)


class RunTable(Table):
    run_id: int = column("The run that the row belongs to", "id", given=False, primary_key=True)


def name_of(table: type[Table]) -> str:
    return str(table.__tablename__)


@cache
def columns_of(table: type[Table]) -> tuple[Column, ...]:
    """The table's columns in stored order."""
    dialect = postgresql.dialect()  # type: ignore[no-untyped-call]
    renamed = {"FLOAT": "DOUBLE", "TIMESTAMP WITHOUT TIME ZONE": "TIMESTAMP"}
    found = []
    for stored in Table.metadata.tables[name_of(table)].columns:
        sql_type = stored.type.compile(dialect)
        found.append(replace(stored.info["scm"], name=stored.name, sql_type=renamed.get(sql_type, sql_type)))
    return tuple(found)


def given_columns(table: type[Table]) -> tuple[Column, ...]:
    """The columns that a user's file may hold."""
    return tuple(spec for spec in columns_of(table) if spec.given)
