"""Faults during a study: each ends in a clear message, or is overcome, with finished runs intact."""

import os
import shutil
import signal
import sys
from contextlib import ExitStack, redirect_stderr
from functools import partial

import pytest

import scm
from scm.cli import main
from scm.planning.methods.paper import PaperModel
from scm.store import locking
from scm.study import run_study, tasks
from scm.study.workers import sharing
from tests.batch import TINY, contents, fork, holding, linux_only, run
from tests.networks import generate
from tests.support import query, simulate, write_tables


@pytest.fixture
def write_each_run(monkeypatch):
    monkeypatch.setattr(run_study, "_LONGEST_PAUSE_SECONDS", 0)


def die_once(mark, task):
    if task.place == 2 and not mark.exists():
        mark.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return tasks.perform(task)


@linux_only
@pytest.mark.slow
def test_a_dead_workers_run_is_done_again(tiny, tiny_database, tmp_path, monkeypatch):
    monkeypatch.setattr(sharing, "perform", partial(die_once, tmp_path / "died"))
    assert contents(run(tiny, tmp_path, workers=2).database) == contents(tiny_database)
    assert (tmp_path / "died").exists()


@pytest.mark.parametrize(
    "error", [scm.ScmError("The LP solver failed."), Exception("SCIP: error in LP solver!")]
)
def test_a_planners_error_names_its_run_and_keeps_the_others(
    tiny, tiny_database, tmp_path, monkeypatch, error
):
    def solve(*_):
        raise error

    def perform(task):
        if task.place == 3:
            patch.setattr(PaperModel, "plan", solve)
        return tasks.perform(task)

    with monkeypatch.context() as patch, pytest.raises(scm.ScmError) as caught:
        patch.setattr(sharing, "perform", perform)
        run(tiny, tmp_path)
    assert "policy 'near' in scenario 'baseline', replication 2, failed" in str(caught.value)
    assert str(error) in str(caught.value)
    assert sorted(contents(tmp_path / "scm.duckdb")[0]) == [1, 2, 3]
    assert contents(run(tiny, tmp_path).database) == contents(tiny_database)


def test_a_solve_that_hits_its_time_limit_is_used_and_marked(tmp_path):
    policies = "policy, method, horizon, time_limit\n hurried, standard, 8, 1e-9"
    study = simulate(tmp_path, TINY | {"policies": policies}, exact=True)
    assert study.column("SELECT status FROM runs") == ["done"]
    assert "time_limit" in study.column("SELECT status FROM plans")
    assert study.value("SELECT bool_and(objective_value <= bound + 1e-6) FROM plans")


def run_within(file_bytes, folder, out):
    import resource

    def fill_the_disk(done, _):
        if done >= 2:
            resource.setrlimit(resource.RLIMIT_FSIZE, (file_bytes, file_bytes))

    run_study._LONGEST_PAUSE_SECONDS = 0
    try:
        run(folder, out, progress=fill_the_disk)
    except scm.ScmError as error:
        (out / "message").write_text(str(error))


@linux_only
@pytest.mark.slow
def test_a_full_disk_stops_the_study_and_the_same_command_finishes_it(tiny, tiny_database, tmp_path):
    fork(run_within, 1_000, tiny, tmp_path).join()
    assert "the disk is full. Free some space" in (tmp_path / "message").read_text()
    whole = contents(tiny_database)
    assert contents(tmp_path / "scm.duckdb")[0] == {run_id: whole[0][run_id] for run_id in (1, 2)}
    assert contents(run(tiny, tmp_path).database) == whole


@linux_only
@pytest.mark.slow
def test_a_disk_with_room_only_for_the_log_loses_nothing(tiny, tiny_database, tmp_path):
    fork(run_within, 200_000, tiny, tmp_path).join()
    assert sorted(os.listdir(tmp_path)) == ["scm.duckdb", "scm.duckdb.wal"]
    assert contents(tmp_path / "scm.duckdb") == contents(tiny_database)


def test_another_program_can_query_during_a_study_which_waits_for_it(
    tiny, tiny_database, tmp_path, monkeypatch, caplog, write_each_run
):
    def open_a_client(done, _):
        if done == 2:
            assert scm.sql("SELECT count(*) FROM run_summary", out=tmp_path).rows == [(2,)]
            clients.append(stack.enter_context(holding(tmp_path / "scm.duckdb", read_only=True)))

    def close_it_when_asked(record):
        if record.getMessage().startswith("Waiting"):
            clients[0].stdin.close()
        return True

    clients = []
    monkeypatch.setattr(locking, "_SILENT_SECONDS", 0)
    monkeypatch.setattr(run_study._log, "filters", [close_it_when_asked])
    with ExitStack() as stack, caplog.at_level("INFO", "scm"):
        result = run(tiny, tmp_path, progress=open_a_client)
    assert f"(PID {clients[0].pid})" in caplog.text
    assert contents(result.database) == contents(tiny_database)


def run_beside_another(folder, out):
    run_study._LONGEST_PAUSE_SECONDS = 0
    run(folder, out)


@linux_only
@pytest.mark.slow
def test_two_runs_started_at_once_make_one_study(tiny, tiny_database, tmp_path):
    both = [fork(run_beside_another, tiny, tmp_path) for _ in range(2)]
    for process in both:
        process.join()
    assert [process.exitcode for process in both] == [0, 0]
    assert query(tmp_path / "scm.duckdb", "SELECT study_id, status FROM studies") == [(1, "done")]
    assert contents(tmp_path / "scm.duckdb") == contents(tiny_database)
    assert os.listdir(tmp_path) == ["scm.duckdb"]


def test_a_database_removed_during_a_study_is_not_made_again(tiny, tmp_path):
    with pytest.raises(scm.ScmError, match="removed while in use"):
        run(tiny, tmp_path, progress=lambda *_: (tmp_path / "scm.duckdb").unlink())
    assert not os.listdir(tmp_path)


def test_a_database_replaced_during_a_study_gets_none_of_its_runs(tiny, tiny_database, tmp_path):
    with pytest.raises(scm.ScmError, match="replaced while in use"):
        run(tiny, tmp_path, seed=2, progress=lambda *_: shutil.copy(tiny_database, tmp_path / "scm.duckdb"))
    assert contents(tmp_path / "scm.duckdb") == contents(tiny_database)


def command_under_caps(arguments, messages):
    import resource

    import psutil

    room = psutil.Process().memory_info().data + 1_000_000_000
    resource.setrlimit(resource.RLIMIT_DATA, (room, room))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
    with messages.open("w") as file, redirect_stderr(file):
        sys.exit(main(arguments))


@pytest.fixture(scope="module")
def wide(tmp_path_factory):
    """More than 10,000 columns a day."""
    tables = generate(1, products=25, warehouses=20, plants=10)
    return write_tables(tmp_path_factory.mktemp("wide"), tables | {"in_transit": []})


@linux_only
@pytest.mark.parametrize(
    ("network", "flags", "what"),
    [
        ("wide", "--horizon 2000", "columns in a plan"),
        ("wide", "--days 5000 --bound", "columns in the bound"),
        ("wide", "--days 10000", "rows recorded in a run"),
        ("tiny", "--replications 100000 " + " ".join(f"--horizon {days}" for days in range(5, 11)), "runs"),
    ],
)
def test_a_study_too_large_is_refused_within_caps_on_memory_and_time(request, tmp_path, network, flags, what):
    arguments = ["run", str(request.getfixturevalue(network)), "--out", str(tmp_path / "out"), *flags.split()]
    process = fork(command_under_caps, arguments, tmp_path / "messages")
    process.join()
    assert f" {what}, and the limit is " in (tmp_path / "messages").read_text()
    assert process.exitcode == 2
    assert not (tmp_path / "out").exists()
