"""A table that a template fills cell by cell, so that a column's heading and its value share one line."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from scm.reports.formatting import BLANK
from scm.reports.text_table import text_table

T = TypeVar("T")


class Cell(NamedTuple):
    """`align` is a class in page.css. `remarks` are small further lines. `shade`, 0 to 1, tints it."""

    align: str
    heading: str
    text: str
    remarks: tuple[str | None, ...] = ()
    shade: float = 0


@dataclass
class Row:
    style: str
    heading: str = ""
    cells: list[Cell] = field(default_factory=list)


class Table:
    """Templates know it as `add`. What it prints while filling is dropped: parts/exhibits.html draws it."""

    def __init__(self) -> None:
        self.body: list[Row] = []

    def row(self, style: str = "", heading: str = "") -> None:
        """Begin a row, under a subheading if one is given. Styles are item, total, grand, memo and best."""
        self.body.append(Row(style, heading))

    def rows(self, records: Iterable[T]) -> Iterator[T]:
        """Begin a plain row for each record."""
        for record in records:
            self.row()
            yield record

    def text(self, heading: str, text: str, *remarks: str | None) -> None:
        self.body[-1].cells.append(Cell("l", heading, text, remarks))

    def figure(self, heading: str, text: str, *remarks: str | None, shade: float = 0) -> None:
        self.body[-1].cells.append(Cell("r", heading, text, remarks, shade))

    def amount(self, heading: str, text: str) -> None:
        """A figure of a statement, where a negative one is in brackets."""
        self.body[-1].cells.append(Cell("a", heading, text))

    def drop_blank_columns(self) -> None:
        used = {cell.heading for row in self.body for cell in row.cells if cell.text != BLANK}
        for row in self.body:
            row.cells = [cell for cell in row.cells if cell.heading in used]

    def as_text(self) -> str:
        lines = [[cell.heading for cell in self.body[0].cells]]
        lines += [[cell.text for cell in row.cells] for row in self.body]
        return text_table(lines, [cell.align != "l" for cell in self.body[0].cells])
