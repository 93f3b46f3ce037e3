"""Stock that is worth keeping. What a stock point keeps after the day's departures is split into layers:

    kept[t] = sum of layer[k, t] + spare[t];  0 <= layer[k, t] <= width[k, t]

Each layer earns a daily reward, and a higher layer earns less, so they fill from the bottom. This is a
piecewise-linear expected loss that needs no row.
"""

import numpy as np

from scm.planning.model import Flow, Model
from scm.store.bulk import Array


def layers(model: Model, chosen: Array, tops: Array, reward: Array) -> None:
    """`tops` and `reward` are by stock point, layer and day; `chosen` says which layers exist at all."""
    point, layer = np.nonzero(chosen)
    width = np.diff(tops, axis=1, prepend=0)[point, layer]
    columns = model.columns(width.shape, gain=reward[point, layer], upper=width)
    model.kept.append(Flow(point[:, None], model.days, columns))
    # Counting from full layers leaves the objective a profit, less the expected cost of shortages.
    model.constant -= (width * np.maximum(reward[point, layer], 0))[:, :-1].sum()
