"""The example of raw extracts, against what a person reads in its files."""

import pytest

import scm
from scm.cli import main
from scm.inputs import read
from tests.inputs.files import select, stock_of
from tests.test_docs import blocks, commands


def test_its_extracts_give_these_tables(tmp_path):
    inputs = read(scm.init(tmp_path / "roastery", example="erp"))
    assert stock_of(inputs) == [
        ("1000", "1001", 454.5 + 1200),
        ("1000", "1002", 4300),
        ("1000", "5001", 380),
        ("1000", "5002", 150),
        ("1100", "5001", 120 + 400),
        ("1100", "5002", 306 - 6),
    ]
    assert select(inputs, "SELECT quantity FROM bom") == [(1.2,), (1,), (0.6,), (1,)]
    assert select(inputs, "SELECT unit_cost FROM lanes") == [(5.2,), (0.18,), (0.12,), (0.08,)]
    assert select(inputs, "SELECT item, quantity, arrival FROM in_transit") == [
        ("1001", 1500, 3),
        ("1002", 5000, 11),
    ]
    by_month = """SELECT round(sum(quantity), 6) FROM forecast WHERE item = '5001'
        GROUP BY period_start ORDER BY period_start"""
    assert select(inputs, by_month) == [(5400,), (5460,), (5200,)]
    assert select(inputs, "SELECT DISTINCT quantity FROM forecast WHERE day % 7 = 0") == [(0,)]
    assert select(inputs, "SELECT count(*), min(quantity) > 0 FROM demand") == [(2 * 24, True)]
    assert not inputs.doubts


def test_it_is_no_workbook(tmp_path):
    with pytest.raises(scm.InputError, match="Name a folder"):
        scm.init(tmp_path / "roastery.xlsx", example="erp")


def test_the_manuals_page_works_as_it_is_written(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert [main(arguments) for arguments in commands("docs/extracts.md", "scm")] == [0] * 4
    printed = "".join(capsys.readouterr())
    mapping, _, warnings = (block.splitlines() for block in blocks("docs/extracts.md", "text"))
    assert set(mapping) <= set((tmp_path / "roastery" / "mapping.csv").read_text().splitlines())
    assert [line for line in warnings if line not in printed] == []
    assert (tmp_path / "plans" / "plan.html").exists()
