"""The tables through which the simulator and the planner talk each day.

They live in a worker's in-memory database, since a file admits only one writing process. Rows are named by
their place in the sorted network tables, which keeps a day's round trip to a few milliseconds.
"""

from scm.tables.base import DAY, Table, column


class Entry(Table):
    day: int = column("Day on which the row was written", DAY, primary_key=True)
    kind: int = column("Which part of the state or plan the row belongs to", "code")
    place: int = column("Place of the stock point, lane, market or plant in its sorted table", "number")
    ahead: int = column("Days after `day` that the row is about", "days")
    quantity: float = column("Quantity", "units")


class DayState(Entry, table=True):
    """Stock, goods on the way, backlog and known demand, each morning."""


class DayPlan(Entry, table=True):
    """The actions that the planner chose."""
