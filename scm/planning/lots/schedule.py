"""Lots on days, level by level from the markets to the suppliers, and then through dispatch."""

from collections.abc import Iterator

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.links import order_value
from scm.network.whole_units import round_down
from scm.planning.lots.dispatch import Schedule, dispatch
from scm.planning.lots.netting import net_requirements, offset
from scm.planning.lots.placing import Placer
from scm.planning.lots.requirements import LotRule, Requirements
from scm.planning.lots.scarce_stock import shares_of_scarce_stock
from scm.planning.problem import DUST, Flows, Problem, least_from

# How often a round shares out scarce stock before it leaves the rest to dispatch.
_MENDINGS = 5
# Ways that share a capacity take turns in so many groups of equal load. More gain little, and cost time.
_TURNS = 8
_TURNS_IN_MENDING = 2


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
        self._problem, self._wanted, self._lots = problem, wanted, Placer(problem, wanted, rule)
        sourcing, ways = problem.sourcing, problem.ways
        volume = wanted.sourced_by[:, -1]
        able = np.flatnonzero(sourcing.downstream & ((volume > DUST) | (sourcing.share > 0)))
        ranked = able[np.lexsort((-sourcing.share[able], -volume[able], ways.target[able]))]
        self._main = ranked[np.unique(ways.target[ranked], return_index=True)[1]]
        self._others = np.setdiff1d(np.flatnonzero(volume > DUST), self._main)
        self.most_by = np.full(problem.limit.shape, np.inf)

    def within_stock(self) -> Schedule:
        """Fresh lots, mended until they draw no more than the stock points can have."""
        problem, wanted = self._problem, self._wanted
        self._lots.begin(np.append(self._main, self._others))
        self._place_inner(_TURNS)
        for tried in range(_MENDINGS):
            lots = np.cumsum(self._lots.orders, axis=1)
            customers = [np.minimum(by, lots) for by in wanted.claims_by]
            claims = [*customers, np.clip(wanted.sourced_by, customers[-1], lots), lots]
            # A minimum lot cannot shrink, so each try asks more of the others.
            most_by = shares_of_scarce_stock(problem, claims, wanted.sales, wanted.target, 1 + tried)
            if not (most_by < np.minimum(self.most_by, lots - problem.ways.step[:, None] / 2) - DUST).any():
                break
            self.most_by = np.minimum(self.most_by, most_by)
            self._place_inner(_TURNS_IN_MENDING)
        return self.with_purchases_for(self._lots.orders)

    def _place_inner(self, turns: int) -> None:
        """All but the main purchases, which draw on no stock and so can wait until the rest is settled."""
        problem, wanted = self._problem, self._wanted
        others, step = self._others, problem.ways.step[self._others, None]
        # The main way makes up any difference, so these round to the nearest, and drop a trickle.
        sourced_by = round_down(wanted.sourced_by[others] + step / 2, step)
        sourced_by *= sourced_by[:, -1:] >= problem.ways.least[others, None] / 2
        ordered = order_value(problem.network, wanted.sourced_by[problem.ways.lanes, -1])
        enough = pick(ordered >= problem.network.links.min_value / 2, problem.ways.link[others], True)
        sourced_by *= enough[:, None]
        self._lots.place(others, sourced_by, self.most_by[others], turns, fill=False)
        inner = self._main[~problem.ways.bought[self._main]]
        level = problem.sourcing.level[problem.ways.target[inner]]
        for number in np.unique(level):
            self._supply(inner[level == number], turns)

    def with_purchases_for(self, orders: Array) -> Schedule:
        """These orders, with the main purchases sized afresh to what they use."""
        bought = self._main[self._problem.ways.bought[self._main]]
        self._lots.orders = orders.copy()
        self._lots.needed_by = np.minimum(self._lots.needed_by, np.cumsum(orders, axis=1))
        self._lots.unplaced[bought] = True
        self._supply(bought, _TURNS)
        return self._result()

    def _result(self) -> Schedule:
        wanted = self._wanted
        urgent_by = np.minimum(wanted.urgent_by, np.cumsum(self._lots.orders, axis=1))
        return Schedule(
            self._lots.orders,
            self._lots.needed_by,
            urgent_by,
            wanted.limit,
            wanted.extra_shifts,
            wanted.expedite,
            wanted.served,
            wanted.overtime,
            wanted.booked_by,
        )

    def _supply(self, main: Array, turns: int) -> None:
        """Net the requirements of these ways' stock points, and place their lots."""
        problem, wanted, ways = self._problem, self._wanted, self._problem.ways
        points = ways.target[main]
        others = self._others[np.isin(ways.target[self._others], points)]
        gross = wanted.sales + ways.takes @ self._lots.orders
        gross_by = np.cumsum(gross[points], axis=1)
        until = np.minimum(problem.days + wanted.days_ahead[points], problem.horizon - 1)
        leaving_by = gross_by + np.cumsum(problem.committed[points], axis=1)
        target = np.maximum(wanted.target[points], np.take_along_axis(leaving_by, until, axis=1) - leaving_by)
        needed_by, _ = net_requirements(problem, points, np.append(main, others), gross, wanted.sales, target)
        delivered_by = problem.delivered_by(others, np.cumsum(self._lots.orders[others], axis=1))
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
        self._lots.place(main, ordered_by, most_by, turns)
