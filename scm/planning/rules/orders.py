"""Buying, shipping and making (the paper's constraints 1, 10-12, 17, 26, 27, 29 and 30).

An order takes its inputs on its own day, and arrives at the end of the day that its lead time gives.
"""

import numpy as np

from scm._arrays import Array
from scm.network.chains import least_by
from scm.planning.core.rulebook import Rulebook


def orders(book: Rulebook) -> None:
    ways, lanes = book.ways, book.network.lanes
    way, arrival = np.arange(len(ways)), book.days + book.conditions.way_lead
    cost = lanes.unit_cost + lanes.transit_cost * lanes.lead
    dearer = cost > least_by(lanes.target, cost, len(book.network.points))[lanes.target]
    rare = np.zeros(arrival.shape, bool)
    rare[ways.lanes] = dearer[:, None] | (arrival[ways.lanes] >= book.horizon)
    lots = {"least": ways.least, "step": ways.step}
    _work(
        book, book.activities("order", way, ways.target, _most(book), arrival=arrival, rare=rare, **lots), way
    )


def open_orders(book: Rulebook) -> None:
    """Those that have yet to start wait in a queue. They work as orders do, but in any quantity."""
    network, ways, way = book.network, book.ways, book.network.ways_to_start
    point, arrival = ways.target[way], book.days + book.conditions.way_lead[way]
    most = _most(book) if len(way) else np.zeros((len(ways), book.horizon))
    upper = np.minimum(most[way], np.cumsum(book.state.to_start, axis=1))
    start = book.activities("start", way, point, upper, arrival=arrival)
    _work(book, start, way)
    book.queue("start", start, point, book.state.to_start)
    together = book.limits("way_limit", np.isin(np.arange(len(ways)), network.ways_to_start), most)
    book.relate("use", together[way], [start, book.does["order"][way]])


def _most(book: Rulebook) -> Array:
    """By way and day. A closed site or a lane's own limit bounds each order, and needs no row."""
    network, conditions = book.network, book.conditions
    sends = conditions.sending_limit(network.lanes.source, network.lanes.supply)
    works = (conditions.plant_open * conditions.plant_up)[network.routes.plant_at] > 0
    return np.concatenate(
        [np.minimum(conditions.lane_limit, sends), np.where(works, conditions.route_limit, 0)]
    )


def _work(book: Rulebook, does: Array, way: Array) -> None:
    ways, lanes = book.ways, book.network.lanes
    book.work, book.way = np.append(book.work, does), np.append(book.way, way)
    book.relate("brings", ways.target[way], does)
    if not len(way):
        return
    inputs = (ways.takes if len(way) == len(ways) else ways.takes[:, way]).tocoo()
    book.relate("takes", inputs.row, does[inputs.col], inputs.data)

    sent = way < len(lanes)
    book.earn("supply", does[sent], -ways.unit_cost[way[sent]])
    book.earn("production", does[~sent], -ways.unit_cost[way[~sent]])
    if lanes.transit_cost.any():
        on_the_way = np.minimum(book.conditions.lead[way[sent]], book.horizon - 1 - book.days)
        book.earn("transit", does[sent], -lanes.transit_cost[way[sent], None] * on_the_way)
