"""The exact cost of an ordering rule at one stock point with Poisson demand, with no code from the planner.

A state is a morning's stock, less any backlog, and then what can first be sold on each later day. The rule
orders, the day's demand comes, and each unit that is left costs 1.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.stats import poisson


@dataclass(frozen=True)
class Instance:
    mean: float
    penalty: float  # for a lost sale, or for a day of a backlog
    leads: tuple  # by supplier: an order can be sold so many days later
    loses: bool = True
    order_cost: float = 0
    premiums: tuple = (0,)


def average_cost(instance, rule):
    """`rule` takes states, a row each, and gives their orders by supplier."""
    demand = np.arange(poisson.ppf(1 - 1e-7, instance.mean) + 1).astype(int)
    chance = poisson.pmf(demand, instance.mean)
    chance[-1] += 1 - chance.sum()
    days = max(*instance.leads, 1)
    # Any odd numbers tell states apart, but for a chance of one in billions.
    weights = np.random.default_rng(0).integers(2**62, size=days) * 2 + 1
    states = np.zeros((1, days), int)
    keys, costs, successors = [states @ weights], [], []
    while len(states):
        orders = np.rint(rule(states)).astype(int).reshape(len(states), -1)
        due = np.pad(states, ((0, 0), (0, 1)))
        for supplier, lead in enumerate(instance.leads):
            due[:, lead] += orders[:, supplier]
        left = due[:, :1] - demand
        costs.append(
            (left.clip(0) + instance.penalty * (-left).clip(0)) @ chance
            + instance.order_cost * (orders > 0).sum(axis=1)
            + orders @ instance.premiums
        )
        after = np.repeat(due[:, None, 1:], len(demand), axis=1)
        after[:, :, 0] += left.clip(0) if instance.loses else left
        successors.append(after @ weights)
        found, first = np.unique(successors[-1], return_index=True)
        new = ~np.isin(found, np.concatenate(keys))
        states = after.reshape(-1, days)[first[new]]
        keys.append(found[new])
        assert sum(map(len, keys)) < 1e6, "the rule lets stock or backlog grow without end"
    return _steady_state(np.concatenate(keys), np.concatenate(successors), chance) @ np.concatenate(costs)


def _steady_state(keys, successors, chance):
    order, count = np.argsort(keys), len(keys)
    to = order[np.searchsorted(keys[order], successors.ravel())]
    moves = csr_array(
        (np.tile(chance, count), (to, np.repeat(np.arange(count), len(chance)))), (count, count)
    )
    share = np.full(count, 1 / count)
    # Staying put now and then keeps a chain with cycles from swinging.
    while np.abs((after := 0.1 * share + 0.9 * (moves @ share)) - share).sum() > 1e-9:
        share = after
    return share
