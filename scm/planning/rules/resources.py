"""Work centres. For each resource and day: hours_per_unit x make + setups <= hours + overtime"""

import numpy as np

from scm.planning.core.rulebook import Rulebook


def resource_hours(book: Rulebook) -> None:
    network, steps = book.network, book.network.routings
    regular, most = book.conditions.resource_hours(network)
    limit = book.limits("resource_hours", np.ones(len(regular), bool), regular, shared=True)
    overtime = book.easing("overtime", limit[:-1], thing=np.arange(len(regular)), upper=most)
    book.earn("overtime", overtime, -network.resources.overtime_cost)
    way = len(network.lanes) + steps.route
    book.relate("setup_use", limit[steps.resource_at], book.setup_of[way], steps.setup_hours)
    book.relate("use", limit[steps.resource_at], book.work_on(way), steps.hours_per_unit)
