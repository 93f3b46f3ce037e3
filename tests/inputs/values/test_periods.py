"""Weeks and months. Day 1 is Monday 1 March 2027, which begins week 9."""

from datetime import date

import pytest

from scm.inputs import read
from scm.inputs.values.periods import label
from tests.inputs.files import BASE, START, by_day, fault, folder, noticed, select

LABELS = {
    ("week", 2027, 9): "2027-W09|2027W09|2027 wk 9|W09 2027|KW 9/2027|CW09-2027|Week 9, 2027|W 09.2027",
    ("week", None, 10): "W10|Week 10|KW10|wk. 10|Semaine 10",
    (
        "month",
        2027,
        3,
    ): "Mar 2027|March-2027|2027 Mar|März 2027|mars 2027|marzo de 2027|maart 2027|2027M03|M 03.2027",
    ("month", 27, 8): "Aug 27|AUG-27|août 27|ago. 27|Aug '27|sierpień 27",
    ("month", None, 12): "Dec|Dez|décembre|dic",
    (None, 2027, 5): "2027-05|2027/5|05/2027|5.2027|202705",
}


@pytest.mark.parametrize("expected", LABELS)
def test_labels(expected):
    texts = LABELS[expected].split("|")
    assert {text: label(text) for text in texts} == dict.fromkeys(texts, expected)


@pytest.mark.parametrize(
    "text", ["2027-03-01", "Total", "jui 27", "Q1 2027", "2027", "12", "Margin", "2027.1"]
)
def test_not_a_label(text):
    assert label(text) is None


def forecast(path, days, quantities, *, across=True, table="forecast", settings="", heading="day", **tables):
    days, quantities = days.split(","), quantities.split(",")
    rows = "".join(f"\nW,P,{day},{quantity}" for day, quantity in zip(days, quantities, strict=True))
    text = f"site,item,{heading},quantity{rows}"
    if across:
        text = f"site,item,{','.join(days)}\nW,P,{','.join(quantities)}"
    return folder(path, settings=START + settings, **{table: text}, **tables)


def flat(first, last, quantity=100):
    return dict.fromkeys(range(first, last + 1), quantity)


WEEKS, MONTHS = "700,700,700", "3100,3000,3100"
FORMS = [
    ("2027-W09,2027-W10,2027-W11", WEEKS, flat(1, 21)),
    ("W9,W10,W11", WEEKS, flat(1, 21)),
    ("W1,W2,W3", WEEKS, flat(1, 21)),
    ("202712,202713,202714", WEEKS, flat(22, 42)),
    ("2027-03-01,2027-03-08,2027-03-15", WEEKS, flat(1, 21)),
    ("2027-02-28,2027-03-07,2027-03-21", WEEKS, flat(0, 13) | flat(21, 27)),
    ("w/c 2027-03-01,w/c 2027-03-08,w/c 2027-03-15", WEEKS, flat(1, 21)),
    ("Mar 27,Apr 27,Mai 27", MONTHS, flat(1, 92)),
    ("Mar,Apr,May", MONTHS, flat(1, 92)),
    ("2027-03,04/2027,202705", MONTHS, flat(1, 92)),
    ("2027-03-01,2027-04-01,Mai 27", MONTHS, flat(1, 92)),
    ("2027-03-31,2027-04-30,2027-05-31", MONTHS, flat(1, 92)),
    ("2027-03-01,2027-04-01,2027-05-03", MONTHS, flat(1, 92)),
    ("2027-02-15,2027-03-15", "2800,3100", flat(-13, 45)),
    ("2027-03-01,2027-03-29,2027-04-26,2027-05-31", "2800,2800,3500,3500", flat(1, 126)),
    ("2027-03-15,2027-03-22,2027-03-29,2027-04-01,2027-05-01", "700,700,300,3000,3100", flat(15, 92)),
    ("2027-03-06,2027-03-07,2027-W10", "100,100,700", flat(6, 14)),
]


@pytest.mark.parametrize(("across", "form"), list(enumerate(FORMS)), ids=[form[0] for form in FORMS])
def test_each_form_gives_the_daily_forecast(tmp_path, across, form):
    assert (
        by_day(read(forecast(tmp_path, *form[:2], across=across % 2 or "w/c" in form[0])), "forecast")
        == form[2]
    )


@pytest.mark.parametrize(
    ("days", "quantities", "options", "expected"),
    [
        ("2027-03-01,2027-03-08", "7,7", {"settings": "forecast_period,day"}, {1: 7, 8: 7}),
        ("2027-03-01", "700", {"settings": "forecast_period,Weekly"}, flat(1, 7)),
        ("1,8", "700,700", {"settings": "forecast_period,week"}, flat(1, 14)),
        ("Forecast Mar 2027,Forecast Apr 2027", "3100,3000", {}, flat(1, 61)),
        ("9,10", "700,700", {"settings": "forecast_period,week"}, flat(1, 14)),
        ("202709,202710", "700,700", {"settings": "forecast_period,week"}, flat(1, 14)),
        ("3,4", "3100,3000", {"settings": "forecast_period,month"}, flat(1, 61)),
        ("9,10", "700,700", {"across": False, "heading": "Week"}, flat(1, 14)),
        ("2027-03-07", "700", {"across": False, "heading": "Week ending"}, flat(1, 7)),
        ("Dec,Jan,Feb", "3100,3100,2800", {"table": "demand"}, flat(-89, 0)),
        ("W52,W53,W1", WEEKS, {"table": "demand"}, flat(-69, -49)),
    ],
)
def test_what_settles_the_period(tmp_path, days, quantities, options, expected):
    assert (
        by_day(read(forecast(tmp_path, days, quantities, **options)), options.get("table", "forecast"))
        == expected
    )


def test_a_column_of_years_keeps_the_weeks_of_two_years_apart(tmp_path):
    demand = "site,item,Year,Week,Qty\nW,P,2026,8,70\nW,P,2027,8,700"
    assert by_day(read(folder(tmp_path, settings=START, demand=demand)), "demand") == flat(
        -377, -371, 10
    ) | flat(-6, 0)


def test_a_row_of_years_above_the_months(tmp_path):
    demand = ",,2024,,2025\nsite,item,Nov,Dec,Jan\nW,P,3000,3100,3100"
    first = (date(2024, 11, 1) - date(2027, 3, 1)).days + 1
    assert by_day(read(folder(tmp_path, settings=START, demand=demand)), "demand") == flat(first, first + 91)


def test_a_weekly_market_in_a_daily_forecast_is_pointed_out(tmp_path):
    text = "site,item,day,quantity\nW,Q,2,1" + "".join(f"\nW,P,{day},70" for day in (1, 8, 15, 22))
    inputs = read(folder(tmp_path, markets=BASE["markets"] + "W,Q,1,1", forecast=text))
    assert noticed(inputs, "'P' at 'W'", "a week or a month apart")


def test_what_was_assumed_names_the_setting(tmp_path):
    assert noticed(read(forecast(tmp_path, "2027-03-01,2027-03-08", "7,7")), "weeks", "`forecast_period`")
    assert noticed(read(forecast(tmp_path, "Jan 27", "7")), "ends 29 days before day 1")
    assert noticed(read(forecast(tmp_path, "9,10,11", WEEKS)), "as day numbers", "`forecast_period`")
    assert noticed(read(forecast(tmp_path, "1,8,15", WEEKS)), "single day", "`forecast_period`")


@pytest.mark.parametrize(
    ("days", "settings", "expected"),
    [
        ("202709,202710,202711", "", "'202709' could be a week or a month"),
        ("Mar 27,Mar 28,Mar 29", "", "could be a month or a day without its year"),
        ("2027-W13,Apr 2027,May 2027", "", "'Apr 2027' overlaps '2027-W13'"),
        ("2027-W52,2027-W53,2028-W01", "", "is not a week of the year 2027"),
        ("Mar 2027,Apr 2027,2027", "", "'2027' is a single day among weeks or months"),
        ("M1,M2,M3", "", "could be the first month of the year or of the forecast"),
        ("W9,W10,W11", "forecast_period,day", "but `forecast_period` is day"),
        ("Mar 27,Apr 27,May 27", "forecast_period,week", "is a month, but `forecast_period` is week"),
        ("1,2,3", "forecast_period,year", "Choose from: day, week, month"),
    ],
)
def test_refused(tmp_path, days, settings, expected):
    assert expected in fault(forecast(tmp_path, days, WEEKS, settings=settings))


def test_a_period_goes_to_the_open_days_and_each_row_knows_its_period(tmp_path):
    calendar = "site,weekday,day,capacity_factor\nW,sunday,,0\nW,saturday,,0.5\nW,,3,0\nW,,14,1\nF,monday,,0"
    inputs = read(forecast(tmp_path, "2027-W09,2027-W10", "450,650", calendar=calendar))
    assert select(
        inputs, "SELECT period_start, list(quantity ORDER BY day) FROM forecast GROUP BY 1 ORDER BY 1"
    ) == [
        (1, [100, 100, 0, 100, 100, 50, 0]),
        (8, [100, 100, 100, 100, 100, 50, 100]),
    ]


def test_a_week_of_closed_days_keeps_its_forecast(tmp_path):
    calendar = "site,day,capacity_factor" + "".join(f"\nW,{day},0" for day in range(1, 8))
    assert by_day(read(forecast(tmp_path, "2027-W09", "700", calendar=calendar)), "forecast") == flat(1, 7)


def test_daily_history_gives_the_weekday_pattern(tmp_path):
    week = [10, 10, 10, 10, 40, 20, 0]
    demand = "site,item,day,quantity" + "".join(f"\nW,P,{day},{week[(day - 1) % 7]}" for day in range(-16, 1))
    inputs = read(forecast(tmp_path, "2027-W10", "1000", demand=demand))
    assert by_day(inputs, "forecast") == pytest.approx({8 + day: 10 * sold for day, sold in enumerate(week)})
    assert select(inputs, "SELECT DISTINCT period_start FROM demand") == [(None,)]


def test_a_plan_leaves_out_the_month_that_is_not_over(tmp_path):
    folder(
        tmp_path, settings="name,value\nstart,2027-03-11", demand="site,item,Feb 2027,Mar 2027\nW,P,2800,1000"
    )
    inputs = read(tmp_path, nightly=True)
    assert by_day(inputs, "demand") == flat(-37, -10)
    assert noticed(inputs, "'Mar 2027', which is not over")


def test_history_by_month_is_not_resampled(tmp_path):
    markets = BASE["markets"].replace("daily_demand", "distribution").replace(",5", ",history")
    inputs = read(forecast(tmp_path, "Jan 2027,Feb 2027", "31,28", table="demand", markets=markets))
    assert select(inputs, "SELECT distribution FROM markets") == [("gamma",)]
    assert noticed(inputs, "markets.csv, row 2", "by week or month")
