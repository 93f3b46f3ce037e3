"""What can be done and what it costs, a file to a rule. Every method and the simulator are bound by these."""

from scm.network.ways import Ways
from scm.planning.core.rulebook import Rule, Rulebook
from scm.planning.rules.links import links
from scm.planning.rules.lots import setups
from scm.planning.rules.orders import open_orders, orders
from scm.planning.rules.plants import plant_hours
from scm.planning.rules.resources import resource_hours
from scm.planning.rules.room import room
from scm.planning.rules.sales import sales
from scm.planning.rules.sending import sending_limits
from scm.planning.rules.stock import stock
from scm.planning.state import Conditions, State

# The stock points are the first stocks, and the ways the first activities.
RULES: tuple[Rule, ...] = (
    stock,
    orders,
    open_orders,
    setups,
    plant_hours,
    resource_hours,
    links,
    sales,
    sending_limits,
    room,
)


def rulebook(ways: Ways, state: State, conditions: Conditions) -> Rulebook:
    return Rulebook(ways, state, conditions).write(RULES)
