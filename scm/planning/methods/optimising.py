"""Planners that solve a model."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.network.network import Network
from scm.planning.constraints import PHYSICAL
from scm.planning.constraints.stock import balance
from scm.planning.model import Family, Model, sizes_in
from scm.planning.state import Conditions, Plan, Policy, State
from scm.solvers import Solver
from scm.solvers.program import Program, Solution


def build(
    network: Network, state: State, conditions: Conditions, integer_days: int, aims: Sequence[Family]
) -> Model:
    model = Model(network, state, conditions, integer_days)
    for family in (*PHYSICAL, *aims, balance):
        family(model)
    model.sized(model.spare, sizes_in(network, state)[:, None])
    return model


class Optimiser(ABC):
    """A planner with a model, which can be solved again to measure what its limits are worth."""

    def __init__(self, network: Network, policy: Policy, *, exact: bool = False) -> None:
        self.network = network
        self.policy = policy
        self.solver = Solver(policy.solver, policy.gap, policy.time_limit, exact)
        self._decided: Array = np.zeros(0)

    @abstractmethod
    def plan(self, state: State, conditions: Conditions) -> Plan: ...

    @abstractmethod
    def program(self, state: State, conditions: Conditions) -> Program | None:
        """The model of the whole network, if there is one."""

    def solve(self, program: Program) -> Solution:
        solution = self.solver.solve(program)
        self._decided = np.round(solution.x[program.whole])
        return solution

    def solve_again(self, program: Program | None) -> Solution | None:
        """Solve a variant of the last plan's program with its yes/no decisions.

        None if they do not fit it, or if it is too large for an exact solve.
        """
        if program is None or self.solver.in_parts or program.whole.sum() not in (0, len(self._decided)):
            return None
        lower, upper = program.lower.copy(), program.upper.copy()
        lower[program.whole] = upper[program.whole] = self._decided[: program.whole.sum()]
        try:
            return self.solver.solve(
                replace(program, lower=lower, upper=upper, whole=np.zeros_like(program.whole))
            )
        except ScmError:
            return None


class PaperModel(Optimiser):
    """The paper's model, with a list of constraint families for its aims."""

    def __init__(self, network: Network, policy: Policy, aims: Sequence[Family]) -> None:
        super().__init__(network, policy, exact=policy.exact)
        self._aims = aims

    def model(self, state: State, conditions: Conditions) -> Model:
        return build(self.network, state, conditions, self.policy.integer_days, self._aims)

    def program(self, state: State, conditions: Conditions) -> Program | None:
        return None if self.solver.in_parts else self.model(state, conditions).program()

    def plan(self, state: State, conditions: Conditions) -> Plan:
        model = self.model(state, conditions)
        solution = self.solve(model.program())
        return Plan(model.actions(solution.x), solution.status, solution.value, solution.bound)
