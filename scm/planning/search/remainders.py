"""Rules under which a model without whole steps still finds nearly whole ones.

A stock that is supplied in packs always holds a remainder: what is left of the last pack. A model with free
quantities would gain by doing away with it, on every day. So the remainder is set aside, and the buffers'
tops are moved to whole packs above it. Then all that is asked of the supply is a number of packs.
"""

from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import least_by
from scm.network.whole_units import round_down, round_up
from scm.planning.core.evaluator import Course
from scm.planning.core.shapes import Layers, Rules


def without_remainders(course: Course, packed: Array) -> Rules:
    """`packed` chooses the activities. A stock is left as it is unless they alone supply it."""
    rules, stocks, brings = course.rules, course.rules.stocks, course.rules.brings
    step = (rules.activities.step * packed)[brings.of] * brings.factor
    supplies = np.asarray(rules.activities.upper.any(axis=1))[brings.of]
    pack = np.nan_to_num(least_by(np.where(supplies, brings.row, -1), step, len(stocks)), posinf=0)[:, None]
    if not pack.any():
        return rules
    arrived = course.moved + rules.matrices.takes @ course.plan
    arrived[:, 1:] += course.arriving[:, :-1]
    rest = course.kept - np.cumsum(arrived, axis=1)
    rest = (rest - round_down(rest, pack)).clip(0) * (stocks.survives[:, 1:] == 1).all(axis=1, keepdims=True)
    capacity = rules.limits.capacity - rules.matrices.stock_use @ rest
    least = round_up(stocks.least - rest, pack).clip(0)
    return replace(
        rules,
        stocks=replace(stocks, given=stocks.given - np.diff(rest, prepend=0), least=least),
        layers=_in_packs(rules.layers, rest[rules.layers.stock], pack[rules.layers.stock]),
        limits=replace(rules.limits, capacity=capacity),
    )


def _in_packs(layers: Layers, rest: Array, pack: Array) -> Layers:
    """Each new layer earns what its units did."""
    if not pack.any():
        return layers
    old_top = layers.bottom + layers.width
    is_first, is_last = (
        np.diff(layers.stock, prepend=-1, append=-1)[side, None] != 0 for side in (slice(-1), slice(1, None))
    )
    top = np.where(is_last, round_up(old_top - rest, pack), round_down(old_top - rest + pack / 2, pack)).clip(
        0
    )
    bottom = np.where(is_first, 0, np.roll(top, 1, axis=0))
    new, old = np.nonzero(layers.stock[:, None] == layers.stock)
    shared = np.minimum((top + rest)[new], old_top[old]) - np.maximum(
        (bottom + rest)[new], layers.bottom[old]
    )
    width = (top - bottom).clip(0)
    earned = total(new, shared.clip(0) * layers.gain[old], len(layers))
    return Layers(layers.stock, width, earned / np.where(width > 0, width, np.inf))
