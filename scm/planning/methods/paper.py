"""The paper's two objectives."""

from scm.network.network import Network
from scm.planning.constraints.commitments import commitments
from scm.planning.constraints.credit import value_added_credit
from scm.planning.constraints.lots import lots
from scm.planning.constraints.stock_targets import maximum_stock, minimum_stock
from scm.planning.constraints.system_stock import system_stock
from scm.planning.methods.optimising import PaperModel
from scm.planning.state import Policy

_STANDARD = (lots, commitments, minimum_stock, maximum_stock, system_stock)


def standard(network: Network, policy: Policy) -> PaperModel:
    return PaperModel(network, policy, _STANDARD)


def value_added(network: Network, policy: Policy) -> PaperModel:
    return PaperModel(network, policy, (*_STANDARD, value_added_credit))
