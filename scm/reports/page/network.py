"""A drawing of the network: sites in columns from suppliers to customers, and lanes as curves."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from scm.reports.page.blocks import Exhibit

_MOST_IN_COLUMN = 12
_KINDS = ("supplier", "plant", "warehouse")
# The share of a column's width that its boxes take.
_BOX = 0.56
_WIDEST = 9

Flows: TypeAlias = Mapping[tuple[str, str], float]
Place: TypeAlias = tuple[int, int]  # A column, and a row in it.


@dataclass(frozen=True)
class Node:
    label: str
    kind: str


@dataclass(frozen=True)
class Link:
    """An SVG path in percent of the frame. A width of 0 is an unused lane."""

    path: str
    width: float


@dataclass(frozen=True)
class Network(Exhibit):
    kind = "network"
    columns: Sequence[Sequence[Node]]
    links: Sequence[Link]

    @property
    def box_width(self) -> float:
        return _box_width(len(self.columns))


def network(kinds: Mapping[str, str], flows: Flows) -> tuple[list[list[Node]], list[Link]]:
    """`kinds` has each site's kind, and `flows` the quantity from one site to another."""
    volume: dict[str, float] = defaultdict(float)
    for ends, units in flows.items():
        for site in ends:
            volume[site] += units
    columns: list[list[Node]] = []
    places: dict[str, Place] = {}
    for sites in _tiers(kinds, flows):
        kind, crowded = kinds[sites[0]], len(sites) > _MOST_IN_COLUMN
        named = sorted(sorted(sites, key=lambda site: -volume[site])[: _MOST_IN_COLUMN - crowded])
        rows = {site: row for row, site in enumerate(named)}
        places |= {site: (len(columns), rows.get(site, len(named))) for site in sites}
        others = [Node(f"{len(sites) - len(named):,} other {kind}s", kind)] if crowded else []
        columns.append([*(Node(site, kind) for site in named), *others])
    merged: dict[tuple[Place, Place], float] = defaultdict(float)
    for (origin, destination), units in flows.items():
        if places[origin] != places[destination]:
            merged[places[origin], places[destination]] += units
    most = max(merged.values(), default=0)
    links = [
        Link(_curve(columns, *ends), round(max(_WIDEST * units / most, 0.7), 1) if units else 0)
        for ends, units in merged.items()
    ]
    return columns, links


def _tiers(kinds: Mapping[str, str], flows: Flows) -> list[list[str]]:
    """Of each kind, the sites that feed more of their own kind than feed them come first, as a hub does."""
    balance: Counter[str] = Counter()
    for origin, destination in flows:
        if kinds[origin] == kinds[destination]:
            balance.update({origin: 1, destination: -1})
    tiers = [
        [site for site in kinds if kinds[site] == kind and (balance[site] > 0) == feeds]
        for kind in _KINDS
        for feeds in (True, False)
    ]
    return [sites for sites in tiers if sites]


def _box_width(columns: int) -> float:
    return 100 * _BOX / max(columns - 1 + _BOX, 2 + _BOX)


def _curve(columns: list[list[Node]], start: Place, end: Place) -> str:
    box = _box_width(len(columns))
    pitch = (100 - box) / max(len(columns) - 1, 1)
    y1, y2 = (100 * (row + 0.5) / len(columns[column]) for column, row in (start, end))
    x1, x2 = start[0] * pitch + box, end[0] * pitch
    if start[0] == end[0]:
        # A lane within a column loops out to the side that has room.
        x1 = x2 = x2 if start[0] else x1
        middle = x1 + (-4 if start[0] else 4)
    else:
        if start[0] > end[0]:
            x1, x2 = x1 - box, x2 + box
        middle = (x1 + x2) / 2
    return f"M{x1:.1f},{y1:.1f}C{middle:.1f},{y1:.1f} {middle:.1f},{y2:.1f} {x2:.1f},{y2:.1f}"
