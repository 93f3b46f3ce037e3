"""What to do today, and on the later days."""

import math
from collections import defaultdict

from scm.reports.page.blocks import Block, Cell, Row, Section, Table, Text
from scm.reports.page.formatting import BLANK, counted, listed, quantity
from scm.reports.page.source import Record
from scm.reports.plan.reading import ACTIONS, StoredPlan, between, the_rest, weekday

# For each action, its columns before the quantity, and the heading of its arrival date.
_LAYOUT = {
    "buy": ({"item": "Item", "site": "Supplier", "destination": "For"}, "Arrives"),
    "make": ({"item": "Item", "site": "Plant"}, "Ready"),
    "extra_shift": ({"site": "Plant"}, None),
    "ship": ({"item": "Item", "site": "From", "destination": "To"}, "Arrives"),
    "expedite": ({"item": "Item", "site": "From", "destination": "To customers of"}, None),
}
# A short list can be worked from the page. A long one is worked from the workbook, and only sampled here.
_WHOLE_LIST = 50
_SAMPLE = 15
_PERIODS = 6
_ITEMS = 10


def totals_today(plan: StoredPlan) -> list[tuple[str, int, float]]:
    """For each kind of action that today has: its title, lines and quantity."""
    found = plan.ask(
        "SELECT action, count(*) AS lines, sum(quantity) AS units FROM plan_lines "
        "WHERE run_id = $run AND for_day = 1 GROUP BY action",
        run=plan.run_id,
    ).rows
    return [
        (title, row["lines"], row["units"])
        for action, title in ACTIONS.items()
        for row in found
        if row["action"] == action
    ]


def today(plan: StoredPlan) -> Section:
    tables = {action: _today(plan, action) for action in ACTIONS}
    idle = [action for action, table in tables.items() if not table.rows and action != "extra_shift"]
    blocks: list[Block] = [table for table in tables.values() if table.rows]
    if idle:
        blocks.append(Text(f"There is nothing to {listed(idle).replace(' and ', ' or ')} today."))
    return Section("today", f"Today, {weekday(plan.start)}", blocks)


def _today(plan: StoredPlan, action: str) -> Table:
    names, arrives = _LAYOUT[action]
    found = plan.ask(
        f"""
        SELECT {", ".join(names)}, quantity, arrival_date FROM plan_actions
        WHERE run_id = $run AND day = 1 AND action = $action
        ORDER BY quantity DESC, {", ".join(names)}
        """,
        run=plan.run_id,
        action=action,
    )
    most = _WHOLE_LIST if len(found.rows) <= _WHOLE_LIST else _SAMPLE
    shown = sorted(found.rows[:most], key=lambda row: [row[name] for name in names])
    rows = [
        Row(
            [
                *(row[name] for name in names),
                quantity(row["quantity"]),
                *[weekday(row["arrival_date"])] * bool(arrives),
            ]
        )
        for row in shown
    ]
    header = [*names.values(), "Shifts" if action == "extra_shift" else "Units", *filter(None, [arrives])]
    note = the_rest(found.rows, "largest", "Today", "plan_actions", most)
    return Table(ACTIONS[action], header, rows, "l" * len(names) + "r", note=note, sql=found.sql)


def later(plan: StoredPlan) -> Section:
    if plan.days == 1:
        return Section("later", "", [])
    ending = "Orders thin out towards the end, since the plan sees no demand beyond it."
    blocks = [Text(f"{plan.indicative()} {ending}".strip()), *_by_period(plan), *_next_orders(plan)]
    return Section("later", "The days ahead", blocks)


def _by_period(plan: StoredPlan) -> list[Block]:
    length = 1 if plan.days - 1 <= _PERIODS else 7 * math.ceil((plan.days - 1) / 7 / _PERIODS)
    firsts = range(2, plan.days + 1, length)
    found = plan.ask(
        """
        SELECT action, coalesce(item, site) AS name, (day - 2) // $length AS period, sum(quantity) AS quantity
        FROM plan_actions
        WHERE run_id = $run AND day > 1
        GROUP BY ALL ORDER BY ALL
        """,
        run=plan.run_id,
        length=length,
    )
    if not found.rows:
        return [Text("Nothing is planned after today.")]
    rows = [row for action in ACTIONS for row in _period_rows(action, found.rows, len(firsts))]
    periods = [
        between(plan.date_of(first), plan.date_of(min(first + length - 1, plan.days))) for first in firsts
    ]
    note = "Each action, with its date, is on the sheet Horizon of plan.xlsx, and in the view plan_actions."
    return [
        Table("Planned quantities", ["", *periods, "In all"], rows, unit="units", note=note, sql=found.sql)
    ]


def _period_rows(action: str, found: list[Record], periods: int) -> list[Row]:
    by_name: dict[str, list[float]] = defaultdict(lambda: [0.0] * periods)
    for row in found:
        if row["action"] == action:
            by_name[row["name"]][row["period"]] = row["quantity"]
    ranked = sorted(by_name.items(), key=lambda entry: -sum(entry[1]))
    lines, others = sorted(ranked[:_ITEMS]), [amounts for _, amounts in ranked[_ITEMS:]]
    if others:
        lines.append((counted(len(others), "other"), [sum(column) for column in zip(*others, strict=True)]))
    rows = [
        Row([name, *(quantity(amount) if amount else BLANK for amount in (*amounts, sum(amounts)))], "item")
        for name, amounts in lines
    ]
    return [Row([ACTIONS[action]], "heading"), *rows] if rows else []


def _next_orders(plan: StoredPlan) -> list[Block]:
    found = plan.ask(
        """
        SELECT item, site, destination, min(date) AS date,
            arg_min(quantity, date) AS quantity, arg_min_null(arrival_date, date) AS arrival_date
        FROM plan_actions
        WHERE run_id = $run AND day > 1 AND action = 'buy'
        GROUP BY item, site, destination ORDER BY date, item, site, destination
        """,
        run=plan.run_id,
    )
    rows = [
        Row(
            [
                Cell(row["item"], f"{row['site']} to {row['destination']}"),
                weekday(row["date"]),
                quantity(row["quantity"]),
                weekday(row["arrival_date"]),
            ]
        )
        for row in found.rows[:_ITEMS]
    ]
    header = ["Item", "Order on", "Units", "Arrives"]
    note = the_rest(found.rows, "earliest", "Horizon", "plan_actions", _ITEMS)
    return [Table("The next purchase on each lane", header, rows, note=note, sql=found.sql)] if rows else []
