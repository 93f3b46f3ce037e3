"""The yearly season: what all markets share, what an item's markets share, and what is a market's own.

Each part counts only as far as one year's pattern foretold another's, or one market's the others'. So a
market with a short history borrows its season, and noise is not taken for one.

Arrays are by market, year and slot. A slot is a week or month of the year, and the first is the coming one.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from scm._arrays import Array
from scm.demand.pooling import in_group, ratio

# Each year counts this much of the one after it.
_FADING = 0.8
_LEAST_INDEX = 0.01
# What many markets did together in a single year may have been the weather, and counts this much.
_UNTESTED = 0.8


class Season(NamedTuple):
    coming: Array  # by market and slot
    past: Array  # by market and period
    own_share: Array  # by market: how much of a past period's index came from that period itself


def yearly_season(sold: Array, exposure: Array, item: Array, per_year: float) -> Season:
    markets, periods = sold.shape
    slots = round(per_year)
    starts = periods - np.round(per_year * np.arange(1, np.ceil(periods / per_year) + 1)).astype(int)
    places = starts[:, None] + np.arange(slots)
    span = periods - np.argmax(exposure > 0, axis=1)
    whole = np.flatnonzero((span >= slots) & ((sold > 0).sum(axis=1) >= 3))
    if not len(whole):
        return Season(np.ones((markets, slots)), np.ones(sold.shape), np.zeros(markets))

    base = _baseline(sold[whole], exposure[whole], span[whole], slots)
    seen = (exposure[whole] > 0) & (base > 0)
    excess = (ratio(sold[whole], exposure[whole] * base) - 1) * seen
    seen, excess = seen[:, places.clip(0)] * (places >= 0), excess[:, places.clip(0)] * (places >= 0)
    noise = ratio((np.diff(excess) ** 2).sum(axis=(1, 2)), 2 * seen.sum(axis=(1, 2)))
    trust = seen / (noise + 0.02)[:, None, None]

    # Two rare sales in the same week of two years are chance.
    telling = (2 * (sold[whole] > 0).sum(axis=1) / span[whole]).clip(max=1) ** 2

    index, own_share = np.ones((markets, slots)), np.zeros(markets)
    # A wave of some months shows through far more noise than a single period's peak does.
    kernel = _kernel(slots)
    wave = ratio(excess @ kernel, seen @ kernel) * seen
    waves = float(np.trace(kernel @ kernel)) / slots
    for part, freedom in ((wave, waves), (excess - wave, 1 - waves)):
        for group in (np.zeros(markets, int), item):
            shared, part = _shared(part, trust, freedom, group, whole)
            index += shared
        share = np.prod(_repeats(part, seen, freedom * telling), axis=0)
        index[whole] += share[:, None] * _over_years(part, seen)
        own_share[whole] += freedom * share * slots / seen.sum(axis=(1, 2)).clip(slots)
    # Where every year sold next to nothing, shrinking must not invent sales.
    highest = np.where(seen, excess + 1, -1).max(axis=1)
    dead = (highest >= 0) & (highest < 0.1) & (index[whole] < 0.4)
    index[whole] = np.where(dead, highest, index[whole])
    index = index.clip(_LEAST_INDEX)
    index /= index.mean(axis=1, keepdims=True)

    slot = np.full(periods, slots - 1)
    slot[places[places >= 0]] = np.nonzero(places >= 0)[1]
    return Season(index, index[:, slot], own_share)


def _baseline(sold: Array, exposure: Array, span: Array, year: int) -> Array:
    """The rate over the year round each period, carried on in a straight line to the history's two ends."""
    periods, rate = sold.shape[1], ratio(sold, exposure)
    sums = [np.pad(np.cumsum(each, axis=1), ((0, 0), (1, 0))) for each in (rate, exposure > 0)]
    means = ratio(sums[0][:, year:] - sums[0][:, :-year], sums[1][:, year:] - sums[1][:, :-year])
    first, last = (periods - span)[:, None], np.full((len(span), 1), periods - year)
    reach = np.minimum(last - first, year)

    def mean(start: Array) -> Array:
        return np.take_along_axis(means, start, axis=1)

    start = np.arange(periods) - (year - 1) / 2
    within = start.clip(first, last)
    level = (mean(np.floor(within).astype(int)) + mean(np.ceil(within).astype(int))) / 2
    rise = np.where(start < first, mean(first + reach) - mean(first), mean(last) - mean(last - reach))
    slope = np.where(reach >= year // 6, ratio(rise, reach), _growth_in_one_year(rate[:, -year:]))
    base: Array = np.maximum(level + slope * (start - within), 0.3 * level)
    return base


def _growth_in_one_year(rate: Array) -> Array:
    """A period's growth, where no second year shows it: the smaller of two guesses, if they agree in sign.

    The usual change from month to month ignores peaks. The step from the year's end round to its start, where
    it is unlike the steps beside it, ignores waves.
    """
    months = rate.reshape(len(rate), -1, rate.shape[1] // 12).mean(axis=2)
    steps = np.diff(months)
    usual = np.median(steps, axis=1) * months.shape[1]
    round_the_end = months[:, -1] - months[:, 0] + (steps[:, 0] + steps[:, -1]) / 2
    return np.median([usual, round_the_end, 0 * usual], axis=0)[:, None] / rate.shape[1]  # type: ignore[no-any-return]


def _kernel(slots: int) -> Array:
    """Averages round the year, over about a quarter."""
    apart = np.abs(np.arange(slots) - np.arange(slots)[:, None])
    weight: Array = (1 - np.minimum(apart, slots - apart) / (slots / 6)).clip(0)
    return weight / weight.sum(axis=0)  # type: ignore[no-any-return]


def _over_years(values: Array, seen: Array) -> Array:
    weight = seen * _FADING ** np.arange(values.shape[1])[:, None]
    return ratio((weight * values).sum(axis=1), weight.sum(axis=1))


def _repeats(values: Array, seen: Array, freedom: Array | float) -> tuple[Array, Array]:
    """By row, the share of its average year that came again, and the chance that this was no accident.

    `freedom` is a slot's degrees of it.
    """
    years = seen.sum(axis=1)
    pairs = (years * (years - 1)).sum(axis=1)
    squares = (values**2).sum(axis=1)
    together = ratio((values.sum(axis=1) ** 2 - squares).sum(axis=1), pairs)
    alike = ratio(together, ratio((squares * (years - 1)).sum(axis=1), pairs) + 1e-9).clip(0, 0.9999)
    count = ratio(years.sum(axis=1), (years > 0).sum(axis=1))
    # Fisher's z of the correlation between years.
    z = (
        0.5
        * np.log1p(count * alike / (1 - alike))
        * np.sqrt(ratio(2 * (freedom * (years - 1).clip(0).sum(axis=1) - 2).clip(0), count))
    )
    reliable = ratio(count * alike, 1 + (count - 1) * alike)
    return reliable, _believed(z, pairs > 0)


def _believed(z: Array, tested: Array) -> Array:
    """The chance that each effect is real. The more of them stand out, the more each is believed."""
    evidence, real = z**2 / 2 - 1, 0.2
    for _ in range(8):
        chance = expit(evidence + np.log(real / (1 - real)))
        real = (chance[tested].sum() + 0.5) / (tested.sum() + 5)
    return chance * tested  # type: ignore[no-any-return]


def _shared(part: Array, trust: Array, freedom: float, group: Array, whole: Array) -> tuple[Array, Array]:
    """What every market may expect from the others of its group, and what that leaves of `part`."""
    expected, own = np.zeros((len(group), part.shape[2])), group[whole]
    if len(np.unique(own)) == len(own):
        return expected, part
    weight, total = in_group(own, trust), in_group(own, trust * part)
    others = ratio(total - trust * part, weight - trust - 1e-9) * (trust > 0)
    loading, usual = _loadings(part, others, trust, freedom)

    groups, first, place = np.unique(own, return_index=True, return_inverse=True)
    pool, seen = ratio(total[first], weight[first]), weight[first] > 0
    # Until the years overlap enough for a test, that the markets agree is all there is to go by.
    overlap = (seen.sum(axis=1) - 1).clip(0).mean(axis=1)
    reliable, believed = _repeats(pool, seen, freedom)
    tested = (freedom * overlap * part.shape[2] / 2 - 1).clip(0, 1)
    lasting = (_UNTESTED + (2 * overlap).clip(max=1) * (reliable - _UNTESTED)) * (1 - tested * (1 - believed))
    pooled = np.isin(group, groups[np.bincount(place) > 1])
    expected[pooled] = (
        usual * (lasting[:, None] * _over_years(pool, seen))[np.searchsorted(groups, group[pooled])]
    )
    expected[whole] = (loading * lasting[place])[:, None] * _over_years(others, trust > 0)
    return expected, part - loading[:, None, None] * others


def _loadings(part: Array, others: Array, trust: Array, freedom: float) -> tuple[Array, float]:
    """How strongly each market follows the others, shrunk towards how strongly a market usually does."""
    strength, count = (others**2).sum(axis=(1, 2)), (trust > 0).sum(axis=(1, 2)) * freedom
    own = ratio((part * others).sum(axis=(1, 2)), strength)
    left = ((part - own[:, None, None] * others) ** 2).sum(axis=(1, 2)) / (count - 1).clip(1)
    precision = ratio(strength, left + 1e-9)
    weight = ratio(precision, 1 + 0.1 * precision)
    if not weight.any():
        return 0 * own, 0.0
    usual = float(np.average(own, weights=weight))
    # Each pair of markets is counted from both sides.
    doubt = (
        2 * (ratio(weight**2, precision).sum() + (weight**2 * (own - usual) ** 2).sum()) / weight.sum() ** 2
    )
    usual = min(usual, 1.0) * max(1 - 3 * doubt / usual**2, 0) if usual > 0 else 0.0
    spread = (
        max(float((weight * (own - usual) ** 2).sum() - 2 * ratio(weight, precision).sum()), 0) / weight.sum()
    )
    kept = spread * precision / (1 + spread * precision)
    return (usual + kept * (own - usual)).clip(-1, 3) * (strength > 0), usual
