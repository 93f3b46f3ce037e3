"""`scm report`."""

from pathlib import Path

from scm._commands._places import database_at
from scm.reports.forecast_page import write_forecast_page
from scm.reports.plan_files import write_plan_page
from scm.reports.study_page import write_study_page
from scm.store.studies import choose_study, kind_of


def report(*, out: str | Path = "out", db: str | Path | None = None, study: int | None = None) -> Path:
    """Rebuild a study's page from the database alone, and return its path.

    The page is report.html, plan.html or forecast.html in OUT. An unfinished study shows its runs so far.

    Args:
        out: The folder of the results.
        db: The database, if it is not `scm.duckdb` in that folder.
        study: The study's id; the latest by default.
    """
    database = database_at(out, db)
    with database.reading() as connection:
        study_id = choose_study(connection, study)
        kind = kind_of(connection, study_id)
    if kind == "forecast":
        return write_forecast_page(database, study_id, Path(out) / "forecast.html")
    if kind == "plan":
        return write_plan_page(database, study_id, Path(out) / "plan.html")
    return write_study_page(database, study_id, Path(out) / "report.html")
