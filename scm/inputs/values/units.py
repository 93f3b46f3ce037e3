"""Units of measure: their names, and which of them convert into each other."""

import re
from collections.abc import Collection

from scm.inputs.spelling import folded

# By what they measure: the size of each unit, and its names.
_SIZES: dict[str, dict[float, str]] = {
    "count": {
        1: "each ea pc pcs pce piece pieces unit units un u st stk stück nos pz ud uds",
        12: "dozen doz dz dzn",
    },
    "mass": {
        1e-6: "mg",
        1e-3: "g gr gram grams gramm",
        1: "kg kgs kgm kilo kilos kilogram kilograms kilogramm",
        1000: "t to tonne tonnes tne",
        0.45359237: "lb lbs pound pounds",
        0.028349523125: "oz ounce ounces",
    },
    "volume": {1e-3: "ml", 1e-2: "cl", 1: "l ltr litre litres liter liters", 100: "hl", 1000: "m3 cbm"},
    "length": {
        1e-3: "mm",
        1e-2: "cm",
        1: "m mtr metre metres meter meters",
        1000: "km",
        0.0254: "inch inches",
        0.3048: "ft foot feet",
    },
    "area": {1: "m2 sqm"},
    # These differ from one country to the next.
    "ton": {1: "ton tons"},
    "gallon": {1: "gal gallon gallons"},
}
# What a pack holds depends on the item.
_PACKS = (
    *("box boxes bx", "case cases cs cse", "carton cartons ctn kar karton", "pallet pallets pal plt palette"),
    *("pack packs pk pac pak", "bag bags", "sack sacks", "roll rolls rol", "drum drums", "crate crates"),
    *("bundle bundles", "tray trays", "reel reels"),
)
_UNITS = {
    name: (measure, size)
    for measure, sizes in _SIZES.items()
    for size, names in sizes.items()
    for name in names.split()
} | {name: (names, 1) for names in _PACKS for name in names.split()}
_WITH_UNIT = re.compile(r"(.*[\d)-]) ?([^\W\d_][\w.()]{0,30})")


def is_unit(word: str) -> bool:
    return folded(word) in _UNITS


def is_piece(word: str) -> bool:
    return _UNITS.get(folded(word)) == ("count", 1)


def is_pack(word: str) -> bool:
    measure, size = _UNITS.get(folded(word), ("", 1))
    return measure in _PACKS or (measure == "count" and size > 1)


def ratio(unit: str, other: str) -> float | None:
    """How many of `other` make one `unit`, if that is known."""
    (measure, size), (other_measure, other_size) = (
        _UNITS.get(name, (name.removesuffix("s"), 1)) for name in (folded(unit), folded(other))
    )
    return size / other_size if measure == other_measure else None


def split_unit(text: str, others: Collection[str] = ()) -> tuple[str, str]:
    """500 pcs is 500 and pcs. `others` are further folded names of units."""
    found = _WITH_UNIT.fullmatch(text) if len(text) < 100 else None
    return (found[1], found[2]) if found and (is_unit(found[2]) or folded(found[2]) in others) else (text, "")
