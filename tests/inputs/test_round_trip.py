"""Random networks, written in random forms, read back as from clean files."""

import csv
import io
import random
from datetime import date, timedelta
from decimal import Decimal

import duckdb
import openpyxl
import pytest

from scm.inputs import read
from scm.tables import INPUTS
from scm.tables.base import DAY, given_columns
from tests import networks
from tests.inputs.files import contents
from tests.support import write_tables

START = date(2027, 2, 20)
CODES = [
    "007",
    "1E5",
    "NA",
    "null",
    "1.10",
    "101",
    "Köln",
    "a,b",
    "c;d",
    'e"f',
    "=A1",
    "Total",
    "O'Neil",
    "TRUE",
]


def network(seed):
    """With awkward names, and a demand table. Numbers are floats, days are ints and yes or no is a bool."""
    rng = random.Random(seed)
    tables = {name: rows for name, rows in networks.with_rules(seed).items() if rows and name != "settings"}
    tables["demand"] = [
        {"site": market["site"], "item": market["item"], "day": day, "quantity": rng.randrange(10**7) / 1000}
        for market in tables["markets"]
        for day in rng.sample(range(-20, 20), 6)
    ]
    names = [row["site"] for row in tables["sites"]] + [row["item"] for row in tables["items"]]
    renamed = dict(zip(rng.sample(names, len(names)), rng.sample(CODES, len(CODES)), strict=False))
    renamed |= {"yes": True, "true": True, "no": False, "false": False}

    def plain(value):
        return round(value, 9) if isinstance(value, float) else renamed.get(value, value)

    return {
        name: [{column: plain(value) for column, value in row.items()} for row in rows]
        for name, rows in tables.items()
    }


class Style:
    """The habits of one user, and the settings that say so."""

    def __init__(self, rng):
        self.rng = rng
        self.mark = rng.choice(".,")
        self.dates = rng.choice(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%d %b %Y", "%Y%m%d"])
        order = {"%m/%d/%Y": "mdy"}.get(self.dates, "dmy")
        self.settings = [
            ["start", START.strftime(self.dates)],
            ["decimal_mark", self.mark],
            ["date_format", order],
        ]

    def name(self, name):
        spaced = name.replace("_", self.rng.choice(["_", " ", "-", ""]))
        return self.rng.choice([str.lower, str.upper, str.title])(spaced)

    def cell(self, value, spec, typed):
        if value is None:
            return None if typed else ""
        if spec.unit == DAY:
            day = START + timedelta(days=value - 1)
            return self.rng.choice([value, day] if typed else [str(value), day.strftime(self.dates)])
        if spec.sql_type == "VARCHAR":
            return self.name(value) if spec.choices else value
        if typed:
            return value
        if spec.sql_type == "BOOLEAN":
            return self.rng.choice(["yes", "Y", "TRUE", "1"] if value else ["No", "n", "false", "0"])
        return self.number(Decimal(repr(value)), spec)

    def number(self, value, spec):
        percent = spec.unit in ("share", "factor") and self.rng.random() < 0.5
        group = self.rng.choice(["", "\xa0", "'", "," if self.mark == "." else "."])
        text = f"{value * 100 if percent else value:,f}".translate({ord(","): group, ord("."): self.mark})
        return (self.rng.choice(["{}", "€{}", "{} EUR"]) if "money" in spec.unit else "{}").format(
            text
        ) + "%" * percent

    def table(self, name, rows, typed):
        """The header and the rows."""
        if name == "settings":
            return [["Name", "Value"], *self.settings]
        specs = [spec for spec in given_columns(INPUTS[name]) if any(spec.name in row for row in rows)]
        self.rng.shuffle(specs)
        lines = [[self.cell(row.get(spec.name), spec, typed) for spec in specs] for row in rows]
        if name == "demand" and self.rng.random() < 0.5:
            return self.days_across(rows, {spec.name: spec for spec in specs}, typed)
        return [[self.name(spec.name) for spec in specs], *lines]

    def days_across(self, rows, specs, typed):
        days = sorted({row["day"] for row in rows})
        sold = {(row["site"], row["item"], row["day"]): row["quantity"] for row in rows}
        return [
            ["Site", "Item", *(self.cell(day, specs["day"], typed) for day in days)],
            *(
                [*market, *(self.cell(sold.get((*market, day)), specs["quantity"], typed) for day in days)]
                for market in dict.fromkeys(key[:2] for key in sold)
            ),
        ]

    def decorated(self, name, lines):
        """With any of a title, an empty row, a totals row, an extra column and a margin."""
        chance = self.rng.random
        if chance() < 0.3:
            lines = [[*line, "checked" if place else "Remark"] for place, line in enumerate(lines)]
        if chance() < 0.3 and name not in ("settings", "scenarios"):
            lines.append(["Grand total", *[""] * (len(lines[0]) - 1)])
        if chance() < 0.3:
            lines.insert(self.rng.randint(1, len(lines)), [])
        if chance() < 0.3:
            lines = [["Export of 1,234 rows"], [], *lines]
        return [["", *line] for line in lines] if chance() < 0.3 else lines


def add_sheet(book, style, name, rows):
    sheet = book.create_sheet(style.name(name))
    for line in style.decorated(name, style.table(name, rows, typed=style.rng.random() < 0.7)):
        sheet.append(line)
    for row in sheet.iter_rows():
        for cell in row:
            if cell.data_type == "f":
                cell.data_type = "s"


def write_workbook(path, style, tables):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in tables.items():
        add_sheet(book, style, name, rows)
    book.save(path)
    return path


def write_text(stem, style, name, rows):
    rng, text = style.rng, io.StringIO()
    dialect = {
        "delimiter": rng.choice(",;\t"),
        "lineterminator": rng.choice(["\n", "\r\n", "\r"]),
        "quoting": rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    }
    csv.writer(text, **dialect).writerows(style.decorated(name, style.table(name, rows, typed=False)))
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    stem.with_suffix(rng.choice([".csv", ".tsv", ".TXT"])).write_bytes(text.getvalue().encode(encoding))


def write_folder(path, style, tables, clean):
    path.mkdir()
    for name, rows in tables.items():
        stem, form = path / style.name(name), style.rng.random()
        if form < 0.15:
            write_workbook(stem.with_suffix(".xlsx"), style, {name: rows})
        elif form < 0.3 and name != "settings":
            types = {spec.name: spec.sql_type for spec in given_columns(INPUTS[name]) if spec.name in rows[0]}
            duckdb.read_csv(
                clean / f"{name}.csv", dtype=types, header=True, sep=",", quotechar='"'
            ).write_parquet(f"{stem}.parquet")
        else:
            write_text(stem, style, name, rows)
    return path


@pytest.mark.parametrize("seed", range(6))
def test_any_form_reads_as_the_clean_one(tmp_path, seed):
    tables, style = network(seed), Style(random.Random(seed))
    clean = write_tables(tmp_path / "clean", tables)
    tables["settings"] = []
    if seed % 4:
        written = write_folder(tmp_path / "mixed", style, tables, clean)
    else:
        written = write_workbook(tmp_path / "book.xlsx", style, tables)
    found = contents(read(written))
    assert found == contents(read(clean, start=START))
    assert sorted(row[:4] for row in found["demand"]) == sorted(
        tuple(row.values()) for row in tables["demand"]
    )
