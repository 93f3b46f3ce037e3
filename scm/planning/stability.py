"""What a plan takes over from the one before it."""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.network.network import Network
from scm.network.whole_units import round_down
from scm.planning.state import Actions, Policy, Standing


@dataclass(frozen=True)
class PreviousPlan:
    first_day: int
    orders: Array  # by way and day
    known: Array | bool = True  # by way: the previous plan could use it
    same_terms: Array | bool = True  # by way: no cost has changed that its lots depend on
    actions: Actions | None = None  # all of it, which a run keeps from day to day


def standing(network: Network, policy: Policy, previous: PreviousPlan | None, days: Array) -> Standing | None:
    if previous is None or not (policy.frozen_days or policy.keeps_plan or policy.method == "hedged"):
        return None
    lanes, routes = network.lanes, network.routes
    covered = previous.orders[:, days[0] - previous.first_day :][:, : len(days)]

    def from_today(by_day: Array) -> Array:
        rest = by_day[:, days[0] - previous.first_day :][:, : len(days)]
        return np.pad(rest, ((0, 0), (0, len(days) - rest.shape[1])))

    orders, actions = from_today(previous.orders), previous.actions or Actions.none(network, len(days))
    others = map(from_today, (actions.sell, actions.expedite, actions.start))
    least, step = np.append(lanes.min_order, routes.min_lot), np.append(lanes.multiple, routes.multiple)
    # A line that breaks today's rules for lots can no longer be carried out.
    whole = round_down(orders + step[:, None] / 2, step[:, None])
    allowed = (orders == 0) | (np.isclose(orders, whole, rtol=1e-6) & (whole >= least[:, None] * (1 - 1e-6)))
    frozen = np.arange(len(days)) < min(policy.frozen_days, covered.shape[1])
    closed = frozen & allowed & np.reshape(previous.known, (-1, 1))
    kept = ~closed & allowed & np.reshape(previous.same_terms, (-1, 1)) & policy.keeps_plan
    return Standing(whole * closed, closed, whole * kept, whole * allowed, *others)
