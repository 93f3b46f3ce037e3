"""The network as each scenario sees it, complete and after `changes`. The books take prices from it."""

from scm.tables.base import column
from scm.tables.network import (
    PER_UNIT,
    ExpediteFields,
    LaneFields,
    MarketFields,
    PlantFields,
    ProductionFields,
    StockFields,
)


class StockTerms(StockFields, table=True):
    """Every stock point, per scenario."""

    scenario: str = column("Scenario")
    site_kind: str = column("Plant or warehouse")
    item_kind: str = column("Material or product")
    unit_value: float = column("Book value of a unit here or on its way here", PER_UNIT)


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
