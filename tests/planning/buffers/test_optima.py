"""The planner's own orders, costed exactly, against published optima and the best simple rules."""

import numpy as np
import pytest

from tests.benchmarks.optima import (
    REORDER_POINTS,
    ZIPKIN,
    best_dual_index,
    best_reorder_rule,
    planner_rule,
    up_to,
)
from tests.markov_chain import Instance, average_cost


def cost_of_hedged(instance):
    return average_cost(instance, planner_rule(instance, copies=60))


@pytest.mark.parametrize("instance", REORDER_POINTS)
def test_the_chain_gives_the_published_cost_of_the_published_rule(instance):
    levels, cost = REORDER_POINTS[instance]
    assert average_cost(instance, up_to(*levels)) == pytest.approx(cost, abs=0.001)


@pytest.mark.parametrize("instance", [Instance(5, 4, (3,)), Instance(5, 39, (2,))])
def test_lost_sales_cost_little_more_than_the_optimum(instance):
    assert 0.998 < cost_of_hedged(instance) / ZIPKIN[instance] < 1.02


def test_lots_with_a_backlog_cost_little_more_than_the_optimum():
    instance = Instance(6, 4, (0,), loses=False, order_cost=5)
    assert cost_of_hedged(instance) < 1.02 * REORDER_POINTS[instance][1]


def test_a_slow_mover_gets_a_lot_that_outlasts_the_horizon():
    instance = Instance(0.1, 99, (2,), order_cost=100)
    assert cost_of_hedged(instance) < 1.05 * best_reorder_rule(instance, days=3000)[0]


def test_two_suppliers_are_used_as_well_as_by_a_tuned_rule():
    instance = Instance(3, 19, (0, 2), loses=False, premiums=(2, 0))
    assert cost_of_hedged(instance) < 1.05 * best_dual_index(instance, days=500)[0]


@pytest.mark.parametrize("instance", [Instance(5, 9, (4,)), Instance(5, 9, (2,), order_cost=30)])
def test_a_large_network_orders_what_a_single_shop_would(instance):
    states = np.random.default_rng(1).integers(0, 9, (6, instance.leads[0]))
    alone, among_many = (planner_rule(instance, copies)(states) for copies in (1, 500))
    assert alone.any()
    assert np.array_equal(alone, among_many)
