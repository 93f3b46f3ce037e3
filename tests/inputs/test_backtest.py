"""Real extracts, with only their headers renamed, drive a run."""

from datetime import timedelta

import pytest

import scm
from tests.benchmarks.backtest_data import STARTS, backtest_tables, net_quantities, write_backtest
from tests.support import Stored


@pytest.mark.parametrize("name", STARTS)
@pytest.mark.slow
def test_replayed_demand_equals_the_files(tmp_path, name):
    tables = backtest_tables(name, days=28)
    study = Stored(
        scm.run(write_backtest(tmp_path / name, name, tables), out=tmp_path, workers=1, report=False)
    )
    actual = net_quantities(name)
    expected = {
        (market["site"], market["item"], day): max(
            actual[market["site"], market["item"], STARTS[name] + timedelta(days=day - 1)], 0
        )
        for market in tables["markets"]
        for day in range(1, 29)
    }
    replayed = study.rows("SELECT site, item, day, demand FROM sales_daily")
    assert {row[:3]: row[3] for row in replayed} == expected
    assert study.value("SELECT sum(sold) FROM sales_daily") > 0
