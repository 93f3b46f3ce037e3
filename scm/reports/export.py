"""One study's results as a workbook, or as a folder of CSV or Parquet files."""

import glob
import logging
import tempfile
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb

from scm._errors import InputError
from scm._paths import replacing
from scm.inputs.formats.workbook import Workbook
from scm.inputs.spelling import folded
from scm.reports.spreadsheet import FORMULA_SIGNS, PLAIN_NUMBER, Row, filling, unwritable, workbook
from scm.store import views
from scm.store.bulk import Connection, memory, scalar
from scm.store.database import Database
from scm.store.failures import refuse_unusable_name
from scm.store.studies import choose_study
from scm.tables import INPUTS, REQUIRED_INPUTS, STORED, TERMS
from scm.tables.ddl import literal, quoted

# A larger workbook takes minutes to write and to open, so its largest tables go beside it as CSV files.
WORKBOOK_CELLS = 5_000_000
# A Parquet row group is built in memory, and cannot spill.
_FORMATS = {".csv": "FORMAT csv", ".parquet": "FORMAT parquet, ROW_GROUP_SIZE 20480"}
_FIRST = ("studies", "run_summary", "income_statement")
_MEANINGS = """
    SELECT table_name, comment FROM duckdb_tables() UNION ALL SELECT view_name, comment FROM duckdb_views()
"""


@dataclass(frozen=True)
class _Result:
    """A table or view, with the query for one study's rows and the comment on each column."""

    name: str
    meaning: str
    comments: dict[str, str]
    query: str


def export_folder(database: Database, study: int | None, folder: Path, format: str) -> None:
    """Files of other names that the folder already holds are left alone."""
    refuse_unusable_name(folder)
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder, or a workbook that ends in .xlsx.")
    with database.reading() as db:
        results = _results(db, choose_study(db, study))
        with filling(folder) as draft:
            for result in results:
                _copy(db, _in_order(db, result), draft / f"{result.name}.{format}", folder)


def export_workbook(database: Database, study: int | None, path: Path) -> None:
    refuse_unusable_name(path)
    _spare_input(path)
    # A workbook is slow to write, and a running study needs the database: so copy the rows out first.
    with tempfile.TemporaryDirectory() as scratch, closing(memory()) as copies:
        with database.reading() as db:
            results = _results(db, choose_study(db, study))
            files = {result.name: Path(scratch, f"{result.name}.parquet") for result in results}
            counts = {
                result.name: _copy(db, _in_order(db, result), files[result.name], path) for result in results
            }
        queries = {
            name: f"FROM read_parquet({literal(glob.escape(str(file)))})" for name, file in files.items()
        }
        beside = {name: path.with_name(f"{path.stem}-{name}.csv") for name in _too_large(results, counts)}
        with workbook(path) as book:
            contents = [
                (
                    r.name,
                    counts[r.name],
                    beside[r.name].name if r.name in beside else "its own sheet",
                    r.meaning,
                )
                for r in results
            ]
            sheet = book.add_table("contents", ["table", "rows", "stands in", "meaning"], contents)
            sheet.set_column(0, 2, 28)
            for result in results:
                if result.name in beside:
                    with replacing(beside[result.name]) as draft:
                        _copy(copies, queries[result.name], draft, path)
                else:
                    rows = _streamed(copies, queries[result.name])
                    book.add_table(result.name, list(result.comments), rows, notes=result.comments)
    if beside:
        files_beside = ", ".join(map(str, beside.values()))
        logging.getLogger("scm").warning(
            "Too many rows for a workbook, so written beside it: %s", files_beside
        )


def _results(db: Connection, study: int) -> list[_Result]:
    names = [*views.definitions(), *(name for name in STORED if name not in INPUTS | TERMS)]
    meanings, described = dict(db.execute(_MEANINGS).fetchall()), views.stored_comments(db)
    results = []
    for name in sorted(names, key=lambda name: _FIRST.index(name) if name in _FIRST else len(_FIRST)):
        comments = described[name]
        if "study_id" in comments:
            own = f"study_id = {study}"
        elif "run_id" in comments:
            own = f"run_id IN (SELECT run_id FROM runs WHERE study_id = {study})"
        elif name in STORED:
            continue
        else:
            own = "true"
        results.append(_Result(name, meanings[name], comments, f"FROM {quoted(name)} WHERE {own}"))
    return results


def _in_order(db: Connection, result: _Result) -> str:
    """A query for its rows, sorted. A sort spills to disk from a table, but not from a view's unions."""
    db.execute(f"CREATE OR REPLACE TEMP TABLE unsorted AS {result.query}")
    return "FROM unsorted ORDER BY ALL"


def _copy(db: Connection, query: str, file: Path, target: Path) -> int:
    """Write the rows in the format of the file's extension, and count them."""
    if file.suffix == ".csv":
        columns = db.execute(f"DESCRIBE {query}").fetchall()
        cells = [_as_text(name) if kind == "VARCHAR" else quoted(name) for name, kind, *_ in columns]
        query = f"SELECT {', '.join(cells)} FROM ({query})"
    try:
        return int(scalar(db, f"COPY ({query}) TO {literal(str(file.resolve()))} ({_FORMATS[file.suffix]})"))
    except duckdb.IOException as error:
        raise unwritable(target, error) from None


def _as_text(name: str) -> str:
    """As spreadsheet.write_csv does it."""
    cell = quoted(name)
    runs = f"regexp_matches({cell}, '^{FORMULA_SIGNS}') AND NOT regexp_full_match({cell}, '{PLAIN_NUMBER}')"
    return f"if({runs}, '''' || {cell}, {cell}) AS {cell}"


def _too_large(results: list[_Result], counts: dict[str, int]) -> Iterator[str]:
    total = 0
    for cells, name in sorted(
        (counts[result.name] * len(result.comments), result.name) for result in results
    ):
        total += cells
        if total > WORKBOOK_CELLS:
            yield name


def _streamed(db: Connection, query: str) -> Iterator[Row]:
    result = db.execute(query)
    while batch := result.fetchmany(10_000):
        yield from batch


def _spare_input(path: Path) -> None:
    """One slip on the command line must not replace a user's network with its results."""
    sheets: set[str] = set()
    with suppress(OSError, InputError):
        sheets = set(map(folded, Workbook(path.read_bytes(), path.name).sheet_names))
    if sheets.issuperset(REQUIRED_INPUTS):
        raise InputError(f"{path} holds input tables, and is untouched. Choose another name.")
