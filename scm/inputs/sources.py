"""What an input holds: a folder's files, a workbook's sheets, a database's tables, or data frames."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from scm import _limits
from scm._errors import InputError
from scm.inputs.findings import Findings, refusal, some, too_many
from scm.inputs.formats import workbook
from scm.inputs.formats.delimited_text import Fit, text_sheet
from scm.inputs.formats.sheet import Sheet
from scm.inputs.formats.sqlite_file import sqlite_sheet, sqlite_tables
from scm.inputs.formats.typed_tables import duckdb_sheet, duckdb_tables, frame_sheet, parquet_sheet
from scm.inputs.spelling import folded

Input: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]
_TEXT = (".csv", ".tsv", ".txt", ".tab")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
READABLE = (*_TEXT, *_WORKBOOKS, ".parquet")


@dataclass(frozen=True)
class Wanted:
    """What it takes to open a source as one table."""

    table: str
    is_mapped: bool
    fit: Fit
    encoding: str | None
    findings: Findings


@dataclass(frozen=True)
class Source:
    """A file, sheet, table or frame. Messages call it `label`. `stem` is `name` less its ending."""

    label: str
    name: str
    stem: str
    open: Callable[[Wanted], Sheet]
    is_sheet: bool = False


@dataclass(frozen=True)
class Listing:
    """`kind` is the word for each of its sources. `study_name` holds unless the settings give one."""

    label: str
    study_name: str
    kind: str
    sources: list[Source]
    other_files: list[str] = field(default_factory=list)


def list_sources(input: Input) -> Listing:
    if isinstance(input, Mapping):
        frames = [_part(f"data frame {name}", str(name), partial(frame_sheet, input[name])) for name in input]
        return Listing("the data frames", "study", "data frame", frames)
    if not isinstance(input, str | os.PathLike) or "\0" in str(input):
        raise InputError(
            f"The input cannot be a {type(input).__name__}. Give a path, or a dict of data frames."
        )
    path = Path(input)
    try:
        if not path.exists():
            raise InputError(
                f"There is no folder or workbook at {path}. `scm init` writes one to start from."
            )
        return _folder(path) if path.is_dir() else _file(path)
    except OSError as error:
        raise _unreadable(str(path), error) from None


def _folder(path: Path) -> Listing:
    # Names with a leading dot or tilde are the lock files and notes of other programs.
    files = sorted(file for file in path.iterdir() if not file.name.startswith((".", "~")))
    sources = [
        Source(_printable(file.name), file.name, file.stem, partial(_open_file, file))
        for file in files
        if file.suffix.lower() in READABLE
    ]
    others = [
        _printable(file.name) + "/" * file.is_dir() for file in files if file.suffix.lower() not in READABLE
    ]
    return Listing(
        str(path), _printable(Path(os.path.abspath(path)).name) or "study", "file", sources, others
    )


def _file(path: Path) -> Listing:
    label, kind = _printable(path.name), "table"
    openers: list[tuple[str, Callable[[str], Sheet]]]
    if path.suffix.lower() in _WORKBOOKS:
        book, kind = workbook.Workbook(_bytes(path, label), label), "sheet"
        openers = [(name, partial(book.sheet, name)) for name in book.sheet_names]
    elif (opening := _opening(path)).startswith(b"SQLite format 3"):
        openers = [(name, partial(sqlite_sheet, path, name)) for name in sqlite_tables(path, label)]
    elif opening[8:12] == b"DUCK":
        openers = [
            (name, partial(duckdb_sheet, path, schema, name)) for schema, name in duckdb_tables(path, label)
        ]
    else:
        raise InputError(
            f"{path} is not a folder, a workbook, or a DuckDB or SQLite file. "
            "Name the folder that holds the tables."
        )
    if kind == "table" and "scm_format" in dict(openers):
        raise InputError(f"{path} holds the results of scm, not its input. Name it with --db instead.")
    sources = [_part(f"{label}, {kind} {name}", name, opener, kind == "sheet") for name, opener in openers]
    return Listing(str(path), _printable(path.stem), kind, sources)


def _part(label: str, name: str, opener: Callable[[str], Sheet], is_sheet: bool = False) -> Source:
    return Source(label, name, name, lambda _: opener(label), is_sheet)


def _open_file(path: Path, wanted: Wanted) -> Sheet:
    source, suffix = _printable(path.name), path.suffix.lower()
    try:
        if suffix == ".parquet":
            _check_file(path, source)
            return parquet_sheet(path, source)
        data = _bytes(path, source)
    except OSError as error:
        raise _unreadable(source, error) from None
    # SAP and others give tab-separated text the ending .xls, so that Excel opens it.
    if suffix in _TEXT or (suffix == ".xls" and not data.startswith(workbook.MAGIC)):
        return text_sheet(data, source, wanted.fit, wanted.encoding, wanted.findings)
    book = workbook.Workbook(data, source)
    names = [name for name in book.sheet_names if folded(name) == folded(wanted.table)] or book.sheet_names
    if len(names) > 1:
        names = _fitting_sheets({name: wanted.fit(book.sheet(name, source).rows) for name in names}, wanted)
    if len(names) != 1:
        problem = f"has the sheets {some(book.sheet_names)}, and it is not clear which holds the table"
        raise refusal(source, problem, f"Name that sheet {wanted.table}.")
    return book.sheet(names[0], f"{source}, sheet {names[0]}")


def _fitting_sheets(fits: dict[str, tuple[int, ...]], wanted: Wanted) -> list[str]:
    """A fit opens with the columns found, and those found by their own or their mapped names."""
    own = {name: fit[1] for name, fit in fits.items() if fit[0] > 1}
    least = max(own.values(), default=0) if wanted.is_mapped else 2
    return [name for name in own if own[name] >= least] or list(own)


def _check_file(path: Path, source: str) -> None:
    if not path.is_file():
        raise refusal(source, "is not an ordinary file", "Put the table into one file of that name.")
    if path.stat().st_size > _limits.FILE_BYTES:
        raise too_many(source, _limits.FILE_BYTES, "bytes")


def _bytes(path: Path, source: str) -> bytes:
    _check_file(path, source)
    return path.read_bytes()


def _opening(path: Path) -> bytes:
    if not path.is_file():
        return b""
    with path.open("rb") as file:
        return file.read(16)


def _unreadable(source: str, error: OSError) -> InputError:
    return refusal(
        source, f"cannot be read: {error.strerror}", "Close it elsewhere, or check its permissions."
    )


def _printable(name: str) -> str:
    """A file name may hold bytes that are not text."""
    return name.encode(errors="replace").decode()
