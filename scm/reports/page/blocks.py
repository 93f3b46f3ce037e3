"""The parts of a page, as plain text ready to show. templates/blocks.html draws each by its `kind`."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar, Literal


class Block:
    kind: ClassVar[str]


@dataclass(frozen=True)
class Text(Block):
    kind = "text"
    text: str
    style: Literal["", "answer", "note", "warning"] = ""


@dataclass(frozen=True)
class Bullets(Block):
    kind = "bullets"
    title: str
    lines: Sequence[str]


@dataclass(frozen=True)
class Figures(Block):
    """A row of headline figures, each as (label, figure, remark)."""

    kind = "figures"
    figures: Sequence[tuple[str, str, str]]


@dataclass(frozen=True)
class Exhibit(Block):
    """A table or chart. `unit` stands beside the title, and `note` and `sql` below."""

    title: str
    _: KW_ONLY
    unit: str = ""
    note: str = ""
    sql: str = ""


@dataclass(frozen=True)
class Cell:
    """`remark` is a small second line. `shade`, from 0 to 1, tints the cell."""

    text: str
    remark: str = ""
    shade: float = 0


@dataclass(frozen=True)
class Row:
    cells: Sequence[str | Cell]
    style: Literal["", "heading", "item", "total", "grand", "memo", "best"] = ""


@dataclass(frozen=True)
class Table(Exhibit):
    """`align` has a letter a column, the last one repeated: l for text, r for figures, a for accounting."""

    kind = "table"
    header: Sequence[str]
    rows: Sequence[Row]
    align: str = "lr"


@dataclass(frozen=True)
class Group(Block):
    """Blocks under a subheading. With `abreast`, they stand two to a row where there is room."""

    kind = "group"
    title: str
    blocks: Sequence[Block]
    abreast: bool = False


@dataclass(frozen=True)
class Folded(Block):
    """Blocks that open on a click, and are open in print."""

    kind = "folded"
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Section:
    """One without blocks is left out."""

    anchor: str
    title: str
    blocks: Sequence[Block]
