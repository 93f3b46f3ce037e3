"""The study report in a real browser: its figures are the views', and users' names stay text."""

import re
import shutil

import duckdb
import pytest

import scm
from scm.cli import main
from scm.tables import COMPARISONS, RUN_RECORDS
from tests.batch import TINY
from tests.reports.browser import DESKTOP, PHONE, figure, opened, tables
from tests.support import Stored, simulate, write_tables

pytestmark = pytest.mark.slow
SUPPLIER, PLANT, DEPOT = "=1+1", "<script>alert(1)</script>", "</svg><img src=x.png>"
PRODUCT, FAR, NEAR = "{{ 7*7 }}", 'O\'Brien "$study"', "W" * 60
CALM, FIRE = "it's $scenarios", "<b>fire</b> & more"
POLICIES = [FAR, NEAR, "rules"]
AWKWARD = {
    "sites": f"site, kind\n {SUPPLIER}, supplier\n {PLANT}, plant\n {DEPOT}, warehouse",
    "items": f"item, kind\n R, material\n {PRODUCT}, product",
    "bom": f"product, component, quantity\n {PRODUCT}, R, 2",
    "plants": f"plant, setup_cost\n {PLANT}, 15",
    "production": f"plant, product, units_per_hour\n {PLANT}, {PRODUCT}, 5",
    "stock": f"site, item, on_hand, holding_cost\n {PLANT}, R, 40, 0.01\n {DEPOT}, {PRODUCT}, 35, 0.1",
    "lanes": f"""origin, destination, item, lead_days, unit_cost
        {SUPPLIER}, {PLANT}, R, 1, 1\n {PLANT}, {DEPOT}, {PRODUCT}, 1, 0.5""",
    "markets": f"site, item, price, daily_demand, demand_sd\n {DEPOT}, {PRODUCT}, 12, 10, 4",
    "policies": f"policy, method, horizon\n {FAR}, standard, 8\n {NEAR}, standard, 3\n rules, drp, 8",
    "scenarios": f"scenario, description\n {CALM}, <i>calm</i>\n {FIRE},\n third,",
    "disruptions": f"scenario, kind, start\n {FIRE}, stock_loss, 2",
    "settings": "name, value\n name, </title><h1>Firm\n currency, <€>\n days, 8",
}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("awkward"), AWKWARD, replications=2, bound=True, report=True)


@pytest.fixture(scope="module")
def page(browser, study):
    with opened(browser, study.result.report) as found:
        yield found


def body(rows):
    """{first cell: the figures in the others}, without the header."""
    return {label: [figure(cell) for cell in cells] for label, *cells in rows[1:]}


def text_of(path):
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]+>", " ", path.read_text("utf-8"), flags=re.S).split())


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
def test_it_fits_with_everything_unfolded(browser, study, width):
    with opened(browser, study.result.report, width) as page:
        page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_print_shows_every_scenario_and_clips_nothing(browser, study):
    # A4 less its margins.
    with opened(browser, study.result.report, 680) as page:
        heights = "[...document.querySelectorAll('.folded')].map(part => part.offsetHeight)"
        assert 0 < max(page.evaluate(heights)) < 60
        page.emulate_media(media="print")
        assert min(page.evaluate(heights)) > 60
        assert page.evaluate("document.documentElement.scrollWidth") <= 680


def test_names_stay_text(page):
    assert page.locator("script, img, i:not([class]), h1 *").count() == 0
    assert page.title() == page.inner_text("h1") == "</title><h1>Firm"
    assert set(page.locator(".sites span").all_text_contents()) == {SUPPLIER, PLANT, DEPOT}
    assert page.locator(".lines .legend").first.locator("span").all_text_contents() == POLICIES
    assert PRODUCT in body(tables(page, FIRE)[1])


def test_it_opens_with_the_verdict_in_the_currency(page, study):
    verdict = study.value("SELECT verdict FROM verdicts WHERE scenario = ?", CALM)
    assert page.text_content("main p") == verdict
    assert "<€>" in verdict


@pytest.mark.parametrize("scenario", [CALM, FIRE])
def test_statements_equal_the_views(page, study, scenario):
    full, by_item, by_site, paper, *_ = tables(page, scenario)
    means = {}
    for view, shown in (("income_statement", full), ("paper_statement", paper)):
        assert shown[0][1:] == POLICIES
        query = f"""SELECT line, list(mean ORDER BY list_position(?, policy)) FROM (
            SELECT line, policy, avg(daily_amount) AS mean FROM {view} JOIN runs USING (run_id)
            WHERE scenario = ? GROUP BY ALL) GROUP BY line"""
        means[view] = dict(study.rows(query, POLICIES, scenario))
        lines = body([row for row in shown if len(row) == 4])
        for line, amounts in means[view].items():
            assert lines.get(line, [0, 0, 0]) == pytest.approx(amounts, abs=0.0051), line
    best = max(means["income_statement"]["Economic contribution"])
    for shown in (by_item, by_site):
        *parts, total = (amounts[-1] for amounts in body(shown).values())
        assert (sum(parts), total) == pytest.approx((best, best), abs=0.02)


def test_the_comparison_equals_the_views(page, study):
    header, *rows = tables(page, "Ranking")[1]
    expected = study.rows(
        """SELECT policy, avg(economic_contribution / days), sum(economic_contribution) / sum(hindsight_bound)
        FROM run_summary WHERE scenario = ? GROUP BY policy ORDER BY 2 DESC""",
        FIRE,
    )
    for cells, (policy, mean, share) in zip(rows, expected, strict=True):
        row = dict(zip(header, cells, strict=True))
        [(low, high)] = study.rows(
            "SELECT low, high FROM policy_ranking WHERE scenario = ? AND policy = ?", FIRE, policy
        )
        shown = [figure(text) for text in (row["Contribution"], *row["95% interval"].split(" to "))]
        assert (row["Policy"], shown) == (policy, pytest.approx([mean, low, high], abs=0.0051))
        assert figure(row["Of ceiling"]) == pytest.approx(share, abs=0.00051)
    marks = page.locator(".intervals .legend").nth(1).locator("span").all_text_contents()
    assert [mark.split()[0] for mark in marks] == ["Ceiling", "Floor"]


def test_duncans_test_and_service_equal_the_views(page, study):
    *_, duncan, fill, causes = tables(page, FIRE)
    expected = study.rows(
        "SELECT policy, daily_mean, duncan_group FROM duncan_test WHERE scenario = ? AND item IS NULL", FIRE
    )
    assert [(row[0], figure(row[1]), row[3]) for row in duncan[1:]] == [
        pytest.approx(row, abs=0.0051) for row in expected
    ]
    query = """SELECT avg(lost), 1 - sum(lost) / sum(demand) FROM sales_daily JOIN runs USING (run_id)
        WHERE scenario = ? AND policy = ?"""
    served = {policy: study.rows(query, FIRE, policy)[0] for policy in POLICIES}
    assert body(causes)["Units lost"] == pytest.approx([lost for lost, _ in served.values()], abs=0.0051)
    best = study.value("SELECT best_policy FROM verdicts WHERE scenario = ?", FIRE)
    assert body(fill)[PRODUCT] == pytest.approx([served[best][1]] * 2, abs=0.00051)


def test_the_bars_of_a_difference_sum_to_the_lead(page, study):
    *parts, lead = map(figure, page.locator(".bars").first.locator(".track + span").all_text_contents())
    behind = study.value("SELECT behind_best FROM policy_ranking WHERE scenario = ? AND rank = 2", CALM)
    assert (sum(parts), lead) == pytest.approx((behind, behind), abs=0.05)


def test_every_table_shows_sql_that_runs_in_a_plain_client(page, study):
    assert page.locator("figure.table:not(:has(pre))").count() == 0
    with duckdb.connect(str(study.result.database), read_only=True) as db:
        queries = set(page.locator("pre").all_text_contents())
        assert len(queries) > 10
        assert [query for query in queries if not db.execute(query).fetchall()] == []


def test_the_database_alone_rebuilds_the_same_page(study, tmp_path):
    database = shutil.copy(study.result.database, tmp_path / "kept.duckdb")
    simulate(tmp_path, TINY, db=database)
    assert scm.report(db=database, out=tmp_path, study=1).read_bytes() == study.result.report.read_bytes()
    latest = text_of(scm.report(db=database, out=tmp_path))
    assert "Study 2" in latest and "One replication" in latest and "Brien" not in latest


@pytest.mark.parametrize("stored", [0, 1, 3])
def test_an_interrupted_study_shows_what_it_has(database_copy, tmp_path, stored):
    with duckdb.connect(str(database_copy)) as db:
        db.execute("UPDATE studies SET status = 'running'")
        for table in ("runs", *RUN_RECORDS):
            db.execute(f"DELETE FROM {table} WHERE run_id > ?", [stored])
        for table in COMPARISONS:
            db.execute(f"DELETE FROM {table}")
    text = text_of(scm.report(out=tmp_path))
    assert f"not finished: it has {stored} of 6 runs" in text
    assert ("So far" in text) == ("Income statements" in text) == bool(stored)


def test_a_study_in_which_nothing_happens(browser, tmp_path):
    nothing = {name: TINY[name] for name in ("sites", "items")}
    nothing["markets"] = "site, item, price, daily_demand, demand_sd\n W, P, 12, 0, 0"
    with opened(browser, simulate(tmp_path, nothing, days=1, report=True).result.report, PHONE) as page:
        assert body(tables(page, "By policy")[0])["Economic contribution"] == [0]
        assert not re.search(r"\b(nan|inf|None)\b", page.content())


def test_a_large_network_shows_its_top_items(browser, tmp_path):
    items = [f"P{price:03}" for price in range(1, 201)]
    large = {
        "sites": TINY["sites"],
        "items": [{"item": item, "kind": "product"} for item in items],
        "markets": [
            {"site": "W", "item": item, "price": price, "daily_demand": 1, "demand_sd": 0}
            for price, item in enumerate(items, 1)
        ],
        "stock": [{"site": "W", "item": item, "on_hand": 1 if item == "P007" else 2} for item in items],
    }
    with opened(browser, simulate(tmp_path, large, days=2, report=True).result.report, PHONE) as page:
        revenue = {label: amounts[0] for label, amounts in body(tables(page, "By product")[0]).items()}
        # The prices sum to 20,100, and the top twelve to 2,334. P007 sells on one day of the two.
        assert list(revenue)[:12] == items[:-13:-1]
        assert (revenue["188 other products"], revenue["Total"]) == pytest.approx((17762.5, 20096.5), abs=0.5)
        assert list(body(tables(page, "Fill rate by product and warehouse")[0])) == ["P007", "All products"]
        assert "contribution_by_place has all" in page.inner_text("#statements")


def test_a_sweep_names_the_shortest_good_horizon(tmp_path, capsys):
    # Demand is certain, and a sale is five days from its order, both included. So 5 is as good as 9.
    certain = TINY | {
        "markets": "site, item, price, daily_demand, demand_sd\n W, P, 12, 10, 0",
        "lanes": "origin, destination, item, lead_days\n S, W, P, 3",
        "stock": "site, item, on_hand, holding_cost\n W, P, 40, 0.1",
    }
    arguments = ["run", str(write_tables(tmp_path / "in", certain)), "--out", str(tmp_path), "--workers=1"]
    arguments += ["--days=8", "--replications=2", "--policy=far", "--horizon=4", "--horizon=5", "--horizon=9"]
    assert main(arguments) == 0
    sentence = "far earns most at a horizon of 5 days. Every shorter one earns clearly less."
    printed = capsys.readouterr().out
    assert sentence in text_of(tmp_path / "report.html") and sentence in printed
    # All 80 units sell at 12, and holding is 0.1 on 40, 30, 20 and then five times 10.
    assert re.search(r"far@5 +118\.25 .* 100\.0%", printed)
    # Only the opening 40 sell, and 100 unit days are held.
    assert re.search(r"far@4 +58\.75 .* 59\.50 +yes +50\.0%", printed)


def test_a_stress_test_leads_with_its_ranking(browser, tiny, tmp_path, capsys):
    arguments = ["--out", str(tmp_path), "--workers=1", "--replications=2", "--days=14"]
    assert main(["stress", str(tiny), *arguments, "--outage-start=2", "--outage-days=5"]) == 0
    study = Stored(scm.Result(1, tmp_path / "scm.duckdb", tmp_path / "report.html", ()))
    expected = study.rows("SELECT site, profit_lost FROM stress_ranking ORDER BY rank")
    finding = f"Losing {expected[0][0]} for 5 days hurts most"
    assert capsys.readouterr().out.startswith(finding)
    with opened(browser, study.result.report, PHONE) as page:
        assert page.text_content("main p").startswith(finding)
        shown = [(row[0], figure(row[2])) for row in tables(page, "Ranking")[0][1:]]
        assert shown == [pytest.approx(row, abs=0.0051) for row in expected]
        assert page.locator("td", has_text="Total costs").count() == 1
