"""What holds for orders, messages and pegging in any plan, on random networks."""

import duckdb
import numpy as np
import pytest

from scm.demand.orders import left_by_orders
from tests import networks
from tests.plans import in_small_steps, planned

METHODS = ("hedged", "drp", "hedged as if large", "standard")


def _sums_agree(left, right, keys):
    return f"""FROM (SELECT {keys}, a: sum(quantity) FROM {left} GROUP BY ALL)
        FULL JOIN (SELECT {keys}, b: sum(quantity) FROM {right} GROUP BY ALL) USING ({keys})
        WHERE abs(coalesce(a, 0) - coalesce(b, 0)) > 1e-4"""


LAWS = {
    "no rule is broken": "FROM plan_broken_rules JOIN runs USING (run_id) WHERE method <> 'standard'",
    "every line is carried out": """FROM plan_actions JOIN runs USING (run_id)
        WHERE method <> 'standard' AND abs(projected_quantity - quantity) > 1e-6""",
    "every order is listed": _sums_agree("orders", "plan_orders", 'study_id, "order"'),
    "pegging sums to each supply": _sums_agree("supplies", "pegged", "run_id, supply_id"),
    "pegging sums to each order": _sums_agree(
        "deliveries", "(FROM pegged WHERE level = 0 AND demand = 'order')", "run_id, order_id"
    ),
    "pegging sums to all sales": _sums_agree(
        "(SELECT *, quantity: sold + expedited FROM sales_daily)",
        "(FROM pegged WHERE level = 0 AND demand IN ('order', 'forecast'))",
        "run_id, site, item",
    ),
    "pegging sums to all that is used": _sums_agree(
        "(SELECT *, quantity: consumed + shipped + expedited FROM stock_daily)",
        """(SELECT run_id, site, item, pegs.quantity FROM pegs JOIN supplies USING (run_id, supply_id)
        WHERE demand = 'supply')""",
        "run_id, site, item",
    ),
    "supplies are what the stock points get": _sums_agree(
        "(SELECT *, quantity: received + produced + if(day = 1, opening, 0) FROM stock_daily)",
        "(FROM supplies JOIN runs USING (run_id) WHERE kind <> 'expedite' AND ready_day <= days)",
        "run_id, site, item",
    ),
    "nothing is used before it is there": """FROM pegs JOIN supplies USING (run_id, supply_id)
        WHERE demand IN ('order', 'supply') AND pegs.day < ready_day AND pegs.quantity > 1e-4""",
    "a promise is the day of the last delivery": """FROM promises LEFT JOIN (
            SELECT run_id, order_id, first: min(day), last: max(day), got: sum(quantity)
            FROM deliveries GROUP BY ALL
        ) USING (run_id, order_id)
        WHERE promised_day IS DISTINCT FROM if(got > quantity - 1e-6, last, NULL) OR got > quantity + 1e-6
            OR first < due_day OR (cause IS NULL) <> coalesce(promised_day <= due_day, false)""",
    "deliveries come out of the projected stock": """FROM sales_daily
        JOIN (SELECT run_id, day, site, item, got: sum(quantity) FROM deliveries GROUP BY ALL)
        USING (run_id, day, site, item)
        WHERE got > sold + expedited + 1e-5""",
    "no forecast is served while an order waits": """FROM sales_daily d
        JOIN promises USING (run_id, site, item)
        WHERE d.day >= due_day AND d.day < coalesce(promised_day, 999) AND sold + expedited > 1e-5 + (
            SELECT coalesce(sum(quantity), 0) FROM deliveries x
            WHERE (x.run_id, x.day, x.site, x.item) = (d.run_id, d.day, d.site, d.item)
        )""",
    "demand is accounted for": """SELECT d.* FROM sales_daily d JOIN runs USING (run_id)
        JOIN markets m USING (study_id, site, item)
        QUALIFY abs(demand + lag(d.backlog, 1, m.backlog) OVER (PARTITION BY run_id, site, item ORDER BY day)
            - sold - expedited - lost - d.backlog) > 1e-4 OR lost > demand - ordered + 1e-6""",
    "messages point the way that they say": """FROM plan_messages
        WHERE value < 0 OR reason IS NULL OR NOT CASE message WHEN 'expedite' THEN new_date < date
            WHEN 'defer' THEN coalesce(new_date > date, true) ELSE new_date IS NULL END""",
    "the plan counts on a movable order as its message says": """FROM supplies JOIN runs USING (run_id)
        JOIN messages USING (run_id, "order")
        WHERE movable AND supplies.day = 0 AND ready_day IS DISTINCT FROM new_day""",
}


def plan_random_network(folder, seed, method, database):
    tables = networks.with_orders(seed)
    for disruption in tables["disruptions"]:
        disruption.update(notice_days=30, chance=None)
    with pytest.MonkeyPatch.context() as patch:
        if "large" in method:
            in_small_steps(patch)
        options = {"policy": method.split()[0], "scenario": "disrupted" if seed % 3 == 2 else None}
        planned(
            folder / f"{seed} {method}",
            tables,
            db=database,
            horizon=16,
            fresh=True,
            trust_input=True,
            **options,
        )


def inspecting(database):
    db = duckdb.connect(str(database), read_only=True, config={"threads": 1})
    db.execute("CREATE TEMP TABLE pegged AS FROM plan_pegging")
    return db


@pytest.fixture(scope="module")
def plans(tmp_path_factory):
    folder = tmp_path_factory.mktemp("orders")
    for seed in range(5):
        plan_random_network(folder, seed, METHODS[seed % 4], folder / "all.duckdb")
    with inspecting(folder / "all.duckdb") as db:
        yield db


@pytest.mark.parametrize("law", LAWS)
def test_law(plans, law):
    assert plans.execute(LAWS[law]).fetchall() == []


def test_the_networks_have_all_that_the_laws_speak_of(plans):
    assert {row[0] for row in plans.execute("SELECT message FROM messages").fetchall()} == {
        "expedite",
        "defer",
        "cancel",
    }
    assert plans.execute("SELECT max(level) > 1, count(DISTINCT demand) >= 3 FROM pegged").fetchall() == [
        (True, True)
    ]


def unit_by_unit(forecast, ordered, window):
    """Netting as the manual words it."""
    left, unmatched = list(forecast), []
    for day, units in enumerate(ordered):
        unmatched += [day] * (units - min(units, left[day]))
        left[day] -= min(units, left[day])
    for day in unmatched:
        near = [*range(day - 1, day - window - 1, -1), *range(day + 1, day + window + 1)]
        if there := [other for other in near if 0 <= other < len(left) and left[other]]:
            left[there[0]] -= 1
    return left


@pytest.mark.parametrize("window", [0, 2, 7])
def test_each_ordered_unit_uses_up_at_most_one_of_the_forecast(window):
    rng = np.random.default_rng(window)
    forecast, ordered = (
        rng.integers(0, most, (60, 20)) * (rng.random((60, 20)) < share)
        for most, share in ((9, 0.7), (30, 0.2))
    )
    no_periods = dict.fromkeys(("market", "first_day", "last_day"), np.zeros(0, int))
    left = left_by_orders(forecast.astype(float), ordered.astype(float), no_periods, window)
    np.testing.assert_allclose(
        left, [unit_by_unit(*both, window) for both in zip(forecast, ordered, strict=True)], atol=1e-9
    )
