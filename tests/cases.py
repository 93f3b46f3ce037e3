"""Many small cases, side by side in one network, so that a module of tests costs one study.

A case is a list of rows, each (table, cells). Its sites and items get a prefix of their own. A site's kind
follows from its name: Supplier..., Plant..., else a warehouse. Items named Raw... are materials.
"""

from collections import defaultdict

import duckdb

from tests.support import simulate

_SITES = ("site", "plant", "supplier", "origin", "destination")
_ITEMS = ("item", "product", "component")
_PLACE = {"shipments": "origin", "production_daily": "plant", "plant_daily": "plant"}


def row(table, **cells):
    return [(table, cells)]


def stock(site="Shop", item="Good", **cells):
    """By default goods pass straight through, and cost 0.10 for each night that they stay."""
    return row("stock", site=site, item=item, **{"holding_cost": 0.1, "same_day": "true", **cells})


def lane(origin="Supplier", destination="Shop", item="Good", **cells):
    terms = {"lead_days": 0, "unit_cost": 2, **cells}
    return row("lanes", origin=origin, destination=destination, item=item, **terms)


def market(demand, site="Shop", item="Good", **cells):
    """`demand` is the same every day, or a list from day 1 that is followed by none."""
    listed = demand if isinstance(demand, list) else []
    rows = row(
        "markets", site=site, item=item, **{"price": 10, "daily_demand": 0 if listed else demand, **cells}
    )
    for day, units in enumerate(listed, 1):
        rows += row("forecast", site=site, item=item, day=day, quantity=units)
    return rows


def makes(product="Good", plant="Plant", **cells):
    return row("production", plant=plant, product=product, **{"units_per_hour": 10, **cells})


class Cases:
    """Decorate a test with its rows. `run` then simulates them all."""

    def __init__(self):
        self.tables = defaultdict(list)
        self._prefixes = {}

    def __call__(self, *parts):
        def register(test):
            self._prefixes[test.__name__] = prefix = f"{len(self._prefixes):02} "
            for table, cells in (found for part in parts for found in part):
                self.tables[table].append({name: self._cell(prefix, name, cells[name]) for name in cells})
            return test

        return register

    def _cell(self, prefix, column, value):
        if column in _SITES:
            kind = next(
                (kind for kind in ("supplier", "plant") if value.lower().startswith(kind)), "warehouse"
            )
            table, declared = "sites", {"site": prefix + value, "kind": kind}
        elif column in _ITEMS:
            kind = "material" if value.startswith("Raw") else "product"
            table, declared = "items", {"item": prefix + value, "kind": kind}
        else:
            return value
        if declared not in self.tables[table]:
            self.tables[table].append(declared)
        return prefix + value

    def run(self, folder, tables, **options):
        """An open connection to the finished study."""
        study = simulate(folder, {**self.tables, **tables}, **options)
        db = duckdb.connect(str(study.result.database), read_only=True, config={"threads": 1})
        db.execute("CREATE TEMP TABLE posted AS FROM postings")
        return db

    def name(self, test, name):
        """What a test's site or item is called in the whole network."""
        return self._prefixes[test.__name__] + name

    def of(self, test, db, **run):
        """A test's case, in the run with this policy or scenario."""
        where = " AND ".join(f"{column} = ${column}" for column in run)
        [(run_id, days)] = db.execute(f"SELECT run_id, days FROM runs WHERE {where}", run).fetchall()
        return Case(db, self._prefixes[test.__name__], run_id, days)


class Case:
    def __init__(self, db, prefix, run_id, days):
        self._db, self._prefix, self._run_id, self._days = db, prefix, run_id, days

    def daily(self, table, column, **names):
        """The column's sum on each day, over the rows with these site and item names."""
        where = "".join(f" AND {name} = $prefix || ${name}" for name in names)
        found = dict(
            self._db.execute(
                f"""SELECT day, round(sum(({column})::DOUBLE), 5) FROM {table} WHERE run_id = $run_id
                AND starts_with({_PLACE.get(table, "site")}, $prefix) {where} GROUP BY day""",
                {"run_id": self._run_id, "prefix": self._prefix, **names},
            ).fetchall()
        )
        return [found.get(day, 0) for day in range(1, self._days + 1)]

    def rows(self, table, columns, where="true"):
        own = f"run_id = ? AND starts_with({_PLACE.get(table, 'site')}, ?)"
        found = f"SELECT {columns} FROM {table} WHERE {own} AND {where} ORDER BY ALL"
        return self._db.execute(found, [self._run_id, self._prefix]).fetchall()

    def sent(self, origin="Supplier", **names):
        return self.daily("shipments", "quantity", origin=origin, **names)

    def made(self, product="Good", **names):
        return self.daily("production_daily", "quantity", product=product, **names)

    def sales(self, column="sold", **names):
        return self.daily("sales_daily", column, **names)

    def money(self, account):
        return round(sum(self.daily("posted", f"amount * (account = '{account}')::INTEGER")), 4)
