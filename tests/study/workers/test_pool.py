"""The pool by itself. Its workers import nothing heavy here, so they start at once."""

import os
import sys

import psutil
import pytest

from scm import ScmError, _machine
from scm.study.workers import pool
from scm.study.workers.pool import Pool
from tests.batch import is_gone, linux_only, started, until


def test_a_worker_serves_until_its_lifetime_is_over(monkeypatch):
    with Pool(1) as workers:
        first = [workers.submit(os.getpid).result() for _ in range(2)]
        monkeypatch.setattr(pool, "_LIFETIME_SECONDS", 0)
        later = [workers.submit(os.getpid).result() for _ in range(3)]
    assert first == [later[0], later[0]]
    assert len({os.getpid(), *later}) == 4
    assert not any(map(psutil.pid_exists, later))


def test_workers_use_one_thread_whatever_the_caller_set(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    with Pool(1) as workers:
        assert workers.submit(os.getenv, "OPENBLAS_NUM_THREADS").result() == "1"


def test_what_a_solver_prints_does_not_spoil_the_answer():
    with Pool(1) as workers:
        assert workers.submit(os.write, 1, b"presolving\n").result() == 11


def test_a_worker_that_always_dies_is_given_up_after_three_tries(tmp_path):
    tries = tmp_path / "tries"
    dying = f"import os; print(file=open({str(tries)!r}, 'a'), flush=True); os._exit(7)"
    with Pool(1) as workers:
        with pytest.raises(ScmError, match=r"died 3 times \(exit status 7\).*fewer --workers"):
            workers.submit(exec, dying).result()
        assert workers.submit(abs, -2).result() == 2
    assert len(tries.read_text().splitlines()) == 3


@pytest.mark.parametrize(
    ("code", "kind", "message"),
    [
        ("1 / 0", ScmError, "ZeroDivisionError: division by zero"),
        ("raise MemoryError", MemoryError, None),
        ("import scm; raise scm.InputError('No such solver.')", ScmError, "^No such solver.$"),
    ],
)
def test_an_error_comes_back_and_the_worker_lives_on(code, kind, message):
    with Pool(1) as workers:
        before = workers.submit(os.getpid).result()
        with pytest.raises(kind, match=message):
            workers.submit(exec, code).result()
        assert workers.submit(os.getpid).result() == before


@linux_only
def test_a_worker_deep_in_a_solver_dies_with_its_parent(tmp_path):
    # Like a solver, this sleep does not let go of the interpreter.
    busy = f"import ctypes; open({str(tmp_path / 'busy')!r}, 'w'); ctypes.PyDLL(None).sleep(600)"
    script = f"from scm.study.workers.pool import Pool; Pool(1).submit(exec, {busy!r}).result()"
    with started([sys.executable, "-c", script]) as parent:
        until((tmp_path / "busy").exists)
        [worker] = psutil.Process(parent.pid).children()
    assert until(lambda: is_gone(worker))


@linux_only
@pytest.mark.parametrize(("quota", "cores"), [("max 100000", 8), ("250000 100000", 3), (None, 8)])
def test_usable_cores_heed_affinity_and_a_containers_quota(tmp_path, monkeypatch, quota, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8))
    monkeypatch.setattr(_machine, "_QUOTA", tmp_path / "cpu.max")
    if quota:
        (tmp_path / "cpu.max").write_text(quota)
    assert _machine.usable_cores() == cores
