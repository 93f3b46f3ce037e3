"""The allocation model, by period. Each step states its rows; the gains are those of `Objective`.

A period's order is spread evenly over its open days, and stock is balanced at the period's end. With daily
periods the model is exact but for lots, which `whole_lots` adds.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import LEAST_HOURS, pick, total
from scm.planning.allocation.scope import Scope
from scm.planning.model import sizes_in
from scm.planning.objective import Objective
from scm.planning.order_book import deliveries, worth_rushing
from scm.planning.problem import Problem
from scm.solvers.program import Builder


class Allocation(Builder):
    """`whole_days` have whole plant starts and shifts. Without `lots`, units share usual lots."""

    def __init__(
        self, problem: Problem, objective: Objective, scope: Scope, whole_days: int, *, lots: bool
    ) -> None:
        super().__init__()
        self.problem, self.objective, self.scope = problem, objective, scope
        network = problem.network
        self.periods = len(scope.starts)
        self.ways = np.flatnonzero(scope.points[problem.ways.target])
        self.markets = np.flatnonzero(scope.points[network.markets.point])
        self.expedites = np.flatnonzero(scope.points[network.markets.point[network.expedites.market]])
        self.constant = objective.constant
        self._whole = (scope.starts < whole_days) & (scope.lengths == 1)

        self._stock()
        self._orders(lots)
        self._sales()
        self._capacities(lots)
        self._overtime()
        self._closing_minimums()
        self._system_stock()

    def grid(self, chosen: Array, **sides: Array | float | bool) -> Array:
        """A row per period for each chosen thing, in a grid of all things.

        The grid has a spare last line and column of -1, which place -1 and a day beyond the horizon land on.
        """
        shape = (len(chosen), self.periods)
        grid = np.full((shape[0] + 1, shape[1] + 1), -1)
        given = {name: np.broadcast_to(side, shape)[chosen] for name, side in sides.items()}
        grid[np.flatnonzero(chosen), :-1] = self.rows((int(chosen.sum()), self.periods), **given)
        return grid

    def _stock(self) -> None:
        """kept[k] = survives[k] x kept[k - 1] + usable arrivals[k] - departures[k] >= 0"""
        problem, objective, scope = self.problem, self.objective, self.scope
        layers, points = objective.layers, np.flatnonzero(scope.points)
        survives = 1 - problem.conditions.loss * (problem.days > 0)
        # What arrived last night shares the morning's loss.
        self._arrives_whole = np.where(problem.network.points.same_day[:, None], 1, survives)
        committed = scope.sums(problem.committed)
        known = scope.sums(problem.usable_due * self._arrives_whole) - committed
        known[:, 0] += problem.state.on_hand
        self._balance = self.grid(scope.points, lower=known, upper=known)
        # A firm order may find no parts. That is a last resort, dearer than any late customer order.
        taken = np.flatnonzero(scope.points & committed.any(axis=1))
        dearest = objective.lateness_cost.max(initial=problem.network.markets.margin.max())
        cost = problem.horizon * dearest + 2 * problem.sourcing.landed[taken, None]
        self.add(
            self._balance[taken, :-1],
            self.columns(known[taken].shape, gain=-cost, upper=committed[taken]),
            -1,
        )

        inside = np.flatnonzero(scope.points[layers.point])
        gain = scope.sums(
            np.concatenate([layers_gain := objective.layer_gain[inside], objective.spare_gain[points]])
        )
        width = np.full(gain.shape, np.inf)
        width[: len(layers_gain)] = layers.width[inside][:, scope.ends]
        self.kept, self.kept_at = (
            self.columns(gain.shape, gain=gain, upper=width),
            np.append(layers.point[inside], points),
        )
        self.sized(self.kept, sizes_in(problem.network, problem.state)[self.kept_at, None])
        self.add(self._balance[self.kept_at, :-1], self.kept)
        carried = np.multiply.reduceat(survives[self.kept_at], scope.starts, axis=1)[:, 1:]
        self.add(self._balance[self.kept_at, 1:-1], self.kept[:, :-1], -carried)

    def _orders(self, lots: bool) -> None:
        """0 <= order <= limit. It takes its inputs at once, and is usable after its lead time."""
        problem, scope, way = self.problem, self.scope, self.ways
        sourcing, ways, points = problem.sourcing, problem.ways, problem.network.points
        target, limit = ways.target[way], problem.limit[way]
        if self.objective.layers.ends and scope.is_whole and not lots:
            # When the business ends, goods may cost less on the road than on the shelf.
            limit = np.where(
                (problem.usable == problem.horizon) & ~ways.in_lots[:, None], problem.largest, limit
            )
        self.order_spread = spread = scope.spread((limit > 0) * 1.0)
        gain = scope.sums(self.objective.order_gain[way] * spread)
        # A source outside the scope has enough, at its usual cost.
        gain -= (ways.takes[:, way].T @ (sourcing.landed * ~scope.points))[:, None]
        if not lots:
            waiting = (sourcing.cycle() - 1).clip(0, problem.horizon) / 2 * ways.in_lots
            of_a_lot = (
                self.objective.fixed_cost * sourcing.per_lot + points.holding_cost[ways.target] * waiting
            )
            gain -= (of_a_lot + sourcing.link_cost())[way, None]
        rare = (sourcing.share[way] == 0)[:, None] | (problem.usable[way][:, scope.starts] >= problem.horizon)
        self.order = self.columns(gain.shape, gain=gain, upper=scope.sums(limit), rare=rare)
        made = ways.plant_at[way] >= 0
        self.makes(self.order[made], points.item_at[target[made], None])

        usable = problem.usable[way]
        whole = self._arrives_whole[target[:, None], np.minimum(usable, problem.horizon - 1)]
        self._by_day = self.order[:, scope.period[:-1]]
        self.add(self._balance[target[:, None], scope.period[usable]], self._by_day, -spread * whole)
        taken = ways.takes[:, way].tocoo()
        self.add(self._balance[taken.row, :-1], self.order[taken.col], taken.data[:, None])

    def _sales(self) -> None:
        """serve <= demand, or where customers wait: serve + waiting[k] - waiting[k - 1] = demand.

        An expedite stands in for a unit of the market's own stock: 0 <= serve - expedites <= the sales limit.
        """
        problem, scope, at, rushed = self.problem, self.scope, self.markets, self.expedites
        markets, expedites = problem.network.markets, problem.network.expedites
        demand, limit = scope.sums(problem.unbooked[at]), scope.sums(problem.sales_limit[at])
        books = np.flatnonzero(np.isin(problem.network.books.market, at))
        booked_at = np.searchsorted(at, problem.network.books.market[books])
        has_orders = np.isin(np.arange(len(at)), booked_at)
        self.rushed_to = np.searchsorted(at, expedites.market[rushed])
        helped, patient = np.isin(np.arange(len(at)), self.rushed_to), markets.backlogs[at]
        most = np.where(
            helped[:, None], demand, scope.sums(np.minimum(problem.demand, problem.sales_limit)[at])
        )
        most = np.where((patient | has_orders)[:, None], np.where(helped[:, None], np.inf, limit), most)
        self.serve = self.columns(demand.shape, gain=self.objective.serve_gain[at, None], upper=most)
        self.expedite = self.columns(
            (len(rushed), self.periods),
            gain=self.objective.expedite_gain[rushed, None],
            upper=np.where(
                worth_rushing(problem.network, problem.horizon)[rushed, None],
                scope.sums(
                    problem.conditions.sending_limit(expedites.source[rushed], expedites.supply[rushed])
                ),
                0,
            ),
            rare=True,
        )
        self._post_own_sales(self._balance[markets.point[at], :-1])
        self.add(self._balance[expedites.source[rushed], :-1], self.expedite)
        certain = self._customers_first()
        self.at_least(self.serve, certain)
        today = certain * (scope.starts == 0)
        self._post_own_sales(self.grid(helped, lower=today, upper=limit, rare=True)[:-1, :-1])

        rows = self.grid(patient, lower=demand, upper=demand)
        cost = markets.backorder_cost[at[patient], None] * scope.lengths
        waiting = self.columns(cost.shape, gain=-cost)
        self.add(rows[:-1, :-1], self.serve)
        self.add(rows[:-1][patient, :-1], waiting)
        self.add(rows[:-1][patient, 1:], waiting, -1)

        # Deliveries on customer orders are part of what is served, and the rest meets the other demand.
        gain, lateness = self.objective.delivery_gain[books], self.objective.lateness_cost[books, None]
        deliver = deliveries(self, scope.sums(problem.state.booked[books]), gain, lateness * scope.lengths)
        rest = self.grid(has_orders, lower=0, upper=np.where(patient[:, None], np.inf, demand))
        self.add(rest[:-1, :-1], self.serve)
        for grid in (rows, rest):
            self.add(grid[booked_at, :-1], deliver, -1)

    def _post_own_sales(self, rows: Array) -> None:
        self.add(rows, self.serve)
        self.add(rows[self.rushed_to], self.expedite, -1)

    def _customers_first(self) -> Array:
        """By market and period: what stock and open orders can sell, whatever their layers would earn."""
        problem, at = self.problem, self.markets
        network, point = problem.network, problem.network.markets.point[at]
        asked = (
            np.minimum(problem.demand, problem.sales_limit)[at] * (network.markets.margin[at] > 0)[:, None]
        )
        # Stock may be held back for a later order.
        asked[np.isin(at, network.books.market)] = 0
        # A site that also supplies others must stay free to share its later stock with them.
        asked[network.passes_on()[point], 1:] = 0
        sold, stock = np.zeros((len(at), self.periods)), problem.state.on_hand[point]
        for day in np.flatnonzero(self.scope.ends == np.arange(self.periods)):
            if day:
                stock = (stock + problem.due[point, day - 1]) * (1 - problem.conditions.loss[point, day])
            sold[:, day] = np.minimum(asked[:, day], stock)
            stock = stock - sold[:, day]
        return sold

    def _capacities(self, lots: bool) -> None:
        """use x orders + setups <= capacity. For a plant: <= hours x running + shift x extra shifts."""
        problem, scope, way = self.problem, self.scope, self.ways
        plants, plant_at = problem.network.plants, problem.ways.plant_at[way]
        free = (problem.capacity - scope.taken).clip(0)
        # In a longer period, a plant's day on which nothing can start in time must not help the others.
        can_start = total(plant_at, problem.limit[way] > 0, count := len(plants)) > 0
        free[:count] *= can_start | (scope.lengths[scope.period[:-1]] == 1)
        capacity = scope.sums(free)
        is_plant = (np.arange(len(capacity)) < count)[:, None]
        in_hours = (np.arange(len(capacity)) < problem.ways.centres)[:, None]
        # The lower side never binds, but SoPlex cannot hand over a basis in which a row has no side left.
        self.capacity_rows = rows = self.rows(
            capacity.shape,
            lower=np.where(in_hours, -np.inf, 0),
            upper=np.where(is_plant, 0, capacity),
            rare=~in_hours,
        )
        use = problem.use[:, way]
        use.data[use.data == LEAST_HOURS] = 0
        if not lots:
            use = use + problem.setup[:, way] * problem.setups_per_unit[way]
        sales = problem.sales_use[:, self.markets]
        for matrix, columns in (
            (use.tocoo(), self.order),
            (sales.tocoo(), self.serve),
            ((problem.expedite_use[:, self.expedites] - sales[:, self.rushed_to]).tocoo(), self.expedite),
        ):
            self.add(rows[matrix.row], columns[matrix.col], matrix.data[:, None])

        open_days = scope.sums((problem.conditions.plant_open * problem.conditions.plant_up > 0) * 1.0)
        start_cost = self.objective.start_cost[:, None]
        self.running = self.columns(
            open_days.shape,
            gain=-start_cost * open_days,
            upper=open_days > 0,
            whole=(start_cost > 0) & self._whole,
        )
        self.only_if(self.order[plant_at >= 0], self.running[plant_at[plant_at >= 0]])
        # A product that takes none of the plant's hours still needs it started.
        apart = np.flatnonzero((pick(start_cost[:, 0], plant_at, 0) > 0) & (problem.ways.hours[way] == 0))
        started = self.rows(self.order[apart].shape, upper=0)
        self.add(started, self.order[apart])
        self.add(started, self.running[plant_at[apart]], -scope.sums(problem.largest[way[apart]]))
        # A closed day keeps its entry, so that the matrix keeps its shape from day to day.
        owed = scope.sums(np.minimum(problem.capacity[:count], 0) * (problem.shift_limit > 0))
        self.add(
            rows[:count],
            self.running,
            -np.where(open_days > 0, capacity[:count] + owed, plants.hours[:, None]),
        )
        most = scope.sums(problem.shift_limit)
        able = np.flatnonzero(plants.extra_shifts > 0)
        self.extra_shifts = np.full(most.shape, -1)
        self.extra_shifts[able] = extra = self.columns(
            most[able].shape, gain=-self.objective.shift_cost[able, None], upper=most[able], whole=self._whole
        )
        self.add(rows[able], extra, -plants.hours_per_shift[able, None])
        only_when_running = self.rows(extra.shape, upper=0)
        self.add(only_when_running, extra)
        self.add(only_when_running, self.running[able], -plants.extra_shifts[able, None] * scope.lengths)

    def _overtime(self) -> None:
        """It adds to a resource's hours. Firm orders and the ways outside the scope have used some."""
        problem, at = self.problem, self.problem.resources
        left = (problem.overtime_limit + np.minimum(problem.capacity - self.scope.taken, 0)[at]).clip(0)
        cost = problem.network.resources.overtime_cost[:, None]
        self.overtime = self.columns((len(cost), self.periods), gain=-cost, upper=self.scope.sums(left))
        self.add(self.capacity_rows[at], self.overtime, -1)

    def _post_closing(self, rows: Array, place: Array) -> None:
        """What each stock point keeps, and the new orders that arrive at the period's end, at its `place`."""
        problem, scope, target = self.problem, self.scope, self.problem.ways.target[self.ways]
        self.add(rows[place[self.kept_at], :-1], self.kept)
        arrival = np.minimum(problem.arrival[self.ways], problem.horizon)
        closes = np.isin(arrival, scope.ends) * ~problem.network.points.same_day[target, None]
        self.add(rows[place[target, None], scope.period[arrival]], self._by_day, self.order_spread * closes)

    def _closing_minimums(self) -> None:
        """min_stock <= closing stock + under"""
        problem, scope, penalty = self.problem, self.scope, self.objective.closing_penalty
        if (chosen := scope.points & (penalty > 0)).any():
            rows = self.grid(
                chosen, lower=problem.network.points.min_stock[:, None] - problem.due[:, scope.ends]
            )
            self._post_closing(rows, np.arange(len(chosen)))
            cost = penalty[chosen, None] * scope.lengths
            self.add(rows[:-1][chosen, :-1], self.columns(cost.shape, gain=-cost))

    def _system_stock(self) -> None:
        """system_min <= closing stock and expedites at all plants + under - over <= system_max"""
        problem, scope = self.problem, self.scope
        network = problem.network
        items, points = network.items, network.points
        item_at = np.where(points.site_kind == "plant", points.item_at, -1)
        covered = total(item_at, ~scope.points, len(items)) == 0
        has_min, has_max = covered & (items.system_min > 0), covered & np.isfinite(items.system_max)
        if not (has_min | has_max).any():
            return
        waits = ~points.same_day
        known = total(item_at, problem.due * waits[:, None], len(items))[:, scope.ends]
        least = np.where(has_min, np.minimum(items.system_min, items.system_max), -np.inf)
        rows = self.grid(
            has_min | has_max,
            lower=least[:, None] - known,
            upper=items.system_max[:, None] - known,
            rare=True,
        )
        self._post_closing(rows, item_at)
        rushed_from = pick(item_at, network.expedites.source[self.expedites], -1)
        self.add(rows[rushed_from, :-1], self.expedite, 1 / scope.lengths)
        for chosen, sign in ((has_min, 1), (has_max, -1)):
            cost = self.objective.system_penalty[chosen, None] * scope.lengths
            self.add(rows[:-1][chosen, :-1], self.columns(cost.shape, gain=-cost, rare=True), sign)
