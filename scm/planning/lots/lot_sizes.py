"""Lot sizes, for many ways at once. Arrays are by way and day, or by way alone."""

from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm.network.whole_units import round_down, round_up
from scm.planning.problem import DUST, daily

# An economic lot covers no more open days than this. It keeps the work linear in a long horizon.
_LONGEST_LOT = 120
# So many ways fit the processor's cache.
_WAYS_AT_ONCE = 256
# A shortage below this share of all that a way orders is an error of rounding.
_ROUNDING = 1e-11


class Needs(NamedTuple):
    """`ordered_by` never rises by more than `limit` in a day, so ordering just that is always possible."""

    ordered_by: Array
    limit: Array
    least: Array
    step: Array


class Costs(NamedTuple):
    fixed: Array  # by way: of an order
    unit: Array  # of a unit ordered on each day, held to the end of the horizon
    most_by: Array  # orders beyond this are avoided wherever they can be
    surplus_worth: Array  # by way: a surplus of L units spares later costs of L x (worth - decline x L)
    surplus_decline: Array


def fixed_lots(needs: Needs, lot: Array, most_by: Array) -> Array:
    """An ERP system's rule: when stock would run short, order the usual lot, or more if more is short."""
    orders, placed = np.zeros(needs.limit.shape), np.zeros(len(lot))
    for day in range(needs.limit.shape[1]):
        short = round_up(needs.ordered_by[:, day] - placed, needs.step)
        usual = np.minimum(round_up(lot, needs.step), round_down(most_by[:, day] - placed, needs.step))
        size = np.maximum(short, np.maximum(usual, needs.least))
        orders[:, day] = np.minimum(size, needs.limit[:, day]) * (short > DUST)
        placed += orders[:, day]
    return orders


def smallest_lots(needs: Needs) -> Array:
    """For ways with no fixed cost and no minimum: just in time, rounded up to the step."""
    return daily(round_up(needs.ordered_by, needs.step[:, None]))


def cheapest_lots(needs: Needs, costs: Costs) -> Array:
    """Wagner and Whitin's recursion (Management Science 5(1), 1958), with minimums, steps and limits:

        cost[k] = the least over j < k of cost[j] + fixed + unit[j] x lot(ordered_by[k - 1] - placed[j])

    where cost[k] and placed[k] belong to the best way found to cover the first k days. A minimum can leave a
    surplus, so candidates are compared after crediting it with the later costs that it spares. Without
    minimums and limits the result is the optimum.
    """
    orders = np.zeros(needs.limit.shape)
    for first in range(0, len(orders), _WAYS_AT_ONCE):
        part = slice(first, first + _WAYS_AT_ONCE)
        turned = [np.ascontiguousarray(array[part].T) for array in (*needs, *costs)]
        orders[part] = _recursion(Needs(*turned[: len(needs)]), Costs(*turned[len(needs) :])).T
    return orders


def _recursion(needs: Needs, costs: Costs) -> Array:
    """Here arrays are by day and way, so that a run of days is one block of memory."""
    (ordered_by, limit, least, step), (fixed, unit, most_by, worth, decline) = needs, costs
    # A day on which no way can order is no day to start a lot on.
    open_days = np.flatnonzero(limit.any(axis=1))
    ordered_by, limit, unit, most_by = (by_day[open_days] for by_day in (ordered_by, limit, unit, most_by))
    days, count = limit.shape
    ways = np.arange(count)
    ordered_by = round_up(ordered_by, step)
    dust = DUST + _ROUNDING * ordered_by[-1]
    limit = limit + dust
    unit = np.append(unit, np.zeros((1, count)), axis=0)
    # Passing `most_by` by a hundredth of a day's need costs more than another order does.
    over = 100 * (fixed * days / ordered_by[-1] + np.abs(unit).max(axis=0))
    capped = bool(np.isfinite(most_by).any())

    cost, placed, lot = np.zeros((3, days + 1, count))
    came_from = np.zeros((days + 1, count), int)
    for covered in range(1, days + 1):
        start = slice(max(covered - _LONGEST_LOT, 0), covered)
        short = ordered_by[covered - 1] - placed[start]
        ordering = short > dust
        size_now = np.maximum(short, least) * ordering
        spent = cost[start] + unit[start] * size_now + fixed * ordering
        if capped:
            spent += over * np.minimum((placed[start] + size_now - most_by[start]).clip(0), size_now)
        spent[size_now > limit[start]] = np.inf
        surplus = size_now - short
        best = (spent - surplus * (unit[covered] + worth - decline * surplus)).argmin(axis=0)
        came_from[covered] = best + start.start
        cost[covered], lot[covered] = spent[best, ways], size_now[best, ways]
        placed[covered] = placed[came_from[covered], ways] + lot[covered]

    orders, covered_by = np.zeros(needs.limit.shape), np.full(count, days)
    while len(ways := ways[covered_by[ways] > 0]):
        day = came_from[covered_by[ways], ways]
        orders[open_days[day], ways] = lot[covered_by[ways], ways]
        covered_by[ways] = day
    return round_down(orders + step / 2, step)
