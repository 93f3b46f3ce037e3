"""How large a buffer each stock point needs, from the uncertainty that it faces and what a shortage costs."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from scm.network.arrays import pick, total
from scm.network.chains import landed_cost, least_by, settle
from scm.network.sourcing import Sourcing
from scm.planning.state import Policy
from scm.store.bulk import Array

LAYERS = 3
# With free storage the best buffer has no end, so the chance of a shortage is not pushed below this.
_LEAST_CHANCE = 1e-4
# An expedite needs stock at its origin, which is not always there.
_EXPEDITE_FAILS = 0.1
# How long a run of high demand a full plant is buffered against, and in how many deviations.
_BUSY_DAYS = 60
_BUSY_DEVIATIONS = 2.0


class Layers(NamedTuple):
    tops: Array  # by stock point, layer and day
    saving: Array  # likewise: the expected cost that one more unit saves on that day
    flow: Array  # expected departures, by stock point and day


class Risk:
    """Holds what is the same for a whole run. `layers` adds the day's forecast."""

    def __init__(self, sourcing: Sourcing, policy: Policy) -> None:
        self._sourcing = sourcing
        self._network = network = sourcing.network
        self._policy = policy
        points, markets = network.points, network.markets
        self.exposure = sourcing.exposure(policy.replan_days, policy.knows_today)
        self._lead_variance = sourcing.lead_variance()
        self._to_sale = np.round(sourcing.days_to_sale()).astype(int)
        self._squares = sourcing.serves.power(2)
        self.landed = np.nan_to_num(landed_cost(network), posinf=0)

        by_market = self._shortage_cost()
        # A missing component stops its whole product, so each unit risks the margin of all that it makes.
        at_stake = (sourcing.serves > 0) @ (network.forecast.usual()[0] * by_market)
        self._shortage = at_stake / np.where(sourcing.flow > 0, sourcing.flow, np.inf)
        self._shortage[markets.point] = by_market
        self._backlogs = np.isin(np.arange(len(points)), markets.point[markets.backlogs])
        # Skewness as a multiple of deviation over mean.
        by_kind = np.select([markets.distribution == "normal", markets.distribution == "poisson"], [0, 1], 2)
        self._skew = total(markets.point, by_kind, len(points))
        self._busy_cover = self._cover_for_full_plants()

    def layers(self, day: int, horizon: int) -> Layers:
        flow, variance = self._outlook(day, horizon)
        unknown = _trailing(variance, self.exposure)
        arrived = np.arange(horizon) >= self.exposure[:, None] - 1
        unknown += self._lead_variance[:, None] * flow**2 * arrived
        # Buffers further on already absorb part of a shortage here, so only the rest is held here.
        feeds = self._sourcing.feeds
        echelon = settle(np.sqrt(unknown), lambda spread: np.sqrt(unknown + (feeds @ spread) ** 2))
        spread = (echelon - feeds @ echelon) * (flow > 0)

        # The newsvendor's rule: stop where the chance of a shortage is holding / (holding + shortage cost).
        holding = self._network.points.holding_cost[:, None]
        shortage = self._shortage[:, None] + self._never_served(day, flow)
        stake = holding + shortage
        chance = np.divide(holding, stake, out=np.ones_like(stake), where=stake > 0)
        step = -ndtri(np.clip(chance, _LEAST_CHANCE, 0.5))[:, None] / LAYERS
        z = step * np.arange(1, LAYERS + 1)[:, None]
        # A unit saves one lost sale at most, however many days it waits; a backlog costs afresh each day.
        days = np.where(self._backlogs, 1, np.maximum(self.exposure, 1))[:, None]
        saving = np.minimum(stake[:, None] * ndtr(step / 2 - z), (holding + shortage / days)[:, None])

        # Cornish and Fisher's correction: lumpy demand has a longer tail than the normal.
        expected = _trailing(flow, self.exposure)
        skew = self._skew[:, None] * np.sqrt(unknown) / np.where(expected > 0, expected, np.inf)
        tops = (z + np.maximum(z**2 - 1, 0) * np.minimum(skew, 2)[:, None] / 6) * spread[:, None]
        tops[:, -1] += self._busy_cover[:, None] * flow * (z[:, -1] > 0)
        return Layers(tops, saving, flow)

    def least_margin(self) -> Array:
        """The least that a unit at each stock point earns by going on to a customer; 0 if it reaches none."""
        network = self._network
        lanes, uses, markets, count = network.lanes, network.uses, network.markets, len(network.points)
        gain = markets.margin - self.landed[markets.point]
        own = least_by(markets.point, np.where(gain > 0, gain, np.inf), count)
        sources = np.concatenate([lanes.source, network.expedites.source, uses.point])
        onward = np.concatenate(
            [lanes.target, markets.point[network.expedites.market], network.routes.point[uses.route]]
        )
        units = np.concatenate([np.ones(len(sources) - len(uses)), np.maximum(uses.quantity, 1e-9)])
        least = settle(own, lambda margin: np.minimum(own, least_by(sources, margin[onward] / units, count)))
        return np.nan_to_num(least, posinf=0)

    def _outlook(self, day: int, horizon: int) -> tuple[Array, Array]:
        """Mean and variance of each stock point's departures, which upstream answer to later demand."""
        days = np.arange(day, day + horizon + self._to_sale.max(initial=0))
        trading = days <= (self._policy.last_day or np.inf)
        forecast, when = self._network.forecast, self._to_sale[:, None] + np.arange(horizon)
        flow = np.take_along_axis(self._sourcing.serves @ (forecast.mean(days) * trading), when, axis=1)
        variance = np.take_along_axis(self._squares @ (forecast.sd(days) ** 2 * trading), when, axis=1)
        variance[:, 0] *= not self._policy.knows_today
        return flow, variance

    def _never_served(self, day: int, flow: Array) -> Array:
        """What is still backlogged on the last selling day of the business loses its margin too."""
        markets, cost = self._network.markets, np.zeros(flow.shape)
        if day + flow.shape[1] - 1 == self._policy.last_day:
            last = flow.shape[1] - 1 - (flow[markets.point, ::-1] > 0).argmax(axis=1)
            cost[markets.point, last] = (markets.margin - self.landed[markets.point]).clip(
                0
            ) * markets.backlogs
        return cost

    def _shortage_cost(self) -> Array:
        """By market: the cost of a unit that is not in stock when it is asked for."""
        markets, expedites = self._network.markets, self._network.expedites
        landed = self.landed[markets.point]
        unserved = np.where(markets.backlogs, markets.backorder_cost, markets.margin - landed)
        if self._policy.knows_today and self._policy.replan_days == 1:
            rushed = pick(self.landed, expedites.source, 0) + expedites.unit_cost
            premium = least_by(expedites.market, rushed, len(markets)) - landed - markets.delivery_cost
            premium = np.minimum(premium, unserved).clip(0)
            unserved = premium + _EXPEDITE_FAILS * (unserved - premium)
        cost: Array = np.maximum(unserved, 0)
        return cost

    def _cover_for_full_plants(self) -> Array:
        """Days of output to keep, where the free hours cannot catch up with a run of high demand."""
        sourcing, routes = self._sourcing, self._network.routes
        made = sourcing.share[len(self._network.lanes) :]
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


def _trailing(by_day: Array, days: Array) -> Array:
    """The sum over the `days` up to each day, where `days` need not be whole."""
    running = np.pad(np.cumsum(by_day, axis=1), ((0, 0), (1, 0)))
    start = np.maximum(np.arange(1, by_day.shape[1] + 1) - days[:, None], 0)
    low, high = (np.take_along_axis(running, end(start).astype(int), axis=1) for end in (np.floor, np.ceil))
    window: Array = np.maximum(running[:, 1:] - low - (high - low) * (start % 1), 0)
    return window
