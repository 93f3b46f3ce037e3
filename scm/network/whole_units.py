"""Which items come in whole units, and rounding quantities to their steps."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from scm._arrays import Array
from scm.network.network import Network

# A solver's 4.9999999 is 5. The allowance is a share of one step.
_ROUNDING = 1e-6


def whole_items(network: Network, *, by_default: bool) -> Array:
    """By item. `by_default` makes a blank `divisible` whole, unless the item looks like a measure."""
    items = network.items
    return np.where(
        np.isnan(items.divisible), by_default & ~items.measured & ~items.fractional, items.divisible == 0
    )


def in_whole_units(network: Network, *, by_default: bool) -> Network:
    """The network with a multiple on every way of an indivisible item."""
    lanes, routes, expedites = network.lanes, network.routes, network.expedites
    whole = whole_items(network, by_default=by_default)[network.points.item_at]
    multiple = np.where(whole[lanes.target] & (lanes.multiple == 0), 1.0, lanes.multiple)
    for lane in np.flatnonzero(whole[lanes.target] & (multiple % 1 > 0)):
        # The least whole number of packs of 2.5 is 5.
        multiple[lane] = max(Fraction(multiple[lane]).limit_denominator().numerator, 1)
    return replace(
        network,
        lanes=replace(lanes, multiple=multiple),
        routes=replace(routes, multiple=whole[routes.point] * routes.yield_rate),
        expedites=replace(expedites, multiple=whole[network.markets.point[expedites.market]] * 1.0),
    )


def round_up(quantity: Array, step: Array) -> Array:
    """To a multiple of `step`. A step of 0 allows any quantity."""
    size = np.where(step > 0, step, 1)
    return np.where(step > 0, np.ceil(quantity / size - _ROUNDING) * size + 0.0, quantity)


def round_down(quantity: Array, step: Array, allowance: float = _ROUNDING) -> Array:
    size = np.where(step > 0, step, 1)
    return np.where(step > 0, np.floor(quantity / size + allowance) * size, quantity)
