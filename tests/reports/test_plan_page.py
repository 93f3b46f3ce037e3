"""A plan's page in a real browser."""

import pytest
from pytest import approx

from tests.networks import generate
from tests.plans import planned
from tests.reports.awkward_plan import NAMES
from tests.reports.browser import DESKTOP, PHONE, figure, opened, tables


def column(page, title, heading):
    [[header, *rows]] = tables(page, title)
    return [row[header.index(heading)] for row in rows]


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
def test_the_figures_are_those_of_the_views(browser, plan, width):
    today = "FROM plan_actions WHERE study_id = 2 AND day = 1 AND action"
    short = "FROM plan_exceptions WHERE study_id = 2 AND kind"
    limits = "marginal_value FROM plan_limits WHERE study_id = 2 AND kind"
    expected = {
        ("Demand that is not met on time", "Sales"): f"sales_value {short} = 'lost'",
        ("Stock under target", "Deepest gap"): f"quantity {short} = 'under_target'",
        ("Buy", "Units"): f"quantity {today} = 'buy'",
        ("Make", "Units"): f"quantity {today} = 'make'",
        ("Ship", "Units"): f"quantity {today} = 'ship'",
        ("Today's actions", "Change"): "change FROM plan_changes WHERE date = '2027-03-02'",
        ("Stock over the horizon", "At the end"): "closing FROM plan_stock WHERE study_id = 2 AND day = 8",
        ("More capacity", "Worth"): f"{limits} <> 'on_hand'",
        ("More stock this morning", "Worth"): f"{limits} = 'on_hand'",
        ("Income statement", "8-day total"): "amount FROM income_statement WHERE study_id = 2 "
        "AND (amount <> 0 OR line_kind = 'total')",
    }
    with opened(browser, plan.result.report, width) as page:
        for (title, heading), query in expected.items():
            shown = sorted(map(figure, column(page, title, heading)))
            assert shown, title
            assert shown == approx(sorted(plan.column(f"SELECT {query}")), abs=0.006), title
        # 22 + 8 are in stock and days 1 to 5 make 8 each, against a demand of 80.
        assert "10 units lost, worth €100.00" in page.inner_text(".answer")
        assert page.locator("h2").first.inner_text() == "Exceptions"


def test_the_sql_under_each_exhibit_runs(browser, plan):
    with opened(browser, plan.result.report) as page:
        queries = page.locator("details pre").all_text_contents()
    assert len(queries) > 10
    assert all(plan.rows(query) for query in queries)


def test_names_stay_text_on_the_page(browser, plan):
    with opened(browser, plan.result.report) as page:
        assert page.inner_text("h1") == "<b>Tea</b> & co"
        assert page.locator("img, script").count() == 0
        assert tables(page, "Buy")[0][1][:3] == [NAMES["Leaf"], NAMES["Farm"], NAMES["Mill"]]
        assert f"{NAMES['Tea']} at {NAMES['Shop']}" in page.locator("#stock figcaption b").all_text_contents()


def test_a_large_network_gets_its_top_rows_and_a_pointer(browser, tmp_path):
    network = generate(1, products=60, warehouses=1, plants=1, materials=3)
    plan = planned(tmp_path, network, policy="drp", horizon=16, files=True)
    with opened(browser, plan.result.report, PHONE) as page:
        assert page.locator("tr").count() < 300
        assert "of 123. All are on the sheet Stock of plan.xlsx" in page.inner_text("#stock")


def test_an_item_is_shown_with_its_description_and_unit(browser, described_plan):
    with opened(browser, described_plan.result.report, PHONE) as page:
        assert column(page, "Buy", "Item") == ["Leaf <i>Green</i> leaf, kg"]
        assert column(page, "Make", "Item") == ["Tea =Tin"]
        assert "Tea =Tin Shop" in column(page, "Stock over the horizon", "Item")
        assert "The first is Tea (=Tin) at Shop" in page.inner_text(".answer")
        assert "<i>Green</i> leaf, kg" in page.locator("#stock figcaption span").all_text_contents()
