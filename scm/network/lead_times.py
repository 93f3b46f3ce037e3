"""Lead times in calendar days: working days skip the origin's closed ones, and goods wait to be received."""

import numpy as np

from scm._arrays import Array
from scm.network.network import Network

# No site is waited for longer than a year.
_LONGEST_WAIT = 366


def days_under_way(network: Network, days: Array) -> Array:
    """By way and day of ordering, without any wait at the destination. `days` are consecutive."""
    lanes, routes = network.lanes, network.routes
    lead = np.append(lanes.lead, routes.lead)
    if network.rules.lead_time_days != "working" or not len(lead):
        return np.repeat(lead[:, None], len(days), axis=1)
    site_at = np.append(lanes.origin_at, network.plants.site_at[routes.plant_at])
    # Even a site that works one day a week gets there within this.
    window = np.arange(days[0], days[-1] + 7 * lead.max() + _LONGEST_WAIT)
    worked_by = np.cumsum(network.open_share(window) > 0, axis=1)
    kinds, kind = np.unique(np.column_stack([site_at, lead]), axis=0, return_inverse=True)
    arrival = np.array(
        [np.searchsorted(worked_by[at], worked_by[at, : len(days)] + count) for at, count in kinds]
    )
    return np.asarray((arrival - np.arange(len(days))).clip(0)[kind.ravel()])


def day_received(network: Network, point: Array, day: Array) -> Array:
    """The first day from `day` on which each stock point's site receives."""
    if network.calendar.receives.all() or not day.size:
        return day
    window = np.arange(day.min(), day.max() + _LONGEST_WAIT + 1)
    offered = np.where(network.receives(window), window, window[-1])
    following = np.minimum.accumulate(offered[:, ::-1], axis=1)[:, ::-1]
    return np.asarray(
        np.minimum(following[network.points.site_at[point], day - window[0]], day + _LONGEST_WAIT)
    )


def with_wait(network: Network, days: Array, lead: Array) -> Array:
    """The lanes' `lead`, by day of sending, with the wait for a day on which the goods are received."""
    return np.asarray(day_received(network, network.lanes.target[:, None], days + lead) - days)


def usual_lead(network: Network, days: Array) -> Array:
    """By way and day of ordering: the days until the goods are in, if nothing is late."""
    lead, lanes = days_under_way(network, days), slice(len(network.lanes))
    lead[lanes] = with_wait(network, days, lead[lanes])
    return lead


def longest_lead(network: Network) -> Array:
    """By way: the most calendar days that an order takes in the coming four weeks."""
    return np.asarray(usual_lead(network, np.arange(1, 29)).max(axis=1))
