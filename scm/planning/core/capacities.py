"""The shared limits of some rules, in the form that the first plan and the simulator draw on."""

from typing import Any

import numpy as np

from scm._arrays import Array
from scm.network.arrays import LEAST_HOURS
from scm.planning.core.rulebook import Rulebook


class Capacities:
    """Arrays are by capacity and day, and matrices by capacity and user. Plants and resources come first."""

    def __init__(self, book: Rulebook) -> None:
        rules, does = book.rules(), book.does
        matrices, of_a_lot, upper = rules.matrices, rules.setups.of_a_lot, rules.activities.upper
        hours = np.append(book.limit["plant_hours"][:-1], book.limit["resource_hours"][:-1])
        self.limit = np.append(hours, np.setdiff1d(np.flatnonzero(rules.limits.shared), hours))
        setup_use, use = matrices.setup_use[self.limit], matrices.use[self.limit].tocsc()
        possible = (matrices.members @ (upper > 0) > 0) & ~of_a_lot[:, None]
        # What starting a plant takes, and what that leaves without extra shifts and overtime.
        self.starting: Array = setup_use @ possible
        self.regular: Array = rules.limits.capacity[self.limit] - self.starting
        self.most_overtime = upper[does["overtime"]]
        self.overtime_adds, self.shift_adds = -use[:, does["overtime"]], -use[:, does["extra_shift"]]

        # By way: what an order takes whatever its size, what a unit takes, and the limits that are its own.
        self.setup = _tidy(setup_use.multiply(of_a_lot) @ matrices.members[:, does["order"]])
        by_way = use[:, does["order"]]
        # A unit that takes none of a capacity on which it has a setup still has to show as using it.
        self.use = _tidy(by_way + LEAST_HOURS * ((self.setup != 0) > (by_way != 0)))
        self.most_order, self.most_expedite = upper[does["order"]], upper[does["expedite"]]
        self.setup_cost = -np.append(rules.setups.gain, 0)[book.setup_of].clip(max=0)
        self.sales_use = use[:, does["serve"]]
        # Under the rules an expedite gives back a unit of its market's own sales.
        self.expedite_use = _tidy(use[:, does["expedite"]] + self.sales_use[:, book.network.expedites.market])


def _tidy(matrix: Any) -> Any:
    matrix = matrix.tocsc()
    matrix.eliminate_zeros()
    return matrix
