"""A scenario, loaded and ready to send to a worker."""

from dataclasses import dataclass
from typing import Any

from scm._arrays import Columns
from scm.demand.forecaster import Forecaster
from scm.demand.loading import load_forecaster
from scm.inputs.checked import Inputs
from scm.network.loading import load_network
from scm.network.network import Network
from scm.store.bulk import fetch, rows, sql_text

_TERMS = {
    "stock_terms": "stock",
    "lane_terms": "lanes",
    "market_terms": "markets",
    "plant_terms": "plants",
    "production_terms": "production",
    "expedite_terms": "expedites",
    "resource_terms": "resources",
    "routing_terms": "routings",
    "link_terms": "links",
    "bom_terms": "bom",
    "supply_terms": "supply WHERE max_per_day IS NOT NULL",
}


@dataclass(frozen=True)
class Scenario:
    """The network, and what only the simulator may know about the future."""

    name: str
    network: Network
    random_opening: bool
    demand_correlation: float
    demand_persistence: float
    disruptions: list[dict[str, Any]]
    forecaster: Forecaster | None
    actual_demand: Columns
    demand_spans: Columns
    terms: dict[str, Columns]


def load_scenario(inputs: Inputs, name: str, forecaster: Forecaster | None = None) -> Scenario:
    db, start = inputs.db, inputs.settings.start
    [row] = rows(db, "SELECT * FROM scenarios WHERE scenario = ?", [name])
    network, forecaster = load_network(db, name, start, forecaster or load_forecaster(db, start))
    return Scenario(
        name=name,
        network=network,
        random_opening=row["opening_stock"] == "random",
        demand_correlation=row["demand_correlation"],
        demand_persistence=row["demand_persistence"],
        disruptions=rows(db, "SELECT * FROM disruptions WHERE scenario = ? ORDER BY position", [name]),
        # The past can be large to send to every worker.
        forecaster=forecaster if forecaster.needed_later else None,
        actual_demand=fetch(
            db,
            sql_text("planning/actual_demand"),
            {"days": inputs.settings.days + int(network.markets.notice_days.max())},
        ),
        demand_spans=fetch(db, sql_text("planning/demand_spans")),
        terms={
            name: fetch(db, f"SELECT * FROM scenario_{source} ORDER BY ALL")
            for name, source in _TERMS.items()
        },
    )
