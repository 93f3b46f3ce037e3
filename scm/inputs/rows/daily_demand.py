"""Demand and forecasts: from the rows of an extract to one row for each market and day."""

from dataclasses import dataclass, replace

import numpy as np

from scm import _limits
from scm._arrays import Array
from scm._errors import Fault
from scm.inputs.findings import Problem, counted, some, too_many
from scm.inputs.formats.sheet import shown
from scm.inputs.rows.markets import UNLISTED, Market, market_of_rows, numbered
from scm.inputs.rows.spreading import day_weights, spread
from scm.inputs.values.records import Records
from scm.store.bulk import Connection

# Where issues are negative, what is positive are returns, and those are seldom above this share.
_MOST_RETURNS = 0.25


@dataclass
class _Rows:
    """A row stands for `length` days from `day`. Replication 0 stands for all. A blank `sd` is NaN."""

    market: Array
    replication: Array
    day: Array
    length: Array
    quantity: Array
    sd: Array | None = None

    def take(self, rows: Array) -> "_Rows":
        return replace(self, **{name: each[rows] for name, each in vars(self).items() if each is not None})

    def no_demand_on(self, day: int) -> "_Rows":
        return _Rows(self.market[:1], self.replication[:1], np.array([day]), np.ones(1, int), np.zeros(1))


def insert_daily_rows(records: Records, db: Connection) -> None:
    """Faulty rows are left out."""
    context, columns = records.context, records.columns
    markets = sorted(context.markets)
    market, days, quantity = market_of_rows(records, markets), columns["day"], columns["quantity"].by_row()
    starts, lengths = np.nan_to_num(days.values).astype(np.int32), columns["length"].values.astype(np.int32)
    sound = ~(np.isnan(days.values)[days.codes] | np.isnan(quantity) | records.faulty)
    if not (sound | records.unplanned).all() and not context.skips(records.table):
        context.findings.incomplete.add(records.table)
    keep = sound & (market != UNLISTED)
    if not keep.any():
        return
    own = columns.get("replication")
    replication = (
        np.nan_to_num(own.values).astype(np.int32)[own.codes] if own else np.zeros(len(keep), np.int32)
    )
    rows = _Rows(market, replication, starts[days.codes], lengths[days.codes], quantity)
    if "sd" in records.grid.columns:
        rows.sd = columns["sd"].by_row()
    by_period = lengths.max() > 1
    if by_period:
        _refuse_overlaps(records, rows, keep)
        if context.nightly and records.table == "demand":
            sound = _without_current_period(records, rows, sound)
            if not (keep := keep & sound).any():
                return
    # Of the different days, which are far fewer than the rows.
    used = np.bincount(days.codes[sound], minlength=len(starts)) > 0
    first, last = int(starts[used].min()), int((starts + lengths)[used].max()) - 1
    rows = rows if keep.all() else rows.take(keep)
    if records.table == "demand":
        _turn_issues(records, rows)
    rows = _summed(records, rows, first, last)
    period_start = None
    if by_period:
        rows, period_start = _spread(records, rows, markets, db)
    elif records.table == "forecast" and "forecast" not in context.periods:
        _note_spaced_markets(records, rows, markets)
    _note_gaps(records, rows, last - first + 1)
    if records.table == "forecast" and last < 1:
        context.findings.note(
            records.source, f"ends {counted(1 - last, 'day')} before day 1, and has no effect."
        )
    if (
        records.table == "demand"
        and context.nightly
        and (coming := (rows.day > 1) & (rows.quantity > 0)).any()
    ):
        context.findings.note(
            records.source,
            f"has {rows.quantity[coming].sum():,.10g} units on days after today, which a plan does not use. "
            "Put customer orders into the table `orders`, and expected demand into `forecast`.",
        )
    # Rows that were dropped still show which days the extract covers, and so on which days none sold.
    last = min(last, 0) if context.nightly else last
    if records.table == "demand" and first < rows.day.min() and first <= last:
        _insert(db, "demand", rows.no_demand_on(first), None, markets)
    _insert(db, records.table, rows, period_start, markets)
    if records.table == "demand" and last > rows.day.max():
        _insert(db, "demand", rows.no_demand_on(last), None, markets)


def _refuse_overlaps(records: Records, rows: _Rows, keep: Array) -> None:
    """A week that lies partly in a month of the same market may or may not be counted in it."""
    places = np.flatnonzero(keep)
    places = places[
        np.lexsort([each[places] for each in (rows.length, rows.day, rows.replication, rows.market)])
    ]
    a, b = rows.take(places[:-1]), rows.take(places[1:])
    same_period = (a.day == b.day) & (a.length == b.length)
    overlap = (
        (a.market == b.market) & (a.replication == b.replication) & (b.day < a.day + a.length) & ~same_period
    )
    if overlap.any():
        days, at = records.grid.columns["day"], int(np.argmax(overlap))
        problem = (
            f"{shown(days.text(places[at + 1]))} overlaps {shown(days.text(places[at]))} of the same market"
        )
        remedy = (
            "Give each day of a market in one period only. Dates may go from weeks to months without a gap."
        )
        records.stop({int(places[at + 1]): Problem(problem, remedy)}, "day", np.arange(len(keep)))


def _without_current_period(records: Records, rows: _Rows, sound: Array) -> Array:
    unfinished = sound & (rows.length > 1) & (rows.day <= 1) & (rows.day + rows.length > 1)
    if unfinished.any():
        text = shown(records.grid.columns["day"].text(int(np.argmax(unfinished))))
        message = (
            f"left out the period {text}, which is not over, so that its sales so far do not pass for all."
        )
        records.context.findings.note(records.source, message)
    kept: Array = sound & ~unfinished
    return kept


def _turn_issues(records: Records, rows: _Rows) -> None:
    """A list of goods movements shows what was sold as negative. A factor in `mapping` settles the sign."""
    mapping, findings = records.context.mappings.get("demand"), records.context.findings
    negative, positive = rows.quantity < 0, rows.quantity > 0
    if np.count_nonzero(negative) <= np.count_nonzero(positive):
        return
    if mapping and "quantity" in mapping.columns and mapping.columns["quantity"].factor:
        return
    issued, received = -rows.quantity[negative].sum(), rows.quantity[positive].sum()
    if received <= _MOST_RETURNS * issued:
        rows.quantity = 0 - rows.quantity
        findings.note(
            records.source,
            "its quantities are mostly negative, so they were read as issues: -100 is a demand of 100, and a "
            "positive row is a return. A factor in `mapping` overrides that.",
        )
    else:
        problem = f"most rows are negative, by {issued:,.10g} units, but others add {received:,.10g}"
        remedy = "Leave out the receipts, or give quantity the factor 1 or -1 in `mapping`."
        findings.add(Fault(records.source, problem, remedy, records.grid.header.row, "quantity"))


def _summed(records: Records, rows: _Rows, first: int, last: int) -> _Rows:
    findings, span, copies = records.context.findings, last - first + 1, int(rows.replication.max()) + 1
    key = rows.market * span
    key += rows.day - first
    keys, place = numbered(key * copies + rows.replication if copies > 1 else key)
    quantity = np.bincount(place, rows.quantity)
    if merged := len(place) - len(keys):
        what = "day" if rows.length.max() == 1 else "period"
        findings.note(
            records.source, f"added {counted(merged, 'row')} to others of the same market and {what}."
        )
        # The order of the rows must not show in the last digit.
        quantity = np.where(np.bincount(place) > 1, quantity.round(9), quantity)
    if returns := np.count_nonzero(quantity < 0):
        findings.note(
            records.source,
            f"returns exceed sales on {counted(int(returns), 'market day')}, by "
            f"{-quantity[quantity < 0].sum():,.10g} units in all; demand on those days is 0.",
        )
    length = np.ones(len(keys), np.int16)
    if rows.length.max() > 1:
        length[place] = rows.length
    market_day, replication = np.divmod(keys, copies) if copies > 1 else (keys, np.zeros(len(keys), np.int8))
    market, offset = np.divmod(market_day, span)
    # Variances add up. If one of a day's rows has none, the day has none.
    sd = None if rows.sd is None else np.sqrt(np.bincount(place, rows.sd**2)).round(12)
    return _Rows(market, replication, offset + first, length, np.maximum(quantity, 0), sd)


def _spread(records: Records, rows: _Rows, markets: list[Market], db: Connection) -> tuple[_Rows, Array]:
    """A row for each day, and the first day of its period."""
    if rows.length.sum(dtype=np.int64) > _limits.ROWS:
        raise too_many(records.source, _limits.ROWS, "rows, counting each day of each week or month")
    sites, site_of = np.unique([site for site, _ in markets], return_inverse=True)
    days = np.arange(rows.day.min(), (rows.day + rows.length).max())
    weights = day_weights(db, sites.tolist(), days, records.context.start)
    found = spread(
        site_of[rows.market], rows.day - days[0], rows.length.astype(np.int64), rows.quantity, weights
    )
    daily = rows.take(found.period)
    period_start = np.where(daily.length > 1, daily.day, np.nan)
    if daily.sd is not None:
        daily.sd *= np.sqrt(found.quantity / np.where(daily.quantity > 0, daily.quantity, 1))
    daily.day, daily.quantity = days[found.day], found.quantity
    message = f"spread {counted(int(np.count_nonzero(rows.length > 1)), 'figure')} for a week or a month"
    records.context.findings.note(records.source, f"{message} over the days on which the site is open.")
    return daily, period_start


def _note_spaced_markets(records: Records, rows: _Rows, markets: list[Market]) -> None:
    """Beside daily markets, one that is forecast by week does not show in the spacing of the whole table."""
    same, gaps = np.diff(rows.market) == 0, np.diff(rows.day)
    market, regular = rows.market[1:][same], np.isin(gaps[same], (7, 28, 29, 30, 31))
    count = np.bincount(market)
    spaced = np.flatnonzero((count > 2) & (np.bincount(market, regular) == count))
    if len(spaced) and np.diff(np.unique(rows.day)).min() < 7:
        names = some(f"{markets[place][1]!r} at {markets[place][0]!r}" for place in spaced)
        records.context.findings.note(
            records.source,
            f"the rows of {names} are a week or a month apart, and were read as single days like the others. "
            "Write a week as 2027-W09, and a month as 2027-03.",
        )


def _note_gaps(records: Records, rows: _Rows, span: int) -> None:
    covered = len(np.unique(rows.market * span + rows.day) if rows.replication.any() else rows.day)
    with_rows = int(np.count_nonzero(np.bincount(rows.market)))
    if (gaps := with_rows * span - covered) > 0:
        meaning = "they count as no demand" if records.table == "demand" else "daily_demand holds on them"
        records.context.findings.note(
            records.source,
            f"{gaps:,} of the {with_rows * span:,} market days between its first and last day have no row; "
            f"{meaning}.",
        )


def _insert(
    db: Connection, table: str, rows: _Rows, period_start: Array | None, markets: list[Market]
) -> None:
    """The rows are sorted by market. DuckDB repeats the names far quicker than Python hands them over."""
    columns = {"day": rows.day, "quantity": rows.quantity}
    if rows.sd is not None:
        columns["sd"] = rows.sd
    if period_start is not None:
        columns["period_start"] = period_start
    if rows.replication.any():
        columns["replication"] = np.where(rows.replication > 0, rows.replication, np.nan)
    sites, items = (np.array(names, object) for names in zip(*markets, strict=True))
    db.register("incoming", columns)
    db.register(
        "names", {"size": np.bincount(rows.market, minlength=len(markets)), "site": sites, "item": items}
    )
    db.execute(
        f"""INSERT INTO {table} BY NAME
        SELECT * EXCLUDE place FROM incoming
        POSITIONAL JOIN (SELECT site, item, unnest(range(size)) AS place FROM names)"""
    )
    db.unregister("incoming")
    db.unregister("names")
