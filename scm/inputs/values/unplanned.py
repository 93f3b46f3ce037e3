"""An extract lists items that the network lacks. A planned item that is misspelt must not pass for one."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from scm.inputs.context import SERIES, Context, Reading
from scm.inputs.formats.sheet import BROKEN, NUMBER
from scm.inputs.spelling import edits, loosely
from scm.inputs.values.cells import broken_cell

# Shorter names are often one letter apart: Nut and Hut.
_SHORTEST_SLIP = 4


def unplanned_codes(reading: Reading, texts: Sequence[str], table: str, context: Context) -> list[int]:
    """The texts of a column of items that name none in the network."""
    declared = context.declared["items"]
    # A customer's order is never dropped unless the setting `faulty_rows` allows it.
    if table == "orders":
        return []
    names = [value or text.lstrip(NUMBER + BROKEN) for value, text in zip(reading.values, texts, strict=True)]
    unknown = [
        code
        for code, name in enumerate(names)
        if name
        and name not in declared.kinds
        and not broken_cell(texts[code])
        and loosely(name) not in declared.by_loose_name
    ]
    if table in SERIES or not unknown:
        return unknown
    planned, listed = _Spellings(declared.kinds), set(map(loosely, names))
    return [code for code in unknown if not planned.has_slip(names[code], listed)]


class _Spellings:
    """Names by what is left of them without one letter, so that a slip is found without trying them all."""

    def __init__(self, names: Iterable[str]) -> None:
        self._by_rest = defaultdict(list)
        for name in map(loosely, names):
            for rest in _rests(name) if len(name) >= _SHORTEST_SLIP else ():
                self._by_rest[rest].append(name)

    def has_slip(self, name: str, listed: set[str]) -> bool:
        """Codes with digits come in families, and so do Bolt A and Bolt B if both are `listed`."""
        typed = loosely(name)
        near = (other for rest in _rests(typed) for other in self._by_rest.get(rest, ()))
        slips = (other for other in near if other not in listed or other[:-1] != typed[:-1])
        return not re.search(r"\d", typed) and any(edits(typed, other) == 1 for other in slips)


def _rests(name: str) -> set[str]:
    return {name[:place] + name[place + 1 :] for place in range(len(name) + 1)}
