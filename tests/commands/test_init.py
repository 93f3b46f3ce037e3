import shutil
import subprocess

import openpyxl
import pytest

import scm
from scm.inputs import read
from scm.reports.reference import table_reference
from scm.tables import INPUTS
from scm.tables.base import given_columns
from tests.inputs.files import contents
from tests.support import ROOT, Stored


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return scm.init(tmp_path_factory.mktemp("init") / "starter.xlsx")


def ledger(path, out):
    result = scm.run(path, out=out, days=4, replications=1, scenarios="baseline", workers=1, report=False)
    rows = Stored(result).rows(
        "SELECT policy, day, account, site, item, amount FROM ledger JOIN runs USING (run_id) ORDER BY ALL"
    )
    assert rows
    return rows


@pytest.mark.parametrize("example", sorted(path.parent.name for path in ROOT.glob("examples/*/items.csv")))
def test_the_workbook_holds_what_the_folder_does(tmp_path, example):
    folder, sheets = (read(scm.init(tmp_path / name, example=example)) for name in ("folder", "book.xlsx"))
    assert contents(sheets) == contents(folder)
    assert sheets.settings == folder.settings
    assert len(sheets.notices) == len(folder.notices)


@pytest.mark.slow
def test_the_starter_has_no_warnings_and_its_workbook_runs_like_its_folder(tmp_path, book):
    assert not scm.check(book)
    assert ledger(book, tmp_path / "a") == ledger(scm.init(tmp_path / "folder"), tmp_path / "b")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.slow
def test_the_workbook_survives_libreoffice_which_also_calculates_its_formulas(tmp_path, book):
    edited = openpyxl.load_workbook(book)
    edited["markets"]["D2"] = "=200+40"
    edited["markets"]["J2"] = '=IF(TRUE,"",1)'
    edited.save(tmp_path / "edited.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "saved"]
    subprocess.run(
        ["soffice", profile, *convert, book, tmp_path / "edited.xlsx"], check=True, capture_output=True
    )
    original = read(book)
    for name in (book.name, "edited.xlsx"):
        saved = read(tmp_path / "saved" / name)
        assert (contents(saved), saved.settings, saved.notices) == (contents(original), original.settings, [])


def test_the_workbook_explains_every_column(book):
    sheets = openpyxl.load_workbook(book)
    for name, table in INPUTS.items():
        for cell, spec in zip(sheets[name][1], given_columns(table), strict=True):
            assert cell.value == spec.name
            assert spec.meaning in cell.comment.text
    assert "Unit: money per unit and day." in sheets["stock"]["F1"].comment.text
    assert sheets["sites"]["A2"].number_format == "@"
    lists = {str(rule.sqref)[0]: rule.formula1 for rule in sheets["markets"].data_validations.dataValidation}
    assert lists["A"].startswith("sites!")
    assert lists["H"] == '"gamma,normal,poisson,history"'


@pytest.mark.parametrize("name", ["mine.xlsx", "mine", "."])
def test_nothing_is_overwritten(tmp_path, name):
    for file in ("mine.xlsx", "mine"):
        (tmp_path / file).write_text("keep")
    with pytest.raises(scm.InputError, match="already exists"):
        scm.init(tmp_path / name)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["keep", "keep"]


def test_an_empty_folder_is_filled(tmp_path):
    assert read(scm.init(tmp_path)).settings.name == "Juice company"


def test_bad_requests(tmp_path):
    with pytest.raises(scm.InputError, match=r"Choose from: .*starter"):
        scm.init(tmp_path / "a", example="../sql")
    with pytest.raises(scm.InputError, match=r"ends in \.xlsx"):
        scm.init(tmp_path / "a.xls")
    (tmp_path / "file").touch()
    for name in ("a", "a.xlsx"):
        with pytest.raises(scm.ScmError, match="Cannot write"):
            scm.init(tmp_path / "file" / name)


def test_the_manuals_table_reference_is_current():
    page = (ROOT / "docs" / "tables.md").read_text(encoding="utf-8")
    assert page == table_reference(), "Run: python -m scm.reports.reference > docs/tables.md"
