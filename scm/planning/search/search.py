"""The loop: choose some scopes, solve them side by side, and keep what is better, until the budget ends.

Work is counted and never timed, and a round's scopes do not depend on the number of cores. So a result
repeats. A scope that holds a whole part of the network, with every setup free, also proves a bound for it.
"""

import logging
import time
import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.planning.core.evaluator import Course
from scm.planning.core.scope import Scope, better, scope_of
from scm.planning.search.avoidable import Costs
from scm.planning.search.budget import Budget, lp_work
from scm.planning.search.choice import Choice, Chooser
from scm.planning.search.hopes import KINDS, QUANTITIES, Hopes
from scm.planning.search.step import Aim, Outcome, Step
from scm.planning.search.ties import Ties
from scm.planning.state import Steps
from scm.solvers.program import Stop

# A step ends within this share of what is at stake in it, or after so many nodes. Below so many stocks times
# days a node is cheaper, and it gets more.
_STEP_GAP, _NODES, _MOST_NODES, _CHEAP_BELOW = 0.002, 60, 300, 800
# So many scopes are chosen for a round. More would keep more cores busy, and more often spoil each other.
_AT_ONCE = 8
# The share of the budget that is kept back for the bounds.
_FOR_BOUNDS = 0.12
# The work of measuring the costs, for each stock point and day, and of cutting a scope, for each activity.
_MEASURING, _CUTTING = 1e-6, 5e-7
# What finding that a step has been tried before counts as, so that a search of such steps ends.
_REPEATING = 0.005
_SECONDS_BETWEEN_NEWS = 5
_log = logging.getLogger("scm")


@dataclass(frozen=True)
class _Trial:
    """Without a `kind`, it holds whole parts of the network."""

    choice: Choice
    step: Step
    at_stake: float
    kind: int | None


class Search:
    """It alters `course` and `steps`. No step starts from a stock point that is `settled`."""

    def __init__(
        self,
        course: Course,
        ties: Ties,
        costs: Callable[[Course], Costs],
        budget: Budget,
        settled: Array,
        steps: Steps,
    ) -> None:
        self.course, self._ties, self._costs, self._budget = course, ties, costs, budget
        random = np.random.default_rng(budget.seed)
        self._chooser, self.steps, self._work = Chooser(course, ties, random), steps, 0.0
        self._choices = self._chooser.choices()
        self._hopes = Hopes(self._choices[ties.part] > 0, ~settled, budget, random)
        self._open = np.bincount(ties.part, ~settled) * ties.cells > 0
        # Some parts, and a bound on the sum of their values.
        self._bounds: list[tuple[Array, float]] = []
        self._unproven = ties.cells > 0
        self._gain_before_proofs = np.inf
        self._tried, self.ran_out_of_time = set[int](), False
        self._began = self._told = time.monotonic()
        self._measure()

    def run(self) -> None:
        if not self._budget.work:
            return
        with ThreadPoolExecutor(self._budget.workers) as pool:
            solve = pool.map if self._budget.workers > 1 else map
            for phase in (self._small_parts, self._improvements, self._proofs, self._after_proofs):
                for trials in phase():
                    for trial, outcome in zip(trials, list(solve(self._solve, trials)), strict=True):
                        self._take(trial, outcome)
                    self._tell()
                    if self._seconds_left() <= 0:
                        self.ran_out_of_time = True
                        return

    def bound(self) -> float:
        """On the value of any plan, or NaN unless each part has one."""
        if self._unproven.any():
            return np.nan
        bounds = dict[bytes, float]()
        for parts, bound in self._bounds:
            bounds[parts.tobytes()] = min(bound, bounds.get(parts.tobytes(), np.inf))
        idle = self._ties.by_part(self.course)[self._ties.cells == 0].sum()
        return float(self.course.rules.constant + idle + sum(bounds.values()))

    def _small_parts(self) -> Iterator[list[_Trial]]:
        """A part that fits into one step is taken whole, with most at stake first."""
        cells, choices, work = self._ties.cells, self._choices, self._budget.work
        fits = np.where(
            choices > 0,
            (cells <= KINDS[1].cells) & (choices <= 1.5 * KINDS[1].choices),
            lp_work(cells) <= work / 2,
        )
        groups = self._in_groups(self._open & (fits | (cells <= self._hopes.reach[0].cells) & (choices == 0)))
        for first in range(0, len(groups), _AT_ONCE):
            if self._work < work:
                yield [self._whole(parts, Aim.IMPROVE, _NODES) for parts in groups[first : first + _AT_ONCE]]

    def _improvements(self) -> Iterator[list[_Trial]]:
        budget, measured, progressed, gained = self._budget, self._work, self._work, self.steps.search_gain
        measuring = _MEASURING * self._ties.cells.sum()
        if self.steps.search_gain:
            self._measure()
        while self._work < (1 - _FOR_BOUNDS) * budget.work and (trials := self._round()) is not None:
            yield trials
            if self._work - measured > 20 * measuring:
                self._measure()
                measured = self._work = self._work + measuring
            if self.steps.search_gain - gained > budget.progress * self._at_stake.sum():
                progressed, gained = self._work, self.steps.search_gain
            elif self._work - progressed > budget.patience:
                return

    def _proofs(self) -> Iterator[list[_Trial]]:
        """Each part whole: with as many nodes as the work that is left allows, or else with nothing whole."""
        policy, cells, budget = self._budget.policy, self._ties.cells, self._budget
        self._measure()
        self._gain_before_proofs = self.steps.search_gain
        groups = self._in_groups(self._unproven | self._open)
        if policy.exact or policy.time_limit is not None:
            yield from (
                [self._whole(parts, Aim.EXACT if policy.exact else Aim.PROVE, None)] for parts in groups
            )
            return
        # A search that has ended early does not spend all that it has saved.
        work = np.clip(budget.work - self._work, 0.4 * budget.patience, budget.patience)
        needs = lp_work(np.array([cells[parts].sum() for parts in groups]))
        if needs.sum() > max(work, lp_work(QUANTITIES.cells / 4)):
            return
        # The root of a mixed-integer solve takes about ten linear programs, and a node a tenth of one.
        nodes = int(10 * (work / max(needs.sum(), 1e-9) - 10))
        for first in range(0, len(groups), _AT_ONCE):
            some = groups[first : first + _AT_ONCE]
            yield [self._whole(parts, Aim.PROVE if nodes > 0 else Aim.RELAX, max(nodes, 1)) for parts in some]

    def _after_proofs(self) -> Iterator[list[_Trial]]:
        """A proof may come upon a better plan of another kind, which small steps can improve further."""
        if self.steps.search_gain - self._gain_before_proofs > self._budget.progress * self._at_stake.sum():
            yield from self._improvements()

    def _in_groups(self, chosen: Array) -> list[Array]:
        """Parts with no setups go together, since a solve of a tiny one is all overhead."""
        cells = self._ties.cells
        plain = (self._choices == 0) & (cells <= QUANTITIES.cells / 2)
        group = np.where(
            plain, -1 - np.cumsum(cells * plain) // (QUANTITIES.cells / 2), np.arange(len(cells))
        )
        at_stake = np.bincount(self._ties.part, self._at_stake)
        groups = [np.flatnonzero((group == number) & (cells > 0)) for number in np.unique(group[chosen])]
        return sorted(groups, key=lambda parts: -at_stake[parts].sum())

    def _whole(self, parts: Array, aim: Aim, nodes: int | None) -> _Trial:
        points = np.isin(self._ties.part, parts)
        choice = Choice(points, np.flatnonzero(points), {}, slice(0, self.course.rules.horizon))
        scope, at_stake = scope_of(self.course, points), float(self._at_stake[points].sum())
        seconds = self._seconds_left() if nodes is None else np.inf
        stop = Stop(0, self._budget.policy.gap * at_stake, max(seconds, 0.01), nodes, quick=nodes is not None)
        free = np.ones(scope.course.members.shape, bool)
        return _Trial(
            choice,
            Step(scope.course, free, choice.days, aim, stop, _least_gain(scope, at_stake)),
            at_stake,
            None,
        )

    def _round(self) -> list[_Trial] | None:
        """Scopes that share no stock point. None if nothing is hoped of any."""
        taken, trials, work = np.zeros(len(self._at_stake), bool), list[_Trial](), 0.0
        for _ in range(_AT_ONCE):
            if work >= min(self._budget.work - self._work, self._budget.patience) / 2 or not (
                drawn := self._hopes.draw(taken)
            ):
                return trials or None
            kind, point, day = drawn
            choice = self._chooser.around(point, day, self._hopes.reach[kind])
            if (choice.points & taken).any():
                continue
            trial = self._trial(kind, choice)
            if (mark := _mark(trial)) in self._tried:
                # Nothing has changed there since it was last tried.
                self._hopes.repeated(kind, choice)
                self._work += _REPEATING
            else:
                self._tried.add(mark)
                taken |= choice.points
                trials.append(trial)
                work += float(lp_work(choice.points.sum() * self.course.rules.horizon)) * (3 if kind else 1)
        return trials

    def _trial(self, kind: int, choice: Choice) -> _Trial:
        scope, at_stake = scope_of(self.course, choice.points), float(self._at_stake[choice.deciding].sum())
        made, free = scope.course.members > 0, np.zeros(scope.course.members.shape, bool)
        for setup, days in choice.setups.items():
            free[np.searchsorted(scope.setups, setup), days] = True
        if KINDS[kind].downstream:
            # The users may do without their last lots.
            free |= made & (np.cumsum(made[:, ::-1], axis=1)[:, ::-1] == 1)
        stop = Stop(0, _STEP_GAP * at_stake, nodes=_nodes(scope), quick=True)
        step = Step(scope.course, free, choice.days, Aim.IMPROVE, stop, _least_gain(scope, at_stake))
        return _Trial(choice, step, at_stake, kind)

    def _solve(self, trial: _Trial) -> Outcome:
        return trial.step.solve(self._ties, self._budget.policy.solver)

    def _take(self, trial: _Trial, outcome: Outcome) -> None:
        steps, gain, points = self.steps, 0.0, trial.choice.points
        self._work += outcome.work + _CUTTING * len(self.course.plan)
        steps.steps += 1
        steps.failed_steps += outcome.status == "failed"
        steps.limited_steps += outcome.status.endswith("limit")
        is_spoilt = False
        if outcome.better:
            # Another step of the round may have taken what this one counted on.
            scope = scope_of(self.course, points)
            if found := better(scope, outcome.better.plan, trial.step.least_gain):
                scope.adopt(self.course, found)
                steps.search_gain += (gain := found.value - scope.course.value)
            is_spoilt = not found
        solved = outcome.status == "optimal"
        if trial.kind is not None and not is_spoilt:
            self._hopes.learn(trial.kind, trial.choice, gain, trial.at_stake, outcome.work, solved=solved)
        if trial.kind is None:
            parts = np.unique(self._ties.part[points])
            if np.isfinite(outcome.bound):
                self._bounds.append((parts, outcome.bound))
                self._unproven[parts] = False
            if solved and trial.step.aim is not Aim.RELAX and not (outcome.unrounded or is_spoilt):
                self._hopes.give_up(points)
                self._open[parts] = False

    def _measure(self) -> None:
        costs = self._costs(self.course)
        self._at_stake = (costs.lots + costs.losses).sum(axis=1).clip(0)
        self._hopes.measure(costs)

    def _seconds_left(self) -> float:
        return (self._budget.policy.time_limit or np.inf) - (time.monotonic() - self._began)

    def _tell(self) -> None:
        if not self._budget.policy.simulated and time.monotonic() - self._told > _SECONDS_BETWEEN_NEWS:
            self._told, done = time.monotonic(), min(self._work / self._budget.work, 1)
            _log.info(
                "Improving the plan: %.0f%% of the effort has gained %s.",
                100 * done,
                f"{self.steps.search_gain:,.0f}",
            )


def _nodes(scope: Scope) -> int:
    return int(np.clip(_NODES * _CHEAP_BELOW / scope.course.kept.size, _NODES, _MOST_NODES))


def _least_gain(scope: Scope, at_stake: float) -> float:
    """Less is the solvers' rounding."""
    return 1e-5 * at_stake + 1e-10 * abs(scope.course.value) + 1e-9


def _mark(trial: _Trial) -> int:
    """The same for the same step from the same plan."""
    course = trial.step.course
    parts = (
        trial.choice.points.nonzero()[0],
        trial.step.free,
        course.plan,
        course.kept,
        course.rules.limits.capacity,
    )
    return zlib.crc32(b"".join(part.tobytes() for part in parts))
