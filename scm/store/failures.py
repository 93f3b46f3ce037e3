"""What goes wrong with the database file, in the user's words."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from scm._errors import InputError, ScmError

_DAMAGED = "Restore a backup, or name another file with --db."
_REMEDIES = {
    r"no space left|not enough space|disk full|quota exceeded|file too large": (
        "the disk is full. Free some space and give the same command again; finished runs are kept."
    ),
    r"permission denied|read-only file|access is denied|operation not permitted": (
        "there is no permission. Choose a folder that you can write with --out or --db."
    ),
    r"version number|newer version": (
        "it was written by a newer DuckDB. Upgrade scm, or name another file with --db."
    ),
    r"not a valid duckdb|corrupt|checksum|could not read enough|serializ": (
        f"it is damaged, or not a database. {_DAMAGED}"
    ),
}


@contextmanager
def plain_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except duckdb.OutOfMemoryException as error:
        raise MemoryError(str(error)) from error
    except (duckdb.Error, UnicodeDecodeError) as error:
        # Damage can surface as any of DuckDB's errors, and as text that is not text.
        raise explained(path, error) from error


def explained(path: Path, error: Exception) -> ScmError:
    # A word in the file's own name must not choose the remedy.
    message = str(error).replace(str(path.resolve().parent), "").replace(path.name, "")
    for pattern, remedy in _REMEDIES.items():
        if re.search(pattern, message, re.I):
            return ScmError(f"Cannot use {path}: {remedy}")
    reason = str(error).partition("\n")[0].rstrip(".!")
    if isinstance(error, OSError):
        return ScmError(f"Cannot use {path}: {reason}. Choose another place with --out or --db.")
    return ScmError(f"Cannot use {path}: {reason}. It may be damaged, or altered by hand. {_DAMAGED}")


def refuse_unusable_name(path: Path) -> None:
    """DuckDB takes a backslash for a separator on every system, and takes only names that are valid text."""
    name = str(path.resolve())
    if (os.sep != "\\" and "\\" in name) or re.search("[\ud800-\udfff]", name):
        raise InputError(f"{name!r} has a backslash or an unreadable character. Choose another name.")
