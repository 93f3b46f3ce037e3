"""Finding the tables, the settings, and what the reader promises to hand on."""

from datetime import date

import pytest

from scm._errors import InputError
from scm.inputs import Settings, read
from scm.tables import INPUTS
from scm.tables.base import columns_of
from tests.inputs.files import START, fault, faults, folder, noticed, select, workbook

LANES = "origin,destination,item,lead_days\nS,F,R,2\n"


def test_every_table_has_its_declared_columns_and_blanks_their_defaults(tmp_path):
    inputs = read(folder(tmp_path / "My net.v2", plants="plant,shifts\nF,\n"))
    for name, table in INPUTS.items():
        declared = [(spec.name, spec.sql_type) for spec in columns_of(table) if spec.name != "study_id"]
        assert [row[:2] for row in select(inputs, f"DESCRIBE {name}")] == declared
    assert sorted(select(inputs, "SHOW TABLES")) == sorted((name,) for name in INPUTS)
    assert select(inputs, "SELECT shifts, hours_per_shift, setup_cost FROM plants") == [(1, 8, 0)]
    assert select(inputs, "SELECT distribution, demand_sd FROM markets") == [("gamma", None)]
    assert select(inputs, "SELECT policy, method, replan_days, position FROM policies") == [
        ("default", "hedged", 1, 1)
    ]
    assert select(inputs, "SELECT scenario, opening_stock FROM scenarios") == [("baseline", "given")]
    assert inputs.settings == Settings("My net.v2", 90, 25, 1, None, "")


@pytest.mark.parametrize("name", ["In Transit.CSV", "in-transit.tsv", "InTransit.txt"])
def test_file_names(tmp_path, name):
    (folder(tmp_path) / name).write_text("origin,destination,item,quantity,arrival\nS,F,R,5,2\n")
    assert select(read(tmp_path), "SELECT quantity FROM in_transit") == [(5,)]


def test_other_files_are_noted(tmp_path):
    for name in ("lanes_old.csv", "memo.docx", "README.md", ".DS_Store", "~$lanes.xlsx", "bom.csv"):
        (folder(tmp_path) / name).write_text("")
    assert [notice.partition(":")[0] for notice in read(tmp_path).notices] == [
        "lanes_old.csv",
        "memo.docx",
        "bom.csv",
    ]


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["lane.csv"], "Did you mean 'lanes'?"),
        (["lanes (1).csv"], "Did you mean 'lanes'?"),
        (["lanes.csv", "Lanes.txt"], "is a second `lanes` table"),
        (["lanes.numbers"], "is not in a form that can be read"),
        (["lanes.csv.gz"], "is not in a form that can be read"),
        (["lanes.xlsx"], "is damaged"),
        (["lanes.parquet"], "is damaged"),
    ],
)
def test_a_table_is_never_passed_over(tmp_path, names, expected):
    for name in names:
        (folder(tmp_path) / name).write_text(LANES)
    assert expected in fault(tmp_path)


def test_a_slip_in_a_sheet_name(tmp_path):
    assert "Did you mean 'expedites'?" in fault(workbook(tmp_path / "a.xlsx", Expidites=[]))


def test_a_missing_table_is_one_fault(tmp_path):
    assert "has no table `sites`" in fault(folder(tmp_path / "a", sites=None, lanes=LANES))
    assert "items.csv: has no rows" in fault(folder(tmp_path / "b", items="item,kind\n", lanes=LANES))


def test_a_path_that_is_no_input(tmp_path):
    with pytest.raises(InputError, match="There is no folder or workbook"):
        read(tmp_path / "absent")
    with pytest.raises(InputError, match="Name the folder"):
        read(folder(tmp_path) / "sites.csv")


def test_arguments_beat_the_settings_which_beat_the_default_start(tmp_path):
    today, monday = date(2030, 1, 1), date(2027, 3, 8)
    assert read(folder(tmp_path), default_start=today).settings.start == today
    folder(tmp_path, settings=START + "Days,30.0\nreplications,\nseed,7\nname,Spring\ncurrency,EUR\n")
    assert read(tmp_path, default_start=today).settings == Settings(
        "Spring", 30, 25, 7, date(2027, 3, 1), "EUR"
    )
    assert read(tmp_path, days=5, replications=2, seed=0, start=monday).settings == Settings(
        "Spring", 5, 2, 0, monday, "EUR"
    )


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("replicatons,3", "Did you mean 'replications'?"),
        ("days,0", "days: '0' is below 1"),
        ("days,2.5", "is not a whole number"),
        ("days,#REF!", "spreadsheet error"),
        ("seed,2147483648", "above the limit"),
        ("days,3\nDays,4", "duplicate of row 2"),
        ("start,03/04/2027", "`date_format`"),
        ("encoding,rot13", "not a known code page"),
        ("decimal_mark,;", "point or comma"),
        ("date_format,iso", "dmy, mdy or ymd"),
    ],
)
def test_faulty_settings(tmp_path, row, expected):
    assert expected in fault(folder(tmp_path, settings=f"name,value\n{row}\n"))


def test_faulty_arguments(tmp_path):
    found = faults(folder(tmp_path), days=0, replications=2.5, seed=-1, start="soon")
    assert [each.source for each in found] == ["--days", "--replications", "--seed", "--start"]


def test_an_overdue_order_arrives_on_day_one(tmp_path):
    inputs = read(
        folder(tmp_path, in_transit="origin,destination,item,quantity,arrival\nS,W,P,5,-3\nF,F,P,6,2\n")
    )
    assert select(inputs, "SELECT quantity, arrival FROM in_transit") == [(5, 1), (6, 2)]
    assert noticed(inputs, "in_transit.csv, row 2", "day 1")
