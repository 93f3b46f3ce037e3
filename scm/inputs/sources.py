"""Finding each table's file in a folder, or its sheet in a workbook."""

import os
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from scm import _limits
from scm._errors import Fault, InputError
from scm.inputs.findings import Findings, refusal, some, too_many
from scm.inputs.formats.delimited_text import text_sheet
from scm.inputs.formats.parquet import parquet_sheet
from scm.inputs.formats.sheet import Sheet
from scm.inputs.formats.workbook import Workbook
from scm.inputs.layout.header import best_fit
from scm.inputs.spelling import by_folded, folded, hint, near_miss
from scm.tables import INPUTS, REQUIRED_INPUTS
from scm.tables.base import given_columns

_TEXT = (".csv", ".tsv", ".txt", ".tab")
_WORKBOOKS = (".xlsx", ".xlsm")
_READABLE = (*_TEXT, *_WORKBOOKS, ".parquet")
_TABLES = by_folded(INPUTS)
_FOR_PEOPLE = "readme"

# Opens a table, given the setting `encoding`.
Opener = Callable[[str | None, Findings], Sheet]


def find_tables(path: Path, findings: Findings) -> dict[str, Opener]:
    try:
        if path.is_dir():
            found = _in_folder(path, findings)
        elif not path.exists():
            raise InputError(
                f"There is no folder or workbook at {path}. `scm init` writes one to start from."
            )
        elif path.suffix.lower() in _WORKBOOKS:
            found = _in_workbook(path, findings)
        else:
            raise InputError(
                f"{path} is neither a folder nor an .xlsx workbook. "
                "Name the folder that holds the tables, or save the workbook as .xlsx."
            )
    except OSError as error:
        raise _unreadable(str(path), error) from None
    for table in REQUIRED_INPUTS:
        if table not in found and table not in findings.incomplete:
            findings.incomplete.add(table)
            wanted = f"a file {table}.csv" if path.is_dir() else f"a sheet named {table}"
            findings.add(Fault(str(path), f"has no table `{table}`", f"Add {wanted}."))
    return found


def _in_folder(folder: Path, findings: Findings) -> dict[str, Opener]:
    # Names with a leading dot or tilde are the lock files and notes of other programs.
    files = sorted(file for file in folder.iterdir() if not file.name.startswith((".", "~")))
    readable = [file for file in files if file.suffix.lower() in _READABLE]
    matched = _match([(_printable(file.name), file.stem) for file in readable], findings)
    for file in files:
        table = _TABLES.get(folded(file.name.partition(".")[0]))
        if file.suffix.lower() in _READABLE or folded(file.stem) == _FOR_PEOPLE:
            continue
        if table and table not in matched:
            findings.incomplete.add(table)
            remedy = f"Save it as one file ending in {', '.join(_READABLE)}."
            findings.add(Fault(_printable(file.name), "is not in a form that can be read", remedy))
        elif not file.is_dir():
            findings.note(_printable(file.name), "is not a table, and was ignored.")
    return {table: partial(_open_file, readable[place], table) for table, place in matched.items()}


def _in_workbook(path: Path, findings: Findings) -> dict[str, Opener]:
    source = _printable(path.name)
    book = Workbook(_bytes(path, source), source)
    sheets = [(f"{source}, sheet {name}", name) for name in book.sheet_names]

    def opener(label: str, name: str) -> Opener:
        return lambda encoding, findings: book.sheet(name, label)

    return {table: opener(*sheets[place]) for table, place in _match(sheets, findings).items()}


def _match(candidates: Iterable[tuple[str, str]], findings: Findings) -> dict[str, int]:
    """Which of the (source, name) pairs holds each table."""
    listed = list(candidates)
    present = {_TABLES.get(folded(name), "") for _, name in listed}
    matched: dict[str, int] = {}
    for place, (source, name) in enumerate(listed):
        if table := _TABLES.get(folded(name)):
            if matched.setdefault(table, place) != place:
                problem = f"is a second `{table}` table, beside {listed[matched[table]][0]}"
                findings.add(Fault(source, problem, "Keep one of them."))
        elif table := near_miss(name, INPUTS, present):
            remedy = f"Did you mean {table!r}? Rename it; a name unlike any table's is ignored."
            findings.add(Fault(source, f"{name!r} is not a table", remedy))
            if table not in present:
                matched.setdefault(table, place)
        elif folded(name) != _FOR_PEOPLE:
            absent = [table for table in INPUTS if table not in present]
            findings.note(source, f"is not a table, and was ignored. {hint(name, absent)}".strip())
    return matched


def _open_file(path: Path, table: str, encoding: str | None, findings: Findings) -> Sheet:
    source, suffix = _printable(path.name), path.suffix.lower()
    try:
        if suffix == ".parquet":
            _check_file(path, source)
            return parquet_sheet(path, source)
        data = _bytes(path, source)
    except OSError as error:
        raise _unreadable(source, error) from None
    columns = {folded(spec.name) for spec in given_columns(INPUTS[table])}
    if suffix in _TEXT:
        return text_sheet(data, source, lambda rows: best_fit(rows, columns)[:2], encoding, findings)
    book = Workbook(data, source)
    names = [name for name in book.sheet_names if folded(name) == folded(table)] or book.sheet_names
    if len(names) > 1:
        names = [name for name in names if best_fit(book.sheet(name, source).rows, columns)[0] > 1]
    if len(names) != 1:
        problem = f"has the sheets {some(book.sheet_names)}, and it is not clear which holds the table"
        raise refusal(source, problem, f"Name that sheet {table}.")
    return book.sheet(names[0], f"{source}, sheet {names[0]}")


def _check_file(path: Path, source: str) -> None:
    if not path.is_file():
        raise refusal(source, "is not an ordinary file", "Put the table into one file of that name.")
    if path.stat().st_size > _limits.FILE_BYTES:
        raise too_many(source, _limits.FILE_BYTES, "bytes")


def _bytes(path: Path, source: str) -> bytes:
    _check_file(path, source)
    return path.read_bytes()


def _unreadable(source: str, error: OSError) -> InputError:
    return refusal(
        source, f"cannot be read: {error.strerror}", "Close it elsewhere, or check its permissions."
    )


def study_name(path: Path) -> str:
    """What a study is called unless its settings say."""
    whole = Path(os.path.abspath(path))
    return _printable(whole.name if whole.is_dir() else whole.stem) or "study"


def _printable(name: str) -> str:
    """A file name may hold bytes that are not text."""
    return name.encode(errors="replace").decode()
