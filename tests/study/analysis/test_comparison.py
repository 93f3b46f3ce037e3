"""What a finished study stores about its policies, from run totals chosen so that it can be worked out."""

import math

import pytest

from scm.store.bulk import memory, rows
from scm.store.views import definitions
from scm.study.analysis.comparison import store_comparison
from scm.tables import COMPARISONS
from scm.tables.ddl import schema_sql
from tests.support import simulate

DAYS = 10


def compared(**earned):
    """Study 1, whose policies earn the given amounts a day. X sells that much, and Y three times it."""
    db = memory(threads=1)
    db.execute(schema_sql(COMPARISONS.values()))
    db.execute("""
        CREATE TABLE runs (run_id INT, study_id INT, scenario TEXT, policy TEXT, replication INT, days INT,
                           economic_contribution DECIMAL(18, 6));
        CREATE VIEW run_summary AS FROM runs;
        CREATE VIEW gross_by_product AS
        SELECT run_id, study_id, item, factor * economic_contribution AS warehouse_sales
        FROM runs, (VALUES ('X', 1), ('Y', 3)) AS products (item, factor);
        INSERT INTO runs VALUES (-1, 2, 'base', 'of another study', 1, 5, 1e6)
    """)
    runs = [(name, *run) for name, amounts in earned.items() for run in enumerate(amounts, 1)]
    # Stored in no useful order, as workers finish.
    for run_id, (policy, replication, amount) in enumerate(sorted(runs, key=lambda run: run[2] % 7)):
        db.execute(
            "INSERT INTO runs VALUES (?, 1, 'base', ?, ?, ?, ?)",
            [run_id, policy, replication, DAYS, amount * DAYS],
        )
    for view in ("duncan_test", "policy_ranking"):
        db.execute(f"CREATE VIEW {view} AS\n{definitions()[view]}")
    store_comparison(db, 1)
    return db


def test_pairing_shows_a_lead_that_the_papers_test_misses():
    db = compared(old=[1000, 2000, 3000], new=[1009, 2010, 3011])
    # The leads are 9, 10 and 11: deviation 1, and t is 4.303 at two degrees of freedom.
    margin = 4.3027 / math.sqrt(3)
    best, second = rows(db, "FROM policy_ranking")
    assert (best["policy"], best["daily_mean"], best["behind_best"]) == ("new", 2010, None)
    assert (second["low"], second["high"]) == pytest.approx(
        (2000 - 1000 * margin, 2000 + 1000 * margin), 1e-3
    )
    assert (second["behind_low"], second["behind_high"]) == pytest.approx((10 - margin, 10 + margin), 1e-4)
    assert (second["significant"], second["replications_needed"]) == (True, None)
    assert db.execute("SELECT DISTINCT duncan_group, tukey_group FROM duncan_test").fetchall() == [("A", "A")]


def test_table_3_is_given_for_the_average_product_and_for_each():
    db = compared(low=[9, 10, 11], high=[19, 20, 21], near=[18, 19, 20])
    table = rows(db, "FROM duncan_test")
    assert [row["item"] for row in table] == [None] * 3 + ["X"] * 3 + ["Y"] * 3
    for factor, panel in zip((2, 1, 3), (table[:3], table[3:6], table[6:]), strict=True):
        assert [(row["policy"], row["daily_mean"] / factor, row["duncan_group"]) for row in panel] == [
            ("high", 20, "A"),
            ("near", 19, "A"),
            ("low", 10, "B"),
        ]
        assert (panel[0]["error_df"], panel[0]["error_mean_square"]) == (6, factor**2)
        assert panel[0]["f_value"] == pytest.approx(91)
        # Duncan's and Tukey's tables at six degrees of freedom.
        ranges = [panel[1]["critical_range"], panel[2]["critical_range"], panel[0]["tukey_range"]]
        assert ranges == pytest.approx([q * factor / math.sqrt(3) for q in (3.461, 3.587, 4.339)], rel=1e-3)


@pytest.mark.parametrize(
    ("earned", "settled", "words"),
    [
        (
            {"a": [10, 20, 30], "b": [19, 30, 41]},
            True,
            "b earns most, 10.00 a day more than a (95% interval 7.52",
        ),
        # A lead of one deviation takes 10 pairs at a power of 80%.
        (
            {"a": [10, 20, 30], "b": [10, 21, 32]},
            False,
            "too few to tell b from a; about 10 should settle it",
        ),
        ({"a": [10, 20], "b": [20, 10]}, False, "even 10,000 might not settle it"),
        ({"a": [50, 60, 70], "b": [49, 59, 69], "c": [0, 90, 10]}, False, "too few to tell a from c;"),
        ({"a": [1500], "b": [1200]}, False, "300 a day more than b. One replication cannot"),
        ({"a": [1500]}, False, "a earns 1,500 a day. It is the only policy"),
        ({"a": [9, 10, 11]}, False, "a earns 10.00 a day (95% interval 7.52 to 12.48)."),
        ({"a": [5, 5], "b": [7, 7]}, True, "The difference is the same in all 2 replications."),
        ({"a": [5, 8], "b": [5, 8]}, False, "a and b earn the same in every replication: 6.50 a day."),
        (
            {"a": [5, 8], "b": [5, 8], "c": [1, 4]},
            False,
            "a and b earn the same and most, 4.00 a day more than c",
        ),
        ({"a": [0, 0], "b": [0, 0]}, False, "earn the same in every replication: 0.00 a day."),
    ],
)
def test_the_verdict_says_how_sure_it_is(earned, settled, words):
    db = compared(**earned)
    [found] = rows(db, "FROM verdicts")
    assert words in found["verdict"]
    assert found["settled"] == settled
    stored = [value for name in COMPARISONS for row in rows(db, f"FROM {name}") for value in row.values()]
    assert all(math.isfinite(value) for value in stored if isinstance(value, float))


@pytest.mark.parametrize(
    ("earned", "words"),
    [
        ({"a": [1, 2]}, "only one policy"),
        ({"a": [1], "b": [2]}, "One replication"),
        ({"a": [1, 1], "b": [2, 2]}, "same result"),
    ],
)
def test_a_test_that_cannot_be_made_is_explained(earned, words):
    table = rows(compared(**earned), "FROM duncan_test")
    assert len(table) == 3 * len(earned)
    for row in table:
        assert words in row["note"]
        assert (row["f_value"], row["duncan_group"], row["critical_range"]) == (None, None, None)


def test_storing_again_replaces_the_findings():
    db = compared(a=[1, 2], b=[4, 6])
    before = rows(db, "FROM duncan_test")
    store_comparison(db, 1)
    assert rows(db, "FROM duncan_test") == before


def test_a_run_ends_with_the_papers_tables_for_each_scenario(tmp_path):
    tables = {
        "sites": "site, kind \n W, warehouse",
        "items": "item, kind \n X, product \n Y, product",
        "stock": "site, item, on_hand \n W, X, 100",
        "markets": "site, item, price, daily_demand \n W, X, 5, 10 \n W, Y, 7, 0",
        "demand": "site, item, day, quantity, replication \n"
        "W, X, 1, 8, 1 \n W, X, 2, 12, 1 \n W, X, 1, 10, 2 \n W, X, 2, 30, 2",
        "policies": "policy, method, horizon \n short, standard, 1 \n long, standard, 3",
        "scenarios": "scenario \n usual \n dear",
        "changes": "scenario, table_name, column_name, factor \n dear, markets, price, 2",
    }
    stored = simulate(tmp_path, tables, days=2, replications=2)
    # The replications sell 10 and 20 units a day of one of the two products, whatever the policy.
    assert stored.rows(
        "SELECT scenario, policy, daily_amount FROM average_paper_statement "
        "WHERE line = 'Gross profit contribution'"
    ) == [("dear", "long", 150), ("dear", "short", 150), ("usual", "long", 75), ("usual", "short", 75)]
    assert stored.rows(
        "SELECT item, daily_mean, error_mean_square FROM duncan_test WHERE scenario = 'usual' AND rank = 1"
    ) == [(None, 37.5, 312.5), ("X", 75, 1250), ("Y", 0, 0)]
