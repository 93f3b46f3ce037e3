"""The day's round trip: the state goes into a table for the planner, and its plan into another."""

from dataclasses import fields
from enum import IntEnum

import numpy as np

from scm.network.arrays import Network, total
from scm.planning.state import Actions, Pipeline, State
from scm.store.bulk import Array, memory
from scm.tables import WORKING
from scm.tables.base import columns_of
from scm.tables.ddl import create_table

Entries = tuple[Array, Array, Array]  # place, days ahead, quantity


class _Part(IntEnum):
    ON_HAND = 0
    BACKLOG = 1
    DEMAND = 2
    ON_LANE = 3
    OFF_LANE = 4


class StateTables:
    """One run's working tables, in memory."""

    def __init__(self, network: Network, horizon: int) -> None:
        self._network = network
        self._horizon = horizon
        self._db = memory(threads=1)
        self._renew = {
            name: f"DROP TABLE IF EXISTS {name}; {create_table(name, columns_of(table))}"
            for name, table in WORKING.items()
        }

    def close(self) -> None:
        self._db.close()

    def write_state(self, state: State) -> None:
        goods = state.pipeline
        on_lane = goods.lane >= 0
        parts = [
            _entries(state.on_hand[:, None]),
            _entries(state.backlog[:, None]),
            _entries(state.demand),
            (goods.lane[on_lane], goods.ahead[on_lane], goods.quantity[on_lane]),
            (goods.point[~on_lane], goods.ahead[~on_lane], goods.quantity[~on_lane]),
        ]
        self._write("day_state", state.day, parts)

    def read_state(self, day: int) -> State:
        network = self._network
        parts = self._read("day_state", len(_Part))
        (lane, lane_ahead, on_lane), (point, ahead, off_lane) = parts[_Part.ON_LANE], parts[_Part.OFF_LANE]
        return State(
            day=day,
            on_hand=_grid(parts[_Part.ON_HAND], len(network.points), 1)[:, 0],
            backlog=_grid(parts[_Part.BACKLOG], len(network.markets), 1)[:, 0],
            demand=_grid(parts[_Part.DEMAND], len(network.markets), self._horizon),
            pipeline=Pipeline(
                point=np.concatenate([network.lanes.target[lane], point]),
                lane=np.concatenate([lane, np.full(len(point), -1)]),
                ahead=np.concatenate([lane_ahead, ahead]),
                quantity=np.concatenate([on_lane, off_lane]),
            ),
        )

    def write_plan(self, day: int, actions: Actions, days: int) -> None:
        """Keep the first `days` of the plan."""
        self._write(
            "day_plan", day, [_entries(getattr(actions, part.name)[:, :days]) for part in fields(Actions)]
        )

    def read_plan(self, days: int) -> Actions:
        """The latest plan; days beyond its horizon hold no action."""
        actions = Actions.none(self._network, days)
        for part, (place, ahead, quantity) in zip(
            fields(Actions), self._read("day_plan", len(fields(Actions))), strict=True
        ):
            getattr(actions, part.name)[place, ahead] = quantity
        return actions

    def _write(self, table: str, day: int, parts: list[Entries]) -> None:
        place, ahead, quantity = (np.concatenate(column) for column in zip(*parts, strict=True))
        kind = np.repeat(np.arange(len(parts)), [len(part[0]) for part in parts])
        self._db.register("entries", {"kind": kind, "place": place, "ahead": ahead, "quantity": quantity})
        # Dropping the table frees yesterday's rows, which a DELETE would keep in memory.
        self._db.execute(
            f"{self._renew[table]} INSERT INTO {table} BY NAME SELECT {day:d} AS day, * FROM entries"
        )

    def _read(self, table: str, kinds: int) -> list[Entries]:
        found = self._db.execute(f"SELECT kind, place, ahead, quantity FROM {table}").fetchnumpy()
        kind, place, ahead, quantity = (np.asarray(column) for column in found.values())
        return [(place[rows], ahead[rows], quantity[rows]) for rows in kind == np.arange(kinds)[:, None]]


def _entries(grid: Array) -> Entries:
    place, ahead = np.nonzero(grid)
    return place, ahead, grid[place, ahead]


def _grid(entries: Entries, things: int, days: int) -> Array:
    place, ahead, quantity = entries
    return total(place * days + ahead, quantity, things * days).reshape(things, days)
