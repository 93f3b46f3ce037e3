"""A stored study in a few lines of plain text."""

from scm.reports.plan.summary import in_words
from scm.reports.query import QueryResult, render
from scm.store.bulk import Connection, rows, scalar


def summary(db: Connection, study_id: int) -> str:
    if scalar(db, "SELECT kind FROM studies WHERE study_id = ?", [study_id]) == "plan":
        return in_words(db, study_id)
    parts = []
    for found in rows(
        db,
        "SELECT scenario, verdict FROM verdicts JOIN scenarios USING (study_id, scenario) "
        "WHERE study_id = ? ORDER BY position",
        [study_id],
    ):
        ranking = db.execute(
            "SELECT policy, daily_mean FROM policy_ranking WHERE study_id = ? AND scenario = ? ORDER BY rank",
            [study_id, found["scenario"]],
        ).fetchall()
        table = render(QueryResult(("policy", "contribution a day"), ranking), "table")
        parts.append(f"Scenario {found['scenario']}\n{table}\n{found['verdict']}")
    return "\n\n".join(parts)
