"""When the open work orders and transfers that have not started are to start."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import OpenOrders
from scm.network.lead_times import usual_lead
from scm.network.network import Network
from scm.network.ways import Ways
from scm.network.whole_units import round_down
from scm.planning.core.capacities import Capacities
from scm.planning.problem import DUST, daily
from scm.planning.rules import rulebook
from scm.planning.state import Conditions, State


class OpenWork:
    """Arrays are by the network's ways_to_start. `days` reach to the end of the last plan's horizon."""

    def __init__(self, network: Network, orders: OpenOrders, days: Array, started: Array | float) -> None:
        self._first_day = days[0]
        self._done = np.zeros(len(network.ways_to_start)) + started
        work = np.zeros((len(self._done), len(days)))
        if len(work):
            work = _latest_starts(network, orders.only(orders.to_start >= 0), days)
        self._due_by = np.cumsum(work, axis=1)

    def to_start(self, days: Array) -> Array:
        """By day. What could not start on its own day is to start today."""
        return daily((self._due_by[:, days - self._first_day] - self._done[:, None]).clip(0))

    def start(self, quantity: Array) -> None:
        self._done += quantity


def _latest_starts(network: Network, orders: OpenOrders, days: Array) -> Array:
    """Backward scheduling: each order starts as late as meets its day, and earlier where a day is full."""
    state = State.empty(network, np.zeros((len(network.markets), len(days))))
    shared = Capacities(rulebook(Ways(network), state, Conditions.by_calendar(network, days)))
    way, capacity = network.ways_to_start, shared.regular
    use, setup = shared.use[:, way].tocsr(), shared.setup[:, way].tocsr()
    draws, regular = use.tocoo(), np.full((len(way), len(days)), np.inf)
    left = capacity[draws.row] - setup.toarray()[draws.coords][:, None]
    np.minimum.at(regular, draws.col, left.clip(0) / draws.data[:, None])
    # Extra shifts and overtime are counted on only for what regular hours can never make.
    regular[(regular < np.maximum(network.whole_unit[way], DUST)[:, None]).all(axis=1)] = np.inf
    limit = round_down(np.minimum(shared.most_order[way], regular), network.whole_unit[way, None])
    last_open = np.maximum.accumulate(np.where(limit > 0, np.arange(len(days)), -1), axis=1)

    row, lead = np.searchsorted(way, orders.to_start), usual_lead(network, days)[orders.to_start]
    in_time = (days + lead <= orders.arrival[:, None]).sum(axis=1)
    seen = orders.arrival <= days[-1] + lead[:, -1]
    work = np.zeros(limit.shape)
    start = last_open[row, (in_time - 1).clip(0)].clip(0)
    np.add.at(work, (row[seen], start[seen]), orders.quantity[seen])

    for day in range(len(days) - 1, 0, -1):
        today, before = work[:, day], last_open[:, day - 1]
        moved = (today - limit[:, day]).clip(0) * (before >= 0)
        over = use @ (today - moved) + setup @ (today > moved) - capacity[:, day]
        for full in np.flatnonzero(over > DUST).tolist():
            taken = (use[[full]].toarray()[0] * (today - moved) + setup[[full]].toarray()[0]) * (
                today > moved
            )
            # The largest stays, so that no day is left empty.
            rivals = np.flatnonzero((taken > 0) & (before >= 0))
            rivals = rivals[np.argsort(taken[rivals], kind="stable")][:-1]
            goes = rivals[np.cumsum(taken[rivals]) - taken[rivals] < taken.sum() - capacity[full, day]]
            moved[goes] = today[goes]
        today -= moved
        work[np.arange(len(way)), before] += moved
    return work
