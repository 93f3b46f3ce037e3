"""The mixed-integer model of any rules, or of a scope of them. On each whole day:

    least x its own setup <= activity <= upper x each of its setups;  activity = step x count

with the setups yes or no and the counts whole. A relaxed day needs no such rows for a lot: each unit carries
its share of the setup of the largest one.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scm._arrays import Array
from scm.planning.core.evaluator import Course
from scm.planning.core.shapes import Rules
from scm.solvers.program import Builder


class Flow(NamedTuple):
    """factor x column units, in a stock on a day."""

    stock: Array
    day: Array
    column: Array
    factor: ArrayLike = 1.0


class Model(Builder):
    """Steps hold on the whole days, for the activities that are `stepped`. `aims` may add to the model."""

    def __init__(
        self,
        rules: Rules,
        whole_days: int,
        stepped: Array | bool = True,
        aims: Iterable[Callable[["Model"], None]] = (),
    ) -> None:
        super().__init__()
        self.rules, self.constant, self.horizon = rules, rules.constant, rules.horizon
        self.days = np.arange(self.horizon)
        self._whole = self.days < whole_days
        # Where this is set, the columns of `kept` hold the day's arrivals too.
        self.counts_arrivals = np.zeros(len(rules.stocks), bool)
        self._activities(rules.activities.step * stepped)
        self._setups()
        self._stocks()
        for aim in aims:
            aim(self)
        self._balance()
        self._limits()

    def daily_rows(self, chosen: Array, **sides: ArrayLike) -> Array:
        """A row per day for each chosen thing, in a grid of all things.

        The grid has a spare last line and column of -1, which place -1 and a day beyond the horizon land on.
        """
        grid, at = np.full((len(chosen) + 1, self.horizon + 1), -1), np.flatnonzero(chosen)
        own = {name: np.asarray(side)[at] if np.ndim(side) else side for name, side in sides.items()}
        grid[at, :-1] = self.rows((len(at), self.horizon), **own)
        return grid

    def post(self, grid: Array, flows: Iterable[Flow], factor: float = 1.0) -> None:
        """Put flows into rows by stock and day."""
        for flow in flows:
            if flow.column.size:
                rows = grid[flow.stock, np.minimum(flow.day, self.horizon)]
                self.add(rows, flow.column, np.multiply(flow.factor, factor))

    def arrivals_at(self, chosen: Array) -> Flow:
        brings = self.rules.brings.only(chosen[self.rules.brings.row])
        arrival = self.rules.activities.arrival[brings.of]
        return Flow(brings.row[:, None], arrival, self.does[brings.of], brings.factor[:, None])

    def closing(self) -> list[Flow]:
        """Closing stock, apart from what is due."""
        return [*self.kept, self.arrivals_at(self.rules.stocks.waits & ~self.counts_arrivals)]

    def point(self, course: Course) -> Array:
        """The columns' values under a plan, where all days are whole."""
        rules, x = self.rules, np.zeros(self.width + 1)
        columns, kept = self._in_layers(course.kept)
        x[self.does], x[self.made] = course.plan, course.made
        x[columns] = kept
        x[self._last_layers] = rules.last_layers.filled(course.kept[:, -1:])
        counted, counts = self._counts
        x[counts] = (course.plan[counted] / rules.activities.step[counted, None]).round()
        return x[:-1]

    def _in_layers(self, kept: Array) -> tuple[Array, Array]:
        """The columns of the stocks, and what each holds. Layers fill from the bottom."""
        filled, spare = self.rules.layers.filled(kept), kept.copy()
        np.subtract.at(spare, self.rules.layers.stock, filled)
        return np.concatenate([self.spare, self._layers]), np.concatenate([spare.clip(0), filled])

    def _activities(self, step: Array) -> None:
        activities, now = self.rules.activities, int(self._whole.sum())
        self.does = self.columns(
            activities.upper.shape,
            gain=activities.gain,
            upper=activities.upper,
            whole=(step == 1)[:, None] & self._whole,
            rare=activities.rare,
        )
        self.at_least(self.does, activities.lower)
        counted = np.flatnonzero((step > 0) & (step != 1))
        most = np.floor(activities.upper[counted, :now] / step[counted, None] + 1e-6)
        self._counts = counted, self.columns(most.shape, upper=most, whole=True)
        rows = self.rows(most.shape, lower=0, upper=0)
        self.add(rows, self.does[counted, :now])
        self.add(rows, self._counts[1], -step[counted, None])

    def _setups(self) -> None:
        rules, activities, setups = self.rules, self.rules.activities, self.rules.setups
        possible = setups.made | (rules.matrices.members @ (activities.upper > 0) > 0)
        exists = self._whole | ~setups.of_a_lot[:, None]
        setup, day = np.nonzero(exists)
        self.made = np.full(exists.shape, -1)
        self.made[exists] = self.columns(
            setup.shape, gain=setups.gain[setup], upper=possible[exists], whole=self._whole[day]
        )
        self.at_least(self.made, setups.made)

        member, made, upper = rules.members, self.made[rules.members.row], activities.upper[rules.members.of]
        does, ceiling = self.does[member.of], (made >= 0) & (member.factor > 0)[:, None] & np.isfinite(upper)
        self.only_if(does[made >= 0], made[made >= 0])
        rows = self.rows(does[ceiling].shape, upper=0)
        self.add(rows, does[ceiling])
        # A closed day keeps its entry, so that the matrix keeps its shape from day to day.
        self.add(rows, made[ceiling], -np.where(upper > 0, upper, 1)[ceiling])

        large = np.flatnonzero((activities.least > activities.step) & (activities.setup >= 0))
        rows = self.rows((len(large), int(self._whole.sum())), lower=0)
        self.add(rows, self.does[large][:, self._whole])
        self.add(rows, self.made[activities.setup[large]][:, self._whole], -activities.least[large, None])
        # By entry of the members and day: the share of a setup that a unit carries.
        largest = np.where(upper > 1e-9 * upper.max(axis=1, keepdims=True, initial=0), upper, np.inf)
        self._shares = (made < 0) / largest
        self.earn(does, setups.gain[member.row, None] * self._shares)

    def _stocks(self) -> None:
        stocks, layers, last = self.rules.stocks, self.rules.layers, self.rules.last_layers
        self.spare = self.columns(stocks.gain.shape, gain=stocks.gain)
        self.sized(self.spare, stocks.size[:, None])
        gain = stocks.gain[layers.stock] + layers.gain
        self._layers = self.columns(gain.shape, gain=gain, upper=layers.width)
        if stocks.least.any():
            self.at_least(*self._in_layers(stocks.least))
        self.kept = [
            Flow(np.arange(len(stocks))[:, None], self.days, self.spare),
            Flow(layers.stock[:, None], self.days, self._layers),
        ]
        self._last_layers = self.columns(last.gain.shape, gain=last.gain, upper=last.width)
        if len(last):
            rows = np.full((len(stocks), self.horizon + 1), -1)
            valued = np.unique(last.stock)
            rows[valued, -2] = self.rows(valued.shape, upper=0)
            self.add(rows[last.stock, -2:-1], self._last_layers)
            self.post(rows, self.kept, -1)

    def _balance(self) -> None:
        """As what is kept cannot be negative, one row balances a stock and lets only what is there go."""
        stocks, takes = self.rules.stocks, self.rules.takes
        # By the day of the closing stock: the share that is still there next morning.
        survives = np.ones((len(stocks), self.horizon + 1))
        survives[:, : self.horizon - 1] = stocks.survives[:, 1:]
        known = stocks.given.copy()
        known[:, 1:] += stocks.due[:, :-1] * stocks.survives[:, 1:]
        rows = self.daily_rows(np.ones(len(stocks), bool), lower=known, upper=known)
        self.post(rows, self.kept)
        self.add(rows[takes.row, :-1], self.does[takes.of], takes.factor[:, None])
        self.post(rows, [self.arrivals_at(~stocks.waits | self.counts_arrivals)], -1)
        for flow in self.closing():
            share = survives[flow.stock, np.minimum(flow.day, self.horizon)]
            self.post(rows, [flow._replace(day=flow.day + 1, factor=np.multiply(share, flow.factor))], -1)

    def _limits(self) -> None:
        rules, limits = self.rules, self.rules.limits
        use, setup_use, stock_use = rules.use, rules.setup_use, rules.stock_use
        capacity = limits.capacity - rules.matrices.stock_use @ rules.stocks.due
        rows = self.daily_rows(np.ones(len(limits), bool), upper=capacity, rare=limits.rare[:, None])
        self.add(rows[use.row, :-1], self.does[use.of], use.factor[:, None])
        self.add(rows[setup_use.row, :-1], self.made[setup_use.of], setup_use.factor[:, None])
        if self._shares.any():
            carried = rules.matrices.setup_use[:, rules.members.row].tocoo()
            columns = self.does[rules.members.of[carried.col]]
            self.add(rows[carried.row, :-1], columns, carried.data[:, None] * self._shares[carried.col])
        for stock, day, column, factor in self.closing() if len(stock_use) else ():
            held = rules.matrices.stock_use[:, stock[:, 0]].tocoo()
            day, factor = (np.broadcast_to(part, column.shape)[held.col] for part in (day, factor))
            at = rows[held.row[:, None], np.minimum(day, self.horizon)]
            self.add(at, column[held.col], held.data[:, None] * factor)
