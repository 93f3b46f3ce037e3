"""Older and open workbooks, databases and data frames."""

import shutil
import sqlite3
import struct
import subprocess
import zipfile
from contextlib import closing
from datetime import date

import duckdb
import pytest

import scm
from scm.inputs import read
from tests.inputs.files import BASE, START, contents, fault, faults, folder, select, stock_of, workbook

TABLES = BASE | {
    "settings": START,
    "items": BASE["items"] + "007,product\n",
    "stock": "site,item,on_hand\nW,P,1.234\nW,007,55\n",
    "in_transit": "origin,destination,item,quantity,arrival\nS,F,R,5,2027-03-04\n",
}
TYPED = {"header": True, "auto_type_candidates": ["DATE", "DOUBLE", "VARCHAR"]}


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return folder(tmp_path_factory.mktemp("clean"), **TABLES)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """A sound and a broken workbook, as LibreOffice saves them in each format."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    place = tmp_path_factory.mktemp("saved")

    def edit(book):
        book["items"]["A5"].number_format = "000"
        book["stock"].merge_cells("A2:A3")

    sheets = {name: [line.split(",") for line in text.split()] for name, text in TABLES.items()}
    sheets["items"][4][0], sheets["in_transit"][1][3:] = 7, [5, date(2027, 3, 4)]
    sheets["stock"][1:] = [["W", "P", 1.234], [None, "007", "=50*1.1"]]
    books = [workbook(place / "sound.xlsx", edit, **sheets)]
    sheets["stock"][1:] = [["W", "P", "=1/0"], ["W", "Q", 4], ["W", "R", None]]
    books.append(workbook(place / "broken.xlsx", lambda book: book["stock"].merge_cells("C3:C4"), **sheets))
    for kind in ("xls", "ods"):
        profile = f"-env:UserInstallation={(place / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", place, *books]
        subprocess.run(command, check=True, capture_output=True)
    return place


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_xls_and_ods(clean, saved, kind):
    assert contents(read(saved / f"sound.{kind}")) == contents(read(clean))
    assert [(found.row, found.problem) for found in faults(saved / f"broken.{kind}")] == [
        (2, "holds the spreadsheet error '#DIV/0!'"),
        (4, "is part of the merged cells C3:C4"),
    ]


def test_an_xls_whose_sectors_run_in_a_circle(saved, tmp_path):
    data = bytearray((saved / "sound.xls").read_bytes())
    # The header gives the first sector of the directory at byte 48, and that of the sectors' table at 76.
    [directory], [table] = struct.unpack_from("<i", data, 48), struct.unpack_from("<i", data, 76)
    struct.pack_into("<i", data, 512 * (table + 1) + 4 * directory, directory)
    (tmp_path / "a.xls").write_bytes(data)
    assert "is damaged" in fault(tmp_path / "a.xls")


def record(kind, *parts):
    body = b"".join(parts)
    return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def write_xlsb(path, rows):
    """No free program writes this format. A cell is text, a float, or the byte of an error."""
    cells = b""
    for number, row in enumerate(rows):
        cells += record(0, struct.pack("<I", number), bytes(13))
        for place, value in enumerate(row):
            kind, body = {str: (6, wide), float: (5, struct.Struct("<d").pack), bytes: (3, bytes)}[
                type(value)
            ]
            cells += record(kind, struct.pack("<II", place, 0), body(value))
    extent = record(148, struct.pack("<4I", 0, len(rows) - 1, 0, 2))
    link = '<Relationships><Relationship Id="r1" Type="x/{}" Target="{}"/></Relationships>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("_rels/.rels", link.format("officeDocument", "xl/workbook.bin"))
        archive.writestr("xl/_rels/workbook.bin.rels", link.format("worksheet", "worksheets/sheet1.bin"))
        sheet = record(156, bytes(8), wide("r1"), wide("Export"))
        archive.writestr(
            "xl/workbook.bin", record(131) + record(143) + sheet + record(144) + record(157) + record(132)
        )
        archive.writestr("xl/worksheets/sheet1.bin", record(129) + extent + record(145) + cells + record(146))


def test_xlsb(tmp_path):
    rows = [["site", "item", "on_hand"], ["W", "P", 1.234]]
    write_xlsb(folder(tmp_path) / "stock.xlsb", rows)
    assert stock_of(read(tmp_path)) == [("W", "P", 1.234)]
    write_xlsb(tmp_path / "stock.xlsb", [*rows, ["W", "Q", b"\x2a"]])
    assert "row 3, column on_hand: holds the spreadsheet error '#N/A'" in fault(tmp_path)


def test_text_that_is_called_xls(tmp_path):
    (folder(tmp_path) / "stock.XLS").write_text("Plant\tMaterial\tQty\nW\tP\t12\n", encoding="utf-16")
    assert stock_of(read(tmp_path)) == [("W", "P", 12)]
    (tmp_path / "stock.XLS").write_text("<html><table><tr><td>site")
    assert "is a web page" in fault(tmp_path)


def typed(clean):
    """Each table as a DuckDB relation with its own connection."""
    return {name: duckdb.connect().read_csv(clean / f"{name}.csv", **TYPED) for name in TABLES}


def test_a_duckdb_file_with_a_view(tmp_path, clean):
    with duckdb.connect(tmp_path / "erp.db") as db:
        for name in TABLES:
            db.read_csv(clean / f"{name}.csv", **TYPED).create(name.replace("stock", "mard"))
        db.execute("CREATE SCHEMA export; CREATE VIEW export.Stock AS FROM mard")
    before = (tmp_path / "erp.db").read_bytes()
    inputs = read(tmp_path / "erp.db")
    assert contents(inputs) == contents(read(clean))
    assert inputs.settings.name == "erp"
    assert (tmp_path / "erp.db").read_bytes() == before


def test_a_sqlite_file(tmp_path, clean):
    with closing(sqlite3.connect(tmp_path / "a #1.sqlite")) as db, db:
        for name, relation in typed(clean).items():
            db.execute(f"CREATE TABLE {name} ({', '.join(relation.columns)})")
            rows = [
                [str(cell) if isinstance(cell, date) else cell for cell in row] for row in relation.fetchall()
            ]
            db.executemany(f"INSERT INTO {name} VALUES ({', '.join('?' * len(relation.columns))})", rows)
    assert contents(read(tmp_path / "a #1.sqlite")) == contents(read(clean))
    (tmp_path / "cut.db").write_bytes((tmp_path / "a #1.sqlite").read_bytes()[:200])
    assert "cannot be read" in fault(tmp_path / "cut.db")


def test_results_are_no_input(tiny_database):
    with pytest.raises(scm.InputError, match="holds the results"):
        read(tiny_database)


@pytest.mark.parametrize("library", ["polars", "pandas"])
def test_data_frames(tmp_path, clean, library):
    frames = pytest.importorskip(library)
    given = {
        name: frames.DataFrame(
            dict(zip(table.columns, map(list, zip(*table.fetchall(), strict=True)), strict=True))
        )
        for name, table in typed(clean).items()
    }
    assert contents(read(given)) == contents(read(clean))
    result = scm.plan(given, out=tmp_path, policy="drp")
    assert scm.sql("SELECT sum(on_hand) FROM stock", db=result.database).rows[0][0] == pytest.approx(56.234)


def test_plain_python_tables(clean):
    given = {
        name: [dict(zip(table.columns, row, strict=True)) for row in table.fetchall()]
        for name, table in typed(clean).items()
    }
    assert contents(read(given)) == contents(read(clean))
    columns = {"site": ["W", "W"], "item": ["P", "Q"], "on_hand": [float("nan"), "x"]}
    assert "data frame stock, row 2, column on_hand: 'x' is not a number" in fault(given | {"stock": columns})
    assert "cannot be read as a table" in fault(given | {"stock": 5})
    assert select(read(given | {"lanes": []}), "FROM lanes") == []
    with pytest.raises(scm.InputError, match="Give a path, or a dict"):
        read([1])
