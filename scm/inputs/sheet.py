"""What every file format is turned into: rows of text."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

# Workbooks and Parquet files know more about a cell than its text. Unicode keeps these two characters for
# a program's own use. NUMBER opens a stored number, written with a point; BROKEN opens what is wrong.
NUMBER = "\ufdd0"
BROKEN = "\ufdd1"

EXCEL_EPOCH = date(1899, 12, 30)
_INVISIBLE = {0xA0: " ", 0x202F: " ", 0x2009: " "} | dict.fromkeys((0x200B, 0x200E, 0x200F, 0xFEFF))
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


@dataclass
class Sheet:
    """`rows` includes the empty ones, so that counting them gives the numbers that a spreadsheet shows."""

    source: str
    rows: Iterator[Sequence[str]]
    delimiter: str = ""
    first_row: int = 1
    epoch: date = EXCEL_EPOCH


def tidy(text: str) -> str:
    """A cell without the differences that nobody can see."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = text.strip()
    # Some exports write ="007" to keep Excel from dropping the zeros.
    if text[:1] == "=" and (kept := _KEPT_AS_TEXT.fullmatch(text)):
        return kept[1].strip()
    return text


def shown(text: str) -> str:
    """A cell as a message quotes it."""
    text = text.lstrip(NUMBER + BROKEN)
    return repr(text if len(text) <= 60 else text[:57] + "...")
