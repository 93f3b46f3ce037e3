"""However the runs are shared out, the database ends up the same."""

import json
import socket
import sys
from contextlib import contextmanager

import numpy as np
import pytest

import scm
from scm.store.database import Database
from scm.study import run_study
from scm.study.workers import sharing
from tests.batch import contents, linux_only, run, started, until
from tests.support import query


@pytest.mark.slow
def test_a_script_without_a_main_guard_gets_the_same_from_two_workers(tiny, tiny_database, tmp_path):
    script = tmp_path / "study.py"
    script.write_text(f"import scm\nprint('ran')\nscm.run({str(tiny)!r}, workers=2, report=False)\n")
    with started([sys.executable, script], cwd=tmp_path) as process:
        assert process.communicate() == ("ran\n", "")
    assert contents(tmp_path / "out" / "scm.duckdb") == contents(tiny_database)


def test_a_program_on_standard_input_can_use_workers_after_changing_folder(tmp_path):
    # As in a notebook, there is no file to import again, and scm was found through the current folder.
    program = (
        f"import os; from scm.study.workers.pool import Pool; os.chdir({str(tmp_path)!r})\n"
        "with Pool(2) as pool: print(pool.submit(abs, -3).result())"
    )
    with started([sys.executable, "-"], env=None, cwd=scm.__path__[0] + "/..") as process:
        assert process.communicate(program) == ("3\n", "")


def test_run_ids_do_not_depend_on_the_order_of_finishing(tiny, tiny_database, tmp_path, monkeypatch):
    monkeypatch.setattr(run_study, "outcomes", lambda tasks, *rest: sharing.outcomes(tasks[::-1], *rest))
    database = run(tiny, tmp_path).database
    assert contents(database) == contents(tiny_database)
    assert query(database, "SELECT run_id, replication, policy FROM runs WHERE run_id < 4 ORDER BY 1") == [
        (1, 1, "far"),
        (2, 1, "near"),
        (3, 2, "far"),
    ]


def test_by_default_only_a_study_that_repays_it_gets_a_pool(tiny, tmp_path, monkeypatch):
    def refuse(count):
        raise scm.ScmError(f"a pool of {count}")

    monkeypatch.setattr(sharing, "Pool", refuse)
    monkeypatch.setattr(sharing, "usable_cores", lambda: 5)
    run(tiny, tmp_path, workers=None, replications=1)
    with pytest.raises(scm.ScmError, match="a pool of 5"):
        run(tiny, tmp_path, workers=None, days=1000)


def test_runs_that_finish_together_share_a_transaction(tiny, tmp_path, monkeypatch):
    monkeypatch.setattr(run_study, "_PAUSE_PER_WRITE", 1e9)
    monkeypatch.setattr(run_study, "_LONGEST_PAUSE_SECONDS", 1e9)
    seen = []
    run(tiny, tmp_path, progress=lambda done, _: seen.append(done))
    assert seen == [0, 1, 6]

    monkeypatch.setattr(run_study, "_MOST_HELD_BYTES", 0)
    seen.clear()
    run(tiny, tmp_path, seed=2, replications=2, progress=lambda done, _: seen.append(done))
    assert seen == [0, 1, 2, 3, 4]


def test_the_files_connection_keeps_to_little_memory(tiny_database):
    with Database(tiny_database).reading() as db:
        [(limit, threads)] = db.execute(
            "SELECT current_setting('memory_limit'), current_setting('threads')"
        ).fetchall()
    assert float(limit.removesuffix("MiB")) < 400
    assert threads == 1


@pytest.mark.parametrize(
    "options",
    [
        {"workers": 0},
        {"workers": -1},
        {"workers": 1.5},
        {"workers": "2"},
        {"workers": True},
        {"scheduler": ""},
        {"scheduler": 8786},
        {"progress": True},
        {"horizons": "10"},
        {"horizons": [2.5]},
        {"policies": 3},
        {"scenarios": [None]},
        {"exact": "no"},
        {"solver": None},
        {"db": 5},
    ],
    ids=str,
)
def test_a_wrong_argument_is_refused_before_anything_is_stored(tiny, tmp_path, options):
    with pytest.raises(scm.InputError, match=next(iter(options))):
        run(tiny, tmp_path, **options)
    assert not list(tmp_path.iterdir())


def test_numpys_whole_numbers_will_do(tiny, tmp_path):
    result = run(
        tiny, tmp_path, workers=np.int64(1), horizons=np.arange(7, 9), policies="far", replications=1
    )
    assert query(result.database, "SELECT horizon FROM runs ORDER BY 1") == [(7,), (8,)]


@contextmanager
def dask(*arguments, folder, **options):
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    folder.mkdir()
    with (
        (folder / "log").open("w") as log,
        started(
            [sys.executable, "-m", "dask", *arguments, *loopback], cwd=folder, stderr=log, **options
        ) as process,
    ):
        yield process


@linux_only
@pytest.mark.slow
def test_a_dask_cluster_from_start_to_end(tiny, tiny_database, tmp_path, monkeypatch):
    """One cluster serves every case, as starting it takes seconds."""
    pytest.importorskip("distributed")
    note = tmp_path / "scheduler.json"
    with dask(
        "scheduler", "--port", 0, "--scheduler-file", note, folder=tmp_path / "a", env=None
    ) as scheduler:
        address = json.loads(until(lambda: note.exists() and note.read_text()))["address"]
        assert address.startswith("tcp://127.0.0.1:")
        with monkeypatch.context() as patch, pytest.raises(scm.ScmError, match=r"no workers.*dask worker"):
            patch.setenv("SCM_WAIT_SECONDS", "0")
            run(tiny, tmp_path, scheduler=address)

        monkeypatch.setenv("SCM_WAIT_SECONDS", "120")
        with dask("worker", address, "--nthreads", 1, "--no-nanny", folder=tmp_path / "b"):
            with monkeypatch.context() as patch, pytest.raises(scm.ScmError, match=r"scm is 0.0 here and \d"):
                patch.setattr(scm, "__version__", "0.0")
                run(tiny, tmp_path, scheduler=address)

            result = run(tiny, tmp_path, scheduler=address, workers=None)
            assert contents(result.database) == contents(tiny_database)

            monkeypatch.setenv("SCM_WAIT_SECONDS", "1")
            with pytest.raises(scm.ScmError, match="no longer answers"):
                run(
                    tiny,
                    tmp_path,
                    scheduler=address,
                    seed=2,
                    progress=lambda done, _: done and scheduler.kill(),
                )
    assert query(result.database, "SELECT count(*) > 0 FROM runs WHERE study_id = 2") == [(True,)]


def test_a_scheduler_that_is_not_there(tiny, tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setenv("SCM_WAIT_SECONDS", "0")
    with socket.socket() as ours:
        # The port is ours, and nothing listens on it.
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(scm.ScmError, match=r"No Dask scheduler answers at tcp://127\.0\.0\.1"):
            run(tiny, tmp_path, scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")
    with pytest.raises(scm.InputError, match="tcp://HOST:PORT"):
        run(tiny, tmp_path, scheduler="tcp://127.0.0.1:port")


def test_a_scheduler_without_dask_installed(tiny, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(scm.InputError, match=r"pip install .dask\[distributed\]"):
        run(tiny, tmp_path, scheduler="tcp://127.0.0.1:port")
