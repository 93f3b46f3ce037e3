"""A Dask cluster. Calls and results travel over its connections, so it needs no shared files."""

import logging
import pickle
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future
from importlib import import_module
from typing import Any

from scm._errors import InputError, ScmError
from scm.store.locking import patience

# Another version of any of these could give other results.
_MUST_MATCH = ("scm", "numpy", "scipy", "pyscipopt", "highspy")
_CONNECT_SECONDS = 20


class Cluster(Executor):
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                '--scheduler needs Dask. Install it with `python -m pip install "dask[distributed]"`.'
            ) from None
        self._address = address
        self._empty_since: float | None = None
        # Dask logs a traceback for each failure that is put into words here.
        self._dask_log = logging.getLogger("distributed")
        self._dask_level = self._dask_log.level
        try:
            timeout = min(max(patience(), 1), _CONNECT_SECONDS)
            self._client = Client(address, timeout=timeout, set_as_default=False)
        except (ValueError, TypeError) as error:
            raise InputError(
                f"{address!r} is not a scheduler's address ({error}). Write it as tcp://HOST:PORT."
            ) from error
        except (OSError, RuntimeError) as error:
            raise ScmError(
                f"No Dask scheduler answers at {address}. Start one with `dask scheduler`, and give the "
                "address that it prints."
            ) from error
        self._dask_log.setLevel(logging.CRITICAL + 1)
        self._executor: Executor = self._client.get_executor(pure=False)

    def slots(self) -> int:
        """How many calls the cluster can take now. Workers may join and leave at any time."""
        try:
            count: int = sum(self._client.nthreads().values())
        except Exception as error:
            raise ScmError(
                f"The Dask scheduler at {self._address} no longer answers. "
                "Finished runs are kept, and the same command resumes."
            ) from error
        if count:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
            logging.getLogger("scm").info("Waiting for a worker to join %s.", self._address)
        elif time.monotonic() - self._empty_since >= patience():
            raise ScmError(
                f"The Dask scheduler has no workers. Start some with `dask worker {self._address}`, and give "
                "the same command again; finished runs are kept."
            )
        return max(count, 1)

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **options: Any) -> Future[Any]:
        # A nested function travels as code and the call as bytes: the scheduler needs no scm, and a worker
        # that lacks it can say so.
        def version_of(name: str) -> str:
            try:
                module = import_module(name)
            except ImportError:
                return "missing"
            if name == "highspy":
                return str(module.Highs().version())
            return getattr(module, "__version__", "of another kind")

        def scm_run(versions: dict[str, str], request: bytes) -> Any:
            for name, wanted in versions.items():
                if (found := version_of(name)) != wanted:
                    raise ImportError(
                        f"{name} is {wanted} here and {found} on a Dask worker. "
                        "Install the same versions on every worker."
                    )
            function, arguments, options = pickle.loads(request)
            return function(*arguments, **options)

        versions = {name: version_of(name) for name in _MUST_MATCH}
        return self._executor.submit(scm_run, versions, pickle.dumps((function, arguments, options)))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Withdraw our calls, and leave the cluster running."""
        try:
            self._client.close()
        finally:
            self._dask_log.setLevel(self._dask_level)
