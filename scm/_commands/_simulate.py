"""The steps that `scm run` and `scm stress` share, once each has chosen what to simulate."""

from collections.abc import Callable
from pathlib import Path

from scm._commands._places import database_at
from scm._commands._study import Result, announce
from scm.reports.study_page import write_study_page
from scm.study.design import Design
from scm.study.run_study import run_study


def simulate(
    design: Design,
    out: str | Path,
    db: str | Path | None,
    report: bool,
    workers: int | None,
    scheduler: str | None,
    progress: Callable[[int, int], None] | None,
) -> Result:
    database = database_at(out, db)
    announce(design)
    study_id = run_study(database, design, workers, scheduler, progress)
    page = write_study_page(database, study_id, Path(out) / "report.html") if report else None
    return Result(study_id, database.path, page, tuple(design.inputs.notices))
