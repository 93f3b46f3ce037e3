"""Between a plan by activity, as the rules see it, and the actions that users and the simulator see."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.core.rulebook import Rulebook
from scm.planning.order_book import divided
from scm.planning.rules.sales import own_sales
from scm.planning.state import Actions

# Sales that differ from their expedites by less than this share are the same.
_ROUNDING = 1e-9


def as_actions(book: Rulebook, plan: Array, target: Array) -> Actions:
    network, does, ways = book.network, book.does, book.ways
    selling, market, units = own_sales(book)
    sell = total(market, plan[selling] * units[:, None], len(network.markets))
    sell[sell <= _ROUNDING * total(market, plan[selling], len(sell))] = 0
    shifts = np.zeros((len(network.plants), book.horizon))
    shifts[network.plants.extra_shifts > 0] = plan[does["extra_shift"]]
    orders = plan[does["order"]]
    ship, make = orders[ways.lanes], orders[ways.routes]
    return Actions(ship, make, sell, plan[does["expedite"]], shifts, plan[does["start"]], target)


def as_plan(book: Rulebook, actions: Actions, activities: int) -> Array:
    """Customer orders get what a market serves before other demand does."""
    network, does, plan = book.network, book.does, np.zeros((activities, book.horizon))
    served = actions.sell + total(network.expedites.market, actions.expedite, len(actions.sell))
    delivered_by, plan[does["serve"]] = divided(network, book.state.booked, served)
    plan[does["deliver"]] = np.diff(delivered_by, prepend=0).clip(0)
    plan[does["order"]], plan[does["start"]], plan[does["expedite"]] = (
        actions.orders,
        actions.start,
        actions.expedite,
    )
    plan[does["extra_shift"]] = actions.extra_shifts[network.plants.extra_shifts > 0]
    return plan
