import json
import re

import duckdb

from scm.reports import plan_files
from scm.reports.packing import packed
from tests.plans import planned, shop


def test_the_trend_has_the_latest_nights_as_the_whole_database_gives_them(tmp_path, monkeypatch):
    monkeypatch.setattr(plan_files, "_TREND_NIGHTS", 2)
    for day in (1, 2, 3, 3):
        plan = planned(tmp_path, shop(), start=f"2027-03-0{day}", trust_input=True, files=True)
    page = (plan.result.database.parent / "plan.html").read_text("utf-8")
    trend = json.loads(re.search(r'id="table-trend"[^>]*>(.*)</script>', page)[1])
    with duckdb.connect(str(plan.result.database), read_only=True) as db:
        # The first night is not drawn, but what it expected is.
        assert [(row[0].day, row[2] is None) for row in db.execute(trend["sql"]).fetchall()] == [
            (2, False),
            (3, False),
        ]
        assert packed(db, trend["sql"], 6) == trend
