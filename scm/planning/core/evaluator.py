"""How a plan runs, what it is worth, and which rules it breaks. All that chooses between plans asks here."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from scm._arrays import Array
from scm.network.whole_units import round_up
from scm.planning.core.rulebook import Entry
from scm.planning.core.shapes import Rules

# A rule is kept to within this share of the quantities that it is about. The audit allows ten times as much.
TOLERANCE = 1e-8
_DUST = 1e-7


@dataclass(frozen=True)
class Course:
    """A plan, and all that follows from it. Each array is by thing and day."""

    rules: Rules
    plan: Array
    moved: Array  # by stock: what can leave as it arrives, less what is taken
    arriving: Array  # by stock: the arrivals that wait for the next day
    members: Array  # by setup: how many of its members are done
    kept: Array
    load: Array  # by limit

    @property
    def made(self) -> Array:
        """By setup."""
        return np.asarray((self.members > 0) | self.rules.setups.made)

    @property
    def closing(self) -> Array:
        return np.asarray(self.kept + self.arriving + self.rules.stocks.due)

    @cached_property
    def gains(self) -> tuple[Array, Array, Array]:
        """By activity, by stock and by setup."""
        rules, layers, last = self.rules, self.rules.layers, self.rules.last_layers
        by_stock = np.einsum("ij,ij->i", rules.stocks.gain, self.kept)
        for some, kept in ((layers, self.kept), (last, self.kept[:, -1:])):
            if len(some):
                np.add.at(by_stock, some.stock, np.einsum("ij,ij->i", some.gain, some.filled(kept)))
        by_activity = np.einsum("ij,ij->i", rules.activities.gain, self.plan)
        return by_activity, by_stock, rules.setups.gain * self.made.sum(axis=1)

    @property
    def value(self) -> float:
        return self.rules.constant + float(sum(part.sum() for part in self.gains))

    def breaches(self) -> dict[str, Array]:
        """For each kind of rule that is broken: where, by activity, stock or limit and by day."""
        activities, plan = self.rules.activities, self.plan
        least, step, capacity = (
            activities.least[:, None],
            activities.step[:, None],
            self.rules.limits.capacity,
        )
        counts = plan / np.where(step > 0, step, np.inf)
        turnover = np.cumsum(np.abs(self.moved) + self.arriving + np.abs(self.rules.stocks.given), axis=1)
        found = {
            "bounds": (plan > activities.upper * (1 + TOLERANCE) + _DUST)
            | (plan < activities.lower * (1 - TOLERANCE) - _DUST),
            "minimum": (plan > 0) & (plan < least * (1 - TOLERANCE)),
            "multiple": np.abs(counts - counts.round()) > 100 * TOLERANCE,
            "stock": self.kept - self.rules.stocks.least < -_DUST - TOLERANCE / 100 * turnover,
            "limit": self.load - capacity > TOLERANCE * (1 + np.abs(capacity)),
        }
        return {name: cells for name, cells in found.items() if cells.any()}

    def accounts(self, entries: Iterable[Entry]) -> dict[str, float]:
        """The value by account, given the entries of the rulebook that the rules came from."""
        rules, found = self.rules, defaultdict[str, float](float)
        units = {"activity": self.plan, "kept": self.kept, "closing": self.closing, "setup": self.made}
        for account, on, things, gain in entries:
            found[account] += float(gain if on == "nothing" else (units[on][things] * gain).sum())
        found["buffers"] += float((rules.layers.gain * rules.layers.filled(self.kept)).sum())
        last = rules.last_layers
        found["after_the_horizon"] += float((last.gain * last.filled(self.kept[:, -1:])).sum())
        return dict(found)


def follow(rules: Rules, plan: Array) -> Course:
    """The plan as it stands."""
    matrices, stocks, (stock, activity, factor) = rules.matrices, rules.stocks, vars(rules.brings).values()
    width = rules.horizon + 1
    entry, day = np.nonzero(plan[activity])
    cell = stock[entry] * width + np.minimum(rules.activities.arrival[activity[entry], day], width - 1)
    arrivals = np.bincount(cell, plan[activity[entry], day] * factor[entry], len(stocks) * width)
    arrivals = arrivals.reshape(-1, width)[:, :-1].astype(float, copy=False)
    arriving = arrivals * stocks.waits[:, None]
    moved = arrivals - arriving - matrices.takes @ plan
    members = matrices.members @ (plan > 0)
    kept = kept_by(rules, moved, arriving)
    load = matrices.use @ plan + matrices.setup_use @ ((members > 0) | rules.setups.made)
    if len(rules.stock_use):
        load += matrices.stock_use @ (kept + arriving + stocks.due)
    return Course(rules, plan, moved, arriving, members, kept, load)


def evaluate(rules: Rules, plan: Array) -> Course:
    """The plan with just the overtime, shifts, trucks and the like that its other activities need."""
    activities = rules.activities
    eases = np.flatnonzero(activities.eases)
    course = follow(rules, plan * ~activities.eases[:, None] if len(eases) else plan)
    if len(eases):
        terms = rules.use.only(activities.eases[rules.use.of] & (rules.use.factor < 0))
        capacity = rules.limits.capacity[terms.row]
        excess = course.load[terms.row] - capacity
        excess = np.where(excess > TOLERANCE * (1 + np.abs(capacity)), excess, 0)
        np.maximum.at(course.plan, terms.of, excess / -terms.factor[:, None])
        needed = round_up(course.plan[eases], activities.step[eases, None])
        course.plan[eases] = np.minimum(needed, activities.upper[eases])
        course.load[:] += rules.matrices.use[:, eases] @ course.plan[eases]
    return course


def kept_by(rules: Rules, moved: Array, arriving: Array) -> Array:
    stocks = rules.stocks
    added = stocks.given + moved
    added[:, 1:] += (stocks.due + arriving)[:, :-1] * stocks.survives[:, 1:]
    kept: Array = np.cumsum(added, axis=1)
    if len(loses := np.flatnonzero((stocks.survives[:, 1:] < 1).any(axis=1))):
        for day in range(1, rules.horizon):
            kept[loses, day] = kept[loses, day - 1] * stocks.survives[loses, day] + added[loses, day]
    return kept
