"""The ways of planning, a file to a method."""

from collections.abc import Callable

from scm.planning.chains import longest_chain
from scm.planning.methods.paper import standard, value_added
from scm.planning.network import Network
from scm.planning.situation import Planner, Policy

PLANNERS: dict[str, Callable[[Network, Policy], Planner]] = {
    "standard": standard,
    "value_added": value_added,
}


def covering_horizon(network: Network, method: str) -> int:
    """The horizon of a policy that names none: the longest chain, and time to sell what it brings."""
    chain = longest_chain(network)
    return chain + max(chain // 4, 5)
