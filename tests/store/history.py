"""A long history of plans, made by copying a stored one."""

from scm.store.bulk import scalar
from scm.store.studies import next_ids, owners
from scm.tables import STORED
from scm.tables.base import columns_of


def copy_study(db, study_id, days_later):
    """Store a study of one run again, under the next ids and with a later start."""
    study, run = next_ids(db)
    old = {
        "study_id": study_id,
        "run_id": scalar(db, "SELECT run_id FROM runs WHERE study_id = ?", [study_id]),
    }
    new = {"study_id": study, "run_id": run, "first_run_id": run, "last_run_id": run}
    new |= {"start": f"start + {days_later}", "fingerprint": f"md5(fingerprint || {study})"}
    for name, owner in owners().items():
        columns = {
            spec.name for spec in columns_of(STORED[name]) if spec.name != "start" or name == "studies"
        }
        changed = ", ".join(f"{new[column]} AS {column}" for column in new if column in columns)
        db.execute(
            f'INSERT INTO "{name}" SELECT * REPLACE ({changed}) FROM "{name}" WHERE {owner} = {old[owner]}'
        )
