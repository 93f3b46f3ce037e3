"""Solving a very large program a few products at a time.

Products are tied together only by what they draw: plant hours and components. Without those entries the
program falls into parts. An estimate of the optimum says how much each part will draw, and at what price.

- The plan: each part is solved in turn, together with the parts that it draws on. What earlier parts draw is
  fixed; what later ones should draw is held for them, but can be taken at several times its price.
- The bound: each part is solved alone, sources first, paying their prices. This holds for any prices.
"""

import time
from collections.abc import Callable

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.solvers.branching import NO_PLAN, Losses, Search
from scm.solvers.estimate import Estimate
from scm.solvers.lp import LP
from scm.solvers.program import Program, Solution
from scm.solvers.relaxation import TOLERANCE, Relaxation
from scm.solvers.split import Piece, Split

# The estimate is improved by so many restarts in a round. Each round also costs a plan and a bound.
_RESTARTS = 10
# Yesterday's estimate needs fewer at first. More would narrow the bound, and hardly change the plan.
_WARM_RESTARTS = 6
_ROUNDS = 3
# After the first day a further round is spent only on a gap of this many times the one that is asked for.
# Most of a smaller one lies in the bound, or in far days that are never carried out.
_WIDE = 50
# Nor on one within this many times what all rounds have left before.
_AS_STUBBORN = 1.5
# Up to this many rows the pieces' solvers are kept, which doubles the memory and halves the time.
_KEPT_ROWS = 150_000
# What is held for later parts costs this many times its price more, so that only a real need takes it.
_PREMIUM = 3
# The estimate never reaches 0 exactly. Below this, a column counts as unused and a row as slack.
_IDLE = 1e-3
# A part has only its own few whole columns, so a dive and a little more is enough.
_NODES = 12
# A plant starts if the estimate runs it for this share of the day.
_RUNNING = 0.1


class Parts:
    """Each day's program starts from the estimate of the day before, and each piece from its last basis."""

    _program: Program
    _split: Split

    def __init__(self, new_lp: Callable[[bool], LP]) -> None:
        self._new_lp = new_lp
        self._taken = False
        # A gap that further rounds have failed to close, as a share. Today's setups can leave one.
        self._stubborn = 0.0
        self._estimate: Estimate | None = None
        self._kept: dict[tuple[str, int], tuple[Relaxation, Losses]] = {}

    def take(self, program: Program) -> bool:
        """Whether the program is worth solving in parts."""
        if not (self._taken and program.has_matrix_of(self._program)):
            self._split = Split(program)
        self._program, self._taken = program, True
        return self._split.worthwhile

    def solve(self, gap: float, deadline: float) -> Solution:
        program, enough = self._program, max(gap * _WIDE, self._stubborn) if self._estimate else gap
        if not self._split.drawn.nnz:
            return self._one_by_one(gap)
        first = _WARM_RESTARTS if self._estimate else _RESTARTS
        self._estimate = estimate = Estimate(program, self._split.matrix, self._estimate)
        best, value, bound = program.lower, -np.inf, np.inf
        for restarts in (first, *[_RESTARTS] * (_ROUNDS - 1)):
            # Half of the time is kept for making a plan of the estimate.
            estimate.improve(restarts, (time.monotonic() + deadline) / 2)
            rough, prices = estimate.x, estimate.prices
            self._likely = rough > _IDLE, np.abs(prices) > _IDLE
            x = self._plan(rough, prices, gap)
            if (worth := program.constant + float((program.gain * x).sum())) > value:
                best, value = x, worth
            bound = max(min(bound, self._bound(rough, prices)), value)
            if bound - value <= gap * abs(value):
                return Solution(best, value, bound, "optimal")
            if time.monotonic() > deadline:
                return Solution(best, value, bound, "time_limit")
            if bound - value <= enough * abs(value):
                return Solution(best, value, bound, "size_limit")
        self._stubborn = _AS_STUBBORN * (bound - value) / (abs(value) or np.inf)
        return Solution(best, value, bound, "size_limit")

    def _one_by_one(self, gap: float) -> Solution:
        """Parts that draw nothing need no estimate."""
        program = self._program
        x, value, bound = program.lower.copy(), program.constant, program.constant
        self._likely = ~program.rare_column, ~program.rare_row
        for number, turn in enumerate(self._split.turns):
            nothing = np.zeros(len(turn.rows))
            alone = turn.program(program, program.gain, nothing, nothing, nothing)
            # A part's value lacks the constant, which takes some of it back.
            found = self._search(number, alone, gap / 2)
            x[turn.columns], value, bound = found.x, value + found.value, bound + found.bound
        return Solution(x, value, bound, "optimal" if bound - value <= gap * abs(value) else "size_limit")

    def _plan(self, rough: Array, prices: Array, gap: float) -> Array:
        program, split = self._program, self._split
        x, solved = rough.copy(), np.zeros(len(rough), bool)
        dearer = prices + _PREMIUM * np.abs(prices)
        # No one product would pay to start a plant for all of them, so the estimate decides that.
        plants = program.gate[(program.product[program.gated] >= 0) & (program.product[program.gate] < 0)]
        gain = program.gain.copy()
        gain[plants[rough[plants] > _RUNNING]] = 1
        for number, turn in enumerate(split.turns):
            x[turn.columns] = 0
            made, done = x[split.makers], solved[split.makers]
            fixed, held = turn.draws @ (made * done), turn.draws @ (made * ~done)
            try:
                found = self._search(number, turn.program(program, gain, fixed, held, dearer), gap)
            except ScmError:
                # Each earlier turn may have overdrawn by the solver's tolerance.
                give = np.minimum(fixed, 2 * TOLERANCE * (number + 1))
                found = self._search(
                    number, turn.program(program, gain, fixed - give, held + give, dearer), gap
                )
            x[turn.columns], solved[turn.columns] = found.x[: len(turn.columns)], True
        x[program.gate[x[program.gated] > TOLERANCE]] = 1
        return x

    def _bound(self, rough: Array, prices: Array) -> float:
        program, split, prices = self._program, self._split, prices.copy()
        bound, number = program.constant, 0
        for level in split.levels:
            gain = program.gain - split.drawn.T @ prices
            for piece in level:
                # A price a hair above cost would sell a source's goods without end. Under a cap, its own
                # price drops.
                cap = 2 * piece.draws @ rough[split.makers] + 1
                alone = piece.program(program, gain, 0 * cap, cap, prices)
                point = self._loaded(("bound", number), piece, alone)[0].solve()
                if point is None:
                    raise ScmError(NO_PLAN)
                prices[piece.rows] = point.prices
                bound += point.value - (point.reduced_gain * point.x)[len(piece.columns) :].sum()
                number += 1
        return bound

    def _search(self, number: int, program: Program, gap: float) -> Solution:
        relaxation, losses = self._loaded(("plan", number), self._split.turns[number], program)
        return Search(relaxation, program, losses, gap).run(_NODES, np.inf)

    def _loaded(self, name: tuple[str, int], piece: Piece, program: Program) -> tuple[Relaxation, Losses]:
        relaxation, losses = self._kept.get(name) or (Relaxation(self._new_lp), Losses())
        if len(self._program.row_lower) <= _KEPT_ROWS:
            self._kept[name] = relaxation, losses
        relaxation.load(program)
        relaxation.expect(piece.joined(self._likely[0], True), self._likely[1][piece.rows])
        return relaxation, losses
