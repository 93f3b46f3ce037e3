"""A study's scenarios and policies after the flags, and the digests that identify its work."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property
from typing import Any

import numpy as np

from scm import _limits
from scm._arrays import Columns
from scm._errors import InputError
from scm._version import __version__
from scm.demand.loading import load_forecaster
from scm.inputs import Inputs
from scm.inputs.checked import holding_rate
from scm.network.network import Network
from scm.planning.methods import QUICK_CELLS, covering_horizon
from scm.planning.state import Policy
from scm.simulation.draws import Draws
from scm.simulation.replication import Replication
from scm.simulation.run import Run
from scm.simulation.scenario import Scenario, load_scenario
from scm.solvers import require
from scm.store.bulk import Connection, insert_row, rows, scalar
from scm.store.database import Database
from scm.study.forecasts import forecast_tables
from scm.study.previous_plan import previous_plan
from scm.tables import INPUTS
from scm.tables.base import given_columns
from scm.tables.experiment import EFFORTS, METHODS, Policies

BY_SCENARIO = ("scenarios", "disruptions", "changes")
# Proving a full MIP can take days, long after the plan has stopped improving.
_EXACT_SECONDS = 600.0


@dataclass(frozen=True)
class Choices:
    """The flags that choose what is run. No policies or scenarios means all of them."""

    policies: Sequence[str] = ()
    scenarios: Sequence[str] = ()
    horizons: Sequence[int] = ()
    exact: bool = False
    bound: bool = False
    keep_plans: bool = False
    solver: str = "scip"
    fresh: bool = False
    effort: str | None = None


class Design:
    """Making one narrows the input's policies and scenarios tables to what is chosen."""

    # For a plan: the stored run and day that it repeats, if any, and the replication whose draws it has.
    repeats: tuple[int | None, int | None] = (None, None)
    replication = 1
    moves_orders = True

    def __init__(self, kind: str, inputs: Inputs, choices: Choices) -> None:
        self.kind = kind
        self.inputs = inputs
        self.settings = inputs.settings
        self.choices = choices
        require(choices.solver)
        db = inputs.db
        names = choose_scenarios(db, choices.scenarios)
        policies = _choose_policies(db, choices)
        self.forecaster = load_forecaster(db, self.settings.start)
        self.scenarios = [load_scenario(inputs, name, self.forecaster) for name in names]
        self.policies = [self._filled_in(row) for row in policies]
        if kind == "plan":
            self.settings = replace(self.settings, days=self.policies[0].horizon)

        network = [
            _table_digest(db, name) for name in INPUTS if name not in (*BY_SCENARIO, "policies", "settings")
        ]
        shared = (
            __version__,
            kind == "plan",
            network,
            self.settings.days,
            self.settings.seed,
            self.settings.start,
            self.scenarios[0].network.rules,
            holding_rate(db),
        )
        self._worlds = {name: digest(shared, _scenario_rows(db, name)) for name in names}
        labels = [_table_digest(db, name) for name in ("settings", "scenarios", "policies")]
        options = (choices.bound, choices.keep_plans)
        self.fingerprint = digest(kind, self.settings, self._worlds, self.policies, labels, options)

    def run_fingerprint(self, scenario: Scenario, policy: Policy | None, replication: int) -> str:
        """Without a policy, that of the hindsight bound."""
        planning = policy and ({**vars(policy), "name": None}, self.choices.keep_plans)
        return digest(self._worlds[scenario.name], planning, replication)

    def expected_world(self) -> Replication:
        """The days in which a plan is carried out on paper."""
        [scenario], [policy], days = self.scenarios, self.policies, self.settings.days
        draws = Draws(self.settings.seed, self.replication)
        return Replication(scenario, draws, days, as_expected=True, knows_today=policy.knows_today)

    def planning_run(self, database: Database) -> Run:
        """The run whose first morning is planned."""
        [scenario], [policy] = self.scenarios, self.policies
        return Run(
            self.expected_world(), policy, previous=previous_plan(database, self.settings, scenario, policy)
        )

    @cached_property
    def forecast_tables(self) -> dict[str, Columns]:
        days, history = np.arange(self.settings.days), self.forecaster.history.until(0)
        if day := self.repeats[1]:
            network, history = self.expected_world().network, history.without_rows()
        else:
            network = self.scenarios[0].network
        return forecast_tables(network, (day or 1) + days, history, self.forecaster.from_history)

    @cached_property
    def _covering_horizon(self) -> int:
        """One horizon serves all scenarios, so that a policy is the same thing in each."""
        return max(covering_horizon(scenario.network) for scenario in self.scenarios)

    def _last_day(self, horizon: int) -> int:
        """Of the business. For a plan that is its horizon, unless the input's own `days` go on."""
        if self.kind != "plan":
            return self.settings.days
        return max(
            horizon, int(scalar(self.inputs.db, "SELECT max(value) FROM settings WHERE name = 'days'") or 0)
        )

    def _filled_in(self, row: dict[str, Any]) -> Policy:
        nightly, fresh = self.kind == "plan", self.choices.fresh
        covering = (
            self._covering_horizon + row["replan_days"] - 1 + row["frozen_days"] if not row["horizon"] else 0
        )
        if nightly and covering:
            covering = _to_the_last_order(self.scenarios[0].network, covering)
        horizon = row["horizon"] or min(covering, _limits.HORIZON)
        knows_end = row["knows_end"]
        if knows_end is None:
            # Stock that is worth nothing says that nothing follows the run, as in a single season.
            worthless = all((scenario.network.items.unit_value == 0).all() for scenario in self.scenarios)
            knows_end = row["method"] == "hedged" and worthless
        return Policy(
            name=row["policy"],
            method=row["method"],
            horizon=horizon,
            replan_days=row["replan_days"],
            integer_days=horizon
            if self.choices.exact
            else min(row["integer_days"] or row["replan_days"], horizon),
            gap=row["gap"],
            time_limit=row["time_limit"] or (_EXACT_SECONDS if self.choices.exact else None),
            knows_today=row["knows_today"],
            exact=self.choices.exact,
            solver=self.choices.solver,
            last_day=self._last_day(horizon) if knows_end else None,
            frozen_days=0 if fresh else row["frozen_days"],
            keeps_plan=not fresh
            and row["method"] in ("hedged", "drp")
            and (nightly if row["keeps_plan"] is None else row["keeps_plan"]),
            sees_far=not row["horizon"],
            simulated=not nightly,
            effort=row["effort"],
        )


def _to_the_last_order(network: Network, horizon: int) -> int:
    """A plan promises a day for each order of the coming year, unless that would make it far slower."""
    due = network.orders.due
    most = min(366, max(2 * horizon, QUICK_CELLS // len(network.points)))
    return max(horizon, int(due[due <= most].max(initial=0)))


def choose_scenarios(db: Connection, wanted: Sequence[str]) -> list[str]:
    known = [row["scenario"] for row in rows(db, "SELECT scenario FROM scenarios ORDER BY position")]
    _refuse_unknown("scenario", wanted, known)
    chosen = [name for name in known if name in wanted or not wanted]
    for table in BY_SCENARIO:
        db.execute(f"DELETE FROM {table} WHERE NOT list_contains(?, scenario)", [chosen])
    return chosen


def first_policy(inputs: Inputs) -> str:
    return str(scalar(inputs.db, "SELECT policy FROM policies ORDER BY position LIMIT 1"))


def _choose_policies(db: Connection, choices: Choices) -> list[dict[str, Any]]:
    """A method's name stands for a policy of that method with the defaults."""
    listed = {row["policy"]: row for row in rows(db, "SELECT * FROM policies ORDER BY position")}
    defaults = {spec.name: spec.default for spec in given_columns(Policies)}
    known = listed | {
        name: defaults | {"policy": name, "method": name} for name in METHODS if name not in listed
    }
    _refuse_unknown("policy", choices.policies, list(known))
    chosen = [row for name, row in known.items() if name in (choices.policies or listed)]
    if choices.effort is not None:
        _refuse_unknown("effort", [choices.effort], list(EFFORTS))
        chosen = [row | {"effort": choices.effort} for row in chosen]
    if choices.horizons:
        chosen = _at_each_horizon(chosen, sorted(set(choices.horizons)))
    db.execute("DELETE FROM policies")
    for position, row in enumerate(chosen, 1):
        insert_row(db, "policies", **row | {"position": position})
    return chosen


def _at_each_horizon(policies: list[dict[str, Any]], horizons: list[int]) -> list[dict[str, Any]]:
    if not 1 <= horizons[0] <= horizons[-1] <= _limits.HORIZON:
        raise InputError(f"A horizon must be between 1 and {_limits.HORIZON:,} days.")
    if len(horizons) == 1:
        return [row | {"horizon": horizons[0]} for row in policies]
    return [
        row | {"policy": f"{row['policy']}@{days}", "horizon": days} for row in policies for days in horizons
    ]


def _refuse_unknown(what: str, wanted: Sequence[str], known: list[str]) -> None:
    for name in wanted:
        if name not in known:
            near = "".join(f" Did you mean {match!r}?" for match in get_close_matches(name, known, 1))
            raise InputError(f"There is no {what} {name!r}.{near} Choose from: {', '.join(known)}.")


def _scenario_rows(db: Connection, name: str) -> list[object]:
    """What a scenario does, without its labels."""
    return [
        [
            {
                column: value
                for column, value in row.items()
                if column not in ("scenario", "position", "description")
            }
            for row in rows(db, f"SELECT * FROM {table} WHERE scenario = ? ORDER BY position", [name])
        ]
        for table in BY_SCENARIO
    ]


def _table_digest(db: Connection, name: str) -> object:
    """The same whatever the order of the rows."""
    return db.execute(f"SELECT count(*), sum(hash(whole_row::TEXT)) FROM {name} AS whole_row").fetchall()


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]
