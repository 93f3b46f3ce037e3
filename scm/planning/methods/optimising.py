"""A planner that builds a model from a list of families and solves it."""

from collections.abc import Sequence

from scm.planning.families import PHYSICAL
from scm.planning.families.stock import balance
from scm.planning.model import Family, Model
from scm.planning.network import Network
from scm.planning.situation import Conditions, Plan, Policy, State
from scm.planning.solvers import Solver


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

    def model(self, state: State, conditions: Conditions) -> Model:
        return build(self._network, state, conditions, self._policy.integer_days, self._aims)

    def plan(self, state: State, conditions: Conditions) -> Plan:
        model = self.model(state, conditions)
        solution = self._solver.solve(model.program())
        return Plan(model.actions(solution.x), solution.status, solution.value, solution.bound)
