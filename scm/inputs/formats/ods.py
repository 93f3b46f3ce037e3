"""What the library hides in an .ods workbook: errors, formulas never calculated, 007 and merged cells."""

import re
from itertools import product
from xml.etree.ElementTree import Element

from scm.inputs.formats.office_package import SHEET_ROWS, Hidden, Package, local
from scm.inputs.formats.sheet import BROKEN, EXCEL_EPOCH, NUMBER

MAIN = "content.xml"
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


class Ods:
    epoch = EXCEL_EPOCH

    def __init__(self, package: Package) -> None:
        self._sheets: dict[str, Hidden] = {}
        found, row = Hidden(), 0
        for element in package.elements(MAIN):
            if element.tag == "table-row":
                rows = range(row, row + int(_attributes(element).get("number-rows-repeated", 1)))
                _add_row(found, rows, element)
                row = rows.stop
                element.clear()
            elif element.tag == "table":
                self._sheets[_attributes(element).get("name", "")] = found
                found, row = Hidden(), 0
        # The library reads every sheet as it opens the file.
        self.area = sum(sheet.area for sheet in self._sheets.values())

    def hidden(self, sheet: str) -> Hidden:
        return self._sheets[sheet]


def _add_row(found: Hidden, rows: range, element: Element) -> None:
    place = 0
    for cell in element:
        given = _attributes(cell)
        places = range(place, place + int(given.get("number-columns-repeated", 1)))
        place = places.stop
        if not ({"value-type", "formula"} & given.keys() or len(cell)):
            continue
        found.reach(rows[-1], places[-1])
        if (text := _text(cell, given)) and len(rows) * len(places) <= SHEET_ROWS:
            found.cells |= dict.fromkeys(product(rows, places), text)
        down, across = (int(given.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down * across > 1:
            found.merged.append((rows[0], places[0], rows[0] + down - 1, places[0] + across - 1))


def _text(cell: Element, given: dict[str, str]) -> str | None:
    text = "".join("".join(paragraph.itertext()) for paragraph in cell.findall("p"))
    if "formula" in given and "value-type" not in given and not len(cell):
        return f"{BROKEN}={given['formula'].partition('=')[2]}"
    if given.get("value-type") == "error" or ("formula" in given and _ERROR.fullmatch(text)):
        return BROKEN + (text or "#N/A")
    padded = text.startswith("0") and text.lstrip("0") == given.get("value")
    return NUMBER + text if padded else None


def _attributes(element: Element) -> dict[str, str]:
    return {local(name): text for name, text in element.items()}
