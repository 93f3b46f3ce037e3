import csv
import json
import subprocess
import sys
from datetime import date
from decimal import Decimal

import duckdb
import openpyxl
import pytest

import scm
from scm.reports import export, spreadsheet
from scm.reports.query import QueryResult, render
from scm.store import views
from tests.inputs.files import folder
from tests.inputs.test_checks import TEN_FAULTS
from tests.support import ROOT, simulate

NAMES = ["=1+1", "{=A1}", "007", "<r>b</r>", "http://example.invalid"]
SHOP = {
    "sites": "site,kind\nW,warehouse",
    "items": [{"item": name, "kind": "product"} for name in NAMES],
    "markets": [{"site": "W", "item": name, "price": 2, "daily_demand": 3} for name in NAMES],
    "stock": [{"site": "W", "item": name, "on_hand": 50} for name in NAMES],
}


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    """Study 1 sells 3 of each item on each of 2 days; study 2 does so on 4 days."""
    place = tmp_path_factory.mktemp("shop")
    simulate(place, SHOP, days=2)
    return simulate(place, SHOP, days=4).result.database


@pytest.mark.parametrize(
    ("query", "rows"),
    [
        ("SELECT run_id, sum(sold) FROM sales_daily GROUP BY ALL ORDER BY ALL;", [(1, 30), (2, 60)]),
        ("PIVOT (SELECT run_id, sold FROM sales_daily) ON run_id USING sum(sold);", [(30, 60)]),
    ],
)
def test_query(db, query, rows):
    assert scm.sql(query, db=db).rows == rows


def test_looking_round(db):
    assert ("run_summary",) in scm.sql("SHOW TABLES", out=db.parent).rows
    assert scm.sql("DESCRIBE runs", db=db).rows[0][0] == "run_id"
    assert scm.sql("EXPLAIN FROM runs", db=db).rows


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM runs",
        "SELECT 1; DROP TABLE runs",
        "COPY runs TO '{file}'",
        "EXPLAIN ANALYZE COPY runs TO '{file}'",
        "COPY (PIVOT runs ON policy) TO '{file}'",
        "ATTACH '{file}'",
        "",
    ],
)
def test_only_reading_is_allowed(db, tmp_path, query):
    before = db.read_bytes()
    with pytest.raises(scm.InputError, match="only reads"):
        scm.sql(query.format(file=tmp_path / "x"), db=db)
    assert db.read_bytes() == before
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("query", ["SELEC 1", "FROM run_sumary", "SELECT 'x'::INT", "FROM 'absent.csv'"])
def test_a_faulty_query_is_bad_input(db, query):
    with pytest.raises(scm.InputError, match="The query failed"):
        scm.sql(query, db=db)


def test_formats():
    result = QueryResult(
        ("a", "n", "n"), [("=x,y", Decimal("1.500"), date(2027, 3, 1)), (None, 0.1 + 0.2, True)]
    )
    assert (
        render(result, "table")
        == "a       n  n\n----  ---  ----------\n=x,y  1.5  2027-03-01\n      0.3  true"
    )
    assert render(result, "csv") == 'a,n,n\n"\'=x,y",1.5,2027-03-01\n,0.30000000000000004,true'
    assert json.loads(render(result, "json"))[0] == {"a": "=x,y", "n": 1.5, "n_1": "2027-03-01"}
    assert render(QueryResult(("x",), [(float("inf"),)]), "json") == '[{"x": null}]'
    assert render(QueryResult(("x",), []), "json") == "[]"


def test_a_folder_of_csv_holds_one_study_and_no_formulas(db, tmp_path):
    (tmp_path / "mine.txt").write_text("keep")
    scm.export(tmp_path, db=db, study=1)
    assert {file.stem for file in tmp_path.iterdir()} >= {"mine", "runs", "studies", *views.definitions()}
    rows = list(csv.DictReader((tmp_path / "sales_daily.csv").read_text().splitlines()))
    assert sum(float(row["sold"]) for row in rows) == 30
    assert {row["item"] for row in rows} == {"'=1+1", *NAMES[1:]}


def test_parquet_holds_the_latest_study_exactly(db, tmp_path):
    file = scm.export(tmp_path / "new" / "results", db=db, format="parquet") / "sales_daily.parquet"
    sold = duckdb.execute("SELECT item, sum(sold) FROM read_parquet(?) GROUP BY ALL", [str(file)]).fetchall()
    assert dict(sold) == dict.fromkeys(NAMES, 12)


def test_a_workbook_keeps_text_as_text_and_goes_on_when_a_sheet_is_full(db, tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheet, "SHEET_ROWS", 16)
    book = openpyxl.load_workbook(scm.export(tmp_path / "a.xlsx", db=db))
    rows = [row for sheet in ("sales_daily", "sales_daily (2)") for row in book[sheet].iter_rows(min_row=2)]
    place = {cell.value: cell.column - 1 for cell in book["sales_daily"][1]}
    assert sum(row[place["sold"]].value for row in rows) == 60
    assert {(row[place["item"]].value, row[place["item"]].data_type) for row in rows} == {
        (name, "s") for name in NAMES
    }
    assert "[units]" in book["sales_daily"][1][place["sold"]].comment.text


def test_tables_too_large_for_a_workbook_go_beside_it(db, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(export, "WORKBOOK_CELLS", 200)
    book = openpyxl.load_workbook(scm.export(tmp_path / "a.xlsx", db=db))
    assert "stock_daily" not in book
    assert ("stock_daily", 20, "a-stock_daily.csv") in [row[:3] for row in book["contents"].values]
    assert len((tmp_path / "a-stock_daily.csv").read_text().splitlines()) == 21
    assert "a-stock_daily.csv" in caplog.text


@pytest.mark.parametrize("name", ["a.xlsx", "results"])
def test_a_failed_export_leaves_nothing(db, tmp_path, monkeypatch, name):
    def full(*arguments):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(export, "_streamed" if name == "a.xlsx" else "_copy", full)
    with pytest.raises(scm.ScmError, match="No space left"):
        scm.export(tmp_path / name, db=db)
    assert not list(tmp_path.iterdir())


def test_bad_exports(db, tmp_path):
    network = scm.init(tmp_path / "network.xlsx")
    before = network.read_bytes()
    for path, options, message in [
        (network, {}, "holds input tables"),
        (tmp_path / "a.xlsx", {"format": "csv"}, "Name a workbook"),
        (tmp_path / "a", {"study": 9}, "no study 9"),
        (db, {}, "is a file"),
    ]:
        with pytest.raises(scm.InputError, match=message):
            scm.export(path, db=db, **options)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [before]


def test_faulty_input_ends_with_status_2_and_leaves_the_database_untouched(db, tmp_path):
    before = db.read_bytes()
    command = [
        sys.executable,
        "-m",
        "scm",
        "run",
        folder(tmp_path, **TEN_FAULTS),
        "--db",
        db,
        "--out",
        tmp_path,
    ]
    child = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert (child.returncode, child.stdout) == (2, "")
    assert "10 faults in the input" in child.stderr
    assert child.stderr.count(", row ") == 10
    assert db.read_bytes() == before
