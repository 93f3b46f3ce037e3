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
from scm.network.chains import least_by, most_by, settle
from scm.planning.buffers.projection import Today
from scm.planning.buffers.safety_stock import LAYERS, SafetyStock
from scm.planning.problem import Problem
from scm.planning.sourcing import Sourcing
from scm.planning.state import Policy

# Customers come first: over a whole horizon, a stock target earns at most this share of a sale's margin.
_SOFT = 0.1
# Over a horizon, stock that is built ahead earns this share of the margin that it is for. That outbids an
# extra shift or a dearer source, and yields to today's customers.
_AHEAD = 0.25
# A buffer of less than this share of a day is not worth a whole day of safety time.
_PART_OF_A_DAY = 0.1


@dataclass(frozen=True)
class Targets:
    """Only the layers that exist, a row each and by day."""

    point: Array
    width: Array
    reward: Array  # for a day in the layer
    target: Array  # by stock point and day: the top of all that is worth replenishing
    for_risk: Array  # likewise: the part of it that is for risk
    shown: Array  # likewise: the target of a day whose demand is all unknown, which reports show
    days_ahead: Array  # by stock point and day: the buffer for risk as safety time, where its users take lots
    most_stock: Array  # by stock point alone
    today: Today


class Buffers:
    """Holds what is the same for a whole run. `targets` adds the day's forecast."""

    def __init__(self, sourcing: Sourcing, policy: Policy) -> None:
        self._sourcing, self._policy = sourcing, policy
        self._safety = SafetyStock(sourcing, policy)
        # The share of the stock points in use that face no risk.
        self.certain = 1 - float(
            self._safety.at_risk.sum() / max((self._safety.at_risk | (sourcing.flow > 0)).sum(), 1)
        )
        network = sourcing.network
        points = network.points
        # A part that reaches no customer has no margin, and its cost stands in.
        self.least_margin = margin = _least_margin(sourcing)
        worth = np.where(margin > 0, margin, np.where(sourcing.landed > 0, sourcing.landed, 1))
        self._soft = points.holding_cost + _SOFT * worth / policy.horizon
        stated = np.where(points.shortage_penalty > 0, points.shortage_penalty, np.inf)
        self._shortage_penalty = np.minimum(stated, self._soft) * (points.min_stock > 0)
        # Upstream, and without lots, the model knows each day's arrivals, which count towards closing stock.
        ways = sourcing.ways
        even = ~self._safety.feeds_lots & (total(ways.target, ways.in_lots, len(points)) == 0)
        self._sells = np.isin(np.arange(len(points)), network.markets.point)
        # Upstream of the markets, these buffers stand between lots.
        self.between_lots = self._safety.at_risk & ~even & ~self._sells
        self.closing_penalty = self._shortage_penalty * (even & ~self._sells & ~points.same_day)
        self.overstock_penalty = np.minimum(points.overstock_penalty, self._soft) * np.isfinite(
            points.max_stock
        )
        self.system_penalty = most_by(points.item_at, self._soft, len(network.items))

    def targets(self, problem: Problem, ahead: Array | None = None) -> Targets:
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

        # Neither a stated minimum nor building ahead is put off.
        today.most[np.maximum(least, ahead).max(axis=1)[problem.ways.target] > 0] = np.inf
        reward = np.broadcast_to(self._rewards(point, layer, saving, review), bottom.shape)
        if ahead.any():
            holding = problem.network.points.holding_cost
            worth = (holding + _AHEAD * self._sourcing.at_stake / problem.horizon)[:, None] * (ahead > 0)
            reward = np.maximum(reward, worth[point] * (layer <= LAYERS + 1)[:, None])
        return Targets(
            point,
            tops[point, layer] - bottom,
            reward,
            target,
            tops[:, LAYERS - 1].copy(),
            np.maximum(usual, least),
            self._safety_time(tops[:, LAYERS - 1], flow),
            np.where(self.overstock_penalty > 0, problem.network.points.max_stock, np.inf),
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
