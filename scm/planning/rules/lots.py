"""A way's setup or order cost. It is paid once on a day, for a new order and work on open ones together."""

import numpy as np

from scm.network.arrays import total
from scm.planning.core.rulebook import Rulebook


def setups(book: Rulebook) -> None:
    ways, order = book.ways, book.does["order"]
    has_minimum, shares = ways.least > ways.step, total(book.way, np.ones(len(book.way)), len(ways)) > 1
    way = np.flatnonzero(ways.has_setup | (has_minimum & ~shares))
    book.setup_of[way] = book.setups(len(way), of_a_lot=True)
    book.relate("members", book.setup_of[book.way], book.work)
    book.earn_on("setup", "ordering", book.setup_of[ways.lanes], -ways.fixed_cost[ways.lanes])
    book.earn_on("setup", "setup", book.setup_of[ways.routes], -ways.fixed_cost[ways.routes])

    # Work on an open order may be smaller than the minimum, which then hangs on a setup that costs nothing.
    own, apart = np.where(shares, -1, book.setup_of), np.flatnonzero(has_minimum & shares)
    own[apart] = book.setups(len(apart), of_a_lot=True)
    book.relate("members", own[apart], order[apart])
    book.own_setups(own)
