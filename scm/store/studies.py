"""Finding, listing and deleting stored studies."""

from collections.abc import Iterable
from datetime import UTC, date, datetime

from scm._errors import InputError
from scm.store.bulk import Connection, scalar, sql_text
from scm.tables import STORED
from scm.tables.base import columns_of
from scm.tables.ddl import quoted


def choose_study(db: Connection, study: int | None) -> int:
    """The study with this id, or the latest."""
    known = _ids(db, "SELECT study_id FROM studies")
    if study in known:
        return int(study)
    if study in _deleted(db):
        raise InputError(f"Study {study} was deleted. `scm studies` lists those that are left.")
    if not known:
        raise InputError("The database holds no study yet. Make one with `scm run`.")
    if study is None:
        return known[-1]
    raise InputError(
        f"There is no study {study}. The database holds studies {known[0]} to {known[-1]}, "
        "which `scm studies` lists."
    )


def kind_of(db: Connection, study_id: int) -> str:
    return str(scalar(db, "SELECT kind FROM studies WHERE study_id = ?", [study_id]))


def next_ids(db: Connection) -> tuple[int, int]:
    """Of a new study and its first run. Pages and scripts cite ids, so a deleted one is never given again."""
    [(study, run)] = db.execute(
        "SELECT coalesce(max(study_id), 0), coalesce(max(last_run_id), 0) "
        "FROM (SELECT study_id, last_run_id FROM studies "
        "UNION ALL SELECT deleted_study_id, last_run_id FROM deletions)"
    ).fetchall()
    return study + 1, run + 1


def owners() -> dict[str, str]:
    """Each table that holds studies' rows, with the column that says whose they are."""
    found: dict[str, str] = {}
    for name, table in STORED.items():
        columns = {spec.name for spec in columns_of(table)}
        if owner := next((key for key in ("study_id", "run_id") if key in columns), None):
            found[name] = owner
    return found


def listing() -> str:
    """A query for the studies among the parameter $studies, or for all where that is NULL."""
    counts = " UNION ALL BY NAME ".join(
        f"SELECT {owner}, count(*) AS held FROM {quoted(name)} GROUP BY ALL"
        for name, owner in owners().items()
    )
    return f"WITH counts AS ({counts}) {sql_text('store/studies')}"


def to_delete(db: Connection, ids: Iterable[int], before: date | None, keep_last: int | None) -> list[int]:
    """An id that is already deleted is passed over, so that an interrupted command can be given again."""
    gone = _deleted(db)
    chosen = {choose_study(db, study) for study in ids if study not in gone}
    if before or keep_last:
        old = db.execute(sql_text("store/old_plans"), {"before": before, "keep": keep_last or 0})
        chosen |= {study for (study,) in old.fetchall()}
    return sorted(chosen)


def delete(db: Connection, studies: list[int]) -> None:
    """Call it inside one transaction."""
    chosen = "study_id IN (SELECT unnest($studies::INTEGER[]))"
    db.execute(
        "INSERT INTO deletions BY NAME SELECT study_id AS deleted_study_id, name, kind, created_at, "
        f"$now AS deleted_at, first_run_id, last_run_id FROM studies WHERE {chosen}",
        {"studies": studies, "now": datetime.now(UTC).replace(tzinfo=None, microsecond=0)},
    )
    where = {"run_id": f"run_id IN (SELECT run_id FROM runs WHERE {chosen})", "study_id": chosen}
    # The runs' own rows go first, while `runs` still says whose they are.
    for name, owner in sorted(owners().items(), key=lambda pair: pair[1] == "study_id"):
        db.execute(f"DELETE FROM {quoted(name)} WHERE {where[owner]}", {"studies": studies})


def _deleted(db: Connection) -> list[int]:
    return _ids(db, "SELECT deleted_study_id FROM deletions")


def _ids(db: Connection, query: str) -> list[int]:
    return sorted(row[0] for row in db.execute(query).fetchall())
