"""A chart of weekly history and forecast, as short SVG paths, since a page may hold thousands."""

from collections.abc import Sequence
from datetime import date, timedelta
from functools import cached_property

import numpy as np

from scm.reports.charts import Axis

HEIGHT = 200
# A forecast is drawn no further than its history goes back, but for at least a quarter.
_LEAST_WEEKS = 13
_MOST_TICKS = 5


class ForecastChart:
    """Across, a unit is a week. `history` ends on the day `history_to`, and the forecast begins on day 1."""

    def __init__(
        self,
        history_to: int | None,
        history: Sequence[float],
        mean: Sequence[float],
        low: Sequence[float] = (),
        high: Sequence[float] = (),
    ) -> None:
        shown = slice(max(len(history), _LEAST_WEEKS) if len(history) else None)
        self._history, self._mean, self._low, self._high = history, mean[shown], low[shown], high[shown]
        self.today = round(len(history) - (history_to or 0) / 7, 1) if len(history) else 0
        self.width = self.today + len(self._mean)

    @cached_property
    def axis(self) -> Axis:
        return Axis([0, max([*self._history, *self._mean, *self._high])])

    def history(self) -> str:
        return f"M.5 {self._steps(self._history, 1)}" if len(self._history) else ""

    def forecast(self) -> str:
        return f"M{self.today + 0.5:g} {self._steps(self._mean, 1)}"

    def band(self) -> str:
        if not len(self._high):
            return ""
        there, back = self._steps(self._high, 1), self._steps(self._low[::-1], -1)
        return f"M{self.today + 0.5:g} {there}V{back}z"

    def months(self, start: date) -> list[tuple[float, date]]:
        """Some first days of months, each with its place in percent."""
        first = start - timedelta(round(7 * self.today))
        days = [day for at in range(round(7 * self.width)) if (day := first + timedelta(at)).day == 1]
        every = next((n for n in (1, 2, 3, 6, 12) if len(days) <= n * _MOST_TICKS), len(days) // _MOST_TICKS)
        months = [day for day in days if (12 * day.year + day.month - 1) % every == 0]
        return [(round(100 * (day - first).days / 7 / self.width, 1), day) for day in months]

    def _steps(self, values: Sequence[float], across: int) -> str:
        """The first height, and then each move from the one before."""
        heights = np.rint(HEIGHT * (1 - np.divide(values, self.axis.high))).astype(int)
        moves = np.diff(heights).tolist()
        return f"{heights[0]}l" + (f"{across} " + f" {across} ".join(map(str, moves)) if moves else "0 0")


def summed(series: Sequence[Sequence[float]]) -> list[float]:
    return [sum(week) for week in zip(*series, strict=True)]
