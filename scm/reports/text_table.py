"""Values and tables for a terminal."""

import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from typing import Any


def plain_text(value: Any) -> str:
    """A value in full, with no padding zeros. NULL is empty."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        text = f"{value:f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def for_reading(value: Any) -> str:
    """Without the noise in a float's last digits, and without characters that would steer a terminal."""
    text = f"{value:.12g}" if isinstance(value, float) else plain_text(value)
    return text if text.isprintable() else repr(text)[1:-1]


def text_table(lines: Sequence[Sequence[Any]], to_the_right: Sequence[bool]) -> str:
    """The first line is the header."""
    columns = []
    for values, right in zip(zip(*lines, strict=True), to_the_right, strict=True):
        texts = [for_reading(value) for value in values]
        width = max(map(_width, texts))
        pads = [" " * (width - _width(text)) for text in texts]
        cells = [pad + text if right else text + pad for pad, text in zip(pads, texts, strict=True)]
        columns.append([cells[0], "-" * width, *cells[1:]])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
