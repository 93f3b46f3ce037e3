"""Columns that are lined up with spaces, as SQL clients print them. A line of dashes shows where they are."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

_RULER = re.compile(r" *-+(?: +-+)+\s*")
_COUNT = re.compile(r" *\(?\d+ (row|record)s?\b")
_TOP_LINES = 100


def column_starts(lines: Iterable[str]) -> list[int]:
    ruler = next(filter(_RULER.fullmatch, islice(lines, _TOP_LINES)), "")
    return [dashes.start() for dashes in re.finditer("-+", ruler)]


def split_at(lines: Iterable[str], starts: list[int]) -> Iterator[list[str]]:
    """A footer, or any line that runs across a gap, stays in one piece."""
    for line in lines:
        if _COUNT.match(line) or any(line[start - 1 : start].strip() for start in starts[1:]):
            yield [line.strip()]
        else:
            yield [line[left:right].strip() for left, right in pairwise([0, *starts[1:], None])]
