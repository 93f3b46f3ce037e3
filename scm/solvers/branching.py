"""Branch and bound on a warm relaxation, for the yes/no decisions of the executed days."""

import time
from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.solvers.program import Program, Solution
from scm.solvers.relaxation import TOLERANCE, Point, Relaxation

NO_PLAN = "The solver found no feasible plan. Look for numbers of very different size in the input."
_DOWN, _UP = 0, 1
# Nearer to a whole number than this is the simplex method's rounding.
_WHOLE = 1e-7
# The weight of earlier losses beside the latest one.
_MEMORY = 0.7
# A branch that is cut off has lost more than it takes to be cut off; this guesses how much more.
_BEYOND_CUT_OFF = 1.5


class _Node(NamedTuple):
    """Bounds on the whole columns, made by pushing column `at` a `distance` to one `side`."""

    limit: float
    lower: Array
    upper: Array
    at: int
    side: int
    distance: float


class Losses:
    """What pushing each whole column down or up has lately cost per unit: pseudo-costs, kept over a run."""

    def __init__(self) -> None:
        self._sum, self._weight = np.zeros((2, 2, 0))

    def expected(self, columns: int) -> Array:
        if self._sum.shape[1] != columns:
            self._sum, self._weight = np.zeros((2, 2, columns))
        usual = (self._sum.sum() + TOLERANCE) / max(self._weight.sum(), 1)
        return np.where(self._weight > 0, self._sum / np.maximum(self._weight, 1), usual)

    def add(self, node: _Node, loss: float) -> None:
        cell = node.side, node.at
        self._sum[cell] = _MEMORY * self._sum[cell] + max(loss, 0) / node.distance
        self._weight[cell] = _MEMORY * self._weight[cell] + 1


class Search:
    """Dives to a whole plan, and then again from the most promising open node, until the gap is closed.

    It is closed within the share `gap` of the value, or within an `amount`.
    """

    def __init__(
        self, relaxation: Relaxation, program: Program, losses: Losses, gap: float, amount: float = 0
    ) -> None:
        self._relaxation = relaxation
        self._program = program
        self._losses = losses
        self._gap, self._amount = gap, amount
        self._whole = np.flatnonzero(program.whole)
        self._gate = np.searchsorted(self._whole, program.gate)
        self._best: Point | None = None

    def run(self, nodes: int, deadline: float) -> Solution:
        """The best plan found. The limits hold only once there is one."""
        root = self._relaxation.solve()
        free = self._program.lower[self._whole], self._program.upper[self._whole]
        children = self._children(root, *free) if root else []
        waiting: list[_Node] = []
        bound, status = -np.inf, "optimal"
        while children or waiting:
            waiting += children
            if self._best and not children:
                waiting.sort(key=lambda node: node.limit)
            node, children = waiting.pop(), []
            to_beat = self._to_beat()
            if node.limit <= to_beat:
                bound = max(bound, node.limit)
                continue
            if self._best and (nodes <= 0 or time.monotonic() > deadline):
                bound = max(bound, *(left.limit for left in (node, *waiting)))
                status = "time_limit" if time.monotonic() > deadline else "node_limit"
                break
            nodes -= 1
            # Whatever this node cuts off or fixes is worth no more than that.
            bound = max(bound, to_beat)
            if point := self._solve(node.lower, node.upper, to_beat):
                self._losses.add(node, node.limit - point.value)
                children = self._children(point, node.lower, node.upper)
            elif self._best:
                self._losses.add(node, _BEYOND_CUT_OFF * (node.limit - to_beat))
        return self._solution(bound, status)

    def adopt(self, x: Array, bound: float, status: str) -> Solution:
        """Take the whole columns from another solver's plan if that is better, paying for all it uses."""
        chosen = np.where(self._leaks(x), 1, np.round(x[self._whole]))
        point = self._solve(chosen, chosen, -np.inf)
        if point and self._best and point.value > self._best.value:
            self._best = point
        proven = bound <= self._to_beat() + TOLERANCE * (1 + abs(bound))
        return self._solution(bound, "node_limit" if status == "optimal" and not proven else status)

    def _solution(self, bound: float, status: str) -> Solution:
        if not self._best:
            raise ScmError(NO_PLAN)
        return Solution(self._best.x, self._best.value, max(bound, self._best.value), status)

    def _to_beat(self) -> float:
        # A hair inside the gap, so that rounding never puts the reported bound outside it.
        if not self._best:
            return -np.inf
        return self._best.value + 0.999 * max(self._gap * abs(self._best.value), self._amount) + 1e-9

    def _solve(self, lower: Array, upper: Array, to_beat: float) -> Point | None:
        program = self._program
        floor, ceiling = program.lower.copy(), program.upper.copy()
        floor[self._whole], ceiling[self._whole] = lower, upper
        ceiling[program.gated[upper[self._gate] == 0]] = 0
        self._relaxation.restrict(floor, ceiling)
        return self._relaxation.solve(to_beat)

    def _leaks(self, x: Array) -> Array:
        """The switches that look off while something passes through them."""
        passing = np.bincount(self._gate, x[self._program.gated] > TOLERANCE, len(self._whole))
        leaks: Array = (passing > 0) & (x[self._whole] < 0.5)
        return leaks

    def _children(self, point: Point, lower: Array, upper: Array) -> list[_Node]:
        """Split where both sides should lose most, the likelier side last. A whole point is kept instead."""
        chosen = np.clip(point.x[self._whole], lower, upper)
        chosen = np.where(self._leaks(point.x) & (lower < upper), np.maximum(chosen, 2 * _WHOLE), chosen)
        distance = np.array([chosen % 1, 1 - chosen % 1])
        split = distance.min(axis=0) > _WHOLE
        if not split.any():
            self._best = point
            return []
        # A column at its bound can only move as far as its reduced gain leaves something to win.
        reduced = np.where(split, 0, point.reduced_gain[self._whole])
        steps = np.floor((point.value - self._to_beat()) / np.maximum(np.abs(reduced), TOLERANCE))
        lower = np.where(reduced > TOLERANCE, np.maximum(lower, chosen.round() - steps), lower)
        upper = np.where(reduced < -TOLERANCE, np.minimum(upper, chosen.round() + steps), upper)

        loss = self._losses.expected(len(chosen)) * distance
        at = int(np.where(split, np.maximum(loss, TOLERANCE).prod(axis=0), -1).argmax())
        below, above = upper.copy(), lower.copy()
        below[at], above[at] = np.floor(chosen[at]), np.ceil(chosen[at])
        down = _Node(point.value, lower, below, at, _DOWN, distance[_DOWN, at])
        up = _Node(point.value, above, upper, at, _UP, distance[_UP, at])
        return [up, down] if loss[_DOWN, at] < loss[_UP, at] else [down, up]
