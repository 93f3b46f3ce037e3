"""What differs from the previous plan, date for date."""

from scm.reports.page.blocks import Block, Bullets, Cell, Row, Section, Table, Text
from scm.reports.page.formatting import counted, quantity
from scm.reports.plan.reading import ACTIONS, StoredPlan, between, long_date, the_rest

_ROWS = 10


def changes(plan: StoredPlan) -> Section:
    return Section("changes", "Since the previous plan", _blocks(plan))


def _blocks(plan: StoredPlan) -> list[Block]:
    if plan.overview["previous_study_id"] is None:
        return []
    previous = StoredPlan(plan.db, plan.overview["previous_study_id"])
    earlier = previous.overview
    named = f"The previous plan is study {earlier['study_id']}, for {long_date(previous.start)}"
    if earlier["policy"] != plan.overview["policy"]:
        named += f", with policy {earlier['policy']}"
    if not previous.start <= plan.start <= earlier["last_date"]:
        return [Text(f"{named}. It does not cover today.")]
    [counts] = plan.ask(
        """
        SELECT count(*) FILTER (is_new AND kind <> 'under_target') AS demand,
            count(*) FILTER (is_new AND kind = 'under_target') AS stock
        FROM plan_exceptions WHERE study_id = $study
        """
    ).rows
    new = f"New exceptions: {counts['demand']:,} of demand and {counts['stock']:,} of stock."
    return [Text(f"{named}. {new}"), *_resolved(plan), _opening(plan), _actions(plan)]


def _resolved(plan: StoredPlan) -> list[Block]:
    found = plan.ask(
        """
        SELECT item, site, min(first_date) AS first_date, max(last_date) AS last_date
        FROM plan_exceptions
        ANTI JOIN (SELECT site, item FROM shortfalls WHERE run_id = $run AND kind <> 'under_target')
            USING (site, item)
        WHERE study_id = $previous AND kind <> 'under_target' AND last_date >= $first AND first_date <= $last
        GROUP BY item, site ORDER BY sum(sales_value) DESC, item, site
        """,
        run=plan.run_id,
        previous=plan.overview["previous_study_id"],
        first=str(plan.start),
        last=str(plan.overview["last_date"]),
    ).rows
    lines = [f"{r['item']} at {r['site']}, {between(r['first_date'], r['last_date'])}" for r in found[:_ROWS]]
    if len(found) > _ROWS:
        lines.append(f"and {counted(len(found) - _ROWS, 'other')}")
    return [Bullets("No longer expected to run short", lines)] if lines else []


def _opening(plan: StoredPlan) -> Block:
    found = plan.ask(
        """
        SELECT item, site, previous_opening, opening FROM plan_stock
        WHERE study_id = $study AND day = 1 AND abs(opening - previous_opening) > 0.005
        ORDER BY abs(opening - previous_opening) DESC, item, site
        """
    )
    if not found.rows:
        return Text("This morning's stock is as the previous plan expected.")
    rows = [
        Row([row["item"], row["site"], *_compared(row["previous_opening"], row["opening"])])
        for row in found.rows[:_ROWS]
    ]
    header, note = (
        ["Item", "Site", "Expected", "On hand", "Difference"],
        the_rest(found.rows, "largest", "Stock", "plan_stock", _ROWS),
    )
    return Table("This morning's stock", header, rows, "llr", unit="units", note=note, sql=found.sql)


def _actions(plan: StoredPlan) -> Block:
    found = plan.ask(
        """
        SELECT action, item, site, destination, previous_quantity, quantity FROM plan_changes
        WHERE study_id = $study AND date = $today
        ORDER BY abs(change) DESC, action, item, site, destination
        """,
        today=str(plan.start),
    )
    if not found.rows:
        return Text("Today's actions are as the previous plan had them.")
    rows = [
        Row(
            [
                Cell(
                    f"{ACTIONS[row['action']]} {row['item'] or ''}",
                    " to ".join(filter(None, (row["site"], row["destination"]))),
                ),
                *_compared(row["previous_quantity"], row["quantity"]),
            ]
        )
        for row in found.rows[:_ROWS]
    ]
    note = the_rest(found.rows, "largest", "Changes", "plan_changes", _ROWS)
    return Table(
        "Today's actions", ["Action", "Before", "Now", "Change"], rows, unit="units", note=note, sql=found.sql
    )


def _compared(before: float, now: float) -> list[str]:
    return [quantity(before), quantity(now), "+" * (now > before) + quantity(now - before)]
