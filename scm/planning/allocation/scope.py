"""What the model covers: the stock points that contest something, in periods as fine as its size allows."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import settle
from scm.planning.lots.netting import LotForLot
from scm.planning.problem import DUST, Problem

# Stock points times periods. A warm simplex method solves so many rows in about a tenth of a second.
MODEL_ROWS = 4000
# Without lots, all that a plan can gain lies in the model, which is then worth a few seconds: so many times
# more.
_ROWS_WITHOUT_LOTS = 5
# A period lasts this share of the days before it; the first that fits is taken. The last doubles each time.
_GROWTHS = (0, 0.1, 0.2, 0.35, 0.6, 1)
# Buffers may take this many days to fill before the lack of hours for them counts as a contest.
_DAYS_TO_FILL = 14


@dataclass(frozen=True)
class Scope:
    points: Array  # by stock point: whether it is covered
    starts: Array  # each period's first day
    horizon: int
    taken: Array | float = 0.0  # by shared capacity and day: what the ways outside need

    @classmethod
    def whole(cls, problem: Problem) -> "Scope":
        return cls(np.ones(len(problem.network.points), bool), problem.days, problem.horizon)

    @cached_property
    def is_whole(self) -> bool:
        return bool(self.points.all()) and len(self.starts) == self.horizon

    @cached_property
    def lengths(self) -> Array:
        return np.diff(self.starts, append=self.horizon)

    @cached_property
    def ends(self) -> Array:
        return np.asarray(self.starts + self.lengths - 1)

    @cached_property
    def period(self) -> Array:
        """By day. The day after the horizon has the period after the last."""
        return np.append(np.repeat(np.arange(len(self.starts)), self.lengths), len(self.starts))

    def sums(self, by_day: Array) -> Array:
        return np.asarray(np.add.reduceat(by_day, self.starts, axis=1))

    def spread(self, weight: Array) -> Array:
        """By thing and day: the day's share of its period, by weight, or evenly where the period has none."""
        whole = self.sums(weight)[:, self.period[:-1]]
        return np.where(whole > 0, weight / np.where(whole > 0, whole, 1), 1 / self.lengths[self.period[:-1]])


def is_small(problem: Problem) -> bool:
    """Whether the model can hold every stock point on every day."""
    return bool(len(problem.network.points) * problem.horizon <= MODEL_ROWS)


def worth_a_daily_model(problem: Problem) -> bool:
    """Whether a larger network is still worth a daily model: it has a choice of sources, and no lots."""
    ways, rows = problem.ways, len(problem.network.points) * problem.horizon
    has_choice = np.bincount(ways.target).max(initial=0) > 1 or len(problem.network.expedites) > 0
    return bool(has_choice and not ways.in_lots.any() and rows <= _ROWS_WITHOUT_LOTS * MODEL_ROWS)


def every_point(problem: Problem) -> Scope | None:
    """The whole network in periods as fine as fit, if any do."""
    count = len(problem.network.points)
    starts = _finest_periods(problem.horizon, MODEL_ROWS / count)
    return Scope(np.ones(count, bool), starts, problem.horizon) if len(starts) * count <= MODEL_ROWS else None


def contested(problem: Problem, bare: LotForLot, buffered: LotForLot, rushed: Array) -> Scope | None:
    """All that is downstream of a shortage, with its spare sources. None where the usual sources suffice.

    `rushed` says by way that a buffer calls for this spare source today.
    """
    sourcing, ways, network = problem.sourcing, problem.ways, problem.network
    count, expedites = len(network.points), network.expedites
    rushed_to = network.markets.point[expedites.market]
    has_choice = (total(ways.target, np.ones(len(ways)), count) > 1) | np.isin(np.arange(count), rushed_to)
    # Less than a unit is no reason to build a model.
    short = (bare.overdue >= 1) & (has_choice | network.passes_on())
    short |= (problem.conditions.loss[:, 1:] > 0).any(axis=1)
    short[ways.target[rushed]] = True
    load = problem.usual_load(buffered.ordered_by)
    overloaded = _behind(problem, problem.usual_load(bare.ordered_by)).any(axis=1)
    overloaded |= _behind(problem, load)[:, _DAYS_TO_FILL:].any(axis=1)
    short |= total(ways.target, problem.use.T @ overloaded, count) > 0
    if not short.any():
        return None

    source, way = ways.takes.nonzero()
    spare = sourcing.share[way] == 0
    start = np.concatenate([source, ways.target[way[spare]], rushed_to, expedites.source])
    end = np.concatenate([ways.target[way], source[spare], expedites.source, rushed_to])
    points = settle(short, lambda points: points | (total(end, points[start] & (start >= 0), count) > 0))
    starts = _finest_periods(problem.horizon, max(MODEL_ROWS, count) / points.sum())
    return Scope(
        points, starts, problem.horizon, problem.usual_load(buffered.ordered_by * ~points[ways.target, None])
    )


def _behind(problem: Problem, load: Array) -> Array:
    """By shared capacity and day: whether even building ahead from today cannot keep up."""
    return np.asarray(np.cumsum(load - problem.capacity.clip(0), axis=1) > DUST)


def _finest_periods(horizon: int, most: float) -> Array:
    """The first days of at most so many periods, or else of the fewest."""
    for growth in _GROWTHS:
        starts = [0]
        while (start := starts[-1] + max(int(growth * starts[-1]), 1)) < horizon:
            starts.append(start)
        if len(starts) <= most:
            break
    return np.array(starts)
