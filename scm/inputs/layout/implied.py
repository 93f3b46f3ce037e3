"""An extract needs no column of sites if each item can be at only one, nor the reverse with sites across."""

from collections import defaultdict
from dataclasses import dataclass

from scm.inputs.context import EXTRACTS, Context
from scm.inputs.findings import some
from scm.inputs.formats.sheet import NUMBER, Cells
from scm.inputs.layout.header import Header
from scm.inputs.spelling import loosely
from scm.inputs.values.text_columns import bracketed_code
from scm.tables.network import STOCKING


@dataclass(frozen=True)
class Implied:
    """The column `name` follows from the column `given`, as `only` says."""

    name: str
    given: str
    only: dict[str, str]

    def cells(self, given: Cells, source: str, context: Context) -> Cells:
        by_loose_name = {loosely(key): value for key, value in self.only.items()}
        # Any name serves a row that is not planned.
        any_name = min(self.only.values())
        keys = [bracketed_code(text.lstrip(NUMBER)) for text in given.texts]
        texts = [self.only.get(key) or by_loose_name.get(loosely(key), any_name) for key in keys]
        message = f"has no column {self.name}, so each {self.given} has its only one"
        context.findings.note(source, f"{message}: {some(sorted(set(texts)))}.")
        return Cells(texts, given.codes)


def implied_column(header: Header, table: str, context: Context) -> Implied | None:
    mapping = context.mappings.get(table)
    name, given = ("item", "site") if header.across == "site" else ("site", "item")
    if table not in EXTRACTS or table == "in_transit" or not {"sites", "items"} <= context.declared.keys():
        return None
    if name in (*header.places, *(mapping.columns if mapping else ())):
        return None
    pairs = context.markets
    if table == "stock":
        stocking = [site for site, kind in context.declared["sites"].kinds.items() if kind in STOCKING]
        pairs = {(site, item) for site in stocking[:2] for item in context.declared["items"].kinds}
    options = defaultdict(list)
    for site, item in pairs:
        options[item if name == "site" else site].append(site if name == "site" else item)
    if {*map(len, options.values())} != {1}:
        return None
    return Implied(name, given, {key: found[0] for key, found in options.items()})
