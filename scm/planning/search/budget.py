"""How much work a search may spend. A unit of work is about a second of one core, but it is counted."""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm._machine import usable_cores
from scm.planning.state import Policy

# By effort: the most for one part of the network, and the share of what is at stake that counts as progress.
# A trial plan, which only shows when open orders are needed, has none.
_EFFORTS = {"none": (0.0, 0.0), "quick": (2.0, 5e-3), "normal": (38.0, 1e-3), "thorough": (400.0, 2e-4)}
# A part of so many stock points times days gets half of the most.
_HALF_AT = 11_000
# A network of many parts gets no more than so many large ones would.
_MOST_PARTS = 4
# The smallest part gets this share of the most.
_LEAST = 0.125
# A night's search ends once this share of its work has made no progress.
_PATIENCE = 0.4
# A simulated day starts from yesterday's plan. It gets this share of a night's work, up to this share of the
# most; and up to so many times that, for as long as each such turn gains this share of what is at stake.
_DAILY, _MOST_DAILY, _TURNS, _DAILY_PROGRESS = 1 / 40, 1 / 105, 5, 0.03


@dataclass(frozen=True)
class Budget:
    work: float
    patience: float  # the work after which a search without progress ends
    progress: float
    policy: Policy
    workers: int
    seed: int
    is_daily: bool = False

    @classmethod
    def of(cls, policy: Policy, cells: Array, new: float, day: int, share: float) -> "Budget":
        """`cells` is by part. `new` is the share of a simulated plan that is new and will hold."""
        most, progress = _EFFORTS[policy.effort]
        by_size = float((cells / (cells + _HALF_AT)).sum())
        # Each part has the least, for as long as they get no more together than one large part does.
        large_parts = max(by_size + _LEAST, min(by_size + _LEAST * np.count_nonzero(cells), 1))
        work = share * most * min(large_parts, _MOST_PARTS)
        if not policy.simulated:
            return cls(work, _PATIENCE * work, progress, policy, usable_cores(), day)
        # A study's runs have the cores.
        turn = min(policy.replan_days * min(_DAILY * work, _MOST_DAILY * most), work / _TURNS)
        if new * work > _TURNS * turn:
            return cls(new * work, max(_PATIENCE * new * work, turn), progress, policy, 1, day)
        return cls(_TURNS * turn, turn, _DAILY_PROGRESS, policy, 1, day, is_daily=True)


def lp_work(cells: Array | float) -> Array:
    """About what a linear program of so many stock points times days takes."""
    return np.asarray(0.005 + 2e-5 * cells * (1 + cells / 1500))
