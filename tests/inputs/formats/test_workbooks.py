"""Workbooks and Parquet files."""

import zipfile
from datetime import date, datetime, time

import duckdb
import openpyxl
import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from scm.inputs import read
from tests.inputs.files import BASE, START, fault, faults, folder, noticed, repack, select, workbook

STOCK = ["site", "item", "on_hand"]
SETTINGS = [["name", "value"], ["start", date(2027, 3, 1)], ["days", 30]]


@pytest.mark.parametrize("epoch", [None, CALENDAR_MAC_1904])
def test_excels_own_dates(tmp_path, epoch):
    def edit(book):
        book.epoch = epoch or book.epoch

    demand = [
        ["site", "item", date(2027, 3, 1), datetime(2027, 3, 3, 18), "Total"],
        ["W", "P", 4, 1.234, 5.234],
    ]
    inputs = read(workbook(tmp_path / "a.xlsx", edit, Settings=SETTINGS, Demand=demand))
    assert (inputs.settings.start, inputs.settings.days, inputs.settings.name) == (date(2027, 3, 1), 30, "a")
    assert select(inputs, "SELECT day, quantity FROM demand") == [(1, 4), (3, 1.234)]


def test_a_stored_number_is_not_subject_to_the_decimal_mark(tmp_path):
    sheets = {
        "settings": [["name", "value"], ["decimal_mark", ","]],
        "stock": [STOCK, ["W", "P", 1.234], ["W", "Q", "1.234"]],
    }
    assert select(read(workbook(tmp_path / "a.xlsx", **sheets)), "SELECT on_hand FROM stock") == [
        (1.234,),
        (1234,),
    ]


def test_a_code_stored_as_a_number_matches_its_text(tmp_path):
    def edit(book):
        book["items"]["A7"].number_format = "0000"

    items = [["item", "kind"], *([code, "product"] for code in ("P", "101", 202.0, "007", "1E5", 42))]
    stock = [STOCK, *(["W", code, 1] for code in (101, "202", 7, 1e5, "0042"))]
    inputs = read(workbook(tmp_path / "a.xlsx", edit, items=items, stock=stock))
    assert select(inputs, "SELECT item FROM stock") == [("101",), ("202",), ("007",), ("1E5",), ("0042",)]
    assert noticed(inputs, "stored as numbers", "7 to 007")


def test_a_number_that_two_codes_are_worth_matches_neither(tmp_path):
    items = [["item", "kind"], ["P", "product"], ["07", "product"], ["007", "product"]]
    assert "'7' is not in `items`" in fault(
        workbook(tmp_path / "a.xlsx", items=items, stock=[STOCK, ["W", 7, 1]])
    )


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("#DIV/0!", "holds the spreadsheet error '#DIV/0!'"),
        ("=1+2", "the formula '=1+2' has not been calculated"),
        (date(2027, 5, 1), "'2027-05-01' is not a number"),
        (time(8), "'08:00:00' is not a number"),
        (True, "'TRUE' is not a number"),
    ],
)
def test_a_broken_cell_is_not_a_blank(tmp_path, cell, expected):
    message = fault(workbook(tmp_path / "a.xlsx", Stock=[[], STOCK, ["W", "P", cell]]))
    assert f"a.xlsx, sheet Stock, row 3, column on_hand: {expected}" in message


def test_a_formula_counts_only_with_its_result(tmp_path):
    def write(*result):
        with xlsxwriter.Workbook(tmp_path / "stock.xlsx") as book:
            book.add_worksheet("Notes").write(0, 0, "From the site")
            sheet = book.add_worksheet("Export")
            sheet.write_row(0, 0, STOCK)
            sheet.write_row(1, 0, ["W", "P"])
            sheet.write_formula(1, 2, "=1+2", None, *result)
        return folder(tmp_path)

    assert "has not been calculated" in fault(write())
    assert select(read(write(3)), "SELECT on_hand FROM stock") == [(3,)]


def test_a_formula_whose_result_is_empty_text_is_a_blank(tmp_path):
    path = workbook(tmp_path / "a.xlsx", stock=[STOCK, ["W", "P", '=""']])
    repack(path, "xl/workbook.xml", lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    repack(path, "xl/worksheets/sheet4.xml", lambda xml: xml.replace(b'r="C2"', b'r="C2" t="str"'))
    assert select(read(path), "SELECT on_hand FROM stock") == [(0,)]


def test_a_merged_name_holds_for_its_rows_but_a_merged_number_is_refused(tmp_path):
    rows = [STOCK, ["W", "P", 5], [None, "Q", 6]]
    inputs = read(workbook(tmp_path / "a.xlsx", lambda book: book["stock"].merge_cells("A2:A3"), stock=rows))
    assert select(inputs, "SELECT site, on_hand FROM stock") == [("W", 5), ("W", 6)]
    rows[2][0] = "W"
    path = workbook(tmp_path / "b.xlsx", lambda book: book["stock"].merge_cells("C2:C3"), stock=rows)
    assert "row 3, column on_hand: is part of the merged cells C2:C3" in fault(path)


def test_layout_of_a_sheet(tmp_path):
    def edit(book):
        book["STOCK "]["B5"] = CellRichText(TextBlock(InlineFont(b=True), "W"), " ")
        book["STOCK "]["D5"].number_format = '"days" #,##0 USD;[Red]-0'
        book.create_chartsheet("Chart").add_chart(openpyxl.chart.BarChart())

    rows = [
        ["Stock list"],
        [],
        [],
        [None, *STOCK],
        [None, "W", "P", 12, None, "see"],
        [None, "Total", None, "=D5"],
    ]
    inputs = read(workbook(tmp_path / "a.xlsx", edit, **{"STOCK ": rows, "Notes": [["#REF!"]], "lanes": []}))
    assert select(inputs, "SELECT site, item, on_hand FROM stock") == [("W", "P", 12)]
    assert noticed(inputs, "sheet Notes", "ignored")
    assert noticed(inputs, "right of the table", "row 5")


def test_dates_that_a_spreadsheet_converted_only_in_part_are_noted(tmp_path):
    demand = [
        ["site", "item", "day", "quantity"],
        ["W", "P", date(2027, 12, 3), 1],
        ["W", "P", "13/03/2027", 1],
    ]
    inputs = read(workbook(tmp_path / "a.xlsx", settings=SETTINGS, demand=demand))
    assert noticed(inputs, "2027-12-03", "swapped")


def parquet(path, query):
    duckdb.sql(query).write_parquet(str(path))


def test_parquet_types(tmp_path):
    place = folder(tmp_path / "site=X [1]", items=BASE["items"] + "101,product\n", settings=START)
    parquet(
        place / "in_transit.parquet",
        """SELECT 'S' AS origin, 'F' AS destination, 101.0::DOUBLE AS item, 1.234::DECIMAL(9, 3) AS quantity,
        TIMESTAMP '2027-03-04 10:00' AS arrival, [1, 2] AS extra""",
    )
    parquet(
        place / "Stock.parquet",
        "SELECT 'W' site, 101 item, 0.1::FLOAT on_hand, NULL::INT max_stock, true same_day",
    )
    inputs = read(place)
    assert select(inputs, "SELECT origin, destination, item, quantity, arrival FROM in_transit") == [
        ("S", "F", "101", 1.234, 4)
    ]
    assert select(inputs, "SELECT site, item, on_hand, max_stock, same_day FROM stock") == [
        ("W", "101", 0.1, None, True)
    ]


def test_parquet_faults_count_records(tmp_path):
    parquet(
        tmp_path / "stock.parquet",
        "FROM (VALUES ('W', 'P', 'nan'::DOUBLE), ('W', 'Q', 'inf')) t(site, item, on_hand)",
    )
    assert [(found.row, found.column) for found in faults(folder(tmp_path))] == [
        (1, "on_hand"),
        (2, "on_hand"),
    ]


def test_escapes_in_a_formulas_result_and_a_part_in_other_letters(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "items.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["item", "kind"])
        sheet.write_row(1, 0, ["P", "product"])
        sheet.write_formula(2, 0, "=C3", None, "Bia_x0142_y_x000D_")
        sheet.write(2, 1, "product")
    with zipfile.ZipFile(tmp_path / "items.xlsx") as archive:
        parts = {
            name.replace("sharedStrings", "SharedStrings"): archive.read(name) for name in archive.namelist()
        }
    with zipfile.ZipFile(tmp_path / "items.xlsx", "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content.replace(b"_x005F_", b"_"))
    assert select(read(folder(tmp_path, items=None)), "SELECT item FROM items") == [("P",), ("Biały",)]


def test_the_noise_of_binary_arithmetic_is_no_fault(tmp_path):
    folder(tmp_path, lanes=f"origin,destination,item,lead_days\nS,F,R,{0.3 - 0.1 - 0.2}")
    with xlsxwriter.Workbook(tmp_path / "plants.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["plant", "extra_shifts", "setup_cost"])
        sheet.write(1, 0, "F")
        sheet.write_formula(1, 1, "=50*1.1", None, 50 * 1.1)
        sheet.write_formula(1, 2, "=0.3-0.1-0.2", None, 0.3 - 0.1 - 0.2)
    assert select(read(tmp_path), "SELECT extra_shifts, setup_cost, lead_days FROM plants, lanes") == [
        (55, 0, 0)
    ]
