"""The value-added credit. It exists in the objective only, never in the books.

With m the shortest lead time into any market, a unit sent to a market on the last m + 1 days earns
price - delivery_cost. Moves between two markets earn nothing.

Plant capacity limits the credit in the paper. Where a market's item can be bought ready-made nothing would,
so there: credited units <= the market's demand over the horizon.
"""

import numpy as np

from scm.network.chains import bought_in
from scm.planning.core.model import Model
from scm.planning.core.rulebook import Rulebook


def value_added_credit(book: Rulebook, model: Model) -> None:
    network = book.network
    lanes, markets = network.lanes, network.markets
    market_at = np.full(len(network.points) + 1, -1)
    market_at[markets.point] = np.arange(len(markets))
    supplying = np.flatnonzero((market_at[lanes.target] >= 0) & (market_at[lanes.source] < 0))
    if not len(supplying):
        return
    market = market_at[lanes.target[supplying]]
    credited = model.does[
        book.does["order"][supplying], max(model.horizon - 1 - lanes.lead[supplying].min(), 0) :
    ]
    credit = markets.price - markets.delivery_cost
    capped = bought_in(network)[markets.point]
    model.earn(credited, np.where(capped, 0, credit)[market, None])

    units = model.columns(
        (int(capped.sum()),), gain=credit[capped], upper=book.state.demand[capped].sum(axis=1)
    )
    rows = np.full(len(markets), -1)
    rows[capped] = model.rows(units.shape, upper=0)
    model.add(rows[capped], units)
    model.add(rows[market, None], credited, -1)
