"""A tiny network to vary, and small files made byte by byte."""

import zipfile

import openpyxl
import pytest

from scm._errors import InputError
from scm.inputs import read
from scm.tables import INPUTS

BASE = {
    "sites": "site,kind\nS,supplier\nF,plant\nW,warehouse\n",
    "items": "item,kind\nR,material\nP,product\nQ,product\n",
    "markets": "site,item,price,daily_demand\nW,P,10,5\n",
}
START = "name,value\nstart,2027-03-01\n"


def folder(path, **tables):
    """BASE with the given CSV files, as text or bytes. None leaves one out."""
    path.mkdir(exist_ok=True)
    for name, content in (BASE | tables).items():
        if content is not None:
            (path / f"{name}.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def workbook(path, edit=None, **sheets):
    """BASE with the given sheets, as lists of rows. `edit` may change the openpyxl workbook."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    base = {name: [line.split(",") for line in text.splitlines()] for name, text in BASE.items()}
    for name, rows in (base | sheets).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book)
    book.save(path)
    return path


def repack(path, part, change):
    """Rewrite one part of a workbook."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[part] = change(parts[part])
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def select(inputs, query):
    return inputs.db.execute(query).fetchall()


def contents(inputs):
    """Every table but the settings."""
    return {name: select(inputs, f"FROM {name}") for name in INPUTS if name != "settings"}


def faults(path, **arguments):
    with pytest.raises(InputError) as caught:
        read(path, **arguments)
    return caught.value.faults


def fault(path, **arguments):
    """The only fault, as the user sees it."""
    [found] = faults(path, **arguments)
    return str(found)


def stock_of(inputs):
    return select(inputs, "SELECT site, item, on_hand FROM stock ORDER BY ALL")


def by_day(inputs, table, item="P"):
    return dict(select(inputs, f"SELECT day, quantity FROM {table} WHERE item = '{item}'"))


def noticed(inputs, *words):
    return any(all(word in notice for word in words) for notice in inputs.notices)
