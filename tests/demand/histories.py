"""Histories made from arrays, and input tables round them."""

import numpy as np

from scm.demand.history import Closures, History


def month_starts(months):
    """Of calendar months from a January, in days from the first; and the day after the last."""
    return (np.datetime64("2019-01") + np.arange(months + 1)).astype("datetime64[D]").astype(int) - 17897


def daily(sold, site=None, item=None, closures=None, starts=()):
    """`sold` is by market and day, and ends on day 0. Unless told, the markets are the items of one site."""
    sold = np.atleast_2d(sold).astype(float)
    markets, days = sold.shape
    site = np.zeros(markets, int) if site is None else np.asarray(site)
    at, market = np.nonzero(sold.T)
    return History(
        market=market,
        day=at - days + 1,
        quantity=sold[market, at],
        first_day=1 - days,
        last_day=0,
        starts=np.asarray(starts, int) + 1 - days,
        site=site,
        item=np.arange(markets) if item is None else np.asarray(item),
        resampled=np.zeros(markets, bool),
        closures=closures or Closures.none(site.max() + 1),
    )


def by_period(totals, starts, **more):
    """The totals of weeks or months, spread evenly over their days as the reader would."""
    lengths = np.diff(starts)
    return daily(np.repeat(np.atleast_2d(totals) / lengths, lengths, axis=1), starts=starts, **more)


def rows_of(item, sold, last_day=0):
    return [
        {"site": "Shop", "item": item, "day": day, "quantity": quantity}
        for day, quantity in enumerate(sold, last_day + 1 - len(sold))
    ]


def shop(sold, markets=None, last_day=0, **settings):
    """Tables for a shop that buys what it sells. `sold` has each item's days, and `markets` further cells."""
    markets = {item: {} for item in sold} | (markets or {})
    return {
        "settings": [{"name": name, "value": value} for name, value in {"name": "shop", **settings}.items()],
        "sites": "site, kind\nVendor, supplier\nShop, warehouse",
        "items": [{"item": item, "kind": "product"} for item in markets],
        "markets": [{"site": "Shop", "item": item, "price": 10, **cells} for item, cells in markets.items()],
        "lanes": [
            {"origin": "Vendor", "destination": "Shop", "item": item, "lead_days": 2, "unit_cost": 4}
            for item in markets
        ],
        "stock": [{"site": "Shop", "item": item, "on_hand": 100, "holding_cost": 0.01} for item in markets],
        "demand": [row for item, days in sold.items() for row in rows_of(item, days, last_day)],
    }
