"""The input table that says how to read the others."""

from scm.tables.base import StudyTable, column


class Mapping(StudyTable, table=True):
    """Where the columns of a table come from. A mapped table reads its mapped columns and no others."""

    table_name: str = column("Table that is filled")
    column_name: str = column("Its column")
    source: str | None = column(
        "Heading in the file; blank with no value is the column's own name", blank=None
    )
    value: str | None = column("Holds in every row; beside a source, in the blank cells", blank=None)
    factor: float | None = column("Multiplies the column's numbers", "factor", blank=None)
    file: str | None = column(
        "The table's file or sheet; of several that fit a pattern with * or ?, the last by name", blank=None
    )
