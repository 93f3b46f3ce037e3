"""Stock (the paper's constraints 2, 5, 20, 21, 23 and 28). Without `same_day`, arrivals wait a night."""

import numpy as np

from scm.network.arrays import pick, total
from scm.network.item_sizes import item_sizes
from scm.planning.core.rulebook import Rulebook


def stock(book: Rulebook) -> None:
    network, state, goods = book.network, book.state, book.state.pipeline
    points, waits = network.points, ~network.points.same_day
    due = goods.due(len(points), book.horizon)[:, :-1]
    given = due * ~waits[:, None]
    given[:, 0] += state.on_hand
    booked = total(network.books.market, state.booked.mean(axis=1), len(network.markets))
    there = state.on_hand + total(goods.point, goods.quantity, len(points))
    book.size = item_sizes(network, state.demand.mean(axis=1) + booked, there)
    at = book.stocks(
        np.arange(len(points)),
        given,
        due=due * waits[:, None],
        survives=1 - book.conditions.loss,
        waits=waits,
    )

    # Holding is charged on opening stock, so the last day's closing stock is free.
    book.earn_on("closing", "holding", at, -points.holding_cost[:, None] * (book.days < book.horizon - 1))
    book.earn_anyway("holding", -points.holding_cost @ state.on_hand)
    unit_days = goods.quantity * np.minimum(goods.ahead + 1, book.horizon)
    book.earn_anyway("transit", -unit_days @ pick(network.lanes.transit_cost, goods.lane, 0.0))
