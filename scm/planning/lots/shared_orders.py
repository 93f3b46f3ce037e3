"""Orders that share a link: the days on which to order, and what fills a minimum or a truck most cheaply.

Arrays are by lane and day, for the lanes in `ways`. `others` are all other orders, by way and day.
"""

from functools import cached_property

import numpy as np

from scm._arrays import Array
from scm.network.arrays import Links, total
from scm.network.links import TOLERANCE, has_order, order_load, order_value, trucks
from scm.network.whole_units import round_down, round_up
from scm.planning.problem import DUST, Problem

# An order gathers the lots of no more days than this.
_LONGEST_ORDER = 120


class SharedOrders:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._lanes = problem, problem.network.lanes
        self._links = problem.network.links
        # Even where holding is free, the nearer lot is the one to take.
        self._holding = problem.network.points.holding_cost[self._lanes.target] + 1e-9 * self._lanes.unit_cost

    def order_days(self, ways: Array, lots: Array, limit: Array, others: Array) -> Array:
        """Whether each lane's link should order on each day. Wagner and Whitin's recursion gathers the lots:

            cost[k] = the least over j < k of cost[j] + order + trucks + holding days j..k-1's lots from j

        An order below the minimum also pays for holding what it lacks.
        """
        problem, lanes, network = self._problem, self._lanes, self._problem.network
        link, of_lane = np.unique(lanes.link[ways], return_inverse=True)
        terms, days, sent = self._links.only(link), problem.days, others[problem.ways.lanes]

        def by_link(per_unit: Array | float, when: Array | int = 1) -> Array:
            by_day = total(of_lane, lots * np.reshape(per_unit, (-1, 1)), len(link)) * when
            return np.pad(np.cumsum(by_day, axis=1), ((0, 0), (1, 0)))

        units, value, load = by_link(1.0), by_link(lanes.unit_cost[ways]), by_link(lanes.load[ways])
        held, held_until = by_link(self._holding[ways]), by_link(self._holding[ways], days)
        is_open, value_there, load_there = (
            of(network, sent)[link] for of in (has_order, order_value, order_load)
        )
        can_order = total(of_lane, (limit > 0) * 1.0, len(link)) > 0
        # What an order lacks is held for two of its cycles, and the last one's may never be used.
        worth = value[:, -1].clip(DUST)
        lack_cost = np.minimum(held[:, -1] / worth * 2 * len(days) * terms.min_value / worth, 1)[:, None]
        written_off = (total(of_lane, self._goes_on[ways] * 1.0, len(link)) == 0)[:, None]

        cost, came_from = np.zeros(units.shape), np.zeros(units.shape, int)
        for end in range(1, len(days) + 1):
            start = slice(max(end - _LONGEST_ORDER, 0), end)
            size, worth, more, holding, until = (
                by[:, end, None] - by[:, start] for by in (units, value, load, held, held_until)
            )
            carried = (trucks(load_there[:, start] + added, terms.truck_load[:, None]) for added in (more, 0))
            lacking = (terms.min_value[:, None] - value_there[:, start] - worth).clip(0)
            spent = (
                terms.order_cost[:, None] * ~is_open[:, start]
                + terms.truck_cost[:, None] * np.subtract(*carried)
                + (until - holding * days[start])
                + lacking * np.where(written_off & (units[:, end, None] >= units[:, -1:]), 1, lack_cost)
            )
            spent = cost[:, start] + np.where(size > DUST, np.where(can_order[:, start], spent, np.inf), 0)
            came_from[:, end], cost[:, end] = spent.argmin(axis=1) + start.start, spent.min(axis=1)

        at, end_of = np.arange(len(link)), np.full(len(link), len(days))
        while len(at := at[end_of[at] > 0]):
            day = came_from[at, end_of[at]]
            is_open[at, day] |= units[at, end_of[at]] - units[at, day] > DUST
            end_of[at] = day
        return np.asarray(is_open[of_lane])

    def fill(self, ways: Array, lots: Array, limit: Array, most_by: Array, others: Array) -> Array:
        """The lots with goods pulled forward: to reach each minimum, and to fill trucks if that pays."""
        network, links, sent = self._problem.network, self._links, others[self._problem.ways.lanes]
        value_there, load_there, lots = order_value(network, sent), order_load(network, sent), lots.copy()
        is_open = has_order(network, sent)
        for link in np.unique(self._lanes.link[ways]).tolist():
            own = np.flatnonzero(self._lanes.link[ways] == link)
            way, size = ways[own], links.truck_load[link]
            order = _Order(links, self._terms(way), lots[own], limit[own], most_by[own])
            load = load_there[link] + self._lanes.load[way] @ lots[own]
            options = [order.filled(link, value_there[link])]
            if links.truck_cost[link] > 0 and trucks(load.sum(), size) < trucks(load, size).sum():
                options.append(order.filled(link, value_there[link], load_there[link]))
            costs = [self._cost(link, way, option, load_there[link], is_open[link]) for option in options]
            lots[own] = options[int(np.argmin(costs))]
        return lots

    def topped_up(self, ways: Array, lots: Array, room: Array, lacking: float) -> Array | None:
        """Today's order with `lacking` more in value, or None. `lots` begin today, and `room` is today's."""
        order = _Order(
            self._links, self._terms(ways), lots, (lots[:, 0] + room)[:, None], np.full(lots.shape, np.inf)
        )
        return order.lots[:, 0] if order.reach(0, lacking) else None

    def _cost(self, link: int, ways: Array, lots: Array, load_there: Array, is_open: Array) -> float:
        links, lanes = self._links, self._lanes
        carried = trucks(load_there + lanes.load[ways] @ lots, links.truck_load[link])
        return float(
            links.order_cost[link] * (is_open | lots.any(axis=0)).sum()
            + links.truck_cost[link] * carried.sum()
            + lanes.order_cost[ways] @ (lots > 0).sum(axis=1)
            + self._holding[ways] @ np.cumsum(lots, axis=1).sum(axis=1)
            + (lanes.unit_cost[ways] * ~self._goes_on[ways]) @ lots.sum(axis=1)
        )

    @cached_property
    def _goes_on(self) -> Array:
        """By lane: whether its goods are still used after the horizon."""
        problem = self._problem
        later = problem.network.forecast.mean(problem.state.day + problem.horizon + np.arange(28))
        return np.asarray((problem.sourcing.serves @ later.sum(axis=1))[self._lanes.target] > 0)

    def _terms(self, ways: Array) -> tuple[Array, ...]:
        """The least order, its step and its fixed cost; and a unit's price, load, holding and write-off."""
        terms, lanes = self._problem.ways, self._lanes
        price = lanes.unit_cost[ways]
        return (
            terms.least[ways],
            terms.step[ways],
            terms.fixed_cost[ways],
            price,
            lanes.load[ways],
            self._holding[ways],
            price * ~self._goes_on[ways],
        )


class _Order:
    """One link's lots. An order grows out of each lane's next lot, or where there is none, beyond need."""

    def __init__(
        self, links: Links, terms: tuple[Array, ...], lots: Array, limit: Array, most_by: Array
    ) -> None:
        self._links = links
        self._least, self._step, self._fixed, self._price, self._load, self._holding, self._write_off = terms
        self._given, self.lots, self._limit, self._most_by = lots, lots.copy(), limit, most_by

    def filled(self, link: int, value_there: Array, load_there: Array | None = None) -> Array:
        """With `load_there`, trucks are filled too."""
        links, self.lots = self._links, self._given.copy()
        size = links.truck_load[link]
        for day in np.flatnonzero(self.lots.any(axis=0)).tolist():
            if not self.lots[:, day].any():
                continue
            self.reach(
                day,
                links.min_value[link] * (1 - TOLERANCE / 10)
                - value_there[day]
                - self._price @ self.lots[:, day],
            )
            if load_there is not None:
                self._fill_trucks(day, load_there, size, links.truck_cost[link])
        return self.lots

    def reach(self, day: int, lacking: float) -> bool:
        while lacking > 0:
            later, there, room = self._offers(day)
            take = self._splittable(
                round_up(lacking / self._price.clip(1e-12) * (1 + 1e-9), self._step), day, there, room
            )
            gain = np.minimum(take * self._price, lacking)
            if (lane := self._pull(day, later, there, take, gain, np.inf)) < 0:
                return False
            lacking -= take[lane] * self._price[lane]
        return True

    def _fill_trucks(self, day: int, load_there: Array, size: float, cost: float) -> None:
        """What spares the next order its last truck is worth that truck, and other load its share of one."""
        load = load_there[day:] + self._load @ self.lots[:, day:]
        room = trucks(load, np.asarray(size)) * size - load
        spare, overflow = room[0], (size - room[1:])[load[1:] > 0]
        if len(overflow) and overflow[0] <= spare:
            spare -= self._add_load(day, overflow[0], spare, cost / overflow[0])
        self._add_load(day, spare, spare, cost / size)

    def _add_load(self, day: int, wanted: float, spare: float, worth: float) -> float:
        added, load = 0.0, self._load.clip(1e-12)
        while added < wanted - DUST:
            later, there, room = self._offers(day)
            take = self._splittable(
                round_up((wanted - added) / load, self._step),
                day,
                there,
                np.minimum(room, round_down((spare - added) / load, self._step)),
            )
            take = np.where(np.isinf(there), 0, take)
            if (
                lane := self._pull(
                    day, later, there, take, np.minimum(take * self._load, wanted - added), worth
                )
            ) < 0:
                break
            added += take[lane] * self._load[lane]
        return added

    def _splittable(self, take: Array, day: int, there: Array, room: Array) -> Array:
        """About `take`, within `room`, so that today's line and the rest of the lot are large enough."""
        take = np.maximum(take, np.maximum(self._least * (self.lots[:, day] == 0), self._step))
        take = np.minimum(np.where(there - take < self._least, there, take), room)
        too_much = (take < there) & (there - take < self._least)
        return np.where(too_much, round_down(np.minimum(there - self._least, take), self._step), take)

    def _offers(self, day: int) -> tuple[Array, Array, Array]:
        """By lane: its next lot's day and size, and today's room for more."""
        coming = np.pad(self.lots[:, day + 1 :], ((0, 0), (0, 1)), constant_values=np.inf)
        later = (coming > 0).argmax(axis=1)
        room = np.minimum(
            self._limit[:, day] - self.lots[:, day],
            self._most_by[:, day] - self.lots[:, : day + 1].sum(axis=1),
        )
        there = coming[np.arange(len(later)), later]
        return day + 1 + later, there, round_down(room.clip(0), self._step)

    def _pull(self, day: int, later: Array, there: Array, take: Array, gain: Array, worth: float) -> int:
        """Add the lane that costs least for its `gain`, if that is below `worth`. Returns it, or -1."""
        new, beyond_need = self.lots[:, day] == 0, np.isinf(there)
        cost = take * (self._holding * (later - day) + self._write_off * beyond_need)
        cost += self._fixed * (1 * new - (take >= there))
        usable = (gain > 0) & (take > DUST) & (take >= self._least * new - DUST)
        price = np.where(usable, cost / np.where(usable, gain, 1), np.inf)
        lane = int(price.argmin())
        if price[lane] >= worth:
            return -1
        self.lots[lane, day] += take[lane]
        if not beyond_need[lane]:
            self.lots[lane, later[lane]] = max(there[lane] - take[lane], 0) * (
                there[lane] - take[lane] > DUST
            )
        return lane
