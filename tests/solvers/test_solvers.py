"""The solvers against worked answers, and against scipy's solver on the whole program."""

import itertools
import sys
import threading
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from scm import solvers
from scm._errors import ScmError
from scm.solvers import SOLVERS, Solver, parts, relaxation, split
from scm.solvers.highs import Highs
from scm.solvers.lp import End
from scm.solvers.program import Builder
from scm.solvers.soplex import SoPlex
from tests import networks
from tests.support import simulate

each_solver = pytest.mark.parametrize("name", SOLVERS)


def solve(name, build, gap=0.0, time_limit=None, exact=False):
    return Solver(name, gap, time_limit, exact).solve(build.program())


def matrix_of(program):
    shape = len(program.row_lower), len(program.gain)
    return coo_array((program.factor, (program.row, program.column)), shape=shape).tocsr()


def check(program, found, gap):
    """The plan is feasible and worth what is said, and the true optimum lies between value and bound."""
    rows = LinearConstraint(matrix_of(program), program.row_lower, program.row_upper)
    assert min(side.min() for side in rows.residual(found.x)) > -1e-5
    assert (found.x > program.lower - 1e-5).all() and (found.x < program.upper + 1e-5).all()
    assert found.x[program.whole] == pytest.approx(found.x[program.whole].round(), abs=1e-6)
    assert found.value == pytest.approx(program.constant + program.gain @ found.x, abs=1e-4)
    other = milp(
        -program.gain,
        integrality=program.whole,
        bounds=Bounds(program.lower, program.upper),
        constraints=rows,
        options={"mip_rel_gap": 1e-7},
    )
    optimum, slack = program.constant - other.fun, 1e-2 + 1e-6 * abs(other.fun)
    assert found.value - slack <= optimum <= found.bound + slack
    assert found.bound - found.value <= gap * abs(found.value) + slack


@pytest.fixture
def solved(monkeypatch):
    """Every program that is solved in this process, with its solution."""
    seen, original = [], Solver.solve

    def recording(self, program):
        seen.append((program, original(self, program)))
        return seen[-1][1]

    monkeypatch.setattr(Solver, "solve", recording)
    return seen


def knapsack():
    """Gains so close to the weights that the search is long. The optimum comes from trying every choice."""
    weight = np.array([23, 31, 29, 44, 53, 38, 63, 85, 89, 82, 41, 57]) * 2.0
    gain = weight + np.arange(12) % 3
    build = Builder()
    build.add(build.rows((1,), upper=631), build.columns((12,), gain=gain, upper=1, whole=True), weight)
    choices = np.array(list(itertools.product((0, 1), repeat=12)))
    return build, (choices @ gain)[choices @ weight <= 631].max()


@each_solver
@pytest.mark.parametrize("exact", [False, True])
def test_a_knapsack_is_solved_in_silence(name, exact, capfd):
    build, optimum = knapsack()
    found = solve(name, build, exact=exact)
    assert (found.value, found.bound, found.status) == (
        pytest.approx(optimum),
        pytest.approx(optimum),
        "optimal",
    )
    assert capfd.readouterr() == ("", "")


@each_solver
@pytest.mark.parametrize(("time_limit", "status"), [(None, "node_limit"), (1e-9, "time_limit")])
def test_a_limit_gives_a_feasible_plan_and_a_true_bound(name, time_limit, status, monkeypatch):
    monkeypatch.setattr(solvers, "_NODES", (2, 2))
    monkeypatch.setattr(solvers, "_SMALL", 0)
    build, _ = knapsack()
    found = solve(name, build, time_limit=time_limit)
    assert found.status == status
    assert found.bound > found.value
    check(build.program(), found, gap=0.2)


@each_solver
def test_rare_rows_and_columns_count_when_they_matter(name):
    # Sell up to 10 at 5. The usual source costs 1 and has 6; of the rare ones, only that at 3 pays.
    build = Builder()
    sell = build.columns((1,), gain=5, upper=10)
    buy = build.columns((3,), gain=[-1, -3, -7], rare=[False, True, True])
    balance = build.rows((1,), lower=0, upper=0)
    build.add(balance, sell)
    build.add(balance, buy, -1)
    build.add(build.rows((3,), upper=[6, 3, 50], rare=True), buy)
    found = solve(name, build)
    assert found.x == pytest.approx([9, 6, 3, 0])
    assert found.value == pytest.approx(9 * 5 - 6 - 3 * 3)


@each_solver
def test_a_rare_column_may_be_the_only_way_to_meet_a_row(name):
    build = Builder()
    buy = build.columns((2,), gain=[-1, -4], upper=[3, 20], rare=[False, True])
    build.add(build.rows((2,), lower=[5, 1])[:, None], buy)
    assert solve(name, build).x == pytest.approx([3, 2])


@each_solver
def test_a_rare_row_may_be_the_only_limit(name):
    build = Builder()
    sell = build.columns((2,), gain=[2, 1])
    build.add(build.rows((1,), lower=1), sell)
    build.add(build.rows((1,), upper=7, rare=True), sell)
    assert solve(name, build).value == pytest.approx(14)


@each_solver
def test_an_infeasible_program_is_an_error(name):
    build = Builder()
    build.add(build.rows((1,), lower=5), build.columns((2,), upper=2))
    with pytest.raises(ScmError, match="no feasible plan"):
        solve(name, build)


@each_solver
@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(("setup_cost", "value"), [(30, 70), (300, 0)])
def test_nothing_slips_past_a_switch(name, exact, setup_cost, value):
    # Making 50 at a gain of 2 takes so little of the day that the row holds within tolerance when it is off.
    build = Builder()
    make = build.columns((1,), gain=2, upper=50)
    running = build.columns((1,), gain=-setup_cost, upper=1, whole=True)
    hours = build.rows((1,), upper=0)
    build.add(hours, make, 1e-8)
    build.add(hours, running, -16)
    build.only_if(make, running)
    assert solve(name, build, exact=exact).value == pytest.approx(value)


def test_a_failed_lp_is_tried_again_and_never_taken_for_infeasible(monkeypatch):
    build, optimum = knapsack()
    calls, original = itertools.count(), SoPlex.solve
    monkeypatch.setattr(
        SoPlex, "solve", lambda *given, **how: original(*given, **how) if next(calls) % 5 else End.FAILED
    )
    assert solve("scip", build).value == pytest.approx(optimum)
    monkeypatch.setattr(SoPlex, "solve", lambda *given, **how: End.FAILED)
    with pytest.raises(ScmError, match="failed twice"):
        solve("scip", build)


def test_the_basis_outlives_a_new_row(monkeypatch):
    def program(limits):
        build = Builder()
        x = build.columns((40,), gain=np.arange(1, 41))
        rows = build.rows((40,), upper=1)
        build.add(rows, x)
        build.add(rows, np.roll(x, 1), 0.3)
        build.add(build.rows((limits,), upper=1000)[:, None], x)
        return build.program()

    steps, original = [], SoPlex.solve

    def counting(self, *given, **how):
        end = original(self, *given, **how)
        steps.append(self._lp.getNIterations())
        return end

    monkeypatch.setattr(SoPlex, "solve", counting)
    solver = Solver("scip", 0, None, exact=False)
    values = [solver.solve(program(limits)).value for limits in (0, 1, 0)]
    assert values == pytest.approx([values[0]] * 3)
    assert steps[0] > 20 and steps[1:] == [0, 0]


@each_solver
def test_a_row_that_was_binding_lets_go_when_it_has_no_side(name):
    def program(limit):
        build = Builder()
        sell = build.columns((2,), gain=[2, 1], upper=10)
        build.add(build.rows((1,), upper=limit), sell)
        build.add(build.rows((1,), upper=18), sell)
        return build.program()

    solver = Solver(name, 0, None, exact=False)
    assert [solver.solve(program(limit)).value for limit in (5, np.inf, 12)] == pytest.approx([10, 28, 22])


def test_a_run_of_hard_programs_moves_to_highs_with_its_basis(monkeypatch):
    def program(gain):
        build = Builder()
        build.add(build.rows((1,), upper=4), build.columns((3,), gain=gain))
        return build.program()

    monkeypatch.setattr(relaxation, "_MANY_STEPS", 0)
    solver = Solver("scip", 0, None, exact=False)
    for gain, engine in (([3, 1, 1], SoPlex), ([1, 3, 1], SoPlex), ([1, 3, 1], Highs)):
        assert solver.solve(program(gain)).value == pytest.approx(12)
        assert type(solver._relaxation._lp) is engine
    assert solver._relaxation.steps == 0


@each_solver
def test_other_threads_go_on_during_a_long_solve(name):
    """A Dask worker's heartbeat is such a thread. The problem is a market split, which takes hours."""
    weight = np.random.default_rng(1).integers(0, 100, (6, 50))
    build = Builder()
    rows = build.rows((6,), lower=weight.sum(axis=1) // 2, upper=weight.sum(axis=1) // 2)
    build.add(rows[:, None], build.columns((50,), upper=1, whole=True), weight)
    build.add(rows[:, None], build.columns((6, 2), gain=-1), [1, -1])
    solved, beats = threading.Event(), []

    def heart():
        while not solved.wait(0.01):
            frame = sys._current_frames()[threading.main_thread().ident]
            beats.append((frame.f_code.co_name, frame.f_lineno))

    thread = threading.Thread(target=heart)
    thread.start()
    try:
        assert solve(name, build, time_limit=1, exact=True).status == "time_limit"
    finally:
        solved.set()
        thread.join()
    # A call that holds the interpreter is seen once at most, as it ends.
    assert max((beats.count(beat) for beat in beats if beat[0] == "solve_mip"), default=0) >= 3


@pytest.mark.parametrize(("name", "seed"), [("scip", 2), ("highs", 18)])
def test_warm_solves_agree_with_cold_ones_through_disruptions(tmp_path, solved, name, seed):
    tables = networks.with_rules(seed)
    tables["policies"].append({"policy": "daily", "method": "standard", "horizon": 6})
    simulate(tmp_path, tables, solver=name, scenarios="disrupted", days=12)
    assert len(solved) >= 12
    for program, found in solved[1::3]:
        assert found.status == "optimal"
        check(program, found, gap=1e-4)


def many_products(**policy):
    tables = networks.generate(3, products=12, warehouses=2, plants=2, days=1)
    return tables | {"policies": [{"policy": "only", "horizon": 12, **policy}]}


@pytest.fixture
def in_parts(monkeypatch):
    monkeypatch.setattr(solvers, "is_large", lambda _: True)
    monkeypatch.setattr(split, "_BATCH_ROWS", 40)
    monkeypatch.setattr(split.Split, "_is_worthwhile", lambda *given: True)


@pytest.mark.parametrize("method", ["standard", "value_added"])
def test_a_plan_made_in_parts_is_feasible_and_close(tmp_path, solved, in_parts, method):
    simulate(tmp_path, many_products(method=method, gap=1e-9))
    [(program, found)] = solved
    assert found.status == ("optimal" if found.bound - found.value <= 1e-9 * found.value else "size_limit")
    check(program, found, gap=0.003)


@pytest.mark.parametrize(("products", "apart"), [(6, False), (24, True)])
def test_only_a_model_of_many_products_is_split(tmp_path, solved, monkeypatch, products, apart):
    monkeypatch.setattr(split, "_BATCH_ROWS", 10)
    tables = networks.generate(3, products=products, warehouses=2, plants=2, days=1)
    simulate(tmp_path, tables, policies="standard", horizons=3)
    assert parts.Parts(SoPlex).take(solved[0][0]) == apart


def test_parts_keep_to_a_time_limit(tmp_path, solved, in_parts):
    stored = simulate(tmp_path, many_products(method="standard", time_limit=1e-6))
    assert stored.column("SELECT status FROM plans") == ["time_limit"]
    check(*solved[0], gap=np.inf)


@pytest.mark.parametrize("seed", [5, 9])
def test_parts_obey_every_rule(tmp_path, solved, in_parts, monkeypatch, seed):
    monkeypatch.setattr(parts, "_RESTARTS", 1)
    monkeypatch.setattr(parts, "_WARM_RESTARTS", 1)
    monkeypatch.setattr(split, "_BATCH_ROWS", 1)
    simulate(tmp_path, networks.with_rules(seed), scenarios="disrupted", days=2)
    assert solved
    for program, found in solved:
        check(program, found, gap=1e9)


def test_a_part_recovers_from_the_rounding_of_earlier_ones(in_parts, monkeypatch):
    """Three products want all of 10 hours. The best takes them, and a hair more than there is."""
    build = Builder()
    make = build.columns((3,), gain=[3, 2, 1])
    build.makes(make, np.arange(3))
    build.add(build.rows((1,), upper=10), make)
    build.add(build.rows((3,), lower=-20), make, -1)
    search = parts.Parts._search

    def rounding_up(*given):
        found = search(*given)
        return replace(found, x=found.x * (1 + 1.5e-7))

    monkeypatch.setattr(split, "_BATCH_ROWS", 1)
    monkeypatch.setattr(parts.Parts, "_search", rounding_up)
    assert solve("scip", build, gap=1e-4).x == pytest.approx([10, 0, 0], abs=1e-5)


def test_parts_that_are_kept_from_day_to_day_stay_close(tmp_path, solved, in_parts):
    tables = networks.generate(3, products=4, warehouses=2, plants=2)
    simulate(tmp_path, tables, policies="value_added", horizons=12, days=4)
    for program, found in solved[1:]:
        check(program, found, gap=0.003)
