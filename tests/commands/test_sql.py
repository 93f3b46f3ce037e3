import json
from datetime import date
from decimal import Decimal

import pytest

import scm
from scm.reports.user_query import QueryResult, render


@pytest.mark.parametrize(
    ("query", "rows"),
    [
        ("SELECT run_id, sum(sold) FROM sales_daily GROUP BY ALL ORDER BY ALL;", [(1, 30), (2, 60)]),
        ("PIVOT (SELECT run_id, sold FROM sales_daily) ON run_id USING sum(sold);", [(30, 60)]),
    ],
)
def test_query(db, query, rows):
    assert scm.sql(query, db=db).rows == rows


def test_looking_round(db):
    assert ("run_summary",) in scm.sql("SHOW TABLES", out=db.parent).rows
    assert scm.sql("DESCRIBE runs", db=db).rows[0][0] == "run_id"
    assert scm.sql("EXPLAIN FROM runs", db=db).rows


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM runs",
        "SELECT 1; DROP TABLE runs",
        "COPY runs TO '{file}'",
        "EXPLAIN ANALYZE COPY runs TO '{file}'",
        "COPY (PIVOT runs ON policy) TO '{file}'",
        "ATTACH '{file}'",
        "",
    ],
)
def test_only_reading_is_allowed(db, tmp_path, query):
    before = db.read_bytes()
    with pytest.raises(scm.InputError, match="only reads"):
        scm.sql(query.format(file=tmp_path / "x"), db=db)
    assert db.read_bytes() == before
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("query", ["SELEC 1", "FROM run_sumary", "SELECT 'x'::INT", "FROM 'absent.csv'"])
def test_a_faulty_query_is_bad_input(db, query):
    with pytest.raises(scm.InputError, match="The query failed"):
        scm.sql(query, db=db)


def test_formats():
    result = QueryResult(
        ("a", "n", "n"), [("=x,y", Decimal("1.500"), date(2027, 3, 1)), (None, 0.1 + 0.2, True)]
    )
    assert (
        render(result, "table")
        == "a       n  n\n----  ---  ----------\n=x,y  1.5  2027-03-01\n      0.3  true"
    )
    assert render(result, "csv") == 'a,n,n\n"\'=x,y",1.5,2027-03-01\n,0.30000000000000004,true'
    assert json.loads(render(result, "json"))[0] == {"a": "=x,y", "n": 1.5, "n_1": "2027-03-01"}
    assert render(QueryResult(("x",), [(float("inf"),)]), "json") == '[{"x": null}]'
    assert render(QueryResult(("x",), []), "json") == "[]"


@pytest.mark.parametrize(
    "query",
    [
        "WITH x AS (COPY (SELECT 1) TO '{file}') SELECT * FROM x",
        "EXPLAIN ANALYZE WITH x AS (COPY runs TO '{file}') FROM x",
        "WITH x AS (COPY runs TO '{file}') PIVOT (FROM x) ON Count",
        "FROM json_execute_serialized_sql(json_serialize_sql("
        "$$WITH x AS (COPY (SELECT 1) TO '{file}') FROM x$$))",
    ],
)
def test_a_copy_inside_a_query_writes_no_file(db, tmp_path, query):
    with pytest.raises(scm.InputError, match="only reads"):
        scm.sql(query.format(file=tmp_path / "x"), db=db)
    assert not list(tmp_path.iterdir())


def test_a_query_may_read_the_users_own_files(db, tmp_path):
    (tmp_path / "budget.csv").write_text("run_id,budget\n1,25\n2,70")
    for source in ("'{}'", "read_csv('{}')"):
        joined = f"sales_daily JOIN {source.format(tmp_path / 'budget.csv')} USING (run_id)"
        found = scm.sql(f"SELECT sum(sold) - budget FROM {joined} GROUP BY budget ORDER BY budget", db=db)
        assert found.rows == [(5,), (-10,)]
