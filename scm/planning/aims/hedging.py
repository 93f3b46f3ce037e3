"""What `hedged` maximises:

    the rules' own gains and costs - late orders - the expected cost of thin buffers - changes to near lines
    + what is left at the horizon

This steers the plan. The books are in SQL.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import in_a_loop
from scm.planning.aims.commitments import commitments
from scm.planning.aims.horizon_end import HorizonEnd
from scm.planning.aims.steadiness import steadiness
from scm.planning.aims.system_stock import system_stock
from scm.planning.aims.useful_lots import useful_lots
from scm.planning.buffers.layers import Buffers, Targets
from scm.planning.core.coarse import without_lots
from scm.planning.core.evaluator import Course
from scm.planning.core.rulebook import Rulebook
from scm.planning.core.shapes import Layers, Rules
from scm.planning.lots.netting import lot_for_lot
from scm.planning.problem import Problem
from scm.planning.state import Policy

# Of two equal plans the one that orders less and later wins, by this share of the goods for each day.
_LATER = 1e-6


class Hedging:
    """A morning's problem with its buffers and its needs. `ahead` is as in `Buffers.targets`."""

    def __init__(
        self, problem: Problem, buffers: Buffers, policy: Policy, ahead: Array | None = None
    ) -> None:
        self.problem, self._buffers, markets = problem, buffers, problem.network.markets
        self.targets = buffers.targets(problem, ahead)
        self.target = np.maximum(self.targets.target, _shares_of_system_min(problem)[:, None])
        # By stock point and day: the demand that is worth replenishing for.
        waiting = markets.backorder_cost * problem.horizon
        pays = markets.margin + waiting > problem.sourcing.landed[markets.point]
        self.sales = problem.at_points(np.where(pays[:, None], problem.sellable, problem.booked))
        problem.limit[:, 0] = np.minimum(problem.limit[:, 0], self.targets.today.most)
        self.buffered = lot_for_lot(problem, self.sales, self.target)
        self.end = HorizonEnd(problem, self.buffered, self.target, pays, policy.last_day)

    def rules(self) -> Rules:
        """The problem's own, and the aims. It writes those into the rulebook, and so is called once."""
        problem, buffers, book = self.problem, self._buffers, self.problem.book
        commitments(book)
        system_stock(book, buffers.system_penalty)
        _buffers(book, buffers, self.targets)
        self.end.write(buffers.least_margin)
        steadiness(problem)
        _customers_first(problem)
        _no_idle_work(problem)

        most = useful_lots(book, self.target.max(axis=1) + self.end.most_worth_keeping())
        most[:, 0] = np.minimum(most[:, 0], self.targets.today.most)
        # When the business ends, goods may cost less on the road than on the shelf.
        book.restrict(
            book.does["order"], upper=np.where((problem.usable < problem.horizon) | self.end.ends, most, 0)
        )
        rules = book.rules()
        # A setup that is cheaper than standing idle is no reason to make a token lot.
        book.earn_on("setup", "idle_work", np.arange(len(rules.setups)), -rules.setups.gain.clip(0))
        rules.setups.gain.clip(max=0, out=rules.setups.gain)
        return rules

    def guarded(self, course: Course) -> Array:
        """By stock point and day: the buffer between lots that this plan calls for, with its safety time.

        A layer's reward must not outbid the markets, and so is too small to keep a search on mean demand from
        giving such a buffer up for a setup or a day's holding. It is kept by rule instead.
        """
        need, at = np.zeros(self.target.shape), np.flatnonzero(self._buffers.between_lots)
        leaving_by = np.cumsum(course.rules.matrices.takes[at] @ course.plan, axis=1)
        until = np.minimum(self.problem.days + self.targets.days_ahead[at], self.problem.horizon - 1)
        need[at] = np.maximum(
            self.targets.for_risk[at], np.take_along_axis(leaving_by, until, axis=1) - leaving_by
        )
        return need

    def relaxed(self) -> Rules:
        """Those rules with each unit carrying its share of a usual lot."""
        problem, sourcing, ways = self.problem, self.problem.sourcing, self.problem.ways
        waiting = (sourcing.cycle() - 1).clip(0, problem.horizon) / 2 * ways.in_lots
        cost = (
            problem.fixed_cost * sourcing.per_lot + problem.network.points.holding_cost[ways.target] * waiting
        )
        return without_lots(self.rules(), problem.setups_per_unit, cost + sourcing.link_cost())


def _shares_of_system_min(problem: Problem) -> Array:
    points, items = problem.network.points, problem.network.items
    flow = (problem.sourcing.flow + 1e-9) * (points.site_kind == "plant")
    share = flow / total(points.item_at, flow, len(items))[points.item_at].clip(1e-12)
    return np.asarray(items.system_min[points.item_at] * share)


def _buffers(book: Rulebook, buffers: Buffers, targets: Targets) -> None:
    points, over = book.network.points, buffers.overstock_penalty
    book.earn_on("kept", "buffers", np.arange(len(points)), -over)
    book.layers = Layers(targets.point, targets.width, targets.reward + over[targets.point, None])
    # Counting from full layers leaves the value a profit, less the expected cost of shortages.
    book.earn_anyway("buffers", -np.einsum("ij,ij->", targets.width, targets.reward))
    if (chosen := buffers.closing_penalty > 0).any():
        limit = book.limits("min_stock", chosen, -points.min_stock[:, None])[:-1]
        book.relate("stock_use", limit, np.arange(len(points)), -1)
        book.earn("buffers", book.easing("min_stock", limit[chosen]), -buffers.closing_penalty[chosen])


def _customers_first(problem: Problem) -> None:
    """What stock and open orders can sell is sold, whatever it would earn as a buffer."""
    network, point = problem.network, problem.network.markets.point
    asked: Array = np.minimum(problem.unbooked, problem.sales_limit) * (network.markets.margin > 0)[:, None]
    # Stock may be held back for a later order.
    asked[network.books.market] = 0
    # A site that also supplies others must stay free to share its later stock with them.
    asked[network.passes_on()[point], 1:] = 0
    stock, due, survives = (
        problem.state.on_hand[point],
        problem.under_way[point],
        1 - problem.conditions.loss[point],
    )
    for day in range(problem.horizon):
        if day:
            stock = (stock + due[:, day - 1]) * survives[:, day]
        asked[:, day] = np.minimum(asked[:, day], stock)
        stock = stock - asked[:, day]
    problem.book.restrict(problem.book.does["serve"], lower=asked)


def _no_idle_work(problem: Problem) -> None:
    ways, lanes, book = problem.ways, problem.network.lanes, problem.book
    value = problem.sourcing.nominal_value[ways.target, None]
    book.earn("idle_work", book.does["order"], -_LATER * value * (problem.horizon - problem.days))
    # Nor do goods go round in circles because they pay no holding on the way.
    holding = problem.network.points.holding_cost[lanes.source]
    saved = ((holding - lanes.transit_cost) * ways.lead[ways.lanes] - lanes.unit_cost).clip(0)
    if (saved[lanes.source >= 0] > 0).any():
        book.earn("idle_work", book.does["order"][ways.lanes], -saved * in_a_loop(problem.network))
