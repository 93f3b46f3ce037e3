"""The command line as a whole: its streams, its exit status, and its progress."""

import inspect
import logging
import os
import signal
import sys

import pytest

import scm
from scm.cli import dispatch, main, progress
from scm.cli.progress import Progress
from tests.batch import COMMAND, TINY, linux_only, started
from tests.interface import commands
from tests.support import query, write_tables


@pytest.fixture
def command(tmp_path, capsys, monkeypatch):
    """Run in the test's folder, and give (status, standard output, standard error)."""

    def call(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    return call


def test_results_go_to_standard_output_and_flags_beat_the_input(tiny, tmp_path, command):
    status, output, messages = command("run", tiny, "--days", 2, "--replications", 1, "--horizon", 7)
    assert status == 0
    assert "far" in output and "near" in output
    assert output.split()[-1] == os.path.join("out", "report.html")
    assert (tmp_path / "out" / "report.html").exists()
    assert messages.startswith("Study 1: 2 to solve") and "\r" not in messages
    runs = query(tmp_path / "out" / "scm.duckdb", "SELECT days, replication, horizon FROM runs")
    assert runs == [(2, 1, 7)] * 2


def test_quiet_leaves_only_warnings(tiny, command):
    flags = "--days 1 --replications 1 --policy far --horizon 1 --quiet"
    status, output, messages = command("run", tiny, *flags.split())
    assert status == 0 and "far" in output
    [message] = messages.splitlines()
    assert message.startswith("warning: Policy far has a horizon of 1 day")


@pytest.mark.parametrize(
    "arguments",
    ["", "simulate", "run --workers 0", "run --days x", "run --day 3", "run nowhere", "plan", "report"],
)
def test_bad_usage_gives_status_2_and_stores_nothing(command, tmp_path, arguments):
    status, output, messages = command(*arguments.split())
    assert (status, output) == (2, "")
    assert "error: " in messages
    assert not os.listdir(tmp_path)


def test_bad_input_gives_status_2_and_its_place(command, tmp_path):
    folder = write_tables(tmp_path / "input", TINY | {"bom": "product, component, quantity\n P, R, two"})
    status, output, messages = command("run", folder)
    assert (status, output) == (2, "")
    assert "bom.csv, row 2, column quantity" in messages
    assert os.listdir(tmp_path) == ["input"]


@pytest.mark.parametrize(
    ("failure", "message"),
    [
        (MemoryError(), "Out of memory"),
        (OSError(28, "No space left", "report.html"), "report.html: No space"),
    ],
)
def test_a_failure_of_the_machine_gives_status_1(command, monkeypatch, failure, message):
    def run_command(*_):
        raise failure

    monkeypatch.setattr(dispatch, "run_command", run_command)
    status, output, messages = command("run")
    assert (status, output) == (1, "")
    assert messages.startswith(f"error: {message}")


def test_ctrl_c_is_plain_whatever_a_library_makes_of_it(command, monkeypatch):
    def run_command(*_):
        try:
            signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt:
            raise RuntimeError("Query interrupted") from None

    monkeypatch.setattr(dispatch, "run_command", run_command)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    status, _, messages = command("run")
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert status == 1 and messages.startswith("error: Interrupted.")


@linux_only
def test_a_reader_that_stops_early_is_no_failure(tiny_database):
    with started([*COMMAND, "sql", "FROM range(50000)", "--db", tiny_database]) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == ("", 0)


def test_each_flag_is_an_argument_of_its_public_function():
    for name, parser in commands().items():
        given = {action.dest for action in parser._actions} - {"help", "quiet"}
        printed_only = {"format"} if name == "sql" else set()
        assert given - printed_only <= set(inspect.signature(getattr(scm, name)).parameters), name


@pytest.fixture
def clock(monkeypatch):
    class Clock:
        now = 0

        def monotonic(self):
            return self.now

    monkeypatch.setattr(progress, "time", Clock())
    return progress.time


def test_a_log_gets_a_line_now_and_then(clock, capsys):
    with Progress(quiet=False) as show:
        # A resumed study: 10 were there, and then 3 more took 45 seconds, so 27 will take 405.
        for clock.now, done in ((0, 10), (15, 11), (45, 13), (60, 14)):
            show(done, 40)
    assert capsys.readouterr() == ("", "13 of 40 runs, about 0:06:45 left\n")


@pytest.mark.parametrize("quiet", [False, True])
def test_a_terminal_gets_a_bar_that_makes_way_for_messages(clock, capsys, monkeypatch, quiet):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with Progress(quiet) as show:
        show(1, 4)
        logging.getLogger("scm").warning("A message")
        show(4, 4)
    lines = [line.rstrip() for line in capsys.readouterr().err.split("\n")]
    bars = [f"\r[{'#' * 6}{' ' * 18}] 1 of 4 runs", f"\r[{'#' * 24}] 4 of 4 runs"]
    assert lines == [*([] if quiet else bars), ""]
