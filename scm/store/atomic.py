"""A new or rewritten database is built beside its place and moved in, so that a kill leaves a whole one."""

import glob
import os
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from scm.store import migrations
from scm.store.bulk import Connection, memory
from scm.store.locking import log_of, room_for_log, transaction
from scm.tables.ddl import literal


def create(path: Path) -> None:
    """Make an empty database, unless another process is quicker."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with room_for_log(path), _draft_of(path) as draft:
        with closing(memory()) as db:
            _attach_new(db, draft)
            _migrate(db, 0)
        # A log left by a deleted database must not be replayed into this one.
        if log_of(path).exists() and not path.exists():
            log_of(path).unlink(missing_ok=True)
        try:
            # Unlike a rename, a link never replaces the file of a run that started at the same moment.
            os.link(draft, path)
        except OSError:
            if not path.exists():
                draft.rename(path)


def rewrite(db: Connection, path: Path, version: int) -> None:
    """Swap in a copy of scm_store, which `db` holds for writing. Both end up detached.

    The copy is migrated from `version`, and has no free space. DuckDB itself seldom shrinks a file.
    """
    sweep(path)
    with _draft_of(path) as draft:
        # This empties the old file's log, which does not fit the new file.
        db.execute("CHECKPOINT scm_store")
        _attach_new(db, draft)
        db.execute("COPY FROM DATABASE scm_store TO draft")
        _migrate(db, version)
        _copy_permissions(path, draft)
        release = "USE memory; DETACH scm_store; DETACH draft"
        if sys.platform == "win32":
            # Windows refuses to replace a file that anyone has open, ourselves included.
            db.execute(release)
            os.replace(draft, path)
        else:
            # Both stay locked over the swap, so that no other writer gets in between.
            os.replace(draft, path)
            db.execute(release)


def sweep(path: Path) -> None:
    """Remove the drafts of killed processes. While the caller holds the file to write, none is of use."""
    for draft in path.parent.glob(f".{glob.escape(path.name)}.{'[0-9a-f]' * 8}.draft*"):
        _remove(draft)


@contextmanager
def _draft_of(path: Path) -> Iterator[Path]:
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}.draft")
    try:
        yield draft
    finally:
        _remove(draft)


def _remove(draft: Path) -> None:
    for leftover in (draft, log_of(draft)):
        with suppress(OSError):
            leftover.unlink()


def _copy_permissions(path: Path, draft: Path) -> None:
    """An administrator's command must not shut out the account of the nightly job."""
    if sys.platform != "win32":
        old = path.stat()
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(draft, owner, group)
    shutil.copymode(path, draft)


def _attach_new(db: Connection, draft: Path) -> None:
    # Older DuckDB clients cannot open a file in the newest layout.
    db.execute(f"ATTACH {literal(str(draft))} AS draft (TYPE duckdb, STORAGE_VERSION 'v1.4.0'); USE draft")


def _migrate(db: Connection, version: int) -> None:
    if version < len(migrations.scripts()):
        with transaction(db):
            migrations.migrate(db, version)
    db.execute("CHECKPOINT draft")
