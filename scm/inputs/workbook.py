"""Excel workbooks, read straight from their XML.

One pass gives what the libraries give only in several, or not at all: whether a formula was ever calculated,
which cells are merged, and a stop as soon as a limit is passed.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, timedelta
from functools import cache
from xml.etree.ElementTree import Element, ParseError, iterparse

from scm import _limits
from scm.inputs.findings import refusal, too_many
from scm.inputs.sheet import BROKEN, EXCEL_EPOCH, NUMBER, Sheet

_SHEET_ROWS = 1_048_576
_MAC_EPOCH = date(1904, 1, 1)
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_FORMAT_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general', re.I)
_DATE_FORMAT = re.compile(r"[^#0dmyhs]*[dmyhs].*")
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ParseError,
    LookupError,
    ValueError,
    EOFError,
    OSError,
    RuntimeError,
)
_SAVE_AGAIN = "Open it in a spreadsheet program and save it as .xlsx, without a password."

Cells = dict[int, dict[int, str]]


class Workbook:
    def __init__(self, data: bytes, source: str) -> None:
        self._source = source
        with self._plain_errors():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            self._check_size(len(data))
            main = dict(self._links("").values())["officeDocument"]
            links = self._links(main)
            self._parts: dict[str, str] = {}
            self._epoch = EXCEL_EPOCH
            self._never_calculated = False
            for tag, element in self._elements(main):
                if tag == "sheet":
                    kind, part = links[{_local(key): text for key, text in element.items()}["id"]]
                    if kind == "worksheet":
                        self._parts[element.attrib["name"]] = part
                elif tag == "workbookPr" and element.get("date1904") in ("1", "true"):
                    self._epoch = _MAC_EPOCH
                elif tag == "calcPr":
                    self._never_calculated = element.get("fullCalcOnLoad") in ("1", "true")
            shared = dict(links.values())
            self._strings = self._shared_strings(shared.get("sharedStrings"))
            self._formats = self._number_formats(shared.get("styles"))

    @property
    def sheet_names(self) -> list[str]:
        return list(self._parts)

    def sheet(self, name: str, source: str) -> Sheet:
        with self._plain_errors():
            cells = self._cells(self._parts[name], source)
        return Sheet(source, _padded(cells), epoch=self._epoch)

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE:
            raise refusal(self._source, "is damaged, or not an .xlsx workbook", _SAVE_AGAIN) from None

    def _check_size(self, packed: int) -> None:
        """zipfile never unpacks more than a part's stated size, so the stated sizes can be trusted."""
        parts = self._archive.infolist()
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
            raise ValueError("no spreadsheet program packs a workbook this way")
        allowed = min(
            _limits.UNPACKED_BYTES, max(_limits.SMALL_UNPACKED_BYTES, packed * _limits.UNPACK_RATIO)
        )
        if (unpacked := sum(part.file_size for part in parts)) > allowed:
            raise refusal(
                self._source,
                f"unpacks to {unpacked:,} bytes, above the limit of {allowed:,} for a workbook of its size",
                "Save its tables as CSV files in a folder.",
            )

    def _elements(self, part: str) -> Iterator[tuple[str, Element]]:
        """Each element as it closes, with its name less the namespace, which differs between editions."""
        with self._archive.open(part) as file:
            if b"<!DOCTYPE" in file.read(4096).replace(b"\0", b""):
                raise ValueError("entities could make the text grow without limit")
        with self._archive.open(part) as file:
            for _, element in iterparse(file):
                element.tag = _local(element.tag)
                yield element.tag, element

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `part` refers to, by id."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for tag, link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def _shared_strings(self, part: str | None) -> list[str]:
        strings = []
        for tag, element in self._elements(part) if part else ():
            if tag == "si":
                strings.append(_text(element))
                element.clear()
                if len(strings) > _limits.ROWS:
                    raise too_many(self._source, _limits.ROWS, "different texts")
        return strings

    def _number_formats(self, part: str | None) -> dict[str, str]:
        """The number format of each cell style, less its literal text."""
        codes = dict.fromkeys(_DATE_FORMATS, "d")
        used: list[int] = []
        for tag, element in self._elements(part) if part else ():
            if tag == "numFmts":
                for entry in element:
                    code = _FORMAT_LITERALS.sub("", entry.get("formatCode", "")[:255]).lower()
                    codes[int(entry.attrib["numFmtId"])] = "d" if _DATE_FORMAT.fullmatch(code) else code
            elif tag == "cellXfs":
                used = [int(style.get("numFmtId", 0)) for style in element]
        return {str(style): codes.get(number, "") for style, number in enumerate(used)}

    def _cells(self, part: str, source: str) -> Cells:
        cells: Cells = {}
        number = area = 0
        for tag, element in self._elements(part):
            if tag == "row":
                number = int(element.get("r", number + 1))
                if not 0 < number <= _SHEET_ROWS:
                    raise ValueError("no such row")
                place = -1
                for cell in element.findall("c"):
                    address = cell.get("r")
                    place = _place(address.rstrip("0123456789")) if address else place + 1
                    if text := self._value(cell):
                        cells.setdefault(number, {})[place] = text
                area += max(cells.get(number, [0]))
                element.clear()
            elif tag == "mergeCell":
                area += _spread(cells, element.attrib["ref"])
            if area > _limits.CELLS:
                raise too_many(source, _limits.CELLS, "cells")
        return cells

    def _value(self, cell: Element) -> str:
        kind, stored = cell.get("t", "n"), cell.findtext("v")
        if kind == "inlineStr":
            return "".join(_text(inline) for inline in cell.findall("is"))
        if (formula := cell.find("f")) is not None:
            # Programs that write a formula without working it out store nothing, or a zero.
            absent = stored is None or (not stored and kind != "str")
            if absent or (self._never_calculated and stored in ("0", "")):
                return f"{BROKEN}={formula.text or ''}"
        if not stored:
            return ""
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "b":
            return "FALSE" if stored in ("0", "false") else "TRUE"
        if kind == "n":
            return self._number(float(stored), self._formats.get(cell.get("s", "0"), ""))
        return BROKEN + stored if kind == "e" else stored

    def _number(self, value: float, number_format: str) -> str:
        if number_format == "d":
            try:
                epoch = datetime.combine(self._epoch, datetime.min.time())
                moment = epoch + timedelta(seconds=round(value * 86_400))
            except (OverflowError, ValueError):
                return f"{BROKEN}#NUM!"
            return str(moment.time()) if 0 <= value < 1 else str(moment).removesuffix(" 00:00:00")
        if value.is_integer() and abs(value) < 1e16:
            # The format 000 is how a spreadsheet shows the number 7 as the code 007.
            digits = 0 if number_format.strip("0") else len(number_format)
            return NUMBER + str(int(value)).zfill(digits)
        return NUMBER + repr(value)


@cache
def _local(name: str) -> str:
    return name.rpartition("}")[2]


@cache
def _place(letters: str) -> int:
    """Column A is 0."""
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("no such column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _text(element: Element) -> str:
    """Plain or formatted text, without the phonetic guides that may follow it."""
    runs = [element, *element.findall("r")]
    text = "".join(run.findtext("t", "") for run in runs)
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


def _spread(cells: Cells, merged: str) -> int:
    """Fill the rest of a merged range, and give the cells that it may have added.

    A name holds for each of its rows. A number may be each row's or their sum, so it is not guessed at.
    """
    corners = [(_place(letters), int(row)) for letters, row in re.findall(r"([A-Z]+)(\d+)", merged)]
    (left, top), (right, bottom) = corners[0], corners[-1]
    text = cells.get(top, {}).get(left, "")
    is_number = text.startswith(NUMBER)
    rows = range(top, min(bottom, _SHEET_ROWS) + 1)
    area = len(rows) * (right + 1) if text else 0
    if 0 < area <= _limits.CELLS:
        for row in filter(cells.__contains__, rows):
            for place in range(left, right + 1) if is_number else [left]:
                cells[row].setdefault(place, BROKEN + merged if is_number else text)
    return area


def _padded(cells: Cells) -> Iterator[list[str]]:
    for number in range(1, max(cells, default=0) + 1):
        filled = cells.pop(number, {})
        row = [""] * (max(filled, default=-1) + 1)
        for place, text in filled.items():
            row[place] = text
        yield row
