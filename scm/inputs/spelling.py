"""Matching the names of tables, columns and choices however they are spelt, and spotting slips."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from functools import lru_cache

_ASIDE = re.compile(r"\s*[(\[（%.].*", re.S)
# Short names are one letter from ordinary words: site and size, plants and plans.
_DISTINCTIVE = 7


@lru_cache(maxsize=4096)
def folded(name: str) -> str:
    """A name less its case, spacing and punctuation. A percent sign changes the meaning, and stays."""
    return re.sub(r"[^\w%]|_", "", unicodedata.normalize("NFKC", name[:200]).casefold())


def loosely(code: str) -> str:
    """A code less what a system may add to it or drop from it."""
    return folded(code.removesuffix(".0")).lstrip("0")


def by_folded(names: Iterable[str]) -> dict[str, str]:
    return {folded(name): name for name in names}


def near_miss(name: str, known: Iterable[str], present: Collection[str]) -> str | None:
    """The known name of which `name` is probably a slip. `present` are those already found."""
    typed, bare = folded(name), folded(_ASIDE.sub("", name))
    slips = []
    for real in known:
        wanted = folded(real)
        absent = real not in present
        allowed = (2 if absent else 1) if len(wanted) > _DISTINCTIVE else int(absent)
        if absent and bare == wanted:
            slips.append((0, real))
        elif abs(len(typed) - len(wanted)) <= allowed and (slip := edits(typed, wanted)) <= allowed:
            slips.append((slip, real))
    return min(slips)[1] if slips else None


def hint(name: str, known: Iterable[str]) -> str:
    """ "Did you mean ...? ", or nothing."""
    names = by_folded(known)
    typed = folded(name)
    close = [typed] if typed in names else get_close_matches(typed, names, 1, 0.8)
    # A looser likeness counts only from the first letter on: a shared ending, such as -cation, is no sign.
    close = close or get_close_matches(typed, [name for name in names if name[:1] == typed[:1]], 1, 0.66)
    return f"Did you mean {names[close[0]]!r}? " if close else ""


def edits(one: str, other: str) -> int:
    """How many letters must be added, dropped, changed or swapped with their neighbour."""
    cost = [[i + j for j in range(len(other) + 1)] for i in range(len(one) + 1)]
    for i, a in enumerate(one, 1):
        for j, b in enumerate(other, 1):
            cost[i][j] = min(cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a != b))
            if i > 1 and j > 1 and a == other[j - 2] and b == one[i - 2]:
                cost[i][j] = min(cost[i][j], cost[i - 2][j - 2] + 1)
    return cost[-1][-1]
