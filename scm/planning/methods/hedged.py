"""Method hedged: buffers sized from risk, a first plan of cheap lots, and a search that improves it."""

from dataclasses import replace

from scm._errors import ScmError
from scm.network.network import Network
from scm.planning.aims.hedging import Hedging
from scm.planning.aims.unpriced import with_nominal_prices
from scm.planning.buffers.layers import Buffers
from scm.planning.core.coarse import in_periods, periods
from scm.planning.core.model import Model
from scm.planning.draft import Draft
from scm.planning.far_future import MODEL_ROWS, FarFuture
from scm.planning.problem import Problem
from scm.planning.sourcing import Sourcing
from scm.planning.state import Conditions, Plan, Policy, State
from scm.solvers import Solver
from scm.solvers.program import Program, Solution

# In the model of what limits are worth, a period lasts this share of the days before it. The first that fits
# is taken.
_GROWTHS = (0, 0.1, 0.2, 0.35, 0.6, 1)


class Hedged:
    def __init__(self, network: Network, policy: Policy) -> None:
        self._policy, self._sourcing = policy, Sourcing(with_nominal_prices(network))
        self._buffers = Buffers(self._sourcing, policy)
        self._far_future = FarFuture(self._sourcing, self._buffers, policy)
        self._solver = Solver(policy.solver, policy.gap, policy.time_limit, exact=False)

    def plan(self, state: State, conditions: Conditions) -> Plan:
        draft = self.draft(state, conditions)
        draft.improve()
        return draft.plan()

    def draft(self, state: State, conditions: Conditions) -> Draft:
        problem, failures = Problem(self._sourcing, state, conditions), self._far_future.failures
        hedging = Hedging(problem, self._buffers, self._policy, self._far_future.stock_ahead(problem))
        draft = Draft(hedging, self._policy, self._buffers.certain)
        draft.steps.failed_steps += self._far_future.failures - failures
        return draft

    def program(self, state: State, conditions: Conditions) -> Program | None:
        """The whole network without lots, in periods as fine as fit, if any do."""
        if len(periods(state.demand.shape[1], _GROWTHS[-1])) * len(state.on_hand) > MODEL_ROWS:
            return None
        problem = Problem(
            self._sourcing, replace(state, standing=state.standing and state.standing.frozen()), conditions
        )
        # What a limit is worth includes what it lets the plan build ahead.
        if outlook := self._far_future.outlook(problem):
            problem = outlook.problem
        for growth in _GROWTHS:
            if len(starts := periods(problem.horizon, growth)) * len(state.on_hand) <= MODEL_ROWS:
                return Model(
                    in_periods(Hedging(problem, self._buffers, self._policy).relaxed(), starts), 0
                ).program()
        return None

    def solve_again(self, program: Program | None) -> Solution | None:
        try:
            return self._solver.solve(program) if program else None
        except ScmError:
            return None
