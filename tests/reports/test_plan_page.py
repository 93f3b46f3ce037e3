"""A plan's page in a real browser. `opened` fails a test on any console message or outside request."""

from datetime import date, timedelta

import pytest
from pytest import approx

from tests.reports.awkward_plan import NAMES
from tests.reports.browser import DESKTOP, PHONE, figure, opened, tables
from tests.reports.planner import download, follow, go, moving, search, settled, shown, text


def numbers(rows, column):
    return sorted(float(row[column]) for row in rows if row[column])


def test_a_search_opens_the_grid_of_an_item(browser, late_order):
    with opened(browser, late_order.result.report) as page:
        assert page.locator("input[type=search]").count() == 1
        search(page, "LEAF")
        assert text(page, "h1") == NAMES["Leaf"]
        grid = {
            label: [figure(cell.replace("·", "0")) for cell in days] for label, *days in shown(page, "grid")
        }
        assert grid["Open orders"][:5] == [0, 0, 0, 24, 0]
        assert grid["Dependent demand"][:6] == [0, 0, 0, 0, 20, 0]
        assert grid["Projected stock"][:6] == [0, 0, 0, 24, 4, 4]
        assert (grid["To release"][0], grid["Planned orders"][7], grid["Projected stock"][-1]) == (50, 50, 24)
        follow(page, "a:text('By week')")
        assert ["Projected stock", "4", "24"] in shown(page, "grid")
        assert ["Dependent demand", "20", "30"] in shown(page, "grid")

        # Up the recipe, along a lane, and back down again.
        follow(page, ".card:has(h2:text('Goes to')) a")
        assert (text(page, "h1"), text(page, ".switch [aria-current]")) == (NAMES["Tea"], NAMES["Mill"])
        follow(page, ".card:has(h2:text('Comes from')) a")
        assert text(page, "h1") == NAMES["Leaf"]


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
def test_a_late_order_leads_to_the_purchase_that_holds_it_up(browser, late_order, width):
    with opened(browser, late_order.result.report, width) as page:
        follow(page, "a:text('is 6 days late')")
        assert text(page, "h1") == NAMES["SO1"]
        steps = page.locator(".steps li > span > a:first-child").all_inner_texts()
        assert steps == ["Planned transfer", "Planned work order", f"Open purchase {NAMES['PO1']}"]
        follow(page, ".steps li:has-text('Holds it up') a")
        assert text(page, ".callout").startswith(f"Expedite {NAMES['PO1']} from Thu 4 Mar to")
        # Its last 4 leaves go into the other order.
        assert [row["order"] for row in download(page, "orders")] == [NAMES["SO1"], "SO2"]
        moving(page, page.go_back)
        assert text(page, "h1") == NAMES["SO1"]


def test_a_line_says_why_this_order_this_size_and_this_day(browser, late_order):
    with opened(browser, late_order.result.report) as page:
        go(page, "today")
        follow(page, "a:text-is('Why')")
        reasons = text(page, ".reasons")
    for part in (
        "26 units for 1 work order. 24 units still in stock",
        "It takes 26 units to cover use and target to the end of the plan.",
        "The smallest order allowed is 50 units.",
        "stock would run out on Tue 9 Mar. It takes 7 days, so it is released today.",
    ):
        assert part in reasons


def test_names_stay_text_in_the_page_its_addresses_and_its_downloads(browser, late_order):
    with opened(browser, late_order.result.report) as page:
        for name in NAMES.values():
            search(page, name)
            assert text(page, "h1").endswith(name)
            assert page.locator("img, script:not([type])").count() == 0
        moving(page, page.reload)
        assert text(page, "h1") == NAMES["Cafe"]
        go(page, "orders")
        late = download(page, "orders")[0]
        assert [late[column] for column in ("order", "customer", "item", "site")] == [
            NAMES["SO1"],
            f"'{NAMES['Cafe']}",
            f"'{NAMES['Tea']}",
            NAMES["Shop"],
        ]
        go(page, "open")
        assert download(page, "messages")[0]["order"] == f"'{NAMES['PO1']}"
        go(page, "item", item="<b>no such</b>")
        assert "has no item <b>no such</b>" in text(page, ".lead")


def test_a_list_sorts_filters_and_downloads_and_its_address_keeps_that(browser, works):
    lines = "FROM plan_order_lines WHERE run_id = 2 AND day <= 14"
    with opened(browser, works.result.report) as page:
        go(page, "planned")
        page.click("th button:text('Quantity')")
        largest = works.column(f"SELECT quantity {lines} ORDER BY 1 DESC LIMIT 50")
        assert [figure(row[6]) for row in shown(page, "planned")] == largest
        page.click("th button:text('Quantity')")
        page.click(".tabs button:has-text('Ship')")
        page.keyboard.press("f")
        page.keyboard.type("south works")
        wanted = works.column(f"SELECT quantity {lines} AND destination = 'South' ORDER BY 1")
        assert len(wanted) > 5
        moving(page, page.reload)
        assert [float(row["quantity"]) for row in download(page, "planned")] == wanted
        page.fill(".filter", "no such thing")
        assert (shown(page, "planned"), download(page, "planned")) == ([], [])


def test_the_figures_are_those_of_the_views(browser, works):
    expected = {
        ("decide", "decisions", "value"): "value FROM plan_decisions WHERE",
        ("today", "today", "quantity"): "quantity FROM plan_actions WHERE day = 1 AND",
        ("shortages", "shortages", "value"): "value FROM plan_exceptions WHERE",
        ("orders", "orders", "days_late"): "days_late FROM plan_orders WHERE days_late IS NOT NULL AND",
        ("open", "messages", "value"): "value FROM plan_messages WHERE",
        ("items", "items", "closing"): "closing FROM plan_stock WHERE day = 45 AND",
        ("stock", "excess", "value"): "value FROM plan_excess WHERE",
        (
            "statement",
            "statement",
            "total",
        ): "amount FROM income_statement WHERE (amount <> 0 OR line_kind = 'total') AND",
        ("actual", "changes", "change"): "change FROM plan_changes WHERE date < '2027-03-17' AND",
    }
    with opened(browser, works.result.report) as page:
        for (view, name, column), query in expected.items():
            go(page, view)
            stored = works.column(f"SELECT {query} run_id = 2 ORDER BY 1")
            assert stored and numbers(download(page, name), column) == approx(stored, abs=1e-4), name

        [(site, item)] = works.rows("SELECT site, item FROM promises ORDER BY quantity DESC LIMIT 1")
        go(page, "item", item=item, site=site, by="day")
        days = {row.pop("label"): list(map(float, row.values())) for row in download(page, "grid")}
        for label, column in {
            "Forecast": "forecast",
            "Customer orders": "orders",
            "Planned orders": "planned_orders",
            "Projected stock": "closing",
            "Target": "target",
        }.items():
            query = f"SELECT {column} FROM plan_grid WHERE run_id = 2 AND site = ? AND item = ? ORDER BY day"
            assert days[label] == approx(works.column(query, site, item), abs=1e-3), label

        go(page, "load")
        week = "FROM resource_load WHERE run_id = 2 AND day BETWEEN 13 AND 19 GROUP BY plant, resource"
        centres = [row for row in download(page, "load") if row["resource"]]
        loads = works.column(f"SELECT sum(hours) / sum(capacity) {week} ORDER BY 1")
        assert len(loads) == 4 and numbers(centres, "2027-03-15") == approx(loads, abs=1e-4)
        follow(page, "[data-list=load] tr:last-child td:nth-child(4) a")
        hours = works.value(f"SELECT sum(hours) {week} ORDER BY plant DESC, resource DESC LIMIT 1")
        assert hours > 0 and sum(numbers(download(page, "work"), "hours")) == approx(hours, abs=1e-3)

        go(page, "supplier", site="V00001")
        sent = {
            (row["item"], row["site"], date.fromisoformat(week)): float(quantity)
            for row in download(page, "forecast")
            for week, quantity in row.items()
            if row["status"] == "planned" and week[0].isdigit() and float(quantity)
        }
        bought = {}
        for item, site, day, quantity in works.rows(
            "SELECT item, destination, arrival_date, quantity FROM plan_actions "
            "WHERE run_id = 2 AND site = 'V00001'"
        ):
            key = item, site, day - timedelta(day.weekday())
            bought[key] = bought.get(key, 0) + quantity
        assert sent and sent == bought


def test_the_keys_reach_every_view_and_its_first_row_on_a_phone(browser, works):
    with opened(browser, works.result.report, PHONE) as page:
        settled(page)
        titles, queries = set(), set()
        views = page.locator("nav a").count()
        for _ in range(views):
            moving(page, lambda: page.keyboard.press("]"))
            titles.add(page.title())
            queries.update(page.locator("#view details pre").all_text_contents())
            if page.locator("#view tbody a").count():
                page.keyboard.press("j")
                moving(page, lambda: page.keyboard.press("Enter"))
                assert text(page, "h1") != "Not in this plan"
                moving(page, page.go_back)
    assert len(titles) == views == 13
    assert len(queries) > 12
    assert all(works.rows(query) is not None for query in queries)


def test_the_summary_reads_without_scripts_and_in_print(browser, plan):
    def check(page):
        # 22 + 8 are in stock and days 1 to 5 make 8 each, against a demand of 80.
        assert "10 units lost, worth €100.00" in page.inner_text("#summary .answer")
        assert page.inner_text("#name b") == "<b>Tea</b> & co"
        assert page.is_visible("#summary figure") and not page.is_visible("nav")

    bare = browser.new_page(java_script_enabled=False, offline=True)
    bare.goto(plan.result.report.as_uri())
    check(bare)
    bare.close()
    with opened(browser, plan.result.report) as page:
        settled(page)
        assert not page.is_visible("#summary")
        page.emulate_media(media="print")
        check(page)
        assert not page.is_visible("#view")
        assert tables(page, "Buy today")[0][1][:3] == [NAMES["Leaf"], NAMES["Farm"], NAMES["Mill"]]
        limits = "marginal_value FROM plan_limits WHERE study_id = 2 AND kind"
        for title, query in {
            "Make today": "value FROM plan_order_lines WHERE study_id = 2 AND day = 1 AND action = 'make'",
            "More capacity": f"{limits} <> 'on_hand'",
            "More stock this morning": f"{limits} = 'on_hand'",
            "Expected income statement": "daily_amount FROM income_statement WHERE study_id = 2 "
            "AND (amount <> 0 OR line_kind = 'total')",
        }.items():
            [[_, *rows]] = tables(page, title)
            stored = sorted(plan.column(f"SELECT {query}"))
            assert sorted(figure(row[-1]) for row in rows) == approx(stored, abs=0.006), title


def test_an_item_is_found_and_shown_by_its_description(browser, described_plan):
    with opened(browser, described_plan.result.report, PHONE) as page:
        settled(page)
        assert "The first is Tea (=Tin) at Shop" in text(page, ".answer")
        search(page, "green")
        assert text(page, ".heading") == "Items Leaf <i>Green</i> leaf, counted in kg"
        go(page, "statement")
        [stored] = described_plan.column("SELECT amount FROM income_statement WHERE account = 'revenue'")
        assert {row["line"]: float(row["total"]) for row in download(page, "statement")}["Revenue"] == stored
