"""The ceiling: the most that any policy could have earned, knowing the whole run in advance.

It is the planning model over the whole run, with actual demand, lead times and disruptions, every yes/no
decision relaxed, no steering penalties, and stock counted at its book value as the books count it.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import Network
from scm.network.chains import unit_values
from scm.planning.constraints.lots import lots
from scm.planning.methods.optimising import build
from scm.planning.model import Model
from scm.planning.state import Conditions, State
from scm.solvers import solve_linear


def hindsight_bound(network: Network, state: State, conditions: Conditions, destroyed: Array) -> float | None:
    """A bound on economic_contribution. `state` is day 1 after losing `destroyed`, with all actual demand.

    None if there is no limit, which happens where a stated unit_value is above the cost of buying more.
    """
    value = unit_values(network)

    def stock_change(model: Model) -> None:
        closing, known = model.closing()
        day = np.arange(model.horizon + 1)
        model.value(closing, value[:, None] * (day == model.horizon - 1))
        model.value(model.arrivals, value[:, None] * (day == model.horizon))
        opening = state.on_hand + destroyed + model.due.sum(axis=1)
        model.constant += value @ (known[:, -1] + model.due[:, -1] - opening)
        model.constant -= network.points.holding_cost @ destroyed

    def setups_instead_of_idling(model: Model) -> None:
        """A setup cheaper than standing idle gains with the smallest lot, which `lots` does not see."""
        routes = network.routes
        gain = network.plants.idle_cost[routes.plant_at] * routes.setup_hours - routes.setup_cost
        model.constant += np.maximum(gain, 0).sum() * model.horizon

    aims = (lots, stock_change, setups_instead_of_idling)
    solution = solve_linear(build(network, state, conditions, 0, aims).program())
    return solution.value if solution else None
