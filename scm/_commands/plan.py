"""`scm plan`."""

import logging
from contextlib import closing
from datetime import date
from pathlib import Path

from scm import _limits
from scm._commands._places import database_at
from scm._commands._study import Result, announce, as_date, checked_design
from scm._errors import InputError
from scm.inputs import Input, read
from scm.inputs.failed_export import stop_failed_export
from scm.reports.plan_page import write_plan_page
from scm.reports.plan_workbook import write_plan_workbook
from scm.study.design import Choices, first_policy
from scm.study.nightly import store_plan, surprises, without_scenarios


def plan(
    input: Input,
    *,
    out: str | Path = "out",
    db: str | Path | None = None,
    seed: int | None = None,
    start: date | str | None = None,
    policy: str | None = None,
    scenario: str | None = None,
    horizon: int | None = None,
    exact: bool = False,
    solver: str = "scip",
    trust_input: bool = False,
) -> Result:
    """Make one plan from the opening state, and write OUT/plan.html and OUT/plan.xlsx.

    It uses the input's first policy unless `policy` names another, and no scenario unless `scenario` names
    one. Day 1 is today where neither `start` nor the input gives a date. The same input stores one plan.
    An empty stock file, or stock or open orders that have collapsed, stop it unless `trust_input` is true.
    """
    for name, value, kind in (
        ("policy", policy, str),
        ("scenario", scenario, str),
        ("horizon", horizon, int),
    ):
        if value is not None and not isinstance(value, kind):
            raise InputError(f"A plan takes one {name}, not {value!r}. To compare several, use `scm run`.")
    page, book = Path(out) / "plan.html", Path(out) / "plan.xlsx"
    if isinstance(input, str | Path) and book.resolve() == Path(input).resolve():
        raise InputError(f"The plan would replace its own input, {input}. Choose another folder with --out.")
    # The horizon is not known until the network is read.
    inputs = read(
        input,
        days=_limits.HORIZON,
        replications=1,
        seed=seed,
        start=as_date(start),
        default_start=date.today(),
        nightly=True,
    )
    database = database_at(out, db)
    with closing(inputs.db):
        stop_failed_export(inputs, database, trusted=trust_input)
        choices = Choices(
            policies=[first_policy(inputs) if policy is None else policy],
            scenarios=[without_scenarios(inputs) if scenario is None else scenario],
            horizons=[] if horizon is None else [horizon],
            exact=exact,
            keep_plans=True,
            solver=solver,
        )
        design = checked_design("plan", inputs, choices)
        inputs.notices += surprises(design)
        announce(design)
        study_id = store_plan(database, design)
    logging.getLogger("scm").info("Writing the page and the workbook.")
    write_plan_page(database, study_id, page)
    write_plan_workbook(database, study_id, book)
    return Result(study_id, database.path, page, tuple(inputs.notices))
