"""Stock of an item across all plants (the paper's constraints 15 and 16). For each item and day:

    system_min <= closing stock at plants + expedites from plants + under - over <= system_max

The paper's left side is opening stock plus output less orders, which is this sum. The limits are soft, so
that an outage never makes a day infeasible.
"""

import numpy as np

from scm._arrays import Array
from scm.planning.core.rulebook import Rulebook


def system_stock(book: Rulebook, penalty: Array) -> None:
    """`penalty` is by item, for a unit and day."""
    items, points = book.network.items, book.network.points
    item_at = np.append(np.where(points.site_kind == "plant", points.item_at, -1), -1)
    for name, sign, chosen, bound in (
        ("system_min", -1, items.system_min > 0, np.minimum(items.system_min, items.system_max)),
        ("system_max", 1, np.isfinite(items.system_max), items.system_max),
    ):
        if chosen.any():
            limit = book.limits(name, chosen, sign * bound[:, None], rare=True)
            book.relate("stock_use", limit[item_at[:-1]], np.arange(len(points)), sign)
            book.relate("use", limit[item_at[book.network.expedites.source]], book.does["expedite"], sign)
            book.earn("stock_targets", book.easing(name, limit[:-1][chosen], rare=True), -penalty[chosen])
