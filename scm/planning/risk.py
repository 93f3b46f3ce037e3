"""How large a buffer each stock point needs, from the uncertainty that it faces and what a shortage costs."""

import numpy as np
from scipy.special import ndtr, ndtri

from scm.planning.chains import landed_cost, least_by, settle
from scm.planning.network import pick, total
from scm.planning.situation import Policy
from scm.planning.sourcing import Sourcing
from scm.store.bulk import Array

LAYERS = 3
# With free storage the best buffer has no end, so the chance of a shortage is not pushed below this.
_LEAST_CHANCE = 1e-4
# An expedite needs stock at its origin, which is not always there.
_EXPEDITE_FAILS = 0.1
# How long a run of high demand a full plant is buffered against, and in how many deviations.
_BUSY_DAYS = 60
_BUSY_DEVIATIONS = 2.0


class Risk:
    """The part that holds for a whole run. `layers` adds the day's forecast."""

    def __init__(self, sourcing: Sourcing, policy: Policy) -> None:
        self._sourcing = sourcing
        self._network = network = sourcing.network
        points, markets = network.points, network.markets
        self._knows_today = policy.knows_today
        self._exposure = sourcing.exposure(policy.replan_days, policy.knows_today)
        self._lead_variance = sourcing.lead_variance()
        self._to_sale = np.round(sourcing.days_to_sale()).astype(int)
        self._squares = sourcing.serves.power(2)
        self.landed = np.nan_to_num(landed_cost(network), posinf=0)

        shortage = self._shortage_cost(policy)
        demand = network.forecast.usual()[0]
        # A missing component stops its whole product, so it costs the product's margin for the share it makes.
        sold = (sourcing.serves > 0).multiply(demand).tocsr()
        stake = sold.multiply(sourcing.serves.minimum(1)) @ shortage
        self.shortage_cost = stake / np.where(sourcing.flow > 0, sourcing.flow, np.inf)
        self.shortage_cost[markets.point] = shortage
        stake = self.shortage_cost + points.holding_cost
        chance = np.divide(points.holding_cost, stake, out=np.ones(len(points)), where=stake > 0)
        self._deviations = -ndtri(np.clip(chance, _LEAST_CHANCE, 0.5))[:, None] * np.linspace(
            0, 1, LAYERS + 1
        )
        middle = (self._deviations[:, 1:] + self._deviations[:, :-1]) / 2
        # By stock point and layer: the expected shortage cost that one more unit saves on a day.
        self.saving: Array = stake[:, None] * ndtr(-middle)
        by_kind = np.select([markets.distribution == "normal", markets.distribution == "poisson"], [0, 1], 2)
        self._skew = total(markets.point, by_kind, len(points))
        self._busy_cover = self._cover_for_full_plants()

    def layers(self, day: int, horizon: int) -> tuple[Array, Array]:
        """The top of each layer by stock point, layer and day; and the expected departures by point and day."""
        days = np.arange(day, day + horizon + self._to_sale.max(initial=0))
        forecast = self._network.forecast
        # Upstream, today's departures answer to later demand.
        when = self._to_sale[:, None] + np.arange(horizon)
        flow = np.take_along_axis(self._sourcing.serves @ forecast.mean(days), when, axis=1)
        variance = np.take_along_axis(self._squares @ forecast.sd(days) ** 2, when, axis=1)
        variance[:, 0] *= not self._knows_today

        unknown = _trailing(variance, self._exposure)
        arrived = np.arange(horizon) >= self._exposure[:, None] - 1
        unknown += self._lead_variance[:, None] * flow**2 * arrived
        # Buffers further on already absorb part of a shortage here, so only the rest is held here.
        feeds = self._sourcing.feeds
        echelon = settle(np.sqrt(unknown), lambda spread: np.sqrt(unknown + (feeds @ spread) ** 2))
        spread = (echelon - feeds @ echelon) * (flow > 0)

        expected = _trailing(flow, self._exposure)
        skew = np.minimum(
            self._skew[:, None] * np.sqrt(unknown) / np.where(expected > 0, expected, np.inf), 2
        )
        z = self._deviations[:, 1:, None]
        # Cornish and Fisher's correction: lumpy demand has a longer tail than the normal.
        tops = (z + np.maximum(z**2 - 1, 0) * skew[:, None] / 6) * spread[:, None]
        tops[:, -1] += self._busy_cover[:, None] * flow * (z[:, -1] > 0)
        return tops, flow

    def least_margin(self) -> Array:
        """The least that a unit at each stock point earns by going on to any customer; 0 if it can reach none."""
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

    def _shortage_cost(self, policy: Policy) -> Array:
        """By market: the cost of a unit that is not in stock when it is asked for."""
        markets, expedites = self._network.markets, self._network.expedites
        from_stock = self.landed[markets.point] + markets.delivery_cost
        unserved = np.where(
            markets.backlogs, markets.backorder_cost, markets.price + markets.lost_sale_cost - from_stock
        )
        if policy.knows_today and policy.replan_days == 1:
            rushed = pick(self.landed, expedites.source, 0) + expedites.unit_cost
            premium = np.minimum(
                least_by(expedites.market, rushed, len(markets)) - from_stock, unserved
            ).clip(0)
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
