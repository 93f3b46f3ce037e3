"""Numbers, days, choices and yes or no."""

from datetime import date

import pytest

from scm.inputs import read
from scm.inputs.values import dates, numbers
from tests.inputs.files import START, fault, folder, noticed, select


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ("12", 12, 12),
        ("12.5", 12.5, None),
        ("12,5", None, 12.5),
        (".5", 0.5, None),
        ("5.", 5, None),
        ("0,125", None, 0.125),
        ("1,234", 1234, 1.234),
        ("1.234", 1.234, 1234),
        ("1234,567", None, 1234.567),
        ("1,234,567", 1234567, None),
        ("1,234.5", 1234.5, None),
        ("1.234,5", None, 1234.5),
        ("1 234,5", None, 1234.5),
        ("1’234.5", 1234.5, None),
        ("12,34,567", 1234567, None),
        ("1.5E+3", 1500, None),
        ("1,234E+3", None, 1234),
        ("$1,234.50", 1234.5, None),
        ("12,50 €", None, 12.5),
        ("CHF 7", 7, 7),
        ("-£3", -3, -3),
        ("$(3.5)", -3.5, None),
        ("(3)", -3, -3),
        ("3-", -3, -3),
        ("−3", -3, -3),
        ("+3", 3, 3),
        ("7%", 0.07, 0.07),
        ("12,5 %", None, 0.125),
        ("１２", 12, 12),
    ],
)
def test_number_under_each_decimal_mark(text, point, comma):
    found = numbers.readings(text)
    assert (found.get("."), found.get(",")) == (point, comma)


@pytest.mark.parametrize(
    "text",
    [
        "-",
        "$",
        "NaN",
        "inf",
        "n/a",
        "1_000",
        "1,2,3",
        "1 2",
        "12 kg",
        "5 DOZ",
        "(3",
        "-(3)",
        "1-2",
        "10²",
        "5k",
    ],
)
def test_not_a_number(text):
    assert not numbers.readings(text)


def on_hand(path, *rows, delimiter=";", settings=None):
    keys = [("W", "P"), ("W", "Q"), ("F", "R")]
    lines = [("site", "item", "on_hand", "holding_cost")]
    lines += [
        (*key, *(row if isinstance(row, tuple) else (row, ""))) for key, row in zip(keys, rows, strict=False)
    ]
    text = "".join(delimiter.join(f'"{cell}"' for cell in line) + "\n" for line in lines)
    return folder(path, stock=text, settings=settings)


def quantities(path):
    return [value for (value,) in select(read(path), "SELECT on_hand FROM stock")]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("1,234", "2,5"), [1.234, 2.5]),
        (("1,234", "2.5"), [1234, 2.5]),
        (("1.234", "2,5"), [1234, 2.5]),
        (("1.234", "1.000.000"), [1234, 1e6]),
        (("1\xa0234", ""), [1234, 0]),
        ((("1,234", "0,5"),), [1.234]),
    ],
)
def test_the_column_settles_the_decimal_mark(tmp_path, cells, expected):
    assert quantities(on_hand(tmp_path, *cells)) == expected


def test_a_comma_separated_file_has_decimal_points(tmp_path):
    assert quantities(on_hand(tmp_path, "1.234", delimiter=",")) == [1.234]


@pytest.mark.parametrize(
    ("cell", "delimiter"), [("1,234", ","), ("1,234", ";"), ("1.234", ";"), (("1.234", "0,5"), ",")]
)
def test_a_doubtful_number_names_the_setting_that_settles_it(tmp_path, cell, delimiter):
    message = fault(on_hand(tmp_path, cell, "950", delimiter=delimiter))
    assert "row 2, column on_hand" in message
    assert "could be 1.234 or 1234" in message
    assert "`decimal_mark`" in message


@pytest.mark.parametrize(
    ("mark", "expected"), [("point", 1234), (".", 1234), ("Comma", 1.234), ('","', 1.234)]
)
def test_decimal_mark_setting(tmp_path, mark, expected):
    assert quantities(on_hand(tmp_path, "1,234", settings=f"name,value\ndecimal_mark,{mark}\n")) == [expected]


def test_a_number_against_the_decimal_mark_is_refused(tmp_path):
    assert "row 4, column on_hand: '2.5' does not fit" in fault(on_hand(tmp_path, "0,5", "1,5", "2.5"))
    assert "'2.5' does not fit" in fault(
        on_hand(tmp_path, "2.5", settings="name,value\ndecimal_mark,comma\n")
    )


def test_mixed_currencies_and_a_percentage_of_money_are_noted(tmp_path):
    inputs = read(on_hand(tmp_path, ("1", "$2"), ("1", "EUR 2"), ("1", "2%")))
    assert noticed(inputs, "different currency signs", "$", "€")
    assert noticed(inputs, "holding_cost", "'2%'", "money per unit and day")


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-04",
        "2027/3/4",
        "2027.03.04",
        "20270304",
        "2027-03-04 00:00:00",
        "2027-03-04T23:30:00.5-05:00",
        "2027-03-04T08:00Z",
        "4 Mar 2027",
        "04-MAR-27",
        "04MAR2027",
        "4th of March, 2027",
        "March 4, 2027",
        "Thursday, March 4th, 2027 5:00 PM",
        "2027-Mar-04",
        "2027年3月4日",
    ],
)
def test_dates_that_need_no_order(text):
    assert dates.readings(text) == dict.fromkeys(dates.ORDERS, date(2027, 3, 4))


@pytest.mark.parametrize(
    "text", ["2027-02-30", "March 2027", "Mar-27", "3/4", "2027-W10", "31/31/2027", "1.5"]
)
def test_not_a_date(text):
    assert not dates.readings(text)


def arrivals(path, *days, settings=START):
    rows = "".join(f'S,F,R,1,"{day}"\n' for day in days)
    return folder(path, in_transit="origin,destination,item,quantity,arrival\n" + rows, settings=settings)


@pytest.mark.parametrize(
    ("days", "expected"),
    [
        (("03/04/2027", "13/04/2027"), [34, 44]),
        (("03/04/2027", "3/13/27"), [4, 13]),
        (("03/03/2027",), [3]),
        (("03.04.2027",), [34]),
        (("7", "2027-03-01", "8.0", "Day 9"), [7, 1, 8, 9]),
        (("46448",), [2]),
    ],
)
def test_the_column_settles_the_order_of_a_date(tmp_path, days, expected):
    assert [
        day for (day,) in select(read(arrivals(tmp_path, *days)), "SELECT arrival FROM in_transit")
    ] == expected


@pytest.mark.parametrize(("order", "expected"), [("dmy", 34), ("MM/DD/YYYY", 4), ("%d.%m.%Y", 34)])
def test_a_doubtful_date_names_the_setting_that_settles_it(tmp_path, order, expected):
    message = fault(arrivals(tmp_path, "03/04/2027", "05/06/2027"))
    assert "could be 2027-03-04 or 2027-04-03" in message
    assert "`date_format`" in message
    inputs = read(arrivals(tmp_path, "03/04/2027", settings=f"{START}date_format,{order}\n"))
    assert select(inputs, "SELECT arrival FROM in_transit") == [(expected,)]


@pytest.mark.parametrize(
    ("days", "settings", "expected"),
    [
        (
            ("13/04/2027", "14/04/2027", "04/15/2027"),
            START,
            "row 4, column arrival: '04/15/2027' does not fit",
        ),
        (("27-03-04",), START, "could be"),
        (("2027-03-04", "2027-03-05"), None, "the study has no start"),
        (("2207-03-04",), START, "Check the year"),
        (("2.5",), START, "is not a day"),
        (("2027-03-04",), "name,value\nstart,soon\n", "start: 'soon' is not a date"),
    ],
)
def test_refused_days(tmp_path, days, settings, expected):
    assert expected in fault(arrivals(tmp_path, *days, settings=settings))


@pytest.mark.parametrize(
    ("yes", "no"), [("Yes", "NO"), ("TRUE", "false"), ("1", "0.0"), ("x", ""), ("ja", "Nein")]
)
def test_yes_and_no(tmp_path, yes, no):
    inputs = read(folder(tmp_path, stock=f"site,item,same_day\nW,P,{yes}\nW,Q,{no}\n"))
    assert select(inputs, "SELECT same_day FROM stock") == [(True,), (False,)]


def test_choices_are_stored_in_one_spelling(tmp_path):
    inputs = read(
        folder(
            tmp_path,
            settings=START,
            policies="policy,method\nB,Value Added\nA,DRP\n",
            calendar="site,weekday,capacity_factor\nF,Thurs,50%\nF,SUNDAY,0\n",
            changes="scenario,table_name,column_name,value\nbaseline,Stock,Same Day,yes\n",
        )
    )
    assert select(inputs, "SELECT policy, method, position FROM policies") == [
        ("B", "value_added", 1),
        ("A", "drp", 2),
    ]
    assert select(inputs, "SELECT weekday, capacity_factor FROM calendar") == [
        ("thursday", 0.5),
        ("sunday", 0),
    ]
    assert select(inputs, "SELECT table_name, column_name, value FROM changes") == [("stock", "same_day", 1)]
