"""What the templates know of a study or a plan before they run queries of their own."""

from datetime import timedelta
from typing import Any, TypeAlias

from scm.reports.formatting import decimals_for
from scm.reports.queries import Queries, Rows
from scm.store.bulk import Connection

Context: TypeAlias = dict[str, Any]

# A workbook takes a second for 15,000 rows, so its long sheets have a limit. Today's actions have none.
MOST_ROWS = {"Exceptions": 5_000, "Orders": 5_000, "Horizon": 20_000, "Changes": 5_000, "Stock": 20_000}
_DETAILED_SCENARIOS = 6
# As many as templates/parts/charts.css has looks for lines.
_SIDE_BY_SIDE = 6


def plan_context(db: Connection, study_id: int) -> Context:
    """`plan` and `previous` are rows of sql/reports/plan/overview.sql.

    Queries may use the plan's `$study` and `$run`, its `$days` and their `$first` and `$last` date, the study
    of the `$previous` plan, and the run of the `$earlier` night with the `$earlier_days` since. An id of 0 is
    none.
    """
    query = Queries(db, study=study_id)
    [study], [plan] = query("study"), query("plan/overview")
    query.defaults["run"] = plan["run_id"]
    [night] = query("plan/night") or [{"earlier": 0, "earlier_days": 0}]
    query.defaults |= night | {
        "days": plan["days"],
        "first": str(plan["start"]),
        "last": str(plan["last_date"]),
        "previous": plan["previous_study_id"] or 0,
    }
    previous = next(iter(query("plan/overview", study=query.defaults["previous"])), None)
    return {
        "query": query,
        "study": study,
        "currency": study["currency"],
        "plan": plan,
        "previous": previous,
        "most_rows": MOST_ROWS,
        "date_of": lambda day: plan["start"] + timedelta(int(day) - 1),
    }


def study_context(db: Connection, study_id: int) -> Context:
    """`scenarios` are those with a stored run, less a stress test's outages. `detailed` ones get exhibits.

    `ranked`, `best`, `shown` and `verdicts` are by scenario. Queries may use `$study`, and `$scenarios` for
    the detailed ones: one query serves them all, as each pass over the books takes its time.
    """
    share_statement(db, study_id)
    query = Queries(db, study=study_id)
    [study], standings = query("study"), query("study/standings")
    policies, ranked = query("study/policies").column("policy"), standings.by("scenario")
    scenarios = [name for name in query("study/scenarios").column("scenario") if name in ranked]
    if study["kind"] == "stress":
        scenarios = [name for name in scenarios if name == "undisturbed"]
    query.defaults["scenarios"] = scenarios[:_DETAILED_SCENARIOS]
    shown = {scenario: _side_by_side(rows, policies) for scenario, rows in ranked.items()}
    return {
        "query": query,
        "study": study,
        "currency": study["currency"],
        "policies": policies,
        "scenarios": scenarios,
        "detailed": query.defaults["scenarios"],
        "ranked": ranked,
        "best": {scenario: rows[0]["policy"] for scenario, rows in ranked.items()},
        "shown": shown,
        "of_shown": lambda rows: Rows(
            (row for row in rows if row["policy"] in shown[row["scenario"]]), rows.sql
        ),
        "verdicts": {row["scenario"]: row["verdict"] for row in query("study/verdicts")},
        "decimals": decimals_for(*standings.column("daily_contribution")),
    }


def share_statement(db: Connection, study_id: int) -> None:
    """A temporary table hides the view of its name, so the views above it share one pass over the books."""
    db.execute("CREATE TEMP TABLE income_statement AS FROM income_statement WHERE study_id = ?", [study_id])


def _side_by_side(ranked: Rows, policies: list[str]) -> list[str]:
    """Each method's best, then the next best of all, in the input's order."""
    leaders = [rows[0] for rows in ranked.by("method").values()]
    chosen = list(dict.fromkeys(row["policy"] for row in leaders + ranked))[:_SIDE_BY_SIDE]
    return [policy for policy in policies if policy in chosen]
