"""What stock is worth at the end of the horizon: what it will save, less its holding until it is used.

    worth of a unit that is used on day t after the horizon = price + lot premium - holding x t, at least 0

The price is that of replacing the unit. The premium is its share of a usual lot's fixed cost and holding,
so that a usual lot which arrives just as stock runs out gains nothing and loses nothing.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import cost_by_way, landed_cost, least_by, most_by, settle
from scm.planning.core.shapes import Layers
from scm.planning.lots.netting import LotForLot
from scm.planning.problem import DUST, Problem

# The days after the horizon between which a unit's worth is taken to be the same.
_DAYS = np.array(
    [1, 2, 3, 4, 6, 8, 11, 14, 18, 23, 28, 35, 45, 56, 70, 91, 120, 160, 210, 280, 364, 728, 1456]
)
_YEAR = 364
# Where holding is free, a year of it still counts as this share of the goods, or lots would have no end.
_NOMINAL_RATE = 0.25
# Prices and premiums count for a little less, so that nothing is bought for its own sake.
_OF_THE_PRICE, _OF_THE_PREMIUM = 0.9999, 0.97
# A buffer counts above its price: it would have to be rebuilt, and not always from the cheapest source.
_BUFFER_PREMIUM = 1.25
# A lack of this share of min_stock is worth a whole lot.
_LACK = 0.05


class HorizonEnd:
    """Arrays are by stock point. `netted` keeps the `target`, and `pays` says which markets are supplied."""

    def __init__(
        self, problem: Problem, netted: LotForLot, target: Array, pays: Array, last_day: int | None
    ) -> None:
        self._problem, self._buffer = problem, target[:, -1]
        sourcing, points = problem.sourcing, problem.network.points
        self.ends = last_day is not None and last_day < problem.state.day + problem.horizon
        stated = points.holding_cost
        self.holding = np.where(stated > 0, stated, _NOMINAL_RATE / 365 * sourcing.nominal_value)
        # What is left with no new orders, and what is on its way but comes later.
        self._surplus = (problem.stock_by[:, -1] - netted.gross.sum(axis=1) - self._buffer).clip(0)
        goods = problem.state.pipeline
        late = goods.ahead + ~points.same_day[goods.point] >= problem.horizon
        later = total(goods.point, goods.quantity * late, len(points))[:, None]
        own = problem.at_points(_demand_by(problem, last_day) * pays[:, None])
        there = self._surplus[:, None] + later
        used_by = settle(own, lambda used_by: own + sourcing.feeds @ (used_by - there).clip(0))
        month, year = np.searchsorted(_DAYS, [28, _YEAR])
        self.flow: Array = np.maximum(used_by[:, month] / 28, used_by[:, year] / _YEAR)
        self._used_by = (used_by - later).clip(0)
        # The plan's last days take nothing from upstream, since that would be sold after the horizon.
        self._idle_days = np.minimum(sourcing.days_to_sale().round(), problem.horizon - 1) * (self.flow > 0)

    def write(self, least_margin: Array) -> None:
        problem, book = self._problem, self._problem.book
        if self.ends:
            return
        points, ways = problem.network.points, problem.ways
        worth, width = self._curves()
        buffer = np.maximum(_BUFFER_PREMIUM * problem.sourcing.landed, self._for_the_minimum(least_margin))
        buffer = np.maximum(buffer, worth[:, 0])
        # A larger buffer is no gain, so its premium counts only where it is not filled.
        book.earn_anyway("after_the_horizon", -(buffer - problem.sourcing.landed).clip(0) @ self._buffer)
        worth = np.column_stack([buffer, worth])
        width = np.column_stack([self._buffer, width])
        worth += (points.holding_cost * self._idle_days)[:, None] * (worth > 0)
        idle = (problem.usable - (problem.horizon - 1 - self._idle_days[ways.target, None])).clip(0)
        book.earn("after_the_horizon", book.does["order"], -points.holding_cost[ways.target, None] * idle)

        unwanted = self._cost_of_unwanted_goods()
        last = unwanted[:, None] * (problem.days == problem.horizon - 1)
        book.earn_on("kept", "after_the_horizon", np.arange(len(points)), -last)
        point, layer = np.nonzero((width > DUST) & (worth + unwanted[:, None] > 0))
        book.last_layers = Layers(
            point, width[point, layer, None], (worth[point, layer] + unwanted[point])[:, None]
        )

    def most_worth_keeping(self) -> Array:
        """No lot gains by leaving more than two usual ones."""
        sourcing, ways = self._problem.sourcing, self._problem.ways
        lot = _usual_lot(ways.fixed_cost, self.holding[ways.target], self.flow[ways.target], sourcing.lot)
        return np.asarray(
            np.minimum(2 * most_by(ways.target, lot * ways.in_lots, len(self.flow)), self._used_by[:, -1])
        )

    def _curves(self) -> tuple[Array, Array]:
        """By stock point and span of days: a unit's worth, and the units."""
        problem, count = self._problem, len(self.flow)
        sourcing, ways, network = problem.sourcing, problem.ways, problem.network
        flow, holding = sourcing.share * self.flow[ways.target], self.holding[ways.target]
        lot = np.minimum(
            _usual_lot(problem.fixed_cost, holding, flow, sourcing.lot), problem.most_alone.max(axis=1)
        )
        carriage = np.pad(network.lanes.transit_cost * network.lanes.lead, (0, len(network.routes)))
        carriage += sourcing.link_cost() - _idle_hours_saved(problem)
        ordering = problem.fixed_cost / np.where(lot > 0, lot, np.inf) * (flow > 0)

        def dearest(by_way: Array) -> Array:
            return most_by(ways.target, np.where(sourcing.share > 0, by_way, 0), count)

        # An input counts with its share of ordering. Its holding depends on how much of its own lot is left.
        passed_on = settle(
            np.zeros(count), lambda price: dearest(cost_by_way(network, price, carriage + ordering))
        )
        price = cost_by_way(network, passed_on, carriage)
        premium = lot_premium(problem.fixed_cost, holding, flow, lot, price) * ways.in_lots
        in_lots = dearest(ways.in_lots) > 0
        worth = np.where(
            in_lots, dearest(_OF_THE_PRICE * price + _OF_THE_PREMIUM * premium), _cheapest(problem)
        )
        # Nothing is worth more than the sale that it is for.
        worth = np.minimum(worth, sourcing.landed + sourcing.at_stake.clip(0)) * (dearest(sourcing.share) > 0)
        held = self.holding[:, None] * (_DAYS + np.append(0, _DAYS[:-1]) - 1) / 2
        curve, tops = (worth[:, None] - held).clip(0), self._used_by

        # More is worth no more than it costs to fetch from a surplus elsewhere.
        reached = (tops < self._surplus[:, None]).sum(axis=1)
        offered = np.where(
            self._surplus > DUST, np.pad(curve, ((0, 0), (0, 1)))[np.arange(count), reached], np.inf
        )

        def fetched(cost: Array) -> Array:
            by_way = cost_by_way(network, np.minimum(np.minimum(cost, offered), passed_on), carriage)
            return least_by(ways.target, np.where(by_way < price - DUST, by_way, np.inf), count)

        cap = _OF_THE_PRICE * settle(np.full(count, np.inf), fetched) + _OF_THE_PREMIUM * dearest(premium)
        further = np.minimum(curve, (cap[:, None] - held).clip(0))
        # Without lots there is no reason to end with more than is there anyway, and what rounding leaves.
        most = np.where(in_lots, np.inf, self._surplus + 0.999 * dearest(ways.step))[:, None]
        ends = np.column_stack(
            [np.minimum(tops, self._surplus[:, None]), tops.clip(self._surplus[:, None], most)]
        )
        ends[:, len(_DAYS) :] -= (self._surplus - ends[:, len(_DAYS) - 1])[:, None]
        return np.column_stack([curve, further]), np.diff(ends, prepend=0)

    def _for_the_minimum(self, least_margin: Array) -> Array:
        """For a unit of a min_stock that has no stated penalty. It does not outbid a customer."""
        sourcing, ways, points = self._problem.sourcing, self._problem.ways, self._problem.network.points
        lot = sourcing.usual(ways.fixed_cost + ways.least * sourcing.landed[ways.target])
        kept = (points.min_stock > 0) & (points.shortage_penalty == 0)
        worth = lot / np.where(kept, _LACK * points.min_stock, np.inf)
        return np.asarray(
            np.minimum(worth, np.where(sourcing.flow > 0, sourcing.landed + least_margin / 2, np.inf))
        )

    def _cost_of_unwanted_goods(self) -> Array:
        """Just enough that nothing is made or moved only because that is cheaper than holding its inputs."""
        problem, ways = self._problem, self._problem.ways
        holding = problem.network.points.holding_cost
        inputs = ways.takes.T @ holding
        saved = inputs * ways.lead + (inputs - holding[ways.target]).clip(0) * problem.horizon
        saved += _idle_hours_saved(problem) - ways.unit_cost

        def passed_on(cost: Array) -> Array:
            by_way = (saved + ways.takes.T @ cost) / _OF_THE_PRICE
            return most_by(ways.target, by_way * problem.sourcing.downstream, len(cost))

        return settle(np.zeros(len(holding)), passed_on)


def lot_premium(fixed: Array, holding: Array, flow: Array, least: Array, price: Array) -> Array:
    """By way, for a unit: fixed / lot + holding x (lot / flow - 1) / 2.

    A minimum that lasts for years is not worth its holding, so that part is no more than the unit's cost.
    """
    lot = _usual_lot(fixed, holding, flow, least).clip(DUST)
    held = holding * (lot / np.where(flow > 0, flow, np.inf) - 1).clip(0) / 2
    return np.asarray((fixed / lot + np.minimum(held, price.clip(0) + fixed / lot)) * (flow > 0))


def _usual_lot(fixed: Array, holding: Array, flow: Array, least: Array) -> Array:
    return np.asarray(np.maximum(np.sqrt(2 * fixed * flow / holding), least))


def _demand_by(problem: Problem, last_day: int | None) -> Array:
    """By market and each of the days after the horizon. Later years are taken to be like the first."""
    network, first = problem.network, problem.state.day + problem.horizon
    days = np.minimum(_DAYS, max(last_day - first + 1, 0)) if last_day else _DAYS
    if not days[-1]:
        return np.zeros((len(network.markets), len(days)))
    demand = network.forecast.mean(first + np.arange(_YEAR))
    by = np.cumsum(demand, axis=1)[:, days.clip(max=_YEAR) - 1]
    # A forecast that ends within the year does not come again.
    by += demand[:, -91:].mean(axis=1, keepdims=True) * (days - _YEAR).clip(0)
    orders = network.orders
    due = (orders.due[:, None] >= first) & (orders.due[:, None] < first + days)
    return np.asarray(np.maximum(by, total(orders.market, orders.quantity[:, None] * due, len(by))))


def _idle_hours_saved(problem: Problem) -> Array:
    """By way, for a unit. Hours that would stand idle make it cheaper than its own cost."""
    plants, ways = problem.network.plants, problem.ways
    start_up = plants.setup_cost - plants.idle_cost * plants.setup_hours
    hours = np.maximum(plants.hours - plants.setup_hours, 1e-9)
    saved = (plants.idle_cost - start_up.clip(0) / hours).clip(0)
    return np.asarray(pick(saved, ways.plant_at, 0) * ways.hours)


def _cheapest(problem: Problem) -> Array:
    price = np.nan_to_num(landed_cost(problem.network, -_idle_hours_saved(problem)), posinf=0)
    return np.asarray(_OF_THE_PRICE * price.clip(0))
