"""`scm stress`."""

from collections.abc import Callable, Sequence
from contextlib import closing
from datetime import date
from pathlib import Path

from scm._commands._simulate import simulate
from scm._commands._study import Result, as_date, checked_design, several
from scm.inputs import Input, read
from scm.study.design import Choices, first_policy
from scm.study.stress import keep_few_replications, take_out_each_site


def stress(
    input: Input,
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
    keep_plans: bool = False,
    solver: str = "scip",
    workers: int | None = None,
    scheduler: str | None = None,
    report: bool = True,
    progress: Callable[[int, int], None] | None = None,
    outage_days: int = 14,
    outage_start: int | None = None,
) -> Result:
    """Take out each supplier, plant and warehouse in turn, and rank the damage in the view stress_ranking.

    Unless told otherwise it uses the first policy, none of the input's scenarios, at most 3 replications, and
    enough days to see a recovery. `outage_start` is a day number, by default 8. The rest is as for `run`.
    """
    inputs = read(input, days=days, replications=replications, seed=seed, start=as_date(start))
    with closing(inputs.db):
        if replications is None:
            keep_few_replications(inputs)
        take_out_each_site(inputs, several(scenarios), outage_days, outage_start, lengthen=days is None)
        chosen = several(policies or first_policy(inputs))
        choices = Choices(chosen, (), several(horizons), exact, keep_plans=keep_plans, solver=solver)
        design = checked_design("stress", inputs, choices)
        return simulate(design, out, db, report, workers, scheduler, progress)
