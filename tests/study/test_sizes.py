"""Memory follows the job, and the advice fits the command."""

import pytest

import scm
from scm import solvers
from scm.cli import dispatch, main
from scm.solvers import parts, split
from scm.study.workers import sharing
from tests.batch import run
from tests.plans import shop
from tests.support import simulate, write_tables


def shops(count):
    """The tea shop with many kinds of tea, which have nothing to do with each other."""
    tables = shop()
    for name in ("items", "stock", "lanes", "markets"):
        tables[name] = [tables[name][0] | {"item": f"Tea {number}"} for number in range(count)]
    return tables


def test_a_model_that_would_take_over_16_gb_is_refused(tmp_path):
    # At 2,000 days each item took 17 MB as one model.
    folder = write_tables(tmp_path, shops(1000))
    with pytest.raises(scm.InputError, match=r"columns in a plan.*use the method hedged"):
        scm.check(folder, horizons=2000)


def test_unconnected_items_are_solved_apart(tmp_path, monkeypatch):
    monkeypatch.setattr(solvers, "is_large", lambda _: True)
    monkeypatch.setattr(split, "_EASY_ROWS", 0)
    monkeypatch.setattr(split, "_BATCH_ROWS", 16)
    rows, load = [], parts.Relaxation.load

    def counting(self, program):
        rows.append(len(program.row_lower))
        load(self, program)

    monkeypatch.setattr(parts.Relaxation, "load", counting)
    stored = simulate(tmp_path, shops(6), days=1)
    # Each sells 80 teas at 10, buys 50 at 2, and holds 30, 20 and then 10 each morning at 0.1.
    earned = pytest.approx(6 * (800 - 100 - 11))
    assert stored.rows("SELECT objective_value, bound, status FROM plans") == [(earned, earned, "optimal")]
    assert sum(rows) == 6 * 8 and max(rows) == 16


def test_no_more_workers_start_than_the_memory_holds(tiny, tmp_path, monkeypatch):
    monkeypatch.setattr(sharing, "_SECONDS_PER_WORKER", 1e-9)
    monkeypatch.setattr(sharing, "usable_bytes", lambda: 400e6)
    monkeypatch.setattr(sharing, "Pool", lambda count: pytest.fail("a second process was started"))
    assert run(tiny, tmp_path, workers=None, replications=1).study_id == 1


@pytest.mark.parametrize(
    ("arguments", "flag"), [(["plan", "x"], "--horizon"), (["run"], "--workers"), (["export", "x"], None)]
)
def test_running_out_of_memory_names_only_the_commands_own_flags(monkeypatch, capsys, arguments, flag):
    def failing(*_):
        raise MemoryError

    monkeypatch.setattr(dispatch, "run_command", failing)
    assert main(arguments) == 1
    flags = [word.rstrip(".") for word in capsys.readouterr().err.split() if word.startswith("--")]
    assert flags[:1] == [flag] * bool(flag)
