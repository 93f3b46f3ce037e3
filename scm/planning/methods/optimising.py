"""A planner that builds a model from a list of families and solves it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from scm._errors import ScmError
from scm.network.arrays import Network
from scm.planning.constraints import PHYSICAL
from scm.planning.constraints.stock import balance
from scm.planning.model import Family, Model
from scm.planning.state import Conditions, Plan, Policy, State
from scm.solvers import Solver
from scm.solvers.program import Program, Solution
from scm.store.bulk import Array


def build(
    network: Network, state: State, conditions: Conditions, integer_days: int, aims: Sequence[Family]
) -> Model:
    model = Model(network, state, conditions, integer_days)
    for family in (*PHYSICAL, *aims, balance):
        family(model)
    return model


class Optimiser:
    def __init__(self, network: Network, policy: Policy, aims: Sequence[Family]) -> None:
        self._network = network
        self._policy = policy
        self._aims = aims
        self._solver = Solver(policy.solver, policy.gap, policy.time_limit, policy.exact)
        self._decided: Array = np.zeros(0)

    def model(self, state: State, conditions: Conditions) -> Model:
        return build(self._network, state, conditions, self._policy.integer_days, self._aims)

    def plan(self, state: State, conditions: Conditions) -> Plan:
        model = self.model(state, conditions)
        program = model.program()
        solution = self._solver.solve(program)
        self._decided = np.round(solution.x[program.whole])
        return Plan(model.actions(solution.x), solution.status, solution.value, solution.bound)

    def solve_again(self, program: Program) -> Solution | None:
        """Solve a variant of the last plan's program with its yes/no decisions.

        None if they do not fit it, or if it is too large for an exact solve.
        """
        if self._solver.in_parts or program.whole.sum() != len(self._decided):
            return None
        lower, upper = program.lower.copy(), program.upper.copy()
        lower[program.whole] = upper[program.whole] = self._decided
        try:
            return self._solver.solve(
                replace(program, lower=lower, upper=upper, whole=np.zeros_like(program.whole))
            )
        except ScmError:
            return None
