"""Finding a stored study."""

from scm._errors import InputError
from scm.store.bulk import Connection, scalar


def choose_study(db: Connection, study: int | None) -> int:
    """The study with this id, or the latest."""
    known: list[int] = [
        row[0] for row in db.execute("SELECT study_id FROM studies ORDER BY study_id").fetchall()
    ]
    if not known:
        raise InputError("The database holds no study yet. Make one with `scm run`.")
    if study is None:
        return known[-1]
    if study not in known:
        raise InputError(f"There is no study {study}. The database holds studies {known[0]} to {known[-1]}.")
    return study


def is_plan(db: Connection, study_id: int) -> bool:
    return bool(scalar(db, "SELECT kind = 'plan' FROM studies WHERE study_id = ?", [study_id]))
