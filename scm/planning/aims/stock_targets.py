"""The paper's soft minimum and maximum stock (its constraints 6-9, 13, 14, 18, 19, 24 and 25).

    closing[t] = layer[t] + spare[t];  layer[t] <= min_stock;  closing[t] >= arrivals[t]
    closing[t] + on the way after t + ordered on t + 1 - over[t] <= max_stock

Each unit in the layer saves the shortage penalty. Where stock is near its minimum, the row that stops the
day's arrivals from leaving at once seldom binds, whereas a row for the minimum itself always would.

The position is never below closing stock, so one row covers the maximum of both. The horizon's last day has
no next day, and limits closing stock alone.
"""

import numpy as np

from scm._arrays import Array
from scm.planning.core.model import Flow, Model
from scm.planning.core.rulebook import Rulebook


def minimum_stock(book: Rulebook, model: Model) -> None:
    points, stocks = book.network.points, model.rules.stocks
    point = np.flatnonzero((points.min_stock > 0) & (points.shortage_penalty > 0))
    missing = np.maximum(points.min_stock[point, None] - stocks.due[point], 0)
    penalty = points.shortage_penalty[point, None]
    layer = model.columns(missing.shape, gain=penalty + stocks.gain[point], upper=missing)
    model.kept.append(Flow(point[:, None], model.days, layer))
    model.constant -= (penalty * missing).sum()

    model.counts_arrivals[point] = stocks.waits[point]
    rows, arrivals = (
        model.daily_rows(model.counts_arrivals, lower=0, rare=True),
        model.arrivals_at(model.counts_arrivals),
    )
    model.post(rows, model.kept)
    model.post(rows, [arrivals], -1)
    # The columns of the stock now pay for holding what has arrived.
    holding = np.pad(stocks.gain, ((0, 0), (0, 1)))[arrivals.stock, np.minimum(arrivals.day, model.horizon)]
    model.earn(arrivals.column, -holding * arrivals.factor)


def maximum_stock(book: Rulebook, model: Model) -> None:
    points, ways = book.network.points, book.ways
    limited = np.isfinite(points.max_stock) & (points.overstock_penalty > 0)
    due = book.state.pipeline.due(len(points), model.horizon)
    still_due = np.cumsum(due[:, :0:-1], axis=1)[:, ::-1]
    still_due[:, -1] = 0
    room = points.max_stock[:, None] - model.rules.stocks.due[: len(points)] - still_due
    rows = model.daily_rows(
        np.pad(limited, (0, len(model.rules.stocks) - len(points))), upper=room, rare=True
    )
    model.post(rows, model.closing())
    for some, first in ((ways.lanes, -1), (ways.routes, 0)):
        orders = model.does[book.does["order"][some]]
        _on_order(model, rows, ways.target[some], orders, first, book.conditions.way_lead[some])
    over = rows[np.flatnonzero(limited), :-1]
    model.add(over, model.columns(over.shape, gain=-points.overstock_penalty[limited, None], rare=True), -1)


def _on_order(model: Model, rows: Array, point: Array, columns: Array, first: int, lead: Array) -> None:
    """Count each column in the position from `first` days after its own day until it arrives."""
    for offset in range(first, min(int(lead.max(initial=0)), model.horizon)):
        day = model.days + offset
        thing, start = np.nonzero((offset < lead) & (day >= 0) & (day < model.horizon - 1))
        model.post(rows, [Flow(point[thing], start + offset, columns[thing, start])])
