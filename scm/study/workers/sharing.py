"""Doing tasks in this process, in a pool of processes, or on a Dask cluster."""

import math
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import contextmanager
from itertools import islice
from numbers import Integral
from typing import TypeAlias

from scm._errors import InputError, ScmError
from scm._machine import usable_bytes, usable_cores
from scm.study.sizes import rough_bytes
from scm.study.tasks import Outcome, Task, perform
from scm.study.workers.cluster import Cluster
from scm.study.workers.pool import Pool

Finished: TypeAlias = list[tuple[Task, Outcome]]
_MOST_WORKERS = 10_000
# Less work than this does not repay starting a process.
_SECONDS_PER_WORKER = 1.5
_TICK_SECONDS = 0.5


def check_workers(workers: object, scheduler: object) -> None:
    whole = isinstance(workers, Integral) and not isinstance(workers, bool)
    if workers is not None and not (whole and workers in range(1, _MOST_WORKERS + 1)):
        raise InputError(f"workers is {workers!r}. Give a whole number from 1 to {_MOST_WORKERS:,}.")
    if scheduler is not None and not (isinstance(scheduler, str) and scheduler.strip()):
        raise InputError(f"{scheduler!r} is not a scheduler's address. Write it as tcp://HOST:PORT.")


def outcomes(
    tasks: Sequence[Task], workers: int | None, scheduler: str | None
) -> Generator[Finished, None, None]:
    """Tasks with their outcomes, as they finish. While workers are busy, an empty list comes now and then."""
    if not tasks:
        return
    worthwhile = workers or _worthwhile(tasks)
    if scheduler:
        with Cluster(scheduler) as cluster:
            yield from _through(cluster, tasks, workers or len(tasks))
    elif worthwhile > 1:
        with Pool(min(workers or min(usable_cores(), worthwhile), len(tasks))) as pool:
            yield from _through(pool, tasks, len(tasks))
    else:
        for task in tasks:
            with _naming(task):
                outcome = perform(task)
            yield [(task, outcome)]


def _worthwhile(tasks: Sequence[Task]) -> int:
    """How many processes the work repays, and the memory holds."""
    kinds = {(task.scenario.name, task.policy): task for task in tasks}.values()
    each = max(rough_bytes(task.scenario.network, task.policy, task.days) for task in kinds)
    repaid = math.ceil(sum(task.rough_seconds for task in tasks) / _SECONDS_PER_WORKER)
    return int(min(repaid, usable_bytes() / each))


def _through(executor: Pool | Cluster, tasks: Sequence[Task], most: int) -> Iterator[Finished]:
    """Each worker has one task in hand and one waiting, which keeps memory flat however long the study is."""
    waiting = iter(tasks)
    running: dict[Future[Outcome], Task] = {}
    left = len(tasks)
    while left:
        for task in islice(waiting, max(min(2 * executor.slots(), most) - len(running), 0)):
            with _naming(task):
                running[executor.submit(perform, task)] = task
        done = wait(running, _TICK_SECONDS, FIRST_COMPLETED).done
        failed = {future for future in done if future.cancelled() or future.exception()}
        yield [(running.pop(future), future.result()) for future in done - failed]
        for future in failed:
            # A lost scheduler cancels every task, and is the better thing to report.
            executor.slots()
            with _naming(running[future]):
                future.result()
        left -= len(done)


@contextmanager
def _naming(task: Task) -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        reason = str(error) if isinstance(error, ScmError) else f"{type(error).__name__}: {error}"
        raise ScmError(
            f"{task} failed. {reason.rstrip('.')}. Finished runs are kept, and the same command resumes."
        ) from error
