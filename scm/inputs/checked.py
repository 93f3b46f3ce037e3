"""What the reader hands on: checked tables in an in-memory database, and the study's settings."""

from dataclasses import dataclass, field
from datetime import date

from scm.store.bulk import Connection, scalar


@dataclass(frozen=True)
class Settings:
    name: str
    days: int = 90
    replications: int = 25
    seed: int = 1
    start: date | None = None
    currency: str = ""


@dataclass(frozen=True)
class OrderRules:
    """The settings that change a plan. They are read from the table, of which a study keeps a copy."""

    consume_days: int = 7
    overdue_days: int = 90
    message_days: int = 5
    lead_time_days: str = "calendar"

    @classmethod
    def of(cls, db: Connection) -> "OrderRules":
        given = dict(db.execute("SELECT name, value FROM settings").fetchall())
        return cls(**{name: type(usual)(given.get(name, usual)) for name, usual in vars(cls()).items()})


def holding_rate(db: Connection) -> float | None:
    """The setting, if it is given. It is read from the table, of which a study keeps a copy."""
    rate: float | None = scalar(db, "SELECT value::DOUBLE FROM settings WHERE name = 'holding_rate'")
    return rate


@dataclass
class Inputs:
    """Every input table exists in `db`, with its declared columns less study_id.

    Blanks hold their defaults, days are day numbers, and `demand` and `forecast` have one row per key.
    `policies` and `scenarios` have at least one row. `doubts` are the notices that suggest a failed export.
    """

    db: Connection
    settings: Settings
    notices: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
