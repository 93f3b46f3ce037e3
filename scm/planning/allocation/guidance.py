"""The model's answer as requirements for lot sizing. Outside its scope, the usual sources' ones stand."""

from dataclasses import replace

import numpy as np

from scm.network.arrays import total
from scm.planning.allocation.model import Allocation
from scm.planning.lots.schedule import Requirements
from scm.planning.problem import DUST, daily
from scm.store.bulk import Array

# A share of a day or of a shift below this is the solver's tolerance.
_NOTHING = 1e-6
# Less than this share of a shift comes out of the buffers, or is built ahead.
_PART_OF_A_SHIFT = 0.25


def guided(model: Allocation, x: Array, usual: Requirements) -> Requirements:
    problem, scope = model.problem, model.scope
    network, ways, period = problem.network, problem.ways, scope.period[:-1]
    count, inside = len(network.points), scope.points[:, None]
    x = np.append(np.where(x > DUST, x, 0), 0)

    sourced_by, urgent_by = usual.sourced_by.copy(), usual.urgent_by.copy()
    sourced_by[model.ways] = np.cumsum(x[model.order][:, period] * model.order_spread, axis=1)
    # Within a period the model knows no timing, so only what it has by the end binds.
    ended = np.isin(problem.days, scope.ends)
    ordered_by = np.maximum.accumulate(sourced_by[model.ways] * ended, axis=1)
    target, by_way = ways.target[model.ways], problem.delivered_by(model.ways, sourced_by[model.ways])
    supplied_by = total(target, problem.delivered_by(model.ways, ordered_by), count)
    # Lots cannot stay ahead of an even flow on a full plant, and level loading builds ahead for them.
    in_lots = total(ways.target, ways.in_lots * sourced_by[:, -1], count) > 0
    supplied_by[in_lots & ~problem.conditions.loss[:, 1:].any(axis=1)] = 0
    bare_by = total(target, problem.delivered_by(model.ways, usual.urgent_by[model.ways]), count)
    urgent = np.minimum(bare_by / total(target, by_way, count).clip(DUST), 1)[target]
    urgent_by[model.ways] = np.maximum.accumulate(problem.order_by(model.ways, by_way * urgent), axis=1)

    weight = scope.spread(problem.demand[model.markets])
    rushed = x[model.expedite][:, period] * weight[model.rushed_to]
    sold = x[model.serve][:, period] * weight - total(model.rushed_to, rushed, len(model.markets))
    sales = total(network.markets.point[model.markets], sold.clip(0), count)
    sales += total(network.expedites.source[model.expedites], rushed, count)
    expedite = usual.expedite.copy()
    # Today's are the model's to decide. Later, lots may leave shortages that it did not see.
    expedite[model.expedites, 0] = rushed[:, 0]
    expedite[model.expedites, 1:] = np.where(
        x[model.expedite][:, period] > 0, np.where(scope.lengths[period] == 1, rushed, np.inf), np.nan
    )[:, 1:]

    kept = total(model.kept_at, x[model.kept], count)[:, period]
    limit = usual.limit.copy()
    stopped = np.append(x[model.running][:, period] < _NOTHING, np.zeros((1, problem.horizon), bool), axis=0)
    costly = np.append(model.objective.start_cost > 0, False)[:, None]
    limit[model.ways] = np.where((stopped & costly)[ways.plant_at[model.ways]], 0, limit[model.ways])
    return replace(
        usual,
        sales=np.where(inside, sales, usual.sales),
        target=np.where(inside, np.minimum(usual.target, kept), usual.target),
        sourced_by=sourced_by,
        supplied_by=supplied_by,
        urgent_by=urgent_by,
        limit=limit,
        extra_shifts=_whole_shifts(model, x[model.extra_shifts]),
        expedite=expedite,
    )


def on_fewer_days(model: Allocation, x: Array, wanted: Requirements) -> Requirements | None:
    """The same with the plants started on fewer days, where the model runs them for parts of days.

    A plant starts as often as its work needs, and at least once in its economic cycle:
    sqrt(2 x start cost / the daily holding cost of a day's output).
    """
    problem, period = model.problem, model.scope.period[:-1]
    ways, start_cost = problem.ways, model.objective.start_cost[:, None]
    running = x[model.running][:, period] * (problem.capacity[: len(start_cost)] > 0)
    holding = problem.network.points.holding_cost[ways.target] * wanted.sourced_by[:, -1] / problem.horizon
    often = np.sqrt(total(ways.plant_at, holding, len(start_cost))[:, None] / (2 * start_cost.clip(DUST)))
    working = running > _NOTHING
    starts = daily(np.ceil(np.cumsum(np.maximum(running, often.clip(0, 1)) * working, axis=1) - _NOTHING))
    stopped = np.append(
        working & (starts == 0) & (start_cost > 0), np.zeros((1, problem.horizon), bool), axis=0
    )
    if not stopped.any():
        return None
    return replace(wanted, limit=np.where(stopped[ways.plant_at], 0, wanted.limit))


def _whole_shifts(model: Allocation, by_period: Array) -> Array:
    """By plant and day. Parts of shifts add up to whole ones, which dispatch drops if they are not needed."""
    limit, scope = model.problem.shift_limit, model.scope
    wanted_by = np.cumsum(by_period[:, scope.period[:-1]] * scope.spread(limit), axis=1)
    return np.asarray(np.minimum(daily(np.ceil(wanted_by - _PART_OF_A_SHIFT)), limit))
