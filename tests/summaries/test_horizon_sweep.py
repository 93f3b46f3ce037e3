"""Which horizon is named, from results chosen so that the answer is plain."""

from scm.store.bulk import memory
from scm.store.views import definitions
from scm.study.analysis.comparison import store_comparison
from scm.tables import COMPARISONS
from scm.tables.ddl import schema_sql


def swept(earned):
    """`earned` has each policy's contribution in each replication."""
    db = memory(threads=1)
    db.execute(schema_sql(COMPARISONS.values()))
    db.execute("""
        CREATE TABLE runs (
            run_id INT, policy TEXT, horizon INT, replication INT, economic_contribution DOUBLE,
            study_id INT, scenario TEXT, days INT, method TEXT, seconds DOUBLE);
        CREATE VIEW run_summary AS FROM runs;
        CREATE VIEW gross_by_product AS SELECT run_id, study_id, 'X' AS item, 1 AS warehouse_sales FROM runs
    """)
    runs = [(*policy, *run) for policy, amounts in earned.items() for run in enumerate(amounts, 1)]
    db.executemany(
        "INSERT INTO runs VALUES (?, ?, ?, ?, ?, 1, 'base', 1, 'standard', 1)",
        [(run_id, *run) for run_id, run in enumerate(runs)],
    )
    store_comparison(db, 1)
    db.execute(f"CREATE VIEW horizon_sweep AS\n{definitions()['horizon_sweep']}")
    query = "SELECT policy, best_horizon, behind_best, like_best, shortest_horizon FROM horizon_sweep"
    return db.execute(f"{query} ORDER BY swept_policy, horizon").fetchall()


def test_each_policy_is_held_against_its_own_best():
    earned = {
        ("a@5", 5): [49, 150, 251],  # Always about 50 behind.
        ("a@10", 10): [104, 193, 300],  # Now ahead and now behind.
        ("a@20", 20): [100, 200, 300],
        ("b@5", 5): [10, 20, 30],
        ("b@10", 10): [10, 20, 30],
        ("not@swept", 7): [1, 2, 3],
    }
    assert swept(earned) == [
        ("a@5", 20, 50, False, 10),
        ("a@10", 20, 1, True, 10),
        ("a@20", 20, 0, True, 10),
        ("b@5", 5, 0, True, 5),
        ("b@10", 5, 0, True, 5),
    ]


def test_one_replication_names_no_shortest_horizon():
    found = swept({("a@5", 5): [50], ("a@10", 10): [100]})
    assert found == [("a@5", 10, 50, None, None), ("a@10", 10, 0, None, None)]
