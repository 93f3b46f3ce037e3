"""Doing tasks in this process, in a pool of processes, or on a Dask cluster."""

import multiprocessing
import os
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from itertools import islice

from scm.study.tasks import Outcome, Task, perform


def outcomes(
    tasks: Sequence[Task], workers: int | None, scheduler: str | None
) -> Generator[tuple[Task, Outcome], None, None]:
    """Each task with its outcome, as they finish."""
    count = min(workers or os.cpu_count() or 1, len(tasks))
    if count <= 1:
        yield from ((task, perform(task)) for task in tasks)
        return
    with ProcessPoolExecutor(count, multiprocessing.get_context("spawn")) as pool:
        yield from _through(pool, tasks, count + 1)


def _through(executor: Executor, tasks: Sequence[Task], at_once: int) -> Iterator[tuple[Task, Outcome]]:
    """Only a few tasks are out at a time, which keeps memory flat however long the study is."""
    waiting = iter(tasks)
    running: dict[Future[Outcome], Task] = {}
    while True:
        for task in islice(waiting, at_once - len(running)):
            running[executor.submit(perform, task)] = task
        if not running:
            return
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            yield running.pop(future), future.result()
