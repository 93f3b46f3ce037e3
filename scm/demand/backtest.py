"""How well the end of the history was forecast from what came before it, with everything estimated afresh."""

import numpy as np

from scm._arrays import Columns
from scm.demand.estimate import estimate
from scm.demand.history import History
from scm.demand.pooling import cells

# The weeks or months that each test forecasts, from the latest test back. The first is short, so that a young
# item has a test too.
_TESTS = (2, 3, 4, 4)
_LEAST_PERIODS = 2
_TOTALS = ("tested_days", "demand", "forecast", "missed", "naive_missed")


def backtest(history: History) -> Columns:
    """Totals by market. A miss is that of a week's or month's total. A market counts once it has sold."""
    totals = np.zeros((len(_TOTALS), history.markets))
    edges = history.edges() if len(history.day) else np.zeros(1, int)
    end = len(edges) - 1
    for periods in _TESTS:
        if (origin := max(end - periods, _LEAST_PERIODS)) >= end:
            break
        tested, end = edges[origin : end + 1], origin
        known = history.until(tested[0] - 1)
        found = estimate(known)
        forecast = np.add.reduceat(found.mean(np.arange(tested[0], tested[-1])), tested[:-1] - tested[0], 1)
        rows = slice(*np.searchsorted(history.day, tested[[0, -1]]))
        period = np.searchsorted(tested, history.day[rows], "right") - 1
        sold = cells((history.market[rows], period), history.quantity[rows], forecast.shape)
        days = np.broadcast_to(np.diff(tested), sold.shape)
        naive = known.latest_rate()[:, None] * days
        parts = days, sold, forecast, np.abs(forecast - sold), np.abs(naive - sold)
        totals += np.sum(parts, axis=2) * known.has_sold()
    # What rounding leaves is no error.
    return dict(zip(_TOTALS, totals.round(9), strict=True))
