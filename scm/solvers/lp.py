"""What the working set asks of a simplex solver."""

from enum import Enum, auto
from typing import Protocol

from scm._arrays import Array
from scm.solvers.matrix import Vectors

# A column's or row's place in a basis. Both solvers use these codes.
AT_LOWER, BASIC, AT_UPPER = 0, 1, 2


class End(Enum):
    OPTIMAL = auto()
    CUT_OFF = auto()  # the optimum is no better than the value to beat
    INFEASIBLE = auto()
    FAILED = auto()  # unbounded, or lost in rounding errors


class LP(Protocol):
    """A linear program to maximise, at first empty. It keeps its basis through every change.

    Each kind is made with one argument, `careful`, which asks for slower and steadier settings.
    """

    def add_rows(self, by_row: Vectors, lower: Array, upper: Array) -> None: ...

    def add_columns(self, by_column: Vectors, gain: Array, lower: Array, upper: Array) -> None: ...

    def set_sides(self, rows: Array, lower: Array, upper: Array) -> None: ...

    def set_bounds(self, columns: Array, lower: Array, upper: Array) -> None: ...

    def set_gains(self, columns: Array, gain: Array) -> None: ...

    def basis(self) -> tuple[Array, Array]: ...

    def set_basis(self, columns: Array, rows: Array) -> None: ...

    def solve(self, to_beat: float, *, primal: bool) -> End: ...

    def steps(self) -> int:
        """The pivots of the latest solve."""

    def value(self) -> float: ...

    def values(self) -> Array: ...

    def prices(self) -> Array:
        """What one more unit on each row's side would gain."""

    def ray(self) -> Array:
        """After INFEASIBLE: prices under which no point within the bounds pays for the rows."""
