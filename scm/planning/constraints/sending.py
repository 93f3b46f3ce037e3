"""Limits that several lanes share. For each day:

    all that a supplier sends of an item <= max_per_day
    all that leaves a stock point <= what a partial outage lets out

A limit of zero needs no row, since it already bounds each column.
"""

import numpy as np

from scm._arrays import Array
from scm.planning.model import Model


def sending_limits(model: Model) -> None:
    network, conditions = model.network, model.conditions
    supplied = _rows(model, conditions.supply_limit)
    model.add(supplied[network.lanes.supply], model.ship)
    model.add(supplied[network.expedites.supply], model.expedite)
    released = _rows(model, conditions.release_limit)
    model.add(released[network.lanes.source], model.ship)
    model.add(released[network.expedites.source], model.expedite)
    model.post_sales(released[network.markets.point])


def _rows(model: Model, limit: Array) -> Array:
    binds = np.asarray(((limit > 0) & np.isfinite(limit)).any(axis=1))
    # The lower side never binds, but SoPlex cannot hand over a basis in which a row has no side left.
    return model.daily_rows(binds, lower=0, upper=limit)[:, :-1]
