"""How much memory a study takes, and refusing one that no ordinary machine could hold."""

import numpy as np

from scm import _limits
from scm._errors import InputError
from scm.network.network import Network
from scm.planning.state import Policy
from scm.study.design import Design

# An order counts towards max_stock on each day of its lead time. So many such days weigh as much as a column.
_LEAD_DAYS_PER_COLUMN = 20
# Python and the libraries.
_PROCESS_BYTES = 250_000_000


def refuse_too_large(design: Design) -> None:
    network, days = design.scenarios[0].network, design.settings.days
    runs = len(design.scenarios) * len(design.policies) * design.settings.replications
    sizes = [
        (
            *_plan_size(network, policy),
            "columns in a plan",
            "Shorten the horizon, or split the network"
            + ", or use the method hedged without --exact" * _is_modelled(policy),
        )
        for policy in design.policies
    ]
    bound = _per_day(network) * days * design.choices.bound
    for size, limit, what, remedy in (
        *sizes,
        (bound, _limits.MODEL_COLUMNS, "columns in the bound", "Use fewer days, or leave out --bound"),
        (_per_day(network) * days, _limits.RUN_ROWS, "rows recorded in a run", "Use fewer days"),
        (runs, _limits.RUNS, "runs", "Use fewer replications, policies or scenarios"),
    ):
        if size > limit:
            raise InputError(f"This needs about {size:,} {what}, and the limit is {limit:,}. {remedy}.")


def rough_bytes(network: Network, policy: Policy | None, days: int) -> float:
    """The most that a process needs for a run, or without a policy for a hindsight bound."""
    recorded = _per_day(network) * days
    if policy is None:
        return _PROCESS_BYTES + _limits.JOB_BYTES * recorded / _limits.MODEL_COLUMNS
    size, limit = _plan_size(network, policy)
    return _PROCESS_BYTES + _limits.JOB_BYTES * (size / limit + recorded / _limits.RUN_ROWS)


def _per_day(network: Network) -> int:
    return sum(map(len, (network.points, network.lanes, network.markets, network.routes, network.expedites)))


def _is_modelled(policy: Policy) -> bool:
    return policy.exact or not policy.releasable


def _plan_size(network: Network, policy: Policy) -> tuple[int, int]:
    """Its columns, and the limit on them."""
    if not _is_modelled(policy):
        return _per_day(network) * policy.horizon, _limits.PLANNED_CELLS
    lanes = network.lanes
    on_order = np.minimum(lanes.lead, policy.horizon).sum()
    return int(_per_day(network) + on_order / _LEAD_DAYS_PER_COLUMN) * policy.horizon, _limits.MODEL_COLUMNS
