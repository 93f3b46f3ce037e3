"""Demand and forecast tables."""

import pytest

from scm.inputs import read
from tests.inputs.files import BASE, START, fault, faults, folder, noticed, select

HEADER = "site,item,day,quantity\n"
TWO_MARKETS = "site,item,price,daily_demand\nW,P,10,5\nW,Q,10,\n"


def test_rows_are_summed_returns_netted_and_gaps_counted(tmp_path):
    rows = "W,P,2,0.1\nW,P,-1,5\nW,P,2,0.2\nW,P,-1,(2)\nW,Q,0,-4\nW,Q,0,1\n"
    inputs = read(folder(tmp_path, markets=TWO_MARKETS, demand=HEADER + rows))
    assert select(inputs, "SELECT * EXCLUDE period_start FROM demand") == [
        ("W", "P", -1, 3, None),
        ("W", "P", 2, 0.3, None),
        ("W", "Q", 0, 0, None),
    ]
    assert noticed(inputs, "added 3 rows")
    assert noticed(inputs, "returns exceed sales on 1 market day, by 3 units")
    assert noticed(inputs, "5 of the 8 market days", "no demand")


def test_replications_are_kept_apart(tmp_path):
    inputs = read(
        folder(tmp_path, demand="site,item,day,quantity,replication\nW,P,1,5,2\nW,P,1,6,\nW,P,1,1,2\n")
    )
    assert select(inputs, "SELECT replication, quantity FROM demand") == [(None, 6), (2, 6)]


def test_rows_of_other_markets_are_dropped_but_still_mark_the_span(tmp_path):
    inputs = read(folder(tmp_path, demand=HEADER + "W,Q,-3,9\nW,P,1,5\nElsewhere,P,4,9\n"))
    assert select(inputs, "SELECT item, day, quantity FROM demand") == [
        ("P", -3, 0),
        ("P", 1, 5),
        ("P", 4, 0),
    ]
    assert noticed(inputs, "ignored 2 rows", "'Q' at 'W'", "'P' at 'Elsewhere'")


def test_a_listed_market_in_another_spelling_is_not_dropped(tmp_path):
    demand = HEADER + "W,P,1,5\nW,p,2,5\n"
    assert "row 3, column item: 'p' is not in `items`. Did you mean 'P'?" in fault(
        folder(tmp_path, demand=demand)
    )
    assert noticed(read(folder(tmp_path, items=BASE["items"] + "p,product\n")), "ignored 1 row")


@pytest.mark.parametrize("table", ["demand", "forecast"])
@pytest.mark.parametrize("days", ["1,2,13", "2027-03-01,2027-03-02,2027-03-13", "1/3/27,2/3/27,13/3/27"])
def test_days_across_the_columns(tmp_path, table, days):
    text = f"Item,Site,Remark,{days},Total 2027\nP,W,new,5,,7,12\nQ,W,,1,2,0,3\nTotal,,,6,2,7,15\n"
    inputs = read(folder(tmp_path, settings=START, markets=TWO_MARKETS, **{table: text}))
    expected = [("P", 1, 5), ("P", 13, 7), ("Q", 1, 1), ("Q", 2, 2), ("Q", 13, 0)]
    assert select(inputs, f"SELECT item, day, quantity FROM {table}") == expected


def test_faults_among_days_across_are_placed_in_the_file(tmp_path):
    text = "site,item,2027-03-01,2027-02-30,Q2 2027,2027-03-01\nW,P,x,1,1,1\nW,,1,1,1,1\n"
    assert [
        (found.row, found.column) for found in faults(folder(tmp_path, settings=START, forecast=text))
    ] == [
        (1, "2027-03-01"),
        (1, "2027-02-30"),
        (1, "Q2 2027"),
        (2, "2027-03-01"),
        (3, "item"),
    ]


def test_a_market_that_an_extract_leaves_out_has_no_demand(tmp_path):
    assert "row 3, column daily_demand" in fault(folder(tmp_path, markets=TWO_MARKETS))
    inputs = read(folder(tmp_path, markets=TWO_MARKETS.replace("10,5", "10,"), demand=HEADER + "W,P,0,5\n"))
    assert select(inputs, "SELECT item, daily_demand FROM markets") == [("P", None), ("Q", 0)]
    assert noticed(inputs, "markets.csv, row 3", "no demand")
