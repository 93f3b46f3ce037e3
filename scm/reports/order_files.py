"""The lines to release today, as files for an ERP system. Their queries are in sql/reports/order_files."""

from contextlib import ExitStack
from pathlib import Path
from typing import Any

from scm._paths import replacing
from scm.reports.queries import Queries
from scm.reports.spreadsheet import unwritable, write_csv
from scm.study.nightly import AS_GIVEN
from scm.tables import REQUIRED_INPUTS

ORDER_FILES = ("purchase_orders", "work_orders", "transfer_orders")


def order_folder(out: Path, plan: dict[str, Any]) -> Path:
    """An ERP system that collects the nightly plan's files must not find those of a what-if or a repeat.

    Among input tables, they could replace an extract of the same name, or be taken for one.
    """
    if plan["scenario"] != AS_GIVEN or plan["repeats_run_id"]:
        return out / "what_if"
    holds_input = any(file.stem.lower() in (*REQUIRED_INPUTS, "mapping") for file in out.glob("*.*"))
    return out / "to_release" if holds_input else out


def write_order_files(query: Queries, folder: Path) -> None:
    """A file without lines is written too, or yesterday's would be imported again.

    None is swapped in before all three are whole.
    """
    try:
        with ExitStack() as swaps:
            for name in ORDER_FILES:
                lines = query.db.execute(query.text(f"order_files/{name}"))
                draft = swaps.enter_context(replacing(folder / f"{name}.csv"))
                with draft.open("w", encoding="utf-8", newline="") as file:
                    write_csv(file, [column for column, *_ in lines.description], lines.fetchall())
    except OSError as error:
        raise unwritable(Path(error.filename2 or folder), error) from None
