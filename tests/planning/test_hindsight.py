"""The hindsight bound where the books value stock above its cost."""

from tests.plans import shop
from tests.support import simulate


def test_stock_that_is_worth_more_than_it_costs_leaves_a_bound(tmp_path):
    tables = shop(items="item,kind,unit_value\nTea,product,3", policies="policy,method\na,standard\nb,drp")
    found = simulate(tmp_path, tables, days=5, bound=True).rows(
        "SELECT economic_contribution, hindsight_bound FROM run_summary"
    )
    # Five days sell 50 teas at 10 - 3. Each tea bought gains 1: the 50 sold, and a closing stock of at most
    # twice the 10 a day over the chain of 4 days and a cycle of 28. Holding 30, 20, 10, 10 and 10 costs 8.
    assert found[0][1] == found[1][1] == 50 * 7 + 50 + 2 * 10 * (4 + 28) - 8
    assert all(300 < earned < bound for earned, bound in found)
