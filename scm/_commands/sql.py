"""`scm sql`: a question to the database."""

from pathlib import Path

from scm._commands._places import database_at
from scm.reports.user_query import QueryResult, ask


def sql(query: str, *, out: str | Path = "out", db: str | Path | None = None) -> QueryResult:
    """Run one query that only reads, and return its columns and rows.

    Args:
        query: DuckDB's SQL. `SHOW TABLES` lists what there is.
        out: The folder of the results.
        db: The database, if it is not `scm.duckdb` in that folder.
    """
    with database_at(out, db).reading(frugal=False) as connection:
        return ask(connection, query)
