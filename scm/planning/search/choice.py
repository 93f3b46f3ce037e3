"""Where to look next: a stock point where much is to be gained, those tied to it, and a run of days."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from scm._arrays import Array
from scm.network.chains import most_by
from scm.planning.core.evaluator import Course
from scm.planning.search.ties import Ties

# The mean distances of a stock point of the same item, of an input, of a user and of a rival for a limit.
_SAME_ITEM, _INPUT, _USER, _RIVAL = 0.6, 1.0, 1.2, 1.0
# Of many users or rivals, so many are looked at.
_NEIGHBOURS = 4
# A limit that is never used to this share ties nothing together.
_TIGHT = 0.7
# Quantities are free for at least so many days before and after the setups.
_MARGIN = 14
# With few choices, a step may hold so many times its usual stock points.
_MOST_STRETCH = 2.5


@dataclass(frozen=True)
class Reach:
    """How large a step is."""

    days: float  # the share of the horizon on which setups are free
    choices: float  # so many of them
    cells: float  # stock points times days
    downstream: bool = False  # the first stock point's users come along, so that they can do with less


@dataclass(frozen=True)
class Choice:
    points: Array  # by stock point: its quantities are free
    deciding: Array  # the stock points whose setups are free too
    setups: dict[int, slice]  # those setups, and their days
    days: slice  # on which any stock may change


class _Points:
    def __init__(self, cells: Array) -> None:
        self._cells_of, self.chosen, self.cells = cells, np.zeros(len(cells), bool), 0.0

    def add(self, point: int) -> bool:
        """Whether it is new."""
        if self.chosen[point]:
            return False
        self.chosen[point] = True
        self.cells += self._cells_of[point]
        return True


class Chooser:
    def __init__(self, course: Course, ties: Ties, random: np.random.Generator) -> None:
        self._course, self._ties, self._random = course, ties, random
        rules = course.rules
        possible = rules.matrices.members @ (rules.activities.upper > 0) > 0
        self._lead = most_by(
            rules.members.row, rules.activities.arrival[rules.members.of, 0], len(rules.setups)
        )
        # By setup and day, from the day before today: how many choices it has had by then.
        self._choices_by = np.pad(np.cumsum(possible, axis=1, dtype=np.int16), ((0, 0), (1, 0)))

    def choices(self) -> Array:
        """By part of the network."""
        return np.bincount(self._ties.part_of_setup + 1, self._choices_by[:, -1], self._ties.parts + 1)[1:]

    def around(self, seed: int, day: int, reach: Reach) -> Choice:
        """The run of days follows the goods: it is earlier for what is further from the sale.

        A `day` of -1 has it begin today everywhere.
        """
        ties, horizon = self._ties, self._course.rules.horizon
        length = min(max(round(reach.days * horizon), 2), horizon) if reach.days else 0
        sold_from = day - self._random.integers(max(length, 1)) + ties.to_sale[seed] * (day >= 0)
        points, deciding, setups, choices = _Points(ties.size * horizon), list[int](), dict[int, slice](), 0
        for point in self._nearest(seed):
            new = np.array([setup for setup in _row(ties.setups, point).tolist() if setup not in setups], int)
            first = (
                (sold_from - ties.to_sale[point] - self._lead[new])
                .clip(0, (horizon - length - self._lead[new]).clip(0))
                .astype(int)
            )
            choices += int((self._choices_by[new, first + length] - self._choices_by[new, first]).sum())
            most = reach.cells * np.clip(
                reach.choices / max(2 * choices, 1), 1, _MOST_STRETCH if length else 1
            )
            if deciding and ((choices > reach.choices and setups) or points.cells >= most):
                break
            setups |= {
                setup: slice(start, start + length)
                for setup, start in zip(new.tolist(), first.tolist(), strict=True)
            }
            deciding.append(point)
            self._add_supply(points, point, 1.5 * most)
        if reach.downstream:
            self._add_users(points, seed, reach.cells)
        arrivals = [days.start + int(self._lead[setup]) for setup, days in setups.items() if length] or [
            0,
            horizon,
        ]
        margin = max(length, _MARGIN) + int(ties.to_sale[deciding].max())
        days = slice(max(min(arrivals) - margin, 0), max(arrivals) + length + margin)
        return Choice(points.chosen, np.array(deciding), setups, days)

    def _add_supply(self, points: _Points, point: int, most: float) -> None:
        """A lot can change only together with its inputs, and with the stock that it is shared out to."""
        ties, waiting = self._ties, [point] if points.add(point) else []
        for at in waiting:
            users = _row(ties.users, at)
            own = (
                users[ties.item_at[users] == ties.item_at[point]]
                if ties.item_at[at] == ties.item_at[point]
                else []
            )
            for other in (*self._random.permutation(own).tolist(), *_row(ties.sources, at).tolist()):
                if points.cells < most and points.add(other):
                    waiting.append(other)

    def _add_users(self, points: _Points, point: int, most: float) -> None:
        """Each with all that it leads to."""
        waiting, seen = [point], {point}
        while waiting and points.cells < most:
            points.add(at := waiting.pop())
            users = [
                user
                for user in self._random.permutation(_row(self._ties.users, at)).tolist()
                if user not in seen
            ]
            seen.update(users)
            waiting += users

    def _nearest(self, seed: int) -> Iterator[int]:
        """Dijkstra's order, on random lengths."""
        ties, random, course = self._ties, self._random, self._course
        waiting, seen, limits = [(0.0, seed)], set[int](), len(course.load)
        while waiting:
            distance, point = heapq.heappop(waiting)
            if point in seen:
                continue
            seen.add(point)
            yield point
            near = [(_row(ties.sources, point), _INPUT), (self._some(_row(ties.users, point)), _USER)]
            for shared in _row(ties.shares, point).tolist():
                rivals = _row(ties.shared_by, shared)
                if len(rivals) > 1 and (shared >= limits or self._is_tight(shared)):
                    near.append((self._some(rivals), _RIVAL * min(len(rivals), _NEIGHBOURS)))
            for others, mean in near:
                means = np.where(ties.item_at[others] == ties.item_at[point], _SAME_ITEM, mean)
                for other, length in zip(others.tolist(), random.exponential(means).tolist(), strict=True):
                    heapq.heappush(waiting, (distance + length, other))

    def _some(self, points: Array) -> Array:
        return (
            points
            if len(points) <= _NEIGHBOURS
            else points[self._random.integers(len(points), size=_NEIGHBOURS)]
        )

    def _is_tight(self, limit: int) -> bool:
        load, capacity = self._course.load[limit], self._course.rules.limits.capacity[limit]
        return bool(((load >= _TIGHT * capacity) & (load != 0)).any() or not capacity.any())


def _row(matrix: Any, row: int) -> Array:
    return np.asarray(matrix.indices[matrix.indptr[row] : matrix.indptr[row + 1]])
