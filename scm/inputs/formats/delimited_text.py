"""Delimited text: finding its encoding and its delimiter."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from scm import _limits
from scm.inputs.findings import Findings, refusal, too_many
from scm.inputs.formats.fixed_width import column_starts, split_at
from scm.inputs.formats.large_text import split_quickly
from scm.inputs.formats.sheet import Sheet, shown

_DELIMITERS = ",;\t|"
# UTF-32 comes first, because its little-endian mark opens with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_NOT_TEXT = (b"PK\x03\x04", b"PAR1", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"%PDF")
_MARKUP = re.compile(rb"\W*(<(\?xml|!doctype|html|table)|MIME-Version)", re.I)
_NAME_THE_ENCODING = (
    "Save the file as UTF-8, or name its code page in the setting `encoding`, such as cp1251."
)
# How well rows fit the table that is looked for. More is better.
Fit = Callable[[Iterator[Sequence[str]]], tuple[int, ...]]


def text_sheet(data: bytes, source: str, fit: Fit, encoding: str | None, findings: Findings) -> Sheet:
    """The delimiter is the one whose rows `fit` the table best."""
    if data.startswith(_NOT_TEXT):
        raise refusal(source, "is not a text file", "Give it its true extension, or save it as CSV.")
    if _MARKUP.match(data[:200].replace(b"\0", b"")):
        raise refusal(
            source, "is a web page or XML, not a table", "Export it again, or save it as CSV or .xlsx."
        )
    _check_lines(data, source)
    encoding = _encoding(data, source, encoding, findings)
    if not encoding.startswith(("utf-16", "utf-32")):
        # Old systems end a file with Ctrl-Z.
        data = data.removesuffix(b"\x1a")
    fits = {mark: fit(_loose_rows(data, encoding, mark)) for mark in _DELIMITERS}
    delimiter = max(fits, key=fits.__getitem__)
    starts = column_starts(_lines(data, encoding))
    if starts and fit(split_at(_lines(data, encoding), starts)) > fits[delimiter]:
        return Sheet(source, split_at(_lines(data, encoding), starts), " ")
    rows = _rows(_reader(data, encoding, delimiter, strict=True), source)
    return Sheet(source, rows, delimiter, at_once=partial(split_quickly, data, source, encoding, delimiter))


def _check_lines(data: bytes, source: str) -> None:
    if len(data) > _limits.ROWS and (data.count(b"\n") or data.count(b"\r")) > _limits.ROWS + 1:
        raise too_many(source, _limits.ROWS, "rows")
    begin = 0
    while (end := begin + _limits.LINE_BYTES) < len(data):
        begin = max(data.rfind(b"\n", begin, end + 1), data.rfind(b"\r", begin, end + 1)) + 1
        if not begin:
            raise too_many(source, _limits.LINE_BYTES, "bytes in one line")


def _encoding(data: bytes, source: str, setting: str | None, findings: Findings) -> str:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    top = data[:400]
    if not marked and top.count(0) > len(top) / 5:
        marked = "utf-16-be" if top[::2].count(0) > top[1::2].count(0) else "utf-16-le"
    if not marked and data.isascii():
        return "utf-8"
    row = None
    for name in [marked] if marked else ["utf-8", *filter(None, [setting])]:
        try:
            data.decode(name)
        except UnicodeDecodeError as error:
            row = len(re.findall(r"\r\n?|\n", data[: error.start].decode(name, "replace"))) + 1
        else:
            return name
    if marked or setting:
        raise refusal(source, f"holds bytes that are not {marked or setting}", _NAME_THE_ENCODING, row)
    text = data.decode("cp1252", "replace")
    # Western words have an accent here and there. Runs of them are another alphabet, or UTF-8 mixed in.
    if re.search(r"[^\0-\x7f]{4}|\ufffd|[ÂÃ][^\0-\x7fÀ-ÿ]", text):
        raise refusal(source, "is neither UTF-8 nor Western European text", _NAME_THE_ENCODING, row)
    accent = next(re.finditer(r"[^\0-\x7f]", text)).start()
    word = re.split(r"[,;\t\r\n]", text[max(0, accent - 20) : accent])[-1]
    word += re.split(r"[,;\t\r\n]", text[accent : accent + 20])[0]
    findings.note(
        source,
        f"is not UTF-8 and was read as cp1252, which gives {shown(word)} in row {row}. "
        "If that is wrong, name the code page in the setting `encoding`.",
    )
    return "cp1252"


def _lines(data: bytes, encoding: str) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(data), encoding)


def _reader(data: bytes, encoding: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(_lines(data, encoding), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _loose_rows(data: bytes, encoding: str, delimiter: str) -> Iterator[list[str]]:
    with suppress(csv.Error):
        yield from _reader(data, encoding, delimiter, strict=False)


def _rows(reader: Iterator[list[str]], source: str) -> Iterator[list[str]]:
    number = 0
    try:
        for number, row in enumerate(reader, 1):  # noqa: B007
            yield row
    except csv.Error:
        raise refusal(
            source,
            "has a quotation mark that is not closed at the end of its cell, or a cell that is far too long",
            'Close the quotation, and write a quotation mark inside it as "".',
            number + 1,
        ) from None
