"""The manual's commands, queries and links are tried as they are written."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

import scm
from scm.cli import main
from scm.cli.arguments import parser
from tests.support import ROOT, query

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
# The commands are tried on a few days, which finds the same faults.
SHORTER = {"run": "--days 3 --workers 1", "stress": "--days 3 --workers 1"}


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)


def commands(page, program):
    lines = [shlex.split(line, comments=True) for block in blocks(page, "sh") for line in block.splitlines()]
    assert {line[0] for line in lines} <= {"scm", "python"}
    return [line[1:] for line in lines if line[0] == program]


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md"])
@pytest.mark.slow
def test_every_command_works(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for arguments in commands(page, "scm"):
        assert main([*arguments, *SHORTER.get(arguments[0], "").split()]) == 0, arguments
        assert capsys.readouterr().out.strip()
    assert {"report.html", "plan.html", "plan.xlsx"} <= {path.name for path in (tmp_path / "out").iterdir()}


@pytest.mark.slow
def test_the_first_two_commands_of_the_readme(tmp_path):
    demo, tests = (
        [sys.executable, ROOT / script, *rest] for script, *rest in commands("README.md", "python")
    )
    demo += ["--days", "2", "--replications", "1", "--workers", "1"]
    done = subprocess.run(demo, cwd=tmp_path, check=True, capture_output=True, text=True)
    for name in ("STDOBJ_H10", "VAOBJ_H10", "STDOBJ_H20", "VAOBJ_H20", "hedged", "drp", "report.html"):
        assert name in done.stdout
    assert "warning" not in done.stderr
    assert (tmp_path / "out" / "report.html").exists()
    # The example's orders must not land where those of a real plan do.
    assert (tmp_path / "out" / "example" / "plan.html").exists() and not list(tmp_path.glob("out/*.csv"))
    # The suite is running, so one test stands for it.
    one = [*tests, "-n0", f"{__file__}::test_links_lead_somewhere"]
    assert "1 passed" in subprocess.run(one, cwd=ROOT, check=True, capture_output=True, text=True).stdout


@pytest.mark.slow
def test_the_python_example_and_the_ten_queries(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples" / "starter", "examples/starter")
    [program] = blocks("docs/results.md", "python")
    exec(program, {})
    assert "hedged" in capsys.readouterr().out
    queries = blocks("docs/results.md", "sql")
    assert len(queries) == 10
    for text in queries:
        assert scm.sql(text).rows, text
    views = query("out/scm.duckdb", "SELECT view_name FROM duckdb_views() WHERE NOT internal")
    assert [name for (name,) in views if f"`{name}`" not in MANUAL] == []


def test_every_command_and_flag_is_in_the_manual():
    [subcommands] = parser()._subparsers._group_actions
    names = {f"scm {name}" for name in subcommands.choices}
    for command in subcommands.choices.values():
        names |= {flag for flag in command._option_string_actions if flag.startswith("--")}
    assert sorted(name for name in names if not re.search(rf"{name}\b(?!-)", MANUAL)) == []


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
