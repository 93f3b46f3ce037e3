"""Work centres. For each resource and day:

sum of hours_per_unit x make + setups <= hours + overtime;  overtime <= overtime_hours
"""

import numpy as np

from scm._arrays import Array
from scm.planning.model import Model


def resource_hours(model: Model) -> None:
    network = model.network
    if not len(network.resources):
        return
    regular, most = model.conditions.resource_hours(network)
    model.resource_rows = model.rows(regular.shape, upper=regular)
    overtime = model.columns(most.shape, gain=-network.resources.overtime_cost[:, None], upper=most)
    model.add(model.resource_rows, overtime, -1)
    use_resources(model, np.arange(len(network.routes)), model.make, units=1, setups=0)


def use_resources(model: Model, route: Array, columns: Array, *, units: float, setups: Array | float) -> None:
    """Let columns, by route and day from today, each stand for so many units and setups."""
    routings = model.network.routings
    if not len(routings):
        return
    steps = routings.only(np.isin(routings.route, route))
    row = np.searchsorted(route, steps.route)
    hours = units * steps.hours_per_unit + np.broadcast_to(setups, route.shape)[row] * steps.setup_hours
    model.add(model.resource_rows[steps.resource_at, : columns.shape[1]], columns[row], hours[:, None])
