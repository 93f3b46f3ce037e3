"""Random numbers that depend only on the seed, the replication, a purpose, names and the day.

There is no stream to get out of step, so every policy and scenario meets the same demand and delays, and a
new item changes no other item's draws.
"""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaincinv

from scm._arrays import Array


@dataclass(frozen=True)
class Draws:
    seed: int
    replication: int

    def keys(self, purpose: str, *names: Iterable[object]) -> Array:
        """One key for each row of names; a single key if there are none."""
        rows = zip(*names, strict=True) if names else [()]
        texts = (ascii((self.seed, self.replication, purpose, *map(str, row))).encode() for row in rows)
        return np.frombuffer(b"".join(hashlib.blake2b(text, digest_size=8).digest() for text in texts), "<u8")


def uniform(keys: Array, days: Array | int) -> Array:
    """Strictly between 0 and 1, for keys and days that broadcast. The mixing is SplitMix64's."""
    mixed = keys + np.atleast_1d(days).astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    mixed ^= mixed >> np.uint64(31)
    share: Array = ((mixed >> np.uint64(12)) + 0.5) / 2.0**52
    return share


def gamma(mean: Array, sd: Array, share: Array) -> Array:
    """The quantile of a gamma distribution with this mean and deviation."""
    mean, sd, share = np.broadcast_arrays(mean, sd, share)
    drawn = mean.astype(float)
    varies = (mean > 0) & (sd > 1e-6 * mean)
    shape = (mean[varies] / sd[varies]) ** 2
    drawn[varies] *= gammaincinv(shape, share[varies]) / shape
    return drawn


def whole_days(mean: Array, sd: Array, share: Array, rounding: Array) -> Array:
    """Lead times. Rounding up with a chance equal to the fraction keeps the mean."""
    # That rounding adds variance: 1/6 where draws spread over several days, else 0.8 of their deviation.
    before = np.where(sd**2 > 0.27, np.sqrt(np.maximum(sd**2 - 1 / 6, 0)), 1.25 * sd**2)
    days: Array = np.floor(gamma(mean, before, share) + rounding).astype(int)
    return days
