"""scm from a wheel and from a git URL, each in a new environment outside the checkout.

Every example is run and planned. Release 1 then makes a database, which the installed scm must read, export
and add to, and the programs and queries in release 1's manual must still work. pip needs its package index.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.measuring import print_table
from tests.support import ROOT

CLEAN = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
SHORT = ["--days", "2", "--replications", "1", "--workers", "1"]
EARNED = "SELECT run_id, round(economic_contribution, 2) FROM run_summary WHERE study_id <= 2 ORDER BY 1"


def call(*command, cwd, env=CLEAN):
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, (command, done.stderr)
    return done.stdout


def install(way, folder):
    """Of the last commit. Returns the environment's folder of programs."""
    origin = f"git+{ROOT.as_uri()}@{call('git', 'rev-parse', 'HEAD', cwd=ROOT).strip()}"
    call(sys.executable, "-m", "venv", "env", cwd=folder)
    pip = [folder / "env" / "bin" / "python", "-m", "pip"]
    if way == "wheel":
        call(*pip, "wheel", "--no-deps", origin, cwd=folder)
        [origin] = folder.glob("*.whl")
    call(*pip, "install", origin, cwd=folder)
    return folder / "env" / "bin"


def examples(programs, folder):
    names = sorted(path.name for path in (ROOT / "examples").iterdir())
    for name in names:
        call(programs / "scm", "init", name, "--example", name, cwd=folder)
        call(programs / "scm", "run", name, *SHORT, "--out", f"{name}-out", cwd=folder)
        call(programs / "scm", "plan", name, "--out", f"{name}-out", cwd=folder)
        written = {path.name for path in (folder / f"{name}-out").iterdir()}
        assert {"report.html", "plan.html", "plan.xlsx"} <= written
    return ", ".join(names)


def with_release_1(programs, folder, release):
    def old(*arguments):
        command = programs / "python", "-m", "scm", *arguments
        return call(*command, cwd=folder, env=CLEAN | {"PYTHONPATH": str(release)})

    def new(*arguments):
        return call(programs / "scm", *arguments, cwd=folder)

    shutil.copytree(release / "examples", folder / "examples")
    old("run", "examples/starter", *SHORT)
    old("plan", "examples/starter")
    earned = old("sql", EARNED)
    for study in ("1", "2"):
        new("report", "--study", study)
        new("export", f"study-{study}.xlsx", "--study", study)
    new("plan", "examples/starter", "--start", "2027-03-02")
    assert new("sql", EARNED) == earned
    manual = (release / "docs" / "results.md").read_text(encoding="utf-8")
    queries = re.findall(r"```sql\n(.*?)```", manual, re.S)
    [program] = re.findall(r"```python\n(.*?)```", manual, re.S)
    program += f"for text in {queries!r}:\n    assert scm.sql(text).rows, text"
    call(programs / "python", "-c", program, cwd=folder)
    return f"its database, its program and its {len(queries)} queries"


def tried(way, release):
    with tempfile.TemporaryDirectory() as scratch:
        programs = install(way, Path(scratch))
        return way, examples(programs, Path(scratch)), with_release_1(programs, Path(scratch), release)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("release_1", type=Path, help="a checkout of release 1")
    parser.add_argument("--way", action="append", choices=["wheel", "git"], help="only this; repeatable")
    options = parser.parse_args()
    rows = (tried(way, options.release_1.resolve()) for way in options.way or ("wheel", "git"))
    print_table(["Installed from", "Run and planned", "Working from release 1"], rows)


if __name__ == "__main__":
    main()
