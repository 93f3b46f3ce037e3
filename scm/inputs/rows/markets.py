"""Which market each row of `demand` or `forecast` is for."""

import numpy as np

from scm._arrays import Array
from scm.inputs.findings import Problem, counted, some
from scm.inputs.spelling import loosely
from scm.inputs.values.records import Records

Market = tuple[str, str]
UNLISTED = -1


def market_of_rows(records: Records, markets: list[Market]) -> Array:
    """Each row's place in `markets`."""
    sites, items, context = records.columns["site"], records.columns["item"], records.context
    pairs, pair_of_row = numbered(sites.codes.astype(np.int64) * len(items.values) + items.codes)
    named = list(
        zip(sites.values[pairs // len(items.values)], items.values[pairs % len(items.values)], strict=True)
    )
    place_of = {market: place for place, market in enumerate(markets)}
    places: Array = np.array([place_of.get(pair, UNLISTED) for pair in named], np.int64)[pair_of_row]
    unlisted = {code: pair for code, pair in enumerate(named) if all(pair) and pair not in place_of}
    if not unlisted or "markets" in context.findings.incomplete:
        return places
    dropped = counted(int(np.count_nonzero(np.isin(pair_of_row, list(unlisted)))), "row")
    examples = some(f"{item!r} at {site!r}" for site, item in unlisted.values())
    context.findings.note(records.source, f"ignored {dropped} for what is not in `markets`: {examples}.")
    by_loose_names = {tuple(map(loosely, market)): market for market in markets}
    meant = {
        code: found
        for code, pair in unlisted.items()
        if (found := by_loose_names.get(tuple(map(loosely, pair))))
    }
    # A listed market in another spelling is refused, because dropping its rows would lose real demand.
    for side, column in enumerate(("site", "item")):
        declared = context.declared.get(f"{column}s")
        problems = {
            code: Problem(
                f"{named[code][side]!r} is not in `{column}s`",
                f"Did you mean {market[side]!r}? Spell it so in every row, or add it to `{column}s`.",
            )
            for code, market in meant.items()
            if declared and named[code][side] != market[side] and named[code][side] not in declared.kinds
        }
        records.reject_texts(problems, column, pair_of_row)
    return places


def numbered(keys: Array) -> tuple[Array, Array]:
    """The different keys, and each row's place among them. Counting is quicker than sorting, if it fits."""
    if keys.max() > 4 * len(keys):
        return np.unique(keys, return_inverse=True)
    used = np.bincount(keys) > 0
    return np.flatnonzero(used), (np.cumsum(used) - 1)[keys]
