"""What a plan leaves short, gathered by stock point and cause."""

import numpy as np

from scm._arrays import Array, Columns
from scm.network.arrays import total
from scm.planning.explain.causes import Cause, Causes, Projection, cause_columns

# Smaller gaps are rounding: in units for demand, and as a share of the target for stock.
_DEMAND_GAP = 1e-4
_STOCK_GAP = 0.05


def by_day(record: dict[str, Columns], table: str, column: str, days: int) -> Array:
    """A daily table's column, by thing and day."""
    return record[table][column].reshape(days, -1).T


def shortfalls(
    projection: Projection, causes: Causes, record: dict[str, Columns], surprised_from: int, whole: Array
) -> Columns:
    """Rows of shortfalls. From the day `surprised_from`, a disruption acts that the plan did not know of.

    An item that is `whole` is short by whole units, and less than one in all is no shortfall.
    """
    network, days = projection.network, projection.kept.shape[1]
    markets = network.markets
    demand, lost, backlog, sold, expedited = (
        by_day(record, "sales_daily", name, days)
        for name in ("demand", "lost", "backlog", "sold", "expedited")
    )
    # A waiting order counts once, on the day it is first left waiting.
    late = np.column_stack([backlog[:, :1], np.minimum(backlog, demand)[:, 1:]])
    of_demand, of_stock = np.column_stack([causes.of_demand(day) for day in range(days)]), causes.of_stock()

    surprised = np.arange(1, days + 1) >= surprised_from
    promised = projection.actions.sell + total(
        network.expedites.market, projection.actions.expedite, len(markets)
    )
    for labels, cut_back in ((of_demand, sold + expedited < promised - _DEMAND_GAP), (of_stock, False)):
        unexplained = cut_back | (labels["cause"] <= Cause.STOCK_COMMITTED)
        labels[surprised & unexplained] = (Cause.UNANNOUNCED, 0, -1, -1, -1)

    gap = _under_target(projection, record, total(markets.point, lost + late, len(network.points)))
    parts = [
        _rows(projection, "lost", markets.point, lost > _DEMAND_GAP, lost, of_demand),
        _rows(projection, "backlog", markets.point, backlog > _DEMAND_GAP, late, of_demand),
        _rows(projection, "under_target", np.arange(len(gap)), gap > 0, gap, of_stock),
    ]
    found = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    counted = whole[network.points.item_at[found.pop("point")]]
    kept = ~counted | (found["quantity"] > 1 - _DEMAND_GAP)
    found["quantity"] = np.where(counted, found["quantity"].round(), found["quantity"])
    return {name: column[kept] for name, column in found.items()}


def _under_target(projection: Projection, record: dict[str, Columns], unmet: Array) -> Array:
    """The gap to the target, except where stock only runs down because the horizon ends."""
    opening, closing, target, *outflows = (
        by_day(record, "stock_daily", name, unmet.shape[1])
        for name in ("opening", "closing", "target", "consumed", "shipped", "expedited", "sold")
    )
    wanted = unmet + sum(outflows)
    still_wanted = wanted.sum(axis=1, keepdims=True) - wanted.cumsum(axis=1)
    under = closing < target * (1 - _STOCK_GAP)
    # Stock that covers all that the horizon still asks for is not short, unless it was so from the start.
    from_start = np.logical_and.accumulate(under, axis=1) & (opening[:, :1] < target[:, :1])
    short = under & (from_start | (closing < still_wanted * (1 - _STOCK_GAP) - _DEMAND_GAP))
    gap: Array = (target - closing) * short
    return gap


def _rows(
    projection: Projection, kind: str, point: Array, short: Array, quantity: Array, labels: Array
) -> Columns:
    """A row for each thing and cause. Where a cause acts in several places, the worst day's is named."""
    network = projection.network
    thing, day = np.nonzero(short)
    order = np.argsort(-quantity[thing, day], kind="stable")
    thing, day = thing[order], day[order]
    found, amount = labels[thing, day], quantity[thing, day]
    _, worst, group, days = np.unique(
        thing * len(Cause) + found["cause"], return_index=True, return_inverse=True, return_counts=True
    )
    first, last = day[worst], day[worst]
    np.minimum.at(first, group, day)
    np.maximum.at(last, group, day)
    at, named = point[thing[worst]], found[worst]
    return {
        "point": at,
        "kind": np.full(len(at), kind, object),
        "site": network.points.site[at],
        "item": network.points.item[at],
        "first_day": first + 1,
        "last_day": last + 1,
        "days_short": days,
        "quantity": amount[worst] if kind == "under_target" else total(group, amount, len(at)),
        **cause_columns(network, named),
    }
