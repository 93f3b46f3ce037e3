"""The stored format: the numbered files in schema/, applied in order."""

from pathlib import Path

from scm._paths import bundled
from scm.store import views
from scm.store.bulk import Connection


def scripts() -> list[Path]:
    return sorted(bundled("schema").glob("[0-9]*.sql"))


def migrate(db: Connection, version: int) -> None:
    """Bring a database from `version` (0 is empty) to the current format."""
    known = scripts()
    for script in known[version:]:
        db.execute(script.read_text(encoding="utf-8"))
    db.execute("DELETE FROM scm_format")
    db.execute("INSERT INTO scm_format (format_version, views_digest) VALUES (?, '')", [len(known)])
    views.renew(db)
