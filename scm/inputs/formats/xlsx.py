"""What the library hides in an .xlsx workbook: errors, formulas never calculated, and codes shown as 007."""

import posixpath
import re
from collections.abc import Iterator
from datetime import date
from functools import cache
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from scm.inputs.formats.sheet import BROKEN, EXCEL_EPOCH, NUMBER, as_text

_SHEET_ROWS = 1_048_576
_FORMAT_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]|general', re.I)
# The library drops the zeros of the format 000, and takes the format 0 USD for a date.
_MISREAD_FORMAT = re.compile(r"00+|[^dmyhs]*[#0].*[dmyhs].*", re.I)


class Xlsx:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._names = {name.lower(): name for name in archive.namelist()}
        main = dict(self._links("").values())["officeDocument"]
        links = self._links(main)
        self._parts: dict[str, str] = {}
        self.epoch, self._never_calculated = EXCEL_EPOCH, False
        for element in self._elements(main):
            if element.tag == "sheet":
                link = {_local(key): text for key, text in element.items()}["id"]
                self._parts[element.attrib["name"]] = links[link][1]
            elif element.tag == "workbookPr" and element.get("date1904") in ("1", "true"):
                self.epoch = date(1904, 1, 1)
            elif element.tag == "calcPr":
                self._never_calculated = element.get("fullCalcOnLoad") in ("1", "true")
        self._digits = self._misread_styles(dict(links.values()).get("styles"))

    def cells(self, sheet: str) -> tuple[dict[tuple[int, int], str], int]:
        """The hidden cells by row and column from 0, and the area of the sheet."""
        hidden = {}
        row, height, width, merged = -1, 0, 0, 0
        for element in self._elements(self._parts[sheet]):
            if element.tag == "row":
                row, place = int(element.get("r", row + 2)) - 1, -1
                if not 0 <= row < _SHEET_ROWS:
                    raise ValueError("no such row")
                for cell in element:
                    at, place = _address(cell.attrib["r"]) if "r" in cell.attrib else (row, place + 1)
                    if len(cell):
                        height, width = max(height, row + 1, at + 1), max(width, place + 1)
                        if text := self._hidden(cell):
                            hidden[at, place] = text
                element.clear()
            elif element.tag == "mergeCell":
                corners = [_address(corner) for corner in element.attrib["ref"].split(":")]
                merged += (corners[-1][0] - corners[0][0] + 1) * (corners[-1][1] + 1)
        return hidden, max(height * width, merged)

    def _hidden(self, cell: Element) -> str | None:
        kind, stored, formula = cell.get("t", "n"), cell.findtext("v"), cell.find("f")
        # Programs that write a formula without working it out store nothing, or a zero.
        absent = stored is None or (not stored and kind != "str")
        if formula is not None and (absent or (self._never_calculated and stored in ("0", ""))):
            return f"{BROKEN}={formula.text or ''}"
        if stored and kind == "n" and (digits := self._digits.get(cell.get("s", "0"))):
            return NUMBER + as_text(float(stored))[1:].zfill(digits)
        return BROKEN + stored if stored and kind == "e" else None

    def _misread_styles(self, part: str | None) -> dict[str, int]:
        """The least digits that each such style shows."""
        digits, used = {}, []
        for element in self._elements(part) if part else ():
            if element.tag == "numFmt":
                code = _FORMAT_LITERALS.sub("", element.get("formatCode", "")[:255])
                if _MISREAD_FORMAT.fullmatch(code):
                    digits[element.get("numFmtId")] = 1 if code.strip("0") else len(code)
            elif element.tag == "cellXfs":
                used = [style.get("numFmtId") for style in element]
        return {str(style): digits[number] for style, number in enumerate(used) if number in digits}

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `part` refers to, by id."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if link.tag == "Relationship"
        }

    def _elements(self, part: str) -> Iterator[Element]:
        """Each element as it closes, with its name less the namespace, which differs between editions."""
        with self._archive.open(self._names[part.lower()]) as file:
            if b"<!DOCTYPE" in file.read(4096).replace(b"\0", b""):
                raise ValueError("entities could make the text grow without limit")
            file.seek(0)
            for _, element in iterparse(file):
                element.tag = _local(element.tag)
                yield element


@cache
def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _address(name: str) -> tuple[int, int]:
    letters = name.rstrip("0123456789")
    return int(name[len(letters) :]) - 1, _place(letters)


@cache
def _place(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("no such column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1
