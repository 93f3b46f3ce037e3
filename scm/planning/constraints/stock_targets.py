"""Soft minimum and maximum stock (the paper's constraints 6-9, 13, 14, 18, 19, 24 and 25).

    closing[t] = layer[t] + spare[t];  layer[t] <= min_stock;  closing[t] >= arrivals[t]
    closing[t] + on the way after t + ordered on t + 1 - over[t] <= max_stock

Each unit in the layer saves the shortage penalty. Where stock is near its minimum, the row that stops the
day's arrivals from leaving at once seldom binds, whereas a row for the minimum itself always would.

The position is never below closing stock, so one row covers the maximum of both. The horizon's last day has
no next day, and limits closing stock alone.
"""

import numpy as np

from scm._arrays import Array
from scm.planning.model import Flow, Model


def minimum_stock(model: Model) -> None:
    points = model.network.points
    wanted = (points.min_stock > 0) & (points.shortage_penalty > 0)
    point = np.flatnonzero(wanted)[:, None]
    missing = np.maximum(points.min_stock[:, None] - model.closing()[1], 0)[wanted]
    penalty = points.shortage_penalty[point]
    model.kept.append(Flow(point, model.days, model.columns(missing.shape, gain=penalty, upper=missing)))
    model.constant -= (penalty * missing).sum()

    model.counts_arrivals = wanted & ~points.same_day
    rows = model.daily_rows(model.counts_arrivals, lower=0, rare=True)
    model.post(rows, model.kept)
    model.post(rows, model.arrivals, -1)


def maximum_stock(model: Model) -> None:
    network = model.network
    points = network.points
    closing, known = model.closing()
    still_due = np.cumsum(model.due[:, :0:-1], axis=1)[:, ::-1]
    still_due[:, -1] = 0
    limited = np.isfinite(points.max_stock) & (points.overstock_penalty > 0)
    rows = model.daily_rows(limited, upper=points.max_stock[:, None] - known - still_due, rare=True)
    model.post(rows, closing)
    _on_order(model, rows, network.lanes.target, model.ship, -1, model.conditions.lead)
    _on_order(model, rows, network.routes.point, model.make, 0, model.conditions.route_lead)
    model.slack(rows, limited, -1, points.overstock_penalty)


def _on_order(model: Model, rows: Array, point: Array, columns: Array, first: int, lead: Array) -> None:
    """Count each column in the position from `first` days after its own day until it arrives."""
    lead = np.broadcast_to(lead, columns.shape)
    for offset in range(first, min(int(lead.max(initial=0)), model.horizon)):
        day = model.days + offset
        thing, start = np.nonzero((offset < lead) & (day >= 0) & (day < model.horizon - 1))
        model.post(rows, [Flow(point[thing], start + offset, columns[thing, start])])
