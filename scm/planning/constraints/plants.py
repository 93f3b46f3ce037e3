"""Making (the paper's constraints 1-4, with extra shifts). For each plant and day:

    sum of make / rate + product setups <= (hours - setup_hours) x running + shift x extra
    sum of make / max_per_day <= running
    extra <= extra_shifts x running

Idle time is what is left of the paid hours, so it needs no column: each hour worked earns idle_cost back.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.model import Flow, Model


def production(model: Model) -> None:
    routes, uses, conditions = model.network.routes, model.network.uses, model.conditions
    works = (conditions.plant_open * conditions.plant_up)[routes.plant_at] > 0
    model.make = model.columns(
        works.shape, gain=-routes.unit_cost[:, None], upper=conditions.route_limit * works
    )
    model.makes(model.make, model.network.points.item_at[routes.point, None])
    model.departures.append(
        Flow(uses.point[:, None], model.days, model.make[uses.route], uses.quantity[:, None])
    )
    model.arrivals.append(Flow(routes.point[:, None], model.days + conditions.route_lead, model.make))


def plant_hours(model: Model) -> None:
    network, conditions = model.network, model.conditions
    plants, routes = network.plants, network.routes
    usable = conditions.plant_open * conditions.plant_up
    has_setup = (plants.setup_hours > 0) | (plants.setup_cost > 0)
    running = model.columns(
        usable.shape,
        gain=-plants.setup_cost[:, None],
        upper=usable > 0,
        whole=has_setup[:, None] & (model.days < model.integer_days),
    )
    model.only_if(model.make, running[routes.plant_at])
    longest = network.longest_day()
    # With the hours tied to `running`, a relaxed day pays for its share of a setup.
    tied = model.daily_rows(np.ones(len(plants), bool), upper=0)
    model.add(tied[:-1, :-1], running, -longest[:, None])
    # Short days get a row of their own, so that from day to day only its side changes.
    uneven = (usable != 1).any(axis=1) | np.isin(plants.site_at, network.calendar.site_at)
    model.hour_rows = [tied, model.daily_rows(uneven, upper=plants.hours[:, None] * usable)]

    model.constant -= (plants.idle_cost * plants.hours) @ conditions.plant_open.sum(axis=1)
    work(model, np.arange(len(plants)), running, plants.setup_hours[:, None])
    work(model, routes.plant_at, model.make, 1 / routes.units_per_hour[:, None])
    # A product that takes none of the plant's hours still needs it started.
    if len(apart := np.flatnonzero(np.isinf(routes.units_per_hour) & has_setup[routes.plant_at])):
        started = model.rows(model.make[apart].shape, upper=0)
        model.add(started, model.make[apart])
        model.add(started, running[routes.plant_at[apart]], -network.most_output()[apart, None])
    _extra_shifts(model, running)
    _throughput(model, running, uneven, np.minimum(usable, 1))


def work(model: Model, plant_at: Array, columns: Array, hours: Array) -> None:
    """Let columns, by thing and day from today, take hours at their plants."""
    for grid in model.hour_rows:
        model.add(grid[plant_at, : columns.shape[1]], columns, hours)
    model.earn(columns, model.network.plants.idle_cost[plant_at, None] * hours)


def _extra_shifts(model: Model, running: Array) -> None:
    plants = model.network.plants
    able = np.flatnonzero(plants.extra_shifts > 0)
    extra = model.columns(
        (len(able), model.horizon),
        gain=-plants.extra_shift_cost[able, None],
        upper=model.conditions.extra_shift_limit(plants.extra_shifts)[able],
        whole=model.days < model.integer_days,
    )
    work(model, able, extra, -plants.hours_per_shift[able, None])
    rows = model.rows(extra.shape, upper=0)
    model.add(rows, extra)
    model.add(rows, running[able], -plants.extra_shifts[able, None])
    model.extra_shifts = np.full(running.shape, -1)
    model.extra_shifts[able] = extra


def _throughput(model: Model, running: Array, uneven: Array, usable: Array) -> None:
    network = model.network
    plants, routes = network.plants, network.routes
    extra_hours = plants.extra_shifts * plants.hours_per_shift
    hours = network.longest_day() + extra_hours - plants.setup_hours
    # The row is left out where the hours always run out first.
    tighter = routes.day_share * hours[routes.plant_at] > 1 / routes.units_per_hour
    tighter |= np.isinf(routes.units_per_hour) & (routes.day_share > 0)
    binds = total(routes.plant_at, tighter, len(plants)) > 0
    limited = total(routes.plant_at, routes.day_share, len(plants)) > 0
    tied = model.daily_rows(binds, upper=0)
    model.add(tied[:-1, :-1], running, -1)
    for grid in (tied, model.daily_rows(limited & uneven, upper=usable)):
        model.add(grid[routes.plant_at, :-1], model.make, routes.day_share[:, None])
