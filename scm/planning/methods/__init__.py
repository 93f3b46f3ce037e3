"""The ways of planning, a file to a method."""

from collections.abc import Callable

import numpy as np

from scm.network.chains import longest_chain
from scm.network.network import Network
from scm.planning.buffers.exposure import longest_wait
from scm.planning.methods.drp import Drp
from scm.planning.methods.hedged import Hedged
from scm.planning.methods.paper import standard, value_added
from scm.planning.sourcing import LONGEST_CYCLE, Sourcing
from scm.planning.state import Planner, Policy

# So many stock points times days get their first plan in a few seconds.
QUICK_CELLS = 500_000
PLANNERS: dict[str, Callable[[Network, Policy], Planner]] = {
    "standard": standard,
    "value_added": value_added,
    "hedged": Hedged,
    "drp": Drp,
}


def covering_horizon(network: Network) -> int:
    """The horizon of a policy that names none: the longest chain, and time to sell what it brings."""
    chain, sourcing = longest_chain(network), Sourcing(network)
    cycle = sourcing.cycle()[sourcing.share > 0].max(initial=0)
    wait = int(longest_wait(network)[sourcing.share > 0].max(initial=0))
    usual = chain + max(chain // 4, 5, wait + 1, int(np.ceil(min(cycle, LONGEST_CYCLE) / 2)))
    return max(usual, min(sourcing.days_for_links(), QUICK_CELLS // len(network.points)))
