"""The ordinary tables reach published lot-sizing optima."""

import pytest

from tests.benchmarks.lot_sizing import snyder_shen, solve, trigeiro, wagner_whitin


@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize(("problem", "published"), [(snyder_shen, 1380), (wagner_whitin, 864)])
def test_a_published_optimum(tmp_path, problem, published, exact):
    cost, least, lost, status = solve(tmp_path, problem(), exact=exact)
    assert cost == pytest.approx(published, abs=0.005)
    assert least == pytest.approx(published, rel=1e-4)
    assert (lost, status) == (0, "optimal")


@pytest.mark.slow
def test_the_default_plan_is_near_the_optimum_of_trigeiros_g53(tmp_path):
    cost, least, lost, _ = solve(tmp_path, trigeiro(), exact=False)
    assert least <= 74634 <= cost <= 1.015 * 74634
    assert lost == 0
