"""DuckDB's engines. Starting one takes as long as fifty small queries, so they are used again."""

import secrets
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import cache
from pathlib import Path

import duckdb

from scm.store.bulk import Connection, memory
from scm.tables.ddl import literal

# Each has one thread, no file attached and nothing spilled. With it goes the folder that it would spill to.
_idle: list[tuple[Connection, Path]] = []


def scratch() -> Connection:
    """A connection for TEMP tables, which are its own and end with it. It runs on the caller's thread."""
    return _shared().cursor()


@contextmanager
def connection(frugal: bool) -> Iterator[Connection]:
    """An engine to the caller alone, which lets go of scm_store at the end. A frugal one has one thread."""
    try:
        engine, spill = _idle.pop() if frugal else _start(None)
    except IndexError:
        engine, spill = _start(1)
    reusable = False
    try:
        with closing(engine.cursor()) as db:
            db.execute("SET enable_progress_bar = false")
            yield db
        # What is committed is safe in the log, even if a full disk stops it from reaching the file.
        with suppress(duckdb.Error):
            engine.execute("DETACH DATABASE IF EXISTS scm_store; RESET memory_limit")
            reusable = frugal and not spill.exists()
    finally:
        if reusable:
            _idle.append((engine, spill))
        else:
            engine.close()


@cache
def _shared() -> Connection:
    return memory(threads=1)


def _start(threads: int | None) -> tuple[Connection, Path]:
    engine = memory(threads)
    # DuckDB makes this folder when it first spills, and removes it on closing.
    spill = Path(tempfile.gettempdir(), f"scm-{secrets.token_hex(8)}")
    engine.execute(f"SET temp_directory = {literal(str(spill))}")
    return engine, spill
