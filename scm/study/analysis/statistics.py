"""Tests that tell policies apart. Samples go in, and positions in their order come out.

A figure that the data cannot give is None, never NaN.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from statistics import harmonic_mean
from string import ascii_uppercase

import numpy as np

from scm._arrays import Array

ALPHA = 0.05
POWER = 0.8
MOST_REPLICATIONS = 10_000
# A spread below this share of the values is rounding, not variation.
_DUST = 1e-9


@dataclass(frozen=True)
class Anova:
    """A one-way analysis of variance."""

    means: Sequence[float]
    counts: Sequence[int]
    error_df: int
    error_mean_square: float

    @property
    def obstacle(self) -> str | None:
        """Why there is nothing to test, if so."""
        if len(self.means) < 2:
            return "There is only one policy, so there is nothing to compare."
        if not self.error_df:
            return "One replication cannot show how much is chance. Run two or more to compare policies."
        if not self.error_mean_square:
            return "Every replication gave the same result, so there is no chance variation to test against."
        return None

    @property
    def ranking(self) -> list[int]:
        """Positions from the largest mean down."""
        return sorted(range(len(self.means)), key=lambda position: -self.means[position])

    @property
    def between_squares(self) -> float:
        deviations = np.subtract(self.means, np.average(self.means, weights=self.counts))
        return float(np.dot(self.counts, deviations**2))

    @property
    def f_value(self) -> float:
        return self.between_squares / (len(self.means) - 1) / self.error_mean_square

    @property
    def p_value(self) -> float:
        from scipy.special import fdtrc

        return float(fdtrc(len(self.means) - 1, self.error_df, self.f_value))

    @property
    def standard_error(self) -> float:
        """Of a mean. Unequal samples count at their harmonic mean."""
        return math.sqrt(self.error_mean_square / harmonic_mean(self.counts))


@dataclass(frozen=True)
class Grouping:
    """Means that share a letter are not told apart. Duncan has a range for 2, 3, ... means; Tukey has one."""

    critical_ranges: list[float]
    letters: list[str]


@dataclass(frozen=True)
class Estimate:
    """A mean with its confidence interval, and what that says about whether the mean is zero."""

    mean: float
    low: float | None = None
    high: float | None = None
    p_value: float | None = None
    replications_needed: int | None = None

    @property
    def significant(self) -> bool:
        return self.low is not None and self.high is not None and not self.low <= 0 <= self.high


def anova(samples: Sequence[Array]) -> Anova:
    means = [float(sample.mean()) for sample in samples]
    counts = [len(sample) for sample in samples]
    error_df = sum(counts) - len(samples)
    squares = sum(float(((sample - mean) ** 2).sum()) for sample, mean in zip(samples, means, strict=True))
    mean_square = squares / max(error_df, 1)
    varies = math.sqrt(mean_square) > _DUST * max(1, *map(abs, means))
    return Anova(means, counts, error_df, mean_square if varies else 0.0)


def duncan(analysis: Anova, alpha: float = ALPHA) -> Grouping:
    """Duncan's multiple range test, for an analysis without an obstacle."""
    spans = range(2, len(analysis.means) + 1)
    quantiles = [_range_quantile((1 - alpha) ** (span - 1), span, analysis.error_df) for span in spans]
    # With few degrees of freedom the quantiles turn down again; Duncan's tables hold them level.
    ranges = (np.maximum.accumulate(quantiles) * analysis.standard_error).tolist()
    return Grouping(ranges, _letters(analysis, ranges))


def tukey(analysis: Anova, alpha: float = ALPHA) -> Grouping:
    """Tukey's test, for an analysis without an obstacle."""
    size = len(analysis.means)
    least = _range_quantile(1 - alpha, size, analysis.error_df) * analysis.standard_error
    return Grouping([least], _letters(analysis, [least] * (size - 1)))


def tukey_p_value(analysis: Anova, first: int, second: int) -> float:
    if len(analysis.means) == 2:
        return analysis.p_value
    from scipy.stats import studentized_range

    observed = abs(analysis.means[first] - analysis.means[second]) / analysis.standard_error
    return float(studentized_range.sf(observed, len(analysis.means), analysis.error_df))


def estimate(sample: Array, alpha: float = ALPHA, *, comparisons: int = 1, scale: float = 1.0) -> Estimate:
    """Student's t on one sample, with Bonferroni's correction. Rounding is judged against `scale`."""
    count, mean = len(sample), float(sample.mean())
    dust = _DUST * max(1, scale, abs(mean))
    if abs(mean) <= dust:
        mean = 0.0
    if count < 2:
        return Estimate(mean)
    deviation = float(sample.std(ddof=1))
    if deviation <= dust:
        return Estimate(mean, mean, mean)
    from scipy.special import stdtr

    error = deviation / math.sqrt(count)
    margin = _t_quantile(1 - alpha / comparisons / 2, count - 1) * error
    p_value = min(1.0, 2 * comparisons * float(stdtr(count - 1, -abs(mean) / error)))
    needed = replications_needed(abs(mean) / deviation, alpha / comparisons)
    return Estimate(mean, mean - margin, mean + margin, p_value, needed)


def paired_differences(samples: Sequence[Array], alpha: float = ALPHA) -> dict[tuple[int, int], Estimate]:
    """Each sample less each later one, replication by replication. The intervals hold all together."""
    pairs = list(combinations(range(len(samples)), 2))
    scale = max(float(np.abs(sample).max()) for sample in samples)
    return {
        (first, second): estimate(
            samples[first] - samples[second], alpha, comparisons=len(pairs), scale=scale
        )
        for first, second in pairs
    }


def replications_needed(effect: float, alpha: float = ALPHA) -> int | None:
    """How many pairs show a difference of `effect` standard deviations, with a chance of POWER."""

    def enough(count: int) -> bool:
        return effect * math.sqrt(count) >= _t_quantile(1 - alpha / 2, count - 1) + _t_quantile(
            POWER, count - 1
        )

    count = bisect_left(range(MOST_REPLICATIONS + 1), True, lo=2, key=enough)
    return count if count <= MOST_REPLICATIONS else None


def _letters(analysis: Anova, ranges: Sequence[float]) -> list[str]:
    """A letter for each longest run of ranked means whose ends are within the range for its length."""
    order = analysis.ranking
    means = [analysis.means[position] for position in order]
    letters, groups, reached = [""] * len(order), 0, -1
    for top, mean in enumerate(means):
        alike = [low for low in range(top + 1, len(means)) if mean - means[low] <= ranges[low - top - 1]]
        bottom = max(alike, default=top)
        if bottom > reached:
            lap, letter = divmod(groups, len(ascii_uppercase))
            for position in order[top : bottom + 1]:
                letters[position] += ascii_uppercase[letter] + (str(lap + 1) if lap else "")
            groups, reached = groups + 1, bottom
    return letters


def _t_quantile(probability: float, df: int) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(df, probability))


@cache
def _range_quantile(probability: float, means: int, df: int) -> float:
    """Of the studentized range. Beyond two means it takes a slow import and a tenth of a second."""
    if means == 2:
        return math.sqrt(2) * _t_quantile((1 + probability) / 2, df)
    from scipy.stats import studentized_range

    return float(studentized_range.ppf(probability, means, df))
