"""The yardstick itself, against optima from another independent model and a worked case."""

import pytest

from tests import reference_model
from tests.networks import small
from tests.support import PAPER, read_tables, table


@pytest.mark.parametrize(("method", "horizon"), [("standard", 20), ("value_added", 10)])
def test_it_reaches_the_known_optima_of_the_paper_network(method, horizon):
    tables = read_tables(PAPER)
    state = reference_model.opening_state(tables)
    found = reference_model.solve(tables, state, horizon=horizon, method=method, solver="highs", gap=1e-8)
    assert found.value == pytest.approx(reference_model.PAPER_OPTIMA[method, horizon], abs=0.01)


@pytest.mark.parametrize("seed", range(4))
def test_both_solvers_find_the_same_optimum(seed):
    tables = small(seed)
    state = reference_model.opening_state(tables)
    options = {"horizon": 6, "method": "value_added", "integer_days": 6, "gap": 1e-8}
    scip, highs = (reference_model.solve(tables, state, solver=name, **options) for name in ("scip", "highs"))
    assert scip.value == pytest.approx(highs.value, abs=1e-3)


def test_an_extra_shift_is_worked_when_it_pays():
    tables = {
        "sites": table("site,kind \n F,plant \n W,warehouse"),
        "items": table("item,kind \n P,product"),
        "plants": table("plant,setup_hours,setup_cost,extra_shifts,extra_shift_cost \n F,1,30,2,100"),
        "production": table("plant,product,units_per_hour \n F,P,10"),
        "markets": table("site,item,price,daily_demand \n W,P,6,160"),
        "expedites": table("origin,destination,item,unit_cost \n F,W,P,1"),
    }
    found = reference_model.solve(tables, reference_model.State({}, []), horizon=2, method="standard")
    # Day 1 makes 70 + 80 units for day 2. A second extra shift would earn 10 x 5 and cost 100.
    assert found.value == pytest.approx(150 * (6 - 1) - 30 - 100)
