"""A morning's plan under `hedged`, while it is being improved.

Each part of the network starts from the best of a fresh plan and the previous one. So planning again never
throws a good plan away.
"""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.network.chains import unit_values
from scm.planning.aims.hedging import Hedging
from scm.planning.core.evaluator import Course, evaluate
from scm.planning.core.rulebook import STEERING
from scm.planning.lots.first_plans import carried_plans, fresh_plans, sold_at_once
from scm.planning.lots.netting import lot_for_lot, within_limits
from scm.planning.problem import daily
from scm.planning.search.avoidable import Avoidable
from scm.planning.search.budget import Budget
from scm.planning.search.search import Search
from scm.planning.search.ties import Ties
from scm.planning.state import Actions, Plan, Policy, Steps
from scm.planning.translation import as_actions, as_plan

# Each round sizes all lots again at new prices. On generated firms, a fourth gains about a thousandth.
_ROUNDS = 3
# Two sums of the same money differ by less than this share.
_ROUNDING = 1e-9
# In choosing among plans, a unit that a buffer between lots lacks costs so many times its holding.
_THIN = 10
# A run's first plan gets this share of a night's work even where chance will soon overturn it.
_UNDER_RISK = 0.1


class Draft:
    """`certain` is the share of the network that faces no risk."""

    def __init__(self, hedging: Hedging, policy: Policy, certain: float) -> None:
        self._hedging, self._policy, self._certain = hedging, policy, certain
        self._problem = problem = hedging.problem
        bare, standing = lot_for_lot(problem, hedging.sales, 0 * hedging.sales), problem.state.standing
        # What further rounds gain lies in fitting the days of lots to each other, which random demand undoes.
        fresh = fresh_plans(hedging, bare, 1 + int((_ROUNDS - 1) * certain))
        self.rules = rules = hedging.rules()
        self._ties = Ties(rules, problem.sourcing)
        self._costs = Avoidable(problem, rules, self._ties, bare)
        self.steps, self._bound, self._ran_out_of_time = Steps(), np.nan, False
        # By stock point: its reorder point decides today's order, which a search on mean demand would undo.
        self._settled = total(problem.ways.target, hedging.targets.today.settled, len(bare.gross)) > 0
        self._settled[rules.stock_use.of] = False

        order, upper = problem.book.does["order"], rules.activities.upper
        upper[order] = problem.ways.allowed(np.minimum(upper[order], problem.most_alone))
        self.course = self._course_of(fresh[0])
        self._take_best([self._course_of(plan) for plan in fresh[1:]], np.zeros(0, int))
        if standing and (standing.previous.any() or standing.sell.any()):
            lanes, none = problem.ways.lanes, fresh[0].extra_shifts * 0
            ship, make = standing.previous[lanes], standing.previous[problem.ways.routes]
            before = Actions(
                ship, make, standing.sell, standing.expedite, none, standing.start, fresh[0].target
            )
            self._start_from(before, standing.previous)
        fixed = order[self._settled[problem.ways.target]]
        rules.activities.lower[fixed, 0] = upper[fixed, 0] = self.course.plan[fixed, 0]

    def improve(self, share: float = 1.0, around: Array | bool = True) -> None:
        """With a share of the effort, and from the stock points that `around` chooses."""
        state, policy = self._problem.state, self._policy
        budget = Budget.of(
            policy,
            self._ties.cells,
            max(self._certain, _UNDER_RISK) * (state.standing is None),
            state.day,
            share,
        )
        search = Search(
            self.course, self._ties, self._costs, budget, self._settled | ~np.asarray(around), self.steps
        )
        need = self._hedging.guarded(self.course)
        self.rules.stocks.least[: len(need)] = np.minimum(need, self.course.kept[: len(need)].clip(0))
        search.run()
        self.rules.stocks.least[:] = 0
        # A bound holds for the plans that keep the same buffers between lots.
        self._bound = search.bound() if need.any() else np.fmin(self._bound, search.bound())
        self._ran_out_of_time = search.ran_out_of_time

    def learn_from(self, other: "Draft") -> None:
        """Take what is better in the plan of the same morning under other terms."""
        problem, theirs, actions = self._problem, other._problem, other.actions()
        lines, moved = actions.orders, np.flatnonzero((problem.arrival != theirs.arrival).any(axis=1))
        if len(moved):
            # Where a lead time differs, the goods are to arrive as they did.
            needed_by = problem.order_by(moved, theirs.delivered_by(moved, np.cumsum(lines[moved], axis=1)))
            lines[moved] = daily(within_limits(needed_by, np.where(problem.limit[moved] > 0, np.inf, 0))[0])
        lines *= np.isclose(problem.ways.allowed(lines), lines, rtol=1e-6)
        self._start_from(actions, lines)

    def differs_from(self, other: "Draft") -> Array:
        """By stock point: whether any rule or cost does that bears on it."""
        return np.asarray(
            ~np.isclose(self._ties.marks(self.rules), other._ties.marks(other.rules), rtol=1e-12, atol=0)
        )

    def actions(self) -> Actions:
        return as_actions(self._problem.book, self.course.plan, self._hedging.targets.shown)

    def plan(self) -> Plan:
        self.course = evaluate(self.rules, sold_at_once(self._problem, self.course))
        value, avoidable = self.course.value, self._costs(self.course).avoidable
        proven = self._bound - value <= self._policy.gap * avoidable + _ROUNDING * abs(value)
        status = "optimal" if proven else "time_limit" if self._ran_out_of_time else "feasible"
        return Plan(self.actions(), status, value, self._bound, avoidable, self.steps, self._worth())

    def _worth(self) -> float:
        """The value without what only steers, and less the opening stock, as in the books."""
        problem = self._problem
        accounts = self.course.accounts(entry for entry in problem.book.entries if entry.account in STEERING)
        opening = unit_values(problem.network) @ (problem.state.on_hand + problem.under_way.sum(axis=1))
        return self.course.value - sum(accounts.get(name, 0.0) for name in sorted(STEERING)) - float(opening)

    def _course_of(self, actions: Actions) -> Course:
        return evaluate(self.rules, as_plan(self._problem.book, actions, len(self.rules.activities)))

    def _thinness(self, course: Course) -> Array:
        """By part of the network: a charge for what the buffers between lots lack."""
        need = self._hedging.guarded(course)
        lacking = (need - course.kept[: len(need)]).clip(0).sum(axis=1)
        return total(self._ties.part, _THIN * self._hedging.end.holding * lacking, self._ties.parts)

    def _start_from(self, actions: Actions, lines: Array) -> None:
        """Another plan as it is, if it keeps every rule here, or else its `lines` carried out afresh."""
        same = self._course_of(actions)
        carried = [*map(self._course_of, carried_plans(self._hedging, lines))] if lines.any() else []
        self._take_best(carried if same.breaches() else [same, *carried], self._settled)

    def _take_best(self, others: list[Course], stays: Array) -> None:
        """For each part of the network in which no stock point `stays`. Of equals, the first."""
        ties, activities, courses = self._ties, self.rules.activities, [*others, self.course]
        if others:
            values = np.array([ties.by_part(course) - self._thinness(course) for course in courses])
            values[:-1, ties.part[stays]] = -np.inf
            best = (values >= values.max(axis=0) - _ROUNDING * np.abs(values[-1])).argmax(axis=0)
            plan = np.choose(best[ties.part_of_activity, None], [course.plan for course in courses])
            self.course = evaluate(self.rules, plan)
        # The plan keeps every rule, so it must also lie within what was thought worth trying.
        if "bounds" in self.course.breaches() or (
            others and self._certain < 1 and (best < len(others)).any()
        ):
            self._bound = np.nan
        np.maximum(activities.upper, self.course.plan, out=activities.upper)
        np.minimum(activities.lower, self.course.plan, out=activities.lower)


def side_by_side(base: Draft, what_if: Draft) -> None:
    """Improve two plans of one morning so that what differs between them is due to their terms.

    The what-if starts from the base. Both then search where the terms differ, and learn from each other.
    """
    base.improve()
    differs = what_if.differs_from(base)
    for learner, teacher, share in ((what_if, base, 0.5), (base, what_if, 0.25)):
        learner.learn_from(teacher)
        learner.improve(share, differs)
    what_if.learn_from(base)
    base.learn_from(what_if)
