"""Beyond a blank horizon: the stock to build now for a peak or a shutdown that comes later.

A rough cut finds the capacities that cannot keep up unless work starts within the horizon. Only then is the
model solved until the end of that shortage, in periods that grow to a week or more.
"""

from copy import copy
from dataclasses import fields, replace
from typing import NamedTuple

import numpy as np

from scm._arrays import Array
from scm._errors import ScmError
from scm.demand.forecast import YEAR_AHEAD
from scm.network.arrays import total
from scm.network.chains import settle
from scm.network.lead_times import with_wait
from scm.planning.aims.hedging import Hedging
from scm.planning.buffers.layers import Buffers
from scm.planning.core.capacities import Capacities
from scm.planning.core.coarse import in_periods, periods
from scm.planning.core.model import Model
from scm.planning.core.scope import part_of
from scm.planning.lots.netting import lot_for_lot, within_limits
from scm.planning.problem import DUST, Problem, daily, least_from
from scm.planning.rules import rulebook
from scm.planning.sourcing import Sourcing
from scm.planning.state import Conditions, Policy, State
from scm.solvers import Solver

# A weekend puts two days' work ahead, and any horizon sees that.
_DAYS_OF_WORK = 2.5
# A period lasts this share of the days before it, up to so many days. The first that fits is taken.
_PERIODS = ((0, 1), (0.1, 3), (0.2, 7), (0.5, 7), (1, 14))
# Stock points times periods. A warm simplex method solves so many rows in about a tenth of a second.
MODEL_ROWS = 4000
# Where the network is too large even for the last, the markets with the most work fill so many rows.
_MOST_ROWS = 2 * MODEL_ROWS


class Outlook(NamedTuple):
    problem: Problem  # until the last shortage ends
    hours: Array  # by way: the days of overloaded shared capacities that a unit takes
    hindered: Array  # by way: its own limits or closed days call for ordering ahead


class FarFuture:
    def __init__(self, sourcing: Sourcing, buffers: Buffers, policy: Policy) -> None:
        self._sourcing, self._buffers, self._policy = sourcing, buffers, policy
        self._solver = Solver(policy.solver, policy.gap, policy.time_limit, exact=False)
        self.failures = 0
        ways, network = sourcing.ways, sourcing.network
        waits = ~network.points.same_day
        # By way: the usual days from an order until its sale.
        self._to_sale = ways.lead + (np.round(sourcing.days_to_sale()).astype(int) + waits)[ways.target]
        # Demand goes on after the last closed day, and its orders may have to come before it.
        closed_until = np.nan_to_num(network.calendar.day).max(initial=0)
        self._last_day = max(
            network.forecast.last_day, int(closed_until) + policy.horizon * (closed_until > 0)
        )

    def stock_ahead(self, problem: Problem) -> Array | None:
        """By stock point and day of the horizon: what to keep beyond the buffers. None if nothing is."""
        if not (outlook := self.outlook(problem)):
            return None
        far, hedging = outlook.problem, Hedging(outlook.problem, self._buffers, self._policy)
        sales, target = hedging.sales, hedging.target
        ahead, modelled = np.zeros(target.shape), np.zeros(len(target), bool)
        if scope := self._scope(outlook, sales, target):
            ahead = self._modelled(hedging, *scope)
            ways = far.ways
            choice = np.bincount(ways.target, minlength=len(target)) > 1
            modelled = scope[1] & (choice | (total(ways.target, outlook.hours, len(target)) > 0))
        if outlook.hindered.any():
            ahead = np.maximum(ahead, _before_closures(far, sales, target) * ~modelled[:, None])
        return ahead[:, : problem.horizon]

    def outlook(self, problem: Problem) -> Outlook | None:
        """None unless a shortage that ends beyond the horizon calls for work within it."""
        sourcing, network, ways, today = self._sourcing, problem.network, problem.ways, problem.state.day
        last_day = min(self._last_day, today + YEAR_AHEAD, self._policy.last_day or self._last_day)
        if not self._policy.sees_far or last_day < today + problem.horizon:
            return None
        conditions = _longer_conditions(problem, last_day - today + 1)
        days = np.arange(last_day - today + 1)
        demand = network.forecast.mean(today + np.arange(len(days) + self._to_sale.max(initial=0)))
        usual = np.flatnonzero(sourcing.share > 0)
        passing = (sourcing.serves @ demand)[ways.target[usual, None], self._to_sale[usual, None] + days]
        orders = sourcing.share[usual, None] * passing

        limits = Capacities(rulebook(ways, State.empty(network, demand[:, : len(days)]), conditions))
        capacity = limits.regular
        shared = np.flatnonzero(np.where(np.isfinite(capacity), capacity, 0).max(axis=1, initial=0) > 0)
        use = (limits.use[shared] + limits.setup[shared] * sourcing.per_lot).tocsc()
        until = _short_until(use[:, usual] @ orders, capacity[shared], problem.horizon)
        hours = use.T @ ((until > 0) / capacity[shared].clip(0, 1e300).mean(axis=1))
        own = np.zeros(len(ways), int)
        open_plants = np.where(conditions.plant_open * conditions.plant_up > 0, np.inf, 0)
        limit = np.concatenate([conditions.lane_limit, open_plants[network.routes.plant_at]])
        own[usual] = _short_until(orders, limit[usual], problem.horizon)

        ends = np.maximum(own, (use > 0).multiply(until[:, None]).max(axis=0).toarray() if len(shared) else 0)
        horizon = min(int(((ends + self._to_sale) * (ends > 0))[usual].max(initial=0)) + 1, len(days))
        if horizon <= problem.horizon:
            return None
        return Outlook(_longer_problem(problem, conditions.on(slice(horizon))), hours, own > 0)

    def _scope(
        self, outlook: Outlook, sales: Array, target: Array
    ) -> tuple[Array, Array, Array | float] | None:
        """Its periods, its stock points, and what the others take of the shared capacities.

        Closed days alone need no model, unless there is another source.
        """
        far, ways, sourcing = outlook.problem, outlook.problem.ways, self._sourcing
        count = len(target)
        limited = (far.limit > 0) & np.isfinite(far.limit)
        choice = np.bincount(ways.target, minlength=count)[ways.target] > 1
        contested = (outlook.hours > 0) | (outlook.hindered & (choice | limited.any(axis=1)))
        if not contested.any():
            return None
        for growth, longest in _PERIODS:
            if len(starts := periods(far.horizon, growth, longest)) * count <= MODEL_ROWS:
                break
        if len(starts) * count <= _MOST_ROWS:
            return starts, np.ones(count, bool), 0.0

        weight = np.where(
            outlook.hours.any(), outlook.hours, contested / sourcing.flow[ways.target].clip(DUST)
        )
        points = _busiest(far, total(ways.target, weight * sourcing.share, count), _MOST_ROWS // len(starts))
        taken = far.usual_load(lot_for_lot(far, sales, target).ordered_by * ~points[ways.target, None])
        # The other products' lots are moved off closed and overloaded days.
        taken_by, _ = within_limits(np.cumsum(taken, axis=1), far.capacity.clip(0))
        return (starts, points, daily(taken_by)) if points.any() else None

    def _modelled(self, far: Hedging, starts: Array, points: Array, taken: Array | float) -> Array:
        """What the model keeps above the buffers, with straight lines between the ends of its periods."""
        problem, rules, count = far.problem, far.relaxed(), len(points)
        rules.limits.capacity[problem.shared.limit] -= np.minimum(taken, problem.shared.regular.clip(0))
        # A source outside the scope has enough, at its usual cost.
        outside = ~points[rules.stocks.point[rules.takes.row]]
        bought = rules.takes.only(outside)
        cost = problem.sourcing.landed[rules.stocks.point[bought.row]] * bought.factor
        rules.activities.gain[:] -= total(bought.of, cost, len(rules.activities))[:, None]
        part = part_of(replace(rules, takes=rules.takes.only(~outside)), points)
        model, ends = Model(in_periods(part.rules, starts), 0), np.append(starts[1:], problem.horizon) - 1
        try:
            x = self._solver.solve(model.program()).x
        except ScmError:
            self.failures += 1
            return np.zeros((count, problem.horizon))

        stock = np.where(part.stocks < count, part.stocks, -1)
        kept = sum(total(stock[flow.stock[:, 0]], x[flow.column], count) for flow in model.kept)
        above = (kept - far.target[:, ends]).clip(0)
        # Stock that is merely left over is no reason to keep it.
        brings = part.rules.brings
        supplied_by = np.cumsum(total(stock[brings.row], x[model.does[brings.of]], count), axis=1)
        above *= (supplied_by > 10 * DUST) & (above > 10 * DUST)
        period = np.searchsorted(ends, problem.days)
        rest = (ends[period] - problem.days) / (ends - starts + 1)[period]
        return np.asarray(above[:, period] * (1 - rest) + above[:, (period - 1).clip(0)] * rest)


def _short_until(load: Array, capacity: Array, horizon: int) -> Array:
    """By row: the first day that needs no more of what must be done ahead within the horizon, or 0.

    ahead[t] = the most, over later days u, of the load less the capacity from t + 1 to u
    """
    excess_by = np.cumsum(load - np.minimum(capacity.clip(0), load.sum(axis=1, keepdims=True)), axis=1)
    ahead, days = -least_from(-excess_by) - excess_by, np.arange(load.shape[1])
    large = ahead[:, :horizon] > _DAYS_OF_WORK * load.mean(axis=1, keepdims=True) + DUST
    last = (large * days[:horizon]).max(axis=1, keepdims=True)
    return np.asarray((((ahead <= DUST) & (days >= last)).argmax(axis=1) + 1) * large.any(axis=1))


def _busiest(far: Problem, work: Array, most: int) -> Array:
    """About `most` stock points: the markets that cause the most `work`, and what supplies them alone."""
    sourcing, serves = far.sourcing, far.sourcing.serves > 0
    by_market = (work @ sourcing.serves) * far.demand.sum(axis=1)
    # A plant's product goes in with all of its markets or with none.
    markets = far.network.markets
    item_at, items = far.network.points.item_at, len(far.network.items)
    by_item = total(item_at[markets.point], by_market, items)
    ranked = np.argsort(-by_item, kind="stable")
    fits = np.cumsum(np.bincount(item_at, minlength=items)[ranked]) <= most
    chosen = np.isin(item_at, ranked[fits & (by_item[ranked] > 0)])
    own = (serves @ ~chosen[markets.point] == 0) & (work > 0)
    return settle(chosen | own, lambda points: points | (sourcing.feeds.T @ points > 0))


def _before_closures(far: Problem, sales: Array, target: Array) -> Array:
    """What netting keeps above the buffers if only closed days hinder it, for as long as holding it pays."""
    unlimited, ways, sourcing = copy(far), far.ways, far.sourcing
    unlimited.limit = np.where(far.limit > 0, np.inf, 0)
    flows = lot_for_lot(unlimited, sales, target)
    got_by = total(ways.target, far.delivered_by(np.arange(len(ways)), flows.ordered_by), len(target))
    above = (far.stock_by + got_by - np.cumsum(flows.gross, axis=1) - target).clip(0)
    days = sourcing.at_stake / far.network.points.holding_cost.clip(DUST)
    most = days * flows.gross.mean(axis=1)
    return np.asarray(np.minimum(above, most[:, None]) * (got_by > DUST) * (above > 10 * DUST))


def _longer_conditions(problem: Problem, horizon: int) -> Conditions:
    """Beyond the horizon only the calendar is known."""
    network, days = problem.network, problem.state.day + np.arange(problem.horizon, horizon)
    later = Conditions.by_calendar(network, days)
    later = replace(later, lead=with_wait(network, days, later.lead))
    names = (field.name for field in fields(Conditions))
    return Conditions(
        *(np.hstack([getattr(problem.conditions, name), getattr(later, name)]) for name in names)
    )


def _longer_problem(problem: Problem, conditions: Conditions) -> Problem:
    state, more = problem.state, conditions.surge.shape[1] - problem.horizon
    later = problem.network.forecast.mean(state.day + problem.horizon + np.arange(more))
    booked, to_start = (np.pad(part, ((0, 0), (0, more))) for part in (state.booked, state.to_start))
    longer = replace(
        state, demand=np.hstack([state.demand, later]), booked=booked, to_start=to_start, standing=None
    )
    return Problem(problem.sourcing, longer, conditions)
