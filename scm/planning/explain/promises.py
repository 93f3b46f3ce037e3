"""When each customer order will be complete, and why not sooner."""

import numpy as np

from scm._arrays import Array, Columns
from scm.network.arrays import CustomerOrders, total
from scm.network.chains import most_by
from scm.network.network import Network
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

    last_late = np.where(complete, promised - 1, len(days)).astype(int)
    waits = late & (last_late >= 1) & (due <= len(days))
    labels = np.full(len(orders), np.array((Cause.TRADE_OFF, 0, -1, -1, -1), LABEL))
    if waits.any():
        labels[waits] = _main_causes(causes, orders.market[waits], due[waits].clip(1), last_late[waits])
    surprised = (last_late >= surprised_from) & (labels["cause"] <= Cause.STOCK_COMMITTED)
    labels[waits & surprised] = (Cause.UNANNOUNCED, 0, -1, -1, -1)
    named = cause_columns(network, labels)
    named["cause"][last_late < 1] = "past_due"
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


def _main_causes(causes: Causes, market: Array, first: Array, last: Array) -> Array:
    """Of what blocks each market on its late days, the most frequent cause; of equals, the first."""
    days = np.arange(first.min(), last.max() + 1)
    labels = np.column_stack([causes.of_demand(day - 1, ordered=True)[market] for day in days.tolist()])
    cell = np.arange(len(market))[:, None] * len(Cause) + labels["cause"]
    is_late = (days >= first[:, None]) & (days <= last[:, None])
    often = np.bincount(cell.ravel(), is_late.ravel())[cell] * is_late
    return np.asarray(labels[np.arange(len(market)), often.argmax(axis=1)])
