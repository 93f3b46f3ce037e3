"""The files of a plan: its order files, its page and its workbook, from one reading of the database."""

from pathlib import Path
from typing import Any

from scm.reports.context import Context, plan_context
from scm.reports.order_files import order_folder, write_order_files
from scm.reports.packing import packed
from scm.reports.plan_workbook import read_workbook, write_workbook
from scm.reports.queries import Value
from scm.reports.rendering import write_page
from scm.store.bulk import Connection
from scm.store.database import Database

_TREND_NIGHTS = 30


def write_plan_files(database: Database, study_id: int, out: Path) -> Path:
    """Returns the page's path. The workbook comes last, since someone may have it open."""
    with database.reading() as db:
        context = _shared_context(db, study_id)
        write_order_files(context["query"], order_folder(out, context["plan"]))
        page = write_page("plan/page.html", context, out / "plan.html")
        contents = read_workbook(context)
    write_workbook(contents, out / "plan.xlsx")
    return page


def write_plan_page(database: Database, study_id: int, path: Path) -> Path:
    with database.reading() as db:
        return write_page("plan/page.html", _shared_context(db, study_id), path)


def _shared_context(db: Connection, study_id: int) -> Context:
    context = plan_context(db, study_id)
    query = context["query"]
    query.defaults["nights"] = query("plan/nights", most=_TREND_NIGHTS).column("run_id")
    db.execute(query.text("plan/shared"))

    def pack(name: str, decimals: int = 6, block_rows: int | None = None, **values: Value) -> dict[str, Any]:
        return packed(db, query.text(name, **values), decimals, block_rows)

    return context | {"pack": pack}
