"""What the library hides in an .xlsx workbook: errors, formulas never calculated, and codes shown as 007."""

import re
from functools import cache
from xml.etree.ElementTree import Element

from scm.inputs.formats.office_package import SHEET_ROWS, Hidden, Package, local
from scm.inputs.formats.sheet import BROKEN, EXCEL_EPOCH, MAC_EPOCH, zero_padded

_FORMAT_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]|general', re.I)
# The library drops the zeros of the format 000, and takes the format 0 USD for a date.
_MISREAD_FORMAT = re.compile(r"00+|[^dmyhs]*[#0].*[dmyhs].*", re.I)


class Xlsx:
    def __init__(self, package: Package) -> None:
        self._package = package
        main = dict(package.links("").values())["officeDocument"]
        links = package.links(main)
        self._parts: dict[str, str] = {}
        self.epoch, self._never_calculated = EXCEL_EPOCH, False
        for element in package.elements(main):
            if element.tag == "sheet":
                link = {local(key): text for key, text in element.items()}["id"]
                self._parts[element.attrib["name"]] = links[link][1]
            elif element.tag == "workbookPr" and element.get("date1904") in ("1", "true"):
                self.epoch = MAC_EPOCH
            elif element.tag == "calcPr":
                self._never_calculated = element.get("fullCalcOnLoad") in ("1", "true")
        self._digits = self._misread_styles(dict(links.values()).get("styles"))

    def hidden(self, sheet: str) -> Hidden:
        found, row = Hidden(), -1
        for element in self._package.elements(self._parts[sheet]):
            if element.tag == "row":
                row, place = int(element.get("r", row + 2)) - 1, -1
                if not 0 <= row < SHEET_ROWS:
                    raise ValueError("no such row")
                for cell in element:
                    at, place = _address(cell.attrib["r"]) if "r" in cell.attrib else (row, place + 1)
                    if len(cell):
                        found.reach(max(row, at), place)
                        if text := self._text(cell):
                            found.cells[at, place] = text
                element.clear()
            elif element.tag == "mergeCell":
                corners = [_address(corner) for corner in element.attrib["ref"].split(":")]
                found.merged.append((*corners[0], *corners[-1]))
        return found

    def _text(self, cell: Element) -> str | None:
        kind, stored, formula = cell.get("t", "n"), cell.findtext("v"), cell.find("f")
        # Programs that write a formula without working it out store nothing, or a zero.
        absent = stored is None or (not stored and kind != "str")
        if formula is not None and (absent or (self._never_calculated and stored in ("0", ""))):
            return f"{BROKEN}={formula.text or ''}"
        if stored and kind == "n" and (digits := self._digits.get(cell.get("s", "0"))):
            return zero_padded(float(stored), digits)
        return BROKEN + stored if stored and kind == "e" else None

    def _misread_styles(self, part: str | None) -> dict[str, int]:
        """The least digits that each such style shows."""
        digits, used = {}, []
        for element in self._package.elements(part) if part else ():
            if element.tag == "numFmt":
                code = _FORMAT_LITERALS.sub("", element.get("formatCode", "")[:255])
                if _MISREAD_FORMAT.fullmatch(code):
                    digits[element.get("numFmtId")] = 1 if code.strip("0") else len(code)
            elif element.tag == "cellXfs":
                used = [style.get("numFmtId") for style in element]
        return {str(style): digits[number] for style, number in enumerate(used) if number in digits}


def _address(name: str) -> tuple[int, int]:
    letters = name.rstrip("0123456789")
    return int(name[len(letters) :]) - 1, _place(letters)


@cache
def _place(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("no such column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1
