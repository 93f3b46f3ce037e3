"""How demand moves from week to week: trend, season and closed days, as a factor on a market's usual week."""

from dataclasses import dataclass, replace

import numpy as np

from scm._arrays import Array
from scm.demand.history import YEAR, Closures

# Further digits say nothing, and would only make a stored forecast larger.
_DECIMALS = 3


@dataclass(frozen=True)
class Course:
    """Steps of a week or month, which begin `edges` days after `origin`.

    `trend` and `season` are by market and step. The trend stands still after a year, and the season comes
    round again. `site` is the market's place in `closures`, or -1 where its closed days do not stop demand.
    """

    origin: int
    edges: Array
    trend: Array
    season: Array
    site: Array
    closures: Closures

    def on(self, days: Array) -> Array:
        """By market and day, for consecutive days."""
        since = np.maximum(days - self.origin, 0)
        step = np.searchsorted(self.edges, since % YEAR, "right") - 1
        steps, place = np.unique([step, np.where(since < YEAR, step, -1)], axis=1, return_inverse=True)
        factor: Array = (self.season[:, steps[0]] * self.trend[:, steps[1]]).round(_DECIMALS)[:, place]
        if self.closures.closed.any():
            factor[self.closures.single(days)[self.site] & (self.site >= 0)[:, None]] = 0
        return factor

    def only(self, markets: Array) -> "Course":
        """Flat outside the mask."""
        trend, season = (np.where(markets[:, None], each, 1.0) for each in (self.trend, self.season))
        return replace(self, trend=trend, season=season, site=np.where(markets, self.site, -1))
