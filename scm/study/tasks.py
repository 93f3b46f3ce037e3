"""A unit of work that any process can do: it carries all that it needs, and touches no file."""

import time
from dataclasses import dataclass

from scm.planning.state import Policy
from scm.simulation.draws import Draws
from scm.simulation.journal import Record
from scm.simulation.replication import Replication
from scm.simulation.run import Run
from scm.simulation.scenario import Scenario


@dataclass(frozen=True, slots=True)
class Task:
    """One run, or without a policy the hindsight bound of a replication.

    `place` counts a study's runs from 0, and decides the run_id whatever the order in which they finish.
    """

    scenario: Scenario
    policy: Policy | None
    replication: int
    seed: int
    days: int
    keep_plans: bool
    fingerprint: str
    place: int = 0

    def __str__(self) -> str:
        what = f"The run of policy {self.policy.name!r}" if self.policy else "The hindsight bound"
        return f"{what} in scenario {self.scenario.name!r}, replication {self.replication},"

    @property
    def rough_seconds(self) -> float:
        """Good to a factor of ten, which is enough to tell whether more processes would pay."""
        network, policy = self.scenario.network, self.policy
        width = len(network.points) + len(network.lanes) + len(network.expedites)
        solving = 3e-6 * width * (policy.horizon * policy.integer_days / policy.replan_days if policy else 10)
        return 0.02 + self.days * (0.003 + solving)


@dataclass(frozen=True)
class Outcome:
    record: Record
    bound: float | None
    seconds: float

    @property
    def bytes(self) -> int:
        return sum(column.nbytes for table in self.record.values() for column in table.values())


def perform(task: Task) -> Outcome:
    started = time.thread_time()
    world = Replication(task.scenario, Draws(task.seed, task.replication), task.days)
    if task.policy is None:
        return Outcome({}, world.hindsight_bound(), time.thread_time() - started)
    record = Run(world, task.policy, keep_plans=task.keep_plans).simulate()
    return Outcome(record, None, time.thread_time() - started)
