"""A unit of work that any process can do: it carries all that it needs, and touches no file."""

import time
from dataclasses import dataclass

from scm.planning.situation import Policy
from scm.simulation.draws import Draws
from scm.simulation.journal import Record
from scm.simulation.run import Run
from scm.simulation.scenario import Scenario
from scm.simulation.world import World


@dataclass(frozen=True)
class Task:
    """One run, or without a policy the hindsight bound of a replication."""

    scenario: Scenario
    policy: Policy | None
    replication: int
    seed: int
    days: int
    keep_plans: bool
    fingerprint: str


@dataclass(frozen=True)
class Outcome:
    record: Record
    bound: float | None
    seconds: float


def perform(task: Task) -> Outcome:
    started = time.thread_time()
    world = World(task.scenario, Draws(task.seed, task.replication), task.days)
    if task.policy is None:
        return Outcome({}, world.hindsight_bound(), time.thread_time() - started)
    record = Run(world, task.policy, keep_plans=task.keep_plans).simulate()
    return Outcome(record, None, time.thread_time() - started)
