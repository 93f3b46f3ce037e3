"""Rows that only dress a list: the rules, page heads and footers of SAP lists and SQL clients."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm.inputs.formats.sheet import Cells
from scm.inputs.layout.header import Header

_RULE = re.compile(r"[-=+_|: ─═]*(--|==|__|──|══)[-=+_|: ─═]*|-?")
_ROWS = r"(?:rows?|records?|lines?|zeilen?|lignes?|filas?)(?:\(s\))?"
_COUNT = re.compile(
    rf"\(?(\d[\d,.]*|no) {_ROWS}(?: (?:affected|selected|returned|fetched|found|in set|betroffen)\b.*|\)?\.?)"
    rf"|(?:total |number of |no\. of )?{_ROWS}(?: count)?:? (\d[\d,.]*)",
    re.I,
)
_FOOTER = re.compile(
    r"\W*(?:(?:completion time|time|elapsed|run time|printed|generated|exported)(?: on| at| by|:) .*|SQL>.*"
    r"|empty set.*|end of (?:report|list|file|data)\W*|list contains no data"
    r"|(?:page|seite):? \d+(?: ?(?:of|von|/) ?\d+)?)",
    re.I,
)


@dataclass
class Clutter:
    """`stated` has the row of the last footer that counts the rows, and its count."""

    rows: Array
    stated: tuple[int, int] | None = None


def find_clutter(
    header: Header, body: Sequence[Cells], places: Sequence[int], names: Sequence[int]
) -> Clutter:
    """`places` are the columns that are read, and `names` those of them that hold names."""
    length = len(body[0].codes)
    found = Clutter(np.zeros(length, bool))
    with_first = sorted({0, *places})
    filled = sum((body[place].filled().astype(np.int16) for place in with_first), np.zeros(length, np.int16))
    # Most rows are ruled out by their names alone, which are few to look at.
    ruled = np.ones(length, bool)
    for place in names:
        ruled &= body[place].where(_RULE.fullmatch)
    for row in np.flatnonzero((filled == 1) | (ruled & (filled > 0))).tolist():
        texts = [text for place in with_first if (text := body[place].text(row))]
        if count := _COUNT.fullmatch(" ".join(texts)):
            found.stated = row, int(re.sub(r"\D", "", count[1] or count[2]) or 0)
        is_rule = all(map(_RULE.fullmatch, texts)) and texts != ["-"]
        found.rows[row] = bool(count or is_rule or _FOOTER.fullmatch(" ".join(texts)))
    _mark_page_heads(header, body, places, found.rows)
    return found


def _mark_page_heads(header: Header, body: Sequence[Cells], places: Sequence[int], clutter: Array) -> None:
    """The header again, and above it the titles again, with another page number."""
    named = [place for place in places if header.headings[place]]
    repeats = np.full(len(clutter), len(named) > 1)
    for place in named:
        if repeats.any():
            repeats &= body[place].where(header.headings[place].__eq__)
    clutter |= repeats

    def wording(texts: Sequence[str]) -> str:
        return re.sub(r"[\d\s]", "", "".join(texts))

    titles = {
        wording([title[place] for place in places if place < len(title)]) for title in header.titles
    } - {""}
    for repeat in np.flatnonzero(repeats).tolist():
        for row in range(repeat - 1, -1, -1):
            texts = [body[place].text(row) for place in places]
            if any(texts) and not clutter[row] and wording(texts) not in titles:
                break
            clutter[row] = True
