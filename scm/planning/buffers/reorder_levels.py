"""The reorder point s and the order-up-to level S of one market. Arrays are by market.

A day here is the time from one chance to order until the next.

A position x of stock and open orders is all there is until a later order can arrive, so it costs on that day

    G(x) = holding x what is expected to be left + shortage x what is expected to be short.

An order is due where G(x) is above what a day costs on average, and where the smallest possible order would
lower it.
"""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm.planning.buffers.distributions import COUNT, NORMAL, Demand

# Positions on which a lot's cycle is worked out.
_POSITIONS = 80
# They find a level to about a ten-thousandth of a deviation.
_HALVINGS = 16


@dataclass(frozen=True)
class DayCost:
    at_risk: Demand  # until the end of the day on which a new order can be sold
    before: Demand  # until the day before; what is short by then is no cost of this day where sales are lost
    loses: Array
    holding: Array
    shortage: Array

    def __getitem__(self, rows: Array) -> "DayCost":
        return DayCost(*(getattr(self, field.name)[rows] for field in fields(self)))

    def __call__(self, position: Array) -> Array:
        """G, for several positions in each row."""
        short = self.at_risk.beyond(position)
        left = position - self.at_risk.mean[:, None] + short
        short[self.loses] -= self.before[self.loses].beyond(position[self.loses])
        return np.asarray(self.holding[:, None] * left + self.shortage[:, None] * short)


class Levels(NamedTuple):
    reorder: Array
    up_to: Array


def reorder_levels(cost: DayCost, daily: Demand, fixed: Array, least: Array, step: Array) -> Levels:
    """For orders of at least `least`, in multiples of `step`, that cost `fixed` each."""
    reorder = _worth_ordering_below(cost, daily, least)
    up_to = reorder + least / 2
    if (rows := fixed > 0).any():
        part = cost[rows]
        cheapest = _worth_ordering_below(part, daily[rows], step[rows]) + step[rows] / 2
        average, up_to[rows], lowest = _best_cycle(part, daily[rows], fixed[rows], cheapest)
        at_average = root(lambda x: part(x[:, None])[:, 0] - average, lowest, cheapest)
        reorder[rows] = np.minimum(reorder[rows], at_average)
    # What is sold at all is stocked, however slowly it moves.
    stocked = cost.loses & (cost.at_risk.kind != NORMAL)
    return Levels(np.where(stocked, np.maximum(reorder, np.minimum(step, daily.mean) / 2), reorder), up_to)


def _worth_ordering_below(cost: DayCost, daily: Demand, lot: Array) -> Array:
    """The x at which G(x) = G(x + lot). While sales are lost, the lot that would replace them ages too."""
    demand = cost.at_risk
    sd = np.sqrt(demand.variance)
    lot = np.maximum(lot, 1e-4 * sd)
    waited = (lot - (demand.kind == COUNT)).clip(0) / (2 * daily.mean)
    cost = replace(cost, shortage=cost.shortage + cost.holding * waited * cost.loses)
    low, high = demand.range()
    return root(lambda x: -np.diff(cost(np.column_stack([x, x + lot])))[:, 0], low - lot, high)


def root(falling: Callable[[Array], Array], low: Array, high: Array, halvings: int = _HALVINGS) -> Array:
    """Where a function turns negative. Far below the demand it is flat, and rounding must not count."""
    for _ in range(halvings):
        middle = (low + high) / 2
        above = falling(middle) > 0
        low, high = np.where(above, middle, low), np.where(above, high, middle)
    return np.asarray((low + high) / 2)


def _best_cycle(cost: DayCost, daily: Demand, fixed: Array, cheapest: Array) -> tuple[Array, Array, Array]:
    """The least average cost of a day, the S that has it, and the lowest position that was tried.

        average(s, S) = (fixed + the sum over j < S - s of days[j] x G(S - j)) / the sum of those days[j]

    where days[j] is how long a cycle is expected to stay j below S.
    """
    sd = np.sqrt(cost.at_risk.variance)
    waits = np.where(cost.loses, 0, cost.holding / cost.shortage)
    lot = np.sqrt(2 * fixed * daily.mean / cost.holding * (1 + waits))
    lowest = cheapest - 3 * sd - lot * waits / (1 + waits) - daily.mean
    width = (cheapest + 2 * sd + 1.5 * lot - lowest) / (_POSITIONS - 2)
    counted = daily.kind == COUNT
    width, lowest = np.where(counted, np.ceil(width), width), np.where(counted, np.floor(lowest), lowest)
    steps = np.arange(_POSITIONS)
    position = lowest[:, None] + width[:, None] * steps
    of_a_day = cost(position)

    # Demand between two positions is split between them, so that its mean is kept.
    chance = np.diff(daily.beyond(width[:, None] * np.arange(-1, _POSITIONS + 1)), 2) / width[:, None]
    days, moves = np.zeros(position.shape), -np.diff(daily.beyond(width[:, None] * [0, 1]))[:, 0] / width
    spent, length = np.repeat(fixed[:, None], _POSITIONS, axis=1), np.zeros(len(fixed))
    best = np.full(position.shape, np.inf)
    for below in steps.tolist():
        days[:, below] = ((chance[:, below:0:-1] * days[:, :below]).sum(axis=1) + (below == 0)) / moves
        length += days[:, below]
        spent[:, below:] += days[:, below, None] * of_a_day[:, : _POSITIONS - below]
        np.minimum(best[:, below:], spent[:, below:] / length[:, None], out=best[:, below:])
    return best.min(axis=1), lowest + width * best.argmin(axis=1), lowest
