"""Part of a problem as a problem of its own: some stock points, with what the rest leaves free."""

from dataclasses import dataclass, replace

import numpy as np

from scm._arrays import Array
from scm.planning.core.evaluator import Course, evaluate, follow
from scm.planning.core.shapes import Layers, Rules, Terms


@dataclass(frozen=True)
class Part:
    """The rules of some stock points, as if nothing else were done. The arrays are places in the whole."""

    rules: Rules
    activities: Array
    stocks: Array
    setups: Array
    limits: Array


@dataclass(frozen=True)
class Scope(Part):
    """Here the rules allow for the rest of the plan, and `course` is the present plan under them."""

    course: Course

    def adopt(self, whole: Course, better: Course) -> None:
        """Put another course of this scope into the whole one, which must not have changed meanwhile."""
        whole.plan[self.activities] = better.plan
        for name, at in (
            *(("moved", self.stocks), ("arriving", self.stocks), ("kept", self.stocks)),
            *(("members", self.setups), ("load", self.limits)),
        ):
            getattr(whole, name)[at] += getattr(better, name) - getattr(self.course, name)
        vars(whole).pop("gains", None)


def part_of(rules: Rules, points: Array) -> Part:
    """`points` says by stock point whether its supply and its sales are in the part."""
    does = np.append(points, False)[rules.activities.point]
    stocks = _reached(len(rules.stocks), (rules.takes, does), (rules.brings, does))
    setups = _reached(len(rules.setups), (rules.members, does))
    limits = _reached(
        len(rules.limits), (rules.use, does), (rules.setup_use, setups), (rules.stock_use, stocks)
    )
    # What eases a limit comes along, and so do the other limits that it takes part in.
    eases = np.zeros(len(does), bool)
    eases[rules.use.of[limits[rules.use.row]]] = True
    does |= eases & rules.activities.eases
    limits |= _reached(len(limits), (rules.use, does))
    chosen = [np.flatnonzero(flags) for flags in (does, stocks, setups, limits)]
    does_at, stock_at, setup_at, limit_at = chosen
    activity, stock, setup, limit = (
        _places(at, len(flags)) for at, flags in zip(chosen, (does, stocks, setups, limits), strict=True)
    )

    activities = rules.activities.only(does_at)
    part = Rules(
        replace(activities, setup=setup[activities.setup]),
        rules.stocks.only(stock_at),
        _layers(rules.layers, stock),
        _layers(rules.last_layers, stock),
        rules.setups.only(setup_at),
        rules.limits.only(limit_at),
        _terms(rules.takes, stock, activity),
        _terms(rules.brings, stock, activity),
        _terms(rules.members, setup, activity),
        _terms(rules.use, limit, activity),
        _terms(rules.setup_use, limit, setup),
        _terms(rules.stock_use, limit, stock),
        constant=0.0,
    )
    return Part(part, *chosen)


def scope_of(whole: Course, points: Array) -> Scope:
    """What the rest of the plan does becomes part of what is given."""
    part, does_at, stock_at, setup_at, limit_at = vars(part_of(whole.rules, points)).values()
    plan, kept = whole.plan[does_at], whole.kept[stock_at]
    alone = follow(part, plan)
    part.stocks.given[:] += whole.moved[stock_at] - alone.moved
    part.stocks.due[:] += whole.arriving[stock_at] - alone.arriving
    part.setups.made[:] |= whole.members[setup_at] > alone.members
    # The present plan must be feasible, though its rounding errors may overdraw a stock or a limit.
    part.stocks.given[:] += np.diff(
        np.maximum.accumulate((part.stocks.least - kept).clip(0), axis=1), prepend=0
    )
    course = follow(part, plan)
    free = (part.limits.capacity - whole.load[limit_at]).clip(0)
    part.limits.capacity[:] = course.load + free
    return Scope(part, does_at, stock_at, setup_at, limit_at, course)


def better(scope: Scope, plan: Array, by: float) -> Course | None:
    """The course of another plan for the scope, if it keeps the rules and gains more than `by`."""
    course = evaluate(scope.rules, plan)
    return course if course.value - scope.course.value > by and not course.breaches() else None


def _reached(count: int, *ways: tuple[Terms, Array]) -> Array:
    reached = np.zeros(count, bool)
    for terms, chosen in ways:
        reached[terms.row[chosen[terms.of]]] = True
    return reached


def _places(chosen: Array, count: int) -> Array:
    """Each thing's place among the chosen, or -1. The place -1 stays -1."""
    places = np.full(count + 1, -1)
    places[chosen] = np.arange(len(chosen))
    return places


def _terms(terms: Terms, row: Array, of: Array) -> Terms:
    row, of = row[terms.row], of[terms.of]
    inside = (row >= 0) & (of >= 0)
    return Terms(row[inside], of[inside], terms.factor[inside])


def _layers(layers: Layers, stock: Array) -> Layers:
    inside = np.flatnonzero(stock[layers.stock] >= 0)
    return Layers(stock[layers.stock[inside]], layers.width[inside], layers.gain[inside])
