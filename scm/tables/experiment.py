"""Input tables that describe what to try on the network."""

from typing import Any

from scm.tables.base import DAY, StudyTable, amount, column
from scm.tables.network import SITE_KINDS

METHODS = ("standard", "value_added", "hedged", "drp")
EFFORTS = ("quick", "normal", "thorough")
DISRUPTION_KINDS = (
    "stock_loss",
    "supplier_outage",
    "plant_outage",
    "warehouse_outage",
    "lane_closure",
    "lane_delay",
    "demand_surge",
    "resource_outage",
)
# For each table that a scenario may change: the columns that its `site` and `item` filters match.
CHANGEABLE = {
    "items": (None, "item"),
    "bom": (None, "product"),
    "plants": ("plant", None),
    "production": ("plant", "product"),
    "stock": ("site", "item"),
    "lanes": ("origin", "item"),
    "markets": ("site", "item"),
    "expedites": ("origin", "item"),
    "supply": ("supplier", "item"),
    "resources": ("plant", None),
    "routings": ("plant", "product"),
    "links": ("origin", None),
    "limits": ("site", None),
}
# The column that a change's `resource` filter matches, in the tables that have one.
RESOURCE_COLUMNS = {"resources": "resource", "routings": "resource", "limits": "name"}


def _position() -> Any:
    return column("Place of the row in its input table, from 1", "number", given=False)


def _share(meaning: str, blank: float | None) -> Any:
    return column(meaning, "share", blank=blank, least=0, most=1)


class Settings(StudyTable, table=True):
    """Settings of the study, one to a row."""

    key = ("name",)
    name: str = column("Name of the setting")
    value: str = column("Its value")


class Policies(StudyTable, table=True):
    """The ways of planning to compare."""

    key = ("policy",)
    policy: str = column("Name of the policy")
    method: str = column("How the planner decides", choices=METHODS)
    horizon: int | None = column("Days planned; blank covers the longest chain", "days", blank=None, least=1)
    replan_days: int = column("Days between plans", "days", blank=1, least=1)
    integer_days: int | None = column(
        "Days whose yes/no decisions are whole; blank is replan_days", "days", blank=None, least=1
    )
    gap: float = column("Relative gap at which a solve stops", "share", blank=1e-4, least=0, most=1)
    time_limit: float | None = column(
        "Most time for one solve; blank is no limit, or 600 with --exact", "seconds", blank=None, above=0
    )
    knows_today: bool = column("The planner sees today's demand before it decides", blank=True)
    knows_end: bool | None = column(
        "The business ends with the run; blank is no, except for hedged where every unit_value is 0",
        blank=None,
    )
    position: int = _position()
    frozen_days: int = amount("First days on which the previous plan stands if it can", "days", 0)
    keeps_plan: bool | None = column(
        "hedged and drp change the previous plan only for a reason; blank is yes in scm plan, no in a study",
        blank=None,
    )
    effort: str = column(
        "How much work hedged may spend on improving a plan", blank="normal", choices=EFFORTS
    )


class Scenarios(StudyTable, table=True):
    """The worlds in which each policy is run."""

    key = ("scenario",)
    scenario: str = column("Name of the scenario")
    opening_stock: str = column(
        "on_hand as given, or drawn between min_stock and max_stock",
        blank="given",
        choices=("given", "random"),
    )
    description: str | None = column("A note for the report", blank=None)
    demand_correlation: float = _share("Correlation of demand between any two markets on a day", 0.0)
    demand_persistence: float = column(
        "Correlation of a market's demand from one day to the next", "share", blank=0.0, least=0, most=0.99
    )
    position: int = _position()


class Disruptions(StudyTable, table=True):
    """What goes wrong in a scenario. A blank filter fits everything."""

    scenario: str = column("Scenario", refers="scenarios")
    kind: str = column("What happens", choices=DISRUPTION_KINDS)
    site_kind: str | None = column("Filter: kind of the site", blank=None, choices=SITE_KINDS)
    site: str | None = column("Filter: site, or a lane's origin", blank=None, refers="sites")
    item: str | None = column("Filter: item", blank=None, refers="items")
    destination: str | None = column("Filter: a lane's destination", blank=None, refers="sites")
    start: int = column("First day, or the first on which it may strike by chance", DAY, blank=1)
    days: int | None = column("How long it lasts; blank is to the end", "days", blank=None, least=1)
    share: float = _share("Share of the fitting rows that are hit, picked at random", 1.0)
    severity: float = amount(
        "Share of stock or capacity lost; days added by lane_delay; share added by demand_surge",
        "number",
        1.0,
    )
    chance: float | None = _share("Chance that it strikes on each day; blank strikes once, at start", None)
    notice_days: int = amount("Days of warning that the planner gets", "days", 0)
    position: int = _position()
    resource: str | None = column("Filter: resource", blank=None)


class Changes(StudyTable, table=True):
    """What a scenario alters in the network, applied in the order given. A blank filter fits everything."""

    scenario: str = column("Scenario", refers="scenarios")
    table_name: str = column("Table to change", choices=tuple(CHANGEABLE))
    column_name: str = column("A column of numbers in that table, or order_weekdays")
    site: str | None = column(
        "Filter: site; either end of a lane, link or expedite", blank=None, refers="sites"
    )
    item: str | None = column("Filter: item", blank=None, refers="items")
    value: float | None = column("New value", "the column's unit", blank=None)
    factor: float | None = amount("Multiplies the old value", "factor", None)
    position: int = _position()
    resource: str | None = column("Filter: resource, or the name of a limit", blank=None)
    text_value: str | None = column(
        "New days for order_weekdays; they may also stand under value", blank=None
    )
