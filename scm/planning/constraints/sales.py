"""Serving demand (the paper's constraint 22, with backorders). For each market and day:

    serve <= demand                                where sales are lost
    serve + waiting[t] - waiting[t - 1] = demand   where they are backlogged
    sold from own stock = serve - sum of expedite >= 0

Lost sales need no column: all demand is charged as lost, and each unit served earns the charge back. An
expedite stands in for a unit of the market's own stock, so the last row matters only where one is used.
Deliveries on customer orders are part of `serve`, and the first two rows then hold for the rest of it.
"""

import numpy as np

from scm.planning.model import Flow, Model
from scm.planning.order_book import deliveries, delivery_gain, worth_rushing


def sales(model: Model) -> None:
    markets, expedites, conditions = model.network.markets, model.network.expedites, model.conditions
    demand = model.state.demand.copy()
    demand[:, 0] += model.state.backlog
    model.constant -= markets.lost_sale_cost @ demand.sum(axis=1)

    helped = np.isin(np.arange(len(markets)), expedites.market)
    books = model.network.books
    has_orders = np.isin(np.arange(len(markets)), books.market)
    release_limit = conditions.release_limit[markets.point]
    model.serve = model.columns(
        demand.shape,
        gain=markets.margin[:, None],
        upper=np.minimum(
            np.where((markets.backlogs | has_orders)[:, None], np.inf, demand),
            np.where(helped[:, None], np.inf, release_limit),
        ),
    )
    model.expedite = model.columns(
        (len(expedites), model.horizon),
        gain=(markets.delivery_cost[expedites.market] - expedites.unit_cost)[:, None],
        upper=np.where(
            worth_rushing(model.network, model.horizon)[:, None],
            conditions.sending_limit(expedites.source, expedites.supply),
            0,
        ),
        rare=True,
    )
    model.departures += [
        Flow(markets.point[:, None], model.days, model.serve),
        Flow(expedites.source[:, None], model.days, model.expedite),
        Flow(markets.point[expedites.market, None], model.days, model.expedite, -1),
    ]
    model.post_sales(model.daily_rows(helped, lower=0, upper=release_limit, rare=True)[:-1, :-1])

    patient = np.flatnonzero(markets.backlogs)
    rows = model.daily_rows(markets.backlogs, lower=demand, upper=demand)
    waiting = model.columns((len(patient), model.horizon), gain=-markets.backorder_cost[patient, None])
    model.add(rows[:-1, :-1], model.serve)
    model.add(rows[patient, :-1], waiting)
    model.add(rows[patient, 1:], waiting, -1)

    if len(books):
        waiting_cost = markets.backorder_cost[books.market, None]
        model.deliver = deliveries(model, model.state.booked, delivery_gain(model.network), waiting_cost)
        rest = model.daily_rows(
            has_orders, lower=0, upper=np.where(markets.backlogs[:, None], np.inf, demand)
        )
        model.add(rest[:-1, :-1], model.serve)
        for grid in (rows, rest):
            model.add(grid[books.market, :-1], model.deliver, -1)
