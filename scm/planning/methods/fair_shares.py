"""Fitting today's planned orders to what is there: customers first, and then fair shares."""

import numpy as np
from scipy.sparse import csr_array, vstack

from scm.network.arrays import total
from scm.network.sourcing import Sourcing
from scm.planning.state import Actions, Conditions, State
from scm.store.bulk import Array


def share_out(sourcing: Sourcing, state: State, today: Conditions, actions: Actions) -> None:
    """Alters the first day of `actions`."""
    network = sourcing.network
    points, lanes, markets = network.points, network.lanes, network.markets
    stock = state.on_hand + state.pipeline.due(len(points), 1)[:, 0] * points.same_day
    orders = np.concatenate([actions.ship[:, 0], actions.make[:, 0]])
    at_once = np.concatenate([today.lead, network.routes.lead]) == 0
    stock += total(sourcing.target, orders * at_once, len(points)) * points.same_day

    asked = actions.sell[:, 0].copy()
    actions.sell[:, 0] = np.minimum(asked, np.minimum(stock, today.release_limit)[markets.point])
    stock -= total(markets.point, actions.sell[:, 0], len(points))
    supply = today.supply_limit.copy()
    _expedite(sourcing, today, asked - actions.sell[:, 0], stock, supply, actions.expedite[:, 0])

    use, setup, left = _resources(sourcing, today, actions.extra_shifts[:, 0])
    left = np.maximum(np.concatenate([stock, supply, left]), 0)
    asked_of = use @ orders + setup @ (orders > 0)
    fair = np.minimum(left / np.where(asked_of > 0, asked_of, 1), 1)
    # Where lots cannot be split, whoever runs out first is served first.
    cover = (state.on_hand / np.maximum(sourcing.flow, 1e-9))[sourcing.target]
    use, setup = use.tocsc(), setup.tocsc()
    for way in sorted(np.flatnonzero(orders), key=cover.__getitem__):
        taken, rate = (part[use.indptr[way] : use.indptr[way + 1]] for part in (use.indices, use.data))
        set_up, hours = (
            part[setup.indptr[way] : setup.indptr[way + 1]] for part in (setup.indices, setup.data)
        )
        left[set_up] -= hours
        most = min(orders[way], (left[taken] / rate).min(initial=np.inf))
        share = max(orders[way] * fair[taken].min(initial=1), sourcing.least[way])
        [orders[way]] = sourcing.in_lots(np.array([way]), np.array([share]), np.array([max(most, 0)]))
        left[taken] -= rate * orders[way]
        left[set_up] += hours * (orders[way] == 0)
    actions.ship[:, 0], actions.make[:, 0] = orders[: len(lanes)], orders[len(lanes) :]


def _expedite(
    sourcing: Sourcing, today: Conditions, short: Array, stock: Array, supply: Array, sent: Array
) -> None:
    """Cover today's shortages from the cheapest origin that has stock, wherever that pays."""
    markets, expedites = sourcing.network.markets, sourcing.network.expedites
    worth = np.where(
        markets.backlogs,
        markets.delivery_cost + markets.backorder_cost,
        markets.price + markets.lost_sale_cost,
    )
    limit = today.sending_limit(expedites.source, expedites.supply)
    useful = (short[expedites.market] > 0) & (expedites.unit_cost < worth[expedites.market])
    for way in sorted(np.flatnonzero(useful), key=expedites.unit_cost.__getitem__):
        pool, at = (
            (stock, expedites.source[way]) if expedites.source[way] >= 0 else (supply, expedites.supply[way])
        )
        sent[way] = min(short[expedites.market[way]], pool[at], limit[way])
        pool[at] -= sent[way]
        short[expedites.market[way]] -= sent[way]


def _resources(
    sourcing: Sourcing, today: Conditions, extra_shifts: Array
) -> tuple[csr_array, csr_array, Array]:
    """Stock, supply, hours and throughput used by way, per unit and per setup; and the plants' limits."""
    network = sourcing.network
    lanes, routes, plants = network.lanes, network.routes, network.plants
    ways = len(sourcing.target)
    bought = np.flatnonzero(lanes.supply >= 0)

    def at_plants(per_route: Array) -> csr_array:
        return csr_array((per_route, (routes.plant_at, np.arange(len(lanes), ways))), (len(plants), ways))

    supply = csr_array((np.ones(len(bought)), (lanes.supply[bought], bought)), (len(network.supply), ways))
    use = vstack(
        [sourcing.takes, supply, at_plants(1 / routes.units_per_hour), at_plants(routes.day_share)], "csr"
    )
    use.eliminate_zeros()
    setup = vstack(
        [0 * sourcing.takes, 0 * supply, at_plants(routes.setup_hours), at_plants(0 * routes.setup_hours)],
        "csr",
    )
    setup.eliminate_zeros()
    usable = today.plant_open * today.plant_up
    hours = plants.hours * usable + extra_shifts * plants.hours_per_shift - plants.setup_hours
    return use, setup, np.concatenate([hours, np.minimum(usable, 1)])
