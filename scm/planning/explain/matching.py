"""First in, first out: which part of each supply goes to each use."""

from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total

# A piece below this many units is a rounding error.
_DUST = 1e-7


class Pieces(NamedTuple):
    """Places in the two lists. `use` is -1 for what is left of a supply."""

    supply: Array
    use: Array
    quantity: Array


def first_in_first_out(supply_pool: Array, supplied: Array, use_pool: Array, used: Array) -> Pieces:
    """Within each pool, both lists are taken in the order given. A use that finds nothing gets no piece."""
    pools, pool = np.unique(np.append(supply_pool, use_pool), return_inverse=True)
    sides = (pool[: len(supplied)], supplied), (pool[len(supplied) :], used)
    sums = [total(at, quantity, len(pools)) for at, quantity in sides]
    # The pools lie end to end on one line, and each entry covers a stretch of it.
    size = np.maximum(*sums) + 1
    pool_start = np.cumsum(size, dtype=np.longdouble) - size
    stretches = []
    for at, quantity in sides:
        order = np.argsort(at, kind="stable")
        at, quantity = at[order], quantity[order]
        before = np.cumsum(quantity, dtype=np.longdouble) - quantity
        start = pool_start[at] + before - before[np.searchsorted(at, at)]
        stretches.append((order, start, start + quantity))
    cuts = np.unique(np.concatenate([ends for _, *both in stretches for ends in both]))
    middle, length = (cuts[1:] + cuts[:-1]) / 2, np.diff(cuts).astype(float)
    found = []
    for order, start, end in stretches:
        at = np.searchsorted(start, middle) - 1
        found.append(np.where(middle < np.append(end, 0)[at], np.append(order, -1)[at], -1))
    kept = (found[0] >= 0) & (length > _DUST)
    return Pieces(found[0][kept], found[1][kept], length[kept].round(9))
