"""Where the bundled data lives, and how an output file is replaced."""

import glob
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ABANDONED_SECONDS = 3600


def bundled(*parts: str) -> Path:
    """A path under schema/, sql/, templates/ or examples/, in the wheel or in the checkout."""
    installed = _PACKAGE / "_files"
    return (installed if installed.is_dir() else _PACKAGE.parent).joinpath(*parts)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a draft beside `path` and swap it in on success, so no reader meets half a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    for leftover in path.parent.glob(f".{glob.escape(path.stem)}.[0-9]*.draft{glob.escape(path.suffix)}"):
        # A younger one may belong to a process that is still at work.
        with suppress(OSError):
            if time.time() - leftover.stat().st_mtime > _ABANDONED_SECONDS:
                leftover.unlink()
    draft = path.with_name(f".{path.stem}.{os.getpid()}.draft{path.suffix}")
    try:
        yield draft
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)
