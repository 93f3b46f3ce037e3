"""What a plan with a scenario keeps of its base plan: the same input and policy, with no scenario."""

from scm.tables.base import RunTable, column


class BaseMeasures(RunTable, table=True):
    """One row per plan with a scenario and measure: the rows of plan_measures for its base plan."""

    measure: str = column("Short name of the measure")
    amount: float | None = column("Its amount in the base plan", "the measure's unit", blank=None)


class BaseTotals(RunTable, table=True):
    """One row per plan with a scenario and row of plan_totals for its base plan."""

    action: str = column("buy, make, ship or expedite; or short, for demand that is lost or late")
    site: str = column("Site that acts, or that runs short")
    destination: str | None = column("Site that receives", blank=None)
    item: str = column("Item")
    today: float = column("Quantity to release today", "units")
    quantity: float = column("Quantity over the whole horizon", "units")
    value: float = column("What that quantity is worth", "money")
