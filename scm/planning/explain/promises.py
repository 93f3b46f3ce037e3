"""When each customer order will be complete, and why not sooner."""

import numpy as np

from scm._arrays import Array, Columns
from scm.network.arrays import CustomerOrders, Network, total
from scm.network.chains import most_by
from scm.planning.explain.causes import LABEL, Cause, Causes, cause_columns


def promises(
    network: Network,
    causes: Causes,
    orders: CustomerOrders,
    deliveries: Columns,
    days: Array,
    surprised_from: int,
) -> Columns:
    """Rows of promises. The days of `deliveries` and `surprised_from` count the first of `days` as 1."""
    line, due = deliveries["order_id"] - 1, orders.due - days[0] + 1
    complete = total(line, deliveries["quantity"], len(orders)) >= orders.quantity * (1 - 1e-9)
    promised = np.where(complete, most_by(line, deliveries["day"], len(orders)), np.nan)
    late = ~(promised <= due)

    # The cause is what keeps it from being complete a day sooner.
    asked_on = np.where(complete, promised - 1, len(days)).astype(int)
    labels = np.full(len(orders), np.array((Cause.TRADE_OFF, 0, -1, -1, -1), LABEL))
    waits = late & (asked_on >= 1) & (due <= len(days))
    for day in np.unique(asked_on[waits]).tolist():
        now = waits & (asked_on == day)
        labels[now] = causes.of_demand(day - 1, ordered=True)[orders.market[now]]
    surprised = (asked_on >= surprised_from) & (labels["cause"] <= Cause.STOCK_COMMITTED)
    labels[waits & surprised] = (Cause.UNANNOUNCED, 0, -1, -1, -1)
    named = cause_columns(network, labels)
    named["cause"][asked_on < 1] = "past_due"
    named["cause"][due > len(days)] = "beyond_horizon"
    named["cause"][~late] = None

    priority = network.books.priority[orders.book]
    return {
        "order_id": np.arange(len(orders)) + 1,
        "order": orders.order,
        "order_line": orders.order_line,
        "customer": orders.customer,
        "priority": np.where(np.isinf(priority), np.nan, priority),
        "site": network.markets.site[orders.market],
        "item": network.markets.item[orders.market],
        "quantity": orders.quantity,
        "price": orders.price,
        "due_day": due,
        "promised_day": promised,
        **named,
    }
