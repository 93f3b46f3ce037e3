"""The network of Perez, Hubbs, Li and Grossmann (2021), entered through the ordinary tables.

Their plants hold feedstock and convert it as they ship, which here is product stock with same_day and a
prohibitive holding cost. They charge holding and transit on closing stock, which is the opening stock of
days 2 to 31, so each path runs for 31 days, with the shop closed on the last, and
 `profits` moves those two charges by a day.
"""

import argparse
import csv
import os
import tempfile
from pathlib import Path

import numpy as np

from scm.study.analysis.statistics import estimate
from tests.benchmarks.measuring import print_table
from tests.support import simulate

PUBLISHED = {
    "oracle": "perfect information",
    "mssp_sh": "stochastic LP, to the last day",
    "mssp_rh": "stochastic LP, rolling",
    "dlp_sh": "deterministic LP, to the last day",
    "dlp_rh": "deterministic LP, rolling",
}
NETWORK = {
    "sites": [
        {"site": site, "kind": kind}
        for kind, sites in {"warehouse": "123", "plant": "456", "supplier": "78"}.items()
        for site in sites
    ],
    "items": "item,kind,unit_value\ngood,product,0\nfeed,material,0",
    "bom": "product,component,quantity\ngood,feed,1",
    "production": """
        plant, product, units_per_hour, unit_cost
        4,     good,    11.25,          .010
        5,     good,    11.25,          .015
        6,     good,    10,             .012""",
    "stock": """
        site, item, on_hand, holding_cost, same_day
        1,    good, 100,     .030,         yes
        2,    good, 110,     .020,         no
        3,    good, 80,      .015,         no
        4,    feed, 400,     .012,         no
        5,    feed, 350,     .013,         no
        6,    feed, 380,     .011,         no
        4,    good, 0,       100,          yes
        5,    good, 0,       100,          yes
        6,    good, 0,       100,          yes""",
    "lanes": """
        origin, destination, item, lead_days, unit_cost, transit_cost
        2,      1,           good, 5,         0,         .010
        3,      1,           good, 3,         0,         .015
        4,      2,           good, 8,         0,         .008
        4,      3,           good, 10,        0,         .006
        5,      2,           good, 9,         0,         .005
        6,      2,           good, 11,        0,         .007
        6,      3,           good, 12,        0,         .004
        7,      4,           feed, 0,         .15,       0
        7,      5,           feed, 1,         .05,       .005
        8,      5,           feed, 2,         .07,       .002
        8,      6,           feed, 0,         .20,       0""",
}
DAY_1_HOLDING = 100 * 0.030 + 110 * 0.020 + 80 * 0.015 + 400 * 0.012 + 350 * 0.013 + 380 * 0.011


def read_paths(file, mode):
    with file.open(newline="") as lines:
        return [row for row in csv.DictReader(lines) if row["mode"].startswith(mode)]


def tables(paths, mode, method, knows_end):
    market = {"site": "1", "item": "good"}
    penalty = "backorder_cost" if mode == "backlog" else "lost_sale_cost"
    return NETWORK | {
        "markets": [market | {"price": 2, "daily_demand": 0, "distribution": "poisson", penalty: 0.10}],
        "forecast": [market | {"day": day, "quantity": 20} for day in range(1, 31)],
        "demand": [
            market | {"day": day, "quantity": path[f"d{day}"], "replication": replication}
            for replication, path in enumerate(paths, 1)
            for day in range(1, 31)
        ],
        "calendar": [{"site": "1", "day": 31, "capacity_factor": 0}],
        "policies": [{"policy": method, "method": method, "knows_today": "no", "knows_end": knows_end}],
    }


def profits(folder, paths, mode, method="hedged", knows_end=None):
    """By path: the method's profit and the hindsight bound, both as the authors count."""
    study = simulate(
        folder, tables(paths, mode, method, knows_end), days=31, replications=len(paths), bound=True
    )
    earned = study.column(
        """SELECT sum(amount) FROM postings JOIN runs USING (run_id)
        WHERE CASE WHEN regexp_matches(account, '_(holding|transit)$') THEN day > 1 ELSE day <= 30 END
        GROUP BY replication ORDER BY replication"""
    )
    bounds = study.column("SELECT hindsight_bound FROM run_summary ORDER BY replication")
    return np.array(earned), np.array(bounds) + DAY_1_HOLDING


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--paths", type=int, default=100)
    parser.add_argument("--method", default="hedged")
    parser.add_argument("--knows-end", choices=("yes", "no"), help="default: blank in the policies table")
    options = parser.parse_args()
    rows = []
    for mode in ("lost", "backlog"):
        paths = read_paths(Path(os.environ["SCM_REFERENCE_DATA"], "perez2021", "paths.csv"), mode)[
            : options.paths
        ]
        with tempfile.TemporaryDirectory() as folder:
            earned, bounds = profits(Path(folder), paths, mode, options.method, options.knows_end)
        rows.append([mode, options.method, f"{earned.mean():.2f}", ""])
        for column, label in PUBLISHED.items():
            theirs = np.array([float(path[column]) for path in paths])
            lead = estimate(earned - theirs)
            rows.append(
                [
                    mode,
                    label,
                    f"{theirs.mean():.2f}",
                    f"{lead.mean:+.2f} ({lead.low:+.2f} to {lead.high:+.2f})",
                ]
            )
            if (mode, column) == ("lost", "oracle"):
                print(
                    f"Largest gap between the bound and their oracle: {np.abs(bounds - theirs).max():.4f}\n"
                )
    print_table(["Mode", "Method", "Mean profit", f"Lead of {options.method}, paired 95% interval"], rows)


if __name__ == "__main__":
    main()
