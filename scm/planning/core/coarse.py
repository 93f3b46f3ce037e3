"""Rougher rules for a wider view: flows without lots, in periods of several days."""

from dataclasses import replace

import numpy as np

from scm._arrays import Array
from scm.planning.core.shapes import Layers, Rules, Terms


def without_lots(rules: Rules, setups_per_unit: Array, cost_per_unit: Array) -> Rules:
    """Each unit carries its share of a usual lot's hours and costs. Both arrays are by way."""
    activities, setups, limits, members = rules.activities, rules.setups, rules.limits, rules.members
    is_work = np.isin(activities.name, ("order", "start"))
    share, cost = (
        np.append(by_way, 0)[np.where(is_work, activities.thing, -1)]
        for by_way in (setups_per_unit, cost_per_unit)
    )
    carried = (rules.matrices.setup_use.multiply(setups.of_a_lot) @ rules.matrices.members).tocoo()
    use = rules.use.joined(Terms(carried.row, carried.col, carried.data * share[carried.col]))
    # A plant's start stays, since its limits tie it to the work.
    stays = np.isin(np.arange(len(setups)), rules.setup_use.of[rules.setup_use.factor < 0])
    # Limits go that only a single day's order can meet, or that a penalty alone upholds.
    dropped = np.isin(limits.name, ("min_value", "truck_load", "limit"))
    return replace(
        rules,
        activities=replace(
            activities,
            gain=activities.gain - cost[:, None],
            least=0 * activities.least,
            step=activities.step * activities.eases,
        ),
        setups=replace(setups, gain=setups.gain * stays, of_a_lot=~stays),
        members=members.only(stays[members.row]),
        use=use.only(~dropped[use.row]),
        stock_use=rules.stock_use.only(~dropped[rules.stock_use.row]),
        setup_use=rules.setup_use.only(stays[rules.setup_use.of]),
    )


def periods(horizon: int, growth: float, longest: float = np.inf) -> Array:
    """The first days of periods that each last this share of the days before them."""
    starts = [0]
    while (start := starts[-1] + int(np.clip(growth * starts[-1], 1, longest))) < horizon:
        starts.append(start)
    return np.array(starts)


def in_periods(rules: Rules, starts: Array) -> Rules:
    """For rules without lots. Quantities are a period's sums, and stock is what is kept at its end."""
    if len(starts) == rules.horizon:
        return rules
    activities, stocks, limits, layers = rules.activities, rules.stocks, rules.limits, rules.layers
    lengths = np.diff(starts, append=rules.horizon)
    ends, period = starts + lengths - 1, np.append(np.repeat(np.arange(len(starts)), lengths), len(starts))

    def sums(by_day: Array) -> Array:
        return np.asarray(np.add.reduceat(by_day, starts, axis=1))

    waits = rules.brings.matrix(len(stocks), len(activities)).T @ stocks.waits > 0
    usable = (activities.arrival + waits[:, None])[:, starts + (lengths - 1) // 2]
    given = stocks.given.copy()
    given[:, 1:] += stocks.due[:, :-1] * stocks.survives[:, 1:]
    # A plant is taken to be started on each open day, and closing stock is not limited.
    matrices, possible = rules.matrices, rules.matrices.members @ (activities.upper > 0) > 0
    capacity = np.where(np.diff(matrices.stock_use.indptr)[:, None] > 0, np.inf, limits.capacity)
    # A day on which nothing can be done in time must not help the others of its period.
    can_be_done = (activities.upper > 0) & ~activities.eases[:, None]
    capacity[limits.shared[:, None] & (abs(matrices.use) @ can_be_done == 0)] = 0
    none = rules.members.only(np.zeros(0, int))
    return replace(
        rules,
        activities=replace(
            activities,
            lower=sums(activities.lower),
            upper=sums(activities.upper),
            gain=sums(activities.gain) / lengths,
            arrival=period[np.minimum(usable, rules.horizon)],
            rare=activities.rare[:, starts],
        ),
        stocks=replace(
            stocks,
            given=sums(given),
            due=np.zeros((len(stocks), len(starts))),
            survives=np.multiply.reduceat(stocks.survives, starts, axis=1),
            waits=np.zeros(len(stocks), bool),
            least=stocks.least[:, ends],
            gain=sums(stocks.gain),
        ),
        layers=Layers(layers.stock, layers.width[:, ends], sums(layers.gain)),
        setups=replace(rules.setups, gain=0 * rules.setups.gain, made=rules.setups.made[:, starts]),
        limits=replace(limits, capacity=sums((capacity - matrices.setup_use @ possible).clip(0))),
        members=none,
        setup_use=none,
        stock_use=none,
    )
