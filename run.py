"""`python run.py [COMMAND ...]` is `scm` with nothing installed first; `python run.py test` runs the tests.

Where this Python lacks the dependencies, they are installed into .venv from requirements/, and the work goes
on there.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
VENV_PYTHON = VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        return fail(f"scm needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    testing = arguments[:1] == ["test"]
    in_venv = Path(sys.prefix).resolve() == VENV.resolve()
    if in_venv or not has_dependencies(testing):
        try:
            set_up(["run.txt", "test.txt"] if testing else ["run.txt"])
        except (OSError, subprocess.CalledProcessError) as error:
            reason = error if isinstance(error, OSError) else "the reason is above"
            return fail(f"Could not set up {VENV}: {reason}. Mend that and give the same command again.")
        except KeyboardInterrupt:
            return fail("Interrupted. The same command finishes the installation.")
        if not in_venv:
            return hand_over([str(VENV_PYTHON), str(ROOT / "run.py"), *arguments])
    if testing:
        os.chdir(ROOT)
        return hand_over([sys.executable, "-m", "pytest", "-n", "logical", *arguments[1:]])

    from scm.cli import main as scm

    is_flag = (
        bool(arguments) and arguments[0].startswith("--") and arguments[0] not in ("--help", "--version")
    )
    return scm(["run", *arguments] if is_flag or not arguments else arguments)


def has_dependencies(testing: bool) -> bool:
    """Whether this Python has versions that pyproject.toml accepts and, for the tests, their tools."""
    import tomllib

    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    if testing:
        wanted += re.findall(
            r"(?m)^[\w.-]+", (ROOT / "requirements" / "test.txt").read_text(encoding="utf-8")
        )
    for requirement in wanted:
        try:
            found = numbers(metadata.version(re.split("[<>]", requirement)[0]))
        except metadata.PackageNotFoundError:
            return False
        for relation, bound in re.findall(r"(>=|<)([\d.]+)", requirement):
            if (found < numbers(bound)) != (relation == "<"):
                return False
    return True


def numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", version)]


def set_up(pin_files: list[str]) -> None:
    """Each step leaves a mark when it starts and when it ends, so that an interrupted one is done again."""
    with one_at_a_time():
        unfinished = VENV / "unfinished"
        if unfinished.exists() or not VENV_PYTHON.exists():
            say(f"Some dependencies are missing. Making {VENV} for them.")
            # Only what this script began, or an environment whose Python is gone, is emptied.
            if unfinished.exists() or (VENV / "pyvenv.cfg").exists():
                shutil.rmtree(VENV)
            VENV.mkdir(exist_ok=True)
            unfinished.touch()
            call([getattr(sys, "_base_executable", sys.executable), "-m", "venv", str(VENV)])
            unfinished.unlink()
        for name in pin_files:
            install(ROOT / "requirements" / name, VENV / f"installed-{name}")


def install(pins: Path, mark: Path) -> None:
    wanted, found = pins.read_bytes(), mark.read_bytes() if mark.exists() else None
    if found == wanted:
        return
    say(f"Installing the versions in {pins} into {VENV}. This happens once, and takes a minute or two.")
    mark.write_bytes(b"")
    # pip takes a half-written package for a whole one.
    again = ["--ignore-installed"] * (found == b"")
    pip = [str(VENV_PYTHON), "-m", "pip", "install", "--quiet", "--no-input", "--disable-pip-version-check"]
    call([*pip, *again, "--requirement", str(pins), "--constraint", str(pins.with_name("run.txt"))])
    mark.write_bytes(wanted)


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Batch jobs that start together must not install over each other."""
    with Path(__file__).open("rb") as lock:
        if sys.platform != "win32":
            import fcntl

            # Some network file systems have no locks.
            with suppress(OSError):
                fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def call(command: list[str]) -> None:
    """Standard output is kept for results."""
    subprocess.run(command, check=True, stdout=sys.stderr)


def hand_over(command: list[str]) -> int:
    if sys.platform != "win32":
        os.execv(command[0], command)
    # Windows cannot replace a process. Ctrl-C reaches the child too, which answers it.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def fail(message: str) -> int:
    say(f"error: {message}")
    return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
