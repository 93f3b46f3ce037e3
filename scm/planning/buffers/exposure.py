"""What each stock point has at risk: the demand that is unknown until a later order can help.

Arrays are by stock point and day unless they say otherwise.
"""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.network import Network
from scm.planning.problem import Problem, least_from
from scm.planning.sourcing import Sourcing
from scm.planning.state import Conditions, Policy


@dataclass(frozen=True)
class Exposure:
    flow: Array  # the departures that are forecast
    sd: Array  # of their error on that day alone
    lasting: Array  # the deviation of the error that all days share
    days: Array  # at risk, up to and including that day
    mean: Array  # of the unknown departures on those days
    variance: Array  # likewise
    late: Array  # the variance that comes from lead times
    first: Array  # by stock point alone: when an order on its main way can first be used
    until: Array  # the last day that the same order has to cover
    review: Array  # the number of days that it covers

    def spread(self) -> Array:
        return np.asarray(np.sqrt(self.variance + self.late))


class Risks:
    """Holds what is the same for a whole run. `exposure` adds the day's forecast and calendar."""

    def __init__(self, sourcing: Sourcing, policy: Policy) -> None:
        self._sourcing, self._policy = sourcing, policy
        network, ways = sourcing.network, sourcing.ways
        self._to_sale = np.round(sourcing.days_to_sale()).astype(int)
        self._squares = sourcing.serves.power(2)
        self._lead_variance = _lead_variance(sourcing)
        mean, sd = network.forecast.usual()
        error = sd + network.forecast.level_sd * mean
        self.at_risk: Array = self._squares @ error + self._lead_variance * (sourcing.serves @ mean) > 0
        # By stock point: the way with the largest share of its supply, or -1.
        self.main = np.full(len(network.points), -1)
        ranked = np.flatnonzero(sourcing.share > 0)
        ranked = ranked[np.lexsort((-sourcing.share[ranked], ways.target[ranked]))]
        supplied, first = np.unique(ways.target[ranked], return_index=True)
        self.main[supplied] = ranked[first]

    def exposure(self, problem: Problem) -> Exposure:
        """variance = the sum of sd^2 + (the sum of lasting)^2, over the days at risk."""
        sourcing, policy, ways = self._sourcing, self._policy, np.arange(len(problem.ways))
        # Counted from 1, with 0 where no order can be in time.
        last_order = problem.delivered_by(
            ways, np.maximum.accumulate((problem.limit > 0) * (problem.days + 1), axis=1)
        )
        decided = (last_order - 1 - policy.frozen_days).clip(0) // policy.replan_days * policy.replan_days
        unseen = sourcing.usual(problem.days - decided) + (not policy.knows_today)
        markets = problem.network.markets
        notice = markets.notice_days * policy.simulated
        expected, parts = self._expected(problem), []
        for ahead in np.unique(notice).tolist() or [0]:
            flow, unknown, variance, lasting = self._departures(problem, expected, notice == ahead)
            # The stock points after this one use up the notice first.
            days = (unseen - (ahead - self._to_sale).clip(0)[:, None]).clip(0)
            at_risk = _trailing(variance, days) + (_trailing(lasting, days) ** 2 if lasting.any() else 0)
            parts.append((flow, variance, lasting**2, _trailing(unknown, days), at_risk))
        flow, variance, lasting, mean, at_risk = (reduce(np.add, part) for part in zip(*parts, strict=True))
        days = (unseen - total(markets.point, notice, len(unseen))[:, None]).clip(0)
        # A lead time matters only from the day on which a new order is due.
        late = self._lead_variance[:, None] * flow**2 * sourcing.usual(last_order > 0)
        periods = _periods(np.pad(last_order, ((0, 1), (0, 0)))[self.main])
        return Exposure(flow, np.sqrt(variance), np.sqrt(lasting), days, mean, at_risk, late, *periods)

    def _expected(self, problem: Problem) -> tuple[Array, Array, Array]:
        """By market and day, until the last departure is sold: its mean, unknown part and variance."""
        forecast, beyond = problem.network.forecast, self._to_sale.max(initial=0)
        days = problem.state.day + np.arange(problem.horizon + beyond)
        scale = np.pad(problem.conditions.surge, ((0, 0), (0, beyond)), "edge")
        scale = scale * (days <= (self._policy.last_day or np.inf))
        share = np.pad(problem.uncertain, ((0, 0), (0, beyond)), constant_values=1)
        mean = forecast.mean(days) * scale
        return mean, mean * share, (forecast.sd(days) * scale) ** 2 * share

    def _departures(
        self, problem: Problem, expected: tuple[Array, Array, Array], chosen: Array
    ) -> list[Array]:
        """The same for the chosen markets, and the lasting error. Upstream they follow later demand."""
        serves, when = self._sourcing.serves, self._to_sale[:, None] + problem.days
        mean, unknown, variance = (part * chosen[:, None] for part in expected)
        lasting = np.sqrt(self._squares @ (problem.network.forecast.level_sd[:, None] * unknown) ** 2)
        parts = serves @ mean, serves @ unknown, self._squares @ variance, lasting
        departures = [np.take_along_axis(part, when, axis=1) for part in parts]
        for part in departures[1:]:
            part[:, 0] *= not self._policy.knows_today
        return departures


def longest_wait(network: Network) -> Array:
    """By way: the most days in a row on which the calendar allows no order, in the first four weeks."""
    usual = Conditions.by_calendar(network, np.arange(1, 29))
    closed = np.concatenate([usual.lane_limit, usual.plant_open[network.routes.plant_at]]) == 0
    days = np.arange(1, closed.shape[1] + 1)
    waited = days - np.maximum.accumulate(days * ~closed, axis=1)
    # A way that is never open is not waited for.
    return np.asarray(waited.max(axis=1) * ~closed.all(axis=1))


def _lead_variance(sourcing: Sourcing) -> Array:
    """By stock point, in days squared: the least of sd^2 and cycle x sd / sqrt(pi).

    The second is the variance of what is under way when orders overtake each other, so that an early one
    makes up for a late one.
    """
    lanes, share = sourcing.network.lanes, sourcing.share[sourcing.ways.lanes]
    cycle = np.maximum(sourcing.cycle(), sourcing.ways.step * sourcing.cycle() * sourcing.per_lot).clip(1)
    spread = lanes.lead_days_sd
    variance = spread * np.minimum(spread, cycle[sourcing.ways.lanes] / np.sqrt(np.pi))
    return total(lanes.target, share**2 * variance, len(sourcing.flow))


def _periods(last_order: Array) -> tuple[Array, Array, Array]:
    """The runs of days that one order covers. The days before the first order count with its run."""
    horizon = last_order.shape[1]
    days, first = np.arange(horizon), (last_order == 0).sum(axis=1)
    starts = np.diff(last_order, axis=1, prepend=0) > 0
    ends = np.roll(starts, -1, axis=1) & (last_order > 0)
    until = least_from(np.where(ends, days, horizon - 1))
    since = np.maximum(np.maximum.accumulate(starts * days, axis=1), first[:, None])
    return first, until, (until - since + 1).clip(1)


def _trailing(by_day: Array, days: Array) -> Array:
    """The sum over the `days` up to each day, where `days` need not be whole."""
    running = np.pad(np.cumsum(by_day, axis=1), ((0, 0), (1, 0)))
    start = np.maximum(np.arange(1, by_day.shape[1] + 1) - days, 0)
    low, high = (np.take_along_axis(running, end(start).astype(int), axis=1) for end in (np.floor, np.ceil))
    window: Array = np.maximum(running[:, 1:] - low - (high - low) * (start % 1), 0)
    return window
