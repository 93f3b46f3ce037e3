"""The state that a stored run planned from, rebuilt from its recorded movements."""

from tests.reference_model import State


def state_on(stored, run_id, day):
    """The morning of `day`, after any loss of stock, with days counted from it."""
    today = "WHERE run_id = ? AND day = ?"
    stock = stored.rows(f"SELECT site, item, opening - destroyed FROM stock_daily {today}", run_id, day)
    demand = stored.rows(f"SELECT site, item, demand FROM sales_daily {today}", run_id, day)
    pipeline = stored.rows(
        "SELECT origin, destination, item, quantity, arrival_day - $2 + 1 FROM shipments "
        "WHERE run_id = $1 AND NOT expedited AND day < $2 AND arrival_day >= $2 ORDER BY ALL",
        run_id,
        day,
    )
    return State(_by_point(stock), pipeline, _by_point(demand))


def _by_point(rows):
    return {(site, item): units for site, item, units in rows}
