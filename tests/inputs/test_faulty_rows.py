"""The setting `faulty_rows`."""

import openpyxl
import pytest

import scm
from scm.inputs import read
from tests.inputs.files import START, by_day, fault, faults, folder, select, stock_of

SKIP = START + "faulty_rows,skip\n"
TABLES = {
    "stock": "site,item,on_hand,min_stock,max_stock\n"
    "W,P,5,,\nW,P,x,,\nW,Q,1,9,3\nF,R,1,234,,,5\nZ,R,1,,\nF,R,7,,",
    "in_transit": "origin,destination,item,quantity,arrival\n"
    "S,F,R,-1,2\nS,F,R,5,soon\nW,W,P,5,2\nS,F,R,6,3\nS,F,R,7,",
    "demand": "site,item,day,quantity\nW,P,-1,5\nW,P,2027-02-30,5\nW,p,0,1\nW,P,0,6",
    "forecast": "site,item,1,2\nW,P,#N/A,8",
}


def test_skip_leaves_out_the_rows_that_stop_names_and_lists_them_first(tmp_path):
    named = faults(folder(tmp_path, settings=START, **TABLES))
    inputs = read(folder(tmp_path, settings=SKIP))
    assert stock_of(inputs) == [("F", "R", 7), ("W", "P", 5)]
    assert select(inputs, "SELECT quantity, arrival FROM in_transit") == [(6, 3)]
    assert (by_day(inputs, "demand"), by_day(inputs, "forecast")) == ({-1: 5, 0: 6}, {2: 8})
    rows = {(each.source, each.row) for each in named}
    assert len(rows) == 11
    assert {tuple(line.split(", ")[:2]) for line in [n.split(":")[0] for n in inputs.notices[:11]]} == {
        (f"Skipped {source}", f"row {row}") for source, row in rows
    }
    assert not inputs.doubts


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        ({"lanes": "origin,destination,item,lead_days\nS,F,R,x"}, "is not a number"),
        ({"stock": "site;item;on_hand\nW;P;1.234\nW;Q;5"}, "`decimal_mark`"),
        ({"demand": "site,item,day,quantity\nW,P,03/04/2027,5\nW,P,1,5"}, "`date_format`"),
        ({"forecast": "site,item,1,2027-02-30\nW,P,5,5"}, "is not a day"),
    ],
)
def test_a_fault_of_the_network_or_of_a_whole_column_still_stops(tmp_path, tables, expected):
    assert expected in fault(folder(tmp_path, settings=SKIP, **tables))


def test_a_table_that_is_mostly_skipped_is_a_sign_of_a_failed_export(tmp_path):
    inputs = read(
        folder(tmp_path, settings=SKIP, demand="site,item,day,quantity\nW,P,0,1\n" + "W,P,-1,x\n" * 3000)
    )
    assert inputs.doubts == ["demand.csv: 3,000 of its 3,001 rows were skipped."]
    assert "2,950 more faults" in inputs.notices[50]


def test_rows_of_other_sites_are_no_such_sign(tmp_path):
    stock = "site,item,on_hand\nW,P,5" + "".join(f"\nDepot {number},P,1" for number in range(30))
    inputs = read(folder(tmp_path, settings=SKIP, stock=stock))
    assert (stock_of(inputs), inputs.doubts) == ([("W", "P", 5)], [])


def test_every_output_opens_with_the_skipped_rows(tmp_path):
    given = folder(tmp_path / "in", settings=SKIP, stock="Plant,SKU,Qty\nW,P,5\nW,Q,x")
    results = scm.plan(given, out=tmp_path), scm.run(given, out=tmp_path, days=2, replications=1, workers=1)
    skipped = "Skipped stock.csv, row 3, column Qty (on_hand)"
    for result in results:
        page = result.report.read_text(encoding="utf-8")
        assert result.warnings[0].startswith(skipped)
        assert page.index(skipped) < page.index('<p class="answer">')
    summary = openpyxl.load_workbook(tmp_path / "plan.xlsx").worksheets[0]
    assert next(row[1] for row in summary.values if row[0] == "Warning").startswith(skipped)
