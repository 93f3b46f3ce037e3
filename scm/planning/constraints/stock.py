"""The stock balance (the paper's constraints 2, 5, 20, 21, 23 and 28). For each stock point and day:

    kept[t] = opening[t] - departures[t] >= 0
    closing[t] = kept[t] + arrivals[t];  opening[t + 1] = closing[t], less any announced loss

As `kept` cannot be negative, one row both balances the stock and lets only opening stock leave. With
same_day, arrivals count towards `kept` at once.
"""

import numpy as np

from scm.planning.model import Flow, Model


def leftover(model: Model) -> None:
    points = len(model.network.points)
    model.spare = model.columns((points, model.horizon))
    model.kept.append(Flow(np.arange(points)[:, None], model.days, model.spare))


def balance(model: Model) -> None:
    points, state = model.network.points, model.state
    closing, known_closing = model.closing()
    # By the day of the closing stock: the share that is still there next morning.
    survives = np.ones_like(model.due)
    survives[:, : model.horizon - 1] -= model.conditions.loss[:, 1:]

    known = model.due[:, :-1] - known_closing
    known[:, 0] += state.on_hand
    known[:, 1:] += (known_closing * survives[:, :-1])[:, :-1]
    rows = model.daily_rows(np.ones(len(points), bool), lower=known, upper=known)
    model.post(rows, model.kept + model.departures)
    model.post(rows, model.arrivals_at(points.same_day | model.counts_arrivals), -1)
    for flow in closing:
        share = survives[flow.point, np.minimum(flow.day, model.horizon)]
        model.post(rows, [flow._replace(day=flow.day + 1, factor=share * flow.factor)], -1)

    # Holding is charged on opening stock, so the last day's closing stock is free.
    holding = points.holding_cost[:, None] * (np.arange(model.horizon + 1) < model.horizon - 1)
    model.value(closing, -holding)
    model.constant -= points.holding_cost @ state.on_hand + (holding[:, :-1] * known_closing).sum()
