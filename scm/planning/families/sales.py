"""Serving demand (the paper's constraint 22, with backorders). For each market and day:

    sell + sum of expedite <= demand                                where sales are lost
    sell + sum of expedite + waiting[t] - waiting[t - 1] = demand   where they are backlogged

Lost sales need no column: all demand is charged as lost, and each unit served earns the charge back.
"""

import numpy as np

from scm.planning.model import Flow, Model


def sales(model: Model) -> None:
    markets, expedites, conditions = model.network.markets, model.network.expedites, model.conditions
    backlogs = markets.backlogs[:, None]
    demand = model.state.demand.copy()
    demand[:, 0] += model.state.backlog
    model.constant -= markets.lost_sale_cost @ demand.sum(axis=1)

    shared = markets.backlogs | np.isin(np.arange(len(markets)), expedites.market)
    rows = model.daily_rows(shared, lower=np.where(backlogs, demand, -np.inf), upper=demand)
    model.sell = model.columns(
        demand.shape,
        gain=markets.margin[:, None],
        upper=np.minimum(np.where(shared[:, None], np.inf, demand), conditions.release_limit[markets.point]),
    )
    model.add(rows[:-1, :-1], model.sell)
    model.departures.append(Flow(markets.point[:, None], model.days, model.sell))

    model.expedite = model.columns(
        (len(expedites), model.horizon),
        gain=((markets.price + markets.lost_sale_cost)[expedites.market] - expedites.unit_cost)[:, None],
        upper=conditions.sending_limit(expedites.source, expedites.supply),
    )
    model.add(rows[expedites.market, :-1], model.expedite)
    model.departures.append(Flow(expedites.source[:, None], model.days, model.expedite))

    patient = np.flatnonzero(markets.backlogs)
    waiting = model.columns((len(patient), model.horizon), gain=-markets.backorder_cost[patient, None])
    model.add(rows[patient, :-1], waiting)
    model.add(rows[patient, 1:], waiting, -1)
