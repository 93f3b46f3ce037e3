"""The plans from which the search of `hedged` starts. Each has passed through dispatch."""

from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm.planning.aims.hedging import Hedging
from scm.planning.core.evaluator import Course
from scm.planning.lots.dispatch import Schedule, dispatch
from scm.planning.lots.lot_costs import EconomicLots
from scm.planning.lots.netting import LotForLot, lot_for_lot
from scm.planning.lots.requirements import Requirements
from scm.planning.lots.schedule import feasible_plans
from scm.planning.problem import DUST, Problem
from scm.planning.state import Actions, Standing


def fresh_plans(hedging: Hedging, bare: LotForLot, rounds: int) -> list[Actions]:
    problem = hedging.problem
    wanted = _with_whole_cycles(
        problem, _wanted(hedging, problem, bare, hedging.buffered), hedging.targets.today.least
    )
    rule = EconomicLots(problem, hedging.buffered, hedging.end)
    return [
        flows.actions(problem, hedging.targets.shown)
        for flows in feasible_plans(problem, wanted, rule, rounds)
    ]


def carried_plans(hedging: Hedging, lines: Array) -> list[Actions]:
    """Another plan's lines, by way and day: as far as they can be carried out, and with what they lack."""
    problem, standing, most_today = (
        hedging.problem,
        hedging.problem.state.standing,
        hedging.targets.today.most,
    )
    closed = standing.closed if standing else np.zeros(lines.shape, bool)
    lines = lines * ((problem.usable < problem.horizon) | hedging.end.ends)
    lines[:, 0] *= lines[:, 0] <= most_today
    lines = np.where(closed, standing.orders, lines) if standing else lines
    carried = problem.with_standing(Standing(lines, closed, 0 * lines, *[lines[:0]] * 4))
    carried.limit[:, 0] = np.minimum(carried.limit[:, 0], (most_today - lines[:, 0]).clip(0))
    bare, buffered = (
        lot_for_lot(carried, hedging.sales, target) for target in (0 * hedging.target, hedging.target)
    )
    wanted, none = _wanted(hedging, carried, bare, buffered), 0 * lines
    alone = dispatch(
        carried, Schedule(none, none, none, none, wanted.extra_shifts, wanted.expedite, wanted.served)
    )
    [mended] = feasible_plans(carried, wanted, EconomicLots(carried, buffered, hedging.end))
    return [flows.actions(carried, hedging.targets.shown) for flows in (alone, mended)]


def sold_at_once(problem: Problem, course: Course) -> Array:
    """The plan with no customer turned away for a buffer's sake, at markets that supply nothing else."""
    network, book, plan = problem.network, problem.book, course.plan.copy()
    markets, serve = network.markets, book.does["serve"]
    unmet = problem.unbooked - plan[serve]
    unmet[markets.backlogs] = course.kept[book.queues["serve"]]
    kept = course.kept[markets.point]
    holds_back = (np.minimum(unmet, kept) > DUST).any(axis=1) & (markets.margin > 0)
    holds_back &= ~(network.passes_on() | problem.conditions.loss[:, 1:].any(axis=1))[markets.point]
    holds_back[network.books.market] = False
    at = np.flatnonzero(holds_back)
    sooner = np.zeros(len(at))
    for day in range(problem.horizon if len(at) else 0):
        room = (problem.sales_limit[at, day] - plan[serve[at], day]).clip(0)
        more = np.minimum(
            np.minimum(kept[at, day] - sooner, unmet[at, day] - sooner * markets.backlogs[at]), room
        )
        plan[serve[at], day] += more
        sooner += more
    return plan.clip(0)


def _wanted(hedging: Hedging, problem: Problem, bare: LotForLot, buffered: LotForLot) -> Requirements:
    return replace(
        Requirements.usual(problem, hedging.sales, hedging.target, bare, buffered),
        days_ahead=hedging.targets.days_ahead,
        most_stock=hedging.targets.most_stock,
        served=problem.network.markets.margin > 0,
    )


def _with_whole_cycles(problem: Problem, wanted: Requirements, least: Array) -> Requirements:
    """A lot that is due today lasts its whole cycle, even beyond the horizon, if `max_stock` has the room."""
    way = np.flatnonzero(least)
    point, usable = problem.ways.target[way], problem.usable[way, 0]
    sold_by = np.cumsum(wanted.sales[point], axis=1)
    there = (problem.stock_by[point] - sold_by)[np.arange(len(way)), usable].clip(0)
    lot = np.minimum(least[way], wanted.most_stock[point] - there) * (sold_by[:, -1] > 0)
    supplied_by = wanted.supplied_by.copy()
    supplied_by[point] = np.maximum(supplied_by[point], lot[:, None] * (problem.days >= usable[:, None]))
    return replace(wanted, supplied_by=supplied_by)
