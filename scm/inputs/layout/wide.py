"""Tables that have their days, items or sites across the columns."""

import re
from collections.abc import Collection, Sequence

from scm.inputs.context import SERIES, Context
from scm.inputs.formats.sheet import BROKEN, NUMBER
from scm.inputs.layout.header import Header
from scm.inputs.spelling import folded, loosely
from scm.inputs.values import dates, periods

# The column that the cells of a wide table hold.
VALUE_ACROSS = {"demand": "quantity", "forecast": "quantity", "stock": "on_hand"}
_OPENING = re.compile(
    r"(forecast|fcst|plan|demand|sales|qty|quantity|w/c|week of|week commencing)[ _:]+", re.I
)


def find_across(header: Header, table: str, certain: Collection[str], context: Context) -> None:
    """`certain` are the columns that were found by their own names or mapped, and not just by a synonym."""
    value = VALUE_ACROSS.get(table)
    if value is None or value in certain:
        return None
    if table in SERIES and "day" not in header.places:
        _take_unnamed_days(header)
    if table not in SERIES or "day" in header.places:
        for column in ("item", "site"):
            if column not in certain and (places := _declared_names(header, column, context)):
                return _set_across(header, column, value, places)
    if table in SERIES and "day" not in certain and not {"day", value} <= header.places.keys():
        free = set(range(len(header.headings))) - set(header.places.values())
        if places := [
            place for place in sorted(free) if _may_be_day(header.headings[place], header.below(place))
        ]:
            _set_across(header, "day", value, places)
            _complete_headings(header)
    return None


def holds_numbers(cells: Sequence[str]) -> bool:
    """Generous, so that a column with a few faulty cells still counts."""
    numbers = sum(cell.lstrip(NUMBER + "-+(.,$€£¥ ")[:1].isdigit() or cell[-1].isdigit() for cell in cells)
    return 2 * numbers >= len(cells) > 0


def _take_unnamed_days(header: Header) -> None:
    """A pivot table or a data frame's index leaves the corner blank."""
    cells = header.below(0)
    if (
        header.headings[0] in ("", "Row Labels")
        and cells
        and (dates.readings(cells[0]) or periods.label(cells[0]))
    ):
        header.places["day"] = 0


def _declared_names(header: Header, column: str, context: Context) -> list[int]:
    declared = context.declared.get(f"{column}s")
    own = header.places.get(column)
    if declared is None or (own is not None and _names_any(header.below(own), declared.by_loose_name)):
        return []
    taken = {place for name, place in header.places.items() if name in {"site", "item", "day"} - {column}}
    places = [
        place
        for place, heading in enumerate(header.headings)
        if heading and place not in taken and loosely(heading.lstrip(NUMBER)) in declared.by_loose_name
    ]
    return places if holds_numbers([cell for place in places for cell in header.below(place)]) else []


def _names_any(cells: Sequence[str], names: Collection[str]) -> bool:
    return any(loosely(cell.lstrip(NUMBER)) in names for cell in cells)


def _set_across(header: Header, column: str, value: str, places: list[int]) -> None:
    header.across, header.across_places = column, places
    header.places = {
        name: place
        for name, place in header.places.items()
        if name not in (column, value) and place not in places
    }
    header.asides.pop(value, None)


def _complete_headings(header: Header) -> None:
    """Drop the word that all days open with, and add the years that a pivot table has in the row above."""
    places, headings = header.across_places, header.headings
    openings = {found and found[0].lower() for found in (_OPENING.match(headings[place]) for place in places)}
    if len(openings) == 1 and (opening := openings.pop()):
        for place in places:
            headings[place] = headings[place][len(opening) :]
    above = [*header.titles[-1], *[""] * len(headings)] if header.titles else []
    year = ""
    for place in places if above else ():
        if above[place] and not above[place].startswith(BROKEN):
            year = above[place].lstrip(NUMBER)
        whole = f"{year} {headings[place].lstrip(NUMBER)}"
        if re.fullmatch(r"(19|20)\d\d", year) and periods.label(whole):
            headings[place] = whole


def _may_be_day(heading: str, cells: Sequence[str]) -> bool:
    """Generous, so that a day that is badly written becomes a fault instead of an ignored column."""
    first = heading.lstrip(NUMBER + "-")[:1]
    digits = sum(map(str.isdigit, heading))
    labelled = folded(heading).startswith(("total", "sum"))
    # Des and Set are months in some language, and other things in English.
    period = periods.label(heading) and (not cells or holds_numbers(cells))
    return first.isdigit() or first == BROKEN or (digits > 1 and not labelled) or bool(period)
