"""A run's record, gathered day by day and handed over as the columns of the movement tables."""

from collections import defaultdict

import numpy as np
from numpy.typing import ArrayLike

from scm.network.arrays import Network
from scm.planning.state import Actions
from scm.store.bulk import Array, Columns

Record = dict[str, Columns]


class Journal:
    def __init__(self) -> None:
        self._batches: dict[str, list[dict[str, ArrayLike | None]]] = defaultdict(list)

    def add(self, table: str, **columns: ArrayLike | None) -> None:
        """Rows for a table; a single value stands for a whole column."""
        self._batches[table].append(columns)

    def add_plan(self, network: Network, day: int, actions: Actions) -> None:
        lanes, routes, markets, expedites = network.lanes, network.routes, network.markets, network.expedites
        bought = (lanes.source < 0)[:, None]
        for action, quantity, *names in (
            ("buy", actions.ship * bought, lanes.origin, lanes.destination, lanes.item),
            ("make", actions.make, routes.plant, None, routes.product),
            ("extra_shift", actions.extra_shifts, network.plants.plant, None, None),
            ("ship", actions.ship * ~bought, lanes.origin, lanes.destination, lanes.item),
            ("expedite", actions.expedite, expedites.origin, expedites.destination, expedites.item),
            ("sell", actions.sell, markets.site, None, markets.item),
        ):
            ahead, place = np.nonzero(quantity.T)
            site, destination, item = (None if name is None else name[place] for name in names)
            self.add(
                "plan_lines",
                day=day,
                for_day=day + ahead,
                action=action,
                site=site,
                destination=destination,
                item=item,
                quantity=quantity[place, ahead],
            )

    def record(self) -> Record:
        return {table: _joined(batches) for table, batches in self._batches.items()}


def _joined(batches: list[dict[str, ArrayLike | None]]) -> Columns:
    filled = [np.broadcast_arrays(*map(_array, batch.values())) for batch in batches]
    return {name: np.concatenate([batch[at] for batch in filled]) for at, name in enumerate(batches[0])}


def _array(value: ArrayLike | None) -> Array:
    return np.atleast_1d(np.asarray(value, object if isinstance(value, str) else None))
