"""A firm that is planned night after night, each night's extracts showing how the day before went."""

from datetime import date, timedelta

from tests.firms.generator import START
from tests.plans import planned

# Lines that keep their day and quantity, and all lines of either plan, in tonight's first 14 days.
_STEADINESS = """
    WITH lines AS (
        SELECT date, action, site, destination, item,
            count(*) = 2 AND max(quantity) - min(quantity) < 1e-6 AS same
        FROM plan_actions
        WHERE study_id IN ($1, $1 - 1) AND date BETWEEN $2 AND $2 + 13
        GROUP BY ALL
    )
    SELECT action, count(*) FILTER (same), count(*) FROM lines GROUP BY ALL"""


def nights(folder, tables, count, rng=None, **options):
    """Yields {action: (lines kept, lines)} from the second night on. With `rng`, demand is Poisson."""
    for night in range(count):
        today = date.fromisoformat(START) + timedelta(night)
        plan = planned(folder, tables, start=today, **options)
        if night:
            yield {action: counts for action, *counts in plan.rows(_STEADINESS, plan.result.study_id, today)}
        tables = _next_morning(plan, tables, rng)


def _next_morning(plan, tables, rng):
    """Today's lines are released, and all goods come on their day."""
    run_id = plan.value("SELECT run_id FROM runs WHERE study_id = ?", plan.result.study_id)
    day = {
        (site, item): rest
        for site, item, *rest in plan.rows(
            """SELECT site, item, opening, closing, stock_daily.sold, demand
            FROM stock_daily LEFT JOIN sales_daily USING (run_id, day, site, item)
            WHERE run_id = ? AND day = 1""",
            run_id,
        )
    }

    def on_hand(opening, closing, sold, demand):
        return (
            closing if rng is None or demand is None else closing + sold - min(rng.poisson(demand), opening)
        )

    under_way = plan.rows(
        """SELECT coalesce(origin, site), site, item, quantity, for_day - 1 FROM morning_state
        WHERE run_id = ? AND day = 2 AND kind IN ('in_transit', 'in_process') ORDER BY ALL""",
        run_id,
    )
    columns = ("origin", "destination", "item", "quantity", "arrival")
    return tables | {
        "stock": [
            row | {"on_hand": round(on_hand(*day[row["site"], row["item"]]), 9)} for row in tables["stock"]
        ],
        "in_transit": [dict(zip(columns, row, strict=True)) for row in under_way],
    }
