"""Buying and shipping (the paper's constraints 10-12, 17, 26, 27, 29 and 30).

    0 <= ship[lane, t] <= capacity;  it leaves on day t and arrives at the end of day t + lead

Orders equal shipments, and goods in transit are a sum of shipments, so neither needs a column.
"""

import numpy as np

from scm.network.arrays import pick
from scm.network.chains import least_by
from scm.planning.model import Flow, Model


def shipping(model: Model) -> None:
    lanes, conditions, goods = model.network.lanes, model.conditions, model.state.pipeline
    days_on_the_way = np.minimum(conditions.lead, model.horizon - 1 - model.days)
    cost = lanes.unit_cost + lanes.transit_cost * lanes.lead
    usual = cost <= least_by(lanes.target, cost, len(model.network.points))[lanes.target]
    model.ship = model.columns(
        conditions.lead.shape,
        gain=-lanes.unit_cost[:, None] - lanes.transit_cost[:, None] * days_on_the_way,
        upper=np.minimum(conditions.lane_limit, conditions.sending_limit(lanes.source, lanes.supply)),
        rare=~usual[:, None] | (model.days + conditions.lead >= model.horizon),
    )
    model.departures.append(Flow(lanes.source[:, None], model.days, model.ship))
    model.arrivals.append(Flow(lanes.target[:, None], model.days + conditions.lead, model.ship))
    unit_days = goods.quantity * np.minimum(goods.ahead + 1, model.horizon)
    model.constant -= unit_days @ pick(lanes.transit_cost, goods.lane, 0.0)
