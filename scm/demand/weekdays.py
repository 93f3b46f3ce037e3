"""How each market's sales fall on the days of the week."""

import numpy as np

from scm._arrays import Array
from scm.demand.pooling import in_group, ratio, shrunk
from scm.demand.trading import Trading

_HALF_LIFE_DAYS = 120
# Seven weekdays differ by chance alone by up to about this many times their noise.
_MARGIN = 2


def weekday_pattern(trading: Trading, site: Array, usable: Array) -> Array:
    """By market and day number modulo 7, with a mean of 1. A market with few sales has its site's pattern."""
    open_on = 1.0 * ~trading.shut[site]
    days = trading.open_days.sum(axis=0, dtype=float)
    rate = ratio(trading.sold, days)
    # A week with a closed day, or a launch in it, would pass its missing days' share on to the others.
    usual = trading.exposure(open_on)
    whole = usual >= np.diff(trading.edges) // 7 * open_on.sum(axis=1, keepdims=True)
    whole |= ~(whole * rate).any(axis=1, keepdims=True)
    weight = trading.recency(_HALF_LIFE_DAYS) * usable * whole

    row_weight = weight[trading.market, trading.period]
    expected = trading.by_weekday(weight * rate)
    own = ratio(trading.rows_by_weekday(row_weight * trading.quantity), expected)
    # The squares of the days' distances from that pattern. Days without a row sold nothing.
    fitted = rate[trading.market, trading.period] * own[trading.market, trading.weekday]
    squares = trading.rows_by_weekday(row_weight**2 * trading.quantity * (trading.quantity - 2 * fitted))
    squares += own**2 * trading.by_weekday((weight * rate) ** 2)
    sold_in = weight * rate
    periods = ratio(sold_in.sum(axis=1) ** 2, (sold_in**2).sum(axis=1))[:, None]
    seen = (expected > 0) & (open_on > 0)
    spread = ratio(ratio(squares.clip(0), expected**2).sum(axis=1), seen.sum(axis=1))[:, None]
    # Rare sales fall on the same weekday by chance, however well they fit.
    selling = trading.rows_by_weekday(row_weight).sum(axis=1, keepdims=True)
    idle = 1 - ratio(selling, trading.by_weekday(weight).sum(axis=1, keepdims=True))
    spread = np.maximum(spread, ratio(7 * idle**4, selling + 3))
    # One period fits its own pattern exactly, and so shows nothing.
    known = seen & (periods > 1.5)
    noise = np.where(known, spread * ratio(periods, periods - 1) + 1e-12, np.inf)

    trust = 1 / (noise + 0.01)
    total = in_group(site, trust)
    pooled = ratio(in_group(site, trust * own), total)
    pooled_noise = ratio(in_group(site, trust**2 * np.where(known, noise, 0)), total**2, np.inf)
    pattern = shrunk(own, shrunk(pooled, open_on, pooled_noise, _MARGIN), noise, _MARGIN) * open_on
    # Weekdays that differ only by rounding are alike, and are stored as one.
    return ratio(pattern, pattern.mean(axis=1, keepdims=True), 1.0).round(9)
