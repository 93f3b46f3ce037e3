"""The workbook of a plan: every row that the page only samples."""

from pathlib import Path

from scm.reports.page.formatting import counted
from scm.reports.plan.exceptions import headline
from scm.reports.plan.reading import ACTIONS, StoredPlan
from scm.reports.plan.summary import particulars, warnings
from scm.reports.spreadsheet import workbook
from scm.store.database import Database

_IN_TURN = f"list_position({list(ACTIONS)}, action), item, site, destination"
# Each sheet's view, columns, and which rows in what order.
_SHEETS = {
    "Exceptions": (
        "plan_exceptions",
        "kind site item first_date last_date days_short quantity sales_value is_new reason",
        "ORDER BY sales_value DESC NULLS LAST, first_date, quantity DESC, site, item, cause",
    ),
    "Today": (
        "plan_actions",
        "date action item site destination quantity arrival_date",
        f"AND day = 1 ORDER BY {_IN_TURN}",
    ),
    "Horizon": (
        "plan_actions",
        "date action item site destination quantity arrival_date firm projected_quantity",
        f"ORDER BY date, {_IN_TURN}",
    ),
    "Changes": (
        "plan_changes",
        "date action item site destination previous_quantity quantity change",
        f"ORDER BY date, {_IN_TURN}",
    ),
    "Stock": (
        "plan_stock",
        "site item date opening incoming outgoing closing target previous_opening",
        "ORDER BY site, item, date",
    ),
    "Limits": (
        "plan_limits",
        "change given step marginal_value unit_value",
        "ORDER BY kind = 'on_hand', marginal_value DESC, change",
    ),
    "Statement": ("income_statement", "line line_kind amount daily_amount", "ORDER BY line_order"),
}
_DESCRIBED = "SELECT column_name, comment, data_type FROM duckdb_columns() WHERE table_name = ?"
_LINE_CHARACTERS = 95
_LINE_POINTS = 15


def write_plan_workbook(database: Database, study_id: int, path: Path) -> Path:
    # All is read first, as writing is slow and others may be waiting for the database.
    with database.reading() as db:
        plan = StoredPlan(db, study_id)
        summary = _summary(plan)
        views = {view for view, _, _ in _SHEETS.values()}
        described = {view: db.execute(_DESCRIBED, [view]).fetchall() for view in views}
        rows = {
            name: db.execute(
                f"SELECT {', '.join(columns.split())} FROM {view} WHERE run_id = {plan.run_id} {order}"
            ).fetchall()
            for name, (view, columns, order) in _SHEETS.items()
        }
    with workbook(path) as book:
        sheet = book.book.add_worksheet("Summary")
        for place, (width, bold) in enumerate(((22, True), (_LINE_CHARACTERS, False))):
            sheet.set_column(
                place, place, width, book.book.add_format({"bold": bold, "text_wrap": True, "valign": "top"})
            )
        for at, line in enumerate(summary):
            sheet.set_row(at, _LINE_POINTS * (len(line[1]) // _LINE_CHARACTERS + 1))
            book.write_row(sheet, at, line)
        for name, (view, columns, _) in _SHEETS.items():
            notes = {column: comment for column, comment, _ in described[view]}
            formats = {column: "#,##0.00" for column, _, kind in described[view] if kind == "DOUBLE"}
            book.add_table(name, columns.split(), rows[name], notes=notes, formats=formats)
        for sheet in book.book.worksheets():
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
            sheet.repeat_rows(0)
        totals = {
            "type": "formula",
            "criteria": '=$B1="total"',
            "format": book.book.add_format({"bold": True}),
        }
        book.book.get_worksheet_by_name("Statement").conditional_format(
            0, 0, len(rows["Statement"]), 3, totals
        )
    return path


def _summary(plan: StoredPlan) -> list[tuple[str, str]]:
    previous = plan.overview["previous_study_id"]
    lines = [
        ("Network", plan.overview["name"]),
        ("Outlook", headline(plan)),
        *(("Warning", warning) for warning in warnings(plan)),
        *particulars(plan),
        ("Later days", plan.indicative()),
        ("Previous plan", f"Study {previous}" if previous else "None, so the sheet Changes is empty"),
        ("Currency", plan.currency),
        (
            "Sheets",
            f"{counted(len(_SHEETS), 'table')} follow. The note on a heading gives its meaning and unit.",
        ),
    ]
    return [line for line in lines if line[1]]
