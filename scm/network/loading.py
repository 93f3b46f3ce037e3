"""From checked input tables to one scenario's Network."""

from dataclasses import replace
from datetime import date

import numpy as np

from scm._arrays import Columns
from scm.demand.forecaster import STATED_COLUMNS, Forecaster
from scm.inputs.checked import OrderRules, holding_rate
from scm.network import arrays
from scm.network.chains import unit_values
from scm.network.network import Network
from scm.store.bulk import Connection, execute_on, fetch, rows, sql_text
from scm.tables import INPUTS
from scm.tables.base import Column, given_columns
from scm.tables.ddl import quoted
from scm.tables.experiment import CHANGEABLE, RESOURCE_COLUMNS
from scm.tables.network import WEEKDAYS

_COMPLETED = ("stock", "plants", "supply")
_DAYS_A_YEAR = 365


def load_network(
    db: Connection, scenario: str | None, start: date | None, forecaster: Forecaster
) -> tuple[Network, Forecaster]:
    """The network and forecaster after the scenario's changes. Its tables stay in `db` as scenario_NAME."""
    _copy_complete(db)
    db.execute(sql_text("planning/places"))

    def read(name: str, **parameters: object) -> Columns:
        return fetch(db, sql_text(f"planning/{name}"), parameters)

    _fill_blank_demand(db, forecaster.filled())
    changes = rows(db, "SELECT * FROM changes WHERE scenario = ? ORDER BY position", [scenario])
    for change in changes:
        if change["column_name"] != "holding_cost":
            _apply(db, change)

    markets = arrays.Markets(**read("markets"))
    forecaster = replace(forecaster, changed={name: vars(markets)[name] for name in STATED_COLUMNS})
    network = Network(
        sites=arrays.Sites(**read("sites")),
        items=arrays.Items(**read("items")),
        points=arrays.Points(**read("points")),
        lanes=arrays.Lanes(**read("lanes")),
        markets=markets,
        plants=arrays.Plants(**read("plants")),
        routes=arrays.Routes(**read("routes")),
        uses=arrays.Uses(**read("uses")),
        expedites=arrays.Expedites(**read("expedites")),
        supply=arrays.Supply(**read("supply")),
        open_orders=arrays.OpenOrders(**read("open_orders")),
        calendar=arrays.Calendar(**read("calendar", weekdays=list(WEEKDAYS))),
        forecast=forecaster.forecast(),
        first_weekday=start.weekday() if start else 0,
        books=arrays.Books(**read("books")),
        orders=arrays.CustomerOrders(**read("orders")),
        forecast_periods=read("forecast_periods"),
        rules=OrderRules.of(db),
        resources=arrays.Resources(**read("resources")),
        routings=arrays.Routings(**read("routings")),
        links=arrays.Links(**read("links", weekdays=list(WEEKDAYS))),
        limits=arrays.Limits(**read("limits")),
    )
    # A blank holding cost follows from the changed values, and only then can a factor act on it.
    _fill_blank_holding(db, network)
    for change in changes:
        if change["column_name"] == "holding_cost":
            _apply(db, change)
    return replace(network, points=arrays.Points(**read("points"))), forecaster


def _copy_complete(db: Connection) -> None:
    """Copy the changeable tables, adding a row of defaults wherever one is optional."""
    for name in CHANGEABLE:
        db.execute(f"CREATE OR REPLACE TEMP TABLE scenario_{name} AS FROM {name}")
    for name in _COMPLETED:
        table = INPUTS[name]
        defaults = {spec.name: spec.default for spec in given_columns(table) if spec.default is not None}
        db.execute(
            f"""INSERT INTO scenario_{name} BY NAME
            SELECT *{"".join(f", ${column} AS {column}" for column in defaults)}
            FROM ({sql_text(f"planning/needed_{name}")}) ANTI JOIN {name} USING ({", ".join(table.key)})""",
            defaults,
        )


def _fill_blank_demand(db: Connection, filled: Columns) -> None:
    db.register("estimates", {"place": np.arange(len(filled["daily_demand"])), **filled})
    db.execute(
        """UPDATE scenario_markets AS market
        SET daily_demand = estimates.daily_demand, demand_sd = estimates.demand_sd
        FROM estimates JOIN market_places AS places USING (place)
        WHERE places.site = market.site AND places.item = market.item"""
    )
    db.unregister("estimates")


def _fill_blank_holding(db: Connection, network: Network) -> None:
    cost = np.zeros(len(network.points))
    if rate := holding_rate(db):
        # Stock that is written off still cost money to get.
        stated = network.items.unit_value
        items = replace(network.items, unit_value=np.where(stated == 0, np.nan, stated))
        cost = rate * unit_values(replace(network, items=items)) / _DAYS_A_YEAR
    execute_on(
        db,
        """UPDATE scenario_stock AS point SET holding_cost = filled.cost
        FROM scm_incoming AS filled JOIN point_places AS places USING (place)
        WHERE places.site = point.site AND places.item = point.item AND point.holding_cost IS NULL""",
        {"place": np.arange(len(cost)), "cost": cost},
    )


def _apply(db: Connection, change: dict[str, str]) -> None:
    name = change["table_name"]
    spec: Column = next(spec for spec in given_columns(INPUTS[name]) if spec.name == change["column_name"])
    site, item = CHANGEABLE[name]
    ends = "origin, destination" if site == "origin" else site or "NULL"
    column = quoted(spec.name)
    new = f"coalesce($value::DOUBLE, {column}::DOUBLE * $factor::DOUBLE)"
    if spec.most is not None:
        new = f"if({new} > {spec.most}, {spec.most}, {new})"
    given = {"value": change["value"], "factor": change["factor"]}
    if spec.sql_type == "VARCHAR":
        new, given = "$days", {"days": change["text_value"]}
    db.execute(
        f"""UPDATE scenario_{name} SET {column} = {new}
        WHERE ($site::TEXT IS NULL OR $site IN ({ends}))
            AND ($item::TEXT IS NULL OR $item = {item or "NULL"})
            AND ($resource::TEXT IS NULL OR $resource = {RESOURCE_COLUMNS.get(name, "NULL")})""",
        given | {key: change[key] for key in ("site", "item", "resource")},
    )
