"""The guard of `scm plan`: an export that failed must not become orders.

Stock and open orders are compared with what the previous plan expected to find this morning.
"""

from collections import defaultdict
from dataclasses import dataclass

from scm._errors import Fault, InputError
from scm.inputs.checked import Inputs
from scm.inputs.findings import counted, some
from scm.store.bulk import Connection, rows, sql_text
from scm.store.database import Database

_REMEDY = "Check the export. If it is right, plan with --trust-input"
# For each table of open orders, its columns for the site and for the day on which the order ends.
_OPEN_ORDERS = {"in_transit": ("destination", "arrival"), "orders": ("site", "due")}
# One or two stock points may well run out, or lose their orders, in a night.
_FEW = 2
# Far more than run out in a night, and less than a file loses that is cut off half-way.
_SHARE_GONE = 1 / 3

Point = tuple[str, str]


@dataclass(frozen=True)
class _Amount:
    """What the previous plan had, what it expected to be left of that today, and what the input has."""

    before: float
    expected: float
    now: float


def stop_failed_export(inputs: Inputs, database: Database, *, trusted: bool) -> None:
    """Raise InputError at any sign of a failed export. If it is `trusted`, the signs are only notices."""
    if not isinstance(trusted, bool):
        raise InputError(f"trust_input cannot be {trusted!r}. Give True or False.")
    collapses = []
    if database.path.exists():
        with database.reading() as db:
            collapses = _collapses(db, inputs)
    signs = inputs.doubts + collapses
    if signs and not trusted:
        parts = [sign.partition(": ") for sign in signs]
        raise InputError(Fault(source, problem, f"{_REMEDY}.") for source, _, problem in parts)
    inputs.notices += collapses


def _collapses(db: Connection, inputs: Inputs) -> list[str]:
    known = {"name": inputs.settings.name, "start": inputs.settings.start}
    if not (previous := rows(db, sql_text("checks/previous_plan"), known)):
        return []
    [plan] = previous
    since = f"since the plan of {plan['start']}"
    planned = (
        {row[0] for row in inputs.db.execute("SELECT site FROM sites").fetchall()},
        {row[0] for row in inputs.db.execute("SELECT item FROM items").fetchall()},
    )

    def amounts(before: str, now: str) -> dict[Point, _Amount]:
        """Only of what is still in the network."""
        today = {(site, item): amount for site, item, amount in inputs.db.execute(now).fetchall()}
        given = {name: plan[name] for name in ("study_id", "run_id", "today") if f"${name}" in before}
        return {
            (site, item): _Amount(had, expected, today.get((site, item), 0))
            for site, item, had, expected in db.execute(before, given).fetchall()
            if site in planned[0] and item in planned[1]
        }

    stock = amounts(sql_text("checks/previous_stock"), "SELECT site, item, on_hand FROM stock")
    found = {"stock": _collapse(stock, "stock", inputs.db)}
    for table, (site, day) in _OPEN_ORDERS.items():
        summed = f"SELECT {site}, item, sum(quantity)"
        still_open = f"coalesce(sum(quantity) FILTER ({day} >= $today), 0)"
        orders = amounts(
            f"{summed}, {still_open} FROM {table} WHERE study_id = $study_id GROUP BY ALL ORDER BY ALL",
            f"{summed} FROM {table} GROUP BY ALL",
        )
        found[table] = _collapse(_with_early(orders, stock, table == "in_transit"), table, inputs.db)
    return [f"{table}: has collapsed {since}; {how}." for table, how in found.items() if how]


def _with_early(
    orders: dict[Point, _Amount], stock: dict[Point, _Amount], inbound: bool
) -> dict[Point, _Amount]:
    """An order that was carried out early shows in the stock. Those that were due are not missed."""
    surplus = defaultdict(float, {point: each.now - each.expected for point, each in stock.items()})
    return {
        point: _Amount(
            each.expected, each.expected, each.now + max(surplus[point] * (1 if inbound else -1), 0)
        )
        for point, each in orders.items()
    }


def _collapse(amounts: dict[Point, _Amount], table: str, db: Connection) -> str | None:
    """How the table has collapsed, if it has."""
    held = {point: each for point, each in amounts.items() if min(each.before, each.expected) > 0}
    before = sum(each.before for each in held.values())
    expected = sum(min(each.before, each.expected) for each in held.values())
    now = sum(each.now for each in held.values())
    gone = [point for point, each in held.items() if not each.now]
    empty = not db.execute(f"FROM {table} LIMIT 1").fetchall()
    # Stock that the plan expected to use anyway is no loss, so the fall is measured against what there was.
    fell = expected - now > before / 2
    if (fell and (table == "stock" or empty or len(held) > _FEW)) or (empty and table == "stock" and gone):
        return f"it has {now:,.0f} units where that plan expected at least {expected:,.0f}"
    emptied = {site for site, _ in gone} - {site for (site, _), each in held.items() if each.now}
    at_emptied = [point for point in gone if point[0] in emptied] if table == "stock" else []
    if len(at_emptied) > _FEW or len(gone) > max(_FEW, _SHARE_GONE * len(held)):
        examples = some(f"{item!r} at {site!r}" for site, item in at_emptied or gone)
        return f"nothing is left at {len(gone):,} of its {counted(len(held), 'stock point')}: {examples}"
    return None
