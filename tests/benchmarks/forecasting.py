"""Forecasts of public data beside statsforecast's, and the time that forecasts take beside their plan.

hospital is judged by MASE. carparts and bakery are judged by the cost of an order-up-to rule with backorders,
for which a quantile of demand over the time at risk is the best level, so that only the forecast is on trial.
"""

import argparse
import csv
import subprocess
import tempfile
from datetime import date
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.stats import gamma

import scm
from scm.demand.estimate import estimate
from scm.study.analysis import statistics
from tests.benchmarks.measuring import print_table, timed
from tests.demand.histories import by_period, daily, month_starts
from tests.firms.generator import firm
from tests.support import reference_data, write_tables

# A unit costs 1 for a period in stock, and each of these for a period of backorder.
PENALTIES = (4, 9, 19)


class Trial(NamedTuple):
    """Periods are days or months. The first `warm_up` origins only give each model a record of errors."""

    sold: np.ndarray
    origins: np.ndarray
    ahead: int
    at_risk: int = 0
    warm_up: int = 0
    names: dict | None = None


def monthly(name):
    """The series that have every month."""
    sold = np.genfromtxt(reference_data("demand", f"{name}.csv"), delimiter=",")
    return sold[~np.isnan(sold).any(axis=1)]


def trial(name):
    if name == "hospital":
        return Trial(monthly(name), np.array([72]), 12)
    if name == "carparts":
        return Trial(monthly(name), np.arange(26, 50), 2, at_risk=2, warm_up=12)
    with reference_data("demand", "bakery.csv").open(encoding="utf-8") as file:
        days, sites, items, quantities = zip(*list(csv.reader(file))[1:], strict=True)
    day = np.array([date.fromisoformat(each).toordinal() for each in days])
    markets, market = np.unique(np.array([sites, items], int), axis=1, return_inverse=True)
    sold = np.zeros((markets.shape[1], np.ptp(day) + 1))
    sold[market, day - day.min()] = np.array(quantities, float)
    site, item = (np.unique(each, return_inverse=True)[1] for each in markets)
    origins = sold.shape[1] - 9 - 7 * np.arange(64, -1, -1)
    return Trial(sold, origins, 9, at_risk=3, warm_up=13, names={"site": site, "item": item})


def ours(task):
    """By series, origin and period: the mean, the variance of its days, and the error that lasts."""
    found = []
    for origin in task.origins:
        starts = np.arange(origin + task.ahead + 1) if task.names else month_starts(origin + task.ahead)
        past = task.sold[:, :origin]
        made = estimate(daily(past, **task.names) if task.names else by_period(past, starts[: origin + 1]))
        edges = starts[origin:] - starts[origin]
        days = np.arange(1, edges[-1] + 1)
        mean, variance = (
            np.add.reduceat(x, edges[:-1], axis=1) for x in (made.mean(days), made.sd(days) ** 2)
        )
        found.append((mean, variance, mean * made.level_sd[:, None]))
    return np.transpose(found, (1, 2, 0, 3))


def flat_mean(task):
    """Of all the past, and by weekday where there are days."""
    step = 7 if task.names else 1
    return np.transpose(
        [
            [task.sold[:, (origin + at) % step : origin : step].mean(axis=1) for at in range(task.ahead)]
            for origin in task.origins
        ],
        (2, 0, 1),
    )


def rivals(name, task, options):
    saved = Path(options.keep, f"{name}.npz")
    if options.statsforecast and not saved.exists():
        source, script = saved.with_suffix(".task.npz"), Path(__file__).with_name("forecasting_rivals.py")
        np.savez(source, sold=task.sold, origins=task.origins, ahead=task.ahead, warm_up=task.warm_up)
        subprocess.run([options.statsforecast, "-I", script, name, source, saved], check=True)
    found = dict(np.load(saved)) if saved.exists() else {}
    return {"Flat mean": flat_mean(task)} | {model: mean.clip(0) for model, mean in found.items()}


def over_the_risk(task, values):
    """From series, origin and period to series and review: the total of the periods at risk."""
    totals = np.lib.stride_tricks.sliding_window_view(values, task.at_risk, axis=2).sum(axis=3)
    return totals.reshape(len(values), -1)


def costs(task, mean, variance=None):
    """By series, a period's cost over all penalties; and how often the 90% level was enough.

    Without a variance, it is the mean square of the errors already seen, with a half-life of 13 origins.
    """
    actual = over_the_risk(task, task.sold[:, task.origins[:, None] + np.arange(task.ahead)])
    mean = over_the_risk(task, mean)
    reviews, per_origin = np.arange(mean.shape[1]), mean.shape[1] // len(task.origins)
    if variance is None:
        age = reviews - reviews[:, None]
        weight = (age >= task.at_risk) * 0.5 ** (age.clip(0) / per_origin / 13)
        variance = (actual - mean) ** 2 @ weight / weight.sum(axis=0).clip(1e-9)
    mean, variance = mean.clip(1e-6), variance.clip(1e-6)
    cost, counted = np.zeros(len(mean)), reviews[task.warm_up * per_origin :]
    for penalty in PENALTIES:
        level = gamma.ppf(penalty / (penalty + 1), mean**2 / variance, scale=variance / mean).round()
        position = np.zeros(len(mean))
        for review in counted:
            position = np.maximum(position, level[:, review])
            left = position - actual[:, review]
            cost += np.maximum(left, -penalty * left)
            position -= task.sold[:, task.origins[0] + review]
        if penalty == 9:
            enough = (level >= actual)[:, counted].mean()
    return cost / len(counted) / len(PENALTIES), enough


def mase(task, mean):
    """Each series' mean absolute error, over that of repeating the year before within its history."""
    past, actual = np.split(task.sold, task.origins, axis=1)
    scale = np.abs(past[:, 12:] - past[:, :-12]).mean(axis=1)
    return (np.abs(mean[:, 0] - actual).mean(axis=1) / scale).mean()


def interval(sample):
    found = statistics.estimate(sample)
    return f"{found.mean:.1%} ({found.low:.1%} to {found.high:.1%})" if sample.any() else ""


def accuracy(name, options):
    task = trial(name)
    (mean, variance, lasting), seconds = timed(ours, task)
    means = {"scm": mean} | rivals(name, task, options)
    print(f"\n{name}: {len(task.sold):,} series, {len(task.origins)} origins, {seconds:.1f} s for scm\n")
    if name == "hospital":
        print_table(["Model", "MASE"], [[model, f"{mase(task, each):.3f}"] for model, each in means.items()])
        return
    own = over_the_risk(task, variance) + over_the_risk(task, lasting) ** 2
    found = {model: costs(task, each) for model, each in means.items()}
    found["scm, with its own deviations"] = costs(task, mean, own)
    [base, _], *_ = found.values()
    print_table(
        ["Model", "Cost", "Above the first row", "90% level was enough"],
        [
            [model, f"{cost.mean():.3f}", interval((cost - base) / base.mean()), f"{enough:.1%}"]
            for model, (cost, enough) in found.items()
        ],
    )


def with_history(products, days=730):
    """A generated firm whose markets have daily sales, with weekdays and a season, in place of a mean."""
    tables, rng = firm(1, products), np.random.default_rng(1)
    markets, day = tables["markets"], np.arange(1 - days, 1)
    mean = np.array([row["daily_demand"] for row in markets], float)[:, None]
    wave = 1 + 0.2 * np.sin(2 * np.pi * (day / 365.25 + rng.random((len(markets), 1))))
    sold = rng.poisson(mean * wave * (1 + 0.1 * (day % 7 - 3)) * rng.gamma(8, 1 / 8, wave.shape))
    blank = [row | {"daily_demand": None, "demand_sd": None} for row in markets]
    lines = (
        f"{row['site']},{row['item']},{when},{units}\n"
        for row, series in zip(markets, sold.tolist(), strict=True)
        for when, units in zip(day.tolist(), series, strict=True)
    )
    return tables | {"markets": blank}, "site,item,day,quantity\n" + "".join(lines)


def speed(_, options):
    tables, demand = with_history(options.products)
    folder = Path(options.keep)
    stated = write_tables(folder / "stated", firm(1, options.products))
    source = write_tables(folder / "history", tables)
    (source / "demand.csv").write_text(demand, encoding="utf-8")
    seconds = {
        "scm forecast": timed(scm.forecast, source, out=folder / "forecast")[1],
        "scm plan, from stated demand": timed(scm.plan, stated, out=folder / "plain", horizon=112)[1],
        "scm plan, from the history": timed(scm.plan, source, out=folder / "plan", horizon=112)[1],
    }
    print(f"\n{len(tables['markets']):,} markets with 730 days of history\n")
    print_table(["Command", "CPU s"], [[name, f"{each:.1f}"] for name, each in seconds.items()])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=("hospital", "carparts", "bakery", "speed"))
    parser.add_argument("--statsforecast", metavar="PYTHON", help="a Python that has statsforecast")
    parser.add_argument("--keep", metavar="FOLDER", help="keep statsforecast's results here, and reuse them")
    parser.add_argument("--products", type=int, default=2000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        options.keep = options.keep or folder
        for part in options.parts:
            (speed if part == "speed" else accuracy)(part, options)


if __name__ == "__main__":
    main()
