"""Formats, axes and the drawing of the network."""

import pytest

from scm.reports.page.charts import Axis, Lines, Series
from scm.reports.page.formatting import accounting, money, number, percent, quantity
from scm.reports.page.network import network


def test_figures():
    assert [accounting(amount) for amount in (1234.5001, -1234, -0.2, 0, None)] == [
        "1,235",
        "(1,234)",
        "0",
        "–",
        "–",
    ]
    assert [number(amount, signed=True) for amount in (3, 0.2, -0.2, -3)] == ["+3", "0", "0", "−3"]
    assert [quantity(amount) for amount in (0, 10, 2.5, 12.34, 99.99, 100.4)] == [
        "0",
        "10",
        "2.5",
        "12.3",
        "100",
        "100",
    ]
    assert [money(-5, "$"), money(1200, "EUR"), money(7, "")] == ["−$5.00", "EUR\xa01,200", "7.00"]


def test_only_all_is_shown_as_100_percent():
    assert [percent(share) for share in (0.9996, 1 - 1e-12, 0.5)] == ["99.9%", "100.0%", "50.0%"]


@pytest.mark.parametrize(
    ("values", "labels"),
    [
        ([0, 97], ["0", "20", "40", "60", "80", "100"]),
        ([-2000, 47000], ["0", "10k", "20k", "30k", "40k", "50k"]),
        ([0.011, 0.019], ["0.010", "0.012", "0.014", "0.016", "0.018", "0.020"]),
        ([1_000_001, 1_000_004], ["1,000,001", "1,000,002", "1,000,003", "1,000,004"]),
        ([0, 0], ["0", "0.2", "0.4", "0.6", "0.8", "1.0"]),
    ],
)
def test_an_axis_has_round_ticks_and_covers_its_values(values, labels):
    axis = Axis(values)
    assert [label for _, label in axis.ticks()] == labels
    assert all(0 <= axis.at(value) <= 100 for value in values)


def test_a_long_line_is_thinned_but_keeps_its_spike():
    days, heights = range(10_001), [50] * 10_001
    heights[3700], heights[7100] = 100, 0
    points = Lines("", [Series("", days, heights)]).points(days, heights)
    assert len(points) <= 402
    assert {"0,50", "37,0", "71,100", "100,50"} <= set(points)


def test_a_lane_passes_beside_a_hub_and_small_sites_are_merged():
    depots = [f"D{size:02}" for size in range(1, 15)]
    kinds = {"F": "plant", "Hub": "warehouse"} | dict.fromkeys(depots, "warehouse")
    flows = {("Hub", depot): size for size, depot in enumerate(depots, 1)} | {
        ("F", "Hub"): 105,
        ("F", "D14"): 0,
    }
    (plants, hubs, last), links = network(kinds, flows)
    assert [node.label for node in plants] == ["F"]
    assert {(node.label, node.passing) for node in hubs} == {("Hub", False), ("F", True)}
    assert {node.label for node in last} == {"3 other warehouses", *depots[3:]}
    # The unused lane is drawn in two steps, and the hub has a lane to each of twelve boxes.
    assert (len(links), sum(not link.width for link in links)) == (15, 2)
