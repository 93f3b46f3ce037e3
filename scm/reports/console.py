"""A stored study in a few lines of plain text."""

import textwrap

from scm.reports.page.blocks import Table
from scm.reports.page.source import Source
from scm.reports.query import QueryResult, for_reading, render
from scm.reports.study import stress
from scm.reports.study.comparison import ranking
from scm.reports.study.outline import Outline
from scm.reports.study.sweep import SWEEP, advice
from scm.store.bulk import Connection

_WIDTH = 100
_PAGE_ONLY = ("Kind", "Paired interval")
# The typographer's signs are missing from many consoles' code pages.
_PLAIN = str.maketrans({"−": "-", "–": "-", "\N{NO-BREAK SPACE}": " "})


def summary(db: Connection, study_id: int) -> str:
    source = Source(db, study_id)
    if source.study["kind"] == "plan":
        from scm.reports.plan.summary import in_words

        return in_words(db, study_id)
    outline = Outline(source)
    return "\n\n".join(_damage(outline) if outline.stress else _comparison(outline)).translate(_PLAIN)


def _comparison(outline: Outline) -> list[str]:
    parts, horizons = [], outline.ask(SWEEP, scenarios=outline.scenarios)
    for scenario in outline.scenarios:
        parts.append(_table(f"Scenario {scenario}: economic contribution", ranking(outline, scenario)))
        parts.append(_prose(outline.verdicts[scenario], *advice(outline, horizons, scenario)))
    return parts


def _damage(outline: Outline) -> list[str]:
    parts, found = [], outline.ask(stress.RANKING)
    for sites in stress.rankings(outline, found).values():
        parts.append(_prose(stress.finding(outline, sites)))
        parts.append(_table("Damage by site", stress.table(outline, found, sites)))
    return parts


def _prose(*sentences: str) -> str:
    lines = (for_reading(text.translate(_PLAIN)) for text in sentences)
    return "\n".join(textwrap.fill(line, _WIDTH, break_on_hyphens=False) for line in lines)


def _table(title: str, table: Table) -> str:
    lines = [[cell if isinstance(cell, str) else cell.text for cell in row.cells] for row in table.rows]
    columns = [column for column in zip(table.header, *lines, strict=True) if column[0] not in _PAGE_ONLY]
    # Figures are padded here, as text would otherwise stand to the left.
    padded = columns[:1] + [
        tuple(text.rjust(max(map(len, column))) for text in column) for column in columns[1:]
    ]
    header, *rows = zip(*padded, strict=True)
    return "\n".join([_prose(f"{title} ({table.unit})"), render(QueryResult(header, rows), "table")])
