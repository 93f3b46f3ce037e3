"""How large a buffer each stock point needs, from the uncertainty that it faces and what a shortage costs.

Arrays are by stock point and day unless they say otherwise.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import least_by, settle
from scm.planning.buffers.exposure import Exposure, Risks
from scm.planning.buffers.market_levels import LEAST_CHANCE, market_levels
from scm.planning.buffers.projection import Projection, Today
from scm.planning.problem import Problem
from scm.planning.sourcing import Sourcing
from scm.planning.state import Policy

# So many straight pieces follow the expected loss closely enough to even out a shortage among markets.
LAYERS = 5
# Every layer of a buffer saves more than it costs to hold, or it would not be part of it.
_WORTH_HOLDING = 1.01
# An expedite needs stock at its origin, which is not always there.
_EXPEDITE_FAILS = 0.1
# A full plant is buffered against a run of high demand of up to two months, at about one chance in forty.
_BUSY_DAYS = 60
_BUSY_DEVIATIONS = 2.0
# Parts that go into lots need only this share of a buffer: they also get safety time, and their users' lots
# can be cut in a shortage. In simulations of generated firms it earned more than the whole buffer did.
_BEFORE_LOTS = 0.6


class RiskLayers(NamedTuple):
    tops: Array  # by stock point, layer and day
    saving: Array  # likewise: the expected cost that one more unit saves on that day
    usual: Array  # what an order is placed to keep, on a day whose demand is all unknown
    flow: Array  # expected departures
    review: Array  # the days that one order covers
    today: Today


class SafetyStock:
    """Holds what is the same for a whole run. `layers` adds the day's forecast and calendar."""

    def __init__(self, sourcing: Sourcing, policy: Policy) -> None:
        self._sourcing = sourcing
        self._network = network = sourcing.network
        self._policy = policy
        points, markets = network.points, network.markets
        self._risks = Risks(sourcing, policy)
        self.at_risk = self._risks.at_risk
        self._shortage = sourcing.passed_upstream(shortage_cost(sourcing, policy))
        self._backlogs = np.isin(np.arange(len(points)), markets.point[markets.backlogs])
        self.feeds_lots = sourcing.ways.takes @ (sourcing.ways.in_lots * sourcing.share) > 0
        self._busy_cover = self._cover_for_full_plants()

    def layers(self, problem: Problem) -> RiskLayers:
        """buffer = safety factor x own spread + cover for a full plant, in equal layers."""
        exposure, main = self._risks.exposure(problem), self._risks.main
        flow = exposure.flow
        shortage = self._shortage[:, None] + self._never_served(problem.state.day, flow)
        shortage = np.broadcast_to(shortage, flow.shape)
        newsvendor = -ndtri(chance_of_shortage(self._sourcing, shortage, exposure.review))
        levels = market_levels(self._sourcing, exposure, main, shortage)
        factor = newsvendor.copy()
        factor[self._network.markets.point] = levels.aim
        busy = self._busy_cover[:, None] * flow * (newsvendor > 0)
        spread = self._own_spread(exposure.variance + exposure.late, flow)
        buffer = factor * spread + busy

        projection = Projection(problem, exposure, main, buffer)
        projection.with_fast_suppliers(shortage)
        projection.with_reorder_points(levels, self._policy.last_day)
        below = (buffer - busy).clip(0)[:, None] * np.arange(LAYERS - 1, -1, -1)[:, None] / LAYERS
        below[:, :-1] += busy[:, None]
        tops = (projection.target[:, None] - below).clip(0)
        saving = self._savings(newsvendor, shortage, exposure)
        fast = np.flatnonzero(projection.today.worth)
        saving[problem.ways.target[fast], :, problem.usable[fast, 0]] = projection.today.worth[fast, None]
        factor[self._network.markets.point] = levels.reorder
        exposed = np.maximum(problem.days, exposure.first[:, None]).clip(max=problem.horizon - 1)
        usual = np.take_along_axis(factor * spread + busy, exposed, axis=1).clip(0)
        return RiskLayers(tops, saving, usual, flow, exposure.review, projection.today)

    def _own_spread(self, unknown: Array, flow: Array) -> Array:
        """echelon = sqrt(own variance + (echelons fed)^2);  own = echelon - echelons fed.

        Buffers further on already absorb part of a shortage here, so only the rest is held here.
        """
        feeds = self._sourcing.feeds
        echelon = settle(np.sqrt(unknown), lambda spread: np.sqrt(unknown + (feeds @ spread) ** 2))
        return np.asarray(
            (echelon - feeds @ echelon) * (flow > 0) * np.where(self.feeds_lots, _BEFORE_LOTS, 1)[:, None]
        )

    def _savings(self, newsvendor: Array, shortage: Array, exposure: Exposure) -> Array:
        """saving = (holding + shortage cost / cycle) x the chance that demand reaches the layer's middle.

        Where orders have fixed days, the last day before the next one must earn the holding of all of them.
        A unit saves one lost sale at most, however many days it waits; a backlog costs afresh each day.
        """
        holding = self._network.points.holding_cost[:, None] * exposure.review
        cycle = (self._sourcing.usual(self._sourcing.cycle())[:, None] / exposure.review).clip(1)
        longest = np.take_along_axis(exposure.days, exposure.until[:, :1], axis=1).clip(1)
        days = np.where(self._backlogs[:, None], 1, longest)
        reached = ndtr(-newsvendor[:, None] * (np.arange(LAYERS)[:, None] + 0.5) / LAYERS)
        saving = np.minimum(
            (holding + shortage / cycle)[:, None] * reached, (holding + shortage / days)[:, None]
        )
        return np.asarray(np.maximum(saving, (_WORTH_HOLDING * holding * (shortage > 0))[:, None]))

    def _never_served(self, day: int, flow: Array) -> Array:
        """What is still backlogged on the last selling day of the business loses its margin too."""
        if day + flow.shape[1] - 1 != self._policy.last_day:
            return np.zeros((len(flow), 1))
        markets, cost = self._network.markets, np.zeros(flow.shape)
        last = flow.shape[1] - 1 - (flow[markets.point, ::-1] > 0).argmax(axis=1)
        cost[markets.point, last] = self._sourcing.at_stake[markets.point] * markets.backlogs
        return cost

    def _cover_for_full_plants(self) -> Array:
        """By stock point: days of output to keep, where free hours cannot catch up with a run of high demand.

        hours behind = the most, over n days, of deviations x sd of a day's load x sqrt(n) - n x free hours
        """
        sourcing, routes = self._sourcing, self._network.routes
        made = sourcing.share[sourcing.ways.routes]
        sd = self._network.forecast.usual()[1]
        cover = np.zeros(len(routes))
        for hours_per_unit, load, free in self._shared_hours():
            hours = total(routes.point, made * hours_per_unit, len(sourcing.flow))
            swing = _BUSY_DEVIATIONS * np.linalg.norm((hours @ sourcing.serves) * sd)
            days = np.arange(_BUSY_DAYS + 1)
            behind = (swing * np.sqrt(days) - free * days).max()
            cover = np.maximum(cover, (hours_per_unit > 0) * behind / max(load, 1e-9))
        return total(routes.point, cover * made, len(sourcing.flow))

    def _shared_hours(self) -> Iterator[tuple[Array, Array, Array]]:
        """For each group of plants and each resource: a unit's hours by route; a day's busy and free ones."""
        sourcing, routes, steps = self._sourcing, self._network.routes, self._network.routings
        group = sourcing.plant_group[routes.plant_at]
        for pool in np.unique(group):
            yield (
                (group == pool) / routes.units_per_hour,
                sourcing.load_hours[pool],
                sourcing.free_hours[pool],
            )
        for at, (load, free) in enumerate(zip(*sourcing.resource_hours(), strict=True)):
            yield (
                total(steps.route, steps.hours_per_unit * (steps.resource_at == at), len(routes)),
                load,
                free,
            )


def shortage_cost(sourcing: Sourcing, policy: Policy) -> Array:
    """By market: the cost of a unit that is not in stock when it is asked for."""
    markets, expedites = sourcing.network.markets, sourcing.network.expedites
    landed = sourcing.landed[markets.point]
    unserved = np.where(markets.backlogs, markets.backorder_cost, markets.margin - landed)
    if policy.knows_today and policy.replan_days == 1:
        rushed = pick(sourcing.landed, expedites.source, 0) + expedites.unit_cost
        premium = least_by(expedites.market, rushed, len(markets)) - landed - markets.delivery_cost
        premium = np.minimum(premium, unserved).clip(0)
        unserved = premium + _EXPEDITE_FAILS * (unserved - premium)
    cost: Array = np.maximum(unserved, 0)
    return cost


def chance_of_shortage(sourcing: Sourcing, shortage: Array, review: Array) -> Array:
    """The newsvendor's: cycle x holding / (cycle x holding + shortage cost), and at most a half.

    Stock is at risk only once in a lot's cycle or between two order days, and is held all that time.
    """
    cycle = np.maximum(sourcing.usual(sourcing.cycle())[:, None], review)
    holding = sourcing.network.points.holding_cost[:, None] * cycle
    stake = holding + shortage
    chance = np.divide(holding, stake, out=np.ones_like(stake), where=stake > 0)
    return np.asarray(chance.clip(LEAST_CHANCE, 0.5))
