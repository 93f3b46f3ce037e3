"""The ceiling: the most that any policy could have earned, knowing the whole run in advance.

It is the planning model over the whole run, with actual demand, lead times and disruptions, every yes/no
decision relaxed, no steering penalties, and stock counted at its book value as the books count it.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import longest_chain, unit_values, with_components
from scm.network.network import Network
from scm.network.sourcing import LONGEST_CYCLE
from scm.planning.constraints.lots import lots
from scm.planning.methods.optimising import build
from scm.planning.model import Model
from scm.planning.state import Conditions, State
from scm.solvers import solve_linear


def hindsight_bound(network: Network, state: State, conditions: Conditions, destroyed: Array) -> float | None:
    """A bound on economic_contribution. `state` is day 1 after losing `destroyed`, with all actual demand.

    Where a stated unit_value is above the cost of buying more, hoarding would earn without limit. The bound
    then holds for the policies that end with no more than `_most_worth_holding`.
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

    def no_hoarding(model: Model) -> None:
        item_at, count = network.points.item_at, len(network.items)
        opening = total(item_at, state.on_hand + model.due.sum(axis=1), count)
        rows = model.rows((count,), upper=opening + _most_worth_holding(network, state))
        grid = np.full((len(item_at) + 1, model.horizon + 1), -1)
        grid[:-1, -2] = rows[item_at]
        model.post(grid, model.closing()[0])
        model.post(np.roll(grid, 1, axis=1), model.arrivals)

    aims = (lots, stock_change, setups_instead_of_idling)
    solution = solve_linear(build(network, state, conditions, 0, aims).program())
    solution = solution or solve_linear(build(network, state, conditions, 0, (*aims, no_hoarding)).program())
    return solution.value if solution else None


def _most_worth_holding(network: Network, state: State) -> Array:
    """By item: twice its targets, its lots, and its highest use over the longest chain and order cycle."""
    points, lanes, routes, markets = network.points, network.lanes, network.routes, network.markets

    def by_item(point: Array, quantity: Array) -> Array:
        return total(points.item_at[point], quantity, len(network.items))

    made = by_item(routes.point, network.most_output())
    daily = made + by_item(markets.point, np.maximum(network.usual_demand(), state.demand.max(axis=1)))
    fixed = network.items.system_min + total(points.item_at, points.min_stock, len(made))
    fixed += by_item(lanes.target, lanes.min_order + lanes.multiple) + by_item(routes.point, routes.min_lot)
    use = with_components(network, daily * (longest_chain(network) + LONGEST_CYCLE) + fixed)
    return np.asarray(2 * use + made * state.demand.shape[1])
