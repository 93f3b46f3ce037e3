"""Headers as systems write them, and what is said about those that are not known."""

import pytest

from scm.inputs import read
from scm.inputs.layout.synonyms import _BY_TABLE
from scm.tables import INPUTS
from tests.inputs.files import START, fault, folder, noticed, select, stock_of

STOCK = {
    "SAP labels": "Material,Description,Plant,Storage Location,Unrestricted,Blocked\nP,Pen,W,0001,12,7",
    "SAP fields": "MATNR,WERKS,LGORT,LABST,INSME\nP,W,0001,12,7",
    "SAP in German": "Werk,Material,Frei verwendbar\nW,P,12",
    "Dynamics": "Item number,Site,Warehouse,Physical inventory,Available physical\nP,1,W,12,7",
    "Business Central": "Item No.,Location Code,Inventory\nP,W,12",
    "Odoo": "Location,Product,Quantity On Hand,Unit of Measure\nW,[P] Pen,12,Units",
    "plain": "SKU,Location,Qty\nP,W,12",
    "with a unit": "SKU,Warehouse,Stock (pcs)\nP,W,12",
    "a line's number called Item": "Item,Material,Plant,Qty\n10,P,W,12",
    "its own names first": "site,Location,item,Qty,on_hand\nW,F,P,7,12",
}


@pytest.mark.parametrize("text", STOCK.values(), ids=STOCK)
def test_stock_as_each_system_heads_it(tmp_path, text):
    assert stock_of(read(folder(tmp_path, stock=text))) == [("W", "P", 12)]


def test_other_tables_read_as_under_their_own_names(tmp_path):
    inputs = read(
        folder(
            tmp_path,
            settings=START + "currency,USD",
            items="Material,Material Type,Base Unit of Measure\nR,ROH,KG\nP,FERT,PC",
            markets="Location,SKU,Price (EUR),daily_demand\nW,P,10,5",
            bom="Parent,Item,Qty per\nP,R,2",
            lanes="Vendor,Plant,Material,Lead time (days),Net price in EUR\nS,F,R,3 days,4",
            in_transit="Vendor,Plant,SKU,Quantity,Outstanding Quantity,Due date\nS,F,R,9,5,2027-03-04",
            demand="Posting Date,Store,SKU,Units\n2027-02-28,W,P,6",
        )
    )
    assert select(inputs, "SELECT item, kind, unit FROM items") == [
        ("R", "material", "KG"),
        ("P", "product", "PC"),
    ]
    assert select(inputs, "SELECT site, item, price FROM markets") == [("W", "P", 10)]
    assert select(inputs, "SELECT product, component, quantity FROM bom") == [("P", "R", 2)]
    assert select(inputs, "SELECT origin, destination, lead_days, unit_cost FROM lanes") == [("S", "F", 3, 4)]
    assert select(inputs, "SELECT origin, destination, quantity, arrival FROM in_transit") == [
        ("S", "F", 5, 4)
    ]
    assert select(inputs, "SELECT site, item, day, quantity FROM demand") == [("W", "P", 0, 6)]
    assert noticed(inputs, "markets.csv", "'Location' for site, 'SKU' for item, 'Price (EUR)' for price")
    assert noticed(inputs, "different currency signs", "€ in lanes.csv", "$ in the setting")


def test_every_synonym_is_for_a_column_that_exists():
    for table in _BY_TABLE.keys() & INPUTS.keys():
        assert _BY_TABLE[table].keys() <= INPUTS[table].model_fields.keys()


def test_unknown_headers_are_listed_with_the_rows_of_mapping_that_mend_them(tmp_path):
    message = fault(folder(tmp_path, stock="Liste\nOrt;Teil;Material;Anzahl\nW;x;P;12\n"))
    assert "row 2" in message
    assert "'Ort', 'Teil', 'Anzahl'" in message
    assert "no row of column names" not in message
    printed = "\n".join(line.strip() for line in message.splitlines()[1:])
    assert printed == "table_name,column_name,source\nstock,site,\nstock,item,Material\nstock,on_hand,"
    filled = printed.replace("site,", "site,Ort") + "Anzahl"
    assert stock_of(read(folder(tmp_path, mapping=filled))) == [("W", "P", 12)]


@pytest.mark.parametrize(
    "header", ["site,item,Anzahl", "site,item,min_stock,Free qty", "site,item,min_stock,Qty (blocked)"]
)
def test_stock_under_an_unknown_name_is_not_taken_for_none(tmp_path, header):
    assert "stock,on_hand," in fault(folder(tmp_path, stock=f"{header}\nW,P{',5' * (header.count(',') - 1)}"))


def test_stock_may_still_leave_out_on_hand(tmp_path):
    assert not read(folder(tmp_path, stock="site,item,min_stock,Remark\nW,P,5,new")).doubts
    assert (
        "'Anzahl' holds numbers"
        in read(folder(tmp_path, stock="site,item,min_stock,Anzahl\nW,P,5,7")).doubts[0]
    )


@pytest.mark.parametrize(
    ("table", "text", "expected"),
    [
        ("stock", "site,Qty,item,Qty\nW,1,P,2", "there are two such columns, B and D"),
        ("stock", "site,item,Qty\nW,P,#N/A", "row 2, column Qty (on_hand): holds the spreadsheet error"),
        ("forecast", "site,item,5,6,5\nW,P,1,2,3", "there are two such columns, C and E"),
        ("lanes", "origin,destination,item,Lead days (weeks)\nS,F,R,2", "`mapping`, with any factor"),
        (
            "lanes",
            "origin,destination,item,lead_days,Unit cost (kEUR)\nS,F,R,2,4",
            "Did you mean 'unit_cost'?",
        ),
        ("markets", "site,item,daily_demand,Price (cents)\nW,P,1,5", "Did you mean 'price'?"),
    ],
)
def test_refused(tmp_path, table, text, expected):
    assert expected in fault(folder(tmp_path, **{table: text}))


def test_a_shared_ending_gives_no_hint(tmp_path):
    inputs = read(folder(tmp_path, demand="site,item,day,quantity,Location\nW,P,1,5,North"))
    assert inputs.notices == ["demand.csv: ignored the column 'Location'."]
