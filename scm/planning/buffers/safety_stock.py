"""How large a buffer each stock point needs, from the uncertainty that it faces and what a shortage costs.

Arrays are by stock point and day unless they say otherwise.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import least_by, settle
from scm.network.sourcing import Sourcing
from scm.planning.problem import Problem
from scm.planning.state import Policy

# Three straight pieces follow the expected loss closely enough to rank one market's buffer against another's.
LAYERS = 3
# With free storage the best buffer has no end, so the chance of a shortage is not pushed below this.
_LEAST_CHANCE = 1e-4
# An expedite needs stock at its origin, which is not always there.
_EXPEDITE_FAILS = 0.1
# A full plant is buffered against a run of high demand of up to two months, at about one chance in forty.
_BUSY_DAYS = 60
_BUSY_DEVIATIONS = 2.0
# Beyond the skewness of an exponential distribution, the correction for it is no longer accurate.
_MOST_SKEW = 2
# Parts that go into lots need only this share of a buffer: they also get safety time, and their users' lots
# can be cut in a shortage. In simulations of generated firms it earned more than the whole buffer did.
_BEFORE_LOTS = 0.6


class RiskLayers(NamedTuple):
    tops: Array  # by stock point, layer and day
    saving: Array  # likewise: the expected cost that one more unit saves on that day
    flow: Array  # expected departures


class SafetyStock:
    """Holds what is the same for a whole run. `layers` adds the day's forecast and calendar."""

    def __init__(self, sourcing: Sourcing, policy: Policy) -> None:
        self._sourcing = sourcing
        self._network = network = sourcing.network
        self._policy = policy
        points, markets = network.points, network.markets
        self.longest_exposure = sourcing.exposure(policy.replan_days, policy.knows_today)
        self._lead_variance = sourcing.lead_variance()
        self._to_sale = np.round(sourcing.days_to_sale()).astype(int)
        self._squares = sourcing.serves.power(2)
        self.at_risk = (self._squares @ network.forecast.usual()[1] + self._lead_variance * sourcing.flow) > 0
        self._shortage = sourcing.passed_upstream(self._shortage_cost())
        self._backlogs = np.isin(np.arange(len(points)), markets.point[markets.backlogs])
        # Skewness as a multiple of deviation over mean: 0 for the normal, 1 for Poisson, and 2 for the gamma.
        by_kind = np.select([markets.distribution == "normal", markets.distribution == "poisson"], [0, 1], 2)
        self._skew = total(markets.point, by_kind, len(points))
        self.feeds_lots = sourcing.ways.takes @ (sourcing.ways.in_lots * sourcing.share) > 0
        self._busy_cover = self._cover_for_full_plants()

    def layers(self, problem: Problem) -> RiskLayers:
        flow, variance = self._departures(problem.state.day, problem.horizon)
        exposure = self._days_at_risk(problem)
        unknown = self._variance_at_risk(flow, variance, exposure)
        shortage = self._shortage[:, None] + self._never_served(problem.state.day, flow)
        z = self._safety_factors(shortage)
        tops = (
            _skewed(z, self._skew, unknown, _trailing(flow, exposure))
            * self._own_spread(unknown, flow)[:, None]
        )
        tops[:, -1] += self._busy_cover[:, None] * flow * (z[:, -1] > 0)
        return RiskLayers(tops, self._savings(z, shortage), flow)

    def _departures(self, day: int, horizon: int) -> tuple[Array, Array]:
        """Mean and variance of each stock point's departures, which upstream answer to later demand."""
        days = np.arange(day, day + horizon + self._to_sale.max(initial=0))
        trading = days <= (self._policy.last_day or np.inf)
        forecast, when = self._network.forecast, self._to_sale[:, None] + np.arange(horizon)
        flow = np.take_along_axis(self._sourcing.serves @ (forecast.mean(days) * trading), when, axis=1)
        variance = np.take_along_axis(self._squares @ (forecast.sd(days) ** 2 * trading), when, axis=1)
        variance[:, 0] *= not self._policy.knows_today
        return flow, variance

    def _days_at_risk(self, problem: Problem) -> Array:
        """exposure[t] = t - the last day on which an order in time for t can be decided.

        Closed days lengthen it only for the days that they cut off. It is never above the usual longest.
        """
        policy, ways = self._policy, np.arange(len(problem.ways))
        last_order = problem.delivered_by(
            ways, np.maximum.accumulate((problem.limit > 0) * problem.days, axis=1)
        )
        days = self._sourcing.usual(problem.days - last_order) + policy.replan_days - policy.knows_today
        return np.asarray(np.minimum(days, self.longest_exposure[:, None]))

    def _variance_at_risk(self, flow: Array, variance: Array, exposure: Array) -> Array:
        """The variance of demand over the days at risk + flow^2 x the variance of the lead time.

        A lead time matters only from the day on which a new order is due.
        """
        due = np.arange(flow.shape[1]) >= self.longest_exposure[:, None] - 1
        return np.asarray(_trailing(variance, exposure) + self._lead_variance[:, None] * flow**2 * due)

    def _own_spread(self, unknown: Array, flow: Array) -> Array:
        """echelon = sqrt(own variance + (echelons fed)^2);  own = echelon - echelons fed.

        Buffers further on already absorb part of a shortage here, so only the rest is held here.
        """
        feeds = self._sourcing.feeds
        echelon = settle(np.sqrt(unknown), lambda spread: np.sqrt(unknown + (feeds @ spread) ** 2))
        return np.asarray(
            (echelon - feeds @ echelon) * (flow > 0) * np.where(self.feeds_lots, _BEFORE_LOTS, 1)[:, None]
        )

    def _safety_factors(self, shortage: Array) -> Array:
        """By stock point, layer and day: equal steps up to the newsvendor's z, at which

            the chance of a shortage = cycle x holding / (cycle x holding + shortage cost).

        Stock is at risk only once in a lot's cycle, and is held all through it.
        """
        cycle = self._sourcing.usual(self._sourcing.cycle()).clip(1)
        holding = (self._network.points.holding_cost * cycle)[:, None]
        stake = holding + shortage
        chance = np.divide(holding, stake, out=np.ones_like(stake), where=stake > 0)
        top = -ndtri(np.clip(chance, _LEAST_CHANCE, 0.5))
        return np.asarray(top[:, None] * np.arange(1, LAYERS + 1)[:, None] / LAYERS)

    def _savings(self, z: Array, shortage: Array) -> Array:
        """saving = (holding + shortage cost / cycle) x the chance that demand reaches the layer's middle.

        A unit saves one lost sale at most, however many days it waits; a backlog costs afresh each day.
        """
        holding = self._network.points.holding_cost[:, None]
        cycle = self._sourcing.usual(self._sourcing.cycle()).clip(1)[:, None]
        days = np.where(self._backlogs, 1, np.maximum(self.longest_exposure, 1))[:, None]
        reached = ndtr(z[:, :1] / 2 - z)
        return np.asarray(
            np.minimum((holding + shortage / cycle)[:, None] * reached, (holding + shortage / days)[:, None])
        )

    def _never_served(self, day: int, flow: Array) -> Array:
        """What is still backlogged on the last selling day of the business loses its margin too."""
        if day + flow.shape[1] - 1 != self._policy.last_day:
            return np.zeros((len(flow), 1))
        markets, cost = self._network.markets, np.zeros(flow.shape)
        last = flow.shape[1] - 1 - (flow[markets.point, ::-1] > 0).argmax(axis=1)
        cost[markets.point, last] = self._sourcing.at_stake[markets.point] * markets.backlogs
        return cost

    def _shortage_cost(self) -> Array:
        """By market: the cost of a unit that is not in stock when it is asked for."""
        markets, expedites = self._network.markets, self._network.expedites
        landed = self._sourcing.landed[markets.point]
        unserved = np.where(markets.backlogs, markets.backorder_cost, markets.margin - landed)
        if self._policy.knows_today and self._policy.replan_days == 1:
            rushed = pick(self._sourcing.landed, expedites.source, 0) + expedites.unit_cost
            premium = least_by(expedites.market, rushed, len(markets)) - landed - markets.delivery_cost
            premium = np.minimum(premium, unserved).clip(0)
            unserved = premium + _EXPEDITE_FAILS * (unserved - premium)
        cost: Array = np.maximum(unserved, 0)
        return cost

    def _cover_for_full_plants(self) -> Array:
        """By stock point: days of output to keep, where free hours cannot catch up with a run of high demand.

        hours behind = the most, over n days, of deviations x sd of a day's load x sqrt(n) - n x free hours
        """
        sourcing, routes = self._sourcing, self._network.routes
        made = sourcing.share[sourcing.ways.routes]
        group = sourcing.plant_group[routes.plant_at]
        sd = self._network.forecast.usual()[1]
        cover = np.zeros(len(routes))
        for pool in np.unique(group):
            hours = total(routes.point, (group == pool) * made / routes.units_per_hour, len(sourcing.flow))
            swing = _BUSY_DEVIATIONS * np.linalg.norm((hours @ sourcing.serves) * sd)
            days = np.arange(_BUSY_DAYS + 1)
            behind = (swing * np.sqrt(days) - sourcing.free_hours[pool] * days).max()
            cover[group == pool] = behind / max(sourcing.load_hours[pool], 1e-9)
        return total(routes.point, cover * made, len(sourcing.flow))


def _skewed(z: Array, skew: Array, variance: Array, mean: Array) -> Array:
    """Cornish and Fisher's correction for the longer tail of lumpy demand: z + (z^2 - 1) x skewness / 6."""
    skewness = skew[:, None] * np.sqrt(variance) / np.where(mean > 0, mean, np.inf)
    return np.asarray(z + np.maximum(z**2 - 1, 0) * np.minimum(skewness, _MOST_SKEW)[:, None] / 6)


def _trailing(by_day: Array, days: Array) -> Array:
    """The sum over the `days` up to each day, where `days` need not be whole."""
    running = np.pad(np.cumsum(by_day, axis=1), ((0, 0), (1, 0)))
    start = np.maximum(np.arange(1, by_day.shape[1] + 1) - days, 0)
    low, high = (np.take_along_axis(running, end(start).astype(int), axis=1) for end in (np.floor, np.ceil))
    window: Array = np.maximum(running[:, 1:] - low - (high - low) * (start % 1), 0)
    return window
