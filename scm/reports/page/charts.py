"""Charts, as positions in percent of their frame.

Labels are HTML and only the marks are stretched, so that a chart is as legible on a phone as on paper.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from scm.reports.page.blocks import Exhibit
from scm.reports.page.formatting import number

# The stylesheet has this many pairs of a colour and a pattern.
INKS = 6
_MOST_POINTS = 400


class Axis:
    """Covers the values, and if `rounded`, a tick just beyond them. A `whole` axis has only whole ticks."""

    def __init__(self, values: Iterable[float], *, whole: bool = False, rounded: bool = True) -> None:
        finite = [value for value in values if math.isfinite(value)] or [0]
        low, high = min(finite), max(finite)
        if high - low <= 1e-9 * max(abs(low), 1):
            margin = max(abs(low) / 10, 1)
            low, high = low - margin * (low != 0), high + margin
        rough = max((high - low) / 5, whole)
        power = 10.0 ** math.floor(math.log10(rough))
        self._step = next(size * power for size in (1, 2, 5, 10) if size * power >= rough * (1 - 1e-9))
        if rounded:
            below = math.floor(low / self._step + 1e-9) * self._step
            above = math.ceil(high / self._step - 1e-9) * self._step
            low, high = max(below, low - self._step / 2), min(above, high + self._step / 2)
        self.low, self.high = low, high

    def at(self, value: float) -> float:
        return round(100 * (value - self.low) / (self.high - self.low), 2)

    def ticks(self, label: Callable[[float], str] | None = None) -> list[tuple[float, str]]:
        """Each as (position, label)."""
        first, last = math.ceil(self.low / self._step - 1e-9), math.floor(self.high / self._step + 1e-9)
        values = [count * self._step for count in range(first, last + 1)]
        return [(self.at(value), (label or self._label)(value)) for value in values]

    def _label(self, value: float) -> str:
        size, suffix = next(
            (size, suffix)
            for size, suffix in ((1e9, "bn"), (1e6, "m"), (1e3, "k"), (1, ""))
            if size == 1 or (self._step >= size / 10 and max(-self.low, self.high) >= 10 * size)
        )
        decimals = max(-math.floor(math.log10(self._step / size) + 1e-9), 0)
        return number(value / size, decimals) + suffix if value else "0"


@dataclass(frozen=True)
class Series:
    """A line, with a band from `low` to `high` if given. `ink` picks its look; by default, its place does."""

    name: str
    x: Sequence[float]
    y: Sequence[float]
    low: Sequence[float] = ()
    high: Sequence[float] = ()
    ink: int | None = None


@dataclass(frozen=True)
class Lines(Exhibit):
    """Lines over whole numbers, such as days. `x_text` words a tick, for example as a date.

    The upright axis also spans the values in `cover`, so that several charts can share a scale.
    """

    kind = "lines"
    series: Sequence[Series]
    x_label: str = "Day"
    from_zero: bool = True
    dots: bool = False
    x_text: Callable[[float], str] | None = None
    cover: Sequence[float] = ()

    @cached_property
    def x_axis(self) -> Axis:
        return Axis((x for line in self.series for x in line.x), whole=True, rounded=False)

    @cached_property
    def y_axis(self) -> Axis:
        values = [y for line in self.series for y in (*line.y, *line.low, *line.high)]
        return Axis([*values, *self.cover, *[0] * self.from_zero])

    def points(self, xs: Sequence[float], ys: Sequence[float]) -> list[str]:
        """In SVG's terms. Of a long series, each stretch keeps its lowest and highest point."""
        kept: Iterable[int] = range(len(ys))
        if len(ys) > _MOST_POINTS:
            width = math.ceil(2 * len(ys) / _MOST_POINTS)
            stretches = [range(start, min(start + width, len(ys))) for start in range(0, len(ys), width)]
            extremes = {pick(days, key=ys.__getitem__) for days in stretches for pick in (min, max)}
            kept = sorted({0, len(ys) - 1} | extremes)
        return [f"{self.x_axis.at(xs[at]):g},{100 - self.y_axis.at(ys[at]):.4g}" for at in kept]


@dataclass(frozen=True)
class Bar:
    """`text` is the value in words. `low` and `high` are the ends of an interval."""

    label: str
    value: float
    text: str
    low: float | None = None
    high: float | None = None
    strong: bool = False


@dataclass(frozen=True)
class Bars(Exhibit):
    """Bars from zero, to either side. `full` is the value of a whole track, such as 1 for shares."""

    kind = "bars"
    bars: Sequence[Bar]
    full: float = 0

    @cached_property
    def axis(self) -> Axis:
        return Axis([0, self.full, *(bar.value for bar in self.bars)], rounded=False)


@dataclass(frozen=True)
class Mark:
    """An upright line across a chart of intervals."""

    label: str
    value: float
    dotted: bool = False


@dataclass(frozen=True)
class Intervals(Exhibit):
    """Dots with whiskers, on an axis that may skip zero."""

    kind = "intervals"
    bars: Sequence[Bar]
    marks: Sequence[Mark] = ()

    @cached_property
    def axis(self) -> Axis:
        ends = [end for bar in self.bars for end in (bar.low, bar.value, bar.high) if end is not None]
        return Axis([*ends, *(mark.value for mark in self.marks)])


@dataclass(frozen=True)
class Stack:
    label: str
    values: Sequence[float]
    text: str


@dataclass(frozen=True)
class Stacks(Exhibit):
    """Bars made of named parts, none negative. `full` is the least value of a whole track."""

    kind = "stacks"
    parts: Sequence[str]
    stacks: Sequence[Stack]
    full: float = 0

    @cached_property
    def axis(self) -> Axis:
        return Axis([0, self.full, *(sum(stack.values) for stack in self.stacks)], rounded=False)
