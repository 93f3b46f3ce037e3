"""A plan starts from the previous one. The shop sells 10 teas a day, sold 3 days after ordering."""

import pytest

from tests.firms.generator import firm
from tests.firms.nights import nights
from tests.plans import planned, shop

TUESDAY = "2027-03-02"
BOUGHT = "SELECT day(date), quantity FROM plan_actions WHERE study_id = ? ORDER BY date"


def tuesday(folder, policy, monday=(), then=(), **options):
    """Monday goes as planned, and the extracts of Tuesday differ by `then`. Returns both plans' purchases."""
    tables = shop(policies=f"policy,method,horizon,frozen_days\nplain,{policy}", **dict(monday))
    first = dict(planned(folder, tables).rows(BOUGHT, 1))
    morning = {
        "stock": "site,item,on_hand,holding_cost\nShop,Tea,20,0.1",
        "in_transit": f"origin,destination,item,quantity,arrival\nFarm,Shop,Tea,{first[1]},2",
    }
    plan = planned(folder, tables | morning | dict(then), start=TUESDAY, **options)
    return first, dict(plan.rows(BOUGHT, 2)), plan


@pytest.mark.slow
def test_a_firm_that_goes_as_planned_keeps_its_lines(tmp_path):
    counts = [both for night in nights(tmp_path, firm(3, 8), 3, effort="quick") for both in night.values()]
    assert sum(kept for kept, _ in counts) >= 0.98 * sum(lines for _, lines in counts) > 100


@pytest.mark.parametrize("method", ["hedged", "drp", "standard"])
def test_frozen_days_stand_though_demand_rises(tmp_path, method):
    busier = {"markets": "site,item,price,daily_demand\nShop,Tea,10,15"}
    _, second, plan = tuesday(tmp_path, f"{method},12,3", then=busier)
    assert [second[day] for day in (2, 3, 4, 5)] == [10, 10, 10, 15]
    causes = plan.rows("SELECT day(last_date), cause FROM plan_exceptions WHERE study_id = 2 ORDER BY 1")
    assert causes == [(4, "too_late"), (7, "frozen")]


def test_fresh_ignores_the_frozen_days(tmp_path):
    busier = {"markets": "site,item,price,daily_demand\nShop,Tea,10,15"}
    assert tuesday(tmp_path, "drp,12,3", then=busier, fresh=True)[1][2] == 15


def test_a_frozen_line_that_cannot_be_carried_out_is_cut(tmp_path):
    shut = {"calendar": "site,day,capacity_factor\nFarm,2027-03-03,0"}
    _, second, plan = tuesday(tmp_path, "hedged,12,3", then=shut)
    assert [second.get(day) for day in (2, 3, 4)] == [10, None, 10]
    assert plan.rows("FROM plan_broken_rules") == []


def test_a_frozen_line_that_was_released_for_another_day_is_not_ordered_twice(tmp_path):
    released = {
        "in_transit": "origin,destination,item,quantity,arrival\nFarm,Shop,Tea,40,2\nFarm,Shop,Tea,40,5"
    }
    first, second, _ = tuesday(tmp_path, "drp,19,6", LOTS, released)
    assert (first[5], min(second)) == (40, 9)


def test_a_frozen_line_that_was_released_early_is_not_ordered_twice(tmp_path):
    released = {
        "in_transit": "origin,destination,item,quantity,arrival\nFarm,Shop,Tea,10,2\nFarm,Shop,Tea,10,4"
    }
    _, second, _ = tuesday(tmp_path, "drp,12,3", then=released)
    assert [second.get(day) for day in (2, 3, 4)] == [10, None, 10]


LOTS = {"lanes": "origin,destination,item,lead_days,unit_cost,order_cost\nFarm,Shop,Tea,2,2,8"}


@pytest.mark.parametrize("method", ["hedged", "drp"])
def test_lots_stay_until_there_is_a_reason(tmp_path, method):
    """The economic lot is sqrt(2 x 8 x 10 / 0.1) = 40. A spare tea is no reason, and a large order is one."""
    spare = {"stock": "site,item,on_hand,holding_cost\nShop,Tea,21,0.1"}
    first, second, _ = tuesday(tmp_path / "spare", f"{method},19,0", LOTS, spare)
    assert first == {1: 40, 5: 40, 9: 40, 13: 40}
    assert [second[day] for day in (5, 9, 13)] == [40, 40, 40]
    ordered = {"orders": "site,item,due,quantity\nShop,Tea,2027-03-07,200"}
    _, second, plan = tuesday(tmp_path, f"{method},19,0", LOTS, ordered)
    assert min(second) < 5
    assert plan.column("SELECT days_late FROM plan_orders") == [0]
