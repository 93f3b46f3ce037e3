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
    cause_resource: str | None = column("Resource that is full", blank=None)


class MarginalValues(RunTable, table=True):
    """One row per plan and limit that was eased for a second solve, with the yes/no decisions kept."""

    kind: str = column("plant_hours, resource_hours, max_per_day, supply, lane_capacity or on_hand")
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
    resource: str | None = column("The resource", blank=None)


class Promises(RunTable, table=True):
    """One row per plan and line of a customer order."""

    order_id: int = column("The order's line, numbered within the run", "id")
    order: str | None = column("Number of the document", blank=None)
    order_line: str | None = column("Its line", blank=None)
    customer: str | None = column("Customer", blank=None)
    priority: int | None = column("1 is served first", "number", blank=None)
    site: str = column("Site of the market")
    item: str = column("Item")
    quantity: float = column("Quantity still to be delivered", "units")
    price: float | None = column("The order's own price, if it has one", "money per unit", blank=None)
    due_day: int = column("Day on which it is due", DAY)
    promised_day: int | None = column("Day on which it is complete, if within the horizon", DAY, blank=None)
    cause: str | None = column("Why it is late, as in shortfalls; or past_due or beyond_horizon", blank=None)
    cause_site: str | None = column("Site at which it is blocked", blank=None)
    cause_destination: str | None = column("Destination of the lane that is full", blank=None)
    cause_item: str | None = column("Item that is blocked there", blank=None)
    cause_resource: str | None = column("Resource that is full", blank=None)


class Messages(RunTable, table=True):
    """One row per plan and open order that should change."""

    order: str | None = column("Number of the document", blank=None)
    message: str = column("expedite, defer or cancel")
    cause: str = column("shortage, ordered_again, buffer, not_needed_yet, not_needed or cannot_start")
    origin: str = column("Site that sends or makes")
    site: str = column("Site that receives")
    item: str = column("Item")
    quantity: float = column("The order's quantity", "units")
    day: int = column("Day at whose end it is due, as given", DAY)
    new_day: int | None = column("Day at whose end it should arrive; blank for no day", DAY, blank=None)
    value: float = column("The planner's estimate of what the change is worth", "money")
    movable: bool = column("The plan counts on the change")


class Supplies(RunTable, table=True):
    """One row per plan and supply: a stock point's opening stock, an open order, or a line of the plan."""

    supply_id: int = column("The supply, numbered within the run", "id")
    kind: str = column("on_hand, open_order, buy, ship, make or expedite")
    order: str | None = column("Number of the open order", blank=None)
    origin: str | None = column("Site that sends or makes; blank for stock", blank=None)
    site: str = column("Site that gets it")
    item: str = column("Item")
    day: int = column("Day on which it is sent or started; 0 if that is done", DAY)
    ready_day: int = column("Day at whose end it is there; 0 for stock", DAY)
    quantity: float = column("Quantity", "units")


class Pegs(RunTable, table=True):
    """One row per plan, supply and direct use of it. At each stock point the first in is the first out."""

    supply_id: int = column("The supply that is used", "id")
    demand: str = column("order, forecast, supply (it goes into another), loss, or stock (it is left over)")
    for_supply_id: int | None = column("The supply that it goes into", "id", blank=None)
    order_id: int | None = column("The customer order that it serves, as in promises", "id", blank=None)
    day: int | None = column("Day of the use; for forecast, the first in its week", DAY, blank=None)
    quantity: float = column("Quantity of the supply's item", "units")
