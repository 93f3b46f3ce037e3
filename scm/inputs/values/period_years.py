"""The year of a week or a month that is written without one."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from scm.inputs.formats.sheet import NUMBER
from scm.inputs.spelling import folded
from scm.inputs.values.day_columns import day_number
from scm.inputs.values.periods import USUAL_DAYS, WEEK, first_day, label, next_start


def with_years(texts: Sequence[str], heading: str) -> list[str]:
    """Join the cells of the columns Year, perhaps Month, and Day, Week or Period. They come split by tabs."""
    joined = []
    for text in texts:
        year, month, own = text.replace(NUMBER, "").split("\t", 2)
        found, number = label(own), day_number(own)
        if not year or (number is None and not (found and found.year is None)):
            joined.append(own)
        elif found:
            joined.append(f"{year}-{'W' if found.kind == WEEK else 'M'}{found.number}")
        elif month and folded(heading) in ("day", "date"):
            named = label(month)
            joined.append(f"{year}-{named.number if named else month}-{number}")
        else:
            joined.append(own if folded(heading) == "day" else f"{year}-{number}")
    return joined


def assumed_years(kind: str, numbers: list[int], start: date, is_history: bool) -> dict[int, int]:
    """The periods run on from the longest break among them, or from the first. History ends by the start,
    and a forecast lies as near to it as it can."""
    if not numbers:
        return {}
    ordered = sorted(numbers)
    year_long = max(ordered[-1], 52 if kind == WEEK else 12)
    breaks = {b: (b - a) % year_long or year_long for a, b in pairwise([ordered[-1], *ordered])}
    first = max(numbers, key=breaks.__getitem__)

    def distance(year: int) -> tuple[bool, int]:
        days = [first_day(kind, year + (n < first), n) for n in numbers]
        if None in days:
            return True, 10_000
        begin, end = min(filter(None, days)), next_start(kind, max(filter(None, days)))
        if is_history:
            return (end - start).days > USUAL_DAYS[kind], abs((end - start).days)
        # A forecast that ended less than a quarter of the year ago is outdated, not next year's.
        return False, max((begin - start).days, 3 * (start - end).days + 1, 0)

    year = min(range(start.year - 2, start.year + 2), key=distance)
    return {number: year + (number < first) for number in numbers}
