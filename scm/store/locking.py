"""Taking hold of a database file. A writer shuts out all others, and a reader shuts out writers."""

import logging
import os
import re
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb

from scm._errors import DatabaseInUseError, InputError
from scm.store.bulk import Connection
from scm.tables.ddl import literal

_WAIT_SECONDS = 60
_SILENT_SECONDS = 2
_HELD = re.compile(
    r"conflicting lock|temporarily unavailable|used by another process|already open in"
    r"|file handle conflict|already attached",
    re.I,
)
_HOLDER = re.compile(r"(?:held in|already open in)\s+(.*?\(PID \d+\)|PID \d+)", re.S)


def patience() -> float:
    """How many seconds to wait for something that another program may soon provide."""
    with suppress(ValueError):
        if (seconds := float(os.environ.get("SCM_WAIT_SECONDS") or _WAIT_SECONDS)) >= 0:
            return seconds
    raise InputError("SCM_WAIT_SECONDS must be a number of seconds, such as 60.")


def attach(db: Connection, path: Path, *, read_only: bool, wait: bool = True) -> None:
    """Make the file the connection's current database, under the name scm_store."""
    began, limit, announced = time.monotonic(), patience() if wait else 0, False
    while holder := _try_attaching(db, path, read_only):
        waited = time.monotonic() - began
        if waited >= limit:
            raise DatabaseInUseError(
                f"{path} is in use by {holder}. "
                "Close it there and give the same command again; finished runs are kept."
            )
        if waited >= _SILENT_SECONDS and not announced:
            announced = True
            logging.getLogger("scm").info("Waiting up to %g s for %s to close %s.", limit, holder, path)
        time.sleep(0.05)
    db.execute("USE scm_store")


def _try_attaching(db: Connection, path: Path, read_only: bool) -> str | None:
    """Returns who is in the way, if anyone is."""
    before = path.stat()
    try:
        db.execute(
            f"ATTACH {literal(str(path.resolve()))} AS scm_store (TYPE duckdb{', READ_ONLY' * read_only})"
        )
    except duckdb.Error as error:
        if not _HELD.search(str(error)):
            raise
        if holder := _HOLDER.search(str(error)):
            return holder[1]
        return "another program" if isinstance(error, duckdb.IOException) else "a connection in this program"
    if os.path.samestat(before, path.stat()):
        return None
    # The file was swapped between our opening and locking it. Writes to the old one would be lost.
    db.execute("DETACH scm_store")
    return "a command that is rewriting it"


@contextmanager
def transaction(db: Connection) -> Iterator[None]:
    db.execute("BEGIN")
    try:
        yield
    except BaseException:
        with suppress(duckdb.Error):
            db.execute("ROLLBACK")
        raise
    db.execute("COMMIT")


def log_of(path: Path) -> Path:
    """DuckDB's write-ahead log. It reads a path as an address, and puts the ending before the first `?`."""
    name, mark, rest = str(path).partition("?")
    return Path(f"{name}.wal{mark}{rest}")


@contextmanager
def room_for_log(path: Path) -> Iterator[None]:
    """The log of `what if?/scm.duckdb` lies in `what if.wal?`, which is kept for as long as it is needed."""
    folder = log_of(path).parent
    if folder == path.parent:
        yield
        return
    # With an entry of our own in it, another process cannot clear the folder away.
    claim = folder / secrets.token_hex(4)
    claim.mkdir(parents=True)
    try:
        yield
    finally:
        with suppress(OSError):
            os.removedirs(claim)
