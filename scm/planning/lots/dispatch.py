"""Dispatch: the schedule is walked forward day by day, and only what can be done is done.

Every line of a plan passes through here, so this file alone makes a plan feasible. What is cut is asked for
again on the next day, and what never fits shows as a shortage.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import vstack

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.network.chains import most_by, settle
from scm.network.links import below_minimum, order_value
from scm.network.whole_units import round_down, round_up
from scm.planning.lots.extra_hours import ExtraHours, shifts_worked
from scm.planning.lots.rationing import Rationing
from scm.planning.lots.shared_orders import SharedOrders
from scm.planning.order_book import reserve_for_orders
from scm.planning.problem import DUST, Flows, Problem, daily

# What is left of a lot gets a setup of its own only if it is needed, or is this share of a usual lot.
_WORTH_A_SETUP = 0.5


@dataclass(frozen=True)
class Schedule:
    """Lots by way and day. They cover `needed_by`, which in turn covers `urgent_by`, the customers' part."""

    orders: Array
    needed_by: Array
    urgent_by: Array
    limit: Array
    extra_shifts: Array
    expedite: Array  # as planned; NaN where any that pays may be used
    served: Array  # by market
    overtime: Array | float = 0.0
    booked_by: tuple[Array, ...] = ()  # as in the requirements


def dispatch(problem: Problem, schedule: Schedule) -> Flows:
    return _Dispatcher(problem, schedule).run()


class _Dispatcher:
    def __init__(self, problem: Problem, schedule: Schedule) -> None:
        self._problem, self._schedule = problem, schedule
        network, ways = problem.network, problem.ways
        points, markets, expedites = network.points, network.markets, network.expedites
        shapes = (ways, markets, expedites, network.plants, points, problem.firm.way)
        self._flows = Flows(*(np.zeros((len(things), problem.horizon), order="F") for things in shapes))
        self._scheduled_by = np.asfortranarray(np.cumsum(schedule.orders, axis=1))
        self._done = np.zeros(len(ways))
        self._arriving = np.asfortranarray(np.pad(problem.under_way, ((0, 0), (0, 1))))
        # All that a day can run out of, in one vector: the stock points, and then the shared capacities.
        self._left = np.zeros(len(points) + len(problem.capacity))
        self._stock, self._capacity = self._left[: len(points)], self._left[len(points) :]
        self._extra = ExtraHours(problem, schedule.extra_shifts, schedule.overtime, self._capacity)
        draws = vstack([ways.takes, problem.use], "csc"), vstack([0 * ways.takes, problem.setup], "csc")
        self._rationing, self._of_open = Rationing(problem, *draws), Rationing(problem, *draws, lots=False)
        self._not_started = np.zeros(len(problem.firm.way))
        self._expedite_limit = problem.conditions.sending_limit(expedites.source, expedites.supply)
        worth = np.where(
            markets.backlogs,
            markets.delivery_cost + markets.backorder_cost + problem.sourcing.landed[markets.point],
            markets.price + markets.lost_sale_cost,
        )
        self._expedite_cost = expedites.unit_cost + pick(problem.sourcing.landed, expedites.source, 0)
        self._expedite_pays = self._expedite_cost < worth[expedites.market]
        self._stages = self._order_of_the_day()
        self._shared = SharedOrders(problem) if network.links.min_value.any() else None

    def run(self) -> Flows:
        problem, flows, stock = self._problem, self._flows, self._stock
        points, markets = problem.network.points, problem.network.markets
        stock[:] = problem.state.on_hand
        waiting, booked = np.zeros((2, len(markets)))
        for day in range(problem.horizon):
            if day:
                stock *= 1 - problem.conditions.loss[:, day]
            stock += self._arriving[:, day] * points.same_day
            self._extra.begin(day)
            booked, waiting = booked + problem.booked[:, day], waiting + problem.unbooked[:, day]
            asked = booked + waiting
            for selling, rushing, ordering in self._stages:
                self._sell(day, selling, np.where(self._schedule.served, asked, booked), asked)
                self._expedite(day, rushing, asked)
                self._carry_out_firm(day, ordering)
                self._order(day, ordering)
            # Customer orders are served first, and always wait.
            booked = (asked - waiting) * (asked - waiting > DUST)
            waiting = (asked - booked) * markets.backlogs * (asked > DUST)
            flows.kept[:, day] = np.maximum(stock, 0, out=stock)
            stock += self._arriving[:, day] * ~points.same_day
        if len(problem.network.books):
            reserve_for_orders(problem, flows, self._schedule.served)
        firm = total(problem.firm.way, flows.firm, len(problem.ways))
        flows.extra_shifts[:] = shifts_worked(problem, flows.orders + firm)
        return flows

    def _order_of_the_day(self) -> list[tuple[Array, Array, Array]]:
        """Markets, expedites and ways, in stages. What may leave as it arrives comes in an earlier one."""
        network, ways = self._problem.network, self._problem.ways
        markets, expedites, count = network.markets, network.expedites, len(network.points)
        at_once = np.append(network.lanes.lead, network.routes.lead) == 0
        at_once &= network.points.same_day[ways.target] & self._problem.sourcing.downstream
        point, way = ways.takes.nonzero()

        def of_ways(stage: Array) -> Array:
            return most_by(way, stage[point], len(ways))

        stage = settle(
            np.zeros(count), lambda stage: most_by(ways.target, (of_ways(stage) + 1) * at_once, count)
        )
        rushing = np.maximum(stage[markets.point[expedites.market]], pick(stage, expedites.source, 0))
        return [
            (stage[markets.point] == number, np.flatnonzero(rushing == number), of_ways(stage) == number)
            for number in range(int(stage.max(initial=0)) + 1)
        ]

    def _sell(self, day: int, selling: Array, wanted: Array, asked: Array) -> None:
        """Customers come first. `asked` falls by what they get."""
        problem, point = self._problem, self._problem.network.markets.point
        there = np.minimum(self._stock[point], problem.sales_limit[:, day]).clip(0)
        sold = np.minimum(wanted, there) * selling
        self._flows.sell[:, day] += sold
        self._stock[point] -= sold
        asked -= sold
        if problem.sales_use.nnz:
            self._capacity -= problem.sales_use @ sold

    def _expedite(self, day: int, rushing: Array, asked: Array) -> None:
        """Those that are planned come first, and then the cheapest that pay."""
        problem, flows = self._problem, self._flows
        expedites, point = problem.network.expedites, problem.network.markets.point
        rushing = rushing[asked[expedites.market[rushing]] > DUST]
        if not len(rushing):
            return
        planned = self._schedule.expedite[rushing, day]
        usable = (planned > DUST) | (np.isnan(planned) & self._expedite_pays[rushing])
        rushing, planned = rushing[usable], planned[usable]
        for way in rushing[np.lexsort((self._expedite_cost[rushing], np.isnan(planned)))]:
            market, source, step = expedites.market[way], expedites.source[way], expedites.multiple[way]
            if asked[market] <= DUST:
                continue
            shared = problem.expedite_use.indices[slice(*problem.expedite_use.indptr[way : way + 2])]
            there = min(self._expedite_limit[way, day], self._stock[source] if source >= 0 else np.inf)
            # A whole unit that covers a fraction lets the market keep the rest of one of its own.
            most = min(there, asked[market] + flows.sell[market, day], *self._capacity[shared])
            wanted = np.fmin(asked[market], self._schedule.expedite[way, day])
            sent = max(float(min(round_up(wanted, step), round_down(np.asarray(most), step))), 0)
            returned = min(max(sent - asked[market], 0), flows.sell[market, day])
            flows.expedite[way, day] = sent
            flows.sell[market, day] -= returned
            self._stock[point[market]] += returned
            asked[market] = max(asked[market] - sent, 0)
            self._capacity[shared] -= sent
            if source >= 0:
                self._stock[source] -= sent

    def _carry_out_firm(self, day: int, ordering: Array) -> None:
        """Open orders go first, and wait if they cannot start. What a standing line lacks is ordered anew."""
        firm, ways = self._problem.firm, self._problem.ways
        for is_open, rationing in ((True, self._of_open), (False, self._rationing)) if len(firm.way) else ():
            wanted = firm.orders[:, day] + self._not_started
            row = np.flatnonzero((firm.is_open == is_open) & ordering[firm.way] & (wanted > DUST))
            if not len(row):
                continue
            way, asked = firm.way[row], np.zeros(len(ways))
            most = firm.limit[row, day] - self._firm_today(day)[way]
            fits = wanted[row] <= most * (1 + DUST)
            asked[way] = np.where(fits, wanted[row], rationing.allowed(way, most))
            self._extra.add_shifts(way, asked[way], at_any_cost=not is_open)
            self._extra.add_overtime(way, asked[way], at_any_cost=not is_open)
            if len(rivals := way[rationing.contested(asked, self._left)[way]]):
                rationing.share_out(asked, self._left, rivals, (asked[rivals],), -self._waiting(row, rivals))
            if self._shared and not is_open:
                asked *= ~pick(self._below_minimum(day, asked), ways.link, False)
            self._left -= rationing.taken(asked)
            self._flows.firm[row, day] = asked[way]
            self._send(day, way, asked[way])
            if is_open:
                self._not_started[row] = wanted[row] - asked[way]
            else:
                self._done[way] -= wanted[row] - asked[way]

    def _waiting(self, row: Array, rivals: Array) -> Array:
        """Whether each of the rivals has work left over from earlier days."""
        return np.isin(rivals, self._problem.firm.way[row[self._not_started[row] > DUST]]) * 1

    def _firm_today(self, day: int) -> Array:
        return total(self._problem.firm.way, self._flows.firm[:, day], len(self._done))

    def _order(self, day: int, ordering: Array) -> None:
        problem, schedule, ways = self._problem, self._schedule, self._problem.ways
        behind = self._scheduled_by[:, day] - self._done
        way = np.flatnonzero(ordering & (behind > DUST) & (schedule.limit[:, day] > 0))
        behind, done, least = behind[way], self._done[way], ways.least[way]
        needed = round_up(schedule.needed_by[way, day] - done, ways.step[way])
        large = behind >= _WORTH_A_SETUP * problem.sourcing.lot[way] * ways.has_setup[way]
        due = (needed > DUST) | ((behind >= least - DUST) & (large | (schedule.orders[way, day] > 0)))
        way, needed = way[due], needed[due]
        if not len(way):
            return
        limit = schedule.limit[way, day]
        if len(firm := problem.firm.way):
            # Work that starts late takes room that the schedule counted on.
            room = np.full(len(ways), np.inf)
            room[firm] = problem.firm.limit[:, day] - self._firm_today(day)[firm]
            limit = np.minimum(limit, self._rationing.allowed(way, room[way]))
        asked = np.zeros(len(ways))
        asked[way] = np.minimum(round_up(np.maximum(behind[due], least[due]), ways.step[way]), limit)
        urgent = schedule.urgent_by[way, day] - self._done[way]
        self._extra.add_shifts(way, urgent.clip(0, asked[way]))
        self._extra.add_overtime(way, np.minimum(self._rationing.at_least(way, urgent), asked[way]))
        if (contested := self._rationing.contested(asked, self._left)[way]).any():
            rivals = way[contested]
            slack = (schedule.urgent_by[rivals, day:] <= self._done[rivals, None] + DUST).sum(axis=1)
            # A setup is not made for a buffer alone: beyond their customers' part, such lots run whole in
            # turn.
            tiers = [urgent[contested], needed[contested] * ~ways.has_setup[rivals], asked[rivals]]
            booked = (np.minimum(by[rivals, day] - self._done[rivals], tiers[0]) for by in schedule.booked_by)
            self._rationing.share_out(asked, self._left, rivals, (*booked, *tiers), slack)
        if self._shared:
            self._meet_minimums(self._shared, day, asked, ways.link[way[needed > DUST]], ordering)
            way = np.flatnonzero(asked)
        self._left -= self._rationing.taken(asked)

        self._flows.orders[way, day] = asked[way]
        self._done[way] += asked[way]
        self._send(day, way, asked[way])

    def _below_minimum(self, day: int, asked: Array) -> Array:
        """By link, with all that has been ordered today."""
        sent = asked + self._flows.orders[:, day] + self._firm_today(day)
        return below_minimum(self._problem.network, sent[self._problem.ways.lanes])

    def _meet_minimums(
        self, shared: SharedOrders, day: int, asked: Array, needed_on: Array, ordering: Array
    ) -> None:
        """An order below its link's minimum is filled if it is needed, and else waits. It alters `asked`."""
        problem, ways = self._problem, self._problem.ways
        for link in np.flatnonzero(self._below_minimum(day, asked)).tolist():
            way, filled = np.flatnonzero((ways.link == link) & ordering), None
            if link in needed_on:
                firm = self._firm_today(day)
                value = order_value(problem.network, (asked + self._flows.orders[:, day] + firm)[ways.lanes])
                left = self._left - self._rationing.taken(asked)
                room = np.minimum(
                    self._schedule.limit[way, day] - asked[way] - firm[way], self._rationing.room(way, left)
                )
                lots = daily((self._scheduled_by[way, day:] - (self._done + asked)[way, None]).clip(0))
                lots[:, 0] = asked[way]
                filled = shared.topped_up(
                    way, lots, room, problem.network.links.min_value[link] - value[link]
                )
            asked[way] = 0 if filled is None else filled

    def _send(self, day: int, way: Array, quantity: Array) -> None:
        problem, target = self._problem, self._problem.ways.target[way]
        arrival = np.minimum(problem.arrival[way, day], problem.horizon)
        np.add.at(self._arriving, (target, arrival), quantity)
        np.add.at(self._stock, target, quantity * (problem.usable[way, day] == day))
