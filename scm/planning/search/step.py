"""One step of the search: the model of a scope, solved from the present plan."""

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from scm._arrays import Array
from scm.network.whole_units import round_down
from scm.planning.core.evaluator import Course, evaluate, follow
from scm.planning.core.model import Model
from scm.planning.core.shapes import Rules
from scm.planning.search.remainders import without_remainders
from scm.planning.search.ties import Ties
from scm.solvers.attempts import attempt, in_whole_steps
from scm.solvers.program import Program, Stop
from scm.solvers.rounding import Grid

# A step below this share of the largest order is left to a second solve, since it would only slow the first.
_FINE_STEP = 0.1
# In rounding, a unit is worth reaching for at so many times its cost.
_REWARD = 1.5
# A further pass of rounding must promise this share of the step's gain.
_WORTH_A_PASS = 0.1
# The solvers leave this much of a stock's size where they mean none.
_DUST = 1e-9


class Aim(Enum):
    IMPROVE = auto()
    PROVE = auto()  # nothing is set aside for packs, so that the bound holds
    RELAX = auto()  # the same with nothing whole
    EXACT = auto()  # the same with everything whole


@dataclass(frozen=True)
class Outcome:
    better: Course | None
    bound: float  # on the scope's value, with the setups that were not free as they are
    status: str  # optimal, node_limit, time_limit or failed
    work: float
    unrounded: bool = False  # the model's own solution was better, but was not in whole steps


@dataclass(frozen=True)
class Step:
    """Outside the `days` the plan stays as it is, and so does a setup on a day on which it is not `free`."""

    course: Course
    free: Array
    days: slice
    aim: Aim
    stop: Stop
    least_gain: float

    def solve(self, ties: Ties, solver: str) -> Outcome:
        course, rules, aim = self.course, self.course.rules, self.aim
        activities = rules.activities
        lot = np.maximum(course.plan.max(axis=1), activities.least)
        coarse = (
            activities.eases
            | (aim is Aim.EXACT)
            | ((activities.step > _FINE_STEP * lot) & (activities.setup >= 0))
        )
        eased = without_remainders(course, ~coarse) if aim is Aim.IMPROVE else rules
        model, program, start = self._model(eased, course.made, self.free, coarse)
        # Stock that stays as it is lets the solver drop those days altogether.
        outside = (model.days < self.days.start) | (model.days >= self.days.stop)
        stays = np.concatenate(
            [
                model.does[:, model.days >= self.days.stop].ravel(),
                *(flow.column[:, outside].ravel() for flow in model.kept),
            ]
        )
        program.lower[stays] = program.upper[stays] = start[stays]
        first = attempt(
            replace(program, whole=program.whole & (aim is not Aim.RELAX)), start, solver, self.stop
        )
        outcome = Outcome(None, first.bound if eased is rules else np.inf, first.status, first.work)
        if first.x is None or (gain := (program.gain * (first.x - start)).sum()) <= self.least_gain:
            return outcome

        made = first.x[model.made] > (1e-9 if aim is Aim.RELAX else 0.5)
        found = evaluate(
            rules, _cleaned(rules, first.x[model.does] * (rules.matrices.members.T @ ~made == 0))
        )
        if found.breaches() and aim is not Aim.RELAX:
            plan, work = self._in_whole_steps(found, made, coarse, ties, _WORTH_A_PASS * gain)
            outcome = replace(outcome, work=outcome.work + work, unrounded=True)
            if plan is None:
                return outcome
            found = evaluate(rules, plan)
        pays = found.value - course.value > self.least_gain and not found.breaches()
        return replace(outcome, better=found if pays else None)

    def _in_whole_steps(
        self, found: Course, made: Array, coarse: Array, ties: Ties, enough: float
    ) -> tuple[Array | None, float]:
        """With the setups settled nothing leaks through one that is off, and fine steps can be rounded."""
        rules, activities = found.rules, found.rules.activities
        model, program, _ = self._model(rules, made, np.zeros_like(made), False)
        settled = (coarse & (activities.step > 0))[:, None] & (program.upper > program.lower)[model.does]
        program.lower[model.does[settled]] = program.upper[model.does[settled]] = found.plan[settled]
        stepped = np.flatnonzero(activities.step * ~coarse)
        point = activities.point[stepped]
        reward = _REWARD * np.maximum(ties.value[point, None], -activities.gain[stepped].clip(max=0))
        grid = Grid(model.does[stepped], activities.step[stepped, None], reward, ties.level[point])
        whole = in_whole_steps(
            replace(program, whole=np.zeros_like(program.whole)), grid, model.point(found), enough
        )
        return None if whole.x is None else _cleaned(rules, whole.x[model.does]), whole.work

    def _model(
        self, rules: Rules, made: Array, free: Array, stepped: Array | bool
    ) -> tuple[Model, Program, Array]:
        """Also its program, and the present plan as a point of that."""
        activities, course, first, end = rules.activities, self.course, self.days.start, self.days.stop
        upper = np.where(rules.matrices.members.T @ (~free & ~made) > 0, 0, activities.upper)
        model = Model(replace(rules, activities=replace(activities, upper=upper)), rules.horizon, stepped)
        program = model.program()
        start = model.point(course if rules is course.rules else follow(rules, course.plan))
        program.lower[model.made[~free]] = program.upper[model.made[~free]] = made[~free]
        away = ((activities.arrival < first - 1) | (model.days >= end)) & (activities.step > 0)[:, None]
        program.lower[model.does[away]] = program.upper[model.does[away]] = course.plan[away]
        return model, program, start


def _cleaned(rules: Rules, plan: Array) -> Array:
    """Without the solver's rounding errors."""
    activities = rules.activities
    step, least = activities.step[:, None], activities.least[:, None]
    plan = np.where(plan > _DUST * (1 + plan.max(axis=1, keepdims=True)), plan, 0)
    nearest = round_down(plan + step / 2, step)
    plan = np.where(np.abs(plan - nearest) <= 1e-5 * step, nearest, plan)
    plan = np.where(np.abs(plan - least) <= 1e-6 * least, least, plan)
    return np.asarray(plan.clip(activities.lower, activities.upper))
