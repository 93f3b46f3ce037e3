"""Past demand, kept as its rows so that memory follows the data, and the periods in which it is modelled."""

from dataclasses import dataclass, replace

import numpy as np

from scm._arrays import Array

YEAR = 365.25
# Older sales say little about today's, and would only cost time and memory.
_YEARS_OF_WEEKS = 4
_YEARS_OF_MONTHS = 8
# An extract may lag by a week beyond its last period, and all its markets may rest for a month.
_FRESH_DAYS = 7
_RESTING_DAYS = 31


@dataclass(frozen=True)
class Closures:
    """The days on which `calendar` closes each site: by day number modulo 7, and single days that differ."""

    weekly: Array
    site: Array
    day: Array
    closed: Array

    @classmethod
    def none(cls, sites: int) -> "Closures":
        return cls(np.zeros((sites, 7), bool), np.arange(0), np.arange(0), np.zeros(0, bool))

    def on(self, days: Array) -> Array:
        """By site and day, for consecutive days."""
        return self._with_single_days(self.weekly[:, days % 7], days)

    def single(self, days: Array) -> Array:
        """The same without the weekly closures."""
        return self._with_single_days(np.zeros((len(self.weekly), len(days)), bool), days)

    def of_sites(self, sites: Array) -> "Closures":
        """`sites` are in order, and are numbered afresh."""
        kept = np.isin(self.site, sites)
        place = np.searchsorted(sites, self.site[kept])
        return Closures(self.weekly[sites], place, self.day[kept], self.closed[kept])

    def _with_single_days(self, closed: Array, days: Array) -> Array:
        inside = (self.day >= days[0]) & (self.day <= days[-1])
        closed[self.site[inside], self.day[inside] - days[0]] = self.closed[inside]
        return closed


@dataclass(frozen=True)
class History:
    """The rows that sold something, in the order of their days. The other days of its span sold nothing.

    `site` and `item` number each market's site and item. `starts` are the first days of the weeks or months
    in which demand was given, and the day after the last of them; they are empty for daily demand.
    """

    market: Array
    day: Array
    quantity: Array
    first_day: int
    last_day: int
    starts: Array
    site: Array
    item: Array
    resampled: Array
    closures: Closures

    @property
    def markets(self) -> int:
        return len(self.site)

    @property
    def by_period(self) -> bool:
        return len(self.starts) > 0

    @property
    def monthly(self) -> bool:
        return bool((np.diff(self.starts) > 7).any())

    def until(self, day: int) -> "History":
        """What was known at the end of `day`. The total of a week or month is not known until it is over."""
        day, starts = min(day, self.last_day), self.starts
        if self.by_period and starts[0] <= day < starts[-1]:
            day = int(starts[starts <= day + 1][-1]) - 1
        starts = starts[starts <= day + 1]
        rows = slice(np.searchsorted(self.day, day, "right"))
        return replace(
            self,
            market=self.market[rows],
            day=self.day[rows],
            quantity=self.quantity[rows],
            last_day=day,
            starts=starts if len(starts) > 1 else starts[:0],
        )

    def followed_by(self, sold: Array) -> "History":
        """With rows from day 1 on. `sold` is by market and day."""
        at, market = np.nonzero(sold.T)
        return replace(
            self,
            market=np.append(self.market, market),
            day=np.append(self.day, at + 1),
            quantity=np.append(self.quantity, sold[market, at]),
        )

    def without_rows(self) -> "History":
        return replace(self, market=self.market[:0], day=self.day[:0], quantity=self.quantity[:0])

    def of_markets(self, markets: Array) -> "History":
        """Markets, sites and items are numbered afresh."""
        place = np.full(self.markets, -1, np.int32)
        place[markets] = np.arange(len(markets))
        market = place[self.market]
        rows = market >= 0
        sites, site = np.unique(self.site[markets], return_inverse=True)
        return replace(
            self,
            market=market[rows],
            day=self.day[rows],
            quantity=self.quantity[rows],
            site=site,
            item=np.unique(self.item[markets], return_inverse=True)[1],
            resampled=self.resampled[markets],
            closures=self.closures.of_sites(sites),
        )

    def has_sold(self) -> Array:
        return np.bincount(self.market, minlength=self.markets) > 0

    def since(self, day: int) -> slice:
        """The rows from that day on."""
        return slice(np.searchsorted(self.day, day), None)

    def latest_rate(self) -> Array:
        """By market, the sales a day of the last week or month, which a naive forecast would repeat."""
        if not len(self.day):
            return np.zeros(self.markets)
        first = max(self.edges()[-2], self.first_day)
        rows = self.since(first)
        return np.bincount(self.market[rows], self.quantity[rows], self.markets) / (self.last_day + 1 - first)

    def notices(self) -> list[str]:
        """About its age. It must have a sale, and end before day 1."""
        period = 31 if self.monthly else 7 if self.by_period else 1
        age, silence = 1 - self.last_day, 1 - int(self.day[-1])
        if age > period + _FRESH_DAYS:
            return [
                f"The history in `demand` is old: it ends {_in_words(age)} before day 1. The forecast takes "
                "demand to have gone on as it was then. Export newer sales, check the start date, or give "
                "daily_demand."
            ]
        # A slow mover, or a season, has had such a pause before.
        if silence > period + _RESTING_DAYS + 2 * np.diff(self.day, prepend=self.first_day).max():
            return [
                f"The history in `demand` is old: its last sale was {_in_words(silence)} before day 1. The "
                "days since then count as having had no demand. Export newer sales, or give daily_demand."
            ]
        return []

    def edges(self) -> Array:
        """The first day of each period that is modelled, and the day after the last.

        The periods are weeks that end on the last day, or else the months in which demand was given.
        """
        end = self.last_day + 1
        if not self.monthly:
            weeks = min(-((self.first_day - end) // 7), round(_YEARS_OF_WEEKS * YEAR / 7))
            return end - 7 * np.arange(weeks, -1, -1)
        given = np.unique([self.first_day, *self.starts, end])
        # Weeks beside the months are gathered into months, and a stretch without a start is cut into them.
        edges = [end]
        for start in given[-2::-1].tolist():
            if (months := round((edges[-1] - start) * 12 / YEAR + 0.1)) or start == given[0]:
                edges += np.linspace(edges[-1], start, max(months, 1) + 1)[1:].round().astype(int).tolist()
        return np.array(edges[12 * _YEARS_OF_MONTHS :: -1])

    def per_year(self) -> float:
        """Weeks, periods of four weeks, or months."""
        days = np.diff(self.edges())
        return YEAR / 7 if not self.monthly else YEAR / 28 if (days == 28).all() else 12.0

    def coming_edges(self) -> Array:
        """The days after the last on which a year's periods begin, from 0: as a year before, if known."""
        edges, slots = self.edges(), round(self.per_year())
        if len(edges) > slots:
            since: Array = edges[-slots - 1 : -1] - edges[-slots - 1]
            return since
        return np.round(np.arange(slots) * YEAR / self.per_year())


def _in_words(days: int) -> str:
    return f"{days:,} days" + (f" ({days / YEAR:.1f} years)" if days > YEAR else "")
