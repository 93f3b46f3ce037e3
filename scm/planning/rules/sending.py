"""Limits that several lanes share. For each day:

    all that a supplier sends of an item <= max_per_day
    all that leaves a stock point <= what a partial outage lets out

A limit of zero needs no row, since it already bounds each activity, unless an expedite may stand in.
"""

import numpy as np

from scm._arrays import Array
from scm.planning.core.rulebook import Rulebook
from scm.planning.rules.sales import own_sales


def sending_limits(book: Rulebook) -> None:
    network, conditions = book.network, book.conditions
    lanes, expedites, markets = network.lanes, network.expedites, network.markets
    sent, expedite = book.work_on(np.arange(len(lanes))), book.does["expedite"]
    supplied = book.limits(
        "supplier_limit", _binds(conditions.supply_limit), conditions.supply_limit, shared=True
    )
    book.relate("use", supplied[lanes.supply], sent)
    book.relate("use", supplied[expedites.supply], expedite)

    limit, helped = conditions.release_limit, markets.point[expedites.market]
    chosen = _binds(limit)
    chosen[helped] |= np.isfinite(limit[helped]).any(axis=1)
    released = book.limits("site_release", chosen, limit, shared=True)
    book.relate("use", released[lanes.source], sent)
    book.relate("use", released[expedites.source], expedite)
    does, market, units = own_sales(book)
    book.relate("use", released[markets.point[market]], does, units)


def _binds(limit: Array) -> Array:
    return np.asarray(((limit > 0) & np.isfinite(limit)).any(axis=1))
