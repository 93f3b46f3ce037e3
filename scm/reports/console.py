"""A stored study or plan in a few lines of plain text."""

from pathlib import Path

from scm.reports.context import plan_context, study_context
from scm.reports.forecast_page import forecast_context
from scm.reports.formatting import listed, plain_signs
from scm.reports.order_files import ORDER_FILES, order_folder
from scm.reports.rendering import render_text
from scm.store.bulk import Connection
from scm.store.studies import kind_of


def summary(db: Connection, study_id: int) -> str:
    if (kind := kind_of(db, study_id)) == "forecast":
        text = render_text("forecast/console.txt", forecast_context(db, study_id))
    elif kind == "plan":
        text = render_text("plan/console.txt", plan_context(db, study_id))
    else:
        text = render_text("study/console.txt", study_context(db, study_id))
    return plain_signs(text).strip()


def files(db: Connection, study_id: int, page: Path | None) -> dict[str, object]:
    """What was written beside the database, by its label."""
    if page is None or kind_of(db, study_id) != "plan":
        return {"Report": page}
    folder = order_folder(page.parent, plan_context(db, study_id)["plan"])
    orders = listed([str(folder / f"{name}.csv") for name in ORDER_FILES])
    return {"Report": page, "Workbook": page.with_suffix(".xlsx"), "Orders": orders}
