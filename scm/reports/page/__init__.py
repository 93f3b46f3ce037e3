"""What the HTML pages share. A page is one file, with no script and nothing to fetch."""

from pathlib import Path

from scm._paths import bundled, replacing
from scm._version import __version__


def write_page(template: str, path: Path, **context: object) -> Path:
    """Fill templates/TEMPLATE and swap the result in whole. Every value is escaped."""
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(bundled("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    text = environment.get_template(template).render(version=__version__, **context)
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
    return path
