"""Which kind of step to try next, and where, from what the plan costs and what earlier steps have gained."""

from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm.planning.search.avoidable import Costs
from scm.planning.search.budget import Budget, lp_work
from scm.planning.search.choice import Choice, Reach

# Quantities alone; setups on runs of days; and one stock point's setups with all that it supplies.
QUANTITIES, *_ = KINDS = (
    Reach(0, np.inf, 4000),
    *(Reach(days, 80, 1500) for days in (1, 0.5, 0.25, 0.12)),
    Reach(1, 1, 4000, downstream=True),
)
# The place of the kind with the shortest run of days.
_SHORTEST = 4
# Most setups and holding are part of any plan, so they promise only this share of what a loss does.
_OF_THE_LOTS = 0.2
# A large cost is often one that cannot be helped, so a promise grows only with this power of it.
_POWER = 0.7
# What is left of the hope for a stock point after a step on all its days, and of a kind's record after one.
_FADING, _MEMORY = 0.6, 0.85
# What is left of the hopes for the other kinds, and the power to which a large gain raises those around it.
_FADING_OF_OTHERS, _REVIVAL = 0.9, 0.7
# The kind that gains least for its work is still tried this often, beside the best.
_LEAST_TURN = 0.15
# As shares of what is at stake: a gain that revives the hopes around it, and one so small that steps grow.
_LARGE_GAIN, _SMALL_GAIN = 0.01, 0.002
# Only the first day of a simulated plan is carried out, so this share of its steps begin there.
_TODAY = 0.6


class Hopes:
    """`has_choices` and `is_open` are by stock point. No step starts from one that is not open."""

    def __init__(
        self, has_choices: Array, is_open: Array, budget: Budget, random: np.random.Generator
    ) -> None:
        self._random, self._most_work = random, budget.work / 32
        self.reach, self._today = list(KINDS), _TODAY * budget.is_daily
        # A small budget needs small steps, or one would use it up.
        while self.reach[0].cells > 1000 and lp_work(self.reach[0].cells) > budget.patience:
            self.reach = [
                replace(each, cells=0.8 * each.cells, choices=0.9 * each.choices) for each in self.reach
            ]
        self._gain, self._work = np.zeros((2, len(KINDS)))
        # By kind and stock point.
        self._hope = np.array([is_open & (has_choices | (not kind.days)) for kind in KINDS], float)

    def measure(self, costs: Costs) -> None:
        self._by_day = _OF_THE_LOTS * costs.lots.clip(0) + costs.losses.clip(0) + costs.penalties.clip(0)
        self._promise = self._by_day.sum(axis=1) ** _POWER

    def draw(self, taken: Array) -> tuple[int, int, int] | None:
        """A kind, a stock point that is not taken, and a day. None if nothing is hoped of any."""
        weights = self._hope * (self._promise * ~taken)
        if not (hoped := weights.any(axis=1)).any():
            return None
        tried = self._work > 0
        if self._today and tried[0] and not tried[_SHORTEST] and hoped[_SHORTEST]:
            return _SHORTEST, self._drawn(weights[_SHORTEST]), -1
        rate = self._gain / np.where(tried, self._work, 1) + 1e-12
        rate = np.where(tried, rate, 2 * rate.max())
        # Until the quantities are right, setups would be chosen for the wrong ones.
        kind = (
            self._drawn(np.maximum(rate, _LEAST_TURN * rate.max()) * hoped) if tried[0] or not hoped[0] else 0
        )
        point = self._drawn(weights[kind])
        if self._random.random() < self._today:
            return kind, point, -1
        return kind, point, self._drawn(self._by_day[point] + self._by_day[point].mean())

    def learn(
        self, kind: int, choice: Choice, gain: float, at_stake: float, work: float, *, solved: bool
    ) -> None:
        self._gain[kind] = _MEMORY * self._gain[kind] + gain
        self._work[kind] = _MEMORY * self._work[kind] + work
        reach = self.reach[kind]
        self._hope[kind, choice.deciding] *= _FADING ** (reach.days or 2)
        self._hope[1:, choice.deciding] *= _FADING_OF_OTHERS**reach.days
        if gain > _LARGE_GAIN * at_stake:
            self._hope[:, choice.points] **= _REVIVAL
        if not solved:
            self.reach[kind] = replace(reach, choices=0.95 * reach.choices)
        elif not reach.days:
            if gain < 10 * _LARGE_GAIN * at_stake and lp_work(1.1 * reach.cells) < self._most_work:
                self.reach[kind] = replace(reach, cells=1.1 * reach.cells)
        elif gain <= _SMALL_GAIN * at_stake:
            self.reach[kind] = replace(reach, choices=1.03 * reach.choices, cells=1.01 * reach.cells)

    def repeated(self, kind: int, choice: Choice) -> None:
        """This very step has been tried, so the kind is used less here, and its steps grow."""
        reach = self.reach[kind]
        self._hope[kind, choice.deciding] *= _FADING
        self._gain[kind] *= _FADING
        self.reach[kind] = replace(reach, choices=1.03 * reach.choices)

    def give_up(self, points: Array) -> None:
        self._hope[:, points] = 0

    def _drawn(self, weights: Array) -> int:
        by = np.cumsum(weights)
        return min(int(np.searchsorted(by, self._random.random() * by[-1], side="right")), len(by) - 1)
