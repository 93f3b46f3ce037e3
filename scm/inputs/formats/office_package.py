"""The zip archive that holds a workbook's parts."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from xml.etree.ElementTree import Element, iterparse

from scm import _limits
from scm.inputs.findings import refusal

SHEET_ROWS = 1_048_576
# The top, left, bottom and right of merged cells, from 0.
Merged = tuple[int, int, int, int]


@dataclass
class Hidden:
    """What the library does not tell about a sheet. `cells` are by row and column from 0."""

    cells: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[Merged] = field(default_factory=list)
    height: int = 0
    width: int = 0

    def reach(self, row: int, place: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, place + 1)

    @property
    def area(self) -> int:
        merged = sum((bottom - top + 1) * (right + 1) for top, _, bottom, right in self.merged)
        return max(self.height * self.width, merged)


class Package:
    def __init__(self, data: bytes, source: str) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        # The names of parts are not case-sensitive, and some programs write xl/SharedStrings.xml.
        self.names = {name.lower().replace("\\", "/"): name for name in self._archive.namelist()}
        parts = self._archive.infolist()
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
            raise ValueError("no spreadsheet program packs a workbook this way")
        allowed = max(_limits.SMALL_UNPACKED_BYTES, len(data) * _limits.UNPACK_RATIO)
        allowed = min(allowed, _limits.UNPACKED_BYTES)
        if (unpacked := sum(part.file_size for part in parts)) > allowed:
            raise refusal(
                source,
                f"unpacks to {unpacked:,} bytes, above the limit of {allowed:,} for a workbook of its size",
                "Save its tables as CSV files in a folder.",
            )
        if self._archive.testzip():
            raise ValueError("a part is not of its stated size")

    def read(self, part: str) -> bytes:
        return self._archive.read(self.names[part.lower()])

    def links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `part` refers to, by id."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self.elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if link.tag == "Relationship"
        }

    def elements(self, part: str) -> Iterator[Element]:
        """Each element as it closes, with its name less the namespace, which differs between editions."""
        with self._archive.open(self.names[part.lower()]) as file:
            if b"<!DOCTYPE" in file.read(4096).replace(b"\0", b""):
                raise ValueError("entities could make the text grow without limit")
            file.seek(0)
            for _, element in iterparse(file):
                element.tag = local(element.tag)
                yield element


@cache
def local(name: str) -> str:
    return name.rpartition("}")[2]
