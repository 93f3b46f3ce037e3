"""With --exact, the ordinary tables reach published lot-sizing optima."""

import pytest

from tests.benchmarks.lot_sizing import snyder_shen, solve, wagner_whitin


@pytest.mark.parametrize(("problem", "published"), [(snyder_shen, 1380), (wagner_whitin, 864)])
def test_a_published_optimum(tmp_path, problem, published):
    cost, least, lost, status = solve(tmp_path, problem())
    assert (cost, least) == pytest.approx((published, published), abs=0.005)
    assert (lost, status) == (0, "optimal")
