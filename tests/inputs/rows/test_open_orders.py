"""Open orders without a date, part delivered, or overdue."""

from scm.inputs import read
from tests.inputs.files import START, folder, noticed, select

HEADER = "origin,destination,item,quantity,arrival"
NO_DATES = [
    "",
    "00.00.0000",
    "00000000",
    "0000-00-00 00:00:00",
    "31.12.9999",
    "1900-01-01",
    "1753-01-01",
    "TBD",
    "NULL",
]


def test_an_order_without_a_date_takes_its_lanes_lead_time(tmp_path):
    inputs = read(
        folder(
            tmp_path,
            settings=START,
            lanes="origin,destination,item,lead_days\nS,F,R,2.5",
            production="plant,product,units_per_hour,lead_days\nF,P,1,1",
            in_transit=HEADER
            + "".join(f"\nS,F,R,10,{day}" for day in NO_DATES)
            + "\nF,F,P,5,\nS,F,R,1,2027-12-31",
        )
    )
    assert [day for (day,) in select(inputs, "SELECT arrival FROM in_transit")] == [4] * 9 + [2, 306]
    assert noticed(inputs, "row 2, 3", "10 orders of 95 units")


def test_what_was_delivered_is_not_expected_again(tmp_path):
    inputs = read(
        folder(tmp_path, in_transit=HEADER + ",Received Qty\nS,F,R,10,2,4\nS,F,R,10,3,10\nS,F,R,10,4,")
    )
    assert select(inputs, "SELECT quantity, arrival FROM in_transit") == [(6, 2), (10, 4)]
    inputs = read(folder(tmp_path, in_transit=HEADER + ",Received Qty,Open Qty\nS,F,R,10,2,4,6"))
    assert select(inputs, "SELECT quantity FROM in_transit") == [(6,)]


def test_the_warning_about_overdue_orders_gives_their_units_and_age(tmp_path):
    inputs = read(folder(tmp_path, in_transit=HEADER + "\nS,F,R,700,-29\nS,F,R,50,0\nS,F,R,9,1"))
    assert noticed(inputs, "row 2, 3", "2 orders for 750 units", "the oldest 30 days")
