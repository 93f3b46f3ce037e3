"""The two shapes in which data passes between the packages."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
# A table, by column name.
Columns: TypeAlias = dict[str, Array]
