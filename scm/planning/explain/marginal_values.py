"""What one more plant hour, unit of capacity or unit of stock is worth to a plan.

These plans are highly degenerate, so a dual price may be the cost of having less rather than the worth of
having more. Each value here is measured instead: the input is raised by a small step, and the plan is solved
again with its yes/no decisions kept.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, zip_longest
from typing import Protocol, cast, runtime_checkable

import numpy as np

from scm._arrays import Array, Columns
from scm.network.arrays import total
from scm.network.network import Network
from scm.planning.methods import PLANNERS
from scm.planning.state import Actions, Conditions, Policy, State
from scm.solvers.program import Program, Solution

# Trials are counted, not timed, so that the same input always gives the same list.
_MOST_TRIALS = 30
_FEWEST_TRIALS = 4
_COLUMNS_IN_ALL_TRIALS = 1_500_000
# Whole units and lots leave a little of a full day unused.
_AT_LIMIT = 0.98


@runtime_checkable
class Optimiser(Protocol):
    """A planner with a model of the whole network, which can be solved again."""

    def program(self, state: State, conditions: Conditions) -> Program | None: ...

    def solve_again(self, program: Program | None) -> Solution | None: ...


@dataclass(frozen=True)
class _Limit:
    """A column of the network, and those that name its rows: site, destination and item."""

    table: str
    column: str
    step: float
    names: tuple[str, str | None, str | None]


_LIMITS = {
    "plant_hours": _Limit("plants", "hours", 0.01, ("plant", None, None)),
    "resource_hours": _Limit("resources", "hours", 0.01, ("plant", None, None)),
    "max_per_day": _Limit("routes", "max_per_day", 0.1, ("plant", None, "product")),
    "supply": _Limit("supply", "max_per_day", 0.1, ("supplier", None, "item")),
    "lane_capacity": _Limit("lanes", "capacity", 0.1, ("origin", "destination", "item")),
    "on_hand": _Limit("points", "on_hand", 0.1, ("site", None, "item")),
}


class MarginalValues:
    """For a planner that has just planned from `state`. `conditions` gives any network's limits."""

    def __init__(
        self,
        planner: Optimiser,
        network: Network,
        policy: Policy,
        state: State,
        conditions: Callable[[Network], Conditions],
    ) -> None:
        self._planner = planner
        self._network = network
        self._policy = policy
        self._state = state
        self._conditions = conditions

    def measure(self, actions: Actions, hours_worked: Array, scarcity: Array) -> Columns:
        """Rows of marginal_values. `scarcity` ranks the stock points; only those above 0 are tried."""
        program = self._planner.program(self._state, self._conditions(self._network))
        base = self._planner.solve_again(program)
        trials = int(
            np.clip(
                _COLUMNS_IN_ALL_TRIALS // (len(program.gain) if program else 1), _FEWEST_TRIALS, _MOST_TRIALS
            )
        )
        found = []
        for kind, at in islice(
            self._candidates(actions, hours_worked, scarcity), trials if base else _MOST_TRIALS
        ):
            limit = _LIMITS[kind]
            rows = getattr(self._network, limit.table)
            given = self._state.on_hand if kind == "on_hand" else getattr(rows, limit.column)
            eased = base and self._solve_with(limit, given + limit.step * (np.arange(len(given)) == at))
            value = round((eased.value - base.value) / limit.step, 4) if base and eased else np.nan
            names = (name and getattr(rows, name)[at] for name in limit.names)
            resource = rows.resource[at] if limit.table == "resources" else None
            good = rows.yield_rate[at] if limit.table == "routes" else 1
            found.append((kind, *names, resource, given[at] / good, limit.step / good, value * good))
        columns = ("kind", "site", "destination", "item", "resource", "given", "step", "marginal_value")
        return {
            name: np.array([row[at] for row in found], object if at < 5 else float)
            for at, name in enumerate(columns)
        }

    def _solve_with(self, limit: _Limit, values: Array) -> Solution | None:
        planner, network, state = self._planner, self._network, self._state
        if limit.column == "on_hand":
            state = replace(state, on_hand=values)
        else:
            rows = replace(getattr(network, limit.table), **{limit.column: values})
            network = replace(network, **{limit.table: rows})
            # A method may size its buffers from the capacities, so it starts afresh as it would from files.
            planner = cast(Optimiser, PLANNERS[self._policy.method](network, self._policy))
        return self._planner.solve_again(planner.program(state, self._conditions(network)))

    def _candidates(
        self, actions: Actions, hours_worked: Array, scarcity: Array
    ) -> Iterator[tuple[str, int]]:
        """The limits that the plan reaches most often, taking each kind in turn."""
        network, conditions = self._network, self._conditions(self._network)
        plants, routes, lanes, count = network.plants, network.routes, network.lanes, len(network.supply)
        usable = conditions.plant_open * conditions.plant_up
        shares = actions.make * routes.day_share[:, None]
        through = _reached(total(routes.plant_at, shares, len(plants)), np.minimum(usable, 1))
        bought = total(lanes.supply, actions.ship, count) + total(
            network.expedites.supply, actions.expedite, count
        )
        on_resources = np.add(*network.routings.work(actions.make, len(network.resources)))
        material = network.points.item_kind == "material"
        queues = [
            [(kind, int(at)) for at in np.argsort(-score, kind="stable") if score[at] > 0]
            for kind, score in (
                ("plant_hours", _reached(hours_worked, plants.hours[:, None] * usable).sum(axis=1)),
                ("resource_hours", _reached(on_resources, conditions.resource_hours(network)[0]).sum(axis=1)),
                ("supply", _reached(bought, conditions.supply_limit).sum(axis=1)),
                ("lane_capacity", _reached(actions.ship, conditions.lane_limit).sum(axis=1)),
                ("max_per_day", (shares * through[routes.plant_at]).sum(axis=1)),
                ("on_hand", scarcity * material),
                ("on_hand", scarcity * ~material),
            )
        ]
        return (entry for turn in zip_longest(*queues) for entry in turn if entry)


def _reached(used: Array, limit: Array) -> Array:
    reached: Array = (limit > 0) & (used >= limit * _AT_LIMIT)
    return reached
