"""The network as each scenario sees it, complete and after `changes`. The books take prices from it."""

from scm.tables.base import amount, column
from scm.tables.network import (
    PER_UNIT,
    PER_UNIT_DAY,
    BomFields,
    ExpediteFields,
    LaneFields,
    MarketFields,
    PlantFields,
    ProductionFields,
    StockFields,
    SupplyFields,
)
from scm.tables.shop import LimitFields, LinkFields, ResourceFields, RoutingFields


class StockTerms(StockFields, table=True):
    """Every stock point, per scenario."""

    holding_cost: float = amount("Cost of holding opening stock", PER_UNIT_DAY)
    scenario: str = column("Scenario")
    site_kind: str = column("Plant or warehouse")
    item_kind: str = column("Material or product")
    unit_value: float = column("Book value of a unit here or on its way here", PER_UNIT)
    whole_units: bool | None = column("Under hedged and drp, the item is ordered in whole units", blank=None)
    unit_load: float | None = column("The item's load, which limits count", "load per unit", blank=None)


class LaneTerms(LaneFields, table=True):
    """Every lane, per scenario."""

    scenario: str = column("Scenario")


class MarketTerms(MarketFields, table=True):
    """Every market, per scenario, with its demand estimated where the input left it blank."""

    scenario: str = column("Scenario")


class PlantTerms(PlantFields, table=True):
    """Every plant, per scenario."""

    scenario: str = column("Scenario")


class ProductionTerms(ProductionFields, table=True):
    """What each plant can make, per scenario."""

    scenario: str = column("Scenario")


class ExpediteTerms(ExpediteFields, table=True):
    """Every way to expedite, per scenario."""

    scenario: str = column("Scenario")


class BomTerms(BomFields, table=True):
    """Every recipe, per scenario."""

    scenario: str = column("Scenario")


class SupplyTerms(SupplyFields, table=True):
    """Every limit on a supplier, per scenario."""

    scenario: str = column("Scenario")


class ResourceTerms(ResourceFields, table=True):
    """Every resource, per scenario."""

    scenario: str = column("Scenario")


class RoutingTerms(RoutingFields, table=True):
    """Every routing, per scenario."""

    scenario: str = column("Scenario")


class LinkTerms(LinkFields, table=True):
    """Every link, per scenario."""

    scenario: str = column("Scenario")


class LimitTerms(LimitFields, table=True):
    """Every shared limit, per scenario."""

    scenario: str = column("Scenario")
