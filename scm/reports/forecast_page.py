"""The page of a forecast. templates/forecast/page.html lists its sections."""

from datetime import timedelta
from pathlib import Path
from typing import Any

from scm.reports import forecast_chart
from scm.reports.queries import Queries
from scm.reports.rendering import write_page
from scm.store.bulk import Connection
from scm.store.database import Database


def forecast_context(db: Connection, study_id: int) -> dict[str, Any]:
    query = Queries(db, study=study_id)
    [study] = query("study")
    return {
        "query": query,
        "study": study,
        "currency": study["currency"],
        "date_of": lambda day: study["start"] + timedelta(day - 1),
        "drawing": forecast_chart,
    }


def write_forecast_page(database: Database, study_id: int, path: Path) -> Path:
    with database.reading() as db:
        return write_page("forecast/page.html", forecast_context(db, study_id), path)
