"""The evaluator against the model, a scope, the books and the audit, on networks that mix all rules."""

from collections import defaultdict
from dataclasses import replace
from types import SimpleNamespace

import duckdb
import numpy as np
import pytest

from scm.network.ways import Ways
from scm.planning.core.evaluator import evaluate
from scm.planning.core.model import Model
from scm.planning.core.scope import scope_of
from scm.planning.draft import Draft
from scm.planning.rules import rulebook
from scm.planning.translation import as_plan
from scm.simulation.run import Run
from tests.networks import varied
from tests.plans import in_small_steps, planned

METHODS = ("hedged", "drp", "hedged in small steps")
QUICK, ALL = 2, 9


@pytest.fixture(
    scope="module",
    params=[pytest.param(seed, marks=[pytest.mark.slow] * (seed >= QUICK)) for seed in range(ALL)],
)
def case(request, tmp_path_factory):
    """A stored plan, and its `course` under the plain rulebook. Under hedged, `courses` has its own too."""
    seed, mornings, drafts = request.param, [], []
    method, plan_for, finish = METHODS[seed % 3], Run.plan_for, Draft.plan

    def noted(run, state, conditions):
        mornings.append((run.network, state, conditions, plan_for(run, state, conditions)))
        return mornings[-1][-1]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Run, "plan_for", noted)
        patch.setattr(Draft, "plan", lambda draft: drafts.append(draft) or finish(draft))
        if "small" in method:
            in_small_steps(patch)
        tables = (varied.with_limits if seed % 4 < 2 else varied.with_shop)(seed)
        # The rulebook has one price for all orders of a market and priority.
        for order in tables.get("orders", ()):
            order["price"] = 30
        stored = planned(
            tmp_path_factory.mktemp("case"), tables, policy=method.split()[0], horizon=10, effort="quick"
        )
    # The last morning is the one that is carried out on paper, with the open orders on their new days.
    network, state, conditions, plan = mornings[-1]
    book = rulebook(Ways(network), state, conditions)
    rules = book.rules()
    course = evaluate(rules, as_plan(book, plan.actions, len(rules.activities)))
    courses = [course, *(draft.course for draft in drafts[-1:])]
    return SimpleNamespace(
        seed=seed, stored=stored, book=book, actions=plan.actions, course=course, courses=courses
    )


def test_a_plan_is_a_point_of_the_model_with_the_same_value(case):
    for course in case.courses:
        model = Model(course.rules, course.rules.horizon)
        program, x = model.program(), model.point(course)
        assert program.constant + program.gain @ x == pytest.approx(course.value, rel=1e-9, abs=1e-5)
        rows = np.bincount(program.row, program.factor * x[program.column], len(program.row_lower))
        assert np.maximum(program.row_lower - rows, rows - program.row_upper).max() < 1e-5
        assert np.maximum(program.lower - x, x - program.upper).max() < 1e-5
        assert x[program.whole] == pytest.approx(x[program.whole].round(), abs=1e-6)


def test_the_accounts_are_those_of_the_books(case):
    books = defaultdict(float)
    for account, amount in case.stored.rows(
        """SELECT account, amount FROM ledger
        UNION ALL SELECT account, amount FROM adjustments WHERE account IN ('lost_sales', 'backorders')"""
    ):
        # The books split these by the kind of item, site or sale.
        kind = account.split("_")[-1]
        whole = kind in ("supply", "holding", "transit") or account == "expedited_sales"
        books[kind if whole else account] += amount
    accounts = case.course.accounts(case.book.entries)
    assert sum(accounts.values()) == pytest.approx(case.course.value)
    names = (books.keys() | accounts.keys()) - {"penalties"}
    assert {name: accounts.get(name, 0) for name in names} == pytest.approx(
        {name: books[name] for name in names}, abs=1e-3
    )


def test_the_plan_passes_both_the_evaluator_and_the_audit(case):
    assert [course.breaches() for course in case.courses] == [{}] * len(case.courses)
    assert case.stored.rows("FROM plan_broken_rules WHERE rule <> 'limit'") == []
    # Opening stock may be too much already, so the evaluator charges for passing a limit.
    over = case.course.plan[case.book.does.get("over_limit", [])]
    audited = case.stored.column("SELECT planned - allowed FROM plan_broken_rules")
    assert sorted(over[over > 1e-3]) == pytest.approx(sorted(by for by in audited if by > 1e-3))


def spoilt(case, random):
    """One order changed: the new actions, and the line as plan_lines has it."""
    network, orders = case.book.network, case.actions.orders.copy()
    lanes, routes = network.lanes, network.routes
    cells = np.argwhere(orders > 0 if orders.any() and random.random() < 0.6 else orders >= 0)
    way, day = cells[random.integers(len(cells))].tolist()
    was = orders[way, day]
    orders[way, day] = now = random.choice([0, 1, 60, was + 1, was + 0.5, was // 2, 2 * was, 900])
    if (at := way - len(lanes)) < 0:
        action = "buy" if lanes.source[way] < 0 else "ship"
        line = action, lanes.origin[way], lanes.destination[way], lanes.item[way]
    else:
        line = "make", routes.plant[at], None, routes.product[at]
        now /= routes.yield_rate[at]
    actions = replace(case.actions, ship=orders[: len(lanes)], make=orders[len(lanes) :])
    return actions, (day + 1, *line), float(now)


def test_a_spoilt_plan_fails_both_or_neither(case):
    random, rules = np.random.default_rng(case.seed), case.course.rules
    with duckdb.connect(case.stored.result.database, config={"threads": 1}) as db:
        for _ in range(6):
            actions, line, quantity = spoilt(case, random)
            db.begin()
            db.execute(
                "DELETE FROM plan_lines WHERE (for_day, action, site, destination, item) "
                "IS NOT DISTINCT FROM (?, ?, ?, ?, ?)",
                line,
            )
            if quantity:
                db.execute(
                    "INSERT INTO plan_lines SELECT run_id, 1, ?, ?, ?, ?, ?, ? FROM runs", [*line, quantity]
                )
            course = evaluate(rules, as_plan(case.book, actions, len(rules.activities)))
            audit = db.execute("SELECT rule FROM plan_broken_rules WHERE rule <> 'limit'").fetchall()
            db.rollback()
            # The evaluator adds the extra shifts that the new line needs, and the stored plan lacks them.
            shifts = course.plan[case.book.does["extra_shift"]]
            needs_more = (shifts > case.course.plan[case.book.does["extra_shift"]]).any()
            assert bool(course.breaches() or needs_more) == bool(audit), (line, quantity, audit)


def test_a_change_is_worth_the_same_in_a_scope_and_in_the_whole(case):
    random = np.random.default_rng(case.seed)
    for course in case.courses * 10:
        whole = evaluate(course.rules, course.plan.copy())
        scope = scope_of(whole, random.random(len(case.book.network.points)) < 0.4)
        plan = scope.course.plan * random.choice([0, 1, 1, 1, 2], scope.course.plan.shape)
        changed, everywhere = evaluate(scope.rules, plan), whole.plan.copy()
        everywhere[scope.activities] = plan
        again = evaluate(whole.rules, everywhere)
        gain = again.value - whole.value
        assert changed.value - scope.course.value == pytest.approx(gain, rel=1e-7, abs=1e-3)
        assert changed.breaches().keys() == again.breaches().keys()
        scope.adopt(whole, changed)
        assert whole.value == pytest.approx(again.value, rel=1e-7, abs=1e-3)
        assert whole.load == pytest.approx(again.load, abs=1e-5)
