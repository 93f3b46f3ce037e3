"""Damaged input ends in a clear refusal or in sound tables, never in a crash.

`python -m tests.inputs.test_fuzz FIRST LAST` tries more seeds than the suite does.
"""

import random
import re
import shutil
import sys
import tempfile
import zipfile
from contextlib import suppress
from pathlib import Path

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scm._commands.init import init
from scm._errors import InputError
from scm._paths import bundled
from scm.inputs import read
from scm.inputs.formats.sheet import BROKEN, NUMBER
from scm.inputs.values import dates, numbers
from scm.tables import INPUTS
from scm.tables.base import columns_of
from tests.inputs.files import contents, repack

TOKENS = [
    *",;\t\"'\r\n\0\x1a%-(.=#0 \xa0\ufeff٣²",
    *(NUMBER, BROKEN, NUMBER + "nan", NUMBER + "1e999", NUMBER + "x", "", "Total", "site", "day", "value"),
    *("-1", "1e308", "1e-320", "9" * 30, "9" * 5000, "99999", "1,234", "0001-01-01", "9999-12-31", "1/2/03"),
    *("Cider", "Orchard", "North depot", "baseline", "history", "stock", "same_day", "monday", "yes", "{}"),
    *("encoding,utf-16", "decimal_mark,comma", "start,99999"),
    *(
        "W53",
        "Mar 00",
        "2099-W60",
        "209912",
        "5 kg",
        "box",
        "*",
        "--",
        "(9 rows)",
        "Year",
        "Week",
        "unit",
        "5001",
    ),
]
ATTRIBUTES = [
    "",
    "-1",
    "0",
    "1",
    "99999999999",
    "1e999",
    "nan",
    "A0",
    "XFE1",
    "A1:B",
    "s",
    "e",
    "b",
    "d",
    "../x",
]
DEMAND = "site,item,day,quantity,replication\nNorth depot,Cider,2027-02-27,5.5,\nSouth depot,Cider,2,-1,2\n"
FORECAST = "site,item,2027-03-01,2027-03-02\nNorth depot,Cider,5,6\n"


def damage_cells(data, rng):
    pieces = re.split(rb"([,;|\n])", data)
    for _ in range(rng.choice([1, 1, 2, 5])):
        at, token = rng.randrange(len(pieces)), rng.choice(TOKENS).encode()
        pieces[at] = rng.choice([token, token, pieces[at] + token, token + pieces[at], rng.choice(pieces)])
    return b"".join(pieces)


def damage_bytes(data, rng):
    at = rng.randrange(len(data))
    return data[:at] + rng.choice([b"", rng.randbytes(1) + data[at + 1 :], rng.randbytes(3) + data[at + 9 :]])


def damage_xml(data, rng):
    spots = list(re.finditer(rb'(?<==")[^"]*|(?<=<v>)[^<]*|(?<=<t>)[^<]*|<\w+ [^<]*/>', data))
    spot = rng.choice(spots)
    return data[: spot.start()] + rng.choice(ATTRIBUTES + TOKENS).encode() + data[spot.end() :]


def damaged(path, book, rng):
    form = rng.random()
    if form < 0.3:
        copy = Path(shutil.copy(book, path.with_suffix(".xlsx")))
        if form < 0.05:
            copy.write_bytes(damage_bytes(copy.read_bytes(), rng))
            return copy
        with zipfile.ZipFile(copy) as archive:
            parts = [
                name
                for name in archive.namelist()
                if re.search(r"sheet\d+.xml$|workbook|styles|Strings", name)
            ]
        return repack(copy, rng.choice(parts), lambda data: damage_xml(data, rng))
    if form > 0.7:
        shutil.copytree(bundled("examples", "erp"), path)
        for file in rng.sample(sorted(path.iterdir()), rng.choice([1, 2, 8])):
            file.write_bytes(rng.choice([damage_cells] * 4 + [damage_bytes])(file.read_bytes(), rng))
        return path
    shutil.copytree(bundled("examples", "starter"), path)
    (path / "demand.csv").write_text(DEMAND)
    (path / "forecast.csv").write_text(FORECAST)
    if form < 0.4:
        file = path / "stock.parquet"
        duckdb.read_csv(path / "stock.csv").write_parquet(str(file))
        (path / "stock.csv").unlink()
        file.write_bytes(damage_bytes(file.read_bytes(), rng))
    for file in rng.sample(sorted(path.glob("*.csv")), rng.choice([1, 2, 8]) if form >= 0.4 else 0):
        file.write_bytes(rng.choice([damage_cells] * 4 + [damage_bytes])(file.read_bytes(), rng))
    return path


def try_seed(scratch, book, seed):
    try:
        inputs = read(damaged(scratch / str(seed), book, random.Random(seed)))
    except InputError as error:
        assert error.faults
        assert all(fault.remedy for fault in error.faults)
        assert str(error).encode()
        return
    for table, rows in contents(inputs).items():
        specs = [spec for spec in columns_of(INPUTS[table]) if spec.name != "study_id"]
        for spec, values in zip(specs, zip(*rows, strict=True), strict=False):
            assert None not in values or (not spec.required and spec.default is None)
            assert all(abs(value) <= 1e12 for value in values if isinstance(value, float))


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return init(tmp_path_factory.mktemp("fuzz") / "starter.xlsx")


@pytest.mark.parametrize("seed", range(12))
def test_damaged_input(tmp_path, book, seed):
    try_seed(tmp_path, book, seed)


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(st.text("0123456789.,-e", max_size=9))
def test_a_number_that_python_reads_is_read_alike_or_not_at_all(text):
    found = numbers.readings(text)
    with suppress(ValueError):
        assert found.get(".", float(text)) == float(text)


@settings(derandomize=True, deadline=None, max_examples=100, database=None)
@given(st.dates(), st.sampled_from(["{d}/{m}/{y}", "{m}-{d}-{y}", "{y}.{m}.{d}"]))
def test_a_date_is_among_the_readings_of_its_text(day, pattern):
    order = "".join(re.findall("[dmy]", pattern))
    assert dates.readings(pattern.format(d=day.day, m=day.month, y=f"{day.year:04}"))[order] == day


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        starter = init(Path(folder, "starter.xlsx"))
        for number in range(int(sys.argv[1]), int(sys.argv[2])):
            try:
                try_seed(Path(folder), starter, number)
            except Exception as failure:
                print(number, repr(failure)[:300])
