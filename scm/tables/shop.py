"""Input tables for what several items share: work centres, the terms between two sites, and room."""

from scm.tables.base import REQUIRED, StudyTable, amount, column
from scm.tables.network import STOCKING


class ResourceFields(StudyTable):
    plant: str = column("Plant", refers="sites", kinds=("plant",))
    resource: str = column("Name of the line, machine or crew")
    hours_per_day: float = amount("Regular hours on a usual day of its plant", "hours", REQUIRED)
    overtime_hours: float = amount("Most overtime on a day that the plant is open", "hours")
    overtime_cost: float = amount("Cost of an hour of overtime", "money per hour")


class Resources(ResourceFields, table=True):
    """Work centres: the lines, machines and crews that limit a plant."""

    key = ("plant", "resource")


class RoutingFields(StudyTable):
    plant: str = column("Plant", refers="sites", kinds=("plant",))
    product: str = column("Item that is made", refers="items")
    resource: str = column("Resource that it uses")
    hours_per_unit: float = amount("Time for each unit that is started", "hours per unit", REQUIRED)
    setup_hours: float = amount("Time to set up, on each day that the product is made", "hours")


class Routings(RoutingFields, table=True):
    """The resources that a product uses. It uses all of its rows, on the day that it starts."""

    key = ("plant", "product", "resource")


class LinkFields(StudyTable):
    origin: str = column("Site that sends", refers="sites")
    destination: str = column("Site that receives", refers="sites", kinds=STOCKING)
    order_cost: float = amount("Fixed cost of a day's order, whatever items it has", "money")
    min_value: float = amount("Smallest order, at the lanes' unit_cost", "money")
    order_weekdays: str | None = column(
        "Days on which to order, such as monday thursday; blank is all", blank=None
    )
    truck_load: float | None = column(
        "What one truck carries, in the items' load", "load", blank=None, above=0
    )
    truck_cost: float = amount("Cost of each truck, full or not", "money")


class Links(LinkFields, table=True):
    """Terms that all the lanes between two sites share."""

    key = ("origin", "destination")


class LimitFields(StudyTable):
    name: str = column("Name of the limit")
    measure: str = column(
        "What is summed: closing stock times its load, or times its book value",
        choices=("load", "stock_value"),
    )
    maximum: float = amount("Most that the sum may be at the end of any day", "load, or money", REQUIRED)
    site: str | None = column(
        "Site whose stock counts; blank is all sites together", blank=None, refers="sites", kinds=STOCKING
    )


class Limits(LimitFields, table=True):
    """Limits that stock points share, such as the room in a warehouse."""

    key = ("name",)
