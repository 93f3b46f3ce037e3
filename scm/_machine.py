"""How much of this machine to use."""

import atexit
import gc
import math
import os
from contextlib import suppress
from pathlib import Path

# Runs are the unit of parallel work. Threads inside one would only compete, and vary its last digits.
ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_QUOTA = Path("/sys/fs/cgroup/cpu.max")
_MEMORY = Path("/sys/fs/cgroup/memory.max")


def usable_cores() -> int:
    """A batch system or a container often grants fewer than the machine has."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):
        granted, period = map(int, _QUOTA.read_text().split())
        cores = min(cores, math.ceil(granted / period))
    return cores


def usable_bytes() -> float:
    """Infinite where the system does not tell."""
    memory = math.inf
    with suppress(AttributeError, OSError, ValueError):
        memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    with suppress(OSError, ValueError):
        memory = min(memory, int(_MEMORY.read_text()))
    return memory


def collect_garbage_seldom() -> None:
    """For a process of scm's own. Searching the libraries' objects for cycles takes a sixth of its start."""
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
