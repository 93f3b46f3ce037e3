"""What a method hands to the scheduler: its requirements, and its rule for sizing lots."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol, Self

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.lots.lot_sizes import Needs
from scm.planning.lots.netting import LotForLot, lot_for_lot
from scm.planning.problem import Problem

# Between products, so many priorities are told apart. Each takes a pass of netting.
_PRIORITIES = 5


class LotRule(Protocol):
    def lots(self, ways: Array, needs: Needs, most_by: Array) -> Array:
        """Orders by day for these ways. `most_by` is the most that each should have ordered by each day."""

    def learn(self, orders: Array) -> bool:
        """Take note of a round's orders, and say whether another round could do better."""


@dataclass(frozen=True)
class Requirements:
    """What a method asks for, in any quantities. Each array is by thing and day."""

    sales: Array  # by stock point: what customers will take from it, expedites included
    target: Array  # by stock point: the stock to keep after the day's departures
    days_ahead: Array  # by stock point: it also keeps so many coming days of departures
    most_stock: Array  # by stock point alone
    sourced_by: Array  # by way: how supply is divided among a stock point's ways
    supplied_by: Array  # by stock point: the least to have got, as when building ahead
    urgent_by: Array  # by way: what customers wait for if it is not ordered
    limit: Array  # by way: the largest order, and 0 on days that the method rules out
    extra_shifts: Array  # by plant: those that the lots may count on
    expedite: Array  # by expedite: as planned; NaN leaves it to dispatch
    served: Array  # by market alone: whether selling pays
    booked_by: tuple[Array, ...]  # by way: what the orders of the first priority need, and so on up to all
    overtime: Array | float = 0.0  # by resource: the hours that the lots may count on

    @cached_property
    def claims_by(self) -> tuple[Array, ...]:
        """By way: the customers' claims on scarce stock, from the strongest. Each is within the next."""
        return (*(np.minimum(by, self.urgent_by) for by in self.booked_by), self.urgent_by)

    @classmethod
    def usual(
        cls, problem: Problem, sales: Array, target: Array, bare: LotForLot, buffered: LotForLot
    ) -> Self:
        """Everything from the usual sources. `bare` is netted without the targets, and `buffered` with."""
        network = problem.network
        return cls(
            sales=sales,
            target=target,
            days_ahead=np.broadcast_to(0, sales.shape),
            most_stock=np.full(len(sales), np.inf),
            sourced_by=buffered.ordered_by,
            supplied_by=np.broadcast_to(0.0, sales.shape),
            urgent_by=bare.ordered_by,
            limit=problem.limit,
            extra_shifts=0 * problem.shift_limit,
            expedite=np.full((len(network.expedites), problem.horizon), np.nan),
            served=np.ones(len(network.markets), bool),
            booked_by=tuple(_by_priority(problem)),
        )


def _by_priority(problem: Problem) -> Iterator[Array]:
    books, markets = problem.network.books, problem.network.markets
    priorities = np.unique(books.priority[problem.state.booked.any(axis=1)])
    for last in np.append(priorities[:-1][: _PRIORITIES - 1], priorities[-1:]):
        point = np.where(books.priority <= last, markets.point[books.market], -1)
        booked = total(point, problem.state.booked, len(problem.network.points))
        yield lot_for_lot(problem, booked, 0 * booked).ordered_by
