"""What the library hides in an .xlsb workbook: errors and merged cells."""

import struct
from collections.abc import Iterator

from xlrd import error_text_from_code

from scm.inputs.formats.office_package import Hidden, Package
from scm.inputs.formats.sheet import BROKEN, EXCEL_EPOCH, MAC_EPOCH

MAIN = "xl/workbook.bin"
_ROW, _PROPERTIES, _SHEET, _MERGED = 0, 153, 156, 176
_CELLS, _ERRORS = range(2, 12), (3, 11)


class Xlsb:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._parts: dict[str, str] = {}
        self.epoch = EXCEL_EPOCH
        links = package.links(MAIN)
        for kind, record in _records(package.read(MAIN)):
            if kind == _SHEET:
                link, rest = _string(record[8:])
                self._parts[_string(rest)[0]] = links.get(link, ("", ""))[1]
            elif kind == _PROPERTIES and record[0] & 1:
                self.epoch = MAC_EPOCH

    def hidden(self, sheet: str) -> Hidden:
        found, row = Hidden(), 0
        for kind, record in _records(self._package.read(self._parts[sheet])):
            if kind == _ROW:
                [row] = struct.unpack_from("<I", record)
            elif kind in _CELLS:
                [place] = struct.unpack_from("<I", record)
                found.reach(row, place)
                if kind in _ERRORS:
                    found.cells[row, place] = BROKEN + error_text_from_code.get(record[8], "#N/A")
            elif kind == _MERGED:
                top, bottom, left, right = struct.unpack_from("<4I", record)
                found.merged.append((top, left, bottom, right))
        return found


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        kind, at = _number(data, at)
        size, at = _number(data, at)
        yield kind, data[at : at + size]
        at += size


def _number(data: bytes, at: int) -> tuple[int, int]:
    """Seven bits to a byte, for as long as the eighth is set."""
    number = 0
    for shift in (0, 7, 14, 21):
        number |= (data[at] & 127) << shift
        at += 1
        if data[at - 1] < 128:
            break
    return number, at


def _string(data: bytes) -> tuple[str, bytes]:
    end = 4 + 2 * max(struct.unpack_from("<i", data)[0], 0)
    return data[4:end].decode("utf-16-le"), data[end:]
