"""The page of a plan: exceptions first, then what to do."""

from pathlib import Path

from scm.reports.page import write_page
from scm.reports.page.blocks import Block, Figures, Row, Section, Table, Text
from scm.reports.page.formatting import counted, money, percent
from scm.reports.plan import actions, outlook
from scm.reports.plan.changes import changes
from scm.reports.plan.exceptions import exceptions, headline
from scm.reports.plan.reading import StoredPlan, long_date
from scm.reports.plan.summary import particulars, results, warnings
from scm.store.database import Database
from scm.study.nightly import AS_GIVEN


def write_plan_page(database: Database, study_id: int, path: Path) -> Path:
    with database.reading() as db:
        plan = StoredPlan(db, study_id)
        opening: list[Block] = [Text(headline(plan), "answer"), _figures(plan)]
        opening += [Text(warning, "warning") for warning in warnings(plan)]
        about = Table("Settings", ["", ""], [Row(pair) for pair in particulars(plan)], "l")
        sections = [
            exceptions(plan),
            actions.today(plan),
            changes(plan),
            actions.later(plan),
            outlook.stock(plan),
            outlook.limits(plan),
            outlook.statement(plan),
            Section("about", "About this plan", [about]),
        ]
    overview = plan.overview
    return write_page(
        "plan.html",
        path,
        title=overview["name"],
        kicker=f"Plan for {long_date(plan.start)}",
        facts=[
            counted(plan.days, "day"),
            f"Policy {overview['policy']}",
            *[f"Scenario {overview['scenario']}"] * (overview["scenario"] != AS_GIVEN),
            f"Study {study_id}",
        ],
        opening=opening,
        sections=sections,
    )


def _figures(plan: StoredPlan) -> Figures:
    found, today = results(plan), actions.totals_today(plan)
    over = f"over {counted(plan.days, 'day')}"
    kinds = ", ".join(f"{title.lower()} {lines:,}" for title, lines, _ in today)
    return Figures(
        [
            ("Demand met on time", percent(found["fill_rate"]), over),
            (
                "Expected contribution",
                money(found["economic_contribution"], plan.currency),
                f"economic, {over}",
            ),
            ("Actions today", f"{sum(lines for _, lines, _ in today):,}", kinds),
        ]
    )
