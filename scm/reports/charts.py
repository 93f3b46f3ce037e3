"""Charts, as positions in percent of their frame.

Labels are HTML and only the marks are stretched, so that a chart is as legible on a phone as on paper.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from scm.reports.formatting import number
from scm.reports.queries import Rows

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


class Line(NamedTuple):
    name: str
    x: Sequence[float]
    y: Sequence[float]
    low: Sequence[float]
    high: Sequence[float]


class LineChart:
    """Lines over whole numbers, such as days. The upright axis also spans the values in `cover`."""

    def __init__(self, cover: Sequence[float]) -> None:
        self.lines: list[Line] = []
        self._cover = cover

    def line(self, name: str, rows: Rows, x: str, y: str, band: bool = False) -> None:
        """`x` and `y` are columns. A band runs from the column `low` to `high`, if they have no blanks."""
        whole = band and len(rows.column("low")) == len(rows)
        low, high = (rows.column(end) if whole else [] for end in ("low", "high"))
        self.lines.append(Line(name, rows.column(x), rows.column(y), low, high))

    @cached_property
    def x_axis(self) -> Axis:
        return Axis((x for line in self.lines for x in line.x), whole=True, rounded=False)

    @cached_property
    def y_axis(self) -> Axis:
        return Axis([*self._cover, *(y for line in self.lines for y in (*line.y, *line.low, *line.high))])

    def points(self, xs: Sequence[float], ys: Sequence[float]) -> list[str]:
        """In SVG's terms. Of a long series, each stretch keeps its lowest and highest point."""
        kept: Iterable[int] = range(len(ys))
        if len(ys) > _MOST_POINTS:
            width = math.ceil(2 * len(ys) / _MOST_POINTS)
            stretches = [range(start, min(start + width, len(ys))) for start in range(0, len(ys), width)]
            extremes = {pick(days, key=ys.__getitem__) for days in stretches for pick in (min, max)}
            kept = sorted({0, len(ys) - 1} | extremes)
        return [f"{self.x_axis.at(xs[at]):g},{100 - self.y_axis.at(ys[at]):.4g}" for at in kept]


class Bar(NamedTuple):
    """`text` is the value in words. `low` and `high` are the ends of an interval."""

    label: str
    value: float
    text: str
    strong: bool = False
    low: float | None = None
    high: float | None = None
    parts: Sequence[float] = ()


class BarChart:
    """Labelled values, to be drawn as bars, stacks or intervals."""

    def __init__(self) -> None:
        self.bars: list[Bar] = []
        self.marks: list[tuple[str, float, bool]] = []

    def bar(self, *fields: Any, **named: Any) -> None:
        self.bars.append(Bar(*fields, **named))

    def stack(self, label: str, parts: Sequence[float], text: str) -> None:
        self.bar(label, sum(parts), text, parts=parts)

    def mark(self, label: str, value: float, dotted: bool = False) -> None:
        """An upright line across the chart."""
        self.marks.append((label, value, dotted))

    def ends(self) -> list[float]:
        ends = [end for bar in self.bars for end in (bar.low, bar.value, bar.high) if end is not None]
        return ends + [value for _, value, _ in self.marks]
