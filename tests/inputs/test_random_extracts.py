"""One network, written in random combinations of the forms that systems export, always reads the same.

`python -m tests.inputs.test_random_extracts FIRST LAST` tries more seeds than the suite does.
"""

import csv
import io
import random
import sqlite3
import sys
import tempfile
from contextlib import closing
from datetime import date, timedelta
from itertools import groupby
from pathlib import Path

import openpyxl
import pytest

from scm._errors import InputError
from scm.inputs import read
from tests.inputs.files import select

START = date(2027, 3, 1)
SITES, ITEMS = ["North", "South"], ["101", "102", "Bolt"]
POINTS = [(site, item) for site in SITES for item in ITEMS]
STOCK = {point: 120 * (place + 1) for place, point in enumerate(POINTS)}
# What each market sells on every day of the 8 weeks or 2 months before the start, and expects after it.
DAILY = {point: 10 + place for place, point in enumerate(POINTS)}
ORDERS = [("North", "101", 500, 4), ("North", "Bolt", 2400, 9), ("South", "102", 36, 4)]
NETWORK = {
    "sites": [["site", "kind"], ["Maker", "supplier"], *([site, "warehouse"] for site in SITES)],
    "items": [["item", "kind", "unit"], *([item, "product", "each"] for item in ITEMS)],
    "markets": [["site", "item", "price"], *([*point, "9"] for point in POINTS)],
    "lanes": [["origin", "destination", "item", "lead_days"], *(["Maker", *point, "3"] for point in POINTS)],
}
HEADINGS = {
    "site": ["site", "Plant", "WERKS", "Location Code", "Warehouse"],
    "destination": ["destination", "Plant", "Ship to"],
    "origin": ["origin", "Vendor", "Supplier"],
    "item": ["item", "Material", "SKU", "Item No.", "Internal Reference"],
    "on_hand": ["on_hand", "Unrestricted", "Qty on hand", "Inventory", "Stock (pcs)"],
    "quantity": ["quantity", "Qty", "Menge"],
    "day": ["day", "Date"],
    "arrival": ["arrival", "Delivery date", "ETA"],
    "unit": ["unit", "UoM", "BUn"],
    "batch": ["Batch", "Bin"],
}
WEEKS = ["%G-W%V", "W%V", "KW %V/%G", "%Y-%m-%d", "%d.%m.%Y"]
MONTHS = ["%b %y", "%B %Y", "%Y-%m", "%m/%Y", "%Y%m", "%Y-%m-%d"]
# Each spoils the extracts in a way that cannot be read rightly, with the words that must name the cause.
SPOILERS = {"boxes": "the unit is 'box'", "heading": "stock,on_hand,", "twice": "duplicate of row"}


class Export:
    """One system's habits. A table is its column names and its rows of text."""

    def __init__(self, rng):
        self.rng = rng
        self.spoiler = rng.choice([*SPOILERS, *[None] * 12])
        self.mapping = [["table_name", "column_name", "source", "file"]]
        self.days = {}

    def chance(self, share=0.35):
        return self.rng.random() < share

    def stock(self):
        if not self.spoiler and self.chance(0.25):
            rows = [[*point, str(quantity)] for point, quantity in STOCK.items()]
            return self.across(["site", "item", "on_hand"], rows, self.rng.choice(["site", "item"]))
        batches, rows = self.chance(0.6), []
        for point, quantity in STOCK.items():
            parts = (
                self.rng.choice([[quantity], [24, quantity - 24], [quantity + 12, -12]])
                if batches
                else [quantity]
            )
            rows += [[*point, f"L{number}", str(part)] for number, part in enumerate(parts)]
        names = ["site", "item", "batch", "on_hand"]
        if self.chance():
            rows.insert(1, ["North", "Washer", "L0", "77"])
        if self.spoiler == "boxes":
            return [*names, "unit"], [[*row, "box"] for row in rows]
        if self.spoiler == "twice":
            return names, rows + rows
        return self.dressed(*self.with_units(names, rows, 3))

    def in_transit(self):
        names = ["origin", "destination", "item", "quantity", "arrival"]
        rows = [
            ["Maker", site, item, str(quantity), self.arrival(day)] for site, item, quantity, day in ORDERS
        ]
        return self.with_units(names, rows, 3)

    def arrival(self, day):
        dated = f"{START + timedelta(days=day - 1):%Y-%m-%d}"
        return self.rng.choice([dated, "", "00.00.0000", "9999-12-31"]) if day == 4 else dated

    def series(self, table):
        period, past = self.rng.choice(["day", "week", "month"]), table == "demand"
        if period == "month":
            edges = [date(2027, month + 2 * (not past), 1) for month in (1, 2, 3)]
        else:
            step = 7 if period == "week" else 1
            edges = [START + timedelta(days=step * (number - 4 * past)) for number in range(5)]
        self.days[table] = range((edges[0] - START).days + 1, (edges[-1] - START).days + 1)
        form = self.rng.choice({"day": ["%Y-%m-%d", "%d %b %Y"], "week": WEEKS, "month": MONTHS}[period])
        sign = self.rng.choice(["{}", "-{}", "{}-"]) if past else "{}"
        rows = [
            [*point, f"{first:{form}}", sign.format(daily * (after - first).days)]
            for point, daily in DAILY.items()
            for first, after in zip(edges, edges[1:], strict=False)  # noqa: RUF007
        ]
        names = ["site", "item", "day", "quantity"]
        if self.chance(0.5):
            return self.across(names, rows, self.rng.choice(["day", "day", "site", "item"]))
        return self.dressed(names, rows)

    def across(self, names, rows, column):
        at = names.index(column)
        headings, lines = list(dict.fromkeys(row[at] for row in rows)), {}
        for row in rows:
            lines.setdefault((*row[:at], *row[at + 1 : -1]), []).append(row[-1])
        return [*names[:at], *names[at + 1 : -1], *headings], [[*key, *cells] for key, cells in lines.items()]

    def with_units(self, names, rows, at):
        form = self.rng.choice(["", "", "cells", "column"])
        if form == "cells":
            return names, [[*row[:at], f"{row[at]} pcs", *row[at + 1 :]] for row in rows]
        if form == "column":
            units = [("DZ", 12) if int(row[at]) % 12 == 0 and self.chance() else ("EA", 1) for row in rows]
            return [*names, "unit"], [
                [*row[:at], str(int(row[at]) // size), *row[at + 1 :], unit]
                for row, (unit, size) in zip(rows, units, strict=True)
            ]
        return names, rows

    def dressed(self, names, rows):
        """With any of padded codes, sites given once, subtotals and a total."""
        if self.chance():
            rows = [[row[0], row[1].zfill(18) if row[1].isdigit() else row[1], *row[2:]] for row in rows]
        grouped, subtotals, lines = self.chance(), self.chance(), []
        for site, group in groupby(rows, lambda row: row[0]):
            lines += [
                [site if place == 0 or not grouped else "", *row[1:]] for place, row in enumerate(group)
            ]
            if subtotals:
                label = self.rng.choice(
                    [[f"{site} Total", "", ""], [site, "Total", ""], ["", "", "Subtotal"], ["*", "", ""]]
                )
                lines.append([*label, "999", *[""] * (len(names) - 4)])
        if self.chance():
            lines.append([*self.rng.sample(["Total", "", ""], 3), "9999", *[""] * (len(names) - 4)])
        return names, lines

    def headed(self, table, names, rows):
        """The table's name, and its lines with the header."""
        if self.spoiler == "heading" and table == "stock":
            return table, [[name.replace("on_hand", "Anzahl") for name in names], *rows]
        if self.chance(0.7):
            headings = [self.rng.choice(HEADINGS.get(name, [name])) for name in names]
            if "unit" in names:
                headings = [heading.removesuffix(" (pcs)") for heading in headings]
            return table, [headings, *rows]
        source = {name: f"Feld {chr(65 + place)}" for place, name in enumerate(names) if name in HEADINGS}
        self.mapping += [[table, name, heading, f"Z{table}_*"] for name, heading in source.items()]
        return f"Z{table}_20270301", [[source.get(name, name) for name in names], *rows]

    def tables(self):
        made = {"stock": self.stock(), "in_transit": self.in_transit()}
        made |= {table: self.series(table) for table in ("demand", "forecast")}
        tables = dict(self.headed(table, *content) for table, content in made.items())
        return (
            NETWORK
            | tables
            | {"mapping": self.mapping, "settings": [["name", "value"], ["start", str(START)]]}
        )

    def text(self, lines):
        widths = [max(map(len, column)) + 2 for column in zip(*lines, strict=True)]
        padded = [[cell.ljust(width) for cell, width in zip(line, widths, strict=True)] for line in lines]
        dashes, count = ["-" * width for width in widths], len(lines) - 1
        form = self.rng.choice(["csv", "csv", "sap", "psql", "fixed"])
        if form == "sap":
            rule, barred = "-" * sum(widths), [f"|{'|'.join(line)}|" for line in padded]
            pages = [barred[first : first + 5] for first in range(1, len(barred), 5)]
            return "\n".join(
                line
                for n, page in enumerate(pages)
                for line in [f"01.03.2027 List {n}", rule, barred[0], rule, *page, rule]
            )
        if form == "psql":
            return "\n".join(
                ["|".join(padded[0]), "+".join(dashes), *map("|".join, padded[1:]), f"({count} rows)"]
            )
        if form == "fixed":
            return "\n".join(
                [*map(" ".join, [padded[0], dashes, *padded[1:]]), "", f"({count} rows affected)"]
            )
        text = io.StringIO()
        csv.writer(text, delimiter=self.rng.choice(",;\t")).writerows(lines)
        return text.getvalue()

    def write(self, path):
        tables, form = self.tables(), self.rng.choice(["folder"] * 4 + ["workbook", "sqlite", "python"])
        if form == "python":
            return {
                name: [dict(zip(lines[0], line, strict=True)) for line in lines[1:]]
                for name, lines in tables.items()
            }
        if form == "sqlite":
            with closing(sqlite3.connect(path)) as db, db:
                for name, (header, *rows) in tables.items():
                    db.execute(f"""CREATE TABLE {name} ("{'", "'.join(header)}")""")
                    db.executemany(f"INSERT INTO {name} VALUES ({', '.join('?' * len(header))})", rows)
            return path
        if form == "workbook":
            book = openpyxl.Workbook(write_only=True)
            for name, lines in tables.items():
                sheet = book.create_sheet(name)
                for line in lines:
                    sheet.append([int(cell) if cell.isdigit() else cell for cell in line])
            book.save(path.with_suffix(".xlsx"))
            return path.with_suffix(".xlsx")
        path.mkdir()
        for name, lines in tables.items():
            (path / f"{name}.txt").write_text(self.text(lines), encoding=self.rng.choice(["utf-8", "utf-16"]))
        return path


def try_seed(path, seed):
    export = Export(random.Random(seed))
    written = export.write(path)
    if export.spoiler:
        with pytest.raises(InputError, match=SPOILERS[export.spoiler]):
            read(written)
        return
    inputs = read(written)
    assert sorted(select(inputs, "SELECT site, item, on_hand FROM stock")) == [
        (*point, STOCK[point]) for point in POINTS
    ]
    assert select(inputs, "SELECT destination, item, quantity, arrival FROM in_transit") == ORDERS
    for table, days in export.days.items():
        expected = [(*point, day, DAILY[point]) for point in POINTS for day in days]
        assert select(inputs, f"SELECT site, item, day, quantity FROM {table} ORDER BY ALL") == expected
    assert not inputs.doubts


@pytest.mark.parametrize("seed", range(20))
def test_the_same_tables_or_a_refusal_that_names_the_cause(tmp_path, seed):
    try_seed(tmp_path / "export", seed)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for number in range(int(sys.argv[1]), int(sys.argv[2])):
            try:
                try_seed(Path(scratch, str(number)), number)
            except (Exception, pytest.fail.Exception) as failure:
                print(number, repr(failure)[:400])
