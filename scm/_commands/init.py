"""`scm init`: an example to edit."""

import os
import shutil
from pathlib import Path

from scm._errors import InputError
from scm._paths import bundled
from scm.reports.input_workbook import write_template
from scm.reports.reference import table_reference
from scm.reports.spreadsheet import filling, unwritable

_OTHER_FILES = (".xls", ".xlsm", ".ods", ".csv", ".tsv", ".txt", ".parquet")


def init(path: str | Path, *, example: str = "starter") -> Path:
    """Write an example to edit, and return its path. Nothing is ever overwritten.

    Args:
        path: A workbook if it ends in `.xlsx`; otherwise a new or empty folder, which gets CSV files.
        example: `starter`, a small network; `bicycles`, a firm with lots, calendars and a weak point;
            `firm`, a manufacturer of 40 products to plan for;
            `erp`, raw extracts with their mapping; or `paper`, the study of planning horizons and objectives.
    """
    target = Path(path)
    examples = sorted(folder.name for folder in bundled("examples").iterdir() if folder.is_dir())
    if example not in examples:
        raise InputError(f"There is no example {example!r}. Choose from: {', '.join(examples)}.")
    if target.suffix.lower() in _OTHER_FILES:
        raise InputError(f"{target} would be a folder. Name a folder, or a workbook that ends in .xlsx.")
    as_workbook = target.suffix.lower() == ".xlsx"
    if as_workbook and bundled("examples", example, "mapping.csv").exists():
        raise InputError(f"The example {example!r} is a set of exported files. Name a folder for it.")
    try:
        is_empty_folder = target.is_dir() and not any(target.iterdir())
    except OSError as error:
        raise unwritable(target, error) from None
    if os.path.lexists(target) and (as_workbook or not is_empty_folder):
        raise InputError(f"{target} already exists, and is untouched. Choose another name.")
    if as_workbook:
        write_template(bundled("examples", example), target)
    else:
        with filling(target) as draft:
            (draft / "README.md").write_text(table_reference(), encoding="utf-8")
            for file in bundled("examples", example).iterdir():
                shutil.copyfile(file, draft / file.name)
    return target
