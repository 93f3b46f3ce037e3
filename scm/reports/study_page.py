"""The study report."""

from pathlib import Path

from scm.reports.page import write_page
from scm.reports.page.blocks import Block, Section, Text
from scm.reports.page.source import Source
from scm.reports.study.appendix import appendix
from scm.reports.study.comparison import comparison
from scm.reports.study.opening import answer, facts, unfinished
from scm.reports.study.operations import operations
from scm.reports.study.outline import Outline
from scm.reports.study.paper import paper
from scm.reports.study.profit import profit
from scm.reports.study.service import service
from scm.reports.study.statements import STATEMENT, statements
from scm.reports.study.stress import RANKING, stress
from scm.reports.study.sweep import SWEEP, sweep
from scm.store.database import Database

# A temporary table hides the view of its name, so the views above this one share one pass over the books.
_KEEP_STATEMENT = "CREATE TEMP TABLE income_statement AS FROM income_statement WHERE study_id = ?"


def write_study_page(database: Database, study_id: int, path: Path) -> Path:
    with database.reading() as db:
        db.execute(_KEEP_STATEMENT, [study_id])
        outline = Outline(Source(db, study_id))
        opening, sections = _findings(outline) if outline.scenarios else ([], [])
        sections.append(appendix(outline))
    if caution := unfinished(outline):
        opening.insert(0, Text(caution, "warning"))
    return write_page(
        "base.html",
        path,
        title=outline.study["name"],
        kicker="Stress test" if outline.stress else "Study report",
        facts=facts(outline),
        opening=opening,
        sections=sections,
    )


def _findings(outline: Outline) -> tuple[list[Block], list[Section]]:
    statement, horizons = outline.ask_detailed(STATEMENT), outline.ask_detailed(SWEEP)
    books = [sweep(outline, horizons), statements(outline, statement)]
    workings = [operations(outline), service(outline)]
    if outline.stress:
        opening, damage = stress(outline, outline.ask(RANKING))
        return opening, [damage, *books, comparison(outline), *workings]
    results = [comparison(outline), paper(outline), profit(outline, statement)]
    return answer(outline), [*books, *results, *workings]
