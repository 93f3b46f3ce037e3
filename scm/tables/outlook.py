"""What `scm plan` finds out about its one run, beyond the movements."""

from scm.tables.base import DAY, RunTable, column


class Shortfalls(RunTable, table=True):
    """One row per plan, stock point, kind of shortfall and cause."""

    kind: str = column("lost or backlog for demand, under_target for stock")
    site: str = column("Site that runs short")
    item: str = column("Item that runs short")
    first_day: int = column("First day on which it is short for this cause", DAY)
    last_day: int = column("Last such day", DAY)
    days_short: int = column("Days on which it is short for this cause", "days")
    quantity: float = column("Demand lost or served late; for stock, the deepest gap to the target", "units")
    cause: str = column("What blocks the cheapest way to bring one more unit in time")
    cause_site: str | None = column("Site at which it is blocked", blank=None)
    cause_destination: str | None = column("Destination of the lane that is full", blank=None)
    cause_item: str | None = column("Item that is blocked there", blank=None)


class MarginalValues(RunTable, table=True):
    """One row per plan and limit that was eased for a second solve, with the yes/no decisions kept."""

    kind: str = column("plant_hours, max_per_day, supply, lane_capacity or on_hand")
    site: str = column("The plant, the supplier, the lane's origin or the site that holds the stock")
    destination: str | None = column("The lane's destination", blank=None)
    item: str | None = column("Item; blank for plant hours", blank=None)
    given: float = column("The limit or the stock as it is", "hours or units; a day, except for stock")
    step: float = column("What was added to it", "the unit of given")
    marginal_value: float | None = column(
        "Rise of the objective over the whole horizon, divided by the step; blank if it cannot be measured",
        "money per unit of given",
        blank=None,
    )
