"""What the database holds: its format, its studies and their runs."""

from datetime import date, datetime

from sqlalchemy import DateTime

from scm.tables.base import DAY, RunTable, StudyTable, Table, column


class ScmFormat(Table, table=True):
    """One row that marks the file as an scm database."""

    format_version: int = column("Number of the last migration applied", "number", primary_key=True)
    views_digest: str = column("Digest of the view definitions, to notice when they need renewing")


class Studies(StudyTable, table=True):
    """One row per study."""

    name: str = column("Name of the study")
    kind: str = column("The command that made it: run, plan, stress or forecast")
    created_at: datetime = column("When it was first stored", "UTC time", sa_type=DateTime)
    status: str = column("running, or done once every run is stored")
    seed: int = column("Seed of all random draws", "number")
    version: str = column("Version of scm that made it")
    days: int = column("Days in each run", "days")
    replications: int = column("Runs for each scenario and policy", "count")
    start: date | None = column("Date of day 1", "date", blank=None)
    currency: str = column("Label of the money unit")
    solver: str = column("scip or highs")
    exact: bool = column("Every day's yes/no decisions were whole")
    keep_plans: bool = column("plan_lines holds whole horizons")
    fingerprint: str = column("Digest of the inputs and options; an equal one resumes this study")
    first_run_id: int = column("The study's runs have the ids from this one to last_run_id", "id")
    last_run_id: int = column("The id that the study's last run has, or will have", "id")
    repeats_run_id: int | None = column("For a plan from a stored run's morning, that run", "id", blank=None)
    repeats_day: int | None = column("The day of that run which is this plan's day 1", DAY, blank=None)


class Deletions(Table, table=True):
    """One row per study that was deleted. Its ids are never given again."""

    deleted_study_id: int = column("The study_id that it had", "id", primary_key=True)
    name: str = column("Name of the study")
    kind: str = column("The command that made it: run, plan, stress or forecast")
    created_at: datetime = column("When it was first stored", "UTC time", sa_type=DateTime)
    deleted_at: datetime = column("When it was deleted", "UTC time", sa_type=DateTime)
    first_run_id: int = column("Its runs had the ids from this one to last_run_id", "id")
    last_run_id: int = column("The id of its last run", "id")


class Notices(StudyTable, table=True):
    """One row per warning or note about a study's input."""

    position: int = column("Place in the list, from 1", "number")
    message: str = column("The warning or note")


class Runs(RunTable, table=True):
    """One row per scenario, policy and replication. A run is stored whole or not at all."""

    study_id: int = column("The study that the run belongs to", "id")
    scenario: str = column("Scenario")
    policy: str = column("Policy")
    replication: int = column("Replication, from 1", "number")
    status: str = column("done when the run is whole")
    days: int = column("Days simulated", "days")
    method: str = column("The policy's method")
    horizon: int = column("Days in each plan", "days")
    seconds: float = column("Processor time of the run", "seconds")
    fingerprint: str = column("Digest of all that decides the result; an equal one is reused, not solved")


class Bounds(StudyTable, table=True):
    """One row per scenario and replication that was solved with hindsight."""

    scenario: str = column("Scenario")
    replication: int = column("Replication, from 1", "number")
    hindsight_bound: float | None = column(
        "No policy's economic_contribution can exceed this; blank if there is no finite limit",
        "money",
        blank=None,
    )
    fingerprint: str = column("Digest of all that decides the result; an equal one is reused, not solved")
