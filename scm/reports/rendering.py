"""Filling the templates: as a page, which is one file with every value escaped, or as plain text."""

import base64
import hashlib
import inspect
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from scm._paths import bundled, replacing
from scm._version import __version__
from scm.reports import charts, formatting
from scm.reports.network_drawing import network_drawing
from scm.reports.notices import sorted_notices
from scm.reports.table import Table


def write_page(template: str, context: Mapping[str, object], path: Path) -> Path:
    text = _environment(plain=False).get_template(template).render(context)
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
    return path


def render_text(template: str, context: Mapping[str, object]) -> str:
    return _environment(plain=True).get_template(template).render(context)


@cache
def _environment(*, plain: bool) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(bundled("templates")),
        autoescape=not plain,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.do"],
    )
    formats = dict(inspect.getmembers(formatting, inspect.isfunction))
    environment.filters |= formats | {"prose": _prose, "fingerprint": _fingerprint}
    environment.globals |= formats | {
        "plain": plain,
        "version": __version__,
        "BLANK": formatting.BLANK,
        "Table": Table,
        "Axis": charts.Axis,
        "LineChart": charts.LineChart,
        "BarChart": charts.BarChart,
        "network_drawing": network_drawing,
        "script": _script,
        "sorted_notices": sorted_notices,
    }
    return environment


def _prose(text: str) -> str:
    """A template's lines as one. Text that is already escaped keeps its type, and is not escaped again."""
    return type(text)(re.sub(r"\s*\n\s*", " ", text).strip())


def _script(folder: str, last: str) -> Markup:
    """The .js files under a folder of templates, as one script. Nothing is filled into them."""
    root = bundled("templates", folder)
    files = sorted(root.rglob("*.js"), key=lambda file: (file.name == last, file.relative_to(root).parts))
    return Markup("\n".join(file.read_text(encoding="utf-8") for file in files))


def _fingerprint(script: str) -> Markup:
    """By which a page's Content-Security-Policy allows this script, and no other."""
    return Markup(f"sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}")
