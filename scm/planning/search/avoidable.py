"""The costs that a plan can change, and where they arise.

They are all but the cheapest supply, the holding of stock that is there already, and sales that are lost
before anything could arrive.
"""

from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.core.evaluator import Course
from scm.planning.core.rulebook import STEERING
from scm.planning.core.shapes import Rules
from scm.planning.lots.netting import LotForLot
from scm.planning.problem import Problem
from scm.planning.search.ties import Ties


class Costs(NamedTuple):
    """By stock point and day."""

    lots: Array  # setups and holding, most of which any plan has
    losses: (
        Array  # lost sales, dear sources, thin buffers, overtime and write-offs, which a better one may not
    )
    penalties: Array  # what only steers: late orders and missed commitments

    @property
    def avoidable(self) -> float:
        return max(float(self.lots.sum() + self.losses.sum()), 0.0)


class Avoidable:
    """`bare` runs the stock down as fast as customers allow."""

    def __init__(self, problem: Problem, rules: Rules, ties: Ties, bare: LotForLot) -> None:
        self._problem, self._ties = problem, ties
        book, markets, count = problem.book, problem.network.markets, len(problem.network.points)
        self._price = price = np.pad(problem.sourcing.landed, (0, len(rules.stocks) - count))
        brings = rules.brings.matrix(len(rules.stocks), len(rules.activities))
        # By activity and day: what a unit costs beyond the value that it adds, and what it is fined.
        dearer, self._fined = (
            -rules.activities.gain - (price @ (brings - rules.matrices.takes))[:, None],
            np.zeros(len(rules.activities)),
        )
        for account, on, things, gain in book.entries:
            if on == "activity" and account in STEERING | {"after_the_horizon"}:
                dearer[things] += gain
                self._fined[things] -= gain[:, 0] * (account == "penalties")
        self._dearer = dearer.clip(0, out=dearer)
        self._dearer[book.does["start"]] = 0
        self._there = (problem.stock_by - np.cumsum(bare.gross, axis=1)).clip(0)
        self._too_late = bare.overdue[markets.point] * ~markets.backlogs
        self._waiting_cost = np.zeros(len(rules.stocks))
        self._waiting_cost[book.queues["serve"]] = markets.backorder_cost[markets.backlogs]
        self._waiting_cost[book.queues["deliver"]] = markets.backorder_cost[problem.network.books.market]

    def __call__(self, course: Course) -> Costs:
        problem, rules, ties = self._problem, course.rules, self._ties
        stocks, count, markets = rules.stocks, len(self._there), problem.network.markets
        losses = ties.of_activities @ (self._dearer * course.plan)
        lots = ties.of_setups @ (-rules.setups.gain[:, None] * course.made)

        margin = (markets.margin - self._price[markets.point]).clip(0)
        unmet = (problem.unbooked - course.plan[problem.book.does["serve"]]) * ~markets.backlogs[:, None]
        unmet = np.diff((np.cumsum(unmet, axis=1) - self._too_late[:, None]).clip(0), prepend=0)
        losses += problem.at_points(margin[:, None] * unmet)
        waiting, point = course.kept[count:], stocks.point[count:]
        losses += total(point, self._waiting_cost[count:, None] * waiting, count)
        asked = np.concatenate([problem.book.queues["serve"], problem.book.queues["deliver"]])
        at_stake = problem.at_points(margin)[stocks.point[asked]]
        losses[:, -1] += total(stocks.point[asked], at_stake * course.kept[asked, -1], count)
        penalties = total(point, (-stocks.gain[count:] - self._waiting_cost[count:, None]) * waiting, count)
        penalties += ties.of_activities.multiply(self._fined) @ course.plan

        kept, layers, last = course.kept[:count], rules.layers, rules.last_layers
        holding = problem.network.points.holding_cost[:, None] * (problem.days < problem.horizon - 1)
        lots += holding * (kept - self._there).clip(0)
        reward = (layers.gain + stocks.gain[layers.stock] + holding[layers.stock]).clip(0)
        losses += total(layers.stock, reward * (layers.width - layers.filled(course.kept)), count)
        lost_worth = (self._price[last.stock, None] - last.gain).clip(0)

        def written_off(left: Array) -> Array:
            filled = last.filled(left[:, None])
            beyond = left - total(last.stock, filled[:, 0], count)
            return np.asarray(
                total(last.stock, (lost_worth * filled)[:, 0], count) + self._price[:count] * beyond
            )

        losses[:, -1] += (written_off(kept[:, -1]) - written_off(self._there[:, -1])).clip(0)
        return Costs(lots, losses, penalties)
