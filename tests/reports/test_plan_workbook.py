from datetime import datetime

import openpyxl
from pytest import approx

from scm.reports import context
from scm.reports.spreadsheet import workbook
from tests.plans import planned, shop
from tests.reports.awkward_plan import NAMES


def sheets(plan):
    return openpyxl.load_workbook(plan.result.report.with_suffix(".xlsx"))


def columns(sheet, *names):
    header, *rows = sheet.values
    return [tuple(row[header.index(name)] for name in names) for row in rows]


def width(sheet, place):
    [found] = [span.width for span in sheet.column_dimensions.values() if span.min <= place <= span.max]
    return found


def test_the_workbook_holds_every_row_with_names_as_text(plan):
    book = sheets(plan)
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n", "d", "b"}
    assert list(book["Today"].values)[2] == (
        datetime(2027, 3, 2),
        "make",
        NAMES["Tea"],
        NAMES["Mill"],
        None,
        8,
        datetime(2027, 3, 2),
    )
    for sheet, view, name in (
        ("Exceptions", "plan_exceptions", "quantity"),
        ("Horizon", "plan_actions", "quantity"),
        ("Changes", "plan_changes", "change"),
        ("Stock", "plan_stock", "closing"),
        ("Limits", "plan_limits", "marginal_value"),
        ("Statement", "income_statement", "amount"),
    ):
        header, *rows = book[sheet].values
        stored = plan.column(f"SELECT {name} FROM {view} WHERE study_id = 2 ORDER BY 1")
        assert sorted(row[header.index(name)] for row in rows) == approx(stored)
        assert all(cell.comment for cell in book[sheet][1])


def test_an_item_stands_with_its_description_and_unit(described_plan):
    book = sheets(described_plan)
    for name in ("Today", "Horizon", "Stock"):
        found = set(columns(book[name], "item", "description", "unit"))
        assert found == {("Leaf", "<i>Green</i> leaf", "kg"), ("Tea", "=Tin", None)}
    assert set(columns(book["Exceptions"], "description")) == {("=Tin",)}
    assert {cell.data_type for cell in book["Today"]["D"]} == {"s"}


def test_columns_fit_large_amounts(described_plan, tmp_path):
    statement = sheets(described_plan)["Statement"]
    assert statement["C2"].value >= 20e9
    assert width(statement, 3) > len("20,000,000,000.00")
    with workbook(tmp_path / "late.xlsx") as book:
        book.add_table("late", ["n"], [(1,)] * 1_500 + [(-1e15,)], formats={"n": "#,##0.00"})
    late = openpyxl.load_workbook(tmp_path / "late.xlsx")["late"]
    assert width(late, 1) > len("-1,000,000,000,000,000.00")
    assert late["A2"].number_format == "#,##0.00"


def test_a_large_plan_keeps_whole_days_and_says_what_it_leaves_out(tmp_path, monkeypatch):
    monkeypatch.setattr(
        context, "MOST_ROWS", context.MOST_ROWS | {"Exceptions": 1, "Horizon": 8, "Changes": 8, "Stock": 10}
    )
    # Each of three items is bought on days 1 to 5. Mint runs short for one day, and Sage for two.
    tables = shop(
        items="item,kind\nTea,product\nMint,product\nSage,product",
        stock="site,item,on_hand,holding_cost\nShop,Tea,30,0.1\nShop,Mint,20,0.1\nShop,Sage,10,0.1",
        lanes="origin,destination,item,lead_days\nFarm,Shop,Tea,2\nFarm,Shop,Mint,2\nFarm,Shop,Sage,2",
        markets="site,item,price,daily_demand\nShop,Tea,10,10\nShop,Mint,10,10\nShop,Sage,10,10",
    )
    plan = planned(tmp_path, tables, files=True)
    book = sheets(plan)
    assert [day.day for (day,) in columns(book["Horizon"], "date")] == [1, 1, 1, 2, 2, 2]
    assert columns(book["Exceptions"], "item", "sales_value") == [("Sage", 200)]
    assert columns(book["Stock"], "item") == [("Sage",)] * 8
    assert columns(book["Stock points"], "item", "opening", "incoming", "outgoing", "closing") == [
        ("Sage", 10, 50, 60, 0),
        ("Mint", 20, 50, 70, 0),
        ("Tea", 30, 50, 80, 0),
    ]
    assert all(cell.comment for cell in book["Stock points"][1])
    exceptions, horizon, stock = (text for label, text in book["Summary"].values if label == "Left out")
    assert "1 of 2 rows" in exceptions and "8 of 24 rows" in stock and "plan_stock" in stock
    assert "6 of 15 rows: the days up to Tuesday 2 March 2027" in horizon and "scm export" in horizon


def test_orders_and_messages_have_their_sheets_and_a_line_in_the_summary(late_order):
    book = sheets(late_order)
    assert columns(book["Orders"], "order", "customer", "promised", "days_late") == [
        (NAMES["SO1"], NAMES["Cafe"], datetime(2027, 3, 8), 6),
        ("SO2", "Hotel", datetime(2027, 3, 12), 0),
    ]
    assert columns(book["Messages"], "message", "order") == [("expedite", NAMES["PO1"])]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n", "d", "b"}
    assert dict(book["Summary"].values)["Orders"] == (
        "1 of 2 customer order lines will be late, worth 200.00. Open orders: 1 to expedite."
    )
