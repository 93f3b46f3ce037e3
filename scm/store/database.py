"""The database file. It is held only for one read or one transaction, so that others can query it between."""

import os
import re
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import duckdb

from scm._errors import DatabaseInUseError, InputError, ScmError
from scm._paths import replacing
from scm.store import migrations, views
from scm.store.bulk import Connection, memory
from scm.tables.ddl import literal

WAIT_SECONDS = 60.0
# Older DuckDB clients cannot open a file in the newest layout.
_NEW_FILE = "(STORAGE_VERSION 'v1.4.0')"
_HELD = re.compile(
    r"set lock|used by another process|already open in|file handle conflict|already attached", re.I
)
_HOLDER = re.compile(r"(?:held in|already open in)\s+(.*?\(PID \d+\))", re.S)


class Database:
    """A path that holds, or will hold, an scm database."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._checked = False

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        if not self.path.exists():
            raise InputError(
                f"There is no database at {self.path}. Make one with `scm run`, or name it with --db."
            )
        with self._plain_errors():
            self._bring_up_to_date()
            with self._attached(read_only=True) as db:
                yield db

    @contextmanager
    def writing(self, host: Connection | None = None) -> Iterator[Connection]:
        """One transaction. The tables of an in-memory `host` are in reach as memory.main.NAME."""
        with self._plain_errors():
            if not self.path.exists():
                self._create()
            self._bring_up_to_date()
            with self._attached(read_only=False, host=host) as db, _transaction(db):
                yield db

    @contextmanager
    def _attached(self, *, read_only: bool, host: Connection | None = None) -> Iterator[Connection]:
        with closing(host.cursor() if host else memory()) as db:
            self._attach(db, "(TYPE duckdb, READ_ONLY)" if read_only else "(TYPE duckdb)")
            try:
                db.execute("USE scm_store")
                yield db
            finally:
                if host:
                    db.execute("USE memory; DETACH scm_store")

    def _attach(self, db: Connection, options: str) -> None:
        deadline = time.monotonic() + _patience()
        while True:
            try:
                db.execute(f"ATTACH {literal(str(self.path.resolve()))} AS scm_store {options}")
                return
            except duckdb.Error as error:
                if not _HELD.search(str(error)):
                    raise
                if time.monotonic() >= deadline:
                    holder = _HOLDER.search(str(error))
                    raise DatabaseInUseError(
                        f"{self.path} is in use by {holder[1] if holder else 'another connection'}. "
                        "Close it there and give the same command again; finished runs are kept."
                    ) from None
                time.sleep(0.05)

    def _create(self) -> None:
        """Build the file aside, so that a kill leaves none or a whole one."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        draft = self.path.with_name(f".{self.path.name}.{os.getpid()}.new")
        try:
            with _new_database(draft) as db, _transaction(db):
                migrations.migrate(db, 0)
            # A log left by a deleted database must not be replayed into this one.
            if not self.path.exists():
                Path(f"{self.path}.wal").unlink(missing_ok=True)
            try:
                # Unlike a rename, a link never replaces the file of a run that started at the same moment.
                os.link(draft, self.path)
            except OSError:
                if not self.path.exists():
                    draft.rename(self.path)
        finally:
            draft.unlink(missing_ok=True)

    def _bring_up_to_date(self) -> None:
        if self._checked:
            return
        with self._attached(read_only=True) as db:
            version, views_digest = self._format(db)
        if version < len(migrations.scripts()):
            self._migrate_copy()
        elif views_digest != views.digest() and os.access(self.path, os.W_OK):
            with self._attached(read_only=False) as db, _transaction(db):
                views.renew(db)
        self._checked = True

    def _format(self, db: Connection) -> tuple[int, str]:
        try:
            [(version, views_digest)] = db.execute(
                "SELECT format_version, views_digest FROM scm_format"
            ).fetchall()
        except (duckdb.CatalogException, duckdb.BinderException, ValueError):
            raise ScmError(
                f"{self.path} was not made by scm, and is untouched. Name another with --db."
            ) from None
        if version > len(migrations.scripts()):
            raise ScmError(
                f"{self.path} has format {version}, from a newer scm, and is untouched. "
                "Upgrade scm, or name another file with --db."
            )
        return version, views_digest

    def _migrate_copy(self) -> None:
        """Migrate a copy and swap it in, so that a failure leaves the old file as it was."""
        with replacing(self.path) as draft, self._attached(read_only=False) as db:
            version, _ = self._format(db)
            db.execute("CHECKPOINT scm_store")
            db.execute(f"ATTACH {literal(str(draft))} AS draft {_NEW_FILE}")
            db.execute("COPY FROM DATABASE scm_store TO draft; USE draft")
            with _transaction(db):
                migrations.migrate(db, version)
            db.execute("CHECKPOINT draft")

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except (
            duckdb.IOException,
            duckdb.FatalException,
            duckdb.TransactionException,
            duckdb.SerializationException,
        ) as error:
            raise ScmError(f"Cannot use {self.path}: {_remedy(str(error))}") from None


def _remedy(message: str) -> str:
    if re.search(r"no space|disk full|quota|too large", message, re.I):
        return "the disk is full. Free some space and give the same command again; finished runs are kept."
    if re.search(r"permission denied|read-only file|access is denied", message, re.I):
        return "there is no permission. Choose a folder that you can write with --out or --db."
    if re.search(r"version number|newer version", message, re.I):
        return "it was written by a newer DuckDB. Upgrade scm, or name another file with --db."
    if re.search(r"not a valid|corrupt|checksum|could not read enough|serializ", message, re.I):
        return "it is damaged, or not a database. Restore a backup, or name another file with --db."
    return message


def _patience() -> float:
    try:
        return float(os.environ.get("SCM_WAIT_SECONDS", WAIT_SECONDS))
    except ValueError:
        raise InputError("SCM_WAIT_SECONDS must be a number of seconds, such as 60.") from None


@contextmanager
def _new_database(path: Path) -> Iterator[Connection]:
    with closing(memory()) as db:
        db.execute(f"ATTACH {literal(str(path.resolve()))} AS draft {_NEW_FILE}; USE draft")
        yield db
        db.execute("CHECKPOINT draft")


@contextmanager
def _transaction(db: Connection) -> Iterator[None]:
    db.execute("BEGIN")
    try:
        yield
    except BaseException:
        with suppress(duckdb.Error):
            db.execute("ROLLBACK")
        raise
    db.execute("COMMIT")
