"""The ceiling: the most that any policy could have earned, knowing the whole run in advance.

It is the planning model over the whole run, with actual demand, lead times and disruptions, every yes/no
decision relaxed, no steering penalties, and stock counted at its book value as the books count it.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import longest_chain, unit_values, with_components
from scm.network.network import Network
from scm.network.ways import Ways
from scm.planning.core.model import Model
from scm.planning.order_book import worth_rushing
from scm.planning.rules import rulebook
from scm.planning.sourcing import LONGEST_CYCLE
from scm.planning.state import Conditions, State
from scm.solvers import solve_linear


def hindsight_bound(network: Network, state: State, conditions: Conditions, destroyed: Array) -> float | None:
    """A bound on economic_contribution. `state` is day 1 after losing `destroyed`, with all actual demand.

    Where a stated unit_value is above the cost of buying more, hoarding would earn without limit. The bound
    then holds for the policies that end with no more than `_most_worth_holding`.
    """
    ways, value, points = Ways(network), unit_values(network), np.arange(len(network.points))
    book = rulebook(ways, state, conditions)
    book.entries = [entry for entry in book.entries if entry.account != "penalties"]
    book.restrict(book.does["expedite"][~worth_rushing(network, book.horizon)], upper=0)
    due, beyond = (
        state.pipeline.due(len(points), book.horizon),
        book.days + conditions.way_lead >= book.horizon,
    )
    book.earn_on("closing", "stock_change", points, value[:, None] * (book.days == book.horizon - 1))
    book.earn("stock_change", book.does["order"], value[ways.target, None] * beyond)
    book.earn_anyway("stock_change", -value @ (state.on_hand + destroyed + due[:, :-1].sum(axis=1)))
    book.earn_anyway("holding", -network.points.holding_cost @ destroyed)
    rules = book.rules()
    # A setup cheaper than standing idle gains with the smallest lot, which a relaxed day does not see.
    gains = rules.setups.gain.clip(0) @ rules.setups.of_a_lot * book.horizon

    def no_hoarding(model: Model) -> None:
        item_at, count = network.points.item_at, len(network.items)
        opening = total(item_at, state.on_hand + due.sum(axis=1), count)
        rows = model.rows((count,), upper=opening + _most_worth_holding(network, state))
        grid = np.full((len(rules.stocks) + 1, model.horizon + 1), -1)
        grid[points, -2] = rows[item_at]
        model.post(grid, model.closing())
        model.post(np.roll(grid, 1, axis=1), [model.arrivals_at(np.ones(len(rules.stocks), bool))])

    solution = solve_linear(Model(rules, 0).program()) or solve_linear(
        Model(rules, 0, aims=[no_hoarding]).program()
    )
    return solution.value + float(gains) if solution else None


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
