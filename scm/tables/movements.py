"""What a run records, day by day. Quantities only: the books put money on them in SQL."""

from scm.tables.base import DAY, RunTable, column


class Daily(RunTable):
    day: int = column("Day, from 1", DAY)


class Plans(Daily, table=True):
    """One row per solve."""

    objective_value: float | None = column("Value of the plan, constants included", "money", blank=None)
    bound: float | None = column("Proven limit on that value", "money", blank=None)
    status: str = column(
        "optimal (within the gap), feasible, time_limit, node_limit, size_limit, or rule for drp"
    )
    seconds: float = column("Time to build and solve", "seconds")
    avoidable_cost: float | None = column(
        "The costs in that value that a plan can change; given under hedged", "money", blank=None
    )
    steps: int | None = column("Steps of the search that were tried", "count", blank=None)
    failed_steps: int | None = column("Steps that a solver failed on", "count", blank=None)
    limited_steps: int | None = column("Steps that ended at a solver's limit", "count", blank=None)
    search_gain: float | None = column("What the search added to the first plan's value", "money", blank=None)
    worth: float | None = column(
        "Under hedged: the money in that value, less the opening stock. It counts expected shortages, "
        "and closing stock at what it will save",
        "money",
        blank=None,
    )


class PlanLines(Daily, table=True):
    """One row per planned action. `day` is when the plan was made."""

    for_day: int = column("Day on which the action is to be taken", DAY)
    action: str = column("buy, ship, make, expedite, sell or extra_shift; start is work on open orders")
    site: str = column("Site that acts: the supplier, the sender, the plant or the market's site")
    destination: str | None = column("Site that receives", blank=None)
    item: str | None = column("Item", blank=None)
    quantity: float = column("Planned quantity", "units, or shifts")


class StockDaily(Daily, table=True):
    """One row per day and stock point."""

    site: str = column("Site")
    item: str = column("Item")
    opening: float = column("Stock at the start of the day, before any loss", "units")
    received: float = column("Arrived on lanes", "units")
    produced: float = column("Finished here", "units")
    consumed: float = column("Used in recipes", "units")
    shipped: float = column("Sent on lanes", "units")
    expedited: float = column("Sent straight to another site's customers", "units")
    sold: float = column("Sold to this site's customers", "units")
    destroyed: float = column("Lost to a disruption", "units")
    closing: float = column("Stock at the end of the day", "units")
    target: float = column("Closing stock that the policy aimed to keep as a buffer", "units")


class SalesDaily(Daily, table=True):
    """One row per day and market."""

    site: str = column("Site")
    item: str = column("Item")
    demand: float = column("Asked for on the day", "units")
    sold: float = column("Delivered from the site's own stock", "units")
    expedited: float = column("Delivered from another site", "units")
    lost: float = column("Demand that went away unmet", "units")
    backlog: float = column("Orders waiting at the end of the day", "units")
    forecast: float = column("Demand expected for the day, before any disruption", "units")
    ordered: float = column("The part of demand that is customer orders due on the day", "units", blank=0.0)


class Deliveries(Daily, table=True):
    """One row per day and customer order that is served on it, as part of sales_daily."""

    order_id: int = column("The order's line, numbered within the run", "id")
    site: str = column("Site of the market")
    item: str = column("Item")
    quantity: float = column("Quantity delivered", "units")
    price: float | None = column("The order's own price, if it has one", "money per unit", blank=None)


class ProductionDaily(Daily, table=True):
    """One row per day, plant and product."""

    plant: str = column("Plant")
    product: str = column("Item that is made")
    quantity: float = column("Started on the day", "units")
    ready_day: int = column("Day at whose end it joins the stock", DAY)
    scrapped: float = column("The part of quantity that does not come out good", "units", blank=0.0)


class PlantDaily(Daily, table=True):
    """One row per day and plant. Busy, setup and idle hours add up to the paid hours."""

    plant: str = column("Plant")
    running: bool = column("The plant was started")
    busy_hours: float = column("Time spent making", "hours")
    idle_hours: float = column("Paid time without work", "hours")
    extra_shifts: int = column("Extra shifts worked", "shifts")
    setup_hours: float = column("Time spent on plant and product setups", "hours")


class ResourceDaily(Daily, table=True):
    """One row per day and resource."""

    plant: str = column("Plant")
    resource: str = column("Resource")
    regular_hours: float = column("Hours without overtime, after the calendar and any disruption", "hours")
    busy_hours: float = column("Time spent making", "hours")
    setup_hours: float = column("Time spent on setups", "hours")
    overtime_hours: float = column("The part of both that is beyond the regular hours", "hours")


class LinkOrders(Daily, table=True):
    """One row per link and day on which anything is sent on it."""

    origin: str = column("Site that sends")
    destination: str = column("Site that receives")
    load: float = column("All that is sent, in the items' load", "load")
    trucks: int = column("Trucks that it takes; 0 without a truck_load", "count")


class Shipments(RunTable, table=True):
    """One row per shipment."""

    day: int = column("Day of sending; 0 for opening in_transit", DAY)
    arrival_day: int = column("Day at whose end it arrives", DAY)
    origin: str = column("Site that sends")
    destination: str = column("Site that receives")
    item: str = column("Item")
    quantity: float = column("Quantity sent", "units")
    expedited: bool = column("It went straight to the destination's customers")
    due_day: int = column("Arrival day at the lane's usual lead time", DAY)


class DisruptionLog(RunTable, table=True):
    """One row per disruption that struck, and per thing that it hit."""

    kind: str = column("What happened")
    site: str = column("Site that was hit, or the lane's origin")
    destination: str | None = column("The lane's destination", blank=None)
    item: str | None = column("Item; blank for a whole site", blank=None)
    first_day: int = column("First day", DAY)
    last_day: int = column("Last day, within the run", DAY)
    severity: float = column("As in the disruptions table", "number")
    resource: str | None = column("Resource that was hit", blank=None)
