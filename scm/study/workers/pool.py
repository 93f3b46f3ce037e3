"""Worker processes on this machine.

The standard library's pool imports the caller's script again in each worker, which breaks a script without a
__main__ guard; it loses all work when one worker dies; and its workers outlive a killed parent. Here each
worker is a fresh interpreter that takes pickled calls on a pipe, minded by one thread of the parent.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any, cast

from scm._errors import ScmError
from scm._machine import ONE_THREAD

_ATTEMPTS = 3
# Solvers grow over many solves. A start costs about a second.
_LIFETIME_SECONDS = 120
_START = "import sys; sys.path[:] = sys.argv[1:]; from scm.study.workers.pool import serve; serve()"
_PR_SET_PDEATHSIG = 1


class Pool(ThreadPoolExecutor):
    def __init__(self, count: int) -> None:
        super().__init__(count, "scm-worker")
        self._count = count
        self._workers: dict[int, _Worker] = {}
        self._guard = threading.Lock()
        self._closed = False

    def slots(self) -> int:
        return self._count

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **options: Any) -> Future[Any]:
        return super().submit(self._call, pickle.dumps((function, arguments, options)))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Stop at once, whatever is running."""
        with self._guard:
            self._closed = True
            for worker in self._workers.values():
                worker.process.kill()
        super().shutdown(cancel_futures=True)
        for worker in self._workers.values():
            worker.end()

    def _call(self, request: bytes) -> Any:
        for _ in range(_ATTEMPTS):
            worker = self._own_worker()
            try:
                result, error = worker.ask(request)
            except (EOFError, OSError, pickle.UnpicklingError):
                status = worker.end()
                continue
            if worker.busy_seconds > _LIFETIME_SECONDS:
                worker.end()
            if error:
                raise error
            return result
        how = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        raise ScmError(
            f"Its worker died {_ATTEMPTS} times ({how}). If memory ran out, use fewer --workers or a shorter "
            "--horizon; otherwise try the other --solver."
        )

    def _own_worker(self) -> "_Worker":
        thread = threading.get_ident()
        with self._guard:
            if self._closed:
                raise ScmError("The workers were stopped.")
            if thread not in self._workers or self._workers[thread].process.returncode is not None:
                self._workers[thread] = _Worker()
            return self._workers[thread]


class _Worker:
    def __init__(self) -> None:
        self.busy_seconds = 0.0
        # A notebook may have changed its folder since it imported scm.
        path = [*map(str, sys.path), str(Path(__file__).resolve().parents[__name__.count(".")])]
        # In a group of its own it does not hear Ctrl-C, which the parent answers for all.
        self.process = subprocess.Popen(
            [sys.executable, "-c", _START, *path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | ONE_THREAD,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._requests = cast(IO[bytes], self.process.stdin)
        self._answers = cast(IO[bytes], self.process.stdout)

    def ask(self, request: bytes) -> tuple[Any, Exception | None]:
        started = time.monotonic()
        _send(self._requests, request)
        answer: tuple[Any, Exception | None] = pickle.loads(pickle.load(self._answers))
        self.busy_seconds += time.monotonic() - started
        return answer

    def end(self) -> int:
        # One that is already on its way out keeps its own exit status.
        for pipe in (self._requests, self._answers):
            with suppress(OSError):
                pipe.close()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(1)
        self.process.kill()
        return self.process.wait()


def serve() -> None:
    """A worker's whole life."""
    if sys.platform == "linux":
        import ctypes

        # A solver can hold the interpreter for minutes, and _listen cannot act until it lets go.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    with open(os.dup(0), "rb") as requests, open(os.dup(1), "wb") as answers:
        # What a solver prints must not get into the answers.
        os.dup2(os.open(os.devnull, os.O_RDWR), 0)
        os.dup2(0, 1)
        inbox: SimpleQueue[bytes] = SimpleQueue()
        threading.Thread(target=_listen, args=(requests, inbox), daemon=True).start()
        try:
            while True:
                _send(answers, _answer(inbox.get()))
        finally:
            os._exit(1)


def _listen(requests: IO[bytes], inbox: SimpleQueue[bytes]) -> None:
    """The pipe closes when the parent ends, however it does."""
    try:
        while True:
            inbox.put(pickle.load(requests))
    finally:
        os._exit(0)


def _answer(request: bytes) -> bytes:
    try:
        function, arguments, options = pickle.loads(request)
        return pickle.dumps((function(*arguments, **options), None))
    except (ScmError, MemoryError) as error:
        return pickle.dumps((None, error if isinstance(error, ScmError) else MemoryError()))
    except Exception as error:
        # Other libraries' errors need not survive pickling.
        return pickle.dumps((None, ScmError(f"{type(error).__name__}: {error}")))


def _send(pipe: IO[bytes], message: bytes) -> None:
    pickle.dump(message, pipe)
    pipe.flush()
