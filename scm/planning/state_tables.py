"""The day's round trip: the state goes into a table for the planner, and its plan into another.

`day_state` has the columns of the view morning_state, and `day_plan` those of plan_lines. They live in the
run's own in-memory connection, since a file admits only one writing process. The state holds all that the
network's tables do not: stock, demand, the previous plan, and each limit that differs from the calendar's.
"""

from dataclasses import fields

import numpy as np

from scm._arrays import Array, Columns
from scm.network.network import Network
from scm.planning.state import Actions, Conditions, Pipeline, Standing, State
from scm.store.bulk import Connection, execute_on
from scm.store.engines import scratch

Entries = tuple[Array, Array, Array]  # place among the names, days ahead, quantity


def action_names(network: Network) -> Columns:
    """What each row of `stacked(actions)` is about."""
    lanes, routes, markets, expedites = network.lanes, network.routes, network.markets, network.expedites
    return _names(
        ("action", "site", "destination", "item"),
        (np.where(lanes.source < 0, "buy", "ship"), lanes.origin, lanes.destination, lanes.item),
        ("make", routes.plant, None, routes.product),
        ("sell", markets.site, None, markets.item),
        ("expedite", expedites.origin, expedites.destination, expedites.item),
        ("extra_shift", network.plants.plant, None, None),
        ("start", *_way_names(network, network.ways_to_start)),
        ("target", network.points.site, None, network.points.item),
    )


def _way_names(network: Network, ways: Array) -> tuple[Array, Array, Array]:
    """The site that acts, the destination of a lane, and the item."""
    lanes, routes = network.lanes, network.routes
    return (
        np.append(lanes.origin, routes.plant)[ways],
        np.append(lanes.destination, np.full(len(routes), None))[ways],
        np.append(lanes.item, routes.product)[ways],
    )


def _further_names(network: Network) -> dict[str, tuple[Array | None, Array, Array | None]]:
    """By kind of row, for the conditions and the previous plan: each thing's origin, site and item."""
    plants, resources, routes, lanes = network.plants, network.resources, network.routes, network.lanes
    origin, destination, item = _way_names(network, np.arange(len(lanes) + len(routes)))
    ways = origin, np.where(destination.astype(bool), destination, origin), item
    things = {
        "plant_open plant_up": (None, plants.plant, None),
        "resource_up": (None, resources.plant, resources.resource),
        "route_limit route_lead": (None, routes.plant, routes.product),
        "lane_limit lead": (lanes.origin, lanes.destination, lanes.item),
        "supply_limit": (None, network.supply.supplier, network.supply.item),
        "release_limit loss": (None, network.points.site, network.points.item),
        "surge": (None, network.markets.site, network.markets.item),
    }
    plan = dict.fromkeys(("orders", "closed", "preferred", "previous"), ways) | {
        "sell": things["surge"],
        "expedite": (network.expedites.origin, network.expedites.destination, network.expedites.item),
        "start": (
            ways[0][network.ways_to_start],
            ways[1][network.ways_to_start],
            item[network.ways_to_start],
        ),
        "made": (None, np.array([None]), None),
    }
    names = {kind: each for kinds, each in things.items() for kind in kinds.split()}
    return names | {f"plan {kind}": each for kind, each in plan.items()}


def stacked(actions: Actions) -> Array:
    return np.concatenate([getattr(actions, part.name) for part in fields(Actions)])


class StateTables:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._db = scratch()
        # Optimising these small queries takes longer than running them.
        self._db.execute("PRAGMA disable_optimizer")
        points, markets, lanes = network.points, network.markets, network.lanes
        made_here = np.isin(np.arange(len(points)), network.routes.point)
        books, (origin, destination, item) = network.books, _way_names(network, network.ways_to_start)
        booked = np.array([f"booked, priority {priority:g}" for priority in books.priority], object)
        state_names = _names(
            ("kind", "origin", "site", "item"),
            ("on_hand", None, points.site, points.item),
            ("backlog", None, markets.site, markets.item),
            ("demand", None, markets.site, markets.item),
            (booked, None, markets.site[books.market], markets.item[books.market]),
            ("to_start", origin, np.where(destination.astype(bool), destination, origin), item),
            ("in_transit", lanes.origin, lanes.destination, lanes.item),
            (np.where(made_here, "in_process", "in_transit"), None, points.site, points.item),
        )
        # Where each group of those names starts, after the first.
        self._starts = np.cumsum([len(points), len(markets), len(markets), len(books), len(item), len(lanes)])
        more, first = _further_names(network), len(state_names["kind"])
        ends = first + np.cumsum([len(site) for _, site, _ in more.values()])
        self._places = {
            kind: slice(end - len(names[1]), end)
            for (kind, names), end in zip(more.items(), ends, strict=True)
        }
        further = _names(
            ("kind", "origin", "site", "item"), *((kind, *names) for kind, names in more.items())
        )
        self._state = _NamedTable(
            self._db, "day_state", {name: np.append(state_names[name], further[name]) for name in further}
        )
        self._usual: tuple[int, Conditions] | None = None
        self._plan = _NamedTable(self._db, "day_plan", action_names(network))

    def close(self) -> None:
        self._db.close()

    def write_state(self, state: State, conditions: Conditions) -> None:
        _, of_demand, *_, on_lanes, off_lanes = self._starts
        goods = state.pipeline
        grid = np.zeros((on_lanes, state.demand.shape[1]))
        grid[:of_demand, 0] = np.concatenate([state.on_hand, state.backlog])
        grid[of_demand:] = np.concatenate([state.demand, state.booked, state.to_start])
        way = np.where(goods.lane >= 0, on_lanes + goods.lane, off_lanes + goods.point)
        parts, usual = (
            [_entries(grid), (way, goods.ahead, goods.quantity)],
            self._by_calendar(state.day, grid.shape[1]),
        )
        known = {kind: (values, getattr(usual, kind)) for kind, values in vars(conditions).items()}
        known |= (
            {f"plan {name}": (values, 0) for name, values in vars(state.standing).items()}
            if state.standing
            else {}
        )
        for kind, (values, otherwise) in known.items():
            thing, ahead = np.nonzero(values != otherwise)
            parts.append((self._places[kind].start + thing, ahead, values[thing, ahead]))
        if state.standing:
            parts.append((np.array([self._places["plan made"].start]), np.zeros(1, int), np.ones(1)))
        place, ahead, quantity = map(np.concatenate, zip(*parts, strict=True))
        self._state.write(state.day, (place, ahead, quantity))

    def read_state(self, day: int, days: int) -> tuple[State, Conditions]:
        *_, on_lanes, off_lanes = self._starts
        place, ahead, quantity = self._state.read()
        grid, held = np.zeros((on_lanes, days)), place < on_lanes
        grid[place[held], ahead[held]] = quantity[held]
        on_hand, backlog, demand, booked, to_start = np.split(grid, self._starts[:4])
        on, off = ~held & (place < off_lanes), (place >= off_lanes) & (place < off_lanes + len(on_hand))
        lane = place[on] - on_lanes
        goods = Pipeline(self._network.lanes.target[lane], lane, ahead[on], quantity[on]).joined(
            Pipeline(place[off] - off_lanes, np.full(off.sum(), -1), ahead[off], quantity[off])
        )

        def filled(kind: str, values: Array) -> Array:
            rows = (place >= self._places[kind].start) & (place < self._places[kind].stop)
            values[place[rows] - self._places[kind].start, ahead[rows]] = quantity[rows]
            return values

        usual, standing = vars(self._by_calendar(day, days)), None
        self._usual = None
        if filled("plan made", np.zeros((1, 1))).any():
            parts = {}
            for part in fields(Standing):
                rows = self._places[kind := f"plan {part.name}"]
                parts[part.name] = filled(
                    kind, np.zeros((rows.stop - rows.start, days), bool if part.name == "closed" else float)
                )
            standing = Standing(**parts)
        state = State(
            day, on_hand[:, 0].copy(), backlog[:, 0].copy(), goods, demand, booked, to_start, standing
        )
        return state, Conditions(**{kind: filled(kind, values) for kind, values in usual.items()})

    def _by_calendar(self, day: int, days: int) -> Conditions:
        """It is kept from writing a morning until reading it."""
        if not self._usual or self._usual[0] != day:
            self._usual = day, Conditions.by_calendar(self._network, day + np.arange(days))
        return self._usual[1]

    def write_plan(self, day: int, actions: Actions, days: int) -> None:
        """Keep the first `days` of the plan."""
        self._plan.write(day, _entries(stacked(actions.on(slice(days)))))

    def read_plan(self, days: int) -> Actions:
        """The latest plan; days beyond its horizon hold no action."""
        none = Actions.none(self._network, days)
        grid = stacked(none)
        place, ahead, quantity = self._plan.read()
        grid[place, ahead] = quantity
        return Actions(*np.split(grid, np.cumsum([len(part) for part in vars(none).values()])[:-1]))


class _NamedTable:
    """Quantities by day and by place in a table of names. A view joins the two."""

    def __init__(self, db: Connection, table: str, names: Columns) -> None:
        self._db = db
        self._table = table
        as_text = ", ".join(f"{name}::TEXT AS {name}" for name in names)
        execute_on(
            db,
            f"""CREATE TEMP TABLE {table}_names AS SELECT {as_text}, place FROM scm_incoming;
            CREATE TEMP TABLE {table}_rows (day INTEGER, place BIGINT, for_day BIGINT, quantity DOUBLE);
            CREATE TEMP VIEW {table} AS SELECT day, {", ".join(names)}, for_day, quantity
            FROM {table}_rows JOIN {table}_names USING (place)""",
            names | {"place": np.arange(len(names["site"]))},
        )

    def write(self, day: int, entries: Entries) -> None:
        place, ahead, quantity = entries
        # Replacing the table frees yesterday's rows, which a DELETE would keep in memory.
        execute_on(
            self._db,
            f"CREATE OR REPLACE TEMP TABLE {self._table}_rows AS SELECT {day:d} AS day, * FROM scm_incoming",
            {"place": place, "for_day": day + ahead, "quantity": quantity},
        )

    def read(self) -> Entries:
        """In the order of writing, which decides how sums are rounded."""
        found = self._db.execute(f"SELECT place, for_day - day, quantity FROM {self._table}_rows")
        place, ahead, quantity = map(np.asarray, found.fetchnumpy().values())
        return place, ahead, quantity


def _names(columns: tuple[str, ...], *groups: tuple[Array | str | None, ...]) -> Columns:
    filled = [np.broadcast_arrays(*(np.asarray(name, object) for name in group)) for group in groups]
    return {name: np.concatenate([group[at] for group in filled]) for at, name in enumerate(columns)}


def _entries(grid: Array) -> Entries:
    place, ahead = np.nonzero(grid)
    return place, ahead, grid[place, ahead]
