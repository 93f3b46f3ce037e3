"""A market with a fast, dear supplier beside its usual one. Arrays have a row for each such market.

The fast supplier tops stock up to a floor. The usual orders aim above the floor, and what they fall short of
it costs the premium, just as a lost sale costs its margin. So they are sized by projecting the surplus over
the floor, as in the projected-expedited-inventory-position policy of Drent and Arts.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from scm._arrays import Array
from scm.network.chains import cost_by_way
from scm.planning.buffers.distributions import Demand, density
from scm.planning.buffers.exposure import Exposure
from scm.planning.buffers.market_levels import Case
from scm.planning.buffers.reorder_levels import DayCost, root
from scm.planning.problem import Problem

# The aims above the floor that are tried, in deviations. At the last, the fast supplier is hardly ever used.
_AIMS = np.linspace(-1.5, 3, 19)
# Equally likely values of a standard normal.
_QUANTILES = ndtri((np.arange(16) + 0.5) / 16)
# A fast supplier must be able to send so many days' demand at once.
_DAYS_AT_ONCE = 2


class Floors(NamedTuple):
    market: Array
    way: Array  # the fast one
    floor: Array  # above the mean demand of its lead time
    surplus: Array  # how far above the floor the usual orders aim
    worth: Array  # a day's reward at which topping up pays


def fast_suppliers(
    problem: Problem, exposure: Exposure, main: Array, shortage: Array, among: Array
) -> Floors | None:
    """`main` and `shortage` are by stock point, and `among` says by market which to consider."""
    markets = problem.network.markets
    last = exposure.first[markets.point].clip(max=problem.horizon - 1)
    at_stake = (exposure.variance[markets.point, last] > 0) & (shortage[markets.point, last] > 0)
    market, way, premium = _candidates(problem, main, among & at_stake)
    if not len(market):
        return None
    point, soon, last, loses = (
        markets.point[market],
        problem.usable[way, 0],
        last[market],
        ~markets.backlogs[market],
    )
    usual = Case.of(problem.sourcing, exposure, shortage, market, last)
    fast = usual._replace(
        at_risk=Demand(usual.daily.kind, exposure.mean[point, soon], exposure.variance[point, soon]),
        periods=exposure.days[point, soon].clip(1),
    )
    gap = last - soon
    sd = np.sqrt((usual.at_risk.variance - fast.at_risk.variance).clip(1e-12) / gap)
    floor, surplus = _floor_and_surplus(fast.day_cost(loses, loses), sd, gap, premium, problem.ways.step[way])
    floors = Floors(market, way, floor - fast.at_risk.mean, surplus, premium + usual.holding * (gap + 1))
    # Where sales are lost, stock stops at zero, and a floor below that changes nothing.
    used = ~loses | (floors.floor > 0)
    return Floors(*(part[used] for part in floors)) if used.any() else None


def _candidates(problem: Problem, main: Array, among: Array) -> tuple[Array, Array, Array]:
    """Market, way and premium of each cheapest fast way that takes an order today, as the usual one does."""
    sourcing, ways, network = problem.sourcing, problem.ways, problem.network
    market_at = np.full(len(network.points), -1)
    market_at[network.markets.point[among]] = np.flatnonzero(among)
    market, usual = market_at[ways.target], main[ways.target]
    cost = cost_by_way(network, sourcing.landed)
    cost[ways.lanes] += network.lanes.transit_cost * network.lanes.lead
    premium, usable, limit = cost - cost[usual], problem.usable[:, 0], problem.limit[:, 0]
    fits = ways.bought & (market >= 0) & (sourcing.share[usual] == 1) & (premium > 0)
    fits &= (usable < usable[usual]) & ~ways.in_lots & ~ways.in_lots[usual]
    fits &= (limit > _DAYS_AT_ONCE * sourcing.flow[ways.target]) & (limit[usual] > 0)
    way = np.flatnonzero(fits)
    way = way[np.lexsort((premium[way], market[way]))]
    way = way[np.unique(market[way], return_index=True)[1]]
    return market[way], way, premium[way]


def _floor_and_surplus(
    fast: DayCost, sd: Array, gap: Array, premium: Array, step: Array
) -> tuple[Array, Array]:
    """The cheapest floor, as a position, and how far above it the usual orders aim.

        cost = premium x what is bought fast + E G(floor + surplus);  surplus = spread x max(aim + Z, 0)

    `fast` is G for the fast lead time, `sd` is that of a day, and the usual supplier takes `gap` days longer.
    Errors add up to the `spread` over the days since the floor was last touched, and over `gap` at most.
    """
    touched = ndtr(-_AIMS)
    spread = sd[:, None] * np.sqrt((1 - (1 - touched) ** gap[:, None]) / touched)
    surplus = spread[:, :, None] * (_AIMS[:, None] + _QUANTILES).clip(0)
    # The cost is flat near the best aim, so normal demand and a rough floor are enough to choose it.
    mean, deviation = (
        part[:, None, None] for part in (fast.at_risk.mean, np.sqrt(fast.at_risk.variance).clip(1e-6))
    )
    stake = fast.holding + fast.shortage

    def above(floor: Array) -> Array:
        return np.asarray((floor[:, :, None] + surplus - mean) / deviation)

    low, high = (end[:, None] + 0 * spread for end in fast.at_risk.range())
    chance = (fast.holding / stake)[:, None]
    z = above(root(lambda floor: ndtr(-above(floor)).mean(axis=2) - chance, low - surplus[:, :, -1], high, 9))
    stocking = (deviation * (density(z) - z * ndtr(-z) + z * chance[:, :, None])).mean(axis=2) * stake[
        :, None
    ]
    bought_fast = spread * (density(_AIMS) - _AIMS * touched)
    best = np.arange(len(sd)), (premium[:, None] * bought_fast + stocking).argmin(axis=1)

    chosen, step = surplus[best], np.maximum(step, 1e-4 * sd)

    def gain(floor: Array) -> Array:
        lower, higher = (fast((floor + side * step / 2)[:, None] + chosen) for side in (-1, 1))
        return np.asarray((lower - higher).mean(axis=1))

    return root(gain, low[:, 0] - chosen[:, -1] - step, high[:, 0] + step), (spread * _AIMS)[best]
