from scm.reports.formatting import accounting, money, number, percent, quantity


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
