"""Method hedged: the standard model, with buffers sized from risk in place of fixed stock targets."""

import numpy as np

from scm.network.arrays import Network
from scm.network.chains import landed_cost, most_by
from scm.network.sourcing import Sourcing
from scm.planning.buffers.safety_stock import LAYERS, Risk
from scm.planning.constraints.buffers import layers
from scm.planning.constraints.lots import LotSizes, lots
from scm.planning.constraints.system_stock import system_stock
from scm.planning.methods.optimising import Optimiser
from scm.planning.model import Model
from scm.planning.state import Policy
from scm.store.bulk import Array

# The most of a sale's margin that holding a target can earn over a whole horizon.
_SOFT = 0.1
# Stock left at the horizon counts below its cost, so that none is bought for its own sake; a buffer counts
# above it, since it would have to be rebuilt, and not always from the cheapest source.
_SPARE_DISCOUNT = 0.1
_BUFFER_PREMIUM = 0.25


def hedged(network: Network, policy: Policy) -> Optimiser:
    hedge = _Hedge(network, policy)
    return Optimiser(
        network, policy, (hedge.buffers, hedge.lot_sizes, hedge.system_stock, hedge.customers_first)
    )


class _Hedge:
    def __init__(self, network: Network, policy: Policy) -> None:
        self._network = network
        self._policy = policy
        self._sourcing = sourcing = Sourcing(network)
        self._risk = risk = Risk(sourcing, policy)
        points = network.points
        self._soft = points.holding_cost + _SOFT * risk.least_margin() / policy.horizon
        self._shortage_penalty = np.minimum(points.shortage_penalty, self._soft) * (points.min_stock > 0)
        self._overstock_penalty = np.minimum(points.overstock_penalty, self._soft) * np.isfinite(
            points.max_stock
        )
        self._sells = np.isin(np.arange(len(points)), network.markets.point)
        at_risk = np.asarray(sourcing.serves.sum(axis=1) > 0)
        self._chosen = np.column_stack(
            [
                *[at_risk & self._sells] * (LAYERS - 1),
                at_risk,
                self._shortage_penalty > 0,
                self._overstock_penalty > 0,
            ]
        )
        self._spare_value = _spare_value(network)

    def buffers(self, model: Model) -> None:
        """Layers for risk, then up to min_stock, then up to max_stock; spare stock lies above all of them."""
        points = self._network.points
        tops, saving, flow = self._risk.layers(model.state.day, model.horizon)
        tops *= self._chosen[:, :LAYERS, None]
        # Stated targets are for closing stock, which also holds what leaves tomorrow.
        leaving = flow * ~points.same_day[:, None]
        least = (points.min_stock * (self._shortage_penalty > 0))[:, None] - leaving * self._sells[:, None]
        most = np.where(self._overstock_penalty > 0, points.max_stock, 0)[:, None] - leaving
        tops = np.maximum.accumulate(np.concatenate([tops, least[:, None], most[:, None]], axis=1), axis=1)
        # The first days' demand is nearly known; the buffer to aim for is that of a day fully exposed.
        exposed = np.maximum(model.days, np.ceil(self._risk.exposure).astype(int)[:, None])
        model.target = np.take_along_axis(tops[:, LAYERS], np.minimum(exposed, model.horizon - 1), axis=1)

        # Upstream the risk is one layer, which must not outbid the markets for stock.
        upstream = np.minimum(saving[:, :1], self._soft[:, None, None])
        reward = np.zeros(tops.shape)
        reward[:, :LAYERS] = np.where(self._sells[:, None, None], saving, upstream)
        reward[:, : LAYERS + 1] = np.maximum(reward[:, : LAYERS + 1], self._shortage_penalty[:, None, None])
        goes_on = model.state.day + model.horizon - 1 != self._policy.last_day
        spare_value = np.where(flow[:, -1] > 0, self._spare_value, np.minimum(self._spare_value, 0)) * goes_on
        reward[:, :-1, -1] += (1 + _BUFFER_PREMIUM) * self._risk.landed[:, None] * goes_on
        reward[:, -1, -1] += spare_value
        layers(model, self._chosen, tops, reward)
        model.earn(model.spare, -self._overstock_penalty[:, None])
        model.earn(model.spare[:, -1], spare_value)

    def lot_sizes(self, model: Model) -> None:
        """A relaxed day pays what a usual lot really costs a unit. Else tomorrow always looks cheaper."""
        sourcing, lanes = self._sourcing, len(self._network.lanes)
        lot = np.repeat(sourcing.lot[:, None], model.horizon, axis=1)
        lots(model, LotSizes(lot[:lanes], lot[lanes:], lot[lanes:]))
        waiting = np.clip(sourcing.cycle() - 1, 0, model.horizon) / 2
        holding = self._network.points.holding_cost[sourcing.target] * waiting
        model.earn(np.concatenate([model.ship, model.make])[:, model.integer_days :], -holding[:, None])

    def system_stock(self, model: Model) -> None:
        points, count = self._network.points, len(self._network.items)
        system_stock(model, most_by(points.item_at, self._soft, count))

    def customers_first(self, model: Model) -> None:
        """What is on hand or on its way goes to the customers who ask for it, whatever its layer earns."""
        network, state, conditions = self._network, model.state, model.conditions
        point = network.markets.point
        asked = state.demand.copy()
        asked[:, 0] += state.backlog
        sell = np.minimum(asked, conditions.release_limit[point]) * (network.markets.margin > 0)[:, None]
        # A site that also supplies others must stay free to share its later stock with them.
        sell[network.passes_on()[point], 1:] = 0
        stock = state.on_hand[point]
        for day in model.days:
            if day:
                stock = (stock + model.due[point, day - 1]) * (1 - conditions.loss[point, day])
            sell[:, day] = np.minimum(sell[:, day], stock)
            stock = stock - sell[:, day]
        model.at_least(model.serve, sell)
        model.post_sales(model.rows((len(point), 1), lower=sell[:, :1], rare=True))


def _spare_value(network: Network) -> Array:
    """What a spare unit saves later. Hours that would stand idle make it cheaper than its landed cost."""
    plants, routes = network.plants, network.routes
    start_up = plants.setup_cost - plants.idle_cost * plants.setup_hours
    saved = np.maximum(plants.idle_cost - start_up / np.maximum(plants.hours - plants.setup_hours, 1e-9), 0)
    extra = np.concatenate([np.zeros(len(network.lanes)), -saved[routes.plant_at] / routes.units_per_hour])
    value = np.nan_to_num(landed_cost(network, extra), posinf=0)
    discounted: Array = value - _SPARE_DISCOUNT * np.abs(value)
    return discounted
