"""The paper's model for one day, while its constraint families fill it in. Days count from today as 0."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.item_sizes import item_sizes
from scm.network.network import Network
from scm.planning.state import Actions, Conditions, State
from scm.solvers.program import Builder

# Sales that differ from their expedites by less than this share are the same.
_ROUNDING = 1e-9


class Flow(NamedTuple):
    """factor x column units, at a stock point on a day. Point -1 is a supplier, which holds no stock."""

    point: Array
    day: Array
    column: Array
    factor: ArrayLike = 1.0


class Model(Builder):
    # Columns by thing and day, each set by its family.
    ship: Array
    make: Array
    serve: Array  # from the market's own stock or by expedite
    deliver: Array  # by book: the part of `serve` that is for customer orders
    expedite: Array
    extra_shifts: Array
    spare: Array
    hour_rows: list[Array]
    resource_rows: Array

    def __init__(self, network: Network, state: State, conditions: Conditions, integer_days: int) -> None:
        super().__init__()
        self.network = network
        self.state = state
        self.conditions = conditions
        self.horizon = state.demand.shape[1]
        self.days = np.arange(self.horizon)
        self.integer_days = min(integer_days, self.horizon)
        self.due = state.pipeline.due(len(network.points), self.horizon)
        self.target = np.repeat(network.points.min_stock[:, None], self.horizon, axis=1)
        self.start = np.full(state.to_start.shape, -1)
        self.arrivals: list[Flow] = []
        self.departures: list[Flow] = []
        # What is left at a stock point after the day's departures, in one or more layers.
        self.kept: list[Flow] = []
        # Where this is set, the layers of `kept` hold the day's arrivals too.
        self.counts_arrivals = np.zeros(len(network.points), bool)

    def daily_rows(
        self, chosen: Array, *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf, rare: ArrayLike = False
    ) -> Array:
        """A row per day for each chosen thing, in a grid of all things.

        The grid has a spare last line and column of -1, which place -1 and a day beyond the horizon land on.
        """
        shape = (len(chosen), self.horizon)
        grid = np.full((shape[0] + 1, shape[1] + 1), -1)
        at = np.flatnonzero(chosen)
        lower, upper, rare = (_of(at, np.asarray(value)) for value in (lower, upper, rare))
        grid[at, :-1] = self.rows((len(at), self.horizon), lower=lower, upper=upper, rare=rare)
        return grid

    def slack(self, grid: Array, chosen: Array, sign: float, penalty: ArrayLike) -> None:
        """Let the chosen rows be missed, at a penalty."""
        rows = grid[np.flatnonzero(chosen), :-1]
        cost = np.broadcast_to(penalty, chosen.shape)[chosen]
        self.add(rows, self.columns(rows.shape, gain=-cost[:, None], rare=True), sign)

    def post(self, grid: Array, flows: Iterable[Flow], factor: float = 1.0) -> None:
        """Put flows into rows by stock point and day."""
        for flow in flows:
            if flow.column.size:
                rows = grid[flow.point, np.minimum(flow.day, self.horizon)]
                self.add(rows, flow.column, np.multiply(flow.factor, factor))

    def post_sales(self, rows: Array) -> None:
        """Put the units sold from a market's own stock into rows, by market and day from today."""
        days = rows.shape[1]
        self.add(rows, self.serve[:, :days])
        self.add(rows[self.network.expedites.market], self.expedite[:, :days], -1)

    def value(self, flows: Iterable[Flow], gain: Array) -> None:
        """Let flows earn a gain by stock point and day; its last column is for days beyond the horizon."""
        for flow in flows:
            self.earn(flow.column, gain[flow.point, np.minimum(flow.day, self.horizon)] * flow.factor)

    def arrivals_at(self, chosen: Array) -> list[Flow]:
        return [flow._replace(factor=chosen[flow.point] * flow.factor) for flow in self.arrivals]

    def closing(self) -> tuple[list[Flow], Array]:
        """Closing stock: its columns, and its known part by stock point and day."""
        waits = ~self.network.points.same_day
        return self.kept + self.arrivals_at(waits & ~self.counts_arrivals), self.due[:, :-1] * waits[:, None]

    def actions(self, x: Array) -> Actions:
        x = np.append(x.clip(0), 0.0)
        sell = x[self.serve] - total(self.network.expedites.market, x[self.expedite], len(self.serve))
        sell[sell <= _ROUNDING * x[self.serve]] = 0
        ship, make, start = x[self.ship], x[self.make], x[self.start]
        return Actions(ship, make, sell, x[self.expedite], x[self.extra_shifts], start, self.target)


def _of(things: Array, values: Array) -> Array:
    """Values by thing and day, for some things. Those that are the same for all stay as they are."""
    return values[things] if values.ndim == 2 and len(values) != 1 else values


def sizes_in(network: Network, state: State) -> Array:
    """By stock point: the order of its quantities, from which the solvers take their units."""
    booked = total(network.books.market, state.booked.mean(axis=1), len(network.markets))
    stock = state.on_hand + total(state.pipeline.point, state.pipeline.quantity, len(network.points))
    return item_sizes(network, state.demand.mean(axis=1) + booked, stock)


Family = Callable[[Model], None]
