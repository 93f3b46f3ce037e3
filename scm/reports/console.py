"""A stored study or plan in a few lines of plain text."""

from scm.reports.context import plan_context, study_context
from scm.reports.forecast_page import forecast_context
from scm.reports.formatting import plain_signs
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
