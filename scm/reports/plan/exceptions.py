"""What will run short: the plan's opening sentences, and its exceptions."""

from collections import Counter

from scm.reports.page.blocks import Block, Cell, Row, Section, Table, Text
from scm.reports.page.formatting import counted, decimals_for, money, number, quantity
from scm.reports.page.source import Record
from scm.reports.plan.reading import StoredPlan, between, the_rest, weekday

_STOCK_ROWS = 12
_DEMAND_ROWS = 25


def headline(plan: StoredPlan) -> str:
    found = plan.ask(
        """
        SELECT kind, site, item, first_date, quantity, sales_value, reason FROM plan_exceptions
        WHERE study_id = $study ORDER BY first_date, sales_value DESC, site, item, cause
        """
    ).rows
    short = [row for row in found if row["kind"] != "under_target"]
    low = _places([row for row in found if row["kind"] == "under_target"])
    ahead = f"in the next {counted(plan.days, 'day')}"
    if not short:
        stock = (
            f"Stock falls under its target at {counted(low, 'stock point')}."
            if low
            else "No stock is under target."
        )
        return f"All expected demand {ahead} is met on time. {stock}"
    worth: Counter[str] = Counter()
    for row in short:
        worth[row["reason"]] += row["sales_value"]
    fate = " or ".join(
        word
        for kind, word in (("lost", "lost"), ("backlog", "late"))
        if any(r["kind"] == kind for r in short)
    )
    first = short[0]
    when = "today" if first["first_date"] == plan.start else f"on {weekday(first['first_date'])}"
    units, sales = quantity(sum(row["quantity"] for row in short)), money(worth.total(), plan.currency)
    return (
        f"{counted(_places(short), 'market')} will run short {ahead}: {units} units {fate}, worth {sales} "
        f"in sales. The first is {first['item']} at {first['site']}, {when}. "
        f"The {'main ' * (len(worth) > 1)}cause: {worth.most_common(1)[0][0]}."
    )


def exceptions(plan: StoredPlan) -> Section:
    return Section("exceptions", "Exceptions", [_unmet(plan), *_under_target(plan), *_by_cause(plan)])


def _by_cause(plan: StoredPlan) -> list[Block]:
    """For lists too long to take in."""
    found = plan.ask(
        """
        SELECT min(first_date) AS first_date, count(*) AS exceptions, sum(sales_value) AS sales_value, reason
        FROM plan_exceptions
        WHERE study_id = $study
        GROUP BY reason HAVING count(*) > 1
        ORDER BY round(sum(sales_value), 2) DESC NULLS LAST, exceptions DESC, reason
        """
    )
    if sum(row["exceptions"] for row in found.rows) <= _DEMAND_ROWS + _STOCK_ROWS:
        return []
    rows = [
        Row(
            [weekday(row["first_date"]), number(row["exceptions"]), number(row["sales_value"]), row["reason"]]
        )
        for row in found.rows[:_STOCK_ROWS]
    ]
    header = ["From", "Exceptions", "Sales", "Why"]
    note = the_rest(found.rows, "largest", "Exceptions", "plan_exceptions", _STOCK_ROWS)
    return [Table("Causes that recur", header, rows, "lrrl", note=note, sql=found.sql)]


def _unmet(plan: StoredPlan) -> Block:
    found = plan.ask(
        """
        SELECT item, site, first_date, last_date, days_short, kind, quantity, sales_value, reason, is_new
        FROM plan_exceptions
        WHERE study_id = $study AND kind <> 'under_target'
        ORDER BY sales_value DESC, item, site, first_date
        """
    )
    if not found.rows:
        return Text("No demand is lost or served late.")
    decimals = decimals_for(found.rows[0]["sales_value"])
    rows = [
        Row(
            [
                *_what_and_when(row),
                Cell(quantity(row["quantity"]), "lost" if row["kind"] == "lost" else "late"),
                number(row["sales_value"], decimals),
                row["reason"],
            ]
        )
        for row in found.rows[:_DEMAND_ROWS]
    ]
    return Table(
        "Demand that is not met on time",
        ["Item", "When", "Units", "Sales", "Why"],
        rows,
        "llrrl",
        unit=f"sales in {plan.currency}" if plan.currency else "",
        note=the_rest(found.rows, "largest", "Exceptions", "plan_exceptions", _DEMAND_ROWS),
        sql=found.sql,
    )


def _under_target(plan: StoredPlan) -> list[Block]:
    found = plan.ask(
        """
        SELECT item, site, first_date, last_date, days_short, quantity, reason, is_new
        FROM plan_exceptions
        WHERE study_id = $study AND kind = 'under_target'
        ORDER BY first_date, quantity DESC, item, site, cause
        """
    )
    rows = [
        Row([*_what_and_when(row), quantity(row["quantity"]), row["reason"]])
        for row in found.rows[:_STOCK_ROWS]
    ]
    note = (
        "The target is the buffer that the policy aims for. Small gaps are left out, and so is stock "
        "that only runs down because the plan ends. "
    ) + the_rest(found.rows, "earliest", "Exceptions", "plan_exceptions", _STOCK_ROWS)
    header = ["Item", "When", "Deepest gap", "Why"]
    return (
        [Table("Stock under target", header, rows, "llrl", unit="units", note=note, sql=found.sql)]
        if rows
        else []
    )


def _what_and_when(row: Record) -> list[Cell]:
    days = counted(row["days_short"], "day") + ", new" * bool(row["is_new"])
    return [Cell(row["item"], row["site"]), Cell(between(row["first_date"], row["last_date"]), days)]


def _places(rows: list[Record]) -> int:
    return len({(row["site"], row["item"]) for row in rows})
