"""A plant's day (the paper's constraints 1-4, with extra shifts):

    hours of making + product setups + setup_hours x running <= hours + shift x extra shifts
    the sum of make / max_per_day <= 1

Idle time is what is left of the paid hours. All are charged as idle, and each that is worked earns that back.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import pick, total
from scm.planning.core.rulebook import Rulebook


def plant_hours(book: Rulebook) -> None:
    network, ways, conditions = book.network, book.ways, book.conditions
    plants, plant_at = network.plants, ways.plant_at[book.way]
    usable, every = conditions.plant_open * conditions.plant_up, np.ones(len(plants), bool)
    starts = (plants.setup_hours > 0) | (plants.setup_cost > 0)
    running = np.full(len(plants) + 1, -1)
    running[:-1][starts] = book.setups(int(starts.sum()))
    book.relate("members", running[plant_at], book.work, ways.hours[book.way] == 0)
    book.earn_on("setup", "setup", running[:-1], -plants.setup_cost)

    # Tied to `running`, a relaxed day pays for its share of the start. On a full day the tie is the limit.
    even = starts & (usable == 1).all(axis=1) & ~np.isin(plants.site_at, network.calendar.site_at)
    hours = book.limits("plant_hours", every, plants.hours[:, None] * usable, shared=True, rare=even)
    tied = book.limits("plant_start", starts, 0)
    book.relate("setup_use", tied[:-1], running[:-1], -network.longest_day())
    shifts = _extra_shifts(book, running)
    for limit in (hours, tied):
        book.relate("use", limit[plant_at], book.work, ways.hours[book.way])
        book.relate("setup_use", limit[ways.plant_at], book.setup_of, ways.setup_hours)
        book.relate("setup_use", limit[:-1], running[:-1], plants.setup_hours)
        book.relate("use", limit[:-1], shifts, -plants.hours_per_shift)

    book.earn_anyway("idle", -(plants.idle_cost * plants.hours) @ conditions.plant_open.sum(axis=1))
    book.earn("idle", book.work, pick(plants.idle_cost, plant_at, 0) * ways.hours[book.way])
    book.earn_on("setup", "idle", book.setup_of, pick(plants.idle_cost, ways.plant_at, 0) * ways.setup_hours)
    book.earn_on("setup", "idle", running[:-1], plants.idle_cost * plants.setup_hours)
    book.earn("idle", shifts, -plants.idle_cost * plants.hours_per_shift)
    _throughput(book, running, even, np.minimum(usable, 1))


def _extra_shifts(book: Rulebook, running: Array) -> Array:
    """By plant, with -1 for none."""
    plants, shifts = book.network.plants, np.full(len(running) - 1, -1)
    able = np.flatnonzero(plants.extra_shifts > 0)
    most = book.conditions.extra_shift_limit(plants.extra_shifts)[able]
    shifts[able] = book.activities("extra_shift", able, -1, most, step=1)
    book.earn("extra_shifts", shifts, -plants.extra_shift_cost)
    when_running = book.limits("shift_start", (shifts >= 0) & (running[:-1] >= 0), 0)[:-1]
    book.relate("use", when_running, shifts)
    book.relate("setup_use", when_running, running[:-1], -plants.extra_shifts)
    return shifts


def _throughput(book: Rulebook, running: Array, even: Array, usable: Array) -> None:
    network, plant_at = book.network, book.ways.plant_at[book.way]
    plants, routes = network.plants, network.routes
    hours = network.longest_day() + plants.extra_shifts * plants.hours_per_shift - plants.setup_hours
    # The tie is left out where the hours always run out first.
    tighter = routes.day_share * hours[routes.plant_at] > 1 / routes.units_per_hour
    tighter |= np.isinf(routes.units_per_hour) & (routes.day_share > 0)
    binds, limited = (total(routes.plant_at, each, len(plants)) > 0 for each in (tighter, routes.day_share))
    tied = book.limits("throughput_start", binds & (running[:-1] >= 0), 0)
    book.relate("setup_use", tied[:-1], running[:-1], -1)
    limit = book.limits("max_per_day", limited, usable, shared=True, rare=even[limited])
    share = np.append(np.zeros(len(network.lanes)), routes.day_share)[book.way]
    book.relate("use", [limit[plant_at], tied[plant_at]], book.work, share)
