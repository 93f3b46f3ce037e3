"""One store sells one bolt. Each extract that was once misread or refused gives the right plan."""

import pytest

import scm
from tests.inputs.files import START, fault, folder
from tests.support import Stored

STORE = {
    "settings": START,
    "sites": "site,kind\nVendor,supplier\nStore,warehouse",
    "items": "item,kind,unit\nBolt,product,each",
    "lanes": "origin,destination,item,lead_days,unit_cost\nVendor,Store,Bolt,2,4",
    "markets": "site,item,price,daily_demand,demand_sd\nStore,Bolt,10,100,0",
    "policies": "policy,method,horizon\ndefault,hedged,28",
    "stock": "site,item,on_hand,holding_cost\nStore,Bolt,500,0.01",
}
ESTIMATED = {"markets": "site,item,price\nStore,Bolt,10"}
FEBRUARY = [f"2027-02-{day:02}" for day in range(1, 29)]
MONDAYS = ["2027-03-01", "2027-03-08", "2027-03-15", "2027-03-22"]
# The tables, and the demand that is expected on each day.
CASES = {
    "forecast by week": (
        {"forecast": "\n".join(["site,item,day,quantity", *(f"Store,Bolt,{day},700" for day in MONDAYS)])},
        100,
    ),
    "forecast by month": (ESTIMATED | {"forecast": "site,item,Mar 2027,Apr 2027\nStore,Bolt,3100,3000"}, 100),
    "forecast by ISO week": (
        ESTIMATED | {"forecast": "site,item,2027-W09,2027-W10,2027-W11,2027-W12\nStore,Bolt,700,700,700,700"},
        100,
    ),
    "history by month": (
        ESTIMATED | {"demand": "site,item,2026-12-01,2027-01-01,2027-02-01\nStore,Bolt,310,310,280"},
        10,
    ),
    "goods issues": (
        ESTIMATED
        | {"demand": "\n".join(["site,item,day,quantity", *(f"Store,Bolt,{day},100-" for day in FEBRUARY)])},
        100,
    ),
    "items across": (ESTIMATED | {"demand": "\n".join(["day,Bolt", *(f"{day},6" for day in FEBRUARY)])}, 6),
    "stock header": ({"stock": "Plant,Material,Qty on hand\nStore,Bolt,500"}, 100),
    "stock by batch": (
        {
            "stock": "site,item,batch,on_hand\n"
            "Store,Bolt,L1,300\nStore,Bolt,L2,203\nStore,Bolt,L3,-3\n,,TOTAL,500"
        },
        100,
    ),
    "stock mapped": (
        {
            "stock": None,
            "lager_20270301": "Lagerort;Teil;Frei;ITEM\nStore;Bolt;500,00;10",
            "mapping": "table_name,file,column_name,source\nstock,lager_*.csv,site,Lagerort\n"
            "stock,lager_*.csv,item,Teil\nstock,lager_*.csv,on_hand,Frei",
        },
        100,
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_plan_has_the_right_stock_and_demand(tmp_path, name):
    tables, demand = CASES[name]
    plan = Stored(scm.plan(folder(tmp_path / "in", **STORE | tables), out=tmp_path))
    assert plan.column("SELECT demand FROM sales_daily") == pytest.approx([demand] * 28)
    assert plan.value("SELECT opening FROM stock_daily WHERE day = 1") == 500
    if name == "history by month":
        assert 0 < plan.value("SELECT demand_sd FROM market_terms") < demand / 2


def test_stock_in_boxes_is_refused(tmp_path):
    assert "the unit is 'box'" in fault(
        folder(tmp_path, **STORE | {"stock": "site,item,on_hand,unit\nStore,Bolt,3,box"})
    )
