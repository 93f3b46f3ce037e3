"""What the page, the workbook and the console all say about a plan."""

from scm.reports.page.formatting import counted, number, percent, quantity
from scm.reports.page.source import Record
from scm.reports.plan.actions import totals_today
from scm.reports.plan.exceptions import headline
from scm.reports.plan.reading import StoredPlan, long_date
from scm.store.bulk import Connection

# A search that was cut short gets a warning only above this gap. The gap itself is always stated.
_CLOSE_ENOUGH = 0.01


def results(plan: StoredPlan) -> Record:
    query = "SELECT economic_contribution, fill_rate FROM run_summary WHERE run_id = $run"
    return plan.ask(query, run=plan.run_id).rows[0]


def warnings(plan: StoredPlan) -> list[str]:
    found = plan.ask("SELECT message FROM notices WHERE study_id = $study ORDER BY position").rows
    messages = [row["message"] for row in found]
    solve = _solve(plan)
    if solve["status"] not in ("optimal", "rule") and (solve["gap"] is None or solve["gap"] > _CLOSE_ENOUGH):
        messages.append(
            f"The solver stopped at its {solve['status'].replace('_', ' ')}, so a better plan may exist."
        )
    return messages


def particulars(plan: StoredPlan) -> list[tuple[str, str]]:
    overview, study, solve = plan.overview, plan.study, _solve(plan)
    lines = [
        ("Today", long_date(plan.start)),
        (
            "Horizon",
            f"{counted(plan.days, 'day')}, to {long_date(overview['last_date'])}",
        ),
        ("Days with whole lots", f"{overview['firm_days']:,}"),
        ("Policy", f"{overview['policy']} (method {overview['method']})"),
        ("Scenario", overview["scenario"]),
    ]
    if solve["objective_value"] is not None:
        gap = f", within {percent(solve['gap'], 2)} of the best possible" if solve["gap"] is not None else ""
        lines.append(("Objective", f"{number(solve['objective_value'], 2)}{gap} ({study['solver']})"))
    return [*lines, ("Made", f"{study['created_at']:%Y-%m-%d %H:%M} UTC, as study {study['study_id']}")]


def in_words(db: Connection, study_id: int) -> str:
    """For a terminal or a scheduler's log."""
    plan = StoredPlan(db, study_id)
    count = plan.ask("SELECT count(*) AS count FROM shortfalls WHERE run_id = $run", run=plan.run_id).rows[0][
        "count"
    ]
    today = [
        f"  {title}: {quantity(units)} in {counted(lines, 'line')}"
        for title, lines, units in totals_today(plan)
    ]
    lines = [
        f"Plan for {long_date(plan.start)}: {counted(count, 'exception')}.",
        headline(plan),
        "",
        "Today:" if today else "There is nothing to do today.",
        *today,
    ]
    return "\n".join(lines).replace("\N{NO-BREAK SPACE}", " ")


def _solve(plan: StoredPlan) -> Record:
    query = """
        SELECT status, objective_value, (bound - objective_value) / nullif(abs(objective_value), 0) AS gap
        FROM plans WHERE run_id = $run
    """
    return plan.ask(query, run=plan.run_id).rows[0]
