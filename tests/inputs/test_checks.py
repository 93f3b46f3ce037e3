"""Each rule, by the row and column that it blames."""

from pathlib import Path

import pytest

from scm._paths import bundled
from scm.inputs import read
from scm.tables.network import WEEKDAYS
from tests.inputs.files import BASE, START, faults, folder, noticed

LANE = "origin,destination,item,lead_days"
DISRUPTION = "scenario,kind,site,item,destination,severity\nbaseline,"
CHANGE = "scenario,table_name,column_name,site,item,value,factor\nbaseline,"
ORDER = "order,site,item,due,quantity"
OPEN = "origin,destination,item,quantity,arrival"
MARKET = "site,item,price,daily_demand"

# The table's text, whose last row is faulty; the column blamed; words of the message.
DECLARED = [
    ("lanes", f"{LANE}\nS,F,r,1", "item", "'r' is not in `items`. Did you mean 'R'?"),
    ("lanes", f"{LANE}\nF,S,R,1", "destination", "is a supplier, not a plant or warehouse"),
    ("lanes", f"{LANE}\nS,F,R,", "lead_days", "is blank"),
    ("lanes", f"{LANE}\nS,F,R,-1", "lead_days", "'-1' is below 0"),
    ("lanes", f"{LANE}\nS,F,R,1\nS,F,R,2", "origin + destination + item", "duplicate of row 2"),
    ("sites", BASE["sites"] + "X,wharehouse", "kind", "Did you mean 'warehouse'?"),
    ("sites", BASE["sites"] + '"X\nY",plant', "site", "line break"),
    ("sites", BASE["sites"] + "#N/A,plant", "site", "spreadsheet error"),
    ("bom", "product,component,quantity\nP,R,0", "quantity", "above 0"),
    ("plants", "plant,extra_shifts\nF,1.5", "extra_shifts", "not a whole number"),
    ("stock", "site,item,max_stock\nW,P,1e30", "max_stock", "or leave the cell blank"),
    ("stock", "site,item,max_stock\nW,P,1e999", "max_stock", "above the limit"),
    ("stock", "site,item,on_hand\nW,P,NaN", "on_hand", "not a number"),
    ("stock", "site,item,same_day\nW,P,maybe", "same_day", "neither yes nor no"),
    ("orders", f"{ORDER}\nA,W,P,3,1\nA,W,P,3,2", "order + order_line + site + item + due", "order_line"),
    ("orders", f"{ORDER}\nA,W,X,3,1", "item", "'X' is not in `items`"),
    ("orders", f"{ORDER}\nA,X,P,3,1", "site", "'X' is not in `sites`"),
    ("orders", f"{ORDER}\nA,W,P,soon,1", "due", "'soon'"),
    ("orders", f"{ORDER},priority\nA,W,P,3,1,0", "priority", "below 1"),
    ("forecast", "site,item,day,quantity\nW,P,1,-5", "quantity", "below 0"),
    ("calendar", "site,day,capacity_factor\nF,3,0\nF,3,1", "site + day + weekday", "duplicate"),
    ("disruptions", "scenario,kind,share\nbaseline,stock_loss,20", "share", "20% is 0.2"),
    ("disruptions", "scenario,kind\nstorm,stock_loss", "scenario", "not in `scenarios`"),
    ("changes", CHANGE + "markets,prize,,,1,", "column_name", "Did you mean 'price'?"),
    ("changes", CHANGE + "markets,distribution,,,1,", "column_name", "not a number or a yes/no column"),
    ("changes", CHANGE + "markets,price,,,-1,", "value", "for price, '-1' is below 0"),
    ("changes", CHANGE + "stock,same_day,,,2,", "value", "neither yes nor no"),
    ("changes", CHANGE + "stock,same_day,,,,2", "factor", "yes or no"),
    ("changes", CHANGE + "plants,hours_per_shift,,,,0", "factor", "cannot become 0"),
    ("changes", CHANGE + "items,unit_value,W,,1,", "site", "cannot filter `items`"),
]
IN_SQL = [
    (
        "items/min_above_max",
        "item,kind,system_min,system_max\nP,product,5,4",
        "system_min",
        "5 is above system_max, 4",
    ),
    (
        "stock/min_above_max",
        "site,item,min_stock,max_stock\nW,P,0.5,0",
        "min_stock",
        "0.5 is above max_stock, 0",
    ),
    (
        "production/lot_above_max",
        "plant,product,units_per_hour,min_lot,max_per_day\nF,P,1,9,8",
        "min_lot",
        "9 is",
    ),
    (
        "lanes/order_above_capacity",
        f"{LANE},min_order,multiple,capacity\nS,F,R,1,7,5,9",
        "min_order",
        "10, is",
    ),
    ("lanes/to_itself", f"{LANE}\nW,W,P,1", "destination", "origin as well"),
    ("expedites/to_itself", "origin,destination,item,unit_cost\nW,W,P,1", "destination", "origin as well"),
    ("expedites/no_market", "origin,destination,item,unit_cost\nF,W,Q,1", "destination", "no market for 'Q'"),
    ("bom/cycle", "product,component,quantity\nP,R,1\nP,P,1", "component", "cycle"),
    ("markets/backlog", f"{MARKET},backlog\nW,P,1,1,5", "backlog", "backorder_cost"),
    ("markets/no_demand", f"{MARKET}\nW,P,1,", "daily_demand", "no rows in `demand`"),
    ("markets/no_history", f"{MARKET},distribution\nW,P,1,,history", "distribution", "before day 1"),
    ("in_transit/to_itself", "origin,destination,item,quantity,arrival\nW,W,P,1,1", "origin", "not a plant"),
    ("in_transit/cannot_start", f"{OPEN},started\nF,F,P,1,1,no", "started", "`production` has no row"),
    ("in_transit/cannot_start", f"{OPEN},started\nF,W,P,1,1,no", "started", "no lane takes"),
    ("orders/no_market", f"{ORDER}\nA,W,Q,3,1", "item", "no market for 'Q'"),
    ("calendar/day_or_weekday", "site,capacity_factor\nF,0", "day", "neither"),
    ("calendar/no_start", "site,weekday,capacity_factor\nF,monday,0", "weekday", "`start`"),
    (
        "policies/replan_after_horizon",
        "policy,method,horizon,replan_days\nA,drp,5,7",
        "replan_days",
        "horizon, 5",
    ),
    (
        "disruptions/severity",
        DISRUPTION + "demand_surge,,,,2\nbaseline,stock_loss,,,,2",
        "severity",
        "above 1",
    ),
    ("disruptions/filters", DISRUPTION + "stock_loss,,,W,", "destination", "cannot filter"),
    ("disruptions/filters", DISRUPTION + "warehouse_outage,W,P,,", "item", "cannot filter"),
    ("disruptions/fits_nothing", DISRUPTION + "plant_outage,W,,,", "site", "fits no plant"),
    ("disruptions/fits_nothing", DISRUPTION + "lane_delay,,,,3", "kind", "fits no lane"),
    ("changes/value_or_factor", CHANGE + "markets,price,,,1,2", "value", "both"),
    ("changes/fits_nothing", CHANGE + "markets,price,F,,1,", "site", "fits no row of `markets`"),
]
NOTICES = [
    ("in_transit/overdue", "origin,destination,item,quantity,arrival\nS,F,R,1,0", "due before day 1"),
    ("in_transit/long_overdue", f"{OPEN}\nS,F,R,1,-90", "more than 90 days overdue, and not counted on"),
    ("orders/long_overdue", f"{ORDER}\nA,W,P,-90,1", "still planned as backlog"),
    ("markets/notice_days", f"{MARKET},notice_days\nW,P,1,1,3", "give a backorder_cost"),
    ("links/no_lane", "origin,destination,order_cost\nS,F,5", "no effect"),
    ("resources/unused", "plant,resource,hours_per_day\nF,Oven,8", "limits nothing"),
    ("supply/no_lane", "supplier,item,max_per_day\nS,R,5", "no effect"),
    ("disruptions/too_late", "scenario,kind,start\nbaseline,stock_loss,91", "after the last"),
    ("disruptions/too_early", "scenario,kind,start,days\nbaseline,demand_surge,-1,2", "over before day 1"),
]


@pytest.mark.parametrize(("rule", "text", "column", "words"), DECLARED + IN_SQL)
def test_fault(tmp_path, rule, text, column, words):
    table = rule.partition("/")[0]
    [found] = faults(folder(tmp_path, **{table: text}))
    last_row = text.replace("X\nY", "").count("\n") + 1
    assert (found.source, found.row, found.column) == (f"{table}.csv", last_row, column)
    assert words in str(found)
    assert found.remedy


LINK = "origin,destination,min_value,order_weekdays,truck_load,truck_cost\nS,F,"
SHOP = {
    "settings": START,
    "items": "item,kind,load\nR,material,3\nP,product,\nQ,product,",
    "lanes": f"{LANE},unit_cost,capacity,multiple\nS,F,R,1,2,45,10",
    "production": "plant,product,units_per_hour\nF,P,1",
    "resources": "plant,resource,hours_per_day\nF,Oven,8",
    "calendar": "site,weekday,capacity_factor\nS,sunday,0",
}
ROUTING = "plant,product,resource,hours_per_unit\nF,"
IN_A_SHOP = [
    ("routings/unknown_resource", ROUTING + "P,oven 1,1", "resource", "Did you mean 'Oven'?"),
    ("routings/no_production", ROUTING + "Q,Oven,1", "product", "no row for 'Q'"),
    ("production/no_rate", "plant,product\nF,P", "units_per_hour", "add a routing"),
    ("production", "plant,product,units_per_hour,yield_rate\nF,P,1,95", "yield_rate", "above 1"),
    ("links/minimum_out_of_reach", LINK + "81,,,", "min_value", "is worth 80"),
    ("links/unit_above_truck", LINK + ",,2.5,", "truck_load", "one 'R' has a load of 3"),
    ("links/no_truck_load", LINK + ",,,9", "truck_load", "truck_cost is given"),
    ("links/order_weekdays", LINK + ",Sun,,", "order_weekdays", "closed on all"),
    (
        "calendar/never_receives",
        "site,weekday,capacity_factor,receives" + "".join(f"\nW,{day},1,no" for day in WEEKDAYS),
        "receives",
        "on no day",
    ),
    ("links", LINK + ",1 4,,", "order_weekdays", "not a list of weekdays"),
    ("changes", CHANGE + "markets,price,,,monday,", "value", "price is a number"),
    ("disruptions", "scenario,kind,resource\nbaseline,resource_outage,Saw", "kind", "fits no resource"),
]


@pytest.mark.parametrize(("rule", "text", "column", "words"), IN_A_SHOP)
def test_fault_in_a_shop(tmp_path, rule, text, column, words):
    [found] = faults(folder(tmp_path, **SHOP | {rule.partition("/")[0]: text}))
    assert (found.row, found.column) == (2, column)
    assert words in str(found)


def test_a_scenario_with_a_truck_cost_needs_a_truck_load(tmp_path):
    tables = SHOP | {"links": LINK + ",,,", "changes": CHANGE + "links,truck_cost,S,,90,"}
    [found] = faults(folder(tmp_path / "without", **tables))
    assert (found.source, found.row, found.column) == ("changes.csv", 2, "column_name")
    assert "none of these links has a truck_load" in found.problem
    tables["changes"] += "\nbaseline,links,truck_load,,,30,"
    db = read(folder(tmp_path / "with", **tables)).db
    assert db.execute("SELECT count(*) FROM changes").fetchall() == [(2,)]


def test_order_days_need_a_start(tmp_path):
    tables = {"links": LINK + ",mon,,", "changes": CHANGE + "links,order_weekdays,,,Mon & Thu,"}
    assert ["no start" in found.problem for found in faults(folder(tmp_path, **tables))] == [True, True]


@pytest.mark.parametrize(("rule", "text", "words"), NOTICES)
def test_notice(tmp_path, rule, text, words):
    assert noticed(read(folder(tmp_path, **{rule.partition("/")[0]: text})), "row 2", words)


def test_a_change_of_demand_that_the_forecast_overrides(tmp_path):
    tables = {
        "forecast": "site,item,day,quantity\nW,P,2,50",
        "changes": CHANGE + "markets,daily_demand,,,,0.5",
    }
    assert noticed(read(folder(tmp_path, **tables)), "changes.csv, row 2", "has no effect")


def test_every_rule_in_sql_is_tested():
    files = bundled("sql", "checks").glob("*/*.sql")
    tested = {
        "changes/overridden_demand",
        "markets/history_by_period",
        *(case[0] for case in IN_SQL + NOTICES),
        *(case[0] for case in IN_A_SHOP if "/" in case[0]),
        "changes/no_start",
        "changes/no_truck_load",
        "in_transit/repeated",
    }
    assert {Path(file.parent.name, file.stem).as_posix() for file in files} == tested


def test_only_the_rows_of_a_cycle_are_blamed(tmp_path):
    items = BASE["items"] + "A,product\nB,product\n"
    bom = "product,component,quantity\nA,P,1\nP,Q,1\nQ,B,1\nB,R,1\nB,P,1\n"
    assert [found.row for found in faults(folder(tmp_path, items=items, bom=bom))] == [3, 4, 6]


def test_replayed_days_are_not_history(tmp_path):
    tables = {
        "markets": f"{MARKET},distribution\nW,P,1,,history",
        "demand": "site,item,day,quantity\nW,P,1,5",
    }
    assert [found.column for found in faults(folder(tmp_path, **tables))] == ["distribution"]


def test_filters_reach_stock_points_without_a_row_and_either_end_of_a_lane(tmp_path):
    inputs = read(
        folder(
            tmp_path,
            lanes=f"{LANE}\nS,W,Q,1",
            bom="product,component,quantity\nP,R,1",
            production="plant,product,units_per_hour\nF,P,1",
            disruptions=DISRUPTION
            + "stock_loss,F,R,,\nbaseline,lane_delay,S,Q,W,4\nbaseline,supplier_outage,S,,,",
            changes=CHANGE
            + "lanes,lead_days,W,,3,\nbaseline,stock,on_hand,W,Q,3,\nbaseline,plants,shifts,F,,,2",
        )
    )
    assert not inputs.notices


TEN_FAULTS = {
    "settings": START + "days,many\n",
    "sites": BASE["sites"] + "W,warehouse\n",
    "bom": "product,component,quantity\nP,P,1\n",
    "plants": "plant,setup_cots\nF,5\n",
    "stock": "site,item,on_hand,min_stock,max_stock\nW,P,x,9,3\nW,q,1,,\n",
    "lanes": f"{LANE}\nS,F,R,#REF!\n",
    "markets": f"{MARKET}\nW,P,dear,5\n",
    "in_transit": "origin,destination,item,quantity,arrival\nS,F,R,1,03/04/2027\n",
}


def test_ten_faults_are_all_named_in_one_pass(tmp_path):
    assert {(found.source, found.row, found.column) for found in faults(folder(tmp_path, **TEN_FAULTS))} == {
        ("settings.csv", 3, "value"),
        ("sites.csv", 5, "site"),
        ("bom.csv", 2, "component"),
        ("plants.csv", 1, "setup_cots"),
        ("stock.csv", 2, "on_hand"),
        ("stock.csv", 2, "min_stock"),
        ("stock.csv", 3, "item"),
        ("lanes.csv", 2, "lead_days"),
        ("markets.csv", 2, "price"),
        ("in_transit.csv", 2, "arrival"),
    }


def test_a_broken_row_or_a_missing_column_hides_no_other_fault(tmp_path):
    tables = {
        "sites": BASE["sites"] + "Depot, north,warehouse\n",
        "lanes": "origin,destination,item\nW,W,P\nV,W,P",
    }
    assert [(found.source, found.row, found.column) for found in faults(folder(tmp_path, **tables))] == [
        ("sites.csv", 5, None),
        ("lanes.csv", 1, "lead_days"),
        ("lanes.csv", 2, "destination"),
        ("lanes.csv", 3, "origin"),
    ]


def test_a_column_that_is_wrong_throughout_does_not_bury_the_rest(tmp_path):
    found = faults(folder(tmp_path, demand="site,item,day,quantity\n" + "W,P,1,x\n" * 3000 + "W,P,?,1\n"))
    assert len(found) == 52
    assert found[-2].column == "day"
    assert "2,950 more faults" in str(found[-1])


def test_an_extract_of_orders_leaves_what_is_still_open(tmp_path):
    orders = f"{ORDER},Shipped Qty,Status\nA,W,P,3,10,6,Open\nB,W,P,3,10,0,Cancelled"
    inputs = read(folder(tmp_path, orders=orders, in_transit=f"{OPEN},order" + "\nS,F,R,1,1,X" * 2))
    assert inputs.db.execute('SELECT "order", quantity FROM orders').fetchall() == [("A", 4)]
    assert noticed(inputs, "status is 'Cancelled'")
    assert noticed(inputs, "row 3", "both are counted")
