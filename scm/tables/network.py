"""Input tables that describe the network.

A `...Fields` class holds the columns that an input table shares with its per-scenario copy in `terms`.
"""

from typing import Any

from scm.tables.base import DAY, REQUIRED, StudyTable, amount, column

STOCKING = ("plant", "warehouse")
SITE_KINDS = ("supplier", *STOCKING)
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
PER_UNIT = "money per unit"
PER_UNIT_DAY = "money per unit and day"


def _site(meaning: str, *kinds: str) -> Any:
    return column(meaning, refers="sites", kinds=kinds)


def _item(meaning: str) -> Any:
    return column(meaning, refers="items")


def _service_level(blank: str) -> Any:
    meaning = f"Under drp, the chance that stock lasts until a replenishment arrives; blank {blank}"
    return column(meaning, "share", blank=None, least=0, most=0.9999)


def _period_start() -> Any:
    meaning = "First day of the week or month that was spread over this day; blank for a daily row"
    return column(meaning, DAY, blank=None, given=False)


class Sites(StudyTable, table=True):
    """Every supplier, plant and warehouse."""

    key = ("site",)
    site: str = column("Name of the site")
    kind: str = column("What the site is; suppliers hold no stock", choices=SITE_KINDS)


class Items(StudyTable, table=True):
    """Every material and product."""

    key = ("item",)
    item: str = column("Name of the item")
    kind: str = column("What the item is", choices=("material", "product"))
    system_min: float = amount("Least stock wanted across all plants", "units")
    system_max: float | None = amount("Most stock wanted across all plants", "units", None)
    unit_value: float | None = amount(
        "Book value of stock; blank is the cheapest landed cost", PER_UNIT, None
    )
    divisible: bool | None = column(
        "Orders may be fractions; blank is no, unless the unit is a measure or a given quantity is one",
        blank=None,
    )
    unit: str | None = column("Unit in which the item is counted, such as each or kg", blank=None)
    description: str | None = column("What the item is, in words", blank=None)
    service_level: float | None = _service_level("follows from the costs")
    load: float = amount(
        "What a unit takes of a link's truck_load, and of a limit on load", "load per unit", 1.0
    )


class BomFields(StudyTable):
    product: str = _item("Item that is made")
    component: str = _item("Item that is consumed")
    quantity: float = column("Component consumed for each unit made", "units", above=0)
    scrap_rate: float = column(
        "Extra component used, as a share of quantity", "share", blank=0.0, least=0, most=1
    )


class Bom(BomFields, table=True):
    """Recipes: what one unit of a product consumes. A component may itself be made."""

    key = ("product", "component")


class PlantFields(StudyTable):
    plant: str = _site("Plant", "plant")
    shifts: float = amount("Regular shifts a day", "shifts", 1.0)
    hours_per_shift: float = column("Length of a shift", "hours", blank=8.0, above=0)
    setup_hours: float = amount("Time to start the plant, on each day that it runs", "hours")
    setup_cost: float = amount("Cost of starting the plant, on each day that it runs", "money")
    idle_cost: float = amount("Cost of a paid hour without work", "money per hour")
    extra_shifts: int = amount("Most extra shifts a day", "shifts", 0)
    extra_shift_cost: float = amount("Cost of one extra shift", "money")


class Plants(PlantFields, table=True):
    """Working hours and daily costs of each plant. A plant without a row has the defaults."""

    key = ("plant",)


class ProductionFields(StudyTable):
    plant: str = _site("Plant", "plant")
    product: str = _item("Item that is made")
    units_per_hour: float | None = column(
        "Rate of output; blank, with routings, takes none of the plant's hours",
        "units per hour",
        blank=None,
        above=0,
    )
    max_per_day: float | None = amount("Output of a day given wholly to this product", "units", None)
    unit_cost: float = amount("Cost of making a unit, without its components", PER_UNIT)
    setup_hours: float = amount("Time to set up, on each day that the product is made", "hours")
    setup_cost: float = amount("Cost of setting up, on each day that the product is made", "money")
    min_lot: float = amount("Least output on a day that the product is made", "units")
    lead_days: int = amount("Days in process; 0 puts output in the same day's closing stock", "days", 0)
    yield_rate: float = column(
        "Share of a started lot that comes out good", "share", blank=1.0, above=0, most=1
    )


class Production(ProductionFields, table=True):
    """What each plant can make."""

    key = ("plant", "product")


class StockFields(StudyTable):
    site: str = _site("Plant or warehouse", *STOCKING)
    item: str = _item("Item")
    on_hand: float = amount("Stock at the start of day 1", "units")
    min_stock: float = amount("Soft minimum of closing stock", "units")
    max_stock: float | None = amount("Soft maximum of stock on hand and on order", "units", None)
    holding_cost: float | None = amount(
        "Cost of holding opening stock; blank follows from the setting holding_rate, or else is 0",
        PER_UNIT_DAY,
        None,
    )
    shortage_penalty: float = amount("Steers the planner away from stock below min_stock", PER_UNIT_DAY)
    overstock_penalty: float = amount("Steers the planner away from stock above max_stock", PER_UNIT_DAY)
    same_day: bool = column("What arrives or is made today may leave today", blank=False)


class Stock(StockFields, table=True):
    """Opening stock, targets and stock costs. A stock point without a row has the defaults."""

    key = ("site", "item")


class LaneFields(StudyTable):
    origin: str = _site("Site that sends")
    destination: str = _site("Site that receives", *STOCKING)
    item: str = _item("Item")
    lead_days: float = amount("Mean days on the way; 0 arrives at the end of the same day", "days", REQUIRED)
    lead_days_sd: float = amount("Standard deviation of the lead time", "days")
    unit_cost: float = amount("Purchase and freight cost, charged on shipping", PER_UNIT)
    transit_cost: float = amount("Cost of goods on the way", PER_UNIT_DAY)
    capacity: float | None = amount("Most that can be sent in a day", "units", None)
    min_order: float = amount("Smallest shipment", "units")
    multiple: float = amount("Shipments are whole multiples of this; 0 allows any size", "units")
    order_cost: float = amount("Fixed cost of a shipment", "money")


class Lanes(LaneFields, table=True):
    """Ways to buy an item or to move it between sites."""

    key = ("origin", "destination", "item")


class MarketFields(StudyTable):
    site: str = _site("Plant or warehouse that serves the customers", *STOCKING)
    item: str = _item("Item")
    price: float = amount("What a sold unit brings in, before the costs in these tables", PER_UNIT)
    daily_demand: float | None = amount("Mean demand; blank is estimated from history", "units per day", None)
    demand_sd: float | None = amount(
        "Standard deviation of a day's demand; blank is estimated from history", "units", None
    )
    delivery_cost: float = amount("Cost of delivering from the site's own stock", PER_UNIT)
    lost_sale_cost: float = amount("Goodwill lost with a sale, beyond its margin", PER_UNIT)
    distribution: str = column(
        "How demand is drawn", blank="gamma", choices=("gamma", "normal", "poisson", "history")
    )
    backorder_cost: float | None = amount(
        "Cost of keeping a customer waiting; blank loses the sale instead", PER_UNIT_DAY, None
    )
    backlog: float = amount("Orders waiting at the start of day 1", "units")
    notice_days: int = amount("In a simulation, demand becomes an order so long before it is due", "days", 0)
    service_level: float | None = _service_level("is the item's")


class Markets(MarketFields, table=True):
    """Where an item is sold, at what price, and how much is asked for."""

    key = ("site", "item")


class ExpediteFields(StudyTable):
    origin: str = _site("Site that sends")
    destination: str = _site("Site of the market that is served", *STOCKING)
    item: str = _item("Item")
    unit_cost: float = amount("Whole cost of reaching the customer today", PER_UNIT, REQUIRED)


class Expedites(ExpediteFields, table=True):
    """Ways to serve a market's customers today from another site."""

    key = ("origin", "destination", "item")


class InTransit(StudyTable, table=True):
    """Open orders at the start. A plant as both origin and destination means work in process."""

    origin: str = _site("Site that sent the goods")
    destination: str = _site("Site that receives them", *STOCKING)
    item: str = _item("Item")
    quantity: float = amount("Quantity on the way", "units", REQUIRED)
    arrival: int = column("Day at whose end the goods arrive", DAY)
    order: str | None = column("Number of the document", blank=None)
    movable: bool = column("The nightly plan may count on moving or cancelling the order", blank=False)
    started: bool = column("If no, a work order or transfer has yet to take its stock and hours", blank=True)


class Orders(StudyTable, table=True):
    """Open customer orders. They are served ahead of forecast demand, and late rather than lost."""

    key = ("order", "order_line", "site", "item", "due")
    site: str = _site("Site of the market", *STOCKING)
    item: str = _item("Item")
    due: int = column("Day on which the customer is to be served; an earlier one than day 1 is backlog", DAY)
    quantity: float = amount("Quantity still to be delivered", "units", REQUIRED)
    order: str | None = column("Number of the document", blank=None)
    order_line: str | None = column("Tells apart lines of one order with the same item and day", blank=None)
    customer: str | None = column("Customer", blank=None)
    priority: int | None = column("1 is served first; blank comes after all", "number", blank=None, least=1)
    price: float | None = amount("What a unit brings in; blank is the market's price", PER_UNIT, None)


class Demand(StudyTable, table=True):
    """Actual demand. Simulated days are replayed; earlier days are history."""

    site: str = _site("Site of the market", *STOCKING)
    item: str = _item("Item")
    day: int = column("Day of the demand", DAY)
    quantity: float = column("Quantity asked for; rows of one day are summed", "units")
    replication: int | None = column("The one replication that the row is for", "number", blank=None, least=1)
    period_start: int | None = _period_start()


class Forecast(StudyTable, table=True):
    """Expected demand by day. It replaces daily_demand on its days."""

    site: str = _site("Site of the market", *STOCKING)
    item: str = _item("Item")
    day: int = column("Day of the demand", DAY)
    quantity: float = amount("Expected quantity; rows of one day are summed", "units", REQUIRED)
    sd: float | None = amount(
        "Standard deviation of the row's demand; blank scales demand_sd with the quantity", "units", None
    )
    period_start: int | None = _period_start()


class SupplyFields(StudyTable):
    supplier: str = _site("Supplier", "supplier")
    item: str = _item("Item")
    max_per_day: float = amount("Most that it sends in a day, to all sites together", "units", REQUIRED)


class Supply(SupplyFields, table=True):
    """Limits on what a supplier can send."""

    key = ("supplier", "item")


class Calendar(StudyTable, table=True):
    """Days on which a site works less, more or not at all. A day's row beats its weekday's."""

    key = ("site", "day", "weekday")
    site: str = _site("Site")
    day: int | None = column("A single day", DAY, blank=None)
    weekday: str | None = column("A day of every week", blank=None, choices=WEEKDAYS)
    capacity_factor: float = amount("Share of the usual capacity; 0 is closed", "factor", REQUIRED)
    receives: bool = column("If no, goods wait for the next day on which the site receives", blank=True)
