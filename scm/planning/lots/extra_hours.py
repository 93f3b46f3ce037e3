"""Extra shifts and overtime in dispatch: those that are scheduled, and more where customers would wait."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.problem import DUST, Problem


class ExtraHours:
    """It keeps `left`, the day's unused shared capacities, which dispatch draws down."""

    def __init__(self, problem: Problem, shifts: Array, overtime: Array | float, left: Array) -> None:
        self._problem, self._left = problem, left
        self._capacity = problem.capacity_with(shifts, overtime, full=True)
        self._spare_shifts, self._spare_overtime = (
            problem.shift_limit - shifts,
            problem.overtime_limit - overtime,
        )

    def begin(self, day: int) -> None:
        self._left[:] = self._capacity[:, day]
        self._shifts, self._overtime = self._spare_shifts[:, day], self._spare_overtime[:, day]

    def add_shifts(self, way: Array, urgent: Array, *, at_any_cost: bool = False) -> None:
        """Where the urgent work is worth more than they cost."""
        if not self._shifts.any():
            return
        problem, ways, plants = self._problem, self._problem.ways, self._problem.network.plants
        plant_at = ways.plant_at[way]
        hours = total(plant_at, urgent * ways.hours[way] + ways.setup_hours[way] * (urgent > 0), len(plants))
        worth = total(plant_at, urgent * problem.sourcing.at_stake[ways.target[way]], len(plants))
        short = (hours - self._left[: len(plants)]).clip(0)
        shifts = np.minimum(np.ceil(short / plants.hours_per_shift - DUST), self._shifts)
        saved = worth * np.minimum(short, shifts * plants.hours_per_shift) / np.maximum(hours, DUST)
        shifts *= at_any_cost | (saved > shifts * plants.extra_shift_cost)
        self._shifts -= shifts
        self._left[: len(plants)] += shifts * plants.hours_per_shift

    def add_overtime(self, way: Array, urgent: Array, *, at_any_cost: bool = False) -> None:
        """Likewise, by the hour."""
        if not self._overtime.any():
            return
        problem, ways = self._problem, self._problem.ways
        resources, routings = problem.network.resources, problem.network.routings
        make = total(way, urgent, len(ways))[ways.routes]
        hours = np.add(*routings.work(make, len(resources)))
        at_stake = make * problem.sourcing.at_stake[ways.target[ways.routes]]
        worth = total(routings.resource_at, at_stake[routings.route], len(resources))
        pays = at_any_cost | (worth > hours * resources.overtime_cost)
        added = (hours - self._left[problem.resources]).clip(0, self._overtime) * pays
        self._overtime -= added
        self._left[problem.resources] += added


def shifts_worked(problem: Problem, orders: Array) -> Array:
    """By plant and day: the extra shifts that all these orders really take."""
    plants = problem.network.plants
    worked = problem.load(np.arange(len(problem.ways)), orders)[: len(plants)]
    beyond = (worked - problem.full_capacity[: len(plants)]) / plants.hours_per_shift[:, None]
    return np.asarray(np.ceil(beyond - DUST).clip(0, problem.shift_limit) * (worked > 0))
