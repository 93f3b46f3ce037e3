"""The lines to release today, as files for an ERP system to import. Their queries are in sql/reports/order_files."""

from contextlib import ExitStack
from pathlib import Path

from scm._paths import replacing
from scm.reports.queries import Queries
from scm.reports.spreadsheet import unwritable, write_csv

ORDER_FILES = ("purchase_orders", "work_orders", "transfer_orders")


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
