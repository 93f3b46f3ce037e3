"""What the planner is bound to: customer orders on time, open orders that have yet to start, and the
previous plan's frozen days. Each can be missed at a penalty, so that every day has a plan.
"""

import numpy as np

from scm.network.item_sizes import comparable_penalty
from scm.planning.core.rulebook import Rulebook
from scm.planning.order_book import lateness_cost, worth_rushing


def commitments(book: Rulebook) -> None:
    network, state, ways = book.network, book.state, book.ways
    lateness = lateness_cost(network)
    book.earn_on("kept", "commitments", book.queues["deliver"], -lateness)
    book.restrict(book.does["expedite"][~worth_rushing(network, book.horizon)], upper=0)
    frozen = state.standing is not None and state.standing.closed.any()
    if not (len(state.to_start) or frozen):
        return
    # By way, for a unit: more than a missed order could save over the horizon.
    points, at_stake = network.points, lateness.max(initial=max(network.markets.margin.max(), 1))
    kept = (points.holding_cost + points.overstock_penalty)[ways.target]
    penalty = book.horizon * np.maximum(
        comparable_penalty(network, at_stake)[ways.target], ways.unit_cost + kept
    )
    book.earn_on("kept", "commitments", book.queues["start"], -penalty[network.ways_to_start])
    if state.standing and frozen:
        closed, stands = state.standing.closed, state.standing.orders
        book.restrict(book.does["order"], upper=np.where(closed, stands, np.inf))
        book.earn("commitments", book.does["order"], penalty[:, None] * (stands > 0))
        book.earn_anyway("commitments", -penalty @ stands.sum(axis=1))
