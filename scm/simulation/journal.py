"""A run's record, gathered day by day and handed over as the columns of the movement tables."""

from collections import defaultdict

import numpy as np
from numpy.typing import ArrayLike

from scm._arrays import Array, Columns
from scm.network.arrays import Network
from scm.planning.state import Actions
from scm.planning.state_tables import action_names, stacked
from scm.tables import RUN_RECORDS
from scm.tables.base import DAY, columns_of

Record = dict[str, Columns]


class Journal:
    def __init__(self, network: Network) -> None:
        self._names = action_names(network)
        self._batches: dict[str, list[dict[str, ArrayLike | None]]] = defaultdict(list)

    def add(self, table: str, **columns: ArrayLike | None) -> None:
        """Rows for a table; a single value stands for a whole column."""
        self._batches[table].append(columns)

    def add_plan(self, day: int, actions: Actions) -> None:
        quantity = stacked(actions)[: -len(actions.target)]
        ahead, place = np.nonzero(quantity.T)
        names = {name: column[place] for name, column in self._names.items()}
        self.add("plan_lines", day=day, for_day=day + ahead, quantity=quantity[place, ahead], **names)

    def record(self, first_day: int) -> Record:
        """With the days counted from `first_day` as 1."""
        record = {table: _joined(batches) for table, batches in self._batches.items()}
        for table, columns in record.items():
            for spec in columns_of(RUN_RECORDS[table]):
                if spec.unit == DAY:
                    columns[spec.name] -= first_day - 1
        return record


def _joined(batches: list[dict[str, ArrayLike | None]]) -> Columns:
    filled = [np.broadcast_arrays(*map(_array, batch.values())) for batch in batches]
    return {name: np.concatenate([batch[at] for batch in filled]) for at, name in enumerate(batches[0])}


def _array(value: ArrayLike | None) -> Array:
    return np.atleast_1d(np.asarray(value, object if isinstance(value, str) else None))
