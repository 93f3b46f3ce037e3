"""A run is stored whole or not at all, and is never solved twice."""

import os
import signal

import psutil
import pytest

from scm.study import run_study, storing, tasks
from scm.study.workers import sharing
from tests.batch import COMMAND, contents, is_gone, linux_only, run, started, until
from tests.benchmarks.kills import deleting, kill_at_random, kill_in_one_step
from tests.support import query


@pytest.fixture
def solved(monkeypatch):
    """The (policy, replication) of each task that gets solved."""
    seen = []

    def perform(task):
        seen.append((task.policy and task.policy.name, task.replication))
        return tasks.perform(task)

    monkeypatch.setattr(sharing, "perform", perform)
    return seen


def test_a_finished_study_is_left_as_it_is(tiny, tiny_database, database_copy, tmp_path, solved):
    assert run(tiny, tmp_path).study_id == 1
    assert solved == []
    assert contents(database_copy) == contents(tiny_database)


def test_more_replications_solve_only_the_new_ones(tiny, tiny_database, tmp_path, solved):
    database = run(tiny, tmp_path, replications=2, bound=True).database
    first = contents(database)
    solved.clear()
    assert run(tiny, tmp_path, bound=True).study_id == 2
    assert solved == [("far", 3), ("near", 3), (None, 3)]
    assert contents(database) == first
    totals = "SELECT policy, replication, net_contribution FROM run_summary WHERE study_id = ? ORDER BY ALL"
    assert query(database, totals, 2) == query(tiny_database, totals, 1)
    assert query(database, "SELECT count(hindsight_bound) FROM run_summary WHERE study_id = 2") == [(6,)]


def test_ctrl_c_inside_a_write_stores_whole_runs_and_the_rest_is_resumed(
    tiny, tiny_database, tmp_path, solved, monkeypatch
):
    def insert(db, table, columns, **labels):
        if table == "sales_daily" and labels["run_id"] == 3:
            monkeypatch.setattr(storing, "insert", really_insert)
            raise KeyboardInterrupt
        really_insert(db, table, columns, **labels)

    really_insert = storing.insert
    monkeypatch.setattr(storing, "insert", insert)
    monkeypatch.setattr(run_study, "_LONGEST_PAUSE_SECONDS", 0)
    with pytest.raises(KeyboardInterrupt):
        run(tiny, tmp_path)
    whole = contents(tiny_database)
    assert contents(tmp_path / "scm.duckdb")[0] == {run_id: whole[0][run_id] for run_id in (1, 2, 3)}
    assert query(tmp_path / "scm.duckdb", "SELECT status FROM studies") == [("running",)]

    assert contents(run(tiny, tmp_path).database) == whole
    assert len(solved) == len(set(solved)) == 6


def test_an_unfinished_study_keeps_its_run_ids_while_another_is_made(tiny, tiny_database, tmp_path):
    def stop(done, _):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(tiny, tmp_path, progress=stop)
    run(tiny, tmp_path, seed=2, replications=1)
    database = run(tiny, tmp_path).database
    assert contents(database) == contents(tiny_database)
    assert sorted(contents(database, study=2)[0]) == [7, 8]


@linux_only
@pytest.mark.slow
def test_random_kills_lose_no_finished_run_and_store_no_partial_one(tiny, tmp_path):
    assert kill_at_random(tiny, tmp_path, kills=5, replications=3)["kills"] == 5


@linux_only
@pytest.mark.slow
def test_a_killed_deletion_takes_all_or_nothing(tiny, tmp_path):
    assert kill_in_one_step(deleting, tiny, tmp_path, kills=2)["kills"] == 2


@linux_only
def test_ctrl_c_at_a_terminal_stops_the_workers_without_a_traceback(tiny, tmp_path):
    command = [
        *COMMAND,
        "run",
        tiny,
        "--out",
        tmp_path,
        "--workers",
        2,
        "--days",
        10_000,
        "--replications",
        99,
    ]

    def as_a_shell_would():
        os.setpgid(0, 0)
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with started(command, preexec_fn=as_a_shell_would) as process:
        children = psutil.Process(process.pid).children
        crew = until(lambda: len(children()) == 2 and children())
        os.killpg(process.pid, signal.SIGINT)
        output, messages = process.communicate(timeout=120)
    assert (process.returncode, output) == (1, "")
    assert messages.splitlines()[1:] == [
        "error: Interrupted. Finished runs are kept, and the same command resumes."
    ]
    assert all(map(is_gone, crew))
