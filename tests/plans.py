"""Small networks for `scm plan`, and planning them as a user would."""

from contextlib import nullcontext
from dataclasses import replace
from unittest.mock import patch

import scm
from scm.planning.search import hopes
from scm.planning.search.search import Search
from tests.support import Stored, table, write_tables

MONDAY = "2027-03-01"


def shop(**tables):
    """A shop sells 10 teas a day at 10 and has 30. Tea costs 2, and sells 3 days after it is ordered."""
    return _with_defaults(
        tables,
        sites="site,kind\nFarm,supplier\nShop,warehouse",
        items="item,kind\nTea,product",
        stock="site,item,on_hand,holding_cost\nShop,Tea,30,0.1",
        lanes="origin,destination,item,lead_days,unit_cost\nFarm,Shop,Tea,2,2",
        markets="site,item,price,daily_demand\nShop,Tea,10,10",
    )


def mill(**tables):
    """The same market, fed by a mill that makes 2 teas an hour for 8 hours, each from a leaf that costs 2.

    A leaf ordered on day 1 is made into tea on day 3, shipped on day 4 and sold on day 6.
    """
    return _with_defaults(
        tables,
        sites="site,kind\nFarm,supplier\nMill,plant\nShop,warehouse",
        items="item,kind\nLeaf,material\nTea,product",
        bom="product,component,quantity\nTea,Leaf,1",
        plants="plant,shifts\nMill,1",
        production="plant,product,units_per_hour\nMill,Tea,2",
        stock="site,item,on_hand,holding_cost\nShop,Tea,30,0.1\nMill,Leaf,20,0.01\nMill,Tea,0,0.05",
        lanes="origin,destination,item,lead_days,unit_cost\nFarm,Mill,Leaf,1,2\nMill,Shop,Tea,1,0",
        markets="site,item,price,daily_demand\nShop,Tea,10,10",
    )


def planned(folder, tables, *, files=False, **options):
    """The page and the workbook take half the time, so they are written only if `files` asks for them."""
    source = write_tables(folder / "input", tables)
    unwritten = patch("scm._commands.plan.write_plan_files")
    with nullcontext() if files else unwritten:
        return Stored(scm.plan(source, **{"out": folder / "out", "start": MONDAY, **options}))


def _with_defaults(given, **usual):
    tables = {"policies": "policy,method,horizon,gap\nplain,standard,8,0", **usual, **given}
    return {name: table(rows) if isinstance(rows, str) else rows for name, rows in tables.items()}


def in_small_steps(patch):
    """Let `hedged` treat a small network as it must a large one: no step holds a whole part of it."""
    patch.setattr(Search, "_small_parts", lambda _: ())
    patch.setattr(Search, "_proofs", lambda _: ())
    patch.setattr(hopes, "KINDS", tuple(replace(kind, cells=60) for kind in hopes.KINDS))
