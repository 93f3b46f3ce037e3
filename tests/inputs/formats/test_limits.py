"""Each limit is met with a refusal, in a process whose memory and processor time are capped."""

import json
import subprocess
import sys
import zipfile

import duckdb
import pytest

from scm import _limits
from scm.inputs import read
from tests.inputs.files import fault, folder, repack, workbook
from tests.support import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are those of Linux")

# Less memory than the largest file, so that reading it whole would fail.
CAPPED = """
import json, pathlib, resource, sys
from scm._errors import InputError
from scm.inputs import read
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
status = pathlib.Path("/proc/self/status").read_text()
memory = int(status.split("VmData:")[1].split()[0]) * 1024 + int(sys.argv[2])
resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
for name, path in json.loads(sys.argv[1]).items():
    try:
        read(pathlib.Path(path))
    except InputError as error:
        print(json.dumps([name, str(error)]), flush=True)
"""
SHEET = "xl/worksheets/sheet3.xml"
DEMAND = "site,item,day,quantity\n"


def huge_file(path):
    with (folder(path) / "demand.csv").open("wb") as file:
        file.truncate(_limits.FILE_BYTES + 1)
    return path


def many_records(path):
    rows = f"SELECT 'W' site, 'P' item, 1 AS day, 1 quantity FROM range({_limits.ROWS + 1})"
    duckdb.sql(rows).write_parquet(str(folder(path) / "demand.parquet"))
    return path


def with_sheet(change):
    return lambda path: repack(workbook(path.with_suffix(".xlsx")), SHEET, change)


def with_rows(rows):
    return with_sheet(lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))


def understated(path):
    """A part that holds far more than the archive's index says."""
    path = with_rows(b" " * 30_000_000)(path)
    with zipfile.ZipFile(path) as archive:
        size = archive.getinfo(SHEET).file_size.to_bytes(4, "little")
    path.write_bytes(path.read_bytes().replace(size, (9000).to_bytes(4, "little")))
    return path


ENTITIES = b"".join(b'<!ENTITY e%d "%s">' % (n + 1, b"&e%d;" % n * 10) for n in range(10))
CASES = {
    "file size": (huge_file, "500,000,000 bytes"),
    "rows": (lambda path: folder(path, demand=DEMAND + "1\n" * (_limits.ROWS + 1)), "10,000,000 rows"),
    "records": (many_records, "10,000,000 rows"),
    "line": (lambda path: folder(path, demand=DEMAND + "," * 9_000_000), "bytes in one line"),
    "cell": (lambda path: folder(path, demand=DEMAND + "W" * 200_000), "far too long"),
    "columns": (lambda path: folder(path, demand="site,item" + ",1" * 20_000), "16,384 columns"),
    "name": (lambda path: folder(path, scenarios="scenario\n" + "n" * 201), "200 characters"),
    "days": (lambda path: folder(path, settings="name,value\ndays,10001"), "limit of 10,000"),
    "replications": (lambda path: folder(path, settings="name,value\nreplications,1e9"), "limit of 100,000"),
    "horizon": (lambda path: folder(path, policies="policy,method,horizon\nA,drp,2001"), "limit of 2,000"),
    "lead": (
        lambda path: folder(path, lanes="origin,destination,item,lead_days\nS,F,R,1e9"),
        "limit of 10,000",
    ),
    "day": (lambda path: folder(path, demand=DEMAND + "W,P,-2000000000,1"), "day number up to 20,000"),
    "unpacked": (with_rows(b"<row/>" * 5_000_000), "unpacks to"),
    "understated": (understated, "is damaged"),
    "far row": (with_rows(b'<row r="99999999999"><c><v>1</v></c></row>'), "is damaged"),
    "far cells": (with_rows(b'<row><c r="XFD1"><v>1</v></c></row>' * 7000), "100,000,000 cells"),
    "merged": (
        with_sheet(lambda xml: xml.replace(b"</sheetData>", b'</sheetData><mergeCell ref="A1:XFD1048576"/>')),
        "100,000,000 cells",
    ),
    "entities": (
        with_sheet(lambda xml: b'<!DOCTYPE a [<!ENTITY e0 "x">' + ENTITIES + b"]><a>&e10;</a>"),
        "is damaged",
    ),
}


@pytest.fixture(scope="module")
def refusals(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("limits")
    paths = {name: str(write(scratch / name)) for name, (write, _) in CASES.items()}
    command = [sys.executable, "-c", CAPPED, json.dumps(paths), str(_limits.FILE_BYTES)]
    child = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert child.returncode == 0, child.stderr
    return dict(map(json.loads, child.stdout.splitlines()))


@pytest.mark.parametrize("name", CASES)
def test_refused_within_the_caps(refusals, name):
    assert CASES[name][1] in refusals[name]


def test_the_limits_themselves_are_allowed(tmp_path):
    folder(tmp_path, policies=f"policy,method,horizon\nA,drp,{_limits.HORIZON}")
    chosen = read(tmp_path, days=_limits.DAYS, replications=_limits.REPLICATIONS, seed=_limits.SEED).settings
    assert (chosen.days, chosen.replications, chosen.seed) == (10_000, 100_000, 2**31 - 1)


def test_days_across_count_as_rows(tmp_path, monkeypatch):
    monkeypatch.setattr(_limits, "ROWS", 5)
    assert "limit of 5 rows" in fault(folder(tmp_path, demand="site,item,1,2,3\nW,P,1,1,1\nW,Q,1,1,1\n"))


def test_a_text_that_parquet_stores_once_counts_in_every_row(tmp_path, monkeypatch):
    monkeypatch.setattr(_limits, "UNPACKED_BYTES", 100_000)
    rows = "SELECT 'W' site, repeat('P', 200) item, 1 AS day, 1 quantity FROM range(2000)"
    duckdb.sql(rows).write_parquet(str(folder(tmp_path) / "demand.parquet"))
    assert "when unpacked" in fault(tmp_path)


def test_the_limit_on_cells_holds_on_the_short_cut_and_in_typed_tables(tmp_path, monkeypatch):
    monkeypatch.setattr(_limits, "CELLS", 200_000)
    folder(tmp_path, demand=DEMAND + "W,P,1,12345\n" * 50_001)
    assert "limit of 200,000 cells" in fault(tmp_path)
    duckdb.read_csv(tmp_path / "demand.csv").write_parquet(str(tmp_path / "demand.parquet"))
    (tmp_path / "demand.csv").unlink()
    assert "limit of 200,000 cells" in fault(tmp_path)


def test_spread_days_count_as_rows(tmp_path, monkeypatch):
    monkeypatch.setattr(_limits, "ROWS", 20)
    assert "limit of 20 rows" in fault(folder(tmp_path, forecast="site,item,W1,W2,W3\nW,P,1,1,1\n"))
