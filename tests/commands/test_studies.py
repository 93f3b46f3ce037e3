"""scm studies: listing, and deleting without touching anything else."""

import os
import shutil
from datetime import date

import duckdb
import pytest

import scm
from scm.cli import main
from scm.store import atomic, migrations, studies
from scm.store.database import Database
from scm.study import run_study
from scm.tables import STORED
from tests.batch import contents, everything, holding, run
from tests.store import frozen
from tests.store.history import copy_study
from tests.support import query


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """Study 1 has runs 1 to 4. Studies 2 to 6 are plans from 1 to 5 March, and 7 a what-if of 5 March."""
    dump = frozen.FOLDER / f"{len(migrations.scripts()):03}.sql"
    path = frozen.build(dump, tmp_path_factory.mktemp("history") / "scm.duckdb")
    with Database(path).writing() as db:
        for later in (1, 2, 3, 4, 4):
            copy_study(db, 2, later)
        db.execute("UPDATE runs SET scenario = 'fire' WHERE study_id = 7")
    return path


@pytest.fixture
def db(history, tmp_path):
    return shutil.copy(history, tmp_path / "scm.duckdb")


def ids(**options):
    return [row[0] for row in scm.studies(**options).rows]


def test_every_table_but_the_files_own_belongs_to_studies():
    """If this fails, a new table has neither a study_id nor a run_id, and a deletion would leave its rows."""
    assert STORED.keys() - studies.owners().keys() == {"scm_format", "deletions"}


def test_the_list_accounts_for_every_row(history):
    listed = scm.studies(db=history)
    first, second, *_ = found = [dict(zip(listed.columns, row, strict=True)) for row in listed.rows]
    assert {"study_id": 1, "kind": "run", "runs": 4, "of_runs": 4, "status": "done"}.items() <= first.items()
    assert {"study_id": 2, "kind": "plan", "runs": 1, "start": date(2027, 3, 1)}.items() <= second.items()
    held = everything(history)
    assert {study["study_id"]: study["stored_rows"] for study in found} == {
        study: sum(map(len, tables.values())) for study, tables in held.items()
    }


def test_a_deletion_takes_all_of_the_chosen_studies_and_nothing_else(history, db, tmp_path):
    with duckdb.connect(str(db)) as client:
        client.execute("CREATE SCHEMA own; CREATE TABLE own.notes AS SELECT 1 AS study_id")
        client.execute("CREATE VIEW my_view AS FROM own.notes")
        client.execute("INSERT INTO notices SELECT 1, i, md5(i::TEXT) FROM range(300000) AS r(i)")
    db.chmod(0o640)
    before = db.stat()
    assert ids(db=db, delete=[3, 1, 3]) == [1, 3]
    assert everything(db) == {
        study: rows for study, rows in everything(history).items() if study in (2, 4, 5, 6, 7)
    }
    assert query(db, "FROM my_view") == [(1,)]
    # 300,000 digests of 16 bytes cannot be packed into less.
    assert db.stat().st_size < before.st_size - 4_800_000
    assert (db.stat().st_mode, os.listdir(tmp_path)) == (before.st_mode, ["scm.duckdb"])
    assert query(db, "SELECT previous_study_id FROM plan_overview WHERE study_id = 4") == [(2,)]
    with pytest.raises(scm.InputError, match="Study 3 was deleted"):
        scm.report(db=db, out=tmp_path, study=3)


@pytest.mark.parametrize(
    ("options", "chosen"),
    [
        ({"keep_last": 1}, [2, 3, 4, 5]),
        ({"keep_last": 9}, []),
        ({"delete_plans_before": "2027-03-03"}, [2, 3]),
        ({"delete_plans_before": date(2030, 1, 1), "keep_last": 3}, [2, 3]),
        ({"delete": 1, "keep_last": 4}, [1, 2]),
    ],
)
def test_a_dry_run_lists_the_old_plans(history, options, chosen):
    before = history.read_bytes()
    assert ids(db=history, dry_run=True, **options) == chosen
    assert history.read_bytes() == before


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"delete": [2, 99]}, "There is no study 99"),
        ({"delete": "2"}, "delete cannot be '2'"),
        ({"delete": True}, "delete cannot be True"),
        ({"keep_last": 0}, "keep_last cannot be 0"),
        ({"delete_plans_before": "3/4/2027"}, "year-month-day"),
        ({"delete": 2, "dry_run": "no"}, "dry_run cannot be"),
    ],
)
def test_a_doubtful_request_deletes_nothing(history, options, words):
    before = history.read_bytes()
    with pytest.raises(scm.InputError, match=words):
        scm.studies(db=history, **options)
    assert history.read_bytes() == before


def test_ids_are_never_given_again(db, tiny, tmp_path, capsys):
    assert main(["studies", "--db", str(db), "--delete", *"1234567"]) == 0
    assert main(["studies", "--db", str(db)]) == 0
    printed = capsys.readouterr().out
    assert "Deleted 7 studies." in printed and "holds 0 studies in" in printed
    run(tiny, tmp_path, replications=1, days=1)
    assert query(db, "SELECT study_id, run_id FROM runs ORDER BY ALL") == [(8, 11), (8, 12)]


def test_with_no_room_for_the_copy_the_same_command_finishes_later(db, tmp_path, monkeypatch):
    def full(*_):
        raise OSError("No space left on device")

    with monkeypatch.context() as patch, pytest.raises(scm.ScmError, match=r"are deleted.*disk is full"):
        patch.setattr(atomic.os, "replace", full)
        scm.studies(db=db, delete=1)
    assert (1 not in everything(db), os.listdir(tmp_path)) == (True, ["scm.duckdb"])
    before = db.stat()
    assert ids(db=db, delete=1) == []
    assert not os.path.samestat(before, db.stat())


def test_nothing_is_deleted_under_a_reader(history, db, monkeypatch):
    monkeypatch.setenv("SCM_WAIT_SECONDS", "0")
    with holding(db, read_only=True), pytest.raises(scm.DatabaseInUseError):
        scm.studies(db=db, delete=1)
    assert db.read_bytes() == history.read_bytes()


def test_a_study_solves_the_runs_that_were_deleted_before_it_could_copy_them(
    tiny, tiny_database, database_copy, tmp_path, monkeypatch
):
    def copy(writer, tasks):
        assert len(tasks) == 2
        scm.studies(db=database_copy, delete=1)
        return really_copy(writer, tasks)

    def sales(database):
        return [
            run["sales_daily"][0][1:]
            for run in contents(database, 1 + (database == database_copy))[0].values()
        ]

    really_copy = run_study._RunWriter.copy
    monkeypatch.setattr(run_study._RunWriter, "copy", copy)
    run(tiny, tmp_path, replications=1)
    assert sales(database_copy) == sales(tiny_database)[:2]


def test_a_study_that_is_deleted_while_it_runs_stores_nothing_more(tiny, tmp_path):
    with pytest.raises(scm.ScmError, match="Study 1 was deleted"):
        run(tiny, tmp_path, progress=lambda *_: scm.studies(out=tmp_path, delete=1))
    assert everything(tmp_path / "scm.duckdb") == {}
