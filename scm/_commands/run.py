"""`scm run`."""

from collections.abc import Callable, Sequence
from contextlib import closing
from datetime import date
from pathlib import Path

from scm._commands._simulate import simulate
from scm._commands._study import Result, as_date, checked_design, several
from scm._paths import bundled
from scm.inputs import Input, read
from scm.study.design import Choices
from scm.study.input_warnings import SHORT_HORIZON

# As much as two cores simulate well within a minute.
_DEMO_DAYS = 25
_DEMO_REPLICATIONS = 5
_DEMO_POLICIES = ("STDOBJ_H10", "VAOBJ_H10", "STDOBJ_H20", "VAOBJ_H20", "hedged", "drp")


def run(
    input: Input | None = None,
    *,
    out: str | Path = "out",
    db: str | Path | None = None,
    days: int | None = None,
    replications: int | None = None,
    seed: int | None = None,
    start: date | str | None = None,
    policies: str | Sequence[str] = (),
    scenarios: str | Sequence[str] = (),
    horizons: int | Sequence[int] = (),
    exact: bool = False,
    bound: bool = False,
    keep_plans: bool = False,
    solver: str = "scip",
    workers: int | None = None,
    scheduler: str | None = None,
    report: bool = True,
    progress: Callable[[int, int], None] | None = None,
    effort: str | None = None,
) -> Result:
    """Simulate every scenario, policy and replication, and write OUT/report.html.

    The same call on the same input resumes its study. Without `input`, this is a short study of the paper's
    policies beside `hedged` and `drp`, on the bundled network. `progress` is called with the number of
    finished runs and their total. `effort` is quick, normal or thorough, and beats each policy's own.
    """
    as_published = input is None and not several(horizons)
    if input is None:
        input, scenarios = bundled("examples", "paper"), scenarios or "baseline"
        policies = several(policies) or _DEMO_POLICIES
        days = _DEMO_DAYS if days is None else days
        replications = _DEMO_REPLICATIONS if replications is None else replications
        # A first look should not take minutes.
        effort = "quick" if effort is None else effort
    inputs = read(input, days=days, replications=replications, seed=seed, start=as_date(start))
    with closing(inputs.db):
        choices = Choices(
            several(policies),
            several(scenarios),
            several(horizons),
            exact,
            bound,
            keep_plans,
            solver,
            effort=effort,
        )
        design = checked_design("run", inputs, choices)
        if as_published:
            # Horizons that are too short are the paper's subject, and no slip of the user's.
            inputs.notices = [notice for notice in inputs.notices if SHORT_HORIZON not in notice]
        return simulate(design, out, db, report, workers, scheduler, progress)
