"""Which heading holds which column: as `mapping` says, or else by its name or a synonym."""

import re
from collections.abc import Collection, Iterator

from scm._errors import Fault
from scm.inputs.context import Context
from scm.inputs.formats.sheet import NUMBER, column_letters, shown
from scm.inputs.layout.asides import Aside, name_part, read_aside
from scm.inputs.layout.header import Header
from scm.inputs.layout.mapping import TableMapping
from scm.inputs.layout.synonyms import WHERE_MAPPED, is_quantity, is_unit_price, names_of, qualifiers
from scm.inputs.layout.wide import VALUE_ACROSS, find_across, holds_numbers
from scm.inputs.spelling import folded, hint, loosely
from scm.inputs.values.numbers import Numerals
from scm.inputs.values.text_columns import bracketed_code
from scm.inputs.values.units import is_unit
from scm.tables import INPUTS
from scm.tables.base import DAY, Column, given_columns

# Any heading of this kind is taken for a unit, so that none is ignored for its spelling.
_UNIT_LIKE = re.compile(
    r"(?!.*(weight|gewicht|volume|dimension|time|zeit|per)).*(uom|unitofmeas|einheit|unit$)"
)


def match_columns(header: Header, table: str, source: str, context: Context) -> None:
    """Fill in the header's places, asides and what it has across."""
    matcher = _Matcher(header, table, source, context)
    if mapping := context.mappings.get(table):
        matcher.by_mapping(mapping)
    else:
        matcher.by_names()
    context.findings.headings |= {
        (source, name): header.headings[place].lstrip(NUMBER)
        for name, place in header.places.items()
        if folded(header.headings[place]) not in (folded(name), "")
    }


def _kinds_of_unit(heading: str) -> tuple[str, ...]:
    if not _UNIT_LIKE.match(heading):
        return ()
    return ("price_unit", "price_uom") if re.search("price|pricing|preis|cost", heading) else ("unit",)


class _Matcher:
    def __init__(self, header: Header, table: str, source: str, context: Context) -> None:
        self._header, self._table, self._source, self._context = header, table, source, context
        self._specs = {spec.name: spec for spec in given_columns(INPUTS[table])}
        self._folded = list(map(folded, header.headings))
        self._parts = list(map(name_part, header.headings))

    def by_names(self) -> None:
        header, own = self._header, {folded(name): name for name in self._specs}
        # A heading that is a column's own name is kept for that column.
        self._assign(
            self._specs, {place: own[name] for place, name in enumerate(self._folded) if name in own}
        )
        exact = {name for name, place in header.places.items() if self._folded[place] == folded(name)}
        find_across(header, self._table, exact, self._context)
        self._assign(qualifiers(self._table), {})

    def by_mapping(self, mapping: TableMapping) -> None:
        header, absent = self._header, {}
        for name, column in mapping.columns.items():
            places = [place for place, text in enumerate(header.headings) if text == column.heading] or [
                place for place, text in enumerate(self._folded) if text and text == folded(column.heading)
            ]
            if column.heading and places:
                self._take(name, places)
            elif column.heading:
                absent[name] = column
        find_across(header, self._table, mapping.columns.keys() - absent.keys(), self._context)
        self._assign(
            [q for q in qualifiers(self._table) if q in WHERE_MAPPED and q not in mapping.columns], {}
        )
        headings = [text.lstrip(NUMBER) for text in header.headings if text]
        for name, column in absent.items():
            if not (header.across and name in (header.across, VALUE_ACROSS[self._table])):
                self._context.findings.incomplete.add(self._table)
                listed = ", ".join(map(shown, headings[:40]))
                remedy = f"{hint(column.heading, headings)}Its columns are: {listed}."
                problem = f"{self._source} has no column {column.heading!r}"
                self._context.findings.add(Fault(mapping.source, problem, remedy, column.row, "source"))

    def _assign(self, names: Collection[str], kept_for: dict[int, str]) -> None:
        for name in names:
            taken = {*self._header.places.values(), *self._header.across_places}
            found = [each for each in self._candidates(name) if each[-1] not in taken]
            if found := sorted(each for each in found if kept_for.get(each[-1], name) == name):
                best = found[0][-1]
                twins = [place for *_, place in found if self._folded[place] == self._folded[best]]
                self._take(name, twins if name in self._specs else [best])

    def _candidates(self, name: str) -> Iterator[tuple[int, ...]]:
        """For each heading that may hold the column, a rank that ends with its place."""
        header, spec = self._header, self._specs.get(name)
        ranks = {other: rank for rank, other in enumerate(names_of(self._table)[name])}
        for place, heading in enumerate(header.headings):
            whole, part = self._folded[place], self._parts[place]
            if whole in ranks:
                rank = 2 * ranks[whole]
            elif part in ranks and read_aside(heading, spec):
                rank = 2 * ranks[part] + 1
            elif (
                not spec
                and name in _kinds_of_unit(whole)
                and (name == "price_unit" or self._has_units(place))
            ):
                rank = 2 * len(ranks)
            else:
                continue
            # Sales and Stock are also the names of amounts of money.
            if (
                spec
                and is_quantity(spec)
                and whole != folded(name)
                and Numerals(header.below(place)).currencies()
            ):
                continue
            plausible = self._is_plausible(name, spec, place)
            if plausible or (spec and (whole == folded(name) or spec.required or name == "on_hand")):
                yield not plausible, self._distance(name, spec, place), rank, place

    def _is_plausible(self, name: str, spec: Column | None, place: int) -> bool:
        """The cells decide between, say, SAP's Material and its Item, which is the number of a line."""
        cells = self._header.below(place)
        if spec and spec.refers in self._context.declared:
            names = self._context.declared[spec.refers].by_loose_name
            return any(loosely(bracketed_code(cell.lstrip(NUMBER))) in names for cell in cells)
        if name in ("unit", "price_uom"):
            return not holds_numbers(cells) or self._has_units(place)
        numeric = (
            spec.sql_type in ("DOUBLE", "INTEGER") and spec.unit != DAY if spec else name == "price_unit"
        )
        # The column's own name counts even over faulty cells, which would otherwise never be reported.
        return (
            not numeric
            or not cells
            or holds_numbers(cells)
            or bool(spec and self._folded[place] == folded(name))
        )

    def _has_units(self, place: int) -> bool:
        """A business unit or a handling unit is none."""
        stated = set(map(folded, set(self._context.units.values())))
        return any(is_unit(cell) or folded(cell) in stated for cell in self._header.below(place))

    def _distance(self, name: str, spec: Column | None, place: int) -> int:
        """Of several units, the one that follows the quantity is the quantity's."""
        if spec or name != "unit":
            return 0
        given = [
            (self._specs[column], at) for column, at in self._header.places.items() if column in self._specs
        ]
        measured = [at for each, at in given if is_quantity(each)] or [
            at for each, at in given if is_unit_price(each)
        ]
        first = measured[0] if measured else 0
        return place - first if place > first else len(self._folded) + first - place

    def _take(self, name: str, places: list[int]) -> None:
        header = self._header
        header.places[name] = places[0]
        if name in self._specs:
            header.asides[name] = read_aside(header.headings[places[0]], self._specs[name]) or Aside()
        if len(places) > 1:
            problem = (
                f"there are two such columns, {column_letters(places[0])} and {column_letters(places[1])}"
            )
            self._context.findings.add(
                Fault(self._source, problem, "Keep one, or rename the other.", header.row, name)
            )
