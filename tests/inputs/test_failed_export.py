"""A failed export never becomes orders. Each item sells 10 a day at W, and takes 5 days to come."""

import shutil

import pytest

import scm
from scm.cli import main
from scm.inputs import read
from scm.inputs.failed_export import stop_failed_export
from scm.store.database import Database
from tests.inputs.files import folder, workbook
from tests.support import Stored

ITEMS = [f"P{number}" for number in range(10)]


def rows(header, line, items=ITEMS):
    return "\n".join([header, *(line.format(item) for item in items)])


def stock(on_hand, items=ITEMS):
    return rows("site,item,on_hand", f"W,{{}},{on_hand}", items)


def orders(items=ITEMS):
    return rows("origin,destination,item,quantity,arrival", "S,W,{},50,2027-03-04", items)


def night(path, start="2027-03-02", name="Shop", items=ITEMS, **tables):
    network = {
        "settings": f"name,value\nname,{name}\nstart,{start}",
        "items": rows("item,kind", "{},product", items),
        "markets": rows("site,item,price,daily_demand,demand_sd", "W,{},9,10,0", items),
        "lanes": rows("origin,destination,item,lead_days,unit_cost", "S,W,{},5,1", items),
        "policies": "policy,method,horizon\nRules,drp,14",
        "stock": stock(90, items),
        "in_transit": orders(items),
    }
    return folder(path, **network | tables)


@pytest.fixture(scope="module")
def yesterday(tmp_path_factory):
    place = tmp_path_factory.mktemp("yesterday")
    return scm.plan(night(place / "in", "2027-03-01", stock=stock(100)), out=place).database


@pytest.mark.parametrize(
    ("tonight", "expected"),
    [
        ({"stock": None}, "stock: has collapsed since the plan of 2027-03-01; it has 0 units where"),
        ({"stock": stock(0.09)}, "it has 1 units where that plan expected at least 900"),
        ({"stock": stock(90, ITEMS[:6])}, "nothing is left at 4 of its 10 stock points: 'P6' at 'W'"),
        ({"in_transit": orders([])}, "in_transit: has collapsed"),
        ({"in_transit": orders(ITEMS[:3])}, "it has 150 units where that plan expected at least 500"),
    ],
)
def test_a_collapse_stops_the_plan(tmp_path, yesterday, tonight, expected):
    with pytest.raises(scm.InputError, match=expected):
        stop_failed_export(read(night(tmp_path, **tonight)), Database(yesterday), trusted=False)


@pytest.mark.parametrize(
    "tonight",
    [
        {"stock": stock(60, ITEMS[:8]), "in_transit": orders(ITEMS[:8])},
        {"stock": stock(140), "in_transit": None},
        {"start": "2027-03-05", "stock": stock(110), "in_transit": None},
        {"items": ITEMS[:2]},
        {"name": "Another shop", "stock": stock(0)},
    ],
    ids=[
        "a busy day",
        "orders that came early",
        "orders that were due",
        "a smaller network",
        "another network",
    ],
)
def test_an_ordinary_night_goes_on(tmp_path, yesterday, tonight):
    inputs = read(night(tmp_path, **tonight))
    stop_failed_export(inputs, Database(yesterday), trusted=False)
    assert not [notice for notice in inputs.notices if "collapsed" in notice]


def test_the_command_stops_before_it_writes_and_the_flag_goes_on(tmp_path, yesterday, capsys):
    out = tmp_path / "out"
    out.mkdir()
    shutil.copy(yesterday, out)
    command = ["plan", str(night(tmp_path / "in", stock="")), "--out", str(out)]
    assert main(command) == 2
    assert "stock.csv: has no rows, so nothing is in stock. Check the export" in capsys.readouterr().err
    assert [path.name for path in out.iterdir()] == ["scm.duckdb"]
    assert main([*command, "--trust-input"]) == 0
    assert "has collapsed" in capsys.readouterr().err


def test_an_empty_file_is_doubted_but_not_a_workbooks_empty_sheet(tmp_path):
    assert read(folder(tmp_path / "a", stock="Plant;Material;Unrestricted\n(0 rows)\n")).doubts
    assert read(folder(tmp_path / "a", stock="Plant;Material;Unrestricted\nW;P;\nW;Q;\n")).doubts
    assert not read(workbook(tmp_path / "a.xlsx", stock=[["site", "item", "on_hand"]])).doubts


def test_an_extract_that_ends_within_today_leaves_the_other_items_their_forecast(tmp_path):
    demand = (
        rows("site,item,day,quantity", "W,{},2027-03-01,10") + "\nW,P5,2027-03-02,14\nW,Other,2027-03-02,1"
    )
    plan = Stored(scm.plan(night(tmp_path / "in", demand=demand), out=tmp_path))
    today = dict(plan.rows("SELECT item, demand FROM sales_daily WHERE day = 1"))
    assert today == dict.fromkeys(ITEMS, 10) | {"P5": 14}
