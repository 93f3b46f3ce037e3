"""Terms that the lanes of a link share. For each link and day:

the sum of unit_cost x ship >= min_value, if anything new is ordered
the sum of load x ship <= truck_load x trucks
"""

import numpy as np

from scm.network.arrays import total
from scm.planning.core.rulebook import Rulebook


def links(book: Rulebook) -> None:
    lanes, terms = book.network.lanes, book.network.links
    if not len(terms):
        return
    work, new = book.work_on(np.arange(len(lanes))), book.does["order"][book.ways.lanes]
    # Work on open orders pays for the order too, but is not held to its minimum.
    apart = (total(lanes.link, work[1] >= 0, len(terms)) > 0) & (terms.min_value > 0)
    ordered, newly = np.full((2, len(terms) + 1), -1)
    fixed = (terms.order_cost > 0) | ((terms.min_value > 0) & ~apart)
    ordered[:-1][fixed], newly[:-1][apart] = book.setups(int(fixed.sum())), book.setups(int(apart.sum()))
    book.relate("members", ordered[lanes.link], work)
    book.relate("members", newly[lanes.link], new)
    book.earn_on("setup", "ordering", ordered[:-1], -terms.order_cost)

    least = book.limits("min_value", terms.min_value > 0, 0)
    book.relate("setup_use", least[:-1], np.where(apart, newly[:-1], ordered[:-1]), terms.min_value)
    book.relate("use", least[lanes.link], work, -lanes.unit_cost)

    paid = np.flatnonzero(terms.truck_cost > 0)
    room = book.limits("truck_load", terms.truck_cost > 0, 0)
    trucks = book.easing("truck", room[paid], terms.truck_load[paid], thing=paid, step=1)
    book.earn("trucks", trucks, -terms.truck_cost[paid])
    book.relate("use", room[lanes.link], work, lanes.load)
