"""Fitting lots into shared capacities. `free` is what is left of each, by day."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.whole_units import round_down, round_up
from scm.planning.lots.lot_sizes import Needs
from scm.planning.lots.netting import within_limits
from scm.planning.problem import DUST, Problem

# A lot with a setup is split only where moving all of it would leave this share of the day idle.
_WORTH_A_SPLIT = 0.25


def in_turns(problem: Problem, ways: Array, quantity: Array, count: int) -> Array:
    """Each way's turn: by falling load on its first capacity, in `count` groups of equal load.

    Ways without lots come last, since they can fill any gap. Those that share nothing need not wait.
    """
    row, load = problem.draws.row[ways, 0], problem.draws.rate[ways, 0] * quantity
    lumpy = np.flatnonzero((row >= 0) & problem.ways.in_lots[ways])
    turn = (row >= 0) * count * bool(len(lumpy))
    lumpy = lumpy[np.lexsort((-load[lumpy], row[lumpy]))]
    row, load = row[lumpy], load[lumpy]
    by_row = total(row, load, len(problem.capacity))
    before = np.cumsum(load) - load - (np.cumsum(by_row) - by_row)[row]
    turn[lumpy] = count * before.clip(0) / by_row[row].clip(DUST)
    return np.asarray(turn)


def within_room(problem: Problem, ways: Array, needs: Needs, free: Array, most_by: Array) -> Needs:
    """The same needs with each day's limit cut to the free capacity, for the ways that can meet them so."""
    row, rate, setup = (part[ways] for part in problem.draws)
    if (row < 0).all():
        return needs
    room = ((pick(free, row, np.inf) - setup[..., None]) / rate[..., None].clip(1e-300)).min(axis=1)
    room = round_down(np.minimum(room, needs.limit), needs.step[:, None])
    room[room < needs.least[:, None].clip(DUST)] = 0
    ordered_by, late = within_limits(needs.ordered_by, room)
    fits = ((late == 0) & (ordered_by <= np.maximum(most_by, needs.ordered_by) + DUST).all(axis=1))[:, None]
    return needs._replace(
        ordered_by=np.where(fits, ordered_by, needs.ordered_by), limit=np.where(fits, room, needs.limit)
    )


def level_load(
    problem: Problem, ways: Array, orders: Array, limit: Array, free: Array, most_by: Array
) -> None:
    """Move work that overloads a day to the open day before, the cheapest to hold first.

    It alters `orders`, which like `limit` and `most_by` is by the ways in `ways`. What does not fit even on
    its way's first open day stays there, for dispatch to delay.
    """
    overloaded = np.asarray((problem.load(ways, orders) > free + DUST).any(axis=0))
    if not overloaded[1:].any():
        return
    terms, (rows, rates, setups) = problem.ways, (part[ways] for part in problem.draws)
    holding = problem.network.points.holding_cost[terms.target[ways]]
    least, step, fixed = terms.least[ways], terms.step[ways], terms.fixed_cost[ways]
    last_open = np.maximum.accumulate(np.where(limit > 0, problem.days, -1), axis=1)

    def move(day: int, way: Array, quantity: Array) -> None:
        before = last_open[way, day - 1]
        orders[way, day] -= quantity
        orders[way, before] += quantity
        overloaded[before] = True

    def relieve(day: int, row: int, excess: float) -> None:
        way, draw = np.nonzero((rows == row) & ((orders[:, day] > 0) & (last_open[:, day - 1] >= 0))[:, None])
        if not len(way):
            return
        quantity, rate, before = orders[way, day], rates[way, draw], last_open[way, day - 1]
        taken, merges = quantity * rate + setups[way, draw], orders[way, before] > 0
        cost = holding[way] * quantity * (day - before) - fixed[way] * merges
        lacks_parts = orders[way, : day + 1].sum(axis=1) > most_by[way, before] + DUST
        turn = np.lexsort((cost / taken, lacks_parts))
        still_over = excess - np.cumsum(taken[turn]) + taken[turn]
        turn, rest = turn[still_over > DUST], still_over[still_over > DUST][-1]
        # The last lot need only move in part.
        last, at = turn[-1], way[turn[-1]]
        part = max(float(round_up(rest / rate[last], step[at])), 0 if merges[last] else least[at])
        wasteful = taken[last] - rest > _WORTH_A_SPLIT * free[row, day]
        if (merges[last] or wasteful or not terms.has_setup[ways[at]]) and quantity[last] - part >= max(
            least[at], DUST
        ):
            quantity[last] = part
        move(day, way[turn], quantity[turn])

    for day in range(problem.horizon - 1, 0, -1):
        if not overloaded[day]:
            continue
        # Lots that were merged on this day may have outgrown their way's own limit.
        if len(
            large := np.flatnonzero((orders[:, day] > limit[:, day] + DUST) & (last_open[:, day - 1] >= 0))
        ):
            move(day, large, np.maximum(orders[large, day] - limit[large, day], least[large]))
        today = orders[:, day, None]
        excess = total(rows.ravel(), (today * rates + setups * (today > 0)).ravel(), len(free)) - free[:, day]
        for turn, row in enumerate(np.flatnonzero(excess > DUST).tolist()):
            # Relieving one capacity may have relieved the next.
            over = (
                ((today * rates + setups * (today > 0))[rows == row].sum() - free[row, day])
                if turn
                else excess[row]
            )
            if over > DUST:
                relieve(day, row, over)
