"""Solving a very large program a few products at a time.

Products are tied together only by what they draw: plant hours and components. Without those entries the
program falls into parts. An estimate of the optimum says how much each part will draw, and at what price.

- The plan: each part is solved in turn, together with the parts that it draws on. What earlier parts draw is
  fixed; what later ones should draw is held for them, but can be taken at several times its price.
- The bound: each part is solved alone, sources first, paying their prices. This holds for any prices.
"""

import time
from typing import Any

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.csgraph import connected_components

from scm._arrays import Array
from scm._errors import ScmError
from scm.solvers.branching import NO_PLAN, Losses, Search
from scm.solvers.estimate import Estimate
from scm.solvers.highs import Highs
from scm.solvers.matrix import by_column
from scm.solvers.program import Program, Solution
from scm.solvers.relaxation import TOLERANCE, Relaxation

# With fewer products than this, a warm simplex method is quicker.
MANY_PRODUCTS = 16
# The estimate is improved by so many restarts in a round. Each round also costs a plan and a bound.
_RESTARTS = 10
_ROUNDS = 3
# After the first day a further round is spent only on a gap of this many times the one that is asked for.
# Most of a smaller one lies in the bound, or in far days that are never carried out.
_WIDE = 20
# Nor on one within this many times what all rounds have left before.
_AS_STUBBORN = 1.5
# Parts that draw nothing are easy for the simplex method, until at this many rows they cost it much memory.
_EASY_ROWS = 50_000
# Up to this many rows the pieces' solvers are kept, which doubles the memory and halves the time.
_KEPT_ROWS = 150_000
# What is held for later parts costs this many times its price more, so that only a real need takes it.
_PREMIUM = 3
# Parts are joined up to this size, below which setting up a program costs more than solving it.
_BATCH_ROWS = 500
# The estimate never reaches 0 exactly. Below this, a column counts as unused and a row as slack.
_IDLE = 1e-3
# A part has only its own few whole columns, so a dive and a little more is enough.
_NODES = 12
# A plant starts if the estimate runs it for this share of the day.
_RUNNING = 0.1


class Parts:
    """Each day's program starts from the estimate of the day before, and each piece from its last basis."""

    _program: Program
    _split: "_Split"

    def __init__(self) -> None:
        self._taken = False
        # A gap that further rounds have failed to close, as a share. Today's setups can leave one.
        self._stubborn = 0.0
        self._estimate: Estimate | None = None
        self._kept: dict[tuple[str, int], tuple[Relaxation, Losses]] = {}

    def take(self, program: Program) -> bool:
        """Whether the program is worth solving in parts."""
        if not (self._taken and program.has_matrix_of(self._program)):
            self._split = _Split(program)
        self._program, self._taken = program, True
        return self._split.worthwhile

    def solve(self, gap: float, deadline: float) -> Solution:
        program, enough = self._program, max(gap * _WIDE, self._stubborn) if self._estimate else gap
        if not self._split.drawn.nnz:
            return self._one_by_one(gap)
        self._estimate = estimate = Estimate(program, self._split.matrix, self._estimate)
        best, value, bound = program.lower, -np.inf, np.inf
        for _ in range(_ROUNDS):
            # Half of the time is kept for making a plan of the estimate.
            estimate.improve(_RESTARTS, (time.monotonic() + deadline) / 2)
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

    def _loaded(self, name: tuple[str, int], piece: "_Piece", program: Program) -> tuple[Relaxation, Losses]:
        relaxation, losses = self._kept.get(name) or (Relaxation(Highs), Losses())
        if len(self._program.row_lower) <= _KEPT_ROWS:
            self._kept[name] = relaxation, losses
        relaxation.load(program)
        relaxation.expect(piece.joined(self._likely[0], True), self._likely[1][piece.rows])
        return relaxation, losses


class _Split:
    """A matrix's parts: the `turns` in which they are planned, and the `levels` in which they are priced."""

    def __init__(self, program: Program) -> None:
        self.matrix = by_column(program)
        entries = self.matrix.tocoo()
        row, column = entries.coords
        own = (program.product[column] < 0) | (entries.data < 0)
        count, row_part, column_part = _components(program, row[own], column[own])
        across = row_part[row] != column_part[column]
        inner, self.drawn = (
            csc_array((entries.data[chosen], (row[chosen], column[chosen])), shape=entries.shape)
            for chosen in (~across, across)
        )
        links = row_part[row[across]], column_part[column[across]]
        self._draws_on = csc_array((np.ones(across.sum()), links), shape=(count, count))
        self._sizes = np.bincount(row_part, minlength=count)
        turns = [self._with_sources(batch) for batch in self._batches(self._draws_on.sum(axis=1) == 0)]
        self.worthwhile = self._is_worthwhile(program, turns)
        if not self.worthwhile:
            return
        self.makers = np.unique(column[across])
        draws = self.drawn[:, self.makers].tocsr()

        def piece(parts: Array, matrix: Any) -> _Piece:
            return _Piece(program, parts[column_part], parts[row_part], matrix, draws)

        self.turns = [piece(turn, self.matrix) for turn in turns]
        self.levels, left = [], np.full(count, self.drawn.nnz > 0)
        while left.any():
            ready = left & (left @ self._draws_on == 0)
            self.levels.append([piece(batch, inner) for batch in self._batches(ready)])
            left &= ~ready

    def _is_worthwhile(self, program: Program, turns: list[Array]) -> bool:
        """Not if the parts draw in a circle, or overlap much."""
        sizes, rows = [self._sizes @ turn for turn in turns], self._sizes.sum()
        if not self.drawn.nnz:
            return len(turns) > 1 and rows > _EASY_ROWS
        in_order = connected_components(self._draws_on, connection="strong")[0] == len(self._sizes)
        many = len(np.unique(program.product[program.product >= 0])) >= MANY_PRODUCTS
        return bool(many and in_order and max(sizes) < rows / 4 and sum(sizes) < 4 * rows)

    def _batches(self, chosen: Array) -> list[Array]:
        """The chosen parts, with small ones taken together."""
        number = np.cumsum(self._sizes * chosen) // _BATCH_ROWS
        return [chosen & (number == batch) for batch in np.unique(number[chosen])]

    def _with_sources(self, parts: Array) -> Array:
        while (more := (self._draws_on @ parts > 0) & ~parts).any():
            parts = parts | more
        return parts


class _Piece:
    """Some parts as a program of their own. Each row that is drawn on gets a column for what others take."""

    def __init__(self, program: Program, columns: Array, rows: Array, matrix: Any, draws: Any) -> None:
        self.columns, self.rows = np.flatnonzero(columns), np.flatnonzero(rows)
        self.draws = draws[self.rows]
        self._drawn = drawn = np.flatnonzero(np.diff(self.draws.indptr))
        entries = matrix[:, self.columns][self.rows].tocoo()
        self._row = np.concatenate([entries.coords[0], drawn])
        self._column = np.concatenate([entries.coords[1], len(self.columns) + np.arange(len(drawn))])
        self._factor = np.concatenate([entries.data, np.ones(len(drawn))])
        gated = columns[program.gated] & columns[program.gate]
        self._gated, self._gate = np.searchsorted(self.columns, [program.gated[gated], program.gate[gated]])

    def joined(self, by_column: Array, for_drawn: Any) -> Array:
        return np.concatenate([by_column[self.columns], np.full(len(self._drawn), for_drawn)])

    def program(self, whole: Program, gain: Array, fixed: Array, held: Array, price: Array) -> Program:
        """Others draw `fixed` from each of the piece's rows, and up to `held` more at `price`."""
        rows, joined = self.rows, self.joined
        return Program(
            gain=joined(gain, price[rows[self._drawn]]),
            constant=0,
            lower=joined(whole.lower, 0),
            upper=joined(whole.upper, held[self._drawn].clip(0)),
            whole=joined(whole.whole, False),
            row_lower=whole.row_lower[rows] - fixed,
            row_upper=whole.row_upper[rows] - fixed,
            row=self._row,
            column=self._column,
            factor=self._factor,
            gated=self._gated,
            gate=self._gate,
            rare_column=joined(whole.rare_column, False),
            rare_row=whole.rare_row[rows],
            product=joined(whole.product, -1),
            size=joined(whole.size, 0),
            column_blocks=[len(self.columns), len(self._drawn)],
            row_blocks=[len(rows)],
        )


def _components(program: Program, row: Array, column: Array) -> tuple[int, Array, Array]:
    """The number of parts, and the part of each row and column. Entries join them, and so does a product."""
    rows, columns = len(program.row_lower), len(program.gain)
    makers = np.flatnonzero(program.product >= 0)
    _, first, product = np.unique(program.product[makers], return_index=True, return_inverse=True)
    ends = np.concatenate([row, rows + makers[first][product]]), rows + np.concatenate([column, makers])
    graph = coo_array((np.ones(len(ends[0]), bool), ends), shape=(rows + columns, rows + columns))
    count, part = connected_components(graph, directed=False)
    return count, part[:rows], part[rows:]
