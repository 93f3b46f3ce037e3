"""How soon an open order could come, if everything before it were hurried. Days count from today as 0."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import OpenOrders
from scm.network.chains import least_by, most_by, settle
from scm.planning.problem import DUST, Problem
from scm.planning.state import Pipeline


def soonest_arrival(problem: Problem, orders: OpenOrders, ahead: Array) -> Array:
    """By order, where `ahead` is its day as things stand. One that has not started has its lead time before
    it, and waits for its parts: from stock, from open orders or from new ones. Rival uses are left out.
    """
    soonest, waiting = np.zeros(len(orders), int), np.flatnonzero(orders.to_start >= 0)
    if not len(waiting):
        return soonest
    points, way = problem.network.points, orders.to_start[waiting]
    usable = np.where(orders.movable, 0, ahead) + ~points.same_day[orders.point]
    due = Pipeline(orders.point, orders.lane, usable, orders.quantity).due(len(points), problem.horizon)
    there_by = problem.state.on_hand[:, None] + np.cumsum(due[:, :-1], axis=1)
    anew = _soonest_anew(problem, (there_by <= DUST).sum(axis=1))

    recipes = problem.ways.takes[:, way].tocoo()
    part, order = recipes.coords
    needed = recipes.data * orders.quantity[waiting[order]]
    enough = (there_by[part] < needed[:, None] - DUST).sum(axis=1)
    start = most_by(order, np.minimum(enough, anew[part]), len(way))
    soonest[waiting] = _after(problem.arrival[way], start)
    return soonest


def _soonest_anew(problem: Problem, some_there: Array) -> Array:
    """By stock point: when a new order could first be used, given the day from which each has any stock."""
    ways = problem.ways
    part, way = ways.takes.nonzero()

    def step(anew: Array) -> Array:
        start = most_by(way, np.minimum(anew, some_there)[part], len(ways))
        return least_by(ways.target, _after(problem.usable, start), len(anew))

    return settle(np.full(len(some_there), np.inf), step)


def _after(by_day: Array, start: Array) -> Array:
    """The least of each row from its `start` on, or the horizon."""
    horizon = by_day.shape[1]
    return np.asarray(by_day.min(axis=1, where=np.arange(horizon) >= start[:, None], initial=horizon))
