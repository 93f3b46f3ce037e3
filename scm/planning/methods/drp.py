"""Method drp: the netting, lead-time offset and safety stock of an ERP system. Nothing is optimised.

From the markets upstream, each stock point nets its requirements against stock and open orders, keeps a
safety stock, sizes lots, and passes its planned orders on to its sources by fixed quotas.
"""

import numpy as np
from scipy.special import ndtri

from scm.network.arrays import Network, total
from scm.network.chains import most_by, settle
from scm.network.sourcing import Sourcing
from scm.planning.methods.fair_shares import share_out
from scm.planning.state import Actions, Conditions, Plan, Policy, State
from scm.store.bulk import Array

# The chance of not running out that safety stock is set for: at a market, and further upstream.
_SERVICE = 0.99
_UPSTREAM_SERVICE = 0.95


class Drp:
    def __init__(self, network: Network, policy: Policy) -> None:
        self._network = network
        self._sourcing = sourcing = Sourcing(network)
        points, markets = network.points, network.markets
        variance = sourcing.serves.power(2) @ network.forecast.usual()[1] ** 2
        exposure = sourcing.exposure(policy.replan_days, policy.knows_today)
        spread = np.sqrt(exposure * variance + sourcing.lead_variance() * sourcing.flow**2)
        sells = np.isin(np.arange(len(points)), markets.point)
        self._safety = ndtri(np.where(sells, _SERVICE, _UPSTREAM_SERVICE)) * spread
        self._loses = np.isin(np.arange(len(points)), markets.point[~markets.backlogs])
        # The low-level code: a stock point is planned after all that it feeds.
        source, fed = sourcing.feeds.nonzero()
        self._level = settle(
            np.zeros(len(points)), lambda level: most_by(source, level[fed] + 1, len(points))
        )

    def plan(self, state: State, conditions: Conditions) -> Plan:
        network, sourcing = self._network, self._sourcing
        points, lanes, horizon = network.points, len(network.lanes), state.demand.shape[1]
        sell = state.demand.copy()
        sell[:, 0] += state.backlog
        needs = total(network.markets.point, sell, len(points))
        due = state.pipeline.due(len(points), horizon)[:, :-1]
        limit = self._limits(conditions)
        lead = (
            np.concatenate([conditions.lead[:, 0], network.routes.lead]) + ~points.same_day[sourcing.target]
        )
        orders, target = np.zeros(limit.shape), np.zeros(needs.shape)
        for level in np.unique(self._level):
            here = self._level == level
            ways = np.flatnonzero(here[sourcing.target] & (sourcing.share > 0))
            gross = needs + sourcing.takes @ orders
            # No safety stock is kept once the requirements have ended.
            goes_on = np.cumsum(gross[:, ::-1], axis=1)[:, ::-1] > 0
            target[here] = np.maximum(self._safety[:, None] * goes_on, points.min_stock[:, None])[here]
            wanted = self._net(
                state.on_hand, due, gross, target, most_by(sourcing.target[ways], lead[ways], len(points))
            )
            orders[ways] = self._offset(ways, wanted, lead, limit)
            self._level_load(orders[lanes:], ways[ways >= lanes] - lanes, conditions)
        actions = Actions(
            ship=orders[:lanes],
            make=orders[lanes:],
            sell=sell,
            expedite=np.zeros((len(network.expedites), horizon)),
            extra_shifts=self._extra_shifts(orders[lanes:], conditions),
            target=target,
        )
        share_out(sourcing, state, conditions.on(0), actions)
        return Plan(actions, "rule")

    def _limits(self, conditions: Conditions) -> Array:
        lanes, routes = self._network.lanes, self._network.routes
        sending = np.minimum(conditions.lane_limit, conditions.sending_limit(lanes.source, lanes.supply))
        works = (conditions.plant_open * conditions.plant_up)[routes.plant_at] > 0
        return np.concatenate([sending, conditions.route_limit * works])

    def _net(self, on_hand: Array, due: Array, gross: Array, target: Array, lead: Array) -> Array:
        """Cumulative net requirements by the day on which they must be usable."""
        same_day = self._network.points.same_day[:, None]
        usable = np.where(same_day, due, np.pad(due, ((0, 0), (1, 0)))[:, :-1])
        projected = on_hand[:, None] + np.cumsum(usable - gross, axis=1)
        # Sales lost before an order can arrive are not made up later.
        too_soon = np.arange(gross.shape[1]) < lead[:, None]
        projected -= (np.minimum(projected, 0) * too_soon).min(axis=1, keepdims=True) * self._loses[:, None]
        short: Array = np.maximum.accumulate(np.maximum(target - projected, 0) * ~too_soon, axis=1)
        return short

    def _offset(self, ways: Array, wanted: Array, lead: Array, limit: Array) -> Array:
        """Orders by release day, in lots. What a day cannot release goes earlier, or else later."""
        sourcing, horizon = self._sourcing, wanted.shape[1]
        needed_on = np.minimum(np.arange(horizon) + lead[ways, None], horizon - 1)
        by_day = (
            np.take_along_axis(wanted[sourcing.target[ways]], needed_on, axis=1) * sourcing.share[ways, None]
        )
        limit = limit[ways]
        for day in range(horizon - 2, -1, -1):
            by_day[:, day] = np.maximum(by_day[:, day], by_day[:, day + 1] - limit[:, day + 1])
        lumpy = (sourcing.fixed_cost > 0) | (sourcing.cycle() > 1 + 1e-9)
        lot = np.where(lumpy, sourcing.lot, sourcing.least)[ways]
        orders, placed = np.zeros(by_day.shape), np.zeros(len(ways))
        for day in range(horizon):
            short = by_day[:, day] - placed
            asked = np.where(short > 1e-9, np.maximum(short, lot), 0)
            orders[:, day] = sourcing.in_lots(ways, asked, limit[:, day])
            placed += orders[:, day]
        return orders

    def _hours(self, make: Array) -> Array:
        routes = self._network.routes
        hours = make / routes.units_per_hour[:, None] + routes.setup_hours[:, None] * (make > 0)
        return total(routes.plant_at, hours, len(self._network.plants))

    def _level_load(self, make: Array, routes_at: Array, conditions: Conditions) -> None:
        """Rough-cut capacity planning: work that overloads a day moves to the day before."""
        if not len(routes_at):
            return
        plants, routes = self._network.plants, self._network.routes
        extra = conditions.extra_shift_limit(plants.extra_shifts) * plants.hours_per_shift[:, None]
        hours = plants.hours[:, None] * conditions.plant_open * conditions.plant_up + extra
        hours = np.maximum(hours - plants.setup_hours[:, None], 0)
        for day in range(make.shape[1] - 1, 0, -1):
            load = self._hours(make[:, [day]])[:, 0]
            over = (np.maximum(load - hours[:, day], 0) / np.where(load > 0, load, 1))[
                routes.plant_at[routes_at]
            ]
            moved = make[routes_at, day] * over
            make[routes_at, day] -= moved
            make[routes_at, day - 1] += moved

    def _extra_shifts(self, make: Array, conditions: Conditions) -> Array:
        """A shift is added once there is work for half of it."""
        plants = self._network.plants
        regular = (
            plants.hours[:, None] * conditions.plant_open * conditions.plant_up - plants.setup_hours[:, None]
        )
        shifts = np.round((self._hours(make) - regular) / plants.hours_per_shift[:, None])
        allowed: Array = np.clip(shifts, 0, conditions.extra_shift_limit(plants.extra_shifts))
        return allowed
