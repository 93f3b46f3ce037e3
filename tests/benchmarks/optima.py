"""hedged at one stock point with Poisson demand, against published optima and the best simple rules.

The planner is asked for its order in every state that it can reach, and a Markov chain gives the exact cost.
Each state is an item of its own, so that one plan answers for many.
"""

import argparse
import itertools
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from scm.inputs import read
from scm.planning.state import Pipeline
from scm.simulation.draws import Draws
from scm.simulation.replication import Replication
from scm.simulation.run import Run
from scm.study.design import Choices, Design
from tests.benchmarks.measuring import print_table
from tests.markov_chain import Instance, average_cost
from tests.support import write_tables

# Zipkin, Old and New Methods for Lost-Sales Inventory Systems, Operations Research 56(5), 2008.
ZIPKIN = {
    Instance(5, penalty, (lead,)): cost
    for penalty, costs in {
        4: (4.04, 4.40, 4.60, 4.73),
        9: (5.44, 6.09, 6.53, 6.84),
        19: (6.68, 7.66, 8.36, 8.89),
        39: (7.84, 9.11, 10.04, 10.79),
    }.items()
    for lead, cost in enumerate(costs, 1)
}
# The best (s,S) policies and their costs, as stockpyl's tests give them.
REORDER_POINTS = {
    Instance(6, 4, (0,), loses=False, order_cost=5): ((4, 10), 8.034),
    Instance(10, 9, (0,), loses=False, order_cost=64): ((6, 40), 35.022),
    Instance(20, 9, (0,), loses=False, order_cost=64): ((14, 62), 49.173),
}
SLOW_MOVERS = [
    *(Instance(0.1, penalty, (lead,)) for penalty in (19, 99, 499) for lead in (2, 7, 14)),
    *(Instance(0.1, penalty, (3,), loses=False) for penalty in (9, 99)),
    *(Instance(0.1, penalty, (7,), order_cost=cost) for penalty in (99, 499) for cost in (20, 100)),
]
LOST_WITH_LOTS = [
    Instance(5, penalty, (lead,), order_cost=cost)
    for penalty in (9, 39)
    for lead in (2, 5)
    for cost in (10, 64)
]
TWO_SUPPLIERS = [
    Instance(3, penalty, leads, loses, premiums=(premium, 0))
    for leads, loses, penalty in (((0, 2), False, 19), ((1, 3), False, 99), ((1, 4), True, 19))
    for premium in (1, 4, 10)
]


def tables_of(instance, copies):
    """A sold unit is charged a day of holding unless it passes straight through, which its price makes up."""
    items = [f"{number:05}" for number in range(copies)]
    same_day = min(instance.leads) == 0
    market = (
        {"price": instance.penalty} if instance.loses else {"price": 1000, "backorder_cost": instance.penalty}
    )
    lanes = [
        {"origin": f"S{at}", "lead_days": lead - (not same_day), "unit_cost": premium}
        for at, (lead, premium) in enumerate(zip(instance.leads, instance.premiums, strict=True))
    ]
    if instance.loses and not same_day:
        market["price"] += 1
    market |= {"site": "W", "daily_demand": instance.mean, "distribution": "poisson"}
    return {
        "sites": [
            {"site": "W", "kind": "warehouse"},
            *({"site": x["origin"], "kind": "supplier"} for x in lanes),
        ],
        "items": [{"item": item, "kind": "product"} for item in items],
        "stock": [{"site": "W", "item": item, "holding_cost": 1, "same_day": same_day} for item in items],
        "lanes": [
            lane | {"destination": "W", "item": item, "order_cost": instance.order_cost}
            for lane in lanes
            for item in items
        ],
        "markets": [market | {"item": item} for item in items],
        "policies": "policy,method,knows_today,knows_end\nhedged,hedged,no,no",
    }


def planner_rule(instance, copies):
    """The orders of hedged, with all its defaults, as a rule for `average_cost`."""
    with tempfile.TemporaryDirectory() as folder:
        design = Design("run", read(write_tables(Path(folder), tables_of(instance, copies))), Choices())
    run = Run(Replication(design.scenarios[0], Draws(1, 1), 1), design.policies[0])
    morning, conditions = run.morning(1)
    waits = not run.network.points.same_day[0]

    def orders(states):
        stock = np.resize(states, (copies, states.shape[1])).astype(float)
        point, day = np.nonzero(stock[:, 1:])
        state = replace(
            morning,
            on_hand=stock[:, 0].clip(0),
            backlog=(-stock[:, 0]).clip(0),
            pipeline=Pipeline(point, np.full(len(point), -1), day + 1 - waits, stock[point, day + 1]),
        )
        return run.planner.plan(state, conditions).actions.ship[:, 0].reshape(-1, copies).T[: len(states)]

    return lambda states: np.concatenate(
        [orders(states[at : at + copies]) for at in range(0, len(states), copies)]
    )


def up_to(reorder, level):
    """The (s,S) rule, of which base stock is a case."""

    def rule(states):
        position = states.sum(axis=1)
        return ((level - position) * (position <= reorder))[:, None]

    return rule


def capped_dual_index(lead, floor, level, cap):
    """Order fast up to `floor`, and then slowly up to `level`, but at most `cap`.

    Its cases include either supplier alone, the dual index, and a standing order with a fast top-up.
    """

    def rule(states):
        fast = (floor - states[:, : lead + 1].sum(axis=1)).clip(0)
        return np.column_stack([fast, (level - states.sum(axis=1) - fast).clip(0, cap)])

    return rule


def tuned(instance, family, grid, days):
    """All of the grid is simulated on the same demand, and its best few are costed exactly."""
    grid = np.array([*grid])
    rule, spent = family(*grid.T), np.zeros(len(grid))
    due = np.zeros((len(grid), max(instance.leads) + 1), int)
    for demand in np.random.default_rng(1).poisson(instance.mean, days):
        orders = rule(due)
        due[:, instance.leads] += orders
        left = due[:, 0] - demand
        spent += left.clip(0) + instance.penalty * (-left).clip(0)
        spent += orders @ instance.premiums + instance.order_cost * orders.any(axis=1)
        due[:, :-1], due[:, -1] = due[:, 1:], 0
        due[:, 0] += left.clip(0) if instance.loses else left
    best = grid[spent.argsort()[:8]].tolist()
    return min((average_cost(instance, family(*terms)), terms) for terms in best)


def best_reorder_rule(instance, days=10000):
    at_risk = instance.mean * (instance.leads[0] + 1)
    reorder = range(round(at_risk / 2) - 1, round(at_risk + 3 * at_risk**0.5) + 2)
    lots = range(1, 2 + round(2 * (2 * instance.order_cost * instance.mean) ** 0.5))
    cost, terms = tuned(instance, up_to, ((s, s + lot) for s in reorder for lot in lots), days)
    return cost, f"(s,S) {terms}"


def best_dual_index(instance, days=4000):
    fast, slow = (round(instance.mean * (lead + 1)) for lead in instance.leads)
    grid = itertools.product(range(fast - 6, fast + 10), range(slow - 3, slow + 13), range(1, 9))
    cost, terms = tuned(instance, partial(capped_dual_index, instance.leads[0]), grid, days)
    return cost, f"capped dual index {terms}"


PARTS = {
    "lost": (ZIPKIN, lambda instance: (ZIPKIN[instance], "published")),
    "lots": (REORDER_POINTS, lambda instance: (REORDER_POINTS[instance][1], "published")),
    "lost-lots": (LOST_WITH_LOTS, best_reorder_rule),
    "slow": (SLOW_MOVERS, best_reorder_rule),
    "two": (TWO_SUPPLIERS, best_dual_index),
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=list(PARTS))
    parser.add_argument("--copies", type=int, default=100, help="items in a plan; 3000 make a large network")
    options = parser.parse_args()
    for instances, yardstick in map(PARTS.get, options.parts):
        rows, above = [], []
        for instance in instances:
            cost, (best, name) = (
                average_cost(instance, planner_rule(instance, options.copies)),
                yardstick(instance),
            )
            above.append(cost / best - 1)
            rows.append((*vars(instance).values(), f"{cost:.3f}", f"{best:.3f}", name, f"{above[-1]:.2%}"))
        header = (
            "Mean",
            "Penalty",
            "Leads",
            "Loses",
            "Order cost",
            "Premiums",
            "hedged",
            "Best",
            "Rule",
            "Above",
        )
        print_table(header, rows)
        print(
            f"\nAbove the best: {np.mean(above):.2%} on average, and {max(above):.2%} at worst.\n", flush=True
        )


if __name__ == "__main__":
    main()
