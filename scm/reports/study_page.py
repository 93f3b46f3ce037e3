"""The study report."""

from pathlib import Path

from scm.reports.page import write_page
from scm.reports.page.blocks import Row, Section, Table, Text
from scm.reports.page.formatting import accounting
from scm.reports.page.source import Source
from scm.store.database import Database


def write_study_page(database: Database, study_id: int, path: Path) -> Path:
    with database.reading() as db:
        source = Source(db, study_id)
        verdicts = source.ask("SELECT scenario, verdict FROM verdicts WHERE study_id = $study ORDER BY ALL")
        means = source.ask(
            "SELECT scenario, policy, daily_mean FROM policy_ranking WHERE study_id = $study ORDER BY 1, rank"
        )
    rows = [Row([row["scenario"], row["policy"], accounting(row["daily_mean"])]) for row in means.rows]
    table = Table("Economic contribution", ["Scenario", "Policy", "A day"], rows, "lla", sql=means.sql)
    return write_page(
        "base.html",
        path,
        title=source.study["name"],
        kicker="Study report",
        facts=[f"Study {study_id}"],
        opening=[Text(f"{row['scenario']}: {row['verdict']}", "answer") for row in verdicts.rows],
        sections=[Section("comparison", "Comparison", [table])],
    )
