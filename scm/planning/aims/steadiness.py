"""A line of the next two weeks differs from the previous plan's only for a gain that is worth the trouble.

cost = price x |order - previous|, which is price x (previous - order + 2 x what is more)
"""

import numpy as np

from scm.planning.lots.preferred import NEAR_DAYS
from scm.planning.problem import Problem

# Changing a unit costs this share of the goods, and as much as holding it over the horizon.
_OF_THE_GOODS = 0.02


def steadiness(problem: Problem) -> None:
    standing, book, ways, sourcing = problem.state.standing, problem.book, problem.ways, problem.sourcing
    if not standing or not (planned := np.asarray(standing.preferred.any(axis=1))).any():
        return
    holding = problem.network.points.holding_cost[ways.target] * problem.horizon
    price = (_OF_THE_GOODS * sourcing.nominal_value[ways.target] + holding) * planned
    near = (problem.days < NEAR_DAYS) & ~standing.closed
    limit = book.limits("previous_line", planned, np.where(near, standing.preferred, np.inf))[:-1]
    book.relate("use", limit, book.does["order"])
    more = book.easing("changed_line", limit[planned], upper=np.where(near[planned], np.inf, 0))
    book.earn("changes", more, -2 * price[planned])
    book.earn("changes", book.does["order"], price[:, None] * near)
    book.earn_anyway("changes", -price @ (standing.preferred * near).sum(axis=1))
