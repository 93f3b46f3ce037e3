"""The paper's two objectives. Each morning its model is solved whole, with all but the first days relaxed."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.network.chains import most_by
from scm.network.item_sizes import comparable_penalty
from scm.network.network import Network
from scm.network.ways import Ways
from scm.planning.aims.commitments import commitments
from scm.planning.aims.credit import value_added_credit
from scm.planning.aims.stock_targets import maximum_stock, minimum_stock
from scm.planning.aims.system_stock import system_stock
from scm.planning.aims.useful_lots import useful_lots
from scm.planning.core.model import Model
from scm.planning.core.rulebook import Rulebook
from scm.planning.methods.drp import Drp
from scm.planning.rules import rulebook
from scm.planning.state import Conditions, Plan, Policy, State, Steps
from scm.planning.translation import as_actions
from scm.solvers import Solver
from scm.solvers.program import Program, Solution

Aim = Callable[[Rulebook, Model], None]
# A unit and day outside the system's limits costs so many times the most that a sale is worth.
_ABOVE_ANY_PRICE = 100


class PaperModel:
    def __init__(self, network: Network, policy: Policy, aims: Sequence[Aim]) -> None:
        self._ways, self._policy, self._aims = Ways(network), policy, (_products, *aims)
        self._solver = Solver(policy.solver, policy.gap, policy.time_limit, policy.exact)
        self._decided: Array = np.zeros(0)
        price = (network.markets.price + network.markets.lost_sale_cost).max(initial=0)
        penalty = comparable_penalty(network, _ABOVE_ANY_PRICE * price or 1.0)
        self._system_penalty = most_by(network.points.item_at, penalty, len(network.items))

    def plan(self, state: State, conditions: Conditions) -> Plan:
        book, model = self._model(state, conditions)
        program = model.program()
        failures = self._solver.failures
        try:
            solution = self._solver.solve(program)
        except ScmError:
            return self._after_a_failure(state, conditions)
        self._decided = np.round(solution.x[program.whole])
        target = np.repeat(book.network.points.min_stock[:, None], book.horizon, axis=1)
        actions = as_actions(book, solution.x.clip(0)[model.does], target)
        failed = self._solver.failures - failures
        steps = Steps(2, failed) if failed else None
        return Plan(actions, solution.status, solution.value, solution.bound, steps=steps)

    def program(self, state: State, conditions: Conditions) -> Program | None:
        return None if self._solver.in_parts else self._model(state, conditions)[1].program()

    def solve_again(self, program: Program | None) -> Solution | None:
        """With the last plan's yes/no decisions. None if they do not fit."""
        if program is None or self._solver.in_parts or program.whole.sum() != len(self._decided):
            return None
        lower, upper = program.lower.copy(), program.upper.copy()
        lower[program.whole] = upper[program.whole] = self._decided
        try:
            return self._solver.solve(
                replace(program, lower=lower, upper=upper, whole=np.zeros_like(program.whole))
            )
        except ScmError:
            return None

    def _after_a_failure(self, state: State, conditions: Conditions) -> Plan:
        """The day is planned by the rules of `drp`, and tomorrow's solve starts afresh."""
        policy = self._policy
        self._solver, self._decided = (
            Solver(policy.solver, policy.gap, policy.time_limit, policy.exact),
            np.zeros(0),
        )
        return replace(Drp(self._ways.network, policy).plan(state, conditions), steps=Steps(1, 1))

    def _model(self, state: State, conditions: Conditions) -> tuple[Rulebook, Model]:
        book = rulebook(self._ways, state, conditions).write([commitments])
        system_stock(book, self._system_penalty)
        if self._ways.in_lots.any():
            book.restrict(book.does["order"], upper=useful_lots(book, book.network.points.min_stock))
        aims = [partial(aim, book) for aim in self._aims]
        return book, Model(book.rules(), self._policy.integer_days, aims=aims)


def standard(network: Network, policy: Policy) -> PaperModel:
    return PaperModel(network, policy, (minimum_stock, maximum_stock))


def value_added(network: Network, policy: Policy) -> PaperModel:
    return PaperModel(network, policy, (minimum_stock, maximum_stock, value_added_credit))


def _products(book: Rulebook, model: Model) -> None:
    """Tell the solver which columns make each product, so that it can take a large model in parts."""
    routes, made = book.ways.routes, np.append(model.made, np.full((1, model.horizon), -1), axis=0)
    item = book.network.points.item_at[book.ways.target[routes], None]
    model.makes(model.does[book.does["order"][routes]], item)
    model.makes(made[book.setup_of[routes]], item)
