"""Lists, pivots and batches read as the clean table does."""

import pytest

from scm.inputs import read
from tests.inputs.files import BASE, START, by_day, fault, faults, folder, noticed, select, stock_of

CLEAN = [("F", "R", 30), ("W", "P", 12), ("W", "Q", 5)]
ROWS = "W,P,12\nW,Q,5\nF,R,30\n"
STOCK = {
    "sites across": "item,W,F,Total\nP,12,,12\nQ,5,,5\nR,,30,30\nTotal,17,30,47",
    "items across": "Plant,P,Q,R,Other\nW,12,5,,1\nF,,,30,1",
    "batches": "site,item,batch,on_hand\nW,P,a,6\nW,P,b,6\nW,Q,a,5\nF,R,a,33\nF,R,b,-3",
    "bins without a name": "site,item,on_hand\nW,P,7\nW,Q,5\nW,P,5\nF,R,30",
    "blocked stock": "site,item,Status,on_hand\nW,P,Free,12\nW,P,Blocked,9\nW,Q,Unrestricted,5\nF,R,,30",
    "groups": "site,item,on_hand\nW,P,12\n,Q,5\nF,R,30",
    "groups to the right": "item,site,on_hand\nP,W,12\nQ,,5\nR,F,30",
    "groups under their own row": "site,item,on_hand\nW,,\n,P,12\n,Q,5\nF,,\n,R,30",
    "groups of batches": "site,item,Lot,on_hand\nW,P,a,6\n,,b,6\n,Q,a,5\nF,R,a,30",
    "groups with a description": "site,item,Text,on_hand\nW,P,Pen,12\n,Q,Paste Total,5\nF,R,Rod,30",
    "group subtotals": "site,item,on_hand\nW,P,12\n,Q,5\nW Total,,17\nF,R,30\nF Total,,30\nGrand Total,,47",
    "total in the last column": "site,item,on_hand,Note\n" + ROWS.replace("\n", ",\n") + ",,47,Total",
    "total under the items": "site,item,on_hand\nW,P,12\nW,Q,5\nW,Total,17\nF,R,30",
    "total under the batches": "site,item,batch,on_hand\nW,P,a,6\nW,P,b,6\nW,P,Total,12\nW,Q,a,5\nF,R,a,30",
    "total above the batches": "site,item,batch,on_hand\nW,P,Total,12\nW,P,a,6\nW,P,b,6\nW,Q,a,5\nF,R,a,30",
    "totals without a label": "site,item,on_hand\nW,P,12\nW,Q,5\nW,,17\nF,R,30\nF,,30\n,,47",
    "units in the cells": "site,item,on_hand\nW,P,12 pcs\nW,Q,5EA\nF,R,30 St.",
    "items that are not planned": "site,item,on_hand\nElsewhere,Nut,x\n" + ROWS,
    "SAP list": """01.03.2027  Stock    1
---------------------------
|  |Plnt|Material|Unrestricted|
|-------------------------|
|  |W   |P       |         12 |
|  |W   |Q       |          5 |
|* |W   |        |         17 |
---------------------------

01.03.2027  Stock    2
---------------------------
|  |Plnt|Material|Unrestricted|
|-------------------------|
|  |F   |R       |         30 |
|**|    |        |         47 |
---------------------------""",
    "SAP list with tabs": "01.03.2027\t\tList\t1\n\n\tPlnt\tMaterial\tQty\n\n\tW\tP\t12\n\tW\tQ\t5\n"
    "01.03.2027\t\tList\t2\n\n\tPlnt\tMaterial\tQty\n\n\tF\tR\t30\n*\t\t\t47",
    "psql": " site | item | on_hand\n-----+------+------\n W | P | 12\n W | Q | 5\n F | R | 30\n(3 rows)\n",
    "mysql": "+--+--+--+\n| site | item | on_hand |\n+--+--+--+\n| W | P | 12 |\n| W | Q | 5 |\n"
    "| F | R | 30 |\n+--+--+--+\n3 rows in set (0.00 sec)",
    "sqlcmd": "site,item,on_hand,max_stock\n----,----,-------,---\n"
    + ROWS.replace("\n", ",NULL\n")
    + "\n(3 rows affected)\n\nCompletion time: 2027-03-01T05:00:00",
    "SQL*Plus": "SITE ITEM    ON_HAND\n---- ---- ----------\nW    P            12\nW    Q             5\n\n"
    "SITE ITEM    ON_HAND\n---- ---- ----------\nF    R            30\n\n3 rows selected.",
}


@pytest.mark.parametrize("text", STOCK.values(), ids=STOCK)
def test_stock(tmp_path, text):
    assert stock_of(read(folder(tmp_path, stock=text))) == CLEAN


DEMAND = {
    "items across": "site,day,P,Q\nW,1,4,\nW,2,5,6",
    "items across, no site": "Date,P,Q,Total\n2027-03-01,4,,4\n2027-03-02,5,6,11\nTotal,9,6,15",
    "items across, a blank corner": ",P,Q\n2027-03-01,4,\n2027-03-02,5,6",
    "sites across": "day,SKU,W\n1,P,4\n2,P,5\n2,Q,6",
    "no site": "item,day,quantity\nP,1,4\nP,2,5\nQ,2,6",
    "a footer under an unread column": "No,site,item,day,quantity\n7,W,P,1,4\n8,W,P,2,5\n9,W,Q,2,6\n(3 rows)",
    "issues": "site,item,day,quantity\nW,P,1,4-\nW,P,2,-6\nW,P,2,1\nW,Q,2,(6)",
    "groups": "site,item,day,quantity\nW,P,1,4\n,,2,5\n,Q,2,6",
    "totals by item": "site,item,day,quantity\nW,P,1,4\nW,P,2,5\nW,P,Total,9\nW,Q,2,6",
    "totals by day": "site,item,day,By,qty\nW,P,1,Total,4\nW,P,2,a,2\nW,P,2,b,3\nW,P,2,Total,5\nW,Q,2,a,6",
    "year, month, day": "site,item,Year,Month,Day,qty\nW,P,2027,3,1,4\nW,P,2027,Mar,2,5\nW,Q,2027,3,2,6",
}


@pytest.mark.parametrize("text", DEMAND.values(), ids=DEMAND)
def test_demand(tmp_path, text):
    inputs = read(folder(tmp_path, settings=START, markets=BASE["markets"] + "W,Q,10,5", demand=text))
    assert (by_day(inputs, "demand", "P"), by_day(inputs, "demand", "Q")) == ({1: 4, 2: 5}, {2: 6})


def test_sites_across_need_no_item_where_each_sells_one(tmp_path):
    inputs = read(folder(tmp_path, markets=BASE["markets"] + "F,Q,1,1", forecast="day,W,F\n1,4,6"))
    assert select(inputs, "SELECT site, item, quantity FROM forecast") == [("F", "Q", 6), ("W", "P", 4)]


def test_zero_padded_codes(tmp_path):
    items = BASE["items"] + "0042,product\n123456789012345678,product\n123456789012345679,product"
    stock = "site,item,on_hand\nW,000000000000000042,1\nW,00123456789012345679,2"
    assert stock_of(read(folder(tmp_path, items=items, stock=stock))) == [
        ("W", "0042", 1),
        ("W", "123456789012345679", 2),
    ]


def test_negative_stock_is_none_and_a_batch_keeps_its_points_minimum(tmp_path):
    inputs = read(folder(tmp_path, stock="site,item,on_hand,min_stock\nW,P,2,\nW,P,-5,9\nW,Q,-1,"))
    assert select(inputs, "SELECT item, on_hand, min_stock FROM stock") == [("P", 0, 9), ("Q", 0, 0)]
    assert noticed(inputs, "row 2, 4", "negative, by 4 units")


@pytest.mark.parametrize(
    ("table", "text", "expected"),
    [
        ("stock", "site,item,on_hand\nW,P,1\nW,Q,1\n,R,1", "row 4, column site: is blank"),
        ("stock", "site,item,on_hand\nW,P,5\nW,,4", "row 3, column item: is blank"),
        ("stock", "site,item,batch,on_hand\nW,P,a,5\nW,P,a,5", "duplicate of row 2"),
        ("stock", "site,item,Date,on_hand\nW,P,2027-02-28,5\nW,P,2027-03-01,4", "counts of different days"),
        (
            "stock",
            "site,item,on_hand,min_stock\nW,P,5,1\nW,P,4,2",
            "row 3, column min_stock: '2' differs from row 2",
        ),
        (
            "stock",
            "site,item,on_hand\nW,P,5\n(3 rows affected)",
            "says that there are 3 rows, but the file has 1",
        ),
        ("stock", "site,item,on_hand\nW,Nut,5", "none of its items is in `items`"),
        ("demand", "Doc,site,item,day,quantity\n7,W,P,1,4\n2 rows selected.", "says that there are 2 rows"),
        ("demand", "site,item,day,Sales\nW,P,1,$70", "demand,quantity,"),
        ("demand", "day,P\n1,5", "site"),
        ("demand", "site,item,day,quantity\nW,P,1,-5\nW,P,2,-5\nW,P,3,10", "Leave out the receipts"),
    ],
)
def test_what_cannot_be_told_is_refused(tmp_path, table, text, expected):
    assert expected in fault(folder(tmp_path, markets=BASE["markets"] + "F,P,1,1", **{table: text}))


def test_a_misspelt_item_is_not_taken_for_one_that_is_not_planned(tmp_path):
    items = BASE["items"] + "Cider,product\nBolt A,product\nX100,product"
    stock = "site,item,on_hand\nW,Cidre,1\nW,p,1\nW,Bolt A,1\nW,Bolt B,1\nW,X101,1\nW,X101,2"
    assert [found.row for found in faults(folder(tmp_path, items=items, stock=stock))] == [2, 3]
    inputs = read(folder(tmp_path, items=items, stock=stock.replace("W,Cidre,1\nW,p,1\n", "")))
    assert noticed(inputs, "ignored 3 rows for 2 items", "'Bolt B', 'X101'")
