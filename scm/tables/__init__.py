"""Every table, declared once with the unit and meaning of each column."""

from scm.tables import (
    catalog,
    experiment,
    forecasts,
    mapping,
    movements,
    network,
    outlook,
    shop,
    statistics,
    terms,
    what_if,
)
from scm.tables.base import Table, name_of


def _by_name(*tables: type[Table]) -> dict[str, type[Table]]:
    return {name_of(table): table for table in tables}


INPUTS = _by_name(
    network.Sites,
    network.Items,
    network.Bom,
    network.Plants,
    network.Production,
    shop.Resources,
    shop.Routings,
    network.Stock,
    network.Lanes,
    shop.Links,
    shop.Limits,
    network.Markets,
    network.Expedites,
    network.InTransit,
    network.Orders,
    network.Demand,
    network.Forecast,
    network.Supply,
    network.Calendar,
    experiment.Settings,
    experiment.Policies,
    experiment.Scenarios,
    experiment.Disruptions,
    experiment.Changes,
    mapping.Mapping,
)
REQUIRED_INPUTS = ("sites", "items", "markets")
TERMS = _by_name(
    terms.StockTerms,
    terms.LaneTerms,
    terms.MarketTerms,
    terms.PlantTerms,
    terms.ProductionTerms,
    terms.ExpediteTerms,
    terms.BomTerms,
    terms.SupplyTerms,
    terms.ResourceTerms,
    terms.RoutingTerms,
    terms.LinkTerms,
    terms.LimitTerms,
)
RUN_RECORDS = _by_name(
    movements.Plans,
    movements.PlanLines,
    movements.StockDaily,
    movements.SalesDaily,
    movements.Deliveries,
    movements.ProductionDaily,
    movements.PlantDaily,
    movements.ResourceDaily,
    movements.Shipments,
    movements.LinkOrders,
    movements.DisruptionLog,
)
COMPARISONS = _by_name(
    statistics.Verdicts,
    statistics.PolicyMeans,
    statistics.PairedDifferences,
    statistics.GrossAnova,
    statistics.GrossRanges,
    statistics.GrossGroups,
)
STORED = {
    **_by_name(
        catalog.ScmFormat, catalog.Studies, catalog.Deletions, catalog.Notices, catalog.Runs, catalog.Bounds
    ),
    **INPUTS,
    **TERMS,
    **_by_name(forecasts.ForecastMarkets, forecasts.ForecastWeekdays, forecasts.ForecastSteps),
    **RUN_RECORDS,
    **COMPARISONS,
    **_by_name(outlook.Shortfalls, outlook.MarginalValues),
    **_by_name(outlook.Promises, outlook.Messages, outlook.Supplies, outlook.Pegs),
    **_by_name(what_if.BaseMeasures, what_if.BaseTotals),
}
