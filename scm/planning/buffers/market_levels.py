"""The stock that each market should have left when a new order can help. Arrays are by market and day."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from scm._arrays import Array
from scm.network.arrays import pick
from scm.planning.buffers.distributions import NORMAL, Demand, kinds
from scm.planning.buffers.exposure import Exposure
from scm.planning.buffers.lost_sales import safety_factor
from scm.planning.buffers.reorder_levels import DayCost, reorder_levels
from scm.planning.sourcing import Sourcing

# With free storage the best buffer has no end, so the chance of a shortage is not pushed below this.
LEAST_CHANCE = 1e-4
# Days whose demand at risk differs by less than this factor share their safety factor, which is slow to find.
_ALIKE = 1.5
# With lots of less than so many days' demand, an order is placed on most days.
_STEADY = 1.5


class MarketLevels(NamedTuple):
    """Both levels are in deviations of the demand at risk, above its mean."""

    reorder: Array  # an order is due where less would be left
    aim: Array  # what an order should leave at the end of its cycle
    cycle: Array  # the days that it should last
    steady: Array  # an order is placed on most days


class Case(NamedTuple):
    """A market on a day that stands for all like it. `daily` and `holding` are for a whole review period."""

    at_risk: Demand
    daily: Demand
    periods: Array
    holding: Array
    shortage: Array

    @classmethod
    def of(cls, sourcing: Sourcing, exposure: Exposure, shortage: Array, market: Array, day: Array) -> "Case":
        network = sourcing.network
        cell = network.markets.point[market], day
        mean, variance, late = exposure.mean[cell], exposure.variance[cell], exposure.late[cell]
        review = exposure.review[cell]
        periods = (exposure.days[cell] / review).clip(1)
        # A shipment is as likely to be early as late.
        kind = np.where(late > variance, NORMAL, kinds(network.markets.distribution)[market])
        flow = np.where(mean > 0, mean / periods, exposure.flow[cell] * review)
        holding = np.maximum(network.points.holding_cost[cell[0]] * review, LEAST_CHANCE * shortage[cell])
        at_risk, daily = Demand(kind, mean, variance + late), Demand(kind, flow, variance / periods)
        return cls(at_risk, daily, periods, holding, shortage[cell])

    def day_cost(self, loses: Array, steady: Array) -> DayCost:
        """A steady flow of orders that loses sales is buffered as a backlog with the same safety factor."""
        chance = (self.holding / (self.holding + self.shortage)).clip(max=0.9)
        odds = 1 / ndtr(-safety_factor(chance, self.periods)) - 1
        at_risk, daily = self.at_risk, self.daily
        before = Demand(at_risk.kind, at_risk.mean - daily.mean, at_risk.variance - daily.variance)
        shortage = np.where(loses & steady, self.holding * odds, self.shortage)
        return DayCost(at_risk, before, loses & ~steady, self.holding, shortage)


def market_levels(sourcing: Sourcing, exposure: Exposure, main: Array, shortage: Array) -> MarketLevels:
    """`main` and `shortage` are by stock point."""
    markets = sourcing.network.markets
    market, day, case_at = _cases(exposure, markets.point, shortage)
    case = Case.of(sourcing, exposure, shortage, market, day)
    way = main[markets.point[market]]
    fixed, least, step = (pick(term, way, 0.0) for term in _terms(sourcing))
    flow, sd = case.daily.mean, np.sqrt(case.at_risk.variance)

    # Wagner and Whitin's cycle for an even flow: the least n with n (n + 1) >= 2 x fixed / (holding x flow).
    cycle = np.ceil(np.sqrt(2 * fixed / (case.holding * flow) + 0.25) - 0.5).clip(1)
    steady = np.maximum(cycle, least / flow) < _STEADY
    cost = case.day_cost(~markets.backlogs[market], steady)
    reorder, up_to = reorder_levels(cost, case.daily, fixed, least, step)
    # Orders are rounded up, which adds half a step on average.
    aim = np.where(cycle * flow > least, up_to - step / 2 - (cycle - 1) * flow, reorder)
    aim = np.where(fixed > 0, np.maximum(aim, reorder), reorder)
    mean, review = case.at_risk.mean, exposure.review[markets.point[market], day]
    levels = (reorder - mean) / sd, (aim - mean) / sd, cycle * review, steady
    return MarketLevels(*(pick(level, case_at, 0) for level in levels))


def _cases(exposure: Exposure, point: Array, shortage: Array) -> tuple[Array, Array, Array]:
    """Each case's market and day, and by market and day its case, or -1 where nothing is at stake.

    All days that one order covers take the case of the last, when stock is lowest.
    """
    cell = point[:, None], exposure.until[point]
    mean, cost = exposure.mean[cell], shortage[cell]
    market, day = np.nonzero(
        (exposure.variance[cell] * (mean > 0) + exposure.late[cell] > 1e-12) & (cost > 0)
    )
    size = np.log(mean.clip(1e-9) / mean[:, :1].clip(1e-9)) / np.log(_ALIKE)
    marks = [size, exposure.days[cell], exposure.review[cell], cost != cost[:, :1]]
    key = market
    for mark in (np.round(mark[market, day]).astype(int) for mark in marks):
        key = key * (mark.max(initial=0) - mark.min(initial=0) + 1) + mark - mark.min(initial=0)
    _, first, case = np.unique(key, return_index=True, return_inverse=True)
    case_at = np.full(mean.shape, -1)
    case_at[market, day] = case
    return market[first], cell[1][market[first], day[first]], case_at


def _terms(sourcing: Sourcing) -> tuple[Array, Array, Array]:
    """By way: the fixed cost, the minimum and the step. Hours and links cost what explains the usual lot."""
    ways = sourcing.ways
    holding = sourcing.network.points.holding_cost[ways.target]
    implied = holding * sourcing.lot * (sourcing.cycle() - 1).clip(0) / 2
    # Where storage is free, no lot size is the best.
    fixed = np.maximum(
        ways.fixed_cost, implied * ((ways.has_setup & (ways.plant_at >= 0)) | (ways.link >= 0))
    ) * (holding > 0)
    return fixed, ways.least, ways.step
