"""`scm forecast`."""

import logging
from contextlib import closing
from datetime import date
from pathlib import Path

from scm import _limits
from scm._commands._places import database_at
from scm._commands._study import Result, announce, as_date
from scm._errors import InputError
from scm.demand.forecast import YEAR_AHEAD
from scm.inputs import Input, read
from scm.reports.forecast_page import write_forecast_page
from scm.store.database import Database
from scm.study.design import Choices, Design, first_policy
from scm.study.nightly import without_scenarios
from scm.study.storing import add_study, find_study


def forecast(
    input: Input,
    *,
    out: str | Path = "out",
    db: str | Path | None = None,
    start: date | str | None = None,
    days: int = YEAR_AHEAD,
) -> Result:
    """Forecast every market for `days`, test that on the end of the history, and write OUT/forecast.html.

    It is the forecast that `plan` would use, and is in the views `forecasts` and `forecast_accuracy`.
    Day 1 is today where neither `start` nor the input gives a date. The same input stores one forecast.
    """
    database = database_at(out, db)
    inputs = read(
        input, days=days, replications=1, start=as_date(start), default_start=date.today(), nightly=True
    )
    with closing(inputs.db):
        choices = Choices([first_policy(inputs)], [without_scenarios(inputs)], horizons=[1])
        design = Design("forecast", inputs, choices)
        # A study has a run for each policy, and this one has none.
        design.policies = []
        if (size := design.forecaster.history.markets * design.settings.days) > _limits.PLANNED_CELLS:
            raise InputError(
                f"This needs {size:,} days of markets, and the limit is {_limits.PLANNED_CELLS:,}. "
                "Use fewer --days."
            )
        inputs.notices += design.forecaster.notices()
        announce(design)
        study_id = _stored(database, design)
    logging.getLogger("scm").info("Writing the page.")
    page = write_forecast_page(database, study_id, Path(out, "forecast.html"))
    return Result(study_id, database.path, page, tuple(inputs.notices))


def _stored(database: Database, design: Design) -> int:
    logging.getLogger("scm").info("Testing the forecast on the end of the history.")
    # The backtest takes its time, which is better spent before the database is locked.
    _ = design.forecast_tables
    with database.writing(design.inputs.db) as db:
        study_id = find_study(db, design) or add_study(db, design)
        db.execute("UPDATE studies SET status = 'done' WHERE study_id = ?", [study_id])
    return study_id
