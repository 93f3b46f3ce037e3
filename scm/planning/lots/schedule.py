"""Lots on days, level by level from the markets to the suppliers, and then through dispatch."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol, Self

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.whole_units import round_down, round_up
from scm.planning.lots.dispatch import Schedule, dispatch
from scm.planning.lots.level_loading import in_turns, level_load, within_room
from scm.planning.lots.lot_sizes import Needs, smallest_lots
from scm.planning.lots.netting import LotForLot, lot_for_lot, net_requirements, offset, within_limits
from scm.planning.lots.preferred import band, followed, kept_lots, preferred_lots
from scm.planning.lots.scarce_stock import Claims, shares_of_scarce_stock
from scm.planning.problem import DUST, Flows, Problem, least_from

# How often a round shares out scarce stock before it leaves the rest to dispatch.
_MENDINGS = 5
# Ways that share a capacity take turns in so many groups of equal load. More gain little, and cost time.
_TURNS = 8
_TURNS_IN_MENDING = 2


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
    booked_by: Array | None  # by way: the part of `urgent_by` that is for customer orders
    parting: Array | float = 0.0  # by way: what arrives after the business ends; `sales` has its inputs
    allocated: bool = False  # a model has fitted all of it into the stock and capacities, day by day

    @classmethod
    def usual(
        cls, problem: Problem, sales: Array, target: Array, bare: LotForLot, buffered: LotForLot
    ) -> Self:
        """Everything from the usual sources. `bare` is netted without the targets, and `buffered` with."""
        network = problem.network
        booked = problem.at_points(problem.booked) if len(network.books) else None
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
            booked_by=None if booked is None else lot_for_lot(problem, booked, 0 * booked).ordered_by,
        )


def feasible_plans(problem: Problem, wanted: Requirements, rule: LotRule, rounds: int = 1) -> Iterator[Flows]:
    """A plan for each round. All keep every rule, and each has learnt from those before."""
    scheduler, orders = _Scheduler(problem, wanted, rule), None
    for _ in range(rounds):
        if orders is not None and not rule.learn(orders):
            return
        schedule = scheduler.within_stock()
        flows = dispatch(problem, schedule)
        inner, orders = ~problem.ways.bought, flows.orders
        if (np.abs(orders - schedule.orders)[inner] > problem.ways.step[inner, None] + DUST).any():
            # Parts for work that was cut or delayed are not bought, or not so soon.
            flows = dispatch(problem, scheduler.with_purchases_for(orders * (problem.limit > 0)))
        yield flows


class _Scheduler:
    """Each stock point has a main way, which brings whatever its other ways do not."""

    def __init__(self, problem: Problem, wanted: Requirements, rule: LotRule) -> None:
        self._problem, self._wanted, self._rule = problem, wanted, rule
        sourcing, ways = problem.sourcing, problem.ways
        volume = wanted.sourced_by[:, -1]
        able = np.flatnonzero(sourcing.downstream & ((volume > DUST) | (sourcing.share > 0)))
        ranked = able[np.lexsort((-sourcing.share[able], -volume[able], ways.target[able]))]
        self._main = ranked[np.unique(ways.target[ranked], return_index=True)[1]]
        self._others = np.setdiff1d(np.flatnonzero(volume > DUST), self._main)
        self._capacity = problem.capacity_with(wanted.extra_shifts)
        self.most_by = np.full(problem.limit.shape, np.inf)
        self._preferred = preferred_lots(problem)

    def within_stock(self) -> Schedule:
        """Fresh lots, mended until they draw no more than the stock points can have."""
        problem, wanted = self._problem, self._wanted
        self._orders, self._needed_by = np.zeros((2, *problem.limit.shape))
        self._unplaced = np.ones(len(problem.ways), bool)
        if self._preferred is not None:
            # The previous plan's lots hold their hours until their own turn comes.
            used = np.append(self._main, self._others)
            self._orders[used] = self._preferred[used]
        self._place_inner(_TURNS)
        # Without lots, what a model has allocated by day is overdrawn by rounding alone.
        for tried in range(_MENDINGS * (problem.ways.in_lots.any() or not wanted.allocated)):
            lots = np.cumsum(self._orders, axis=1)
            customers = np.minimum(wanted.urgent_by, lots)
            claims = Claims(customers, np.clip(wanted.sourced_by, customers, lots), lots)
            # A minimum lot cannot shrink, so each try asks more of the others.
            most_by = shares_of_scarce_stock(problem, claims, wanted.sales, wanted.target, 1 + tried)
            if not (most_by < np.minimum(self.most_by, lots - problem.ways.step[:, None] / 2) - DUST).any():
                break
            self.most_by = np.minimum(self.most_by, most_by)
            self._place_inner(_TURNS_IN_MENDING)
        return self.with_purchases_for(self._orders)

    def _place_inner(self, turns: int) -> None:
        """All but the main purchases, which draw on no stock and so can wait until the rest is settled."""
        problem, wanted = self._problem, self._wanted
        others, step = self._others, problem.ways.step[self._others, None]
        # The main way makes up any difference, so these round to the nearest, and drop a trickle.
        sourced_by = round_down(wanted.sourced_by[others] + step / 2, step)
        sourced_by *= sourced_by[:, -1:] >= problem.ways.least[others, None] / 2
        self._place(others, sourced_by, self.most_by[others], turns)
        inner = self._main[~problem.ways.bought[self._main]]
        level = problem.sourcing.level[problem.ways.target[inner]]
        for number in np.unique(level):
            self._supply(inner[level == number], turns)

    def with_purchases_for(self, orders: Array) -> Schedule:
        """These orders, with the main purchases sized afresh to what they use."""
        bought = self._main[self._problem.ways.bought[self._main]]
        self._orders = orders.copy()
        self._needed_by = np.minimum(self._needed_by, np.cumsum(orders, axis=1))
        self._unplaced[bought] = True
        self._supply(bought, _TURNS)
        return self._result()

    def _result(self) -> Schedule:
        wanted = self._wanted
        urgent_by = np.minimum(wanted.urgent_by, np.cumsum(self._orders, axis=1))
        return Schedule(
            self._orders + wanted.parting,
            self._needed_by,
            urgent_by,
            wanted.limit + wanted.parting,
            wanted.extra_shifts,
            wanted.expedite,
            wanted.served,
            wanted.booked_by,
        )

    def _supply(self, main: Array, turns: int) -> None:
        """Net the requirements of these ways' stock points, and place their lots."""
        problem, wanted, ways = self._problem, self._wanted, self._problem.ways
        points = ways.target[main]
        others = self._others[np.isin(ways.target[self._others], points)]
        gross = wanted.sales + ways.takes @ self._orders
        gross_by = np.cumsum(gross[points], axis=1)
        until = np.minimum(problem.days + wanted.days_ahead[points], problem.horizon - 1)
        leaving_by = gross_by + np.cumsum(problem.committed[points], axis=1)
        target = np.maximum(wanted.target[points], np.take_along_axis(leaving_by, until, axis=1) - leaving_by)
        needed_by, _ = net_requirements(problem, points, np.append(main, others), gross, wanted.sales, target)
        delivered_by = problem.delivered_by(others, np.cumsum(self._orders[others], axis=1))
        others_by = total(np.searchsorted(points, ways.target[others]), delivered_by, len(points))
        needed_by = np.maximum(needed_by, wanted.supplied_by[points]) - others_by
        needed_by = np.maximum.accumulate(needed_by.clip(0), axis=1)
        ordered_by, _ = offset(problem, main, needed_by, wanted.limit[main])

        most_by = self.most_by[main]
        if len(full := np.flatnonzero(np.isfinite(wanted.most_stock[points]))):
            at = points[full]
            room_by = wanted.most_stock[at, None] + gross_by[full] - problem.stock_by[at]
            room_by = problem.order_by(main[full], least_from(room_by - others_by[full]))
            most_by[full] = np.minimum(most_by[full], np.maximum(room_by, ordered_by[full]))
        self._place(main, ordered_by, most_by, turns)
        if wanted.allocated and problem.horizon > 1 and not ways.in_lots.any():
            # The model has chosen what to build ahead. Units that rounding pushes onto today can wait.
            due = round_up(problem.order_by(main, needed_by)[:, 0], ways.step[main])
            early = (self._orders[main, 0] - due).clip(0)
            self._orders[main, :2] += early[:, None] * [-1, 1]
            self._needed_by[main, 0] = np.minimum(self._needed_by[main, 0], due)

    def _place(self, ways: Array, ordered_by: Array, most_by: Array, turns: int) -> None:
        """The ways with the most work choose their days first, and the others fit their lots around them."""
        problem, wanted, terms = self._problem, self._wanted, self._problem.ways
        allowed_by = np.maximum(round_down(most_by, terms.step[ways, None]), wanted.urgent_by[ways])
        ordered_by, _ = within_limits(np.minimum(ordered_by, allowed_by), wanted.limit[ways])
        self._needed_by[ways] = ordered_by
        # Lots that still serve stay as they are, so that mending one way upsets no others.
        placed_by = np.cumsum(self._orders[ways], axis=1)
        serves = (
            (placed_by >= ordered_by - DUST) & (placed_by <= np.maximum(most_by, allowed_by) + DUST)
        ).all(axis=1)
        anew = self._unplaced[ways] | ~serves | ~problem.ways.in_lots[ways]
        ways, ordered_by, most_by = ways[anew], ordered_by[anew], most_by[anew]
        if not len(ways):
            return
        self._orders[ways], self._unplaced[ways] = 0, True
        limits = wanted.limit[ways]
        if self._preferred is not None:
            ordered_by, limits = self._keep(self._preferred[ways], ways, ordered_by, most_by)
            most_by = most_by - np.cumsum(self._orders[ways], axis=1)
        free = (self._capacity - problem.load(np.arange(len(terms)), self._orders)).clip(0)
        turn = in_turns(problem, ways, ordered_by[:, -1], turns)
        for number in np.unique(turn[ordered_by[:, -1] > DUST]):
            now = np.flatnonzero((turn == number) & (ordered_by[:, -1] > DUST))
            way = ways[now]
            limit = limits[now]
            needs = Needs(ordered_by[now], limit, terms.least[way], terms.step[way])
            if terms.in_lots[way].any():
                needs = within_room(problem, way, needs, free, most_by[now])
            orders = smallest_lots(needs)
            if len(lumpy := np.flatnonzero(terms.in_lots[way])):
                orders[lumpy] = self._rule.lots(
                    way[lumpy], Needs(*(part[lumpy] for part in needs)), most_by[now[lumpy]]
                )
            level_load(problem, way, orders, limit, free, most_by[now])
            free = (free - problem.load(way, orders)).clip(0)
            self._orders[way] += orders
        self._unplaced[ways] = False

    def _keep(self, preferred: Array, ways: Array, ordered_by: Array, most_by: Array) -> tuple[Array, Array]:
        """Place the previous plan's lots that still serve. Returns what is left to order, and its limits."""
        problem, wanted, terms = self._problem, self._wanted, self._problem.ways
        needs = Needs(ordered_by, wanted.limit[ways], terms.least[ways], terms.step[ways])
        good = band(problem, ways, ordered_by, wanted.urgent_by[ways], wanted.target[terms.target[ways]])
        kept, afresh = kept_lots(problem, ways, preferred, needs, good, np.maximum(most_by, good.most_by))
        lumpy, planned = terms.in_lots[ways, None], preferred.any(axis=1, keepdims=True)
        self._orders[ways] = kept = kept * lumpy
        kept_by = np.cumsum(kept, axis=1)
        left_by = np.where(lumpy, (ordered_by - kept_by) * afresh, followed(preferred, needs, good))
        limits = np.where(kept > 0, 0, needs.limit)
        left_by, _ = within_limits(np.where(planned, left_by.clip(0), ordered_by), limits)
        self._needed_by[ways] = np.minimum(ordered_by, kept_by + left_by)
        return left_by, limits
