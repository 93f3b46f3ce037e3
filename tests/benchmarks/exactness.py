"""What the default (only executed days are whole) gains or loses in simulated profit against --exact.

Both meet the same draws, so the differences are paired. Profit is economic_contribution a day. A full MIP can
take hours to prove, so each solve has a time limit, and those that reach it are counted.
"""

import argparse
import logging
import tempfile
from pathlib import Path

import numpy as np

from scm.study.analysis.statistics import estimate
from tests.benchmarks.measuring import print_table, timed
from tests.networks import generate
from tests.support import PAPER, read_tables, simulate


def network(options):
    if options.paper:
        tables = read_tables(PAPER)
        del tables["disruptions"]
    else:
        size = {name: getattr(options, name) for name in ("products", "warehouses", "plants", "load")}
        tables = generate(options.seed, **size)
    tables["scenarios"] = [{"scenario": "baseline", "opening_stock": "random"}]
    for policy in tables["policies"]:
        policy["time_limit"] = options.time_limit
    return tables


def profits(tables, options, *, exact):
    """Each replication's profit a day, processor seconds a day, and the share of solves cut short."""
    settings = {"days": options.days, "replications": options.replications, "seed": options.seed}
    with tempfile.TemporaryDirectory() as scratch:
        stored, seconds = timed(simulate, Path(scratch), tables, exact=exact, **settings)
        found = stored.column("SELECT economic_contribution / days FROM run_summary ORDER BY replication")
        cut_short = stored.value("SELECT avg((status <> 'optimal')::INTEGER) FROM plans")
    return np.array(found, float), seconds / options.days / options.replications, cut_short


def line(label, default, exact):
    (earned, seconds, _), (earned_exactly, exact_seconds, cut_short) = default, exact
    gain = estimate((earned - earned_exactly) / abs(earned_exactly.mean()))
    interval = "needs two replications" if gain.low is None else f"{gain.low:+.3%} to {gain.high:+.3%}"
    means = [f"{sample.mean():,.1f}" for sample in (earned, earned_exactly)]
    return [
        label,
        *means,
        f"{gain.mean:+.3%}",
        interval,
        f"{seconds:.3f}",
        f"{exact_seconds:.3f}",
        f"{cut_short:.0%}",
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--paper", action="store_true", help="use examples/paper, not a generated network")
    defaults = {
        "products": 2,
        "warehouses": 2,
        "plants": 2,
        "load": 0.9,
        "seed": 1,
        "days": 20,
        "replications": 5,
    }
    for name, default in defaults.items():
        parser.add_argument(f"--{name}", type=type(default), default=default, help="default: %(default)s")
    parser.add_argument("--time-limit", type=float, default=5, help="seconds a solve; default: %(default)s")
    parser.add_argument("--policy", action="append", help="only this policy; repeatable")
    options = parser.parse_args()
    logging.disable(logging.WARNING)  # The short horizons are short on purpose.
    tables = network(options)
    found = {
        row["policy"]: [
            profits(tables | {"policies": [row]}, options, exact=exact) for exact in (False, True)
        ]
        for row in tables["policies"]
        if not options.policy or row["policy"] in options.policy
    }
    # Policies share their draws too, so they are averaged within each replication.
    found["Mean"] = [
        [np.mean(figures, axis=0) for figures in zip(*side, strict=True)]
        for side in zip(*found.values(), strict=True)
    ]
    print(f"{len(tables['markets'])} markets, {options.days} days, {options.replications} replications.\n")
    print_table(
        [
            "Policy",
            "Default",
            "Exact",
            "Default gains",
            "95% interval",
            "CPU s a day",
            "CPU s a day, exact",
            "Exact solves cut short",
        ],
        [line(label, *sides) for label, sides in found.items()],
    )


if __name__ == "__main__":
    main()
