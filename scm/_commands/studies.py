"""`scm studies`: what a database holds, and deleting some of it."""

import logging
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from numbers import Integral
from pathlib import Path

from scm._commands._places import database_at
from scm._errors import InputError, ScmError
from scm.reports.user_query import QueryResult
from scm.store import studies as stored
from scm.store.bulk import Connection
from scm.store.database import Database

_log = logging.getLogger("scm")


def studies(
    *,
    out: str | Path = "out",
    db: str | Path | None = None,
    delete: int | Sequence[int] = (),
    delete_plans_before: date | str | None = None,
    keep_last: int | None = None,
    dry_run: bool = False,
) -> QueryResult:
    """List the stored studies. If told to delete some, list only those, and give their space back.

    Args:
        out: The folder of the results.
        db: The database, if it is not `scm.duckdb` in that folder.
        delete: The ids of studies to delete, of any kind.
        delete_plans_before: Delete the plans whose day 1 is before this date.
        keep_last: Delete all plans but this many, the latest of each name and scenario. Beside
            `delete_plans_before`, these are kept however old they are.
        dry_run: List what would be deleted, and delete nothing.
    """
    given = delete if isinstance(delete, Iterable) and not isinstance(delete, str | bytes) else [delete]
    ids, before = [_count("delete", study, "a study's id") for study in given], _date(delete_plans_before)
    keep = None if keep_last is None else _count("keep_last", keep_last, "a number of plans, from 1")
    if not isinstance(dry_run, bool):
        raise InputError(f"dry_run cannot be {dry_run!r}. Give True or False.")
    database = database_at(out, db)
    with database.reading() as connection:
        if not (ids or before or keep):
            return _listed(connection, None)
        chosen = stored.to_delete(connection, ids, before, keep)
        if dry_run:
            return _listed(connection, chosen)
    size = database.size()
    with database.writing() as connection:
        # Others may have written since.
        chosen = stored.to_delete(connection, ids, before, keep)
        deleted = _listed(connection, chosen)
        stored.delete(connection, chosen)
    _give_space_back(database, size)
    return deleted


def _give_space_back(database: Database, size: int) -> None:
    try:
        database.compact()
    except ScmError as error:
        raise type(error)(
            f"The studies are deleted, and new ones will use their space, but the file is no smaller. {error}"
        ) from error
    _log.info("%s went from %.1f MB to %.1f MB.", database.path, size / 1e6, database.size() / 1e6)


def _listed(db: Connection, chosen: list[int] | None) -> QueryResult:
    result = db.execute(stored.listing(), {"studies": chosen})
    return QueryResult(tuple(entry[0] for entry in result.description), result.fetchall())


def _count(name: str, value: object, wanted: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 0 < int(value) < 2**31:
        raise InputError(f"{name} cannot be {value!r}. Give {wanted}.")
    return int(value)


def _date(given: object) -> date | None:
    if given is None or isinstance(given, date):
        return given.date() if isinstance(given, datetime) else given
    try:
        return date.fromisoformat(given)  # type: ignore[arg-type]
    except (ValueError, TypeError):
        raise InputError(
            f"{given!r} is not a date. Write it as year-month-day, such as 2027-03-01."
        ) from None
