import csv

import duckdb
import openpyxl
import pytest

import scm
from scm.reports import export, spreadsheet
from scm.store import database, views
from tests.commands.shop import NAMES
from tests.support import simulate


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


@pytest.mark.slow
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


@pytest.mark.slow
def test_books_that_are_larger_than_the_memory_cap_are_exported_in_order(tmp_path, monkeypatch):
    site, item, days = "W" * 40, "P" * 40, 60_000
    tables = {
        "sites": f"site,kind\n{site},warehouse",
        "items": f"item,kind\n{item},product",
        "markets": f"site,item,price,daily_demand,delivery_cost\n{site},{item},5,3,1",
        "stock": f"site,item,on_hand,holding_cost\n{site},{item},50,0.5",
    }
    path = simulate(tmp_path, tables, days=1, policies="drp").result.database
    with duckdb.connect(str(path)) as db:
        for table in ("sales_daily", "stock_daily"):
            db.execute(
                f"INSERT INTO {table} SELECT t.* REPLACE (n AS day) FROM {table} t, range(2, {days + 1}) r(n)"
            )
    monkeypatch.setattr(database, "_MEMORY_BYTES", 40_000_000)
    file = scm.export(tmp_path / "results", db=path, format="parquet") / "ledger.parquet"
    ledger = duckdb.execute("SELECT day, amount FROM read_parquet(?)", [str(file)]).fetchall()
    # Delivery, sales and holding, every day.
    assert ledger == [(day, amount) for day in range(1, days + 1) for amount in (-3, 15, -25)]
