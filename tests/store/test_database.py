"""A file that cannot be used gets a clear message, and stays as it was."""

import ctypes
import os
import sqlite3
from contextlib import closing
from random import Random

import duckdb
import pytest

import scm
from scm._paths import replacing
from scm.cli import main
from scm.store.database import Database
from tests.batch import COMMAND, contents, holding, linux_only, run, started
from tests.support import query


def alter(path, statement):
    with duckdb.connect(str(path)) as db:
        db.execute(statement)


def other_duckdb(path):
    path.unlink()
    alter(path, "CREATE TABLE runs AS SELECT 1 AS mine")


def sqlite(path):
    path.unlink()
    with closing(sqlite3.connect(path)) as db:
        db.execute("CREATE TABLE runs (mine)")


UNUSABLE = {
    "empty": (lambda path: path.write_bytes(b""), "is empty, not a database"),
    "text": (lambda path: path.write_text("site,kind\n" * 2000), "damaged, or not a database"),
    "cut short": (lambda path: os.truncate(path, 20_000), "damaged"),
    "sqlite": (sqlite, "not a database"),
    "another program's": (other_duckdb, "not made by scm"),
    "newer": (lambda path: alter(path, "UPDATE scm_format SET format_version = 999"), "from a newer scm"),
    "a table dropped": (lambda path: alter(path, "DROP TABLE studies"), "altered by hand"),
}


@pytest.mark.parametrize(("spoil", "message"), UNUSABLE.values(), ids=UNUSABLE)
def test_an_unusable_file(tiny, database_copy, tmp_path, capsys, spoil, message):
    spoil(database_copy)
    before = database_copy.read_bytes()
    for command in (["run", str(tiny)], ["report"]):
        assert main([*command, "--out", str(tmp_path)]) == 1
        output, messages = capsys.readouterr()
        assert output == ""
        assert message in messages and str(database_copy) in messages
    assert database_copy.read_bytes() == before
    assert os.listdir(tmp_path) == ["scm.duckdb"]


def test_damage_anywhere_is_reported_or_harmless(tiny_database, database_copy):
    def read(path):
        with Database(path).reading() as db:
            return db.execute("FROM stock_daily ORDER BY ALL").fetchall()

    sound, right, rng, noticed = tiny_database.read_bytes(), read(tiny_database), Random(1), 0
    for place in (0, 12, 4096, 8192, *rng.sample(range(len(sound) - 50), 12)):
        database_copy.write_bytes(sound[:place] + rng.randbytes(50) + sound[place + 50 :])
        try:
            assert read(database_copy) == right
        except scm.ScmError as error:
            assert "--db" in str(error)
            noticed += 1
    assert noticed >= 4


def test_a_folder_is_not_a_database_nor_a_file_a_folder(tiny, tmp_path):
    with pytest.raises(scm.InputError, match=r"is a folder. --db takes a file"):
        run(tiny, tmp_path, db=tmp_path)
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(scm.InputError, match=r"notes is a file. --out takes a folder"):
        run(tiny, tmp_path / "notes")
    with pytest.raises(scm.InputError, match="There is no database"):
        scm.sql("SELECT 1", out=tmp_path / "absent")
    assert os.listdir(tmp_path) == ["notes"]


@pytest.mark.parametrize("name", ["O'Neill [é] #1*/results.csv", "what if?/a?/scm.duckdb", "out/why?.duckdb"])
def test_any_name_will_do(tmp_path, really_create, name):
    path = tmp_path / name
    really_create(path)
    with Database(path).writing() as db:
        db.execute("INSERT INTO notices VALUES (1, 1, 'kept')")
    assert scm.sql("SELECT message FROM notices", db=path).rows == [("kept",)]
    assert {tmp_path, *tmp_path.rglob("*")} == {path, *path.parents} - set(tmp_path.parents)


def test_a_study_is_stored_and_exported_under_a_question_mark(tiny, tiny_database, tmp_path):
    out = tmp_path / "what if?"
    assert contents(run(tiny, out).database) == contents(tiny_database)
    assert len((scm.export(out / "csv", out=out) / "runs.csv").read_text().splitlines()) == 1 + 6
    assert os.listdir(tmp_path) == ["what if?"]


@linux_only
@pytest.mark.parametrize("name", ["plans\\today", "caf\udce9"], ids=["backslash", "Latin-1"])
def test_a_name_that_duckdb_cannot_take_is_refused(tiny, tiny_database, tmp_path, name):
    with pytest.raises(scm.InputError, match="Choose another name"):
        run(tiny, tmp_path / name)
    with pytest.raises(scm.InputError, match="Choose another name"):
        scm.export(tmp_path / name, db=tiny_database)
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize(
    ("read_only", "statuses"), [(False, [3, 3]), (True, [3, 0])], ids=["writer", "reader"]
)
def test_a_held_database_gives_status_3_and_names_the_holder(
    tiny, tiny_database, database_copy, tmp_path, monkeypatch, capsys, read_only, statuses
):
    monkeypatch.setenv("SCM_WAIT_SECONDS", "0.1")
    with holding(database_copy, read_only) as holder:
        commands = ["run", str(tiny), "--seed", "2"], ["sql", "SELECT 1"]
        assert [main([*command, "--out", str(tmp_path)]) for command in commands] == statuses
    assert f"(PID {holder.pid}). Close it there" in capsys.readouterr().err
    assert contents(database_copy) == contents(tiny_database)


def test_a_connection_left_open_in_the_same_notebook(tiny, database_copy, tmp_path, monkeypatch):
    monkeypatch.setenv("SCM_WAIT_SECONDS", "0")
    with duckdb.connect(str(database_copy)), pytest.raises(scm.DatabaseInUseError, match="in this program"):
        run(tiny, tmp_path, seed=2)


@pytest.mark.parametrize("seconds", ["soon", "nan", "-1"])
def test_the_wait_must_be_a_number(tiny_database, monkeypatch, seconds):
    monkeypatch.setenv("SCM_WAIT_SECONDS", seconds)
    with pytest.raises(scm.InputError, match="SCM_WAIT_SECONDS"):
        scm.sql("SELECT 1", db=tiny_database)


def heed_permissions():
    """Root ignores them, unless it gives up that power before it starts the program."""
    drop_capability, override_permissions = 24, 1
    if os.geteuid() == 0:
        assert ctypes.CDLL(None).prctl(drop_capability, override_permissions) == 0


@linux_only
@pytest.mark.slow
def test_a_read_only_folder_can_be_queried_but_takes_no_study(tiny, tiny_database, database_copy, tmp_path):
    def scm_command(*arguments):
        with started([*COMMAND, *arguments], preexec_fn=heed_permissions) as process:
            return *process.communicate(), process.returncode

    # Views from another version cannot be renewed here, and still serve.
    alter(database_copy, "UPDATE scm_format SET views_digest = 'other'")
    tmp_path.chmod(0o555)
    try:
        count = scm_command(
            "sql", "SELECT count(*) AS n FROM run_summary", "--format", "csv", "--out", tmp_path
        )
        assert count == ("n\n6\n", "", 0)
        for name in ("scm.duckdb", "new.duckdb"):
            _, messages, status = scm_command("run", tiny, "--seed", 2, "--db", tmp_path / name)
            assert status == 1
            assert messages.startswith(f"error: Cannot use {tmp_path / name}: there is no permission.")
    finally:
        tmp_path.chmod(0o755)
    assert query(database_copy, "SELECT study_id FROM studies") == [(1,)]
    assert contents(database_copy) == contents(tiny_database)


def test_the_drafts_of_killed_processes_are_cleared_away(database_copy, tmp_path):
    leftovers = [".scm.duckdb.0a1b2c3d.draft", ".scm.duckdb.0a1b2c3d.draft.wal", ".report.77.draft.html"]
    others = [".other.duckdb.0a1b2c3d.draft", ".scm.duckdb.my.draft", ".report.78.draft.html"]
    for name in leftovers + others:
        (tmp_path / name).touch()
    os.utime(tmp_path / leftovers[-1], (0, 0))
    with Database(database_copy).writing(), replacing(tmp_path / "report.html") as draft:
        draft.touch()
    assert set(os.listdir(tmp_path)) == {"scm.duckdb", "report.html", *others}
