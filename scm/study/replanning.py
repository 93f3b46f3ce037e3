"""Planning again from a stored run's morning.

The planner meets the run's own network and day numbers, since buffers and lots depend on both. Only what is
stored counts the morning as day 1.
"""

from dataclasses import fields, replace
from datetime import timedelta
from typing import Any

import numpy as np

from scm._arrays import Array, Columns
from scm._errors import InputError
from scm._version import __version__
from scm.inputs import Inputs, Settings
from scm.network.arrays import OpenOrders, total
from scm.network.network import Network
from scm.planning.explain.matching import first_in_first_out
from scm.simulation.draws import Draws
from scm.simulation.replication import Morning, Replication
from scm.simulation.run import Run, days_planned
from scm.store.bulk import Connection, fetch, insert, rows, scalar, sql_text
from scm.store.database import Database
from scm.study.design import Choices, Design, choose_scenarios, digest
from scm.tables import INPUTS
from scm.tables.base import DAY, columns_of
from scm.tables.ddl import quoted

# The most solving that is done again to bring the solver to where it was in the run.
_CATCHING_UP_SECONDS = 60


class Repeat(Design):
    """The design of a plan from the morning of `day` in a stored run. `db` is a new in-memory database."""

    moves_orders = False

    def __init__(self, database: Database, db: Connection, run_id: int, day: int) -> None:
        with database.reading(host=db) as stored:
            self._run = run = _find_run(stored, run_id, day)
            for name in INPUTS:
                copying = f"CREATE TABLE memory.main.{name} AS SELECT * EXCLUDE (study_id) FROM {name}"
                stored.execute(f"{copying} WHERE study_id = ?", [run["study_id"]])
            points, markets, orders, delivered, started = (
                fetch(stored, sql_text(f"planning/morning_{name}"), {"run": run_id, "day": day})
                for name in ("points", "markets", "orders", "deliveries", "starts")
            )
        settings = Settings(**{each.name: run[each.name] for each in fields(Settings)})
        # A blank knows_end depends on the unit values of all the study's scenarios.
        revalued = scalar(db, "SELECT count(*) FROM changes WHERE column_name = 'unit_value'")
        blank = scalar(db, "SELECT horizon IS NULL FROM policies WHERE policy = ?", [run["policy"]])
        choices = Choices(
            policies=[run["policy"]],
            scenarios=[] if revalued else [run["scenario"]],
            horizons=[run["horizon"]],
            exact=run["exact"],
            keep_plans=True,
            solver=run["solver"],
        )
        super().__init__(run["kind"], Inputs(db, settings, _notices(run, day)), choices)
        [policy], [scenario] = self.policies, [s for s in self.scenarios if s.name == run["scenario"]]
        self.scenarios, self.policies = [scenario], [replace(policy, sees_far=bool(blank))]
        draws = Draws(settings.seed, run["replication"])
        self._world = Replication(scenario, draws, settings.days, as_expected=run["kind"] == "plan")
        self._morning = Morning(
            day,
            points["opening"],
            **markets,
            orders=_open_orders(scenario.network, orders),
            delivered=total(
                delivered["order_id"] - 1, delivered["quantity"], len(self._world.customer_orders)
            ),
            started=_started(scenario.network, started),
        )

        start = (settings.start or run["created_at"].date()) + timedelta(day - 1)
        self.kind, self.repeats, self.replication = "plan", (run_id, day), run["replication"]
        self.settings = replace(settings, days=days_planned(policy, day), replications=1, start=start)
        self.fingerprint = self._worlds[scenario.name] = digest(__version__, run["fingerprint"], self.repeats)
        self._count_from_the_morning()

    def expected_world(self) -> Replication:
        return self._world.as_seen_on(self._morning, self.settings.days, self.policies[0].knows_today)

    def planning_run(self, database: Database) -> Run:
        """The run catches up: its last plan may stand, and a solver's basis decides among equal plans."""
        run, [policy] = self._run, self.policies
        remembers = policy.method != "drp" or policy.frozen_days or policy.keeps_plan
        solved_here = run["version"] == __version__ and run["kind"] != "plan"
        if not (remembers and solved_here) or run["seconds_before"] > _CATCHING_UP_SECONDS:
            return Run(self.expected_world(), policy)
        before = Run(self._world, policy)
        before.simulate(until=self._morning.day - 1)
        return Run(self.expected_world(), policy, planner=before.planner, previous=before.previous)

    def _count_from_the_morning(self) -> None:
        """Make the input tables, which the plan keeps a copy of, those of its own day 1."""
        db, [scenario], morning, world = self.inputs.db, self.scenarios, self._morning, self.expected_world()
        choose_scenarios(db, [scenario.name])
        scenario.terms["stock_terms"]["on_hand"] = morning.opening
        scenario.terms["market_terms"]["backlog"] = world.backlog
        db.execute("DELETE FROM changes WHERE table_name IN ('stock', 'markets')")
        db.execute("UPDATE scenarios SET opening_stock = 'given'")
        for name, columns in (
            ("stock", scenario.terms["stock_terms"]),
            ("markets", scenario.terms["market_terms"]),
            ("in_transit", _in_transit(world)),
            ("orders", _customer_orders(world)),
        ):
            db.execute(f"DELETE FROM {name}")
            insert(db, name, columns)
        for name, table in INPUTS.items():
            for column in (quoted(spec.name) for spec in columns_of(table) if spec.unit == DAY):
                db.execute(f"UPDATE {name} SET {column} = {column} - ?", [morning.day - 1])


def _find_run(db: Connection, run_id: int, day: int) -> dict[str, Any]:
    found = rows(db, sql_text("planning/stored_run"), {"run": run_id, "day": day})
    if not found:
        raise InputError(f'There is no run {run_id}. List the stored runs with: scm sql "FROM runs"')
    [run] = found
    if run["repeats_run_id"]:
        raise InputError(
            f"Run {run_id} is itself a plan from day {run['repeats_day']} of run {run['repeats_run_id']}. "
            f"Give --run {run['repeats_run_id']}."
        )
    if not 1 <= day <= run["days"]:
        raise InputError(f"Run {run_id} has no day {day}. Give a day from 1 to {run['days']}.")
    return run


def _open_orders(network: Network, orders: Columns) -> OpenOrders:
    points, lanes = network.points, network.lanes
    point_at = {name: at for at, name in enumerate(zip(points.site, points.item, strict=True))}
    lane_at = {
        name: at for at, name in enumerate(zip(lanes.origin, lanes.destination, lanes.item, strict=True))
    }
    ways = list(zip(orders["origin"], orders["destination"], orders["item"], strict=True))
    point, lane = [point_at[way[1:]] for way in ways], [lane_at.get(way, -1) for way in ways]
    none = np.full(len(ways), None)
    return OpenOrders(
        **orders,
        point=np.array(point, int),
        lane=np.array(lane, int),
        order=none,
        movable=none.astype(bool),
        yield_rate=np.ones(len(ways)),
        to_start=np.full(len(ways), -1),
    )


def _started(network: Network, work: Columns) -> Array:
    """By the network's ways_to_start."""
    given = network.open_orders.only(network.open_orders.to_start >= 0)
    way_of = dict(
        zip(zip(given.origin, given.destination, given.item, strict=True), given.to_start, strict=True)
    )
    ways = [way_of[key] for key in zip(work["origin"], work["destination"], work["item"], strict=True)]
    return total(
        np.searchsorted(network.ways_to_start, ways),
        work["quantity"] * network.yields[ways],
        len(network.ways_to_start),
    )


def _in_transit(world: Replication) -> Columns:
    """Without the work that has started since, which is under way or done."""
    orders = world.orders.only(np.argsort(world.orders.arrival, kind="stable"))
    left = first_in_first_out(orders.to_start, orders.quantity, world.network.ways_to_start, world.started)
    quantity = total(left.supply, left.quantity * (left.use < 0), len(orders))
    orders = replace(
        orders, quantity=np.where(orders.to_start < 0, orders.quantity, quantity / orders.yield_rate)
    ).only((orders.to_start < 0) | (quantity > 0))
    named = {
        name: getattr(orders, name)
        for name in ("origin", "destination", "item", "quantity", "order", "movable")
    }
    return named | {"arrival": np.maximum(orders.arrival, world.first_day), "started": orders.to_start < 0}


def _customer_orders(world: Replication) -> Columns:
    orders, network = world.customer_orders, world.network
    priority = network.books.priority[orders.book]
    return {
        "site": network.markets.site[orders.market],
        "item": network.markets.item[orders.market],
        "priority": np.where(np.isinf(priority), np.nan, priority),
        **{
            name: getattr(orders, name)
            for name in ("due", "quantity", "order", "order_line", "customer", "price")
        },
    }


def _notices(run: dict[str, Any], day: int) -> list[str]:
    """Why the plan may not be the one that the run followed."""
    if run["planned_on"] != day:
        return [f"The run made no plan on day {day}. It followed its plan of day {run['planned_on']}."]
    if run["kind"] == "plan" and run["took_over"]:
        return [
            "That plan moved open orders or followed an earlier plan. This one does neither, and may differ."
        ]
    if run["version"] != __version__:
        return [f"The run was made by scm {run['version']}, which may have planned otherwise."]
    if run["seconds_before"] > _CATCHING_UP_SECONDS and run["method"] != "drp":
        return ["The run's earlier days are not solved again, so the solver may find another plan as good."]
    return []
