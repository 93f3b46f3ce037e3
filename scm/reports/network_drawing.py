"""A drawing of the network: sites in columns from suppliers to customers, and lanes as curves."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise
from statistics import fmean
from typing import Any, NamedTuple, TypeAlias

from scm.tables.network import SITE_KINDS

_MOST_IN_COLUMN = 12
# The share of a column's width that its boxes take.
_BOX = 0.56
_THINNEST, _WIDEST = 0.8, 9

Flows: TypeAlias = Mapping[tuple[str, str], float]
Records: TypeAlias = Iterable[Mapping[str, Any]]


class Node(NamedTuple):
    """A site, or `merged` small ones as one. With `passing`, a gap in which its lanes cross a column."""

    column: int
    site: str
    kind: str
    merged: int = 0
    passing: bool = False


Steps: TypeAlias = dict[tuple[Node, Node], float]


class Link(NamedTuple):
    """An SVG path in percent of the frame. A width of 0 is an unused lane."""

    path: str
    width: float


class Drawing(NamedTuple):
    columns: list[list[Node]]
    links: list[Link]
    box_width: float


def network_drawing(sites: Records, lanes: Records) -> Drawing:
    """From the rows of sql/reports/study/sites.sql and flows.sql."""
    kinds = {row["site"]: row["kind"] for row in sites}
    flows = {(row["origin"], row["destination"]): row["units"] for row in lanes}
    nodes = _nodes(kinds, flows)
    steps: Steps = defaultdict(float)
    for (origin, destination), units in flows.items():
        start, end = nodes[origin], nodes[destination]
        crossed = range(start.column + 1, end.column)
        gaps = [Node(column, start.site or str(start.column), start.kind, passing=True) for column in crossed]
        for step in pairwise([start, *gaps, end] if start != end else []):
            steps[step] += units
    columns: list[list[Node]] = [[] for _ in {node.column for node in nodes.values()}]
    for node in dict.fromkeys([*nodes.values(), *(end for _, end in steps)]):
        columns[node.column].append(node)
    heights = _untangled(columns, steps)
    most = max(steps.values(), default=0)
    links = [
        Link(_curve(len(columns), heights, *step), units and round(max(_WIDEST * units / most, _THINNEST), 1))
        for step, units in steps.items()
    ]
    return Drawing(columns, links, _box_width(len(columns)))


def _nodes(kinds: Mapping[str, str], flows: Flows) -> dict[str, Node]:
    """Of each kind, sites that feed more of their own kind than feed them stand first, as a hub does."""
    volume: dict[str, float] = defaultdict(float)
    balance: Counter[str] = Counter()
    for (origin, destination), units in flows.items():
        volume[origin] += units
        volume[destination] += units
        if kinds[origin] == kinds[destination]:
            balance.update({origin: 1, destination: -1})
    tiers = [
        [site for site in kinds if kinds[site] == kind and (balance[site] > 0) == feeds]
        for kind in SITE_KINDS
        for feeds in (True, False)
    ]
    nodes = {}
    for column, sites in enumerate(filter(None, tiers)):
        crowded = len(sites) > _MOST_IN_COLUMN
        small = set(sorted(sites, key=lambda site: -volume[site])[_MOST_IN_COLUMN - crowded :])
        for site in sites:
            nodes[site] = (
                Node(column, "", kinds[site], len(small))
                if site in small
                else Node(column, site, kinds[site])
            )
    return nodes


def _untangled(columns: list[list[Node]], steps: Steps) -> dict[Node, float]:
    """Sort each column by where its neighbours stand, so that few lanes cross. Returns each node's height."""
    neighbours = defaultdict(list)
    for start, end in steps:
        neighbours[start].append(end)
        neighbours[end].append(start)

    def spread(column: list[Node]) -> dict[Node, float]:
        return {node: 100 * (row + 0.5) / len(column) for row, node in enumerate(column)}

    heights = {node: height for column in columns for node, height in spread(column).items()}
    for column in [*columns[1:], *columns[::-1], *columns]:
        column.sort(key=lambda node: round(fmean(heights[other] for other in neighbours[node] or [node]), 6))
        heights |= spread(column)
    return heights


def _box_width(columns: int) -> float:
    return 100 * _BOX / (max(columns - 1, 2) + _BOX)


def _curve(columns: int, heights: dict[Node, float], start: Node, end: Node) -> str:
    box = _box_width(columns)
    pitch = (100 - box) / max(columns - 1, 1)
    x1, x2, y1, y2 = start.column * pitch + box, end.column * pitch, heights[start], heights[end]
    if start.column == end.column:
        # A lane within a column loops out to the side that has room.
        x1 = x2 = x2 if start.column else x1
        middle = x1 + (-4 if start.column else 4)
    else:
        if start.column > end.column:
            x1, x2 = x1 - box, x2 + box
        middle = (x1 + x2) / 2
    onward = f"h{box:.1f}" if end.passing else ""
    return f"M{x1:.1f},{y1:.1f}C{middle:.1f},{y1:.1f} {middle:.1f},{y2:.1f} {x2:.1f},{y2:.1f}{onward}"
