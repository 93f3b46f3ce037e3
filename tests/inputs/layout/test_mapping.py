"""The table `mapping`."""

import pytest

from scm.inputs import read
from tests.inputs.files import START, by_day, fault, folder, noticed, select, stock_of, workbook

HEAD = "table_name,column_name,source,value,factor,file\n"
STOCK = HEAD + "stock,site,,W,,lager_*\nstock,item,Teil,,,\nstock,on_hand,Frei,,,\n"


def test_the_last_file_that_fits_is_read_and_only_its_mapped_columns(tmp_path):
    files = {"lager_20270228": "Teil;Frei\nP;1", "Lager_20270301": "Teil;Frei;item;min_stock\nP;12,5;Q;9"}
    inputs = read(folder(tmp_path, mapping=STOCK, stock="site,item,on_hand\nW,P,99", **files))
    assert select(inputs, "SELECT site, item, on_hand, min_stock FROM stock") == [("W", "P", 12.5, 0)]
    assert noticed(inputs, "Lager_20270301.csv", "last by name of the 2")
    assert noticed(inputs, "stock.csv", "ignored")
    assert not inputs.doubts


def test_an_old_file_gets_its_age(tmp_path):
    inputs = read(folder(tmp_path, settings=START, mapping=STOCK, lager_20270219="Teil;Frei\nP;1"))
    assert noticed(inputs, "lager_20270219.csv", "10 days before day 1")


def test_a_workbook_in_the_folder_gives_the_sheet_that_has_the_mapped_columns(tmp_path):
    sheets = {"a": [["Teil", "Ort", "Offen"], ["P", "W", 1]], "b": [["Teil", "Ort", "Frei"], ["P", "W", 2]]}
    workbook(folder(tmp_path, mapping=STOCK.replace("site,,W", "site,Ort,")) / "lager_1.xlsx", **sheets)
    assert stock_of(read(tmp_path)) == [("W", "P", 2)]


def test_names_that_do_not_sort_by_their_dates_are_doubted(tmp_path):
    files = {"lager_28.02.2027": "Teil;Frei\nP;1", "lager_01.03.2027": "Teil;Frei\nP;2"}
    assert "lager_01.03.2027.csv has a later date" in read(folder(tmp_path, mapping=STOCK, **files)).doubts[0]


@pytest.mark.parametrize(
    ("name", "pattern"), [("stock_2027-03-01", "stock_*.csv"), ("Inventory", "Inventory.csv")]
)
def test_a_table_under_a_dated_or_another_name_is_not_passed_over(tmp_path, name, pattern):
    assert pattern in read(folder(tmp_path, **{name: "site,item,on_hand\nW,P,1"})).doubts[0]


def test_factors_values_for_blanks_and_one_file_for_two_tables(tmp_path):
    mapping = HEAD + (
        "Items,item,Nr,,,master.csv\nitems,kind,,product,,\n"
        "lanes,origin,,S,,master\nlanes,destination,Ort,,,\nlanes,item,Nr,,,\n"
        "lanes,Lead Days,Wochen,2,7,\nlanes,unit_cost,Cent,,0.01,\n"
    )
    master = "Nr,Ort,Wochen,Cent\nP,W,1,110\nP,F,,7\n"
    inputs = read(folder(tmp_path, mapping=mapping, items=None, master=master))
    assert select(inputs, "SELECT item, kind FROM items") == [("P", "product")]
    assert select(inputs, "SELECT origin, destination, lead_days, unit_cost FROM lanes") == [
        ("S", "W", 7, 1.1),
        ("S", "F", 14, 0.07),
    ]


def test_nothing_but_days_across(tmp_path):
    inputs = read(
        folder(
            tmp_path,
            mapping=HEAD + "demand,site,,W,,\ndemand,item,,P,,",
            demand="1,2,2027-03-03\n4,5,6",
            settings=START,
        )
    )
    assert by_day(inputs, "demand") == {1: 4, 2: 5, 3: 6}


def test_a_mapped_sheet_with_weeks_across(tmp_path):
    mapping = [
        ["table_name", "column_name", "source", "value", "factor", "file"],
        ["forecast", "site", None, "W", None, "Plan *"],
        ["forecast", "item", "Teil"],
        ["forecast", "quantity", None, None, 1000],
    ]
    sheets = {"mapping": mapping, "settings": [line.split(",") for line in START.split()]}
    inputs = read(workbook(tmp_path / "a.xlsx", **sheets, **{"Plan 7": [["Teil", "2027-W09"], ["P", 0.7]]}))
    assert by_day(inputs, "forecast") == dict.fromkeys(range(1, 8), 100)


@pytest.mark.parametrize(
    ("mapping", "expected"),
    [
        (STOCK.replace("lager_", "bestand_"), "row 2, column file: no file fits 'bestand_*'"),
        (
            STOCK.replace("Frei", "Freie"),
            "row 4, column source: lager_1.csv has no column 'Freie'. Did you mean 'Frei'?",
        ),
        (STOCK.replace(",W,", ",X,"), "mapping.csv, row 2, column value: 'X' is not in `sites`"),
        (STOCK + "stocks,min_stock,,1,,", "row 5, column table_name"),
        (STOCK + "stock,min_stok,,1,,", "Did you mean 'min_stock'?"),
        (STOCK + "stock,item,Frei,,,", "duplicate of row 3"),
        (STOCK + "stock,min_stock,,1,,other", "is not the file of row 2"),
        (STOCK.replace("Teil,,", "Teil,,2"), "row 3, column factor"),
        (STOCK.replace("Frei,,", "Frei,,0"), "row 4, column factor"),
        (STOCK.replace("stock,item,Teil,,,\n", ""), "stock,item,"),
        (STOCK + "bom,product,,P,,", "has no table `bom`"),
    ],
)
def test_faults(tmp_path, mapping, expected):
    folder(tmp_path, mapping=mapping, lager_1="Teil;Frei\nP;12\nQ;3")
    assert expected in fault(tmp_path)
