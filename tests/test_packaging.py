"""Installing: a wheel, a git URL, and run.py. Nothing here uses the network."""

import os
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support import ROOT

DATA = ("examples", "schema", "sql", "templates")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
CLEAN = {
    name: value for name, value in os.environ.items() if not name.startswith(("PYTHONPATH", "PIP_", "GIT_"))
}
OFFLINE = CLEAN | {"PIP_NO_INDEX": "1", "PIP_CONFIG_FILE": os.devnull}


def call(*command, cwd, env=OFFLINE, status=0):
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A git repository of the files as they are now, committed or not."""
    pytest.importorskip("pip")
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    folder = tmp_path_factory.mktemp("source")
    for name in ("scm", *DATA):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], [*identity, "commit", "-m", "Everything"]):
        call("git", *step, cwd=folder)
    return folder


@pytest.mark.parametrize("way", ["wheel", "git"])
@pytest.mark.slow
def test_installed_outside_the_checkout_it_runs(source, tmp_path, way):
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--no-compile"]
    if way == "wheel":
        call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=source)
    origin = next(tmp_path.glob("*.whl")) if way == "wheel" else f"git+{source.as_uri()}"
    call(*pip, "--target", "site", origin, cwd=tmp_path)
    package = tmp_path / "site" / "scm"
    assert {path.name.partition("-")[0] for path in package.parent.iterdir()} == {"bin", "scm", "scm_planner"}
    for name in DATA:
        assert files_in(package / "_files" / name) == files_in(ROOT / name)

    # The dependencies are this environment's own; only scm comes from the installation.
    command = shutil.which("scm", path=package.parent / "bin")
    flags = "--days 1 --replications 1 --policy standard --horizon 3"
    call(command, "run", *flags.split(), cwd=tmp_path, env=CLEAN | {"PYTHONPATH": str(package.parent)})
    assert "standard" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


def test_the_pins_meet_what_the_project_asks_for():
    def pins(name):
        lines = (ROOT / "requirements" / name).read_text(encoding="utf-8").splitlines()
        return dict(line.split("==") for line in lines if not line.startswith("#"))

    extras = [line for group in PROJECT["optional-dependencies"].values() for line in group]
    for pinned, wanted in ((pins("run.txt"), PROJECT["dependencies"]), (pins("test.txt"), extras)):
        for requirement in map(Requirement, wanted):
            assert pinned[canonicalize_name(requirement.name)] in requirement.specifier
    assert not {"pytest", "dask"} & pins("run.txt").keys()


@pytest.fixture
def clone(tmp_path):
    """The real run.py, in a project whose one dependency is made here and whose commands only echo."""
    folder = tmp_path / "a clone"
    for name, text in {
        "run.py": (ROOT / "run.py").read_text(encoding="utf-8"),
        "pyproject.toml": '[project]\ndependencies = ["made_here>=1,<2"]',
        "requirements/run.txt": "made_here==1.0",
        "requirements/test.txt": "pytest==1.0",
        "scm/__init__.py": "",
        "scm/cli.py": "import made_here\ndef main(arguments): print(made_here.WHOLE, *arguments); return 3",
    }.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    for name, code in {"made_here": "WHOLE = 'whole'", "pytest": "import sys; print(*sys.argv[1:])"}.items():
        with zipfile.ZipFile(tmp_path / f"{name}-1.0-py3-none-any.whl", "w") as wheel:
            notes = f"{name}-1.0.dist-info"
            wheel.writestr(f"{name}.py", code)
            wheel.writestr(f"{notes}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0")
            wheel.writestr(f"{notes}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any")
            wheel.writestr(f"{notes}/RECORD", "")
    return folder


@pytest.mark.slow
def test_run_py_sets_itself_up_once_and_heals_an_interrupted_installation(clone, tmp_path):
    with_wheels = OFFLINE | {"PIP_FIND_LINKS": tmp_path.as_uri()}

    def run_py(*arguments, status=3, env=with_wheels):
        return call(sys.executable, clone / "run.py", *arguments, cwd=tmp_path, env=env, status=status)

    # As if killed while making the environment; and then pip finds nothing to install from.
    (clone / ".venv").mkdir()
    (clone / ".venv" / "unfinished").touch()
    failed = run_py(status=1, env=OFFLINE)
    assert "dependencies are missing" in failed.stderr and "give the same command again" in failed.stderr
    assert "Traceback" not in failed.stderr

    # As if killed while installing: the package is on record, and its file is cut short.
    packages = next((clone / ".venv").glob("[Ll]ib/**/site-packages"))
    with zipfile.ZipFile(tmp_path / "made_here-1.0-py3-none-any.whl") as wheel:
        wheel.extractall(packages)
    (packages / "made_here.py").write_text("WHO")
    assert run_py().stdout == "whole run\n"
    assert not (packages / "pytest.py").exists()

    again = run_py("sql", "SELECT 1")
    assert (again.stdout, again.stderr) == ("whole sql SELECT 1\n", "")
    assert run_py("--days", 5).stdout == "whole run --days 5\n"
    assert run_py("test", "-k", "kills", status=0).stdout == "-n logical -k kills\n"


@pytest.mark.parametrize(("version", "will_do"), [("1.10", True), ("0.9", False), ("2.0", False)])
def test_run_py_uses_the_python_it_is_given_only_if_its_versions_fit(clone, version, will_do):
    notes = clone / f"made_here-{version}.dist-info"
    notes.mkdir()
    (notes / "METADATA").write_text(f"Name: made_here\nVersion: {version}")
    asked = call(sys.executable, "-c", "import run; print(run.has_dependencies(False))", cwd=clone)
    assert asked.stdout == f"{will_do}\n"
