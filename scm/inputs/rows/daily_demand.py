"""Demand and forecasts: from the rows of an extract to one row for each market and day."""

from collections.abc import Collection

import numpy as np

from scm._errors import Fault
from scm.inputs.context import Context
from scm.inputs.findings import Findings, counted, some
from scm.inputs.spelling import folded
from scm.inputs.values.records import Records
from scm.store.bulk import Array, Columns

Market = tuple[str, str]
_UNLISTED = -1


def daily_rows(records: Records, table: str, listed: Collection[Market], context: Context) -> Columns:
    """The table's columns, sorted by market and day. Faulty rows are left out."""
    markets, findings = sorted(listed), context.findings
    market = _market_of_rows(records, markets, context)
    day, quantity = records.columns["day"].by_row(), records.columns["quantity"].by_row()
    own = records.columns.get("replication")
    replication = np.nan_to_num(own.values).astype(np.int64)[own.codes] if own else np.zeros(len(day), int)
    sound = ~np.isnan(day + quantity)
    if not sound.all():
        findings.incomplete.add(table)
    keep = sound & (market != _UNLISTED)
    if not keep.any():
        return {}
    first, last = int(day[sound].min()), int(day[sound].max())
    span, copies = last - first + 1, int(replication.max()) + 1
    key = ((market * span + np.nan_to_num(day).astype(np.int64) - first) * copies + replication)[keep]
    key, quantity = _summed(key, quantity[keep], records.source, findings)
    _note_gaps(key // copies, span, len(markets), table, records.source, findings)

    if returns := np.count_nonzero(quantity < 0):
        findings.note(
            records.source,
            f"returns exceed sales on {counted(int(returns), 'market day')}, by "
            f"{-quantity[quantity < 0].sum():,.10g} units in all; demand on those days is 0.",
        )
        quantity = np.maximum(quantity, 0)
    if table == "demand" and not keep.all():
        # Rows that were dropped still show which days the extract covers, and so on which days none sold.
        for end in sorted({first, last} - set(day[keep & ((day == first) | (day == last))].tolist())):
            market_day = key[0] // copies // span * span + end - first
            added = market_day * copies + key[0] % copies
            at = np.searchsorted(key, added)
            key, quantity = np.insert(key, at, added), np.insert(quantity, at, 0)

    market_day, replication = np.divmod(key, copies)
    market, offset = np.divmod(market_day, span)
    sites, items = (np.array(names, object) for names in zip(*markets, strict=True))
    columns = {"site": sites[market], "item": items[market], "day": offset + first, "quantity": quantity}
    if copies > 1:
        columns["replication"] = np.where(replication > 0, replication, np.nan)
    return columns


def _market_of_rows(records: Records, markets: list[Market], context: Context) -> Array:
    """Each row's place in `markets`."""
    sites, items = records.columns["site"], records.columns["item"]
    pairs, pair_of_row = _numbered(sites.codes.astype(np.int64) * len(items.values) + items.codes)
    named = list(
        zip(sites.values[pairs // len(items.values)], items.values[pairs % len(items.values)], strict=True)
    )
    place_of = {market: place for place, market in enumerate(markets)}
    places: Array = np.array([place_of.get(pair, _UNLISTED) for pair in named], np.int64)[pair_of_row]
    unlisted = {code: pair for code, pair in enumerate(named) if all(pair) and pair not in place_of}
    if not unlisted or "markets" in context.findings.incomplete:
        return places
    dropped = counted(int(np.count_nonzero(places == _UNLISTED)), "row")
    examples = some(f"{item!r} at {site!r}" for site, item in unlisted.values())
    context.findings.note(records.source, f"ignored {dropped} for what is not in `markets`: {examples}.")
    loosely = {_loosely(market): market for market in markets}
    slips = {code: (pair, meant) for code, pair in unlisted.items() if (meant := loosely.get(_loosely(pair)))}
    if slips:
        first_rows = records.rows[np.unique(pair_of_row, return_index=True)[1]]
        for code, (pair, meant) in slips.items():
            _refuse_slip(pair, meant, records.source, int(first_rows[code]), context)
    return places


def _refuse_slip(typed: Market, meant: Market, source: str, row: int, context: Context) -> None:
    """A listed market in another spelling is refused, because dropping its rows would lose real demand."""
    for column, name, listed in zip(("site", "item"), typed, meant, strict=True):
        declared = context.declared.get(f"{column}s")
        if declared and name != listed and name not in declared.kinds:
            remedy = f"Did you mean {listed!r}? Spell it so in every row, or add it to `{column}s`."
            context.findings.add(Fault(source, f"{name!r} is not in `{column}s`", remedy, row, column))


def _numbered(keys: Array) -> tuple[Array, Array]:
    """The different keys, and each row's place among them. Counting is quicker than sorting, if it fits."""
    if keys.max() > 4 * len(keys):
        return np.unique(keys, return_inverse=True)
    used = np.bincount(keys) > 0
    return np.flatnonzero(used), (np.cumsum(used) - 1)[keys]


def _loosely(market: Market) -> tuple[str, ...]:
    return tuple(folded(name.removesuffix(".0")).lstrip("0") for name in market)


def _summed(keys: Array, quantities: Array, source: str, findings: Findings) -> tuple[Array, Array]:
    different, place = _numbered(keys)
    sums = np.bincount(place, quantities)
    if merged := len(keys) - len(different):
        findings.note(source, f"added {counted(merged, 'row')} to others of the same market and day.")
        # The order of the rows must not show in the last digit.
        sums = np.where(np.bincount(place) > 1, sums.round(9), sums)
    return different, sums


def _note_gaps(
    market_days: Array, span: int, markets: int, table: str, source: str, findings: Findings
) -> None:
    covered = market_days[np.diff(market_days, prepend=-1) > 0]
    with_rows = int(np.count_nonzero(np.bincount(covered // span, minlength=markets)))
    if gaps := with_rows * span - len(covered):
        meaning = "they count as no demand" if table == "demand" else "daily_demand holds on them"
        findings.note(
            source,
            f"{gaps:,} of the {with_rows * span:,} market days between its first and last day have no row; "
            f"{meaning}.",
        )
