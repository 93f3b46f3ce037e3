"""Where the rules of a morning are written down, one file of `rules` or `aims` after another."""

from collections.abc import Callable, Iterable
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from scm._arrays import Array
from scm.network.arrays import Rows
from scm.network.ways import Ways
from scm.planning.core.shapes import Activities, Layers, Limits, Rules, Setups, Stocks, Terms
from scm.planning.state import Conditions, State

Relation = Literal["takes", "brings", "members", "use", "setup_use", "stock_use"]
_RELATIONS: tuple[Relation, ...] = ("takes", "brings", "members", "use", "setup_use", "stock_use")
# The columns that have a value for each day, and their types.
_DAILY = {"lower", "upper", "arrival", "given", "due", "survives", "made", "capacity"}
_TYPES = dict.fromkeys(("thing", "point", "setup"), int) | {"name": object, "arrival": np.int32}
_TYPES |= dict.fromkeys(("rare", "waits", "of_a_lot", "made", "shared"), bool)
# The accounts that only rank plans. The others are money, spent or expected.
STEERING = frozenset({"commitments", "changes", "idle_work", "penalties"})
Shape = TypeVar("Shape", bound=Rows)


class Entry(NamedTuple):
    """A gain for each unit of some activities, of what some stocks keep or close with, or for some setups."""

    account: str
    on: Literal["activity", "kept", "closing", "setup", "nothing"]
    things: Array
    gain: Array


class Rulebook:
    """Each method returns the places of what it adds. Values broadcast, and a place of -1 is skipped."""

    def __init__(self, ways: Ways, state: State, conditions: Conditions) -> None:
        self.ways, self.network, self.state, self.conditions = ways, ways.network, state, conditions
        self.horizon = state.demand.shape[1]
        self.days = np.arange(self.horizon)
        self.entries: list[Entry] = []
        # By name: the places of the activities, and of the limits.
        self.does: dict[str, Array] = {}
        self.limit: dict[str, Array] = {}
        # By activity's name: the stocks in which its demand waits.
        self.queues: dict[str, Array] = {}
        # The activities that work on a way, new orders and then open ones, and each one's way.
        self.work, self.way = np.zeros((2, 0), int)
        # By stock point: the order of its quantities.
        self.size: Array = np.zeros(0)
        # By way: the setup of a day on which it brings anything, or -1.
        self.setup_of = np.full(len(ways), -1)
        self.layers, self.last_layers = (
            Layers(np.zeros(0, int), np.zeros((0, days)), np.zeros((0, days))) for days in (self.horizon, 1)
        )
        self._blocks: dict[type, list[tuple[int, dict[str, Any]]]] = {
            shape: [] for shape in (Activities, Stocks, Setups, Limits)
        }
        self._terms: dict[Relation, list[tuple[Array, ...]]] = {name: [] for name in _RELATIONS}
        self._bounds: list[tuple[Array, ArrayLike, ArrayLike]] = []

    def activities(self, name: str, thing: Array, point: ArrayLike, upper: ArrayLike, **more: Any) -> Array:
        usual = {"lower": 0, "arrival": self.days, "least": 0, "step": 0, "setup": -1, "rare": False}
        given = {"name": name, "thing": thing, "point": point, "upper": upper}
        self.does[name] = self._add(Activities, len(thing), usual | given | more)
        return self.does[name]

    def easing(self, name: str, limits: Array, eases: ArrayLike = 1.0, **more: Any) -> Array:
        """Activities that each add so much to a limit, such as overtime."""
        added = self.activities(name, more.pop("thing", limits), -1, more.pop("upper", np.inf), **more)
        self.relate("use", limits, added, np.negative(eases))
        return added

    def stocks(self, point: Array, given: ArrayLike, **more: Any) -> Array:
        usual = {"point": point, "given": given, "due": 0, "survives": 1, "waits": False}
        return self._add(Stocks, len(point), usual | {"size": self.size[point]} | more)

    def queue(self, name: str, activities: Array, point: Array, asked: Array) -> Array:
        """What is `asked` of each activity waits until it is done."""
        self.queues[name] = self.stocks(point, asked)
        self.relate("takes", self.queues[name], activities)
        return self.queues[name]

    def work_on(self, way: Array) -> Array:
        """Two rows of activities: each way's new order, and its work on open ones or -1."""
        start = np.full(len(self.ways), -1)
        start[self.way[len(self.ways) :]] = self.work[len(self.ways) :]
        return np.stack([self.work[way], start[way]])

    def own_setups(self, setup: Array) -> None:
        """By way: the setup that its new order alone is a member of."""
        self._blocks[Activities][0][1]["setup"] = setup

    def setups(self, count: int, *, of_a_lot: bool = False) -> Array:
        return self._add(Setups, count, {"of_a_lot": of_a_lot, "made": False})

    def limits(self, name: str, chosen: Array, capacity: ArrayLike, **more: Any) -> Array:
        """A limit for each chosen thing. The places are by thing, with -1 for others and at the end."""
        thing, places = np.flatnonzero(chosen), np.full(len(chosen) + 1, -1)
        capacity = np.asarray(capacity)
        given = {"name": name, "thing": thing, "capacity": capacity[thing] if capacity.ndim else capacity}
        places[thing] = self._add(Limits, len(thing), {"shared": False, "rare": False} | given | more)
        self.limit[name] = places
        return places

    def relate(self, relation: Relation, row: ArrayLike, of: ArrayLike, factor: ArrayLike = 1.0) -> None:
        if np.size(row) and np.size(of):
            self._terms[relation].append(np.broadcast_arrays(row, of, factor))

    def restrict(self, activities: Array, lower: ArrayLike = 0, upper: ArrayLike = np.inf) -> None:
        self._bounds.append((activities, lower, upper))

    def earn(self, account: str, activities: Array, gain: ArrayLike) -> None:
        """A gain is by thing, or by thing and day. A cost is a negative gain."""
        self._enter(account, "activity", activities, gain)

    def earn_on(
        self, on: Literal["kept", "closing", "setup"], account: str, things: Array, gain: ArrayLike
    ) -> None:
        self._enter(account, on, things, gain)

    def earn_anyway(self, account: str, amount: ArrayLike) -> None:
        self.entries.append(Entry(account, "nothing", np.zeros(0, int), np.asarray(amount)))

    def write(self, rules: Iterable["Rule"]) -> "Rulebook":
        for rule in rules:
            rule(self)
        return self

    def rules(self) -> Rules:
        """All that is written so far."""
        terms: dict[str, Terms] = {name: self._joined_terms(name) for name in _RELATIONS}
        activities = self._joined(Activities, gain=True, rare=True)
        stocks, setups = self._joined(Stocks, gain=True, least=True), self._joined(Setups, gain=False)
        for at, lower, upper in self._bounds:
            activities.lower[at] = np.maximum(activities.lower[at], lower)
            activities.upper[at] = np.minimum(activities.upper[at], upper)

        closing, constant = np.zeros((len(stocks), self.horizon + 1)), 0.0
        gains = {"activity": activities.gain, "kept": stocks.gain, "closing": closing[:, :-1]}
        for _, on, things, gain in self.entries:
            if on == "nothing":
                constant += float(gain)
            elif on == "setup":
                np.add.at(setups.gain, things, gain[:, 0])
            else:
                gains[on][things] += gain
        # Closing stock is what is kept, what is due, and the arrivals that wait.
        stock, activity, factor = vars(terms["brings"].only(stocks.waits[terms["brings"].row])).values()
        on_arrival = closing[stock[:, None], activities.arrival[activity].clip(max=self.horizon)]
        activities.gain[:] += (
            Terms(activity, np.arange(len(stock)), factor).matrix(len(activities), len(stock)) @ on_arrival
        )
        stocks.gain[:] += closing[:, :-1]
        constant += float((closing[:, :-1] * stocks.due).sum())
        limits = self._joined(Limits)
        return Rules(
            activities, stocks, self.layers, self.last_layers, setups, limits, **terms, constant=constant
        )

    def _add(self, shape: type, count: int, columns: dict[str, Any]) -> Array:
        first = sum(length for length, _ in self._blocks[shape])
        self._blocks[shape].append((count, columns))
        return np.arange(first, first + count)

    def _enter(self, account: str, on: Any, things: Array, gain: ArrayLike) -> None:
        gain = np.asarray(gain)
        if len(things) and gain.any():
            gain = gain if gain.ndim == 2 else np.broadcast_to(gain, things.shape)[:, None]
            real = things >= 0
            if not real.all():
                things, gain = things[real], np.broadcast_to(gain, (len(real), gain.shape[1]))[real]
            self.entries.append(Entry(account, on, things, gain))

    def _joined(self, shape: type[Shape], **daily: bool) -> Shape:
        blocks = self._blocks[shape]
        count, first = sum(length for length, _ in blocks), 0
        columns = {
            name: np.zeros(
                (count, self.horizon) if daily.get(name, name in _DAILY) else count, _TYPES.get(name, float)
            )
            for name in shape.__dataclass_fields__
        }
        for length, given in blocks:
            for name, values in given.items() if length else ():
                columns[name][first : first + length] = values
            first += length
        return shape(**columns)

    def _joined_terms(self, relation: Relation) -> Terms:
        parts = [(np.zeros(0, int),) * 3, *self._terms[relation]]
        row, of, factor = (np.concatenate([part[at].ravel() for part in parts]) for at in range(3))
        real = (row >= 0) & (of >= 0) & ((factor != 0) | (relation == "members"))
        return Terms(row[real], of[real], factor[real].astype(float))


Rule = Callable[[Rulebook], None]
