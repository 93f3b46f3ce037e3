"""Solving a very large program a few products at a time.

Products are tied together only by what they draw: plant hours and components. Without those entries the
program falls into parts. An estimate of the optimum says how much each part will draw, and at what price.

- The plan: each part is solved in turn, together with the parts that it draws on. What earlier parts draw is
  fixed; what later ones should draw is held for them, but can be taken at several times its price.
- The bound: each part is solved alone, sources first, paying their prices. This holds for any prices.
"""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.csgraph import connected_components

from scm._arrays import Array
from scm._errors import ScmError
from scm.solvers.branching import NO_PLAN, Losses, Search
from scm.solvers.estimate import Estimate
from scm.solvers.lp import LP
from scm.solvers.matrix import by_column
from scm.solvers.program import Program, Solution
from scm.solvers.relaxation import TOLERANCE, Relaxation

# With fewer products than this, a warm simplex method is quicker.
MANY_PRODUCTS = 16
# The estimate is improved by so many restarts in a round. Each round also costs a plan and a bound.
_RESTARTS = 10
_ROUNDS = 3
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
    def __init__(self, program: Program, new_lp: Callable[[bool], LP]) -> None:
        self._program = program
        self._new_lp = new_lp
        self._matrix = by_column(program)
        entries = self._matrix.tocoo()
        row, column = entries.coords
        own = (program.product[column] < 0) | (entries.data < 0)
        count, self._row_part, self._column_part = _components(program, row[own], column[own])
        across = self._row_part[row] != self._column_part[column]
        self._inner, self._drawn = (
            csc_array((entries.data[chosen], (row[chosen], column[chosen])), shape=entries.shape)
            for chosen in (~across, across)
        )
        links = self._row_part[row[across]], self._column_part[column[across]]
        self._draws_on = csc_array((np.ones(across.sum()), links), shape=(count, count))
        self._sizes = np.bincount(self._row_part, minlength=count)
        self._turns = [self._with_sources(batch) for batch in self._batches(self._draws_on.sum(axis=1) == 0)]

    def worth_solving(self) -> bool:
        """Not if the parts draw in a circle, overlap much, or draw nothing, which the simplex finds easy."""
        sizes, rows = [self._sizes @ turn for turn in self._turns], self._sizes.sum()
        in_order = connected_components(self._draws_on, connection="strong")[0] == len(self._sizes)
        many = len(np.unique(self._program.product[self._program.product >= 0])) >= MANY_PRODUCTS
        return bool(many and in_order and self._drawn.nnz and max(sizes) < rows / 4 and sum(sizes) < 4 * rows)

    def solve(self, gap: float, deadline: float, earlier: Estimate | None) -> Solution:
        program = self._program
        self.estimate = estimate = Estimate(program, self._matrix, earlier)
        best, value, bound = program.lower, -np.inf, np.inf
        for _ in range(_ROUNDS):
            # Half of the time is kept for making a plan of the estimate.
            estimate.improve(_RESTARTS, (time.monotonic() + deadline) / 2)
            rough, prices = estimate.x, estimate.prices
            self._rare_column = program.rare_column & (rough < _IDLE)
            self._rare_row = program.rare_row & (np.abs(prices) < _IDLE)
            x = self._plan(rough, prices, gap)
            if (worth := program.constant + float((program.gain * x).sum())) > value:
                best, value = x, worth
            bound = max(min(bound, self._bound(rough, prices)), value)
            if bound - value <= gap * abs(value):
                return Solution(best, value, bound, "optimal")
            if time.monotonic() > deadline:
                return Solution(best, value, bound, "time_limit")
        return Solution(best, value, bound, "size_limit")

    def _plan(self, rough: Array, prices: Array, gap: float) -> Array:
        x, solved = rough.copy(), np.zeros(len(rough), bool)
        dearer = prices + _PREMIUM * np.abs(prices)
        # No one product would pay to start a plant for all of them, so the estimate decides that.
        program = self._program
        plants = program.gate[(program.product[program.gated] >= 0) & (program.product[program.gate] < 0)]
        gain = program.gain.copy()
        gain[plants[rough[plants] > _RUNNING]] = 1
        for number, turn in enumerate(self._turns):
            columns = turn[self._column_part]
            fixed, held = (self._drawn @ np.where(chosen & ~columns, x, 0) for chosen in (solved, ~solved))
            try:
                found = self._search(self._piece(turn, self._matrix, gain, fixed, held, dearer), gap)
            except ScmError:
                # Each earlier turn may have overdrawn by the solver's tolerance.
                give = np.minimum(fixed, 2 * TOLERANCE * (number + 1))
                found = self._search(
                    self._piece(turn, self._matrix, gain, fixed - give, held + give, dearer), gap
                )
            x[columns] = found.x[: columns.sum()]
            solved |= columns
        x[program.gate[x[program.gated] > TOLERANCE]] = 1
        return x

    def _bound(self, rough: Array, prices: Array) -> float:
        program, prices = self._program, prices.copy()
        # A price a hair above cost would sell a source's goods without end. Under a cap, its own price drops.
        cap = np.where(self._drawn.sum(axis=1) > 0, 2 * self._drawn @ rough + 1, 0)
        bound, left = program.constant, np.ones(len(self._sizes), bool)
        while left.any():
            ready = left & (left @ self._draws_on == 0)
            gain = program.gain - self._drawn.T @ prices
            for batch in self._batches(ready):
                piece = self._piece(batch, self._inner, gain, np.zeros(len(cap)), cap, prices)
                point = self._loaded(piece).solve()
                if point is None:
                    raise ScmError(NO_PLAN)
                prices[batch[self._row_part]] = point.prices
                sold = slice(batch[self._column_part].sum(), None)
                bound += point.value - (point.reduced_gain * point.x)[sold].sum()
            left &= ~ready
        return bound

    def _search(self, piece: Program, gap: float) -> Solution:
        return Search(self._loaded(piece), piece, Losses(), gap).run(_NODES, np.inf)

    def _loaded(self, piece: Program) -> Relaxation:
        relaxation = Relaxation(self._new_lp)
        relaxation.load(piece)
        return relaxation

    def _batches(self, chosen: Array) -> list[Array]:
        """The chosen parts, with small ones taken together."""
        number = np.cumsum(self._sizes * chosen) // _BATCH_ROWS
        return [chosen & (number == batch) for batch in np.unique(number[chosen])]

    def _with_sources(self, parts: Array) -> Array:
        while (more := (self._draws_on @ parts > 0) & ~parts).any():
            parts = parts | more
        return parts

    def _piece(
        self, parts: Array, matrix: Any, gain: Array, fixed: Array, held: Array, price: Array
    ) -> Program:
        """Some parts as a program. Others draw `fixed` from each row, and up to `held` more at `price`."""
        program = self._program
        columns, rows = np.flatnonzero(parts[self._column_part]), np.flatnonzero(parts[self._row_part])
        entries = matrix[:, columns][rows].tocoo()
        drawn = np.flatnonzero(held[rows] > 0)
        gated = parts[self._column_part[program.gated]] & parts[self._column_part[program.gate]]

        def joined(own: Array, for_drawn: Any) -> Array:
            return np.concatenate([own[columns], np.broadcast_to(for_drawn, drawn.shape)])

        return Program(
            gain=joined(gain, price[rows[drawn]]),
            constant=0,
            lower=joined(program.lower, 0),
            upper=joined(program.upper, held[rows[drawn]]),
            whole=joined(program.whole, False),
            row_lower=program.row_lower[rows] - fixed[rows],
            row_upper=program.row_upper[rows] - fixed[rows],
            row=np.concatenate([entries.coords[0], drawn]),
            column=np.concatenate([entries.coords[1], len(columns) + np.arange(len(drawn))]),
            factor=np.concatenate([entries.data, np.ones(len(drawn))]),
            gated=np.searchsorted(columns, program.gated[gated]),
            gate=np.searchsorted(columns, program.gate[gated]),
            rare_column=joined(self._rare_column, False),
            rare_row=self._rare_row[rows],
            product=joined(program.product, -1),
            column_blocks=[],
            row_blocks=[],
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
