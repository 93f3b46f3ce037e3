"""The four shapes that every rule and cost takes. Arrays are by thing, or by thing and day from today as 0.

A plan is a quantity for each activity and day. Stocks, setups and the use of limits follow from it.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array

from scm._arrays import Array
from scm.network.arrays import Rows


@dataclass(frozen=True)
class Activities(Rows):
    """What can be done on a day. A quantity is 0, or at least `least`, and a multiple of any `step`."""

    name: Array
    thing: Array  # its place among the ways, markets, plants or whatever else the name is about
    point: Array  # the stock point that it supplies or sells from; -1 for one that eases a limit
    lower: Array
    upper: Array
    gain: Array
    arrival: Array  # the day at whose end it brings its goods
    least: Array
    step: Array
    setup: Array  # the setup that is its alone, or -1
    rare: Array  # it is seldom done, so a solver may leave it out until it pays

    @property
    def eases(self) -> Array:
        """Overtime, trucks and the like. A plan has as much of each as its limits need."""
        return np.asarray(self.point < 0)


@dataclass(frozen=True)
class Stocks(Rows):
    """Goods at the stock points, and then queues, such as the customers who wait.

    kept[t] = survives[t] x closing[t - 1] + given[t] + what can leave as it arrives - what is taken >= least
    closing[t] = kept[t] + due[t] + the other arrivals
    """

    point: Array
    given: Array
    due: Array
    survives: Array
    waits: Array  # what arrives can leave only on the next day
    least: Array
    gain: Array  # for a unit that is kept
    size: Array  # the order of its quantities


@dataclass(frozen=True)
class Layers(Rows):
    """A further gain for what is kept. A stock's layers stand in order, and a higher one earns no more."""

    stock: Array
    width: Array
    gain: Array

    @cached_property
    def bottom(self) -> Array:
        bottom, turn = (
            np.zeros(self.width.shape),
            np.arange(len(self)) - np.searchsorted(self.stock, self.stock),
        )
        for number in range(1, turn.max(initial=0) + 1):
            at = np.flatnonzero(turn == number)
            bottom[at] = bottom[at - 1] + self.width[at - 1]
        return bottom

    def filled(self, kept: Array) -> Array:
        return np.asarray((kept[self.stock] - self.bottom).clip(0, self.width))


@dataclass(frozen=True)
class Setups(Rows):
    """What a day costs once if any of its members is done: a setup, an order, the start of a plant."""

    gain: Array
    of_a_lot: Array  # where days are relaxed, its members' units carry it as their share of the largest lot
    made: Array  # by day: it is made anyway, for members outside the scope


@dataclass(frozen=True)
class Limits(Rows):
    """What the activities use + what their setups use + what closing stock uses <= capacity"""

    name: Array
    thing: Array
    capacity: Array
    shared: Array  # it is a day's capacity that orders draw on, such as hours
    rare: Array  # it seldom binds


@dataclass(frozen=True)
class Terms(Rows):
    """A sparse table: each `row` has `factor` for a unit of the thing `of`."""

    row: Array
    of: Array
    factor: Array

    def matrix(self, rows: int, things: int) -> Any:
        return csr_array((self.factor, (self.row, self.of)), (rows, things))


class Matrices(NamedTuple):
    takes: Any
    members: Any
    use: Any
    setup_use: Any
    stock_use: Any


@dataclass(frozen=True)
class Rules:
    """A whole planning problem. A plan's value is `constant` and all the gains."""

    activities: Activities
    stocks: Stocks
    layers: Layers
    last_layers: Layers  # for what is kept on the last day
    setups: Setups
    limits: Limits
    takes: Terms  # stock and activity, on the activity's day
    brings: Terms  # stock and activity, on the day of arrival
    members: Terms  # setup and activity; the factor is 0 where a limit already ties the two
    use: Terms  # limit and activity
    setup_use: Terms  # limit and setup
    stock_use: Terms  # limit and stock
    constant: float

    @property
    def horizon(self) -> int:
        return int(self.activities.upper.shape[1])

    @cached_property
    def matrices(self) -> Matrices:
        activities, stocks, setups, limits = map(
            len, (self.activities, self.stocks, self.setups, self.limits)
        )
        members = Terms(self.members.row, self.members.of, np.ones(len(self.members)))
        return Matrices(
            self.takes.matrix(stocks, activities),
            members.matrix(setups, activities),
            self.use.matrix(limits, activities),
            self.setup_use.matrix(limits, setups),
            self.stock_use.matrix(limits, stocks),
        )
