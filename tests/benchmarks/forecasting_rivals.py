"""statsforecast's forecasts for tests.benchmarks.forecasting, which runs this with another Python.

statsforecast holds pandas below version 3, so it gets an environment of its own.
"""

import sys
import time
import warnings

import numpy as np
from statsforecast import models

_QUICK_LOESS = {"trend_jump": 28, "low_pass_jump": 28}


def rivals(name):
    seasonal = {"hospital": 12, "bakery": 7}
    if name not in seasonal:
        slow = [models.CrostonClassic(), models.CrostonSBA(), models.TSB(0.1, 0.1), models.ADIDA()]
        return [*slow, models.IMAPA(), models.AutoETS()]
    usual = [each(seasonal[name]) for each in (models.SeasonalNaive, models.AutoETS, models.AutoTheta)]
    # MSTL's own choice of smoothing at every origin would take an hour.
    yearly = models.MSTL([7, 364], models.SimpleExponentialSmoothingOptimized(), _QUICK_LOESS)
    return usual + [models.SeasonalWindowAverage(7, 8), yearly] * (name == "bakery")


def forecasts(model, series, origins, ahead, warm_up):
    """By origin and period. ETS and Theta are fitted at the first origin that counts, and then updated."""
    if isinstance(model, models.AutoETS | models.AutoTheta) and len(origins) > 1:
        fitted = model.fit(series[: origins[warm_up]])
        return [fitted.forward(series[:origin], ahead)["mean"] for origin in origins]
    return [model.forecast(series[:origin], ahead)["mean"] for origin in origins]


def main(name, source, target):
    warnings.simplefilter("ignore")
    task, found = np.load(source), {}
    for model in rivals(name):
        started = time.process_time()
        rest = task["origins"], int(task["ahead"]), int(task["warm_up"])
        found[str(model)] = [forecasts(model, series, *rest) for series in task["sold"]]
        print(f"{name}, {model}: {time.process_time() - started:.0f} s", file=sys.stderr)
    np.savez(target, **found)


if __name__ == "__main__":
    main(*sys.argv[1:])
