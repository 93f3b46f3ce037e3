"""A small database of each released format, frozen as SQL, which every later scm must read.

`python -m tests.store.frozen` writes the dump of the current format. Run it once, for the release that
brings that format; the dump of a released format is never written again.
"""

import tempfile
from pathlib import Path

import duckdb

import scm
from scm.store import migrations
from scm.tables.ddl import literal, quoted
from tests.batch import TINY
from tests.support import write_tables

FOLDER = Path(__file__).with_name("formats")
# Each input table has a row, and each kind of result is made, so that a migration meets real data.
_TABLES = TINY | {
    "settings": "name,value\ndays,3\nreplications,2\nstart,2027-03-01\ncurrency,€\nholding_rate,0.2",
    "markets": "site, item, price, daily_demand, demand_sd\n W, P, 12, 50, 10",
    "expedites": "origin, destination, item, unit_cost\n F, W, P, 3",
    "in_transit": "origin, destination, item, quantity, arrival, order\n F, W, P, 5, 5, TO1",
    "orders": "order, site, item, due, quantity, price\n SO1, W, P, 2, 7, 13",
    "demand": "site, item, day, quantity\n W, P, 0, 9",
    "forecast": "site, item, day, quantity\n W, P, 2, 11",
    "supply": "supplier, item, max_per_day\n S, R, 60",
    "resources": "plant, resource, hours_per_day\n F, Oven, 20",
    "routings": "plant, product, resource, hours_per_unit\n F, P, Oven, 0.1",
    "links": "origin, destination, order_cost, truck_load\n S, F, 2, 40",
    "limits": "name, measure, maximum, site\n Room, load, 500, W\n All, load, 900, ",
    "calendar": "site, weekday, capacity_factor\n F, Sunday, 0",
    "policies": "policy, method, horizon\n far, standard, 6\n O'Neill, value_added, 2",
    "scenarios": "scenario\n fire",
    "disruptions": "scenario, kind, site, start\n fire, stock_loss, W, 2",
    "changes": "scenario, table_name, column_name, factor\n fire, markets, price, 1.5",
    "mapping": "table_name, column_name\n supply, supplier\n supply, item\n supply, max_per_day",
}


def build(dump, path):
    with duckdb.connect(str(path), config={"storage_compatibility_version": "v1.4.0"}) as db:
        db.execute(f"BEGIN; {dump.read_text(encoding='utf-8')} COMMIT")
    return path


def tables_of(db):
    return [row[0] for row in db.execute("SELECT table_name FROM duckdb_tables() ORDER BY 1").fetchall()]


def _statements(db):
    for table in tables_of(db):
        yield db.execute("SELECT sql FROM duckdb_tables() WHERE table_name = ?", [table]).fetchall()[0][0]
        if rows := db.execute(f"SELECT * FROM {quoted(table)} ORDER BY ALL").fetchall():
            values = ",\n".join(f"({', '.join(map(_value, row))})" for row in rows)
            yield f"INSERT INTO {quoted(table)} VALUES\n{values};"
    yield "-- The dump holds no views, so scm has to make them.\nUPDATE scm_format SET views_digest = '';"


def _value(value):
    if isinstance(value, int):
        return str(value)
    # As text, a float comes back to the last bit.
    return "NULL" if value is None else literal(str(value))


def main():
    version = len(migrations.scripts())
    with tempfile.TemporaryDirectory() as scratch:
        folder = write_tables(Path(scratch, "frozen"), _TABLES)
        scm.run(folder, out=scratch, bound=True, report=False)
        with duckdb.connect(str(scm.plan(folder, out=scratch).database), read_only=True) as db:
            lines = [f"-- A database of format {version}. See tests/store/frozen.py.", *_statements(db)]
            totals = db.execute("SELECT run_id, economic_contribution FROM run_summary ORDER BY 1").fetchall()
    lines += [f"-- As first reported, run {run_id} earned {total}" for run_id, total in totals]
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / f"{version:03}.sql").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
