"""Lists that give a site or an item only in the first row of its group."""

from collections.abc import Mapping

import numpy as np

from scm._arrays import Array
from scm.inputs.formats.sheet import Cells
from scm.tables import INPUTS
from scm.tables.base import given_columns

# What tells the rows of one site and item apart.
_DETAILS = ("day", "batch", "arrival", "due", "order")


def fill_groups(
    table: str, columns: dict[str, Cells], places: Mapping[str, int], rows: Array
) -> dict[str, Array]:
    """Fill the blanks from above, and give the rows that were filled in each column.

    A column is grouped only if it never repeats a name. In any other, a blank is a fault.
    """
    specs = [
        s
        for s in given_columns(INPUTS[table])
        if s.required and s.refers in ("sites", "items") and s.name in places
    ]
    specs.sort(key=lambda spec: places[spec.name])
    filled = {spec.name: columns[spec.name].filled() for spec in specs}
    if all(given.all() for given in filled.values()):
        return {}
    nothing = np.zeros(len(rows), bool)
    detailed = np.logical_or.reduce(
        [nothing, *(columns[name].filled() for name in _DETAILS if name in columns)]
    )
    done = {}
    # A new page, or a new outer group, gives the name again.
    begins = np.diff(rows, prepend=0) > 1
    for position, spec in enumerate(specs):
        given, cells = filled[spec.name], columns[spec.name]
        named = np.flatnonzero(given)
        if given.all() or not given[0] or ((np.diff(cells.codes[named]) == 0) & ~begins[named[1:]]).any():
            continue
        outer = [other for other in specs[:position] if spec.refers == "items" or other.refers == "sites"]
        inner = [other for other in specs if other is not spec and other not in outer]
        blank = ~np.logical_or.reduce([given, *(filled[other.name] for other in outer)])
        blank &= np.logical_or.reduce([detailed, *(filled[other.name] for other in inner)])
        above = np.maximum.accumulate(np.where(given, np.arange(len(rows)), 0))
        columns[spec.name] = Cells(cells.texts, np.where(blank, cells.codes[above], cells.codes))
        begins |= given
        if blank.any():
            done[spec.name] = blank
    return done


def group_headings(columns: Mapping[str, Cells], filled_down: Mapping[str, Array]) -> Array:
    """The rows that hold nothing but the name of the group below them."""
    count = sum(cells.filled().astype(np.int16) for cells in columns.values())
    heads = [~blank & np.append(blank[1:], False) for blank in filled_down.values()]
    found: Array = (count == 1) & np.logical_or.reduce(heads)
    return found
