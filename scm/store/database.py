"""The database file. It is held only for one read or one transaction, so that others can query it between."""

import logging
import os
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext, suppress
from pathlib import Path

import duckdb

from scm._errors import InputError, ScmError
from scm.store import atomic, engines, migrations, views
from scm.store.bulk import Connection, scalar
from scm.store.failures import explained, plain_errors, refuse_unusable_name
from scm.store.locking import attach, log_of, room_for_log, transaction

# Left alone, DuckDB takes most of the machine's memory before it spills to disk. Not every step of a query
# can spill, so the cap grows with the stored rows, by over twice what a large study's report needs.
_MEMORY_BYTES = 400_000_000
_BYTES_PER_ROW = 40


class Database:
    """A path that holds, or will hold, an scm database."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._checked = False

    @contextmanager
    def reading(self, *, frugal: bool = True, host: Connection | None = None) -> Iterator[Connection]:
        """A frugal connection keeps to little memory, and to one thread, whose sums never vary."""
        with plain_errors(self.path):
            self._prepare(create=False)
            with self._attached(read_only=True, host=host, frugal=frugal) as db:
                yield db

    @contextmanager
    def writing(self, host: Connection | None = None, *, wait: bool = True) -> Iterator[Connection]:
        """One transaction. The tables of an in-memory `host` are in reach as memory.main.NAME."""
        with plain_errors(self.path):
            self._prepare(create=True)
            with self._attached(read_only=False, host=host, wait=wait) as db, transaction(db):
                atomic.sweep(self.path.resolve())
                yield db

    def compact(self) -> None:
        """Give the space of deleted rows back. It takes room for a copy of what is left."""
        with plain_errors(self.path):
            self._prepare(create=False)
            with self._attached(read_only=False) as db:
                try:
                    atomic.rewrite(db, self.path.resolve(), self._format(db)[0])
                except OSError as error:
                    raise explained(self.path, error) from error

    def size(self) -> int:
        """In bytes, with the log."""
        path = self.path.resolve()
        with suppress(FileNotFoundError):
            return log_of(path).stat().st_size + path.stat().st_size
        return path.stat().st_size

    @contextmanager
    def _attached(
        self, *, read_only: bool, host: Connection | None = None, frugal: bool = True, wait: bool = True
    ) -> Iterator[Connection]:
        room = nullcontext() if read_only else room_for_log(self.path.resolve())
        with room, closing(host.cursor()) if host else engines.connection(frugal) as db:
            attach(db, self.path, read_only=read_only, wait=wait)
            try:
                # A newer scm may have upgraded the file since we last held it.
                self._format(db)
                if frugal and not host and self._checked:
                    _cap_memory(db)
                yield db
            finally:
                if host:
                    db.execute("USE memory; DETACH scm_store")

    def _prepare(self, *, create: bool) -> None:
        """Have a file of the current format at the path. One that is not ours is only ever read."""
        try:
            if self._checked and not self.path.exists():
                raise ScmError(f"{self.path} was removed while in use. Give the same command again.")
            if not self._checked:
                self._find(create)
                self._bring_up_to_date()
                self._checked = True
        except OSError as error:
            raise explained(self.path, error) from error

    def _find(self, create: bool) -> None:
        path = self.path
        refuse_unusable_name(path)
        if path.exists() and not path.is_file():
            what = "a folder" if path.is_dir() else "not a file"
            raise InputError(f"{path} is {what}. --db takes a file, and --out the folder of scm.duckdb.")
        if blocker := next((parent for parent in path.parents if parent.is_file()), None):
            raise InputError(f"{blocker} is a file. --out takes a folder, and --db the database's file.")
        if path.exists():
            if not path.stat().st_size:
                raise ScmError(f"{path} is empty, not a database. Remove it, or name another file with --db.")
        elif create:
            atomic.create(path.resolve())
        else:
            raise InputError(
                f"There is no database at {path}. Make one with `scm run`, or name it with --db."
            )

    def _bring_up_to_date(self) -> None:
        with self._attached(read_only=True) as db:
            version, views_digest = self._format(db)
        writable = os.access(self.path, os.W_OK) and os.access(self.path.resolve().parent, os.W_OK)
        if version < len(migrations.scripts()):
            if not writable:
                raise ScmError(
                    f"{self.path} has the older format {version}, and there is no permission to upgrade it. "
                    "Copy it to a folder that you can write, and name the copy with --db."
                )
            self._upgrade()
        elif views_digest != views.digest() and writable:
            with self._attached(read_only=False) as db, transaction(db):
                views.renew(db)

    def _upgrade(self) -> None:
        with self._attached(read_only=False) as db:
            # Another process may have done it meanwhile.
            version, current = self._format(db)[0], len(migrations.scripts())
            if version == current:
                return
            logging.getLogger("scm").info("Upgrading %s from format %d to %d.", self.path, version, current)
            try:
                _cap_memory(db)
                atomic.rewrite(db, self.path.resolve(), version)
            except (duckdb.Error, OSError) as error:
                raise ScmError(
                    f"The upgrade to format {current} failed, and the file is as it was. "
                    f"{explained(self.path, error)}"
                ) from error

    def _format(self, db: Connection) -> tuple[int, str]:
        try:
            # Whatever else a later format changes, it keeps this table.
            [(version, views_digest)] = db.execute(
                "SELECT format_version::INTEGER, views_digest FROM scm_format WHERE format_version > 0"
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


def _cap_memory(db: Connection) -> None:
    stored = scalar(db, "SELECT sum(estimated_size) FROM duckdb_tables()")
    machine = scalar(db, "SELECT parse_formatted_bytes(current_setting('memory_limit'))")
    db.execute(f"SET memory_limit = '{min(_MEMORY_BYTES + _BYTES_PER_ROW * stored, machine)} bytes'")
