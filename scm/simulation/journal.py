"""A run's record, gathered day by day and handed over as the columns of the movement tables."""

from collections import defaultdict

import numpy as np
from numpy.typing import ArrayLike

from scm._arrays import Array, Columns
from scm.network.arrays import Expedites, Lanes
from scm.network.lead_times import usual_lead
from scm.network.links import has_order, order_load, trucks
from scm.network.network import Network
from scm.planning.state import Actions, started
from scm.planning.state_tables import action_names, stacked
from scm.simulation.execution import Day, plant_hours
from scm.simulation.replication import Replication
from scm.tables import RUN_RECORDS
from scm.tables.base import DAY, columns_of

Record = dict[str, Columns]


class Journal:
    def __init__(self, network: Network) -> None:
        self._network, self._names = network, action_names(network)
        self._batches: dict[str, list[dict[str, ArrayLike | None]]] = defaultdict(list)

    def add(self, table: str, **columns: ArrayLike | None) -> None:
        """Rows for a table; a single value stands for a whole column."""
        self._batches[table].append(columns)

    def add_plan(self, day: int, actions: Actions) -> None:
        quantity = stacked(actions.as_started(self._network))[: -len(actions.target)]
        ahead, place = np.nonzero(quantity.T)
        names = {name: column[place] for name, column in self._names.items()}
        self.add("plan_lines", day=day, for_day=day + ahead, quantity=quantity[place, ahead], **names)

    def add_work(self, day: int, today: Day, done: Actions) -> None:
        network = today.network
        lanes, routes, expedites = network.lanes, network.routes, network.expedites
        at_once = np.zeros(len(expedites), int)
        sent: list[tuple[Lanes | Expedites, Array, Array, Array]] = [
            (lanes, done.ship, today.conditions.lead, usual_lead(network, np.array([day]))[:, 0]),
            (expedites, done.expedite, at_once, at_once),
        ]
        for way, quantity, lead, usual in sent:
            used = np.flatnonzero(quantity)
            self.add(
                "shipments",
                day=day,
                arrival_day=day + lead[used],
                origin=way.origin[used],
                destination=way.destination[used],
                item=way.item[used],
                quantity=quantity[used],
                expedited=way is expedites,
                due_day=day + usual[used],
            )
        self.add(
            "production_daily",
            day=day,
            plant=routes.plant,
            product=routes.product,
            quantity=(lots := started(done.make, routes.yield_rate)),
            scrapped=lots - done.make,
            ready_day=day + today.conditions.route_lead,
        )
        hours = plant_hours(today, done)
        self.add(
            "plant_daily",
            day=day,
            plant=network.plants.plant,
            running=hours.running,
            busy_hours=hours.busy,
            idle_hours=hours.idle,
            extra_shifts=hours.extra_shifts,
            setup_hours=hours.setup,
        )

        if len(network.resources):
            self._add_resources(day, today, done)
        if len(links := network.links):
            used = has_order(network, done.ship)
            load = order_load(network, done.ship)[used]
            ends = {"origin": links.origin[used], "destination": links.destination[used]}
            self.add("link_orders", day=day, load=load, trucks=trucks(load, links.truck_load[used]), **ends)

    def _add_resources(self, day: int, today: Day, done: Actions) -> None:
        resources = today.network.resources
        busy, setup = today.network.routings.work(done.make, len(resources))
        regular, most_overtime = today.conditions.resource_hours(today.network)
        # A relaxed day has set aside only a share of each setup's time.
        setup = setup if today.whole_lots else np.minimum(setup, (regular - busy).clip(0))
        overtime = (busy + setup - regular).clip(0, most_overtime)
        self.add(
            "resource_daily",
            day=day,
            plant=resources.plant,
            resource=resources.resource,
            regular_hours=regular,
            busy_hours=busy,
            setup_hours=setup,
            overtime_hours=overtime * (overtime > 1e-9),
        )

    def add_what_is_given(self, world: Replication) -> None:
        orders, first, last = world.under_way(), world.first_day, world.days[-1]
        self.add(
            "shipments",
            day=first - 1,
            arrival_day=orders.arrival,
            origin=orders.origin,
            destination=orders.destination,
            item=orders.item,
            quantity=orders.quantity,
            expedited=False,
            due_day=orders.arrival,
        )
        for event in world.disruptions.events:
            if event.first_day <= last:
                site, destination, item, resource = np.array(event.hit, object).T
                self.add(
                    "disruption_log",
                    kind=event.kind,
                    site=site,
                    destination=destination,
                    item=item,
                    first_day=max(event.first_day, first),
                    last_day=min(event.last_day, last),
                    severity=event.severity,
                    resource=resource,
                )

    def record(self, first_day: int) -> Record:
        """With the days counted from `first_day` as 1."""
        record = {table: _joined(batches) for table, batches in self._batches.items()}
        for table, columns in record.items():
            for spec in columns_of(RUN_RECORDS[table]):
                if spec.unit == DAY:
                    columns[spec.name] -= first_day - 1
        return record


def _joined(batches: list[dict[str, ArrayLike | None]]) -> Columns:
    filled = [np.broadcast_arrays(*map(_array, batch.values())) for batch in batches]
    return {name: np.concatenate([batch[at] for batch in filled]) for at, name in enumerate(batches[0])}


def _array(value: ArrayLike | None) -> Array:
    return np.atleast_1d(np.asarray(value, object if isinstance(value, str) else None))
