import csv

import pytest

import scm
from scm.reports import order_files
from tests.plans import mill, planned, shop
from tests.reports.awkward_plan import NAMES


def lines(folder, name):
    with (folder / f"{name}_orders.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_each_file_has_the_lines_of_today_with_names_as_text(plan):
    out = plan.result.report.parent
    [bought], [made], [sent] = (lines(out, name) for name in ("purchase", "work", "transfer"))
    assert [bought[column] for column in ("date", "supplier", "destination", "item", "arrival_date")] == [
        "2027-03-02",
        NAMES["Farm"],
        NAMES["Mill"],
        NAMES["Leaf"],
        "2027-03-03",
    ]
    # The mill makes 8 a day from leaves that cost 2, and has 8 to send.
    assert (bought["quantity"], bought["unit_cost"], bought["value"]) == ("8", "2", "16")
    assert (made["plant"], made["item"], made["quantity"]) == (NAMES["Mill"], f"'{NAMES['Tea']}", "8")
    assert (sent["origin"], sent["destination"], sent["quantity"]) == (NAMES["Mill"], NAMES["Shop"], "8")


def test_an_open_work_order_is_not_released_again_and_no_old_line_is_left(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "work_orders.csv").write_text("item\nyesterday's")
    tables = mill(
        policies="policy,method,horizon\nrules,drp,6",
        stock="site,item,on_hand\nShop,Tea,500\nMill,Leaf,20\nMill,Tea,0",
        in_transit="order,origin,destination,item,quantity,arrival,started\nWO1,Mill,Mill,Tea,10,1,no",
    )
    plan = planned(tmp_path, tables, files=True)
    assert plan.rows("SELECT for_day, quantity FROM plan_lines WHERE action = 'start'") == [(1, 10)]
    assert (
        tmp_path / "out" / "work_orders.csv"
    ).read_text() == "date,plant,item,description,unit,quantity,ready_date\n"


def test_they_never_replace_an_extract_of_the_same_name(tmp_path):
    extract = "origin,destination,item,quantity,arrival\nFarm,Shop,Tea,5,1"
    names = ("origin", "destination", "item", "quantity", "arrival")
    mapping = [
        {"table_name": "in_transit", "column_name": name, "source": name, "file": "purchase_orders.csv"}
        for name in names
    ]
    tables = shop(purchase_orders=extract, mapping=mapping)
    planned(tmp_path, tables, out=tmp_path / "input", files=True)
    # Day 4 needs 10, of which 5 are on order.
    assert [line["quantity"] for line in lines(tmp_path / "input" / "to_release", "purchase")] == ["5"]
    assert "arrival" in lines(tmp_path / "input", "purchase")[0]


def test_a_failure_on_the_way_leaves_all_three_as_they_were(tmp_path, monkeypatch):
    out, write = tmp_path / "out", order_files.write_csv
    out.mkdir()
    for name in order_files.ORDER_FILES:
        (out / f"{name}.csv").write_text("old")

    def until_the_disk_is_full(file, columns, rows):
        if "origin" in columns:
            raise OSError(28, "No space left on device")
        write(file, columns, rows)

    monkeypatch.setattr(order_files, "write_csv", until_the_disk_is_full)
    with pytest.raises(scm.ScmError, match="No space left"):
        planned(tmp_path, shop(), files=True)
    assert [path.read_text() for path in out.glob("*.csv")] == ["old"] * 3
