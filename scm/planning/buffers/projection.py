"""From the levels of a market to this morning's orders, given its stock and what is under way.

Netting runs on mean demand, and so misses the sales that chance will lose before an order arrives. The stock
that they leave is taken off the target here. Arrays are by market, or by market and day.
"""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.network.whole_units import round_up
from scm.planning.buffers.distributions import Demand, kinds
from scm.planning.buffers.exposure import Exposure
from scm.planning.buffers.lost_sales import expected_loss
from scm.planning.buffers.market_levels import MarketLevels
from scm.planning.buffers.two_suppliers import fast_suppliers
from scm.planning.problem import Problem

# Stock that is so many deviations above the demand does not run out.
_SAFE = 4
# No lot is stretched beyond a third of a year.
_LONGEST_LOT = 120


@dataclass(frozen=True)
class Today:
    """What risk says about today's orders where mean demand would say otherwise. Arrays are by way."""

    least: Array
    most: Array
    settled: Array  # its reorder point decides, which a search with mean demand cannot improve on
    worth: Array  # the day's reward that makes a fast supplier's order pay; 0 where none is wanted


class Projection:
    """Corrects `target`, which is by stock point and day, at the markets that supply nothing else."""

    def __init__(self, problem: Problem, exposure: Exposure, main: Array, target: Array) -> None:
        self._problem, self._exposure, self._main, self.target = problem, exposure, main, target.copy()
        network, count = problem.network, len(problem.ways)
        self._point = point = network.markets.point
        self._first = exposure.first[point]
        self._own = ~network.passes_on()[point] & (self._first < problem.horizon)
        self._own &= (exposure.variance + exposure.late)[point].any(axis=1)
        # What is left after each day's mean demand, if no sale is lost and nothing more is ordered.
        self._left = problem.stock_by[point] - np.cumsum(problem.sellable, axis=1)
        self.today = Today(np.zeros(count), np.full(count, np.inf), np.zeros(count, bool), np.zeros(count))

    def with_fast_suppliers(self, shortage: Array) -> None:
        """The floor is the target for the day that a fast order arrives, and the rest for the usual one's."""
        problem, days = self._problem, self._problem.days
        if not (floors := fast_suppliers(problem, self._exposure, self._main, shortage, self._own)):
            return
        market, way, floor, surplus, worth = floors
        point, last = self._point[market], self._first[market]
        soon, step = problem.usable[way, 0], problem.ways.step[way]
        loses = ~problem.network.markets.backlogs[market]

        lost, on_paper = self._losses(market, np.where(loses, soon, 0), np.where(loses, soon, 0))
        over = self._left[market] + (lost - floor)[:, None]
        between = (days >= soon[:, None]) & (days < last[:, None])
        bought = self._expected(market, np.where(between, over, np.inf), days > soon[:, None])
        at_once = (floor - lost + on_paper).clip(0)
        planned = (
            np.where(days == soon[:, None], at_once[:, None], 0) - self._left[market] - on_paper[:, None]
        )
        planned = (planned * between).max(axis=1).clip(0)
        aim = floor + surplus - step / 2 - (lost + bought) + (on_paper + planned)

        # Later days keep the shape that the forecast gives them.
        later = self.target[point] + (aim - self.target[point, last])[:, None]
        self.target[point] = np.where(days >= soon[:, None], later * ~between, 0)
        self.target[point, soon] = at_once
        wanted = self._left[market, soon] + on_paper < at_once - step / 2
        self.today.worth[way] = worth * wanted
        self._own[market] = False

    def with_reorder_points(self, levels: MarketLevels, last_day: int | None) -> None:
        """left = stock and arrivals - mean demand + expected losses, on the worst day of today's order."""
        problem, exposure, ways, days = self._problem, self._exposure, self._problem.ways, self._problem.days
        market = np.flatnonzero(self._own)
        point, first = self._point[market], self._first[market]
        last, way = exposure.until[point, 0], self._main[point]
        # Once all open orders are in, a lot's reorder point has allowed for the losses itself.
        arrived = ((problem.usable_due[point] > 0) * days * (days < first[:, None])).max(axis=1, initial=0)
        loses = ~problem.network.markets.backlogs[market]
        counted = np.where(levels.steady[market, 0], first, arrived)
        lost, on_paper = self._losses(market, counted * loses, first * loses)
        covered = (days >= first[:, None]) & (days <= last[:, None])
        worst = np.where(covered, self.target[point] - self._left[market], -np.inf).argmax(axis=1)
        aim, left = self.target[point, worst], self._left[market, worst] + lost
        due = left < aim - (levels.aim - levels.reorder)[market, 0] * exposure.spread()[point, worst]

        target = self.target[point] - (lost - on_paper)[:, None] * (days >= first[:, None])
        kept = self._left[market] + on_paper[:, None]
        self.target[point] = np.where(covered & ~due[:, None], np.minimum(target, kept), target)

        alone = (np.bincount(ways.target)[point] == 1) & (problem.limit[way, 0] > 0) & (ways.link[way] < 0)
        order = round_up(aim - left, ways.step[way]) * due
        lean = alone & (self.target[point, worst] < 0) & ~(due & ways.in_lots[way])
        lean &= (problem.booked[market] * (days <= last[:, None])).sum(axis=1) == 0
        self.today.most[way[lean]] = order[lean]
        free = alone & ways.bought[way] & (problem.draws.row[way] < 0).all(axis=1)
        self.today.settled[way[free]] = True
        lot = free & due & ways.has_setup[way]
        rest = self._rest_of_cycle(market[lot], last[lot], levels.cycle[market[lot], 0], last_day)
        self.today.least[way[lot]] = (aim - left)[lot] + rest

    def _rest_of_cycle(self, market: Array, last: Array, cycle: Array, last_day: int | None) -> Array:
        """The demand that a lot should cover after its first period, which may lie beyond the horizon."""
        problem, exposure, point = self._problem, self._exposure, self._point[market]
        if not len(market):
            return np.zeros(0)
        more = (cycle - exposure.review[point, last]).clip(0, _LONGEST_LOT)
        days = np.arange(problem.horizon + _LONGEST_LOT)
        forecast = problem.network.forecast.mean(problem.state.day + days)[market]
        forecast *= problem.state.day + days <= (last_day or np.inf)
        demand = (forecast * (days > last[:, None]) * (days <= (last + more)[:, None])).sum(axis=1)
        # Where demand rises, the next lot comes sooner.
        return np.asarray(
            np.minimum(demand, more * exposure.mean[point, last] / exposure.days[point, last].clip(1))
        )

    def _losses(self, market: Array, days: Array, netted: Array) -> tuple[Array, Array]:
        """The sales that are expected to be lost in the first `days`, and those that netting counts."""
        problem, every = self._problem, self._problem.days
        # Customer orders wait, so no more than the other demand can be lost.
        left = np.maximum(self._left[market], np.cumsum((problem.booked - problem.sellable)[market], axis=1))
        expected = self._expected(market, np.where(every < days[:, None], left, np.inf), every >= 0)
        return expected, (-left * (every < netted[:, None])).max(axis=1, initial=0)

    def _expected(self, market: Array, slack: Array, unknown: Array) -> Array:
        point, exposure = self._point[market], self._exposure
        sd, lasting = exposure.sd[point] * unknown, exposure.lasting[point] * unknown
        spread = np.sqrt(np.cumsum(sd**2, axis=1) + np.cumsum(lasting, axis=1) ** 2)
        rows = np.flatnonzero((slack < _SAFE * spread).any(axis=1))
        kind = kinds(self._problem.network.markets.distribution[market[rows]])
        daily = Demand(kind, exposure.flow[point[rows]].mean(axis=1), (sd[rows] ** 2).max(axis=1, initial=0))
        expected = np.zeros(len(market))
        expected[rows] = expected_loss(slack[rows], sd[rows], lasting[rows], daily.shocks())
        return expected
