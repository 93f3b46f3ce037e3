"""A unit is honoured or refused."""

import pytest

from scm.inputs import read
from tests.inputs.files import fault, folder, noticed, select, stock_of

ITEMS = "item,kind,unit\nR,material,kg\nP,product,each\nQ,product,\nB,product,box"
LANE = "origin,destination,item,lead_days,"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("on_hand,unit\nF,R,1100,G\nW,P,2,dozen\nW,B,3,BOXES\nW,Q,4,", [1.1, 3, 24, 4]),
        ("on_hand\nF,R,1.5 t\nW,P,2 ST\nW,B,3 boxes\nW,Q,4 kg", [1500, 3, 2, 4]),
        ("on_hand,Stock keeping unit,Business unit\nF,R,2,X-A,North", [2]),
        ("On hand [lb]\nF,R,100", [45.359237]),
        ("Weight unit,on_hand,Stock UoM,Order unit\nF,R,g,2,t,box", [2000]),
    ],
)
def test_quantities_come_to_the_items_unit(tmp_path, text, expected):
    inputs = read(folder(tmp_path, items=ITEMS, stock="site,item," + text))
    assert [row[2] for row in stock_of(inputs)] == expected


@pytest.mark.parametrize(
    "text",
    [
        "unit_cost,Price unit\nS,F,R,1,450,100",
        "unit_cost,Per\nS,F,R,1,0.45,100 g",
        "unit_cost,unit\nS,F,R,1,4500,t",
        "unit_cost,unit,OPU\nS,F,R,1,4500,kg,TO",
        "Price (EUR/t)\nS,F,R,1,4500",
        "Price per 100\nS,F,R,1,450",
    ],
)
def test_prices_come_to_one_unit(tmp_path, text):
    assert select(read(folder(tmp_path, items=ITEMS, lanes=LANE + text)), "SELECT unit_cost FROM lanes") == [
        (4.5,)
    ]


def test_lead_times_come_to_days(tmp_path):
    lanes = LANE + "Lead time unit\nS,F,R,2,Weeks\nS,F,P,3,D"
    assert select(read(folder(tmp_path, lanes=lanes)), "SELECT lead_days FROM lanes") == [(14,), (3,)]
    assert "'months' is neither" in fault(folder(tmp_path, lanes=lanes + "\nS,F,Q,1,months"))


def test_a_value_of_mapping_is_in_the_items_own_unit(tmp_path):
    mapping = "table_name,column_name,value\nstock,site,F\nstock,item,\nstock,on_hand,\nstock,min_stock,5"
    inputs = read(folder(tmp_path, items=ITEMS, mapping=mapping, stock="item,on_hand,unit\nR,2,t"))
    assert select(inputs, "SELECT on_hand, min_stock FROM stock") == [(2000, 5)]


def test_a_recipe_for_a_base_quantity(tmp_path):
    inputs = read(
        folder(tmp_path, items=ITEMS, bom="product,component,quantity,unit,Base quantity\nP,R,500,g,10")
    )
    assert select(inputs, "SELECT quantity FROM bom") == [(0.05,)]
    assert noticed(inputs, "converted quantity from g to kg")


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        (
            {"stock": "site,item,on_hand,UoM\nW,P,3,box"},
            "row 2, column UoM (unit): the unit is 'box', but 'P' is",
        ),
        (
            {"stock": "site,item,on_hand\nF,R,3 l"},
            "column on_hand: the unit is 'l', but 'R' is counted in 'kg'",
        ),
        ({"stock": "site,item,on_hand,unit\nW,Q,3,case"}, "nothing says that 'Q' is counted so"),
        ({"stock": "site,item,on_hand,unit\nF,R,3,M3"}, "the unit is 'M3'"),
        ({"stock": "site,item,on_hand\nW,P,5k"}, "'5k' is not a number"),
        ({"demand": "site,item,day,quantity,Sales unit\nW,P,1,3,PAL"}, "the unit is 'PAL'"),
        ({"demand": "site,item,unit,1,2\nW,P,box,3,4"}, "row 2, column unit"),
        (
            {"stock": "site,item,on_hand\nW,Q,3 kg", "lanes": LANE + "min_order,unit\nS,W,Q,1,5,g"},
            "the unit is 'g', but stock.csv counts 'Q' in 'kg'",
        ),
        ({"lanes": LANE + "unit_cost,Price unit\nS,F,R,1,4,0"}, "column price_unit"),
        ({"lanes": LANE + "unit_cost,Per\nS,F,R,1,4,box"}, "the unit is 'box'"),
        ({"lanes": LANE + "unit_cost,Per\nS,F,R,1,4,C"}, "the unit is 'C'"),
    ],
)
def test_refused(tmp_path, tables, expected):
    assert expected in fault(folder(tmp_path, items=ITEMS, **tables))


def test_a_mapped_table_still_minds_its_unit_unless_a_factor_stands_in(tmp_path):
    mapping = "table_name,column_name,factor\nstock,site,\nstock,item,\nstock,on_hand,"
    stock = "site,item,on_hand,UoM\nW,P,3,box"
    assert "the unit is 'box'" in fault(folder(tmp_path, items=ITEMS, mapping=mapping, stock=stock))
    assert stock_of(read(folder(tmp_path, items=ITEMS, mapping=mapping + "12"))) == [("W", "P", 36)]
    assert "one factor cannot serve" in fault(folder(tmp_path, items=ITEMS, stock=stock + "\nF,P,3,each"))
