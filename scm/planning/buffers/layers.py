"""What stock is worth keeping under `hedged`. What a stock point keeps after the day's departures is in
layers:

    kept[t] = sum of layer[k, t] + spare[t];  0 <= layer[k, t] <= width[k, t]

Each layer earns a daily reward, and a higher one earns less, so they fill from the bottom. This is a
piecewise linear expected loss. The layers for risk come first, then one up to min_stock, one for what is
built ahead of the far future, and one up to max_stock.
"""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import landed_cost, least_by, most_by, settle
from scm.network.sourcing import Sourcing
from scm.planning.buffers.projection import Today
from scm.planning.buffers.safety_stock import LAYERS, SafetyStock
from scm.planning.problem import Problem
from scm.planning.state import Policy

# Customers come first: over a whole horizon, a stock target earns at most this share of a sale's margin.
_SOFT = 0.1
# Stock left at the horizon counts below its cost, so that none is bought for its own sake.
_SPARE_DISCOUNT = 0.001
# A buffer left there counts above its cost: it would have to be rebuilt, and not always from the cheapest
# source.
_BUFFER_PREMIUM = 0.25
# Over a horizon, stock that is built ahead earns this share of the margin that it is for. That outbids an
# extra shift or a dearer source, and yields to today's customers.
_AHEAD = 0.25
# A buffer of less than this share of a day is not worth a whole day of safety time.
_PART_OF_A_DAY = 0.1


@dataclass(frozen=True)
class Layers:
    """Only the layers that exist, a row each and by day."""

    point: Array
    bottom: Array
    width: Array
    reward: Array  # for a day in the layer
    end_value: Array  # by layer alone: of a unit in it at the horizon
    spare_value: Array  # by stock point alone: likewise, above all layers
    target: Array  # by stock point and day: the top of all that is worth replenishing
    shown: Array  # likewise: the target of a day whose demand is all unknown, which reports show
    days_ahead: Array  # by stock point and day: the buffer for risk as safety time, where its users take lots
    flow_after: Array  # by stock point alone: the daily use that is expected beyond the horizon
    ends: bool  # the business ends with the horizon
    today: Today


class Buffers:
    """Holds what is the same for a whole run. `layers` adds the day's forecast."""

    def __init__(self, sourcing: Sourcing, policy: Policy) -> None:
        self._sourcing, self._policy = sourcing, policy
        self._safety = SafetyStock(sourcing, policy)
        self.any_risk = bool(self._safety.at_risk.any())
        network = sourcing.network
        points = network.points
        # A part that reaches no customer has no margin, and its cost stands in.
        margin = _least_margin(sourcing)
        worth = np.where(margin > 0, margin, np.where(sourcing.landed > 0, sourcing.landed, 1))
        self._soft = points.holding_cost + _SOFT * worth / policy.horizon
        stated = np.where(points.shortage_penalty > 0, points.shortage_penalty, np.inf)
        self._shortage_penalty = np.minimum(stated, self._soft) * (points.min_stock > 0)
        # Upstream, and without lots, the model knows each day's arrivals, which count towards closing stock.
        ways = sourcing.ways
        even = ~self._safety.feeds_lots & (total(ways.target, ways.in_lots, len(points)) == 0)
        self._sells = np.isin(np.arange(len(points)), network.markets.point)
        self.closing_penalty = self._shortage_penalty * (even & ~self._sells & ~points.same_day)
        self.overstock_penalty = np.minimum(points.overstock_penalty, self._soft) * np.isfinite(
            points.max_stock
        )
        self.system_penalty = most_by(points.item_at, self._soft, len(network.items))
        self._spare_value = _spare_value(sourcing)
        self._unwanted = -_cost_of_unwanted_goods(sourcing, policy.horizon)

    def layers(self, problem: Problem, ahead: Array | None = None) -> Layers:
        """`ahead` is by stock point and day: what to keep beyond the buffers, for days after the horizon."""
        tops, saving, usual, flow, review, today = self._safety.layers(problem)
        ahead = np.broadcast_to(0.0, flow.shape) if ahead is None else ahead
        exists = self._existing(ahead.max(axis=1) > 0)
        tops = np.maximum.accumulate(tops * exists[:, :LAYERS, None], axis=1)
        least, most = self._stated(problem, flow)
        buffer = np.maximum(tops[:, -1], least)
        target = buffer + ahead
        tops = np.concatenate([tops, np.stack([buffer, target, np.maximum(target, most)], axis=1)], axis=1)
        point, layer = np.nonzero(exists)
        bottom = tops[point, layer - 1] * (layer > 0)[:, None]

        goes_on = problem.state.day + problem.horizon - 1 != self._policy.last_day
        week_after = problem.network.forecast.mean(problem.state.day + problem.horizon + np.arange(7))
        after = self._sourcing.serves @ week_after.mean(axis=1)
        spare_value = (
            np.where(after > 0, self._spare_value, np.minimum(self._spare_value, self._unwanted)) * goes_on
        )
        buffer_value = (1 + _BUFFER_PREMIUM) * self._sourcing.landed * goes_on
        end_value = np.where(layer <= LAYERS + 1, buffer_value[point], spare_value[point])

        # Neither a stated minimum nor building ahead is put off.
        today.most[np.maximum(least, ahead).max(axis=1)[problem.ways.target] > 0] = np.inf
        reward = np.broadcast_to(self._rewards(point, layer, saving, review), bottom.shape)
        if ahead.any():
            holding = problem.network.points.holding_cost
            worth = (holding + _AHEAD * self._sourcing.at_stake / problem.horizon)[:, None] * (ahead > 0)
            reward = np.maximum(reward, worth[point] * (layer <= LAYERS + 1)[:, None])
        return Layers(
            point,
            bottom,
            tops[point, layer] - bottom,
            reward,
            end_value,
            spare_value,
            target,
            np.maximum(usual, least),
            self._safety_time(tops[:, LAYERS - 1], flow),
            after * goes_on,
            not goes_on,
            today,
        )

    def _safety_time(self, buffer: Array, flow: Array) -> Array:
        """days = buffer / flow. Stock for part of a lot cannot start it, so parts also come that much
        earlier.
        """
        for_lots = self._safety.feeds_lots[:, None] & (flow > 0)
        return np.ceil(
            np.divide(buffer, flow, out=np.zeros(flow.shape), where=for_lots) - _PART_OF_A_DAY
        ).astype(int)

    def _existing(self, builds_ahead: Array) -> Array:
        """By stock point and layer. Upstream of the markets, the risk is one layer."""
        at_risk = self._safety.at_risk
        stated = (self._shortage_penalty > 0, builds_ahead, self.overstock_penalty > 0)
        return np.column_stack([*[at_risk & self._sells] * (LAYERS - 1), at_risk, *stated])

    def _stated(self, problem: Problem, flow: Array) -> tuple[Array, Array]:
        """The tops that min_stock and max_stock give. They are for closing stock, which also holds what
        leaves tomorrow: top = stated - tomorrow's departures.
        """
        points = problem.network.points
        leaving = flow * ~points.same_day[:, None]
        least = points.min_stock[:, None] - leaving * self._sells[:, None]
        most = np.where(self.overstock_penalty > 0, points.max_stock, 0)[:, None] - leaving
        return least, most

    def _rewards(self, point: Array, layer: Array, saving: Array, review: Array) -> Array:
        """A market's layer earns the shortages that it saves. One upstream must not outbid the markets."""
        waiting = self._sourcing.network.points.holding_cost[:, None] * (review - 1)
        upstream = np.minimum(saving[:, 0], self._soft[:, None] + waiting)[point]
        for_risk = np.where(self._sells[point, None], saving[point, np.minimum(layer, LAYERS - 1)], upstream)
        for_minimum = (self._shortage_penalty - self.closing_penalty)[point] * (layer <= LAYERS)
        return np.asarray(np.maximum(for_risk * (layer < LAYERS)[:, None], for_minimum[:, None]))


def _least_margin(sourcing: Sourcing) -> Array:
    """The least that a unit at each stock point earns by going on to a customer; 0 if it reaches none."""
    network = sourcing.network
    lanes, uses, markets, count = network.lanes, network.uses, network.markets, len(network.points)
    gain = markets.margin - sourcing.landed[markets.point]
    own = least_by(markets.point, np.where(gain > 0, gain, np.inf), count)
    sources = np.concatenate([lanes.source, network.expedites.source, uses.point])
    onward = np.concatenate(
        [lanes.target, markets.point[network.expedites.market], network.routes.point[uses.route]]
    )
    units = np.concatenate([np.ones(len(sources) - len(uses)), np.maximum(uses.quantity, 1e-9)])
    least = settle(own, lambda margin: np.minimum(own, least_by(sources, margin[onward] / units, count)))
    return np.nan_to_num(least, posinf=0)


def _spare_value(sourcing: Sourcing) -> Array:
    """What a spare unit saves later. Hours that would stand idle make it cheaper than its landed cost."""
    plants, ways = sourcing.network.plants, sourcing.ways
    start_up = plants.setup_cost - plants.idle_cost * plants.setup_hours
    saved = np.maximum(plants.idle_cost - start_up / np.maximum(plants.hours - plants.setup_hours, 1e-9), 0)
    value = np.nan_to_num(
        landed_cost(sourcing.network, -np.append(saved, 0)[ways.plant_at] * ways.hours), posinf=0
    )
    discounted: Array = value - _SPARE_DISCOUNT * np.abs(value)
    return discounted


def _cost_of_unwanted_goods(sourcing: Sourcing, horizon: int) -> Array:
    """By stock point, for a unit that is left with no demand to come.

    It is just enough that nothing is made or moved merely because it is cheaper to hold than its inputs.
    """
    ways, holding = sourcing.ways, sourcing.network.points.holding_cost * horizon

    def passed_on(cost: Array) -> Array:
        saved = (
            (1 + _SPARE_DISCOUNT) * (ways.takes.T @ (cost + holding)) - holding[ways.target] - ways.unit_cost
        )
        return most_by(ways.target, saved * sourcing.downstream, len(cost))

    return settle(np.zeros(len(holding)), passed_on)
