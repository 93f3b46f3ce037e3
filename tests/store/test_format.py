"""The stored format: what it declares, and that old files are read and upgraded without loss."""

import os
import re
import shutil
import sys
from contextlib import closing

import duckdb
import pytest

import scm
from scm.store import atomic, locking, migrations, views
from scm.store.bulk import memory
from scm.store.database import Database
from scm.tables import STORED
from scm.tables.ddl import quoted, schema_sql
from tests.batch import contents, linux_only, run, started
from tests.store import frozen
from tests.support import query

COLUMNS = """
    SELECT table_name, column_name, data_type, is_nullable, comment FROM duckdb_columns()
    WHERE NOT internal ORDER BY table_name, column_name"""


def described(script):
    with closing(memory()) as db:
        db.execute(script)
        tables = db.execute("SELECT table_name, comment FROM duckdb_tables() ORDER BY 1").fetchall()
        return tables, db.execute(COLUMNS).fetchall()


def test_the_migrations_build_what_the_classes_declare():
    """If this fails, a class has changed: say the same in a new file in schema/."""
    scripts = migrations.scripts()
    assert [int(script.name[:3]) for script in scripts] == list(range(1, len(scripts) + 1))
    migrated = described("\n".join(script.read_text(encoding="utf-8") for script in scripts))
    assert migrated == described(schema_sql(STORED.values()))


def test_every_table_view_and_column_says_what_it_is(tiny_database):
    columns = query(tiny_database, COLUMNS)
    assert {row[0] for row in columns} == {*STORED, *views.definitions()}
    assert [row[:2] for row in columns if not re.fullmatch(r".{3,} \[[^\]]+\]", row[4] or "", re.S)] == []
    silent = "SELECT {0}_name FROM duckdb_{0}s() WHERE NOT internal AND coalesce(comment, '') = ''"
    assert query(tiny_database, silent.format("table")) + query(tiny_database, silent.format("view")) == []


def test_every_view_works_in_a_plain_client(tiny_database):
    config = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
    with duckdb.connect(str(tiny_database), read_only=True, config=config) as db:
        filled = {name for name in views.definitions() if db.execute(f"FROM {name}").fetchall()}
        [(tags,)] = db.execute("SELECT tags FROM duckdb_databases() WHERE NOT internal").fetchall()
    assert filled >= {"ledger", "income_statement", "paper_statement", "run_summary"}
    assert tags["storage_version"].startswith("v1.4")


@pytest.mark.parametrize("version", range(1, len(migrations.scripts()) + 1))
def test_a_frozen_database_is_read_whole_and_takes_a_new_study(version, tiny, tmp_path):
    dump = frozen.FOLDER / f"{version:03}.sql"
    path = frozen.build(dump, tmp_path / "scm.duckdb")
    with duckdb.connect(str(path), read_only=True) as db:
        before = {name: db.execute(f"FROM {name} ORDER BY ALL").fetchnumpy() for name in frozen.tables_of(db)}
    del before["scm_format"]

    with Database(path).reading() as db:
        for name, columns in before.items():
            now = db.execute(
                f"SELECT {', '.join(map(quoted, columns))} FROM {name} ORDER BY ALL"
            ).fetchnumpy()
            assert [column.tolist() for column in now.values()] == [old.tolist() for old in columns.values()]
        for name in views.definitions():
            db.execute(f"FROM {name}").fetchall()
        totals = db.execute("SELECT run_id::TEXT, economic_contribution::DOUBLE FROM run_summary").fetchall()
    reported = re.findall(r"run (\d+) earned (\S+)", dump.read_text(encoding="utf-8"))
    assert dict(totals) == pytest.approx({run_id: float(total) for run_id, total in reported}, abs=0.005)
    assert "Neill" in scm.report(out=tmp_path, study=1).read_text(encoding="utf-8")
    assert run(tiny, tmp_path, replications=1).study_id == 3


@pytest.fixture
def next_format(tmp_path_factory, monkeypatch):
    """Call it with a script, and that is the newest migration."""

    def add(text):
        script = tmp_path_factory.mktemp("schema") / "made_up.sql"
        script.write_text(text)
        monkeypatch.setattr(migrations, "scripts", lambda: [*known, script])
        return len(known) + 1

    known = migrations.scripts()
    return add


def leave_a_log(database, statement):
    """Commit, and end as a killed program does: the change is only in the write-ahead log."""
    script = "import duckdb, os, sys; db = duckdb.connect(sys.argv[1]); db.execute(sys.argv[2]); os._exit(0)"
    with started([sys.executable, "-c", script, database, statement]) as process:
        assert process.wait() == 0
    assert os.path.getsize(f"{database}.wal")


def test_an_upgrade_keeps_everything_including_a_log_and_a_users_own_things(
    tiny_database, database_copy, tmp_path, next_format
):
    leave_a_log(database_copy, "CREATE TABLE mine AS SELECT 42 AS x; CREATE VIEW my_view AS FROM mine")
    database_copy.chmod(0o640)
    mode, columns = database_copy.stat().st_mode, query(database_copy, COLUMNS)
    version = next_format("ALTER TABLE studies ADD COLUMN owner VARCHAR DEFAULT 'nobody';")

    assert scm.sql("SELECT owner, x FROM studies, my_view", out=tmp_path).rows == [("nobody", 42)]
    assert query(database_copy, "SELECT format_version FROM scm_format") == [(version,)]
    assert contents(database_copy) == contents(tiny_database)
    assert set(query(database_copy, COLUMNS)) > set(columns)
    assert os.listdir(tmp_path) == ["scm.duckdb"]
    assert database_copy.stat().st_mode == mode


def test_a_failed_upgrade_leaves_the_file_as_it_was(tiny_database, database_copy, tmp_path, next_format):
    next_format("DELETE FROM runs; SELECT error('half way');")
    with pytest.raises(scm.ScmError, match=r"failed, and the file is as it was.*half way"):
        scm.sql("FROM runs", out=tmp_path)
    assert contents(database_copy) == contents(tiny_database)
    assert query(database_copy, "FROM scm_format") == query(tiny_database, "FROM scm_format")
    assert os.listdir(tmp_path) == ["scm.duckdb"]


@linux_only
def test_no_writer_gets_in_around_the_swap_even_through_a_link(
    database_copy, tmp_path, next_format, monkeypatch
):
    def replace(draft, path):
        for step in (lambda: None, lambda: really_replace(draft, path)):
            step()
            with started([sys.executable, "-c", f"import duckdb; duckdb.connect({str(path)!r})"]) as writer:
                refusals.append("Conflicting lock" in writer.communicate()[1])

    refusals, really_replace, link = [], os.replace, tmp_path / "link.duckdb"
    link.symlink_to(database_copy)
    version = next_format("SELECT 1")
    monkeypatch.setattr(atomic.os, "replace", replace)
    scm.sql("SELECT 1", db=link)
    assert refusals == [True, True]
    assert link.is_symlink()
    assert query(database_copy, "SELECT format_version FROM scm_format") == [(version,)]


@linux_only
def test_a_writer_that_opened_the_file_just_before_a_swap_takes_the_new_one(database_copy, tmp_path):
    class Overtaken:
        def execute(self, statement):
            db.execute(statement)
            if newer.exists():
                newer.replace(database_copy)

    newer = shutil.copy(database_copy, tmp_path / "newer")
    with closing(memory()) as db:
        locking.attach(Overtaken(), database_copy, read_only=False)
        db.execute("UPDATE studies SET name = 'written'; CHECKPOINT")
    assert query(database_copy, "SELECT name FROM studies") == [("written",)]


def test_an_older_scm_at_work_stops_writing_once_the_file_is_upgraded(database_copy):
    database = Database(database_copy)
    with database.writing() as db:
        db.execute("UPDATE scm_format SET format_version = format_version + 1")
    with pytest.raises(scm.ScmError, match="from a newer scm"), database.writing():
        pass


def test_the_log_of_a_deleted_database_is_not_replayed_into_a_new_one(database_copy, really_create):
    leave_a_log(database_copy, "INSERT INTO notices VALUES (1, 1, 'from the old file')")
    database_copy.unlink()
    really_create(database_copy)
    assert query(database_copy, "FROM notices") == []
