"""Branch and bound on a warm LP, for the few yes/no decisions of the executed days."""

import time

import numpy as np

from scm._errors import ScmError
from scm.planning.program import Program, Solution
from scm.planning.solvers.scip import WarmLP
from scm.store.bulk import Array

_WHOLE = 1e-6


class Search:
    """A depth-first search over one loaded program."""

    def __init__(self, lp: WarmLP, program: Program, gap: float, deadline: float) -> None:
        self._lp = lp
        self._program = program
        self._gap = gap
        self._deadline = deadline
        self._whole = np.flatnonzero(program.whole)
        self._free = (program.lower[self._whole], program.upper[self._whole])
        self._lower, self._upper = self._free
        self._best: Array | None = None
        self._value = -np.inf

    def run(self, nodes: int) -> Solution:
        """The best plan found. The root and a rounding of it are always solved, so that there is one."""
        root, x = self._solve(*self._free)
        if x is None:
            raise ScmError(
                "The solver found no feasible plan. Look for numbers of very different size in the input."
            )
        bound, status = -np.inf, "optimal"
        stack = self._children(root, x, *self._free)
        while stack:
            limit, lower, upper = stack.pop()
            if self._good_enough(limit):
                bound = max(bound, limit)
                continue
            if nodes <= 0 or time.monotonic() > self._deadline:
                bound = max(limit, bound, *(node[0] for node in stack))
                status = "time_limit" if time.monotonic() > self._deadline else "node_limit"
                break
            nodes -= 1
            value, point = self._solve(lower, upper)
            if point is not None:
                stack += self._children(value, point, lower, upper)
        for rounded in (np.ceil(x[self._whole] - _WHOLE), np.floor(x[self._whole] + _WHOLE), self._free[0]):
            if self._best is None and (found := self._solve(rounded, rounded))[1] is not None:
                self._value, self._best = found
        self._restrict(*self._free)
        if self._best is None:
            raise ScmError(
                "The solver found no feasible plan. Look for numbers of very different size in the input."
            )
        return Solution(self._best, self._value, max(bound, self._value), status)

    def _good_enough(self, limit: float) -> bool:
        return self._best is not None and limit - self._value <= self._gap * abs(self._value) + 1e-9

    def _children(
        self, value: float, x: Array, lower: Array, upper: Array
    ) -> list[tuple[float, Array, Array]]:
        """Split on the least whole column, with the likelier side last. A whole point is kept instead."""
        chosen = x[self._whole]
        distance = np.abs(chosen - np.round(chosen))
        if distance.max(initial=0) <= _WHOLE:
            if value > self._value:
                self._value, self._best = value, x
            return []
        at = int(distance.argmax())
        below, above = upper.copy(), lower.copy()
        below[at], above[at] = np.floor(chosen[at]), np.ceil(chosen[at])
        sides = [(value, lower, below), (value, above, upper)]
        return sides if chosen[at] % 1 >= 0.5 else sides[::-1]

    def _solve(self, lower: Array, upper: Array) -> tuple[float, Array | None]:
        self._restrict(lower, upper)
        value = self._lp.solve()
        return value + self._program.constant, self._lp.values() if value > -np.inf else None

    def _restrict(self, lower: Array, upper: Array) -> None:
        for at in np.flatnonzero((lower != self._lower) | (upper != self._upper)):
            self._lp.bound(int(self._whole[at]), lower[at], upper[at])
        self._lower, self._upper = lower, upper
