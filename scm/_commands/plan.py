"""`scm plan`."""

import logging
from collections.abc import Mapping
from contextlib import ExitStack, closing
from datetime import date
from numbers import Integral
from pathlib import Path

from scm import _limits
from scm._commands._places import database_at
from scm._commands._study import Result, announce, as_date, checked_design
from scm._errors import InputError
from scm.inputs import Input, read
from scm.inputs.failed_export import stop_failed_export
from scm.reports.plan_files import write_plan_files
from scm.store.bulk import memory
from scm.store.database import Database
from scm.study.design import Choices, Design, first_policy
from scm.study.nightly import store_plan, surprises, without_scenarios
from scm.study.replanning import Repeat
from scm.study.what_if import store_what_if


def plan(
    input: Input | None = None,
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
    run: int | None = None,
    day: int | None = None,
    fresh: bool = False,
    effort: str | None = None,
) -> Result:
    """Make one plan from the opening state, and write OUT/plan.html, OUT/plan.xlsx and the order files.

    It uses the input's first policy unless `policy` names another, and no scenario unless `scenario` names
    one. Day 1 is today where neither `start` nor the input gives a date. The same input stores one plan.
    An empty stock file, or stock or open orders that have collapsed, stop it unless `trust_input` is true.
    It starts from the previous plan in the database, unless `fresh` is true. A plan with a scenario is
    a what-if: it is set beside the plan without one, and its order files go to OUT/what_if.
    `effort` is quick, normal or thorough, and beats the policy's own.

    With `run` and `day` in place of an input, it plans again from that morning of a stored run.
    """
    if input is None or run is not None or day is not None:
        own = {"INPUT": input, "--seed": seed, "--start": start, "--policy": policy, "--scenario": scenario}
        own |= {
            "--horizon": horizon,
            "--exact": exact or None,
            "--effort": effort,
            "--fresh": fresh or None,
            "--solver": None if solver == "scip" else solver,
        }
        database = database_at(out, db)
        with closing(memory()) as tables:
            repeat = Repeat(database, tables, *_run_and_day(run, day, own))
            announce(repeat)
            return _published(database, store_plan(database, repeat), out, repeat)
    for name, value, kind in (
        ("policy", policy, str),
        ("scenario", scenario, str),
        ("horizon", horizon, int),
    ):
        if value is not None and not isinstance(value, kind):
            raise InputError(f"A plan takes one {name}, not {value!r}. To compare several, use `scm run`.")
    if isinstance(input, str | Path) and Path(out, "plan.xlsx").resolve() == Path(input).resolve():
        raise InputError(f"The plan would replace its own input, {input}. Choose another folder with --out.")
    database = database_at(out, db)

    def design_of(scenario: str | None, horizon: int | None) -> Design:
        # The horizon is not known until the network is read.
        inputs = read(
            input,
            days=_limits.HORIZON,
            replications=1,
            seed=seed,
            start=as_date(start),
            default_start=today,
            nightly=True,
        )
        with ExitStack() as on_failure:
            on_failure.callback(inputs.db.close)
            stop_failed_export(inputs, database, trusted=trust_input)
            choices = Choices(
                policies=[first_policy(inputs) if policy is None else policy],
                scenarios=[without_scenarios(inputs) if scenario is None else scenario],
                horizons=[] if horizon is None else [horizon],
                exact=exact,
                keep_plans=True,
                solver=solver,
                fresh=fresh,
                effort=effort,
            )
            design = checked_design("plan", inputs, choices)
            on_failure.pop_all()
        return design

    def base_design() -> Design:
        """A scenario may lengthen the horizon, and totals compare only over the same days."""
        base = design_of(None, horizon)
        if base.settings.days == design.settings.days:
            return base
        base.inputs.db.close()
        return design_of(None, design.settings.days)

    today = date.today()
    design = design_of(scenario, horizon)
    with closing(design.inputs.db):
        design.inputs.notices += surprises(design)
        announce(design)
        study_id = (
            store_plan(database, design) if scenario is None else store_what_if(database, design, base_design)
        )
    return _published(database, study_id, out, design)


def _run_and_day(run: object, day: object, own: Mapping[str, object]) -> tuple[int, int]:
    """`own` holds the arguments that a stored run settles for itself."""
    if run is None or day is None:
        raise InputError("Give either INPUT, or both --run and --day to plan again from a stored run.")
    if given := [name for name, value in own.items() if value is not None]:
        raise InputError(f"--run plans with the run's own input and settings. Leave out {', '.join(given)}.")
    return _whole("run", run), _whole("day", day)


def _whole(name: str, value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or abs(int(value)) >= 2**31:
        raise InputError(f"There is no {name} {value!r}. Give its number.")
    return int(value)


def _published(database: Database, study_id: int, out: str | Path, design: Design) -> Result:
    logging.getLogger("scm").info("Writing the order files, the page and the workbook.")
    page = write_plan_files(database, study_id, Path(out))
    return Result(study_id, database.path, page, tuple(design.inputs.notices))
