"""From checked input tables to one scenario's Network."""

from dataclasses import replace
from datetime import date

import numpy as np

from scm._arrays import Array, Columns
from scm.demand.forecast import Forecast, History
from scm.network import arrays
from scm.store.bulk import Connection, fetch, rows, sql_text
from scm.tables import INPUTS
from scm.tables.base import Column, given_columns
from scm.tables.ddl import quoted
from scm.tables.experiment import CHANGEABLE
from scm.tables.network import WEEKDAYS

_COMPLETED = ("stock", "plants", "supply")


def load_network(db: Connection, scenario: str | None, start: date | None) -> tuple[arrays.Network, History]:
    """Read the network after the scenario's changes. Its tables stay in `db` as scenario_NAME."""
    _copy_complete(db)
    db.execute(sql_text("planning/places"))

    def read(name: str, **parameters: object) -> Columns:
        return fetch(db, sql_text(f"planning/{name}"), parameters)

    stated = read("markets")
    history = History.of(read("history"), len(stated["site"]), read("demand_spans"))
    mean, sd = history.by_weekday()
    usual_mean, usual_sd = mean.mean(axis=1), np.sqrt((sd**2).mean(axis=1))
    _fill_blank_demand(db, usual_mean, usual_sd)
    for change in rows(db, "SELECT * FROM changes WHERE scenario = ? ORDER BY position", [scenario]):
        _apply(db, change)

    markets = arrays.Markets(**read("markets"))
    resampled = markets.distribution == "history"
    patterned = np.isnan(stated["daily_demand"]) | resampled
    weekly_mean = markets.daily_demand[:, None] * _pattern(mean, usual_mean, patterned)
    weekly_sd = markets.demand_sd[:, None] * _pattern(sd, usual_sd, patterned & np.isnan(stated["demand_sd"]))
    network = arrays.Network(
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
        forecast=Forecast(
            weekly_mean, weekly_sd, **read("forecast"), poisson=markets.distribution == "poisson"
        ),
        first_weekday=start.weekday() if start else 0,
    )
    # Only resampling needs the past again, and it can be large to send to every worker.
    return network, history if resampled.any() else replace(
        history, quantity=mean[:, :0], days=history.days[:0]
    )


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


def _fill_blank_demand(db: Connection, mean: Array, sd: Array) -> None:
    db.register("estimates", {"place": np.arange(len(mean)), "mean": mean, "sd": sd})
    db.execute(
        """UPDATE scenario_markets AS market
        SET daily_demand = coalesce(daily_demand, mean), demand_sd = coalesce(demand_sd, sd)
        FROM estimates JOIN market_places AS places USING (place)
        WHERE places.site = market.site AND places.item = market.item"""
    )
    db.unregister("estimates")


def _apply(db: Connection, change: dict[str, str]) -> None:
    name = change["table_name"]
    spec: Column = next(spec for spec in given_columns(INPUTS[name]) if spec.name == change["column_name"])
    site, item = CHANGEABLE[name]
    ends = "origin, destination" if site == "origin" else site or "NULL"
    column = quoted(spec.name)
    db.execute(
        f"""UPDATE scenario_{name} SET {column} = coalesce($value::DOUBLE, {column}::DOUBLE * $factor::DOUBLE)
        WHERE ($site::TEXT IS NULL OR $site IN ({ends}))
            AND ($item::TEXT IS NULL OR $item = {item or "NULL"})""",
        {key: change[key] for key in ("value", "factor", "site", "item")},
    )


def _pattern(by_weekday: Array, usual: Array, wanted: Array) -> Array:
    """Each weekday as a multiple of the usual day."""
    used = (wanted & (usual > 0))[:, None]
    pattern: Array = np.divide(by_weekday, usual[:, None], out=np.ones_like(by_weekday), where=used)
    return pattern
