"""The setting holding_rate, and what is said of blank holding costs and prices."""

from contextlib import closing

import pytest

import scm
from scm.inputs import read
from scm.inputs.checked import holding_rate
from scm.store.bulk import memory
from scm.store.database import Database
from scm.study.design import Choices, Design
from scm.study.replanning import Repeat
from tests.inputs.files import fault, folder
from tests.plans import mill, shop
from tests.support import simulate, write_tables

# A year's 36.5% is a thousandth of the value a day.
RATE = "name,value\nholding_rate,36.5%"
CHANGE = "scenario,table_name,column_name,site,value,factor"


def design(path, tables):
    inputs = read(write_tables(path, tables))
    with closing(inputs.db):
        return Design("run", inputs, Choices())


def holding(path, **tables):
    """Of leaves at the mill, tea at the mill and tea at the shop, whose landed costs are 2, 2 and 5."""
    lanes = "origin,destination,item,lead_days,unit_cost\nFarm,Mill,Leaf,1,2\nMill,Shop,Tea,1,3"
    [scenario] = design(path, mill(**{"settings": RATE, "lanes": lanes, "stock": []} | tables)).scenarios
    return scenario.network.points.holding_cost.tolist()


def notices(path, words, tables):
    return [notice for notice in scm.check(write_tables(path, tables)) if words in notice]


@pytest.mark.parametrize("text", ["0.25", "25%", "25 %", "0,25", ".250"])
def test_the_rate_is_read_like_other_shares(tmp_path, text):
    assert holding_rate(read(folder(tmp_path, settings=f"name;value\nHolding rate;{text}\n")).db) == 0.25


@pytest.mark.parametrize("text", ["25", "-0.1", "high", "1e999"])
def test_a_rate_that_is_no_share_is_a_fault(tmp_path, text):
    message = fault(folder(tmp_path, settings=f"name,value\nholding_rate,{text}\n"))
    assert message.startswith(f"settings.csv, row 2, column value: holding_rate: '{text}' is not a share")
    assert "0.25 or 25%" in message


def test_the_rate_fills_blanks_and_missing_rows_but_no_zero(tmp_path):
    stock = "site,item,holding_cost\nMill,Leaf,0\nMill,Tea,"
    assert holding(tmp_path, stock=stock) == pytest.approx([0, 0.002, 0.005])


def test_a_stated_value_beats_the_landed_cost_unless_it_is_zero(tmp_path):
    items = "item,kind,unit_value\nLeaf,material,0\nTea,product,7"
    assert holding(tmp_path, items=items) == pytest.approx([0.002, 0.007, 0.007])


def test_batches_with_blank_costs_are_one_stock_point(tmp_path):
    stock = """site, item, batch, on_hand, holding_cost
        Mill, Tea, a, 1, NULL
        Mill, Tea, b, 2,
        Shop, Tea, a, 1, NULL
        Shop, Tea, b, 1, 0.3"""
    assert holding(tmp_path, stock=stock) == pytest.approx([0.002, 0.002, 0.3])


def test_a_scenario_changes_the_filled_in_cost_of_its_own_values(tmp_path):
    changes = f"{CHANGE}\nbaseline,stock,holding_cost,Shop,,3\nbaseline,lanes,unit_cost,Farm,4,"
    assert holding(tmp_path, changes=changes) == pytest.approx([0.004, 0.004, 3 * 0.007])


def test_the_books_charge_it_and_a_morning_planned_again_has_it(tmp_path):
    study = simulate(tmp_path, shop(settings=RATE, stock="site,item,on_hand\nShop,Tea,1000"), days=2)
    assert study.column("SELECT holding_cost FROM stock") == [None]
    assert study.column("SELECT holding_cost FROM stock_terms") == pytest.approx([0.002])
    # Twenty teas sell at 10, and the two mornings have 1,000 and 990 in stock.
    earned = study.value("SELECT net_contribution::DOUBLE FROM run_summary")
    assert earned == pytest.approx(200 - 1990 * 0.002)
    with closing(memory()) as db:
        [scenario] = Repeat(Database(study.result.database), db, 1, 2).scenarios
    assert scenario.network.points.holding_cost == pytest.approx([0.002])


def test_another_rate_is_another_run(tmp_path):
    one, other = (
        design(tmp_path, shop(settings=f"name,value\nholding_rate,{rate}", stock=[])) for rate in (0.1, 0.2)
    )
    assert one.fingerprint != other.fingerprint
    assert len({each.run_fingerprint(each.scenarios[0], each.policies[0], 1) for each in (one, other)}) == 2


def test_one_notice_counts_the_stock_points_without_a_holding_cost(tmp_path):
    tables = mill(stock="site,item,holding_cost\nMill,Leaf,0\nMill,Tea,", scenarios="scenario\none\ntwo")
    [notice] = notices(tmp_path, "holding", tables)
    assert notice.startswith("There is no holding cost for 2 stock points, such as Tea at Mill")
    assert "`holding_rate`" in notice
    assert notices(tmp_path, "holding", tables | {"settings": "name,value\nholding_rate,0"}) == []


def test_without_a_rate_a_blank_costs_nothing(tmp_path):
    assert holding(tmp_path, settings=[]) == [0, 0, 0]


@pytest.mark.parametrize(
    ("columns", "cells", "noticed"),
    [
        ("price", "0", True),
        ("price", "", True),
        ("demand_sd", "1", True),
        ("price", "3", False),
        ("price,lost_sale_cost", ",5", False),
        ("price,backorder_cost", ",5", False),
    ],
)
def test_one_notice_for_markets_without_a_price(tmp_path, columns, cells, noticed):
    tables = shop(markets=f"site,item,daily_demand,{columns}\nShop,Tea,10,{cells}")
    found = notices(tmp_path, "There is no price for 1 market, such as Tea at Shop", tables)
    assert len(found) == noticed
    assert not (noticed and notices(tmp_path, "loses money", tables))
