"""The model's answer as requirements for lot sizing. Outside its scope, the usual sources' ones stand."""

from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.whole_units import round_down
from scm.planning.allocation.model import Allocation
from scm.planning.lots.netting import lot_for_lot
from scm.planning.lots.requirements import Requirements
from scm.planning.problem import DUST, daily

# A share of a day or of a shift below this is the solver's tolerance.
_NOTHING = 1e-6
# Less than this share of a shift comes out of the buffers, or is built ahead.
_PART_OF_A_SHIFT = 0.25


def guided(model: Allocation, x: Array, usual: Requirements) -> Requirements:
    problem, scope = model.problem, model.scope
    period, inside = scope.period[:-1], scope.points[:, None]
    x = np.append(np.where(x > DUST, x, 0), 0)
    sales, expedite = _demand_served(model, x, usual.expedite)
    sales = np.where(inside, sales, usual.sales)
    kept = total(model.kept_at, x[model.kept], len(sales))[:, period]
    target = np.where(inside, np.minimum(usual.target, kept), usual.target)
    orders = x[model.order][:, period] * model.order_spread
    in_time, step = problem.limit[model.ways] > 0, problem.ways.step[model.ways, None]
    ordered_by, parting = np.cumsum(orders * in_time, axis=1), np.zeros(problem.limit.shape)
    parting[model.ways] = round_down(orders * ~in_time, step)
    sales = sales + problem.ways.takes @ parting
    sourced_by, urgent_by = _sources(model, ordered_by, sales, target)

    stopped = (x[model.running][:, period] < _NOTHING) & (model.objective.start_cost > 0)[:, None]
    stopped = pick(stopped, problem.ways.plant_at, False) & inside[problem.ways.target]
    return replace(
        usual,
        sales=sales,
        target=target,
        sourced_by=sourced_by,
        supplied_by=_built_ahead(model, ordered_by, kept - target),
        urgent_by=urgent_by,
        limit=np.where(stopped, 0, usual.limit),
        extra_shifts=_whole_shifts(model, x[model.extra_shifts]),
        overtime=_overtime(model, x[model.overtime]),
        expedite=expedite,
        parting=parting,
        shared_out=True,
        allocated=scope.is_whole,
    )


def _demand_served(model: Allocation, x: Array, expedite: Array) -> tuple[Array, Array]:
    """What customers take from each stock point by day, and the expedites that dispatch may use."""
    network, scope, period = model.problem.network, model.scope, model.scope.period[:-1]
    weight = scope.spread(model.problem.demand[model.markets])
    rushed = x[model.expedite][:, period] * weight[model.rushed_to]
    sold = x[model.serve][:, period] * weight - total(model.rushed_to, rushed, len(model.markets))
    points = np.append(network.markets.point[model.markets], network.expedites.source[model.expedites])
    # Today's are the model's to decide. Later, lots may leave shortages that it did not see.
    planned = np.where(scope.lengths[period] == 1, rushed, np.inf)
    expedite = expedite.copy()
    expedite[model.expedites] = np.where((x[model.expedite][:, period] > 0) | (period == 0), planned, np.nan)
    return total(points, np.concatenate([sold.clip(0), rushed]), len(network.points)), expedite


def _sources(model: Allocation, ordered_by: Array, sales: Array, target: Array) -> tuple[Array, Array]:
    """By way: its flow, and the customers' part of that.

    A long period blurs the timing, so there a stock point with one way takes it from netting the chosen
    sales.
    """
    problem, way = model.problem, model.ways
    point, count = problem.ways.target[way], len(sales)
    urgent_by = lot_for_lot(problem, sales, 0 * target).ordered_by
    by_way = problem.delivered_by(way, ordered_by)
    bare_by = total(point, problem.delivered_by(way, urgent_by[way]), count)
    urgent = np.minimum(bare_by / total(point, by_way, count).clip(DUST), 1)[point]
    chosen = (np.bincount(point)[point] > 1) | model.scope.is_whole
    sourced_by = 0 * urgent_by if model.scope.is_whole else lot_for_lot(problem, sales, target).ordered_by
    sourced_by[way[chosen]] = ordered_by[chosen]
    urgent_by[way[chosen]] = np.maximum.accumulate(problem.order_by(way, by_way * urgent), axis=1)[chosen]
    return sourced_by, urgent_by


def _built_ahead(model: Allocation, ordered_by: Array, above_target: Array) -> Array:
    """By stock point: what the orders of the model's single days bring, wherever that is more than netting
    would.

    Lots cannot stay ahead of an even flow on a full plant, so level loading builds ahead for those instead.
    Only an announced loss of stock, which netting does not see, makes the model's orders bind everywhere.
    """
    problem, scope, way = model.problem, model.scope, model.ways
    point, count = problem.ways.target[way], len(scope.points)
    in_lots = total(point, problem.ways.in_lots[way] * ordered_by[:, -1], count) > 0
    binds = (scope.lengths[scope.period[:-1]] == 1) & ~in_lots[point, None]
    loses = np.asarray(problem.conditions.loss[:, 1:].any(axis=1, keepdims=True))
    binding_by = np.maximum.accumulate(ordered_by * (binds | loses[point]), axis=1)
    return np.asarray(
        total(point, problem.delivered_by(way, binding_by), count) * (loses | (above_target > 10 * DUST))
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
    stopped = working & (starts == 0) & (start_cost > 0)
    if not stopped.any():
        return None
    return replace(wanted, limit=np.where(pick(stopped, ways.plant_at, False), 0, wanted.limit))


def _whole_shifts(model: Allocation, by_period: Array) -> Array:
    """By plant and day. Parts of shifts add up to whole ones, which dispatch drops if they are not needed."""
    limit, scope = model.problem.shift_limit, model.scope
    wanted_by = np.cumsum(by_period[:, scope.period[:-1]] * scope.spread(limit), axis=1)
    return np.asarray(np.minimum(daily(np.ceil(wanted_by - _PART_OF_A_SHIFT)), limit))


def _overtime(model: Allocation, by_period: Array) -> Array:
    """By resource and day, spread evenly over each period."""
    limit, scope = model.problem.overtime_limit, model.scope
    return np.asarray(np.minimum(by_period[:, scope.period[:-1]] * scope.spread(limit), limit))
