"""`scm export`: a study's results as files."""

from pathlib import Path

from scm._commands._places import database_at
from scm._errors import InputError
from scm.reports.export import export_folder, export_workbook

_FOLDER_FORMATS = ("csv", "parquet")


def export(
    path: str | Path,
    *,
    out: str | Path = "out",
    db: str | Path | None = None,
    study: int | None = None,
    format: str | None = None,
) -> Path:
    """Write one study's result tables and views, and return the path.

    Args:
        path: A workbook if it ends in `.xlsx`; otherwise a folder, which gets a file for each table.
        out: The folder of the results.
        db: The database, if it is not `scm.duckdb` in that folder.
        study: The study's id; the latest by default.
        format: For a folder, `csv` (the default) or `parquet`.
    """
    target = Path(path)
    ending = target.suffix.lower().removeprefix(".")
    if ending == "xlsx" and format in (None, "xlsx"):
        export_workbook(database_at(out, db), study, target)
    elif ending in ("xlsx", "xls", "ods") or format not in (None, *_FOLDER_FORMATS):
        raise InputError("Name a workbook that ends in .xlsx, or a folder with the format csv or parquet.")
    else:
        export_folder(
            database_at(out, db), study, target, format or ("parquet" if ending == "parquet" else "csv")
        )
    return target
