"""Pegging: each supply of a plan, and what it goes into. The view plan_pegging follows that to the end.

Days count the plan's first as 1. A pool is a stock point, or for what is expedited, a market after all those.
"""

from dataclasses import dataclass

import numpy as np

from scm._arrays import Array, Columns
from scm.network.arrays import OpenOrders, Rows, total
from scm.network.network import Network
from scm.network.ways import Ways
from scm.planning.explain.matching import first_in_first_out
from scm.planning.state import Actions, Conditions

_KINDS = ("on_hand", "open_order", "buy", "ship", "make", "expedite")
_DEMANDS = ("loss", "order", "forecast", "supply", "stock")


@dataclass(frozen=True)
class _Supplies(Rows):
    pool: Array
    kind: Array
    order: Array
    origin: Array
    day: Array
    ready_day: Array
    quantity: Array
    way: Array  # whose inputs it takes: a way, an expedite after all those, or -1


@dataclass(frozen=True)
class _Uses(Rows):
    pool: Array
    demand: Array
    target: Array  # the place of the supply or of the customer order, or -1
    day: Array
    quantity: Array


@dataclass(frozen=True)
class Movements:
    """What the projection did, by thing and day. `done` counts the work on open orders apart."""

    done: Actions
    conditions: Conditions
    opening: Array
    destroyed: Array
    open_orders: OpenOrders  # with their days of arrival
    started_before: Array
    deliveries: Columns
    delivered_to: Array  # by delivery: its market
    first_weekday: int


def pegging(network: Network, moved: Movements) -> tuple[Columns, Columns]:
    """Rows of supplies and of pegs."""
    ways = Ways(network)
    supplies = _supplies(network, ways, moved)
    supplies = supplies.only(np.lexsort((supplies.kind, supplies.ready_day, supplies.pool)))
    point, day = np.nonzero(moved.destroyed)
    uses = _Uses(
        *np.broadcast_arrays(point, _DEMANDS.index("loss"), -1, day + 1, moved.destroyed[point, day])
    )
    uses = uses.joined(_sales(network, moved)).joined(_inputs(network, ways, supplies))
    uses = uses.only(np.lexsort((uses.demand, uses.day)))
    pieces = first_in_first_out(supplies.pool, supplies.quantity, uses.pool, uses.quantity)

    demand = np.append(uses.demand, _DEMANDS.index("stock"))[pieces.use]
    target, day = np.append(uses.target, -1)[pieces.use], np.append(uses.day, 0)[pieces.use]
    # A row for each day of forecast would be most of the table, and tell no more than one for the week.
    into_week = (day - 1 + moved.first_weekday) % 7
    day = np.where(demand == _DEMANDS.index("forecast"), np.maximum(day - into_week, 1), day)
    keys = np.stack([pieces.supply, demand, target, day])
    order = np.lexsort(keys[::-1])
    first = np.flatnonzero(np.diff(keys[:, order], prepend=-2).any(axis=0))
    supply, demand, target, day = keys[:, order[first]]
    pegs = {
        "supply_id": supply + 1,
        "demand": np.array(_DEMANDS, object)[demand],
        "for_supply_id": np.where(demand == _DEMANDS.index("supply"), target + 1, np.nan),
        "order_id": np.where(demand == _DEMANDS.index("order"), target + 1, np.nan),
        "day": np.where(day > 0, day, np.nan),
        "quantity": np.add.reduceat(pieces.quantity[order], first),
    }
    point = np.append(np.arange(len(network.points)), network.markets.point)[supplies.pool]
    listed = {
        "supply_id": np.arange(len(supplies)) + 1,
        "kind": np.array(_KINDS, object)[supplies.kind],
        "site": network.points.site[point],
        "item": network.points.item[point],
        **{name: getattr(supplies, name) for name in ("order", "origin", "day", "ready_day", "quantity")},
    }
    return listed, pegs


def _supplies(network: Network, ways: Ways, moved: Movements) -> _Supplies:
    done, lead, expedites = moved.done, moved.conditions.way_lead, network.expedites
    origin, blank = network.sites.site[ways.site_at], np.array(None)

    def rows(pool: Array, kind: str | Array, *others: Array | int) -> _Supplies:
        return _Supplies(
            *np.broadcast_arrays(pool, _KINDS.index(kind) if isinstance(kind, str) else kind, *others)
        )

    point = np.flatnonzero(moved.opening)
    found = rows(point, "on_hand", blank, blank, 0, 0, moved.opening[point], -1)
    sent = moved.open_orders.only(moved.open_orders.to_start < 0)
    found = found.joined(
        rows(sent.point, "open_order", sent.order, sent.origin, 0, sent.arrival, sent.quantity, -1)
    )

    waiting, day, quantity = work_on_open_orders(network, moved.open_orders, done.start, moved.started_before)
    work = moved.open_orders.only(waiting)
    ready = day + 1 + lead[work.to_start, day]
    found = found.joined(
        rows(work.point, "open_order", work.order, work.origin, day + 1, ready, quantity, work.to_start)
    )

    orders = done.orders
    way, day = np.nonzero(orders)
    kind = np.where(ways.plant_at >= 0, _KINDS.index("make"), _KINDS.index("ship") - ways.bought)[way]
    ready = day + 1 + lead[way, day]
    found = found.joined(
        rows(ways.target[way], kind, blank, origin[way], day + 1, ready, orders[way, day], way)
    )

    way, day = np.nonzero(done.expedite)
    pool, quantity = len(network.points) + expedites.market[way], done.expedite[way, day]
    return found.joined(
        rows(pool, "expedite", blank, expedites.origin[way], day + 1, day + 1, quantity, len(ways) + way)
    )


def work_on_open_orders(
    network: Network, orders: OpenOrders, start: Array, started_before: Array
) -> tuple[Array, Array, Array]:
    """Each day's work, by open order: the order's place, the day from 0, and the quantity."""
    waiting = np.flatnonzero(orders.to_start >= 0)
    waiting = waiting[np.argsort(orders.arrival[waiting], kind="stable")]
    work = np.column_stack([started_before, start])
    row, day = np.nonzero(work)
    pieces = first_in_first_out(
        network.ways_to_start[row], work[row, day], orders.to_start[waiting], orders.quantity[waiting]
    )
    now = (day[pieces.supply] > 0) & (pieces.use >= 0)
    return waiting[pieces.use[now]], day[pieces.supply[now]] - 1, pieces.quantity[now]


def _inputs(network: Network, ways: Ways, supplies: _Supplies) -> _Uses:
    """What the supplies take from stock on the day that they start."""
    moving = np.flatnonzero((supplies.way >= 0) & (supplies.way < len(ways)))
    taken = ways.takes[:, supplies.way[moving]].tocoo()
    source = np.append(np.full(len(ways), -1), np.append(network.expedites.source, -1))[supplies.way]
    rushed = np.flatnonzero(source >= 0)
    target, rate = np.append(moving[taken.col], rushed), np.append(taken.data, np.ones(len(rushed)))
    pool, demand = np.append(taken.row, source[rushed]), np.full(len(target), _DEMANDS.index("supply"))
    return _Uses(pool, demand, target, supplies.day[target], supplies.quantity[target] * rate)


def _sales(network: Network, moved: Movements) -> _Uses:
    """A day's orders take the market's own stock, and then what is expedited. Forecast gets the rest."""
    markets, deliveries, days = network.markets, moved.deliveries, moved.done.sell.shape[1]
    served = np.stack([moved.done.sell, total(network.expedites.market, moved.done.expedite, len(markets))])
    rushed, market, day = np.nonzero(served)
    asked_in = moved.delivered_to * days + deliveries["day"] - 1
    pieces = first_in_first_out(
        market * days + day, served[rushed, market, day], asked_in, deliveries["quantity"]
    )
    pool = np.where(rushed, len(network.points) + market, markets.point[market])[pieces.supply]
    demand = np.where(pieces.use >= 0, _DEMANDS.index("order"), _DEMANDS.index("forecast"))
    target = np.append(deliveries["order_id"] - 1, -1)[pieces.use]
    return _Uses(pool, demand, target, day[pieces.supply] + 1, pieces.quantity)
