import pytest

from scm.reports.charts import Axis, LineChart
from scm.reports.queries import Rows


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
    chart = LineChart([0])
    chart.line("", Rows(({"day": day, "height": heights[day]} for day in days), ""), "day", "height")
    points = chart.points(days, heights)
    assert len(points) <= 402
    assert {"0,50", "37,0", "71,100", "100,50"} <= set(points)
