"""The costs at which `hedged` sizes each way's lots, so that they allow for the rest of the network."""

import numpy as np

from scm._arrays import Array
from scm.network.arrays import total
from scm.planning.aims.horizon_end import HorizonEnd, lot_premium
from scm.planning.lots.lot_sizes import Costs, Needs, cheapest_lots
from scm.planning.lots.netting import LotForLot
from scm.planning.problem import DUST, Problem, earlier

# Prices move this far towards the latest plan's in each round. Further, and the levels chase each other.
_DAMPING = 0.3
# Of two equal plans the later wins, by this share of an order's cost for a lot and day.
_TIE = 1e-9
# The price of an hour is found by halving its range this often.
_HALVINGS = 40
# Setups may take this share of the hours that making leaves free. The rest lets uneven lots fit their days.
_SETUP_SHARE = 0.7


class EconomicLots:
    """A lot rule: the cheapest lots at each way's own costs, and at prices for its inputs."""

    def __init__(self, problem: Problem, flows: LotForLot, end: HorizonEnd) -> None:
        self._problem = problem
        ways, sourcing = problem.ways, problem.sourcing
        self._fixed = problem.fixed_cost + _setup_prices(problem, flows)
        holding = problem.network.points.holding_cost[ways.target]
        self._holding = holding + _TIE * (self._fixed + 1) / sourcing.lot.clip(1)
        flow = sourcing.share * end.flow[ways.target]
        self._goes_on = flow > 0
        later = end.holding[ways.target]
        self._worth = lot_premium(self._fixed, later, flow, ways.least, sourcing.landed[ways.target])
        self._decline = later / np.where(flow > 0, 2 * flow, np.inf)
        self._written_off = sourcing.landed[ways.target] * ~self._goes_on
        self._prices = np.zeros(problem.limit.shape)

    def lots(self, ways: Array, needs: Needs, most_by: Array) -> Array:
        # Where demand goes on, requirements stop only because the horizon does, and holding stops with them.
        held = (earlier(needs.ordered_by) < needs.ordered_by[:, -1:] - DUST) | ~self._goes_on[ways, None]
        unit = np.cumsum((self._holding[ways, None] * held)[:, ::-1], axis=1)[:, ::-1]
        unit += self._written_off[ways, None] + self._prices[ways]
        return cheapest_lots(
            needs, Costs(self._fixed[ways], unit, most_by, self._worth[ways], self._decline[ways])
        )

    def learn(self, orders: Array) -> bool:
        """Price each stock point's units by the lot that they come from, and say whether any lot could gain.

            price[t] = the price of that lot's own inputs + holding x (t - the day that the lot is usable)

        Taking a unit sooner within a lot's life then saves holding, and reaching into the lot before costs
        it.
        """
        problem = self._problem
        sourcing, ways, holding = problem.sourcing, problem.ways, problem.network.points.holding_cost
        if not (ways.has_setup & ~ways.bought).any():
            return False
        price = np.zeros((len(holding), problem.horizon))
        for level in range(sourcing.level.max(), 0, -1):
            usual = np.flatnonzero((sourcing.level[ways.target] == level) & (sourcing.share > 0))
            placed = orders[usual] > 0
            latest = (
                problem.delivered_by(usual, np.maximum.accumulate(placed * (problem.days + 1), axis=1)) - 1
            )
            # Opening stock is priced as the first lot is, which it puts off.
            first = np.where(placed.any(axis=1), placed.argmax(axis=1), problem.horizon - 1)
            lot_day = np.where(latest < 0, first[:, None], latest).astype(int)
            inputs = np.take_along_axis(ways.takes[:, usual].T @ price, lot_day, axis=1)
            age = problem.days - np.take_along_axis(problem.usable[usual], lot_day, axis=1)
            own = inputs + holding[ways.target[usual], None] * age
            price += total(ways.target[usual], sourcing.share[usual, None] * own, len(price))
        self._prices += _DAMPING * (ways.takes.T @ price - self._prices)
        return True


def _setup_prices(problem: Problem, flows: LotForLot) -> Array:
    """By way: its setup hours, at the least prices at which the economic lots fit each plant and resource.

    With those prices, a way sets up sqrt(holding x flow / (2 x (fixed cost + price x setup hours))) times a
    day.
    """
    ways, sourcing, count = problem.ways, problem.sourcing, problem.resources.stop
    flow = np.maximum(sourcing.share * sourcing.flow[ways.target], flows.ordered_by[:, -1] / problem.horizon)
    setup, busy = problem.setup[:count], problem.use[:count] @ flow
    stocking = problem.network.points.holding_cost[ways.target] * flow / 2
    most_often = np.minimum(flow / ways.least.clip(DUST), 1)

    def prices(hours: Array) -> Array:
        # Even an overloaded plant sets up: a tenth of the hours stays for that.
        free = np.maximum(_SETUP_SHARE * (hours - busy), hours / 10)

        def too_many(price: Array) -> Array:
            cost = problem.fixed_cost + price @ setup
            often = np.where(
                cost > 0, np.minimum(np.sqrt(stocking / cost.clip(1e-300)), most_often), most_often
            )
            return np.asarray(setup @ often > free)

        tight = too_many(np.zeros(count)) & (hours > 0)
        low, high = np.full(count, -30.0), np.full(count, 30.0)
        for _ in range(_HALVINGS * tight.any()):
            middle = (low + high) / 2
            over = too_many(np.exp(middle) * tight)
            low, high = np.where(over, middle, low), np.where(over, high, middle)
        return np.asarray(np.exp(high) * tight)

    price = prices(problem.capacity[:count].clip(0).mean(axis=1))
    if problem.overtime_limit.any():
        # While overtime lasts, an hour is worth no more than it costs.
        at, with_overtime = (
            problem.resources,
            problem.capacity_with(0 * problem.shift_limit, problem.overtime_limit),
        )
        capped = np.minimum(price[at], problem.network.resources.overtime_cost)
        price[at] = np.maximum(prices(with_overtime[:count].mean(axis=1))[at], capped)
    return np.asarray(price @ setup)
